import { once } from "node:events";
import contentDisposition from "content-disposition";
import type { FastifyInstance, FastifyReply } from "fastify";
import { lookup } from "mime-types";
import type { GraphServices } from "../../graph/context.js";
import { uploadFor } from "../../graph/mutations/tenants.js";
import { downloadFile } from "../../reads/files.js";
import type { Reads } from "../../reads/reads.js";
import type { Caller } from "../../shared/caller.js";
import { isDirectory, type Download } from "../../connect/files/download.js";
import { isUniqueReference } from "../../connect/files/tenant-names.js";
import { BINARY_TYPE } from "../../connect/http/call.js";
import type { Links, RenderedKind } from "../../graph/files/links.js";
import { GatewayError } from "../../shared/errors.js";
import { requireScope } from "../auth/authenticator.js";
import { refuseNoCorsRequest } from "../auth/browser-guard.js";
import { argumentsIn } from "../auth/file-links.js";
import type { RequestRecord } from "../observability/request-log.js";
import { badRequest, mask } from "../public-errors.js";
import { conditionalStatus } from "./files/conditions.js";
import { openRange } from "./files/ranges.js";
import { RENDERERS, templateResource, type Rendered } from "./files/rendered.js";
import { storeUpload } from "./files/upload.js";
import { openRequestRecord, queryOf, type RouteServices } from "./replies.js";

const SHOWN_INLINE = /^(application\/pdf|image\/|text\/(html|plain|css))/;
/** A sandboxed page has no script, and an origin of its own. */
const SANDBOXED = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";
/** Browsers will not show a PDF in a sandbox. Its viewer runs apart from the gateway's origin. */
const PDF_POLICY = "script-src 'none'";
/** What makes Connect render or export counts as this many downloads against the rate limit. */
const RENDER_COST = 10;

const isRendered = (kind = ""): kind is RenderedKind => Object.hasOwn(RENDERERS, kind);

function sendDownload(reply: FastifyReply, { body, size, contentType, contentRange, ...file }: Download): FastifyReply {
  const name = file.name?.toWellFormed();
  const declared = contentType?.startsWith(BINARY_TYPE) ? undefined : contentType;
  const type = declared ?? (lookup(name ?? "") || BINARY_TYPE);
  const disposition = SHOWN_INLINE.test(type) ? "inline" : "attachment";
  reply.code(contentRange ? 206 : 200).headers({
    "content-type": type,
    // An ASCII fallback makes the header carry the exact name as UTF-8 too.
    "content-disposition": contentDisposition(name, {
      type: disposition,
      fallback: name?.replace(/[^\x20-\x7e]/g, "_"),
    }),
    "content-security-policy": type === "application/pdf" ? PDF_POLICY : SANDBOXED,
    "x-content-type-options": "nosniff",
    "referrer-policy": "no-referrer",
    ...(size !== undefined && { "content-length": size }),
    ...(contentRange && { "content-range": contentRange }),
  });
  if (reply.request.method === "HEAD") {
    body.destroy();
    return reply.send();
  }
  // HTTP/1.0, which nginx speaks by default, ends a body of unknown length by closing. Only a reset shows a failure.
  if (reply.request.raw.httpVersion === "1.0") body.once("error", () => reply.raw.socket?.resetAndDestroy());
  return reply.send(body);
}

