import { randomUUID } from "node:crypto";
import { isSafeNumber } from "lossless-json";
import { GatewayError } from "./errors.js";

export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A number that a double holds exactly stays a number. Any other keeps its digits, as a string. */
export const exactNumber = (digits: string): number | string => (isSafeNumber(digits) ? Number(digits) : digits);

/** lossless-json's parser would do the same, but it builds a string from its characters, at some 30 bytes each. */
function quoteLongNumbers(json: string): string {
  let quoted = "";
  let copied = 0;
  let inString = false;
  for (const { 0: token, index } of json.matchAll(/\\.|"|-?\d[\d.e+-]{15,}/gi)) {
    if (token === '"') inString = !inString;
    if (inString || !/^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(token)) continue;
    if (typeof exactNumber(token) === "number") continue;
    quoted += `${json.slice(copied, index)}"${token}"`;
    copied = index + token.length;
  }
  return quoted + json.slice(copied);
}

/** `JSON.parse`, except that no digit is lost: see `exactNumber`. */
export const parseExactly = (json: string): unknown => JSON.parse(hasLongNumber(json) ? quoteLongNumbers(json) : json);

export const hasLongNumber = (json: string): boolean => /[:,[]\s*-?[\d.]{16}/.test(json);

const BIGINT_MARK = randomUUID();
const MARKED_BIGINT = new RegExp(`"${BIGINT_MARK}(-?\\d+)"`, "g");

/** `JSON.stringify`, except that a bigint is written as a number. */
export const stringifyExactly = (value: unknown): string =>
  JSON.stringify(value, (_, part: unknown) => (typeof part === "bigint" ? BIGINT_MARK + part : part)).replace(
    MARKED_BIGINT,
    "$1",
  );

const ROUNDED = new Error("A number was rounded.");
/** A large number that the exact parser leaves as a number, such as 1e21, has lost nothing. */
let readingExactly = false;

/** For decoders: sends `decodeJson` back to its slower, exact parser if this number may have lost digits. */
export function requireExact(value: number): number {
  if (!readingExactly && Math.abs(value) > Number.MAX_SAFE_INTEGER) throw ROUNDED;
  return value;
}

/** Parses a reply and checks its shape. Big numbers are rare, so the fast parser goes first. */
export function decodeJson<T>(text: string, decode: (body: unknown) => T): T {
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch {
    throw unexpected("JSON");
  }
  try {
    return decode(body);
  } catch (error) {
    if (error !== ROUNDED) throw error;
  }
  try {
    readingExactly = true;
    return decode(parseExactly(text));
  } finally {
    readingExactly = false;
  }
}

export const unexpected = (expected: string) =>
  new GatewayError("CONNECT_ERROR", `Connect's reply has an unexpected shape: expected ${expected}.`);

export function asObject(value: unknown, expected: string): JsonObject {
  if (!isObject(value)) throw unexpected(expected);
  return value;
}

export function asList(value: unknown, expected: string): unknown[] {
  if (!Array.isArray(value)) throw unexpected(expected);
  return value;
}

export function asText(value: unknown, expected: string): string {
  if (typeof value !== "string") throw unexpected(expected);
  return value;
}

export function asNumber(value: unknown, expected: string): number {
  if (typeof value !== "number") throw unexpected(expected);
  return value;
}

export function asId(value: unknown): string {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0) return String(requireExact(value));
  if (typeof value === "string" && /^\d+$/.test(value)) return value;
  throw unexpected("an id");
}

export const optionalText = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
