import type { Config } from "../../../config.js";
import { limitExceeded } from "../../../shared/errors.js";
import { isObject, nextOutsideStrings, parseExactly, type JsonObject } from "../../../shared/json.js";
import { badRequest } from "../../public-errors.js";

/** A GraphQL request, over any transport. */
export interface RequestParameters {
  query?: string;
  documentId?: string;
  operationName?: string;
  variables?: JsonObject;
  extensions?: JsonObject;
}

type Limits = Pick<Config, "maxObjects">;

/** Three bytes of JSON can make an object of sixty, so the size of a body does not bound its memory. */
function checkValueCount(json: string, { maxObjects }: Limits): void {
  const most = 2 * maxObjects;
  if (json.length <= most) return;
  for (let values = 0, at = -1; (at = nextOutsideStrings(json, ",{[", at + 1)) < json.length;) {
    if (++values > most)
      throw limitExceeded("GATEWAY_MAX_OBJECTS", "The request holds too many values. Send it in parts.");
  }
}

/** Long numbers keep their digits, as strings. */
export function parseJson(json: string, what: string, limits: Limits): unknown {
  checkValueCount(json, limits);
  try {
    return parseExactly(json);
  } catch {
    throw badRequest(`${what} is not valid JSON. Inside its strings, quotes and line breaks must be escaped.`);
  }
}

function text(value: unknown, name: string): string | undefined {
  if (value != null && typeof value !== "string") throw badRequest(`"${name}" must be a string.`);
  return value || undefined;
}

/** A URL holds these as JSON text, and so do some clients' bodies. PHP writes an empty object as `[]`. */
function object(given: unknown, name: string, limits: Limits): JsonObject | undefined {
  const value = typeof given === "string" ? parseJson(given.trim() || "null", `"${name}"`, limits) : given;
  if (value == null || (Array.isArray(value) && value.length === 0)) return undefined;
  if (!isObject(value)) throw badRequest(`"${name}" must be an object.`);
  return value;
}

/** The names with a capital are what .NET and Go write for a class that has no annotations. */
export function readParameters(body: unknown, limits: Limits): RequestParameters {
  if (Array.isArray(body)) throw badRequest("A list of operations is not taken. Turn the client's batching off.");
  if (!isObject(body)) throw badRequest('Send one JSON object with a "query", as Content-Type: application/json.');
  return {
    query: text(body.query ?? body.Query, "query"),
    documentId: text(body.documentId, "documentId"),
    operationName: text(body.operationName ?? body.OperationName, "operationName"),
    variables: object(body.variables ?? body.Variables, "variables", limits),
    extensions: object(body.extensions ?? body.Extensions, "extensions", limits),
  };
}
