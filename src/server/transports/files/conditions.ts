/** Conditional requests. */
import type { IncomingHttpHeaders } from "node:http";

/** A proxy that compresses marks our tags as weak. Ours name exact bytes, so the mark is ignored. */
export const isSameTag = (given: string, tag: string | undefined) => given.trim().replace(/^W\//, "") === tag;

const lists = (header: string, tag: string | undefined) =>
  header === "*" || header.split(",").some((given) => isSameTag(given, tag));

/** The status to answer with in place of the content, if `If-Match` or `If-None-Match` calls for one. */
export function conditionalStatus(headers: IncomingHttpHeaders, tag: string | undefined): 304 | 412 | undefined {
  const { "if-match": required, "if-none-match": known } = headers;
  if (required !== undefined && !lists(required, tag)) return 412;
  return known !== undefined && lists(known, tag) ? 304 : undefined;
}
