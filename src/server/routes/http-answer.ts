import { HeaderMap, type ApolloServer, type HTTPGraphQLRequest } from "@apollo/server";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { ExecutionResult } from "graphql";
import { isObject } from "../../connect/json.js";
import type { ApolloContext } from "../execution/apollo.js";
import { jsonBytes } from "../execution/json-bytes.js";
import type { Admitted } from "../execution/pipeline.js";
import type { RouteServices } from "./replies.js";

/** The headers by which Apollo tells a GET that needed a preflight. */
const CSRF_HEADERS = ["content-type", "apollo-require-preflight", "x-apollo-operation-name"];

/** Apollo gets only what it has to decide on: parsing a header that says the usual thing costs as much as a field. */
function requestForApollo(
  { document, node, visit }: Admitted,
  { method, headers: given }: FastifyRequest,
  isCached: boolean,
): HTTPGraphQLRequest {
  const { accept = "*/*", authorization } = given;
  const headers = new HeaderMap();
  // Apollo looks at Accept only after the run, and a 406 would then hide what a mutation has done.
  const negotiates =
    visit.type === "mutation"
      ? accept.includes("graphql-response+json")
      : accept !== "*/*" && accept !== "application/json";
  if (negotiates) headers.set("accept", accept);
  // A POST has been read as JSON. A browser sends that, or a credential, only after a preflight.
  if (method === "POST" || authorization?.startsWith("Bearer ")) headers.set("apollo-require-preflight", "true");

  const query = document.source;
  const operationName = node.name?.value;
  if (method === "POST") {
    const extensions = { persistedQuery: { version: 1, sha256Hash: document.sha256 } };
    const body = isCached
      ? { extensions, operationName: operationName ?? null }
      : { query, operationName: operationName ?? null };
    return { method, headers, search: "", body };
  }
  for (const name of CSRF_HEADERS) if (typeof given[name] === "string") headers.set(name, given[name]);
  const search = new URLSearchParams({ query, ...(operationName && { operationName }) }).toString();
  return { method, headers, search, body: undefined };
}

/** Writes an answer, and lets go of its records for the reason given at `Scope.hold`. */
function serialize(result: ExecutionResult, { visit }: Admitted): Buffer | string {
  const body = result.errors ? JSON.stringify(result) : jsonBytes(result);
  visit.scope.release();
  // No deeper: a JSON value further down may be shared with another request.
  for (const root of Object.values(result.data ?? {})) if (isObject(root)) for (const field in root) root[field] = null;
  return body;
}

/** Answers a query or a mutation through Apollo Server. */
export async function answerOverHttp(
  admitted: Admitted,
  reply: FastifyReply,
  apollo: ApolloServer<ApolloContext>,
  { pipeline, visits }: RouteServices,
): Promise<FastifyReply> {
  let result: ExecutionResult | undefined;
  const execute = async () => void (result = await pipeline.execute(admitted));
  const {
    status = 200,
    headers,
    body,
  } = await apollo.executeHTTPGraphQLRequest({
    httpGraphQLRequest: requestForApollo(
      admitted,
      reply.request,
      pipeline.documents.cached(admitted.document.sha256) !== undefined,
    ),
    context: () => Promise.resolve({ execute }),
  });
  if (!result) visits.close(admitted.visit, [{ extensions: { code: "BAD_REQUEST" } }]);
  for (const [name, value] of headers) reply.header(name, value);
  reply.code(status).header("cache-control", "no-store");
  return reply.send(result && status === 200 ? serialize(result, admitted) : "string" in body ? body.string : "");
}
