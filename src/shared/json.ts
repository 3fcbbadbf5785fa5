import { randomUUID } from "node:crypto";
import { isSafeNumber } from "lossless-json";

export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A number that a double holds exactly stays a number. Any other keeps its digits, as a string. */
export const exactNumber = (digits: string): number | string => (isSafeNumber(digits) ? Number(digits) : digits);

/** The index of the next of these characters that is in no string, or else the length. `from` must be in no string. */
export function nextOutsideStrings(json: string, characters: string, from: number): number {
  let inString = false;
  for (let index = from; index < json.length; index++) {
    const character = json.charAt(index);
    if (character === "\\") index++;
    else if (character === '"') inString = !inString;
    else if (!inString && characters.includes(character)) return index;
  }
  return json.length;
}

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

const hasLongNumber = (json: string): boolean => /[:,[]\s*-?[\d.]{16}/.test(json);

const BIGINT_MARK = randomUUID();
const MARKED_BIGINT = new RegExp(`"${BIGINT_MARK}(-?\\d+)"`, "g");

const numberOrMark = (value: bigint) => (Number.isSafeInteger(Number(value)) ? Number(value) : BIGINT_MARK + value);

/** `JSON.stringify`, except that a bigint is written as a number. */
export const stringifyExactly = (value: unknown): string =>
  JSON.stringify(value, (_, part: unknown) => (typeof part === "bigint" ? numberOrMark(part) : part)).replace(
    MARKED_BIGINT,
    "$1",
  );
