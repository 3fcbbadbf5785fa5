import { Readable } from "node:stream";
import { request } from "undici";
import { filler, fingerprint } from "../stand-in/filler.js";

/** Streams filler to the gateway, and gives the File that it answers with. */
export async function upload(origin, size) {
  const { statusCode, body } = await request(`${origin}/files?kind=DATA_FILE&name=filler.bin`, {
    method: "POST",
    headers: { "content-type": "application/octet-stream", "content-length": String(size) },
    body: Readable.from(filler(size)),
  });
  if (statusCode !== 201) throw new Error(`An upload got ${statusCode}: ${await body.text()}`);
  return body.json();
}

/** Reads a file to its end, and gives its size and checksum. */
export async function download(url) {
  const { statusCode, body } = await request(url);
  if (statusCode !== 200) throw new Error(`A download got ${statusCode}: ${await body.text()}`);
  return fingerprint(body);
}
