/** Reads the body of a POST to /graphql. */
import { isUtf8 } from "node:buffer";
import type { IncomingHttpHeaders } from "node:http";
import type { Readable } from "node:stream";
import type { FastifyInstance, FastifyRequest } from "fastify";
import iconv from "iconv-lite";
import type { Config } from "../../config.js";
import { limitExceeded, quote, toError } from "../../shared/errors.js";
import { parseJson } from "../execution/checks/parameters.js";
import type { RequestRecord } from "../observability/request-log.js";
import { badRequest } from "../public-errors.js";
import { encodingOf } from "./content-encoding.js";
import { dropIfStalled } from "./replies.js";

/** A page needs a preflight to send any of these, which it does not for a form or plain text. */
const TYPES = [
  "application/json",
  "application/graphql+json",
  "application/graphql-response+json",
  "application/graphql",
];

/** What fetch sends when it is given the header under two spellings. */
const JSON_TWICE = /^(application\/json[^,]*), *application\/json[^,]*$/i;

const tooLarge = (max: number) =>
  limitExceeded("GATEWAY_MAX_BODY_BYTES", `The request is larger than ${max} bytes. Send large files to POST /files.`);

type Done = (error: Error | null, body?: Buffer) => void;

/** Counts the bytes as they come. It leaves the stream open, since the socket must still carry the answer. */
function collect(stream: Readable, requestRecord: RequestRecord, config: Config, done: Done): void {
  const { task, request } = requestRecord;
  const max = config.maxBodyBytes;
  const chunks: Buffer[] = [];
  let length = 0;
  let isDone = false;
  function finish(error?: Error): void {
    if (isDone) return;
    isDone = true;
    stream.off("data", add);
    // From here the caller waits for the gateway, for as long as that takes.
    if (request.socket.timeout) request.socket.setTimeout(0);
    const whole = error ? undefined : (chunks.length === 1 && chunks[0]) || Buffer.concat(chunks);
    chunks.length = 0;
    done(error ?? null, whole);
  }
  function add(chunk: Buffer): void {
    chunks.push(chunk);
    if ((length += chunk.length) > max) return finish(tooLarge(max));
    task.meter.reserve(chunk.length);
    if (task.stopReason) finish(task.stopReason);
    else dropIfStalled(requestRecord, config);
  }
  const broken = () => finish(badRequest("The body was broken off, or is not in the Content-Encoding that it names."));
  stream.on("data", add).on("end", finish).on("error", broken);
}

/** Call before the body is read. */
export function mendContentType(headers: IncomingHttpHeaders): void {
  const type = headers["content-type"];
  if (type?.includes(",")) headers["content-type"] = type.replace(JSON_TWICE, "$1");
}

export function acceptGraphqlBodies(app: FastifyInstance, config: Config): void {
  const { maxBodyBytes } = config;
  app.removeAllContentTypeParsers();
  app.addContentTypeParser(TYPES, ({ headers, requestRecord }: FastifyRequest, payload: Readable, done: Done) => {
    if (!requestRecord) return done(null);
    if (Number(headers["content-length"]) > maxBodyBytes) return done(tooLarge(maxBodyBytes));
    let createDecoder;
    try {
      createDecoder = encodingOf(headers)?.createDecoder;
    } catch (error) {
      return done(toError(error));
    }
    if (!createDecoder) return collect(payload, requestRecord, config, done);
    collect(payload, requestRecord, config, (error, encoded) => {
      if (error) return done(error);
      const decoder = createDecoder().end(encoded);
      collect(decoder, requestRecord, config, (failure, body) => (decoder.destroy(), done(failure, body)));
    });
  });
}

function decode(body: Buffer, type: string): string {
  // Windows PowerShell writes files as UTF-16, with this mark.
  const named = body[0] === 0xff && body[1] === 0xfe ? "utf-16le" : /charset="?([\w-]+)/i.exec(type)?.[1];
  // ASCII is a part of UTF-8, and a client that names it wrongly sends the rest as UTF-8.
  if (named !== undefined && !/^(utf-?8|(us-)?ascii)$/i.test(named)) {
    try {
      const decoder = new TextDecoder(named, { fatal: true });
      // Some releases of Node read this as Latin-1, which has no euro sign or curly quotes.
      return decoder.encoding === "windows-1252" ? iconv.decode(body, "windows-1252") : decoder.decode(body);
    } catch {
      throw badRequest(`The body cannot be read as ${quote(named)}. Send it as UTF-8.`);
    }
  }
  // Decoding would put a replacement character into the caller's data, and say nothing.
  if (!isUtf8(body)) throw badRequest("The body is not valid UTF-8. Send UTF-8, or name the charset in Content-Type.");
  const text = body.toString();
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}

export function fromBody(body: unknown, { "content-type": type = "" }: IncomingHttpHeaders, limits: Config): unknown {
  if (!Buffer.isBuffer(body) || body.length === 0) return undefined;
  const text = decode(body, type);
  // Some tools send JSON under this type too. No document starts with a brace and a quote.
  const isDocument = /^application\/graphql\s*(;|$)/i.test(type) && !/^\s*\{\s*"/.test(text);
  return isDocument ? { query: text } : parseJson(text, "The body", limits);
}
