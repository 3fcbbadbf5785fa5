import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

// UTF-32 comes first: its little-endian mark begins with that of UTF-16.
const BYTE_ORDER_MARKS = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
] as const;

export const FALLBACK_ENCODING = "windows-1252";

export const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const startsWith = (bytes: Uint8Array, hex: string) => asBuffer(bytes).toString("hex", 0, hex.length / 2) === hex;

export const isZip = (bytes: Uint8Array) => startsWith(bytes, "504b0304") || startsWith(bytes, "504b0506");

export const isPdf = (bytes: Uint8Array) => asBuffer(bytes).toString("latin1", 0, 1024).trimStart().startsWith("%PDF-");

function detectEncoding(bytes: Uint8Array): string {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => startsWith(bytes, mark));
  if (marked) return marked[1];
  // Without a mark, UTF-16 shows by the zero half of its delimiters and line breaks.
  const firstZero = bytes.subarray(0, 1024).indexOf(0);
  if (firstZero >= 0 && bytes.length % 2 === 0) return firstZero % 2 === 0 ? "utf-16be" : "utf-16le";
  return isUtf8(bytes) ? "utf-8" : FALLBACK_ENCODING;
}

/** Undefined if the bytes are not text. */
export function decodeText(bytes: Uint8Array, encoding = detectEncoding(bytes)) {
  // Some Windows programs end a file with Ctrl-Z, and joined or resaved files repeat the mark.
  const decoded = iconv.decode(asBuffer(bytes), encoding).replace(/^\uFEFF+/gm, "");
  const text = decoded.endsWith("\x1a") ? decoded.slice(0, -1) : decoded;
  return text.includes("\0") ? undefined : { text, encoding };
}
