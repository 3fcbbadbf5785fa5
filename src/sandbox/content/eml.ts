import { randomUUID } from "node:crypto";
import { asBuffer } from "../data/decode-text.js";
import type { NamedContent } from "../store/file-store.js";
import { mediaTypeOf } from "./web-page.js";

export interface Message {
  from: string;
  to: string;
  subject: string;
  html: string;
  files: NamedContent[];
}

const base64Lines = (bytes: Uint8Array) => asBuffer(bytes).toString("base64").replace(/.{76}/g, "$&\r\n");

/** Encoded words can hold no line break, so a record's text cannot add a header. */
const encodeWords = (text: string) =>
  (text.match(/.{1,11}/gsu) ?? []).map((part) => `=?UTF-8?B?${Buffer.from(part).toString("base64")}?=`).join("\r\n ");

/** The addresses and headers must have been checked already. */
export function writeEml(
  { from, to, subject, html, files }: Message,
  more: [string, string][],
  images: NamedContent[],
): Buffer {
  const boundary = randomUUID();
  const part = (headers: string[], content: Uint8Array) => [
    `--${boundary}`,
    ...headers,
    "Content-Transfer-Encoding: base64",
    "",
    base64Lines(content),
  ];
  const attached =
    (disposition: string) =>
    ({ name, content }: NamedContent) =>
      part([`Content-Type: ${mediaTypeOf(name)}`, `Content-Disposition: ${disposition}; filename="${name}"`], content);
  const lines = [
    `From: ${from}`,
    `To: ${to}`,
    `Subject: ${encodeWords(subject)}`,
    ...more.map(([name, value]) => `${name}: ${value}`),
    `Date: ${new Date().toUTCString()}`,
    "MIME-Version: 1.0",
    `Content-Type: multipart/mixed; boundary="${boundary}"`,
    "",
    ...part(["Content-Type: text/html; charset=utf-8"], Buffer.from(html)),
    ...files.flatMap(attached("attachment")),
    ...images.flatMap(attached("inline")),
    `--${boundary}--`,
    "",
  ];
  return Buffer.from(lines.join("\r\n"));
}
