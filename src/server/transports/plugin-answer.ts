/** Answers over HTTP when Apollo Server has plugins, which see the whole request and have the last word on the response. */
import { hash } from "node:crypto";
import { validateHeaderName, validateHeaderValue } from "node:http";
import { HeaderMap, type GraphQLRequest, type GraphQLResponse } from "@apollo/server";
import type { FastifyReply } from "fastify";
import type { ExecutionResult } from "graphql";
import type { Logger } from "pino";
import type { Caller } from "../../shared/caller.js";
import { andThen } from "../../shared/eventual.js";
import { resultOf, RUN, type Apollo } from "../execution/apollo.js";
import type { RequestParameters } from "../execution/checks/parameters.js";
import type { Pipeline, PreparedOperation } from "../execution/pipeline.js";
import type { RequestRecord } from "../observability/request-log.js";
import { asRefusal } from "../public-errors.js";
import { dropIfStalled, sendJson, sendRefusal, setRefusalHeaders, type RouteServices } from "./replies.js";

const PARSE_OR_VALIDATION = /^GRAPHQL_(PARSE|VALIDATION)_FAILED$/;
/** A plugin may make up any code, and a metric's labels must stay few. */
const REFUSED_BY_PLUGIN = [{ extensions: { code: "PLUGIN_REFUSED" } }];

function asApolloRequest(parameters: RequestParameters, { request }: FastifyReply): GraphQLRequest {
  const { query, operationName, variables } = parameters;
  const headers = new HeaderMap();
  for (const [name, value] of Object.entries(request.headers)) headers.set(name, String(value));
  const search = /\?.*/.exec(request.url)?.[0] ?? "";
  // The pipeline has found the document, perhaps by an id that Apollo would take for a wrong hash.
  const extensions = parameters.extensions && { ...parameters.extensions };
  delete extensions?.persistedQuery;
  const http = { method: request.method, headers, search, body: parameters };
  return { query, operationName, variables: variables && { ...variables }, extensions, http };
}

/** Node throws on a header that it cannot send, and the answer, which may be a mutation's, would be lost. */
function isSendable([name, value]: [string, string], log: Logger): boolean {
  try {
    validateHeaderName(name);
    validateHeaderValue(name, value);
    return true;
  } catch {
    log.warn({ header: name }, "A plugin's header was left out, since HTTP does not allow one of its characters.");
    return false;
  }
}

function send(reply: FastifyReply, response: GraphQLResponse, log: Logger): FastifyReply {
  const { status = 200, headers: given } = response.http;
  const headers = Object.fromEntries([...given].filter((header) => isSendable(header, log)));
  // A cache must still keep origins apart.
  if (headers.vary && reply.hasHeader("vary")) headers.vary += `, ${String(reply.getHeader("vary"))}`;
  return sendJson(reply.code(status), JSON.stringify(resultOf(response)), headers);
}

export async function answerWithPlugins(
  prepared: PreparedOperation,
  parameters: RequestParameters,
  reply: FastifyReply,
  { server }: Apollo,
  { pipeline, requestLog, config }: RouteServices,
): Promise<FastifyReply> {
  const { requestRecord, caller, document, givenVariables } = prepared;
  let result: ExecutionResult | undefined;
  const run = () => andThen(pipeline.execute(prepared), (answer) => (result = answer));
  // A plugin that fails after the run must not hide what a mutation has done.
  const mustBeSent = () => requestRecord.type === "mutation" && result !== undefined;
  try {
    const request = asApolloRequest({ ...parameters, query: document.source, variables: givenVariables }, reply);
    const contextValue = { requestId: requestRecord.id, caller, [RUN]: run };
    const response = await server.executeOperation(request, { contextValue });
    dropIfStalled(requestRecord, config);
    const { data, errors } = resultOf(response);
    if (!result) requestLog.close(requestRecord, errors && REFUSED_BY_PLUGIN);
    if (data !== undefined || !mustBeSent()) return send(reply, response, requestLog.log);
  } catch (error) {
    if (!result) throw error;
    // The run has logged the request, which the route's error handler would do again.
    if (!mustBeSent()) return sendRefusal(reply, asRefusal(error, requestRecord.id, requestLog.log));
  }
  return sendJson(reply, JSON.stringify(result));
}

/** The text of a request's document, by its text, hash or id, if that document has passed its checks. */
function checkedSource({ documents }: Pipeline, parameters: RequestParameters, caller: Caller): string | undefined {
  if (parameters.query !== undefined) return documents.cached(hash("sha256", parameters.query))?.source;
  try {
    return documents.resolve(parameters, caller).source;
  } catch {
    return undefined;
  }
}

/** Apollo parses and validates with no limits, so plugins see a refused request only if its document is within ours. */
export async function refuseWithPlugins(
  error: unknown,
  [parameters, caller, requestRecord]: [RequestParameters, Caller, RequestRecord],
  reply: FastifyReply,
  { server }: Apollo,
  { pipeline, requestLog }: RouteServices,
): Promise<FastifyReply> {
  const refusal = pipeline.refuse(error, requestRecord);
  const [first] = refusal.errors;
  // Only the errors of a document that is short enough have locations.
  const isShortAndInvalid = first?.locations && PARSE_OR_VALIDATION.test(String(first.extensions.code));
  const query = isShortAndInvalid ? parameters.query : checkedSource(pipeline, parameters, caller);
  if (query === undefined) return sendRefusal(reply, refusal);
  const contextValue = { requestId: requestRecord.id, caller, [RUN]: refusal };
  const response = await server
    .executeOperation(asApolloRequest({ ...parameters, query }, reply), { contextValue })
    .catch(() => undefined);
  return response ? send(setRefusalHeaders(reply, refusal), response, requestLog.log) : sendRefusal(reply, refusal);
}
