import { isUtf8 } from "node:buffer";
import type { Readable } from "node:stream";
import contentDisposition from "content-disposition";
import { GatewayError } from "../../shared/errors.js";
import { header, type Reply } from "../http/call.js";
import { unexpected } from "../http/decode.js";

export interface Download {
  body: Readable;
  name: string | undefined;
  /** Of the body. */
  size: number | undefined;
  contentType: string | undefined;
  /** Set when the server honoured a Range, so that the body is only a part. */
  contentRange?: string;
}

/** Something small that is held whole, such as a preview. */
export interface Content {
  bytes: Buffer;
  contentType: string;
}

/** Header bytes arrive as Latin-1, whatever their sender meant. */
export function repairEncoding(text: string): string {
  const bytes = Buffer.from(text, "latin1");
  return bytes.toString("latin1") === text && isUtf8(bytes) ? bytes.toString() : text;
}

function nameIn(reply: Reply): string | undefined {
  const disposition = header(reply, "content-disposition") ?? "";
  let name: string | undefined;
  try {
    name = contentDisposition.parse(disposition).parameters.filename;
  } catch {
    // Connect does not quote the name, even when it holds spaces.
    name = /filename=(.+)$/i.exec(disposition)?.[1];
  }
  name ??= header(reply, "ol-original-filename");
  return name && repairEncoding(name);
}

export function asDownload(reply: Reply): Download {
  if (!reply.stream) throw unexpected("a file");
  const length = header(reply, "content-length");
  return {
    body: reply.stream,
    name: nameIn(reply),
    size: length === undefined ? undefined : Number(length),
    contentType: header(reply, "content-type"),
    contentRange: reply.status === 206 ? header(reply, "content-range") : undefined,
  };
}

/** A directory, such as a template, is zipped anew for each download. */
export const isDirectory = ({ contentType }: Download) => contentType?.startsWith("application/zip") === true;

/** Reads up to `length` bytes, and drops the rest. */
export async function readStart(body: AsyncIterable<Uint8Array>, length: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let read = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    if ((read += chunk.length) >= length) break;
  }
  return Buffer.concat(chunks, Math.min(read, length));
}

export const tooLargeToRead = (what: string, maxBytes: number) =>
  new GatewayError("LIMIT_EXCEEDED", `${what} is larger than ${maxBytes / 2 ** 20} MB.`);

export async function readWhole({ body }: Download, maxBytes: number, what: string): Promise<Buffer> {
  const bytes = await readStart(body, maxBytes + 1);
  if (bytes.length > maxBytes) throw tooLargeToRead(what, maxBytes);
  return bytes;
}
