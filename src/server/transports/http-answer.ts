import type { FastifyReply } from "fastify";
import { resultOf, RUN, type Apollo } from "../execution/apollo.js";
import { smallJsonBytes } from "./json-bytes.js";
import type { PreparedOperation } from "../execution/pipeline.js";
import { dropIfStalled, sendJson, type RouteServices } from "./replies.js";

/** From Node 24, `JSON.stringify` is faster than `smallJsonBytes`. */
const STRINGIFY_IS_SLOW = Number.parseInt(process.versions.node) < 24;

/** Answers a query or a mutation through an Apollo Server that has no plugins. It gets no variables or headers. */
export async function answerOverHttp(
  prepared: PreparedOperation,
  reply: FastifyReply,
  { server }: Apollo,
  { pipeline, config }: RouteServices,
): Promise<FastifyReply> {
  const { document, node, requestRecord, caller } = prepared;
  const operationName = node.name?.value;
  // By its hash where Apollo can look that up, which saves hashing it again.
  const request = pipeline.documents.cached(document.sha256)
    ? { operationName, extensions: { persistedQuery: { version: 1, sha256Hash: document.sha256 } } }
    : { operationName, query: document.source };
  let written: Buffer | undefined;
  if (STRINGIFY_IS_SLOW && !prepared.reportsCalls)
    prepared.measure = ({ data, errors }) => (errors ? undefined : (written = smallJsonBytes({ data }))?.length);
  const contextValue = { requestId: requestRecord.id, caller, [RUN]: () => pipeline.execute(prepared) };
  const result = resultOf(await server.executeOperation(request, { contextValue }));
  dropIfStalled(requestRecord, config);
  const isDataAlone = !result.errors && !result.extensions;
  return sendJson(reply, (isDataAlone && written) || Buffer.from(JSON.stringify(result)));
}
