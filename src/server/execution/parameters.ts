import type { Config } from "../../config.js";
import { limitExceeded } from "../../connect/errors.js";
import { isObject, parseExactly, type JsonObject } from "../../connect/json.js";
import { badRequest } from "../public-errors.js";
import { maxValueDepth, nestsTooDeep, type DocumentLimits } from "./document-limits.js";

/** A GraphQL request, over any transport. */
export interface Parameters {
  query?: string;
  documentId?: string;
  operationName?: string;
  variables?: JsonObject;
  extensions?: JsonObject;
}

/** Three bytes of JSON can make an object of sixty, so the size of a body does not bound its memory. */
export function checkValueCount(json: string, { maxObjects }: Pick<Config, "maxObjects">): void {
  const most = 2 * maxObjects;
  if (json.length <= most) return;
  let values = 0;
  let inString = false;
  for (let index = 0; index < json.length; index++) {
    const character = json[index];
    if (character === "\\") index++;
    else if (character === '"') inString = !inString;
    else if (!inString && (character === "," || character === "{" || character === "[") && ++values > most) {
      throw limitExceeded("GATEWAY_MAX_OBJECTS", "The request holds too many values. Send it in parts.");
    }
  }
}

/** Long numbers keep their digits. */
export function parseJson(json: string, what: string, limits: Pick<Config, "maxObjects">): unknown {
  checkValueCount(json, limits);
  try {
    return parseExactly(json);
  } catch (error) {
    throw error instanceof RangeError ? nestsTooDeep() : badRequest(`${what} is not valid JSON.`);
  }
}

export function fromQueryString(query: URLSearchParams, limits: Pick<Config, "maxObjects">): JsonObject {
  const json = (name: string) => (query.get(name) ? parseJson(query.get(name) ?? "", `"${name}"`, limits) : undefined);
  return { ...Object.fromEntries(query), variables: json("variables"), extensions: json("extensions") };
}

function checkNesting(value: unknown, levels: number): void {
  if (typeof value !== "object" || value === null) return;
  if (levels === 0) throw nestsTooDeep();
  for (const part of Object.values(value)) checkNesting(part, levels - 1);
}

function text(value: unknown, name: string): string | undefined {
  if (value != null && typeof value !== "string") throw badRequest(`"${name}" must be a string.`);
  return value || undefined;
}

function object(value: unknown, name: string): JsonObject | undefined {
  if (value != null && !isObject(value)) throw badRequest(`"${name}" must be an object.`);
  return value ?? undefined;
}

export function readParameters(body: unknown, limits: DocumentLimits): Parameters {
  if (!isObject(body)) throw badRequest('Send one JSON object with a "query", as Content-Type: application/json.');
  checkNesting(body.variables, maxValueDepth(limits));
  return {
    query: text(body.query, "query"),
    documentId: text(body.documentId, "documentId"),
    operationName: text(body.operationName, "operationName"),
    variables: object(body.variables, "variables"),
    extensions: object(body.extensions, "extensions"),
  };
}
