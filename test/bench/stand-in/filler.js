// The contents of every benchmark file. Both ends can make them, so neither has to hold a file.

import { createHash } from "node:crypto";
import { crc32 } from "node:zlib";

// A prime length, so that a lost or repeated network chunk shifts the pattern and changes the checksum.
const BLOCK = createHash("shake256", { outputLength: 262_139 }).update("filler").digest();

export function* filler(size) {
  for (let sent = 0; sent < size; sent += BLOCK.length) yield BLOCK.subarray(0, Math.min(BLOCK.length, size - sent));
}

export async function fingerprint(chunks) {
  let size = 0;
  let checksum = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    checksum = crc32(chunk, checksum);
  }
  return { size, checksum };
}
