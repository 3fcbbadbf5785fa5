/** What the HTTP routes share. */
import type { FastifyReply, FastifyRequest } from "fastify";
import type { Config } from "../../config.js";
import type { AccessControl } from "../auth/access-control.js";
import type { BrowserGuard } from "../auth/browser-guard.js";
import type { FileLinks } from "../auth/file-links.js";
import type { SignIn } from "../auth/sign-in.js";
import type { Pipeline } from "../execution/pipeline.js";
import type { Refusal } from "../public-errors.js";
import { abandon, type Transport, type RequestRecord, type RequestLog } from "../observability/request-log.js";
import { ERROR_PAGE_HEADERS, errorPage, opensFileInBrowser } from "./files/error-page.js";

const LINGER_MS = 5000;
/** Less than this fits one packet as it is. */
const MIN_COMPRESSED_BYTES = 1024;
/** Less than this is not worth a timer. */
const MIN_WATCHED_BYTES = 64 * 1024;
const JSON_TYPE = "application/json";
const GRAPHQL_TYPE = "application/graphql-response+json";

declare module "fastify" {
  interface FastifyRequest {
    requestRecord: RequestRecord | undefined;
  }
}

export interface RouteServices {
  config: Config;
  access: AccessControl;
  guard: BrowserGuard;
  requestLog: RequestLog;
  pipeline: Pipeline;
  links: FileLinks;
  signIn: SignIn | undefined;
  /** Aborts when the gateway begins to shut down. */
  closing: AbortSignal;
}

export function openRequestRecord(
  requestLog: RequestLog,
  transport: Transport,
  request: FastifyRequest,
  reply: FastifyReply,
): RequestRecord {
  const requestRecord = (request.requestRecord = requestLog.open(transport, request.raw));
  reply.header("x-request-id", requestRecord.id);
  reply.raw.on("close", () => {
    if (!reply.raw.writableFinished) abandon(requestRecord);
    requestRecord.task.end();
  });
  return requestRecord;
}

/** A caller who stops sending or reading would otherwise keep its part of the memory budget for ever. */
export function dropIfStalled({ request, task }: RequestRecord, { connectStreamTimeoutMs }: Config): void {
  if (task.meter.bytes >= MIN_WATCHED_BYTES) request.socket.setTimeout(connectStreamTimeoutMs);
}

export function queryOf({ url }: FastifyRequest): URLSearchParams {
  const start = url.indexOf("?");
  return new URLSearchParams(start === -1 ? "" : url.slice(start));
}

/** Closing on a caller who is still sending resets the connection, and the answer is lost. So wait a little. */
function discardBody(reply: FastifyReply): void {
  const request = reply.request.raw;
  if (request.complete) return;
  reply.removeHeader("connection");
  const timer = setTimeout(() => request.complete || request.destroy(), LINGER_MS).unref();
  request.on("data", () => undefined).once("end", () => clearTimeout(timer));
  request.resume();
}

/** Plain JSON, unless the client prefers the newer type. No Accept header is refused, since every client reads JSON. */
function answerType(accept = ""): string {
  if (!accept.includes(GRAPHQL_TYPE)) return JSON_TYPE;
  const ranges = accept.split(",").map((range) => ({
    type: range.split(";")[0]?.trim(),
    quality: Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1),
  }));
  const offered = ranges.filter(({ type, quality }) => quality > 0 && (type === JSON_TYPE || type === GRAPHQL_TYPE));
  return offered.sort((a, b) => b.quality - a.quality)[0]?.type ?? JSON_TYPE;
}

export function sendJson(reply: FastifyReply, json: string | Buffer, headers?: Record<string, string>): FastifyReply {
  const { accept, "accept-encoding": encodings } = reply.request.headers;
  reply.header("cache-control", "no-store").header("content-type", `${answerType(accept)}; charset=utf-8`);
  if (headers) reply.headers(headers);
  // A request that was refused before its route began has no `compress`.
  if (!encodings || json.length < MIN_COMPRESSED_BYTES || !reply.compress) return reply.send(json);
  reply.compress(json);
  return reply;
}

export function setRefusalHeaders(reply: FastifyReply, { status, errors }: Refusal): FastifyReply {
  const retryAfter = errors[0]?.extensions.retryAfterSeconds;
  if (typeof retryAfter === "number") reply.header("retry-after", retryAfter);
  if (status === 401) reply.header("www-authenticate", "Bearer");
  if (status === 405) reply.header("allow", reply.request.method === "GET" ? "POST" : "GET, POST");
  return reply.code(status);
}

export function sendRefusal(reply: FastifyReply, refusal: Refusal): FastifyReply {
  discardBody(reply);
  if (opensFileInBrowser(reply.request))
    return setRefusalHeaders(reply, refusal).headers(ERROR_PAGE_HEADERS).send(errorPage(refusal));
  return sendJson(setRefusalHeaders(reply, refusal), JSON.stringify({ errors: refusal.errors }));
}
