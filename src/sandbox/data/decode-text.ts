import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

// UTF-32 comes first: its little-endian mark begins with that of UTF-16.
const BYTE_ORDER_MARKS = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
] as const;

const FALLBACK_ENCODING = "windows-1252";

/** Central European letters, read as Windows-1252, turn into symbols in the middle of words. */
const SYMBOL_IN_WORD = /[¹³¼¾]\p{Ll}|\p{L}[£¥¿¯]\p{L}/u;

export const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const startsWith = (bytes: Uint8Array, hex: string) => asBuffer(bytes).toString("hex", 0, hex.length / 2) === hex;

export const isZip = (bytes: Uint8Array) => startsWith(bytes, "504b0304") || startsWith(bytes, "504b0506");

export const isPdf = (bytes: Uint8Array) => asBuffer(bytes).toString("latin1", 0, 1024).trimStart().startsWith("%PDF-");

function detectEncoding(bytes: Uint8Array): string {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => startsWith(bytes, mark));
  if (marked) return marked[1];
  // Without a mark, UTF-16 shows by the zero half of its Latin letters, digits and delimiters.
  const sample = bytes.subarray(0, 1024);
  const isOftenZero = (offset: number) =>
    sample.filter((byte, index) => byte === 0 && index % 2 === offset).length > sample.length / 8;
  if (isOftenZero(1)) return "utf-16le";
  if (isOftenZero(0)) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : FALLBACK_ENCODING;
}

function decode(bytes: Uint8Array, encoding: string): string {
  // Joined or resaved files repeat the byte-order mark, and some Windows programs end a file with Ctrl-Z.
  const text = iconv.decode(asBuffer(bytes), encoding).replace(/^\uFEFF+/gm, "");
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

/** Undefined if the bytes are not text. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const text = decode(bytes, detectEncoding(bytes));
  return text.includes("\0") ? undefined : text;
}

function refuseAt(text: string, position: number, problem: string): void {
  if (position >= 0) throw new Error(`Line ${text.slice(0, position).split("\n").length} ${problem}`);
}

/** Every byte is valid in Windows-1252, so a wrong guess would garble names without any error. */
function requirePlausibleFallback(bytes: Uint8Array, text: string): void {
  const asUtf8 = asBuffer(bytes).toString();
  const countOf = (pattern: RegExp) => asUtf8.length - asUtf8.replace(pattern, "").length;
  if (countOf(/[^\p{ASCII}\uFFFD]/gu) >= countOf(/\uFFFD/g)) {
    refuseAt(
      asUtf8,
      asUtf8.indexOf("\uFFFD"),
      "has a byte that is not UTF-8, unlike the rest. Save the file as UTF-8.",
    );
  }
  const remedy = 'Save the file as UTF-8, or name its "encoding" in the configuration.';
  refuseAt(text, text.search(SYMBOL_IN_WORD), `is neither UTF-8 nor Windows-1252. ${remedy}`);
}

/** Stricter than `decodeText`: it says why a file cannot be read, and notes a guess. */
export function decodeDataFile(bytes: Uint8Array, configuredEncoding?: string) {
  const encoding = configuredEncoding ?? detectEncoding(bytes);
  const text = decode(bytes, encoding);
  refuseAt(text, text.indexOf("\0"), "holds a NUL byte, so the file is not text. The sandbox reads CSV, JSON and PDF.");
  if (configuredEncoding || encoding !== FALLBACK_ENCODING) return { text, notes: [] };
  requirePlausibleFallback(bytes, text);
  return { text, notes: ['The file is not UTF-8, so it was read as Windows-1252. Set "encoding" if that is wrong.'] };
}
