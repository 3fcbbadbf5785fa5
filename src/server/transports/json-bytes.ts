const CAPACITY = 4 * 1024 * 1024;
const [QUOTE, BACKSLASH, COMMA, COLON] = [0x22, 0x5c, 0x2c, 0x3a];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** Writing never yields, so one buffer serves every reply. A write past its end does nothing. */
const scratch = new Uint8Array(CAPACITY);
const scratchBuffer = Buffer.from(scratch.buffer);

function writeAscii(text: string, at: number): number {
  for (let index = 0; index < text.length; index++) scratch[at++] = text.charCodeAt(index);
  return at;
}

function writeEscaped(text: string, at: number): number {
  const json = JSON.stringify(text);
  return at + 3 * json.length > CAPACITY ? CAPACITY : at + scratchBuffer.write(json, at);
}

function writeString(text: string, start: number): number {
  const { length } = text;
  if (start + length >= CAPACITY) return CAPACITY;
  let at = start;
  scratch[at++] = QUOTE;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x80 && code >= 0x20 && code !== QUOTE && code !== BACKSLASH) {
      scratch[at++] = code;
    } else if (code >= 0x80 && code < 0x800) {
      scratch[at++] = 0xc0 | (code >> 6);
      scratch[at++] = 0x80 | (code & 0x3f);
    } else {
      return writeEscaped(text, start);
    }
  }
  scratch[at++] = QUOTE;
  return at;
}

function write(value: unknown, at: number): number {
  if (typeof value === "string") return writeString(value, at);
  if (typeof value === "number") return writeAscii(Number.isFinite(value) ? String(value) : "null", at);
  if (typeof value !== "object" || value === null)
    return writeAscii(value === true ? "true" : value === false ? "false" : "null", at);
  const start = at;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length && at < CAPACITY; index++) {
      scratch[at] = index === 0 ? OPEN_LIST : COMMA;
      at = write(value[index], at + 1);
    }
    if (at === start) scratch[at++] = OPEN_LIST;
    scratch[at++] = CLOSE_LIST;
    return at;
  }
  for (const key in value) {
    const member = (value as Record<string, unknown>)[key];
    if (member === undefined) continue;
    scratch[at] = at === start ? OPEN_OBJECT : COMMA;
    at = writeString(key, at + 1);
    scratch[at] = COLON;
    at = typeof member === "string" ? writeString(member, at + 1) : write(member, at + 1);
    if (at >= CAPACITY) return CAPACITY;
  }
  if (at === start) scratch[at++] = OPEN_OBJECT;
  scratch[at++] = CLOSE_OBJECT;
  return at;
}

/**
 * A tuning: `JSON.stringify` and UTF-8 encoding in one pass, for plain data (`toJSON` is not called). An answer is mostly
 * short strings, and on those this takes half the time under Node 20. It gives up, early, on 4 MB or more.
 */
export function smallJsonBytes(data: unknown): Buffer | undefined {
  const length = write(data, 0);
  return length < CAPACITY ? Buffer.from(scratch.subarray(0, length)) : undefined;
}
