import { createReadStream } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import type { IncomingMessage } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { repairEncoding } from "../../../connect/files/download.js";
import { FILE_KINDS, type FileInfo } from "../../../connect/files/files.js";
import type { UploadRequest } from "../../../graph/mutations/tenants.js";
import { badInput } from "../../../shared/errors.js";
import { encodingOf } from "../content-encoding.js";
import { bodyOf, limited, type Chunks } from "./upload-body.js";
import { MALFORMED_FORM, openForm, type Form } from "./upload-form.js";

const OPTIONS = ["kind", "name", "persistent", "tenant", "idempotencyKey"] as const;
/** Room for a form's boundaries and fields, so that the limit is the file's own. */
const FORM_BYTES = 64 * 1024;

type Option = (name: (typeof OPTIONS)[number]) => string | null | undefined;
type Send = (upload: UploadRequest) => Promise<FileInfo>;

function readOptions(option: Option) {
  const kind = FILE_KINDS.find((known) => known === option("kind"));
  if (!kind) throw badInput(`"kind" must be one of ${FILE_KINDS.join(", ")}.`);
  const persistent = option("persistent")?.toLowerCase();
  if (persistent !== undefined && persistent !== "true" && persistent !== "false")
    throw badInput('"persistent" must be true or false.');
  return {
    kind,
    name: option("name"),
    tenant: option("tenant"),
    idempotencyKey: option("idempotencyKey"),
    persistent: persistent === undefined ? undefined : persistent === "true",
  };
}

async function storeForm(form: Form, query: URLSearchParams, max: number, send: Send) {
  const option: Option = (name) =>
    query.get(name) ?? (form.fields.get(name) || (name === "name" ? form.filename : undefined));
  /** Connect stores the file once this ends, so the rest of the form is checked first. */
  async function* content(used?: unknown[]) {
    yield* limited(form.content, max, MALFORMED_FORM);
    await form.ended;
    const late = used && OPTIONS.find((name, index) => option(name) !== used[index]);
    if (late) throw badInput(`The field "${late}" came after the file, which was on its way. Put it before the file.`);
  }
  if (option("kind") != null) return send({ ...readOptions(option), content: content(OPTIONS.map(option)) });

  // The kind chooses Connect's route. When it follows the file in the form, the file waits on disk.
  const directory = await mkdtemp(join(tmpdir(), "connect-gateway-upload-"));
  try {
    const path = join(directory, "file");
    await writeFile(path, content());
    async function* spooled() {
      yield* createReadStream(path) as Chunks;
    }
    return await send({ ...readOptions(option), content: spooled() });
  } finally {
    await rm(directory, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Streams the request's file to `send`. The body is the file itself, or a form that holds it. */
export async function storeUpload(request: IncomingMessage, query: URLSearchParams, max: number, send: Send) {
  const [key, ...more] = request.headersDistinct["idempotency-key"] ?? [];
  if (more.length > 0) throw badInput("The request has several Idempotency-Key headers. Send one.");
  if (key !== undefined) query.set("idempotencyKey", repairEncoding(key));
  const [type = ""] = request.headersDistinct["content-type"] ?? [];
  if (/^multipart\/form-data/i.test(type)) {
    const form = await openForm(bodyOf(request, max, FORM_BYTES), type, OPTIONS);
    return storeForm(form, query, max, send).finally(() => form.close());
  }
  const options = readOptions((name) => query.get(name));
  const length = encodingOf(request.headers) ? undefined : request.headers["content-length"];
  return send({ ...options, content: bodyOf(request, max, 0), size: length ? Number(length) : undefined });
}