export function fileRoutes(
  app: FastifyInstance,
  { config, access, requestLog, links, pipeline }: RouteServices,
  services: GraphServices,
): void {
  const { log } = requestLog;

  async function admit(
    target: string,
    query: URLSearchParams,
    cost: number,
    requestRecord: RequestRecord,
  ): Promise<{ caller: Caller; links: Links }> {
    const { request } = requestRecord;
    const signature = query.get("signature");
    if (signature !== null) {
      const signed = await links
        .verify(target, query, request)
        .catch((error: unknown) => access.refuseSigned(requestRecord, error));
      await access.admitSigned(signed.caller, requestRecord, signature, cost);
      return signed;
    }
    const caller = await access.admit(requestRecord);
    requireScope(caller, "read", "A download");
    if (access.authenticator.isAnonymous) refuseNoCorsRequest(request.headers);
    return { caller, links: links.for(caller, request) };
  }

  async function storedFile(id: string, query: URLSearchParams, reads: Reads, reply: FastifyReply) {
    const { request } = reply;
    const open = (range?: string) => downloadFile(reads, id, range);
    const download = await openRange(id, request.raw, open, (name, value) => void reply.header(name, value));
    const signedName = query.has("signature") ? query.get("name") : null;
    // A directory, such as a template, comes as a zip with a name to match.
    const ownName = isUniqueReference(id) || isDirectory(download) ? undefined : id.split("/").at(-1);
    return { ...download, name: signedName ?? ownName ?? download.name };
  }

  async function open(target: string, query: URLSearchParams, requestRecord: RequestRecord, reply: FastifyReply) {
    const { task, id: requestId } = requestRecord;
    const [, kind, id = ""] = /^-\/(\w+)\/(.*)$/s.exec(target) ?? [];
    const { caller, links: ownLinks } = await admit(target, query, isRendered(kind) ? RENDER_COST : 1, requestRecord);
    const reads = pipeline.readsFor(caller, task);
    if (kind === undefined) return storedFile(target, query, reads, reply);
    if (isRendered(kind)) {
      const onSkipped = (skipped: number) =>
        log.warn({ requestId, dataSetId: id, skipped }, "The export left out records that Connect has cleaned up");
      return RENDERERS[kind](id, argumentsIn(query), { reads, onSkipped, isSigned: query.has("signature") });
    }
    if (kind !== "template") throw new GatewayError("NOT_FOUND", "There is no such route.");
    // Browsers fetch fonts with CORS, also from a sandboxed frame. The signature is the only credential.
    if (query.has("signature") && !reply.hasHeader("access-control-allow-origin"))
      reply.header("access-control-allow-origin", "*");
    return templateResource(id, ownLinks, reads);
  }

  // Fastify refuses a Content-Type that it cannot parse, such as the empty one that a browser gives an unknown file.
  app.addHook("onRequest", ({ raw }, _, done) => {
    delete raw.headers["content-type"];
    done();
  });
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", (_, __, done) => done(null));

  app.post("/files", async (request, reply) => {
    const requestRecord = Object.assign(openRequestRecord(requestLog, "files", request, reply), { type: "upload" });
    const caller = await access.admit(requestRecord);
    requireScope(caller, "write", "An upload");
    // A failure to sign must come before the file is stored, or the caller would never learn its id.
    await links.ready();
    const file = await storeUpload(request.raw, queryOf(request), config.maxUploadBytes, async (upload) => {
      const stored = await uploadFor(caller, upload, services, requestRecord.task);
      requestRecord.uploaded = { ...stored, tenant: upload.tenant };
      return stored;
    });
    const url = await links.for(caller, request.raw).file(file);
    requestLog.close(requestRecord);
    return reply.code(201).send({ id: file.id, name: file.name ?? null, kind: file.kind, size: file.size, url });
  });

  app.route<{ Params: { "*": string } }>({
    method: ["GET", "HEAD"],
    url: "/files/*",
    async handler(request, reply) {
      const requestRecord = Object.assign(openRequestRecord(requestLog, "files", request, reply), { type: "download" });
      const download: Rendered = await open(request.params["*"], queryOf(request), requestRecord, reply);
      const { body, etag } = download;
      // Until the first byte, a failure can still be answered as one.
      if (body.errored) throw body.errored;
      await once(body, "readable");
      reply.headers(etag ? { etag, "cache-control": "private, no-cache" } : { "cache-control": "private, no-store" });
      const status = conditionalStatus(request.headers, reply.getHeader("etag")?.toString());
      if (status) {
        body.destroy();
        if (status === 412) throw badRequest("The file's ETag is not the one in If-Match.", 412);
        requestLog.close(requestRecord);
        return reply.code(304).send();
      }
      request.requestRecord = undefined;
      // A caller who stops reading would otherwise keep an export's memory for ever.
      reply.raw.setTimeout(config.connectStreamTimeoutMs);
      body.once("close", () => {
        const failed = body.errored && body.errored.name !== "AbortError";
        requestLog.close(requestRecord, failed ? [mask(body.errored, requestRecord.id, log)] : undefined);
      });
      return sendDownload(reply, download);
    },
  });
}
