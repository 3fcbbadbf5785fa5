import { badInput, quote } from "../shared/errors.js";

const MAX_ID = 2n ** 63n - 1n;
export const MAX_NAME_LENGTH = 255;

/** Inferred: a file with one of these names would reach another route when it is named in a path. */
const ROUTE_WORDS = new Set(
  `version cancel getResult getResultTxt getManagedResult getOperations getProgress email html pdfpreview
   pdfpreviewdirect imagepreview default submit pdfvtds pdfvtcs createcontentset execute`.split(/\s+/),
);

const isDigits = (text: string) => /^\d+$/.test(text);

/** Checks a caller's id, and gives it in the form that Connect's replies use. */
export function entityId(id: string, what = "id"): string {
  if (/^[1-9]\d{0,17}$/.test(id)) return id;
  if (/^\d{1,19}$/.test(id) && BigInt(id) <= MAX_ID) return BigInt(id).toString();
  throw badInput(`"${what}" must be a whole number such as "4107", got ${quote(id)}.`);
}

/** Checks a list of ids that may not be empty. */
export function entityIds(ids: readonly string[], what: string): string[] {
  if (ids.length === 0) throw badInput(`"${what}" is empty. Give at least one id.`);
  return ids.map((id) => entityId(id, what));
}

/** Ids have no leading zeros, so the shorter is the smaller. */
export const compareIds = (a: string, b: string): number => a.length - b.length || (a < b ? -1 : a > b ? 1 : 0);

function faultIn(segment: string): string | undefined {
  if (segment.trim() === "") return "it is empty";
  if (segment.length > MAX_NAME_LENGTH) return `it is longer than ${MAX_NAME_LENGTH} characters`;
  if (/[/\\]/.test(segment)) return "it holds a slash";
  if (/\p{Cc}/u.test(segment) || !segment.isWellFormed()) return "it holds a control character or broken Unicode";
  if (/^[. ]+$/.test(segment)) return "it is only dots";
  return undefined;
}

/** Checks the name for a new file. */
export function fileName(name: string): string {
  const fault = isDigits(name) ? "Connect would take it for an id, so add an extension" : faultIn(name);
  if (fault) throw badInput(`${quote(name)} cannot be a file's name: ${fault}.`);
  return name;
}

/** A managed file's id or name, for a JSON body. */
export function fileReference(reference: string, what: string): bigint | string {
  if (isDigits(reference)) return BigInt(entityId(reference, what));
  const fault = faultIn(reference);
  if (fault) throw badInput(`"${what}" must be a file's id or name, and ${quote(reference)} is neither: ${fault}.`);
  return reference;
}

/** A managed file's id or name, for a path. */
export function fileSegment(reference: string, what: string): string {
  if (ROUTE_WORDS.has(reference)) {
    throw badInput(`Connect reads ${quote(reference)} as part of a route. Give the file's id for "${what}".`);
  }
  return encodeURIComponent(String(fileReference(reference, what)));
}

/** A path inside a managed directory or a template, encoded so that it stays inside. */
export function relativePath(path: string, what: string): string {
  const segments = path.split("/");
  const fault = segments.map(faultIn).find(Boolean);
  if (fault) throw badInput(`"${what}" must be a relative path. A part of ${quote(path)} cannot be used: ${fault}.`);
  return segments.map(encodeURIComponent).join("/");
}

export function queryString(parameters: Record<string, string | boolean | null | undefined>): string {
  const pairs = Object.entries(parameters).flatMap(([name, value]) =>
    value == null ? [] : [`${name}=${encodeURIComponent(String(value).toWellFormed())}`],
  );
  return pairs.length > 0 ? `?${pairs.join("&")}` : "";
}
