/** Range requests, whether or not Connect honours them. */
import { hash } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { Readable } from "node:stream";
import parseRange from "range-parser";
import { isDirectory, type Download } from "../../../connect/files/download.js";
import { GatewayError } from "../../../shared/errors.js";
import { badRequest } from "../../public-errors.js";
import { conditionalStatus, isSameTag } from "./conditions.js";

const ONE_RANGE = /^bytes=(\d+-\d*|-\d+)$/;

type Open = (range?: string) => Promise<Download>;
type SetHeader = (name: string, value: string) => void;

async function* slice(body: AsyncIterable<Buffer>, start: number, end: number): AsyncGenerator<Buffer> {
  let offset = 0;
  for await (const chunk of body) {
    if (offset + chunk.length > start) yield chunk.subarray(Math.max(start - offset, 0), end + 1 - offset);
    if ((offset += chunk.length) > end) return;
  }
  throw new GatewayError("CONNECT_ERROR", "The file is shorter than Connect said.");
}

async function lengthOf(body: AsyncIterable<Buffer>): Promise<number> {
  let length = 0;
  for await (const chunk of body) length += chunk.length;
  return length;
}

/** The part that the headers ask for, with `contentRange` set, or else the whole file. */
export async function openRange(id: string, { method, headers }: IncomingMessage, open: Open, setHeader: SetHeader) {
  // What an id names never changes. A name may pass to a newer file, so it gets no tag for a browser to resume by.
  const tag = /^\d+(\/|$)/.test(id) ? `"${hash("sha256", id).slice(0, 16)}"` : undefined;
  const current = headers["if-range"] === undefined || isSameTag(String(headers["if-range"]), tag);
  const sendsBody = method === "GET" && !conditionalStatus(headers, tag);
  const range = sendsBody && current && ONE_RANGE.test(headers.range ?? "") ? headers.range : undefined;

  let download = await open(range).catch((error: unknown) => {
    // The answer must state the file's size, which only a plain download tells.
    if (error instanceof GatewayError && error.status === 416) return open();
    throw error;
  });
  if (isDirectory(download)) return download;
  setHeader("accept-ranges", "bytes");
  if (tag) setHeader("etag", tag);
  if (!range || download.contentRange) return download;

  let { size } = download;
  if (size === undefined) {
    size = await lengthOf(download.body);
    download = await open();
  }
  const { body } = download;
  // The parser refuses a suffix that is longer than the file, which means all of it.
  const parsed = parseRange(size, Number(range.slice("bytes=".length)) <= -size ? "bytes=0-" : range);
  const [part] = typeof parsed === "number" ? [] : parsed;
  if (!part) {
    body.destroy();
    setHeader("content-range", `bytes */${size}`);
    throw badRequest(`The range lies outside the file, which has ${size} bytes.`, 416);
  }
  const { start, end } = part;
  const sliced = Readable.from(slice(body, start, end), { objectMode: false }).on("close", () => body.destroy());
  return { ...download, body: sliced, size: end - start + 1, contentRange: `bytes ${start}-${end}/${size}` };
}
