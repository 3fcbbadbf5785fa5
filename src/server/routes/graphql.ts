import { HeaderMap, type ApolloServer } from "@apollo/server";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { OperationTypeNode } from "graphql";
import { refuseBlindRequest } from "../access/browser-guard.js";
import type { ApolloContext } from "../execution/apollo.js";
import { fromBody, fromQueryString } from "../execution/parameters.js";
import type { Admitted } from "../execution/pipeline.js";
import { badRequest } from "../public-errors.js";
import { sendPage } from "./pages.js";
import { openVisit, queryOf, type RouteServices } from "./replies.js";
import { streamEvents } from "./sse.js";

/** The headers that Apollo reads. */
const APOLLO_HEADERS = ["content-type", "accept", "apollo-require-preflight", "x-apollo-operation-name"];

export function graphqlRoute(app: FastifyInstance, services: RouteServices, apollo: ApolloServer<ApolloContext>): void {
  const { config, door, visits, pipeline } = services;

  async function answerThroughApollo(
    admitted: Admitted,
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<string> {
    if (admitted.node.operation === OperationTypeNode.SUBSCRIPTION) {
      throw badRequest("A subscription needs a WebSocket, or the header Accept: text/event-stream.");
    }
    const headers = new HeaderMap();
    for (const name of APOLLO_HEADERS) {
      const value = request.headers[name];
      if (typeof value === "string") headers.set(name, value);
    }
    // Apollo looks at this only after the run, and a 406 would then hide what a mutation has done.
    if (admitted.visit.type === "mutation" && !headers.get("accept")?.includes("graphql-response+json"))
      headers.delete("accept");
    // A browser sends these only after a preflight, which is what Apollo's CSRF check asks for.
    if (request.headers.authorization?.startsWith("Bearer ") || request.method === "POST")
      headers.set("apollo-require-preflight", "true");

    const query = admitted.document.source;
    const operationName = admitted.node.name?.value;
    const search =
      request.method === "GET"
        ? new URLSearchParams({ query, ...(operationName && { operationName }) }).toString()
        : "";
    let executed = false;
    const response = await apollo.executeHTTPGraphQLRequest({
      httpGraphQLRequest: {
        method: request.method,
        headers,
        search,
        body: { query, operationName: operationName ?? null },
      },
      context: () => Promise.resolve({ admitted, onExecute: () => (executed = true) }),
    });
    if (!executed) visits.close(admitted.visit, [{ extensions: { code: "BAD_REQUEST" } }]);
    for (const [name, value] of response.headers) reply.header(name, value);
    reply.code(response.status ?? 200).header("cache-control", "no-store");
    return response.body.kind === "complete" ? response.body.string : "";
  }

  app.removeAllContentTypeParsers();
  app.addContentTypeParser("application/json", { parseAs: "buffer", bodyLimit: config.maxBodyBytes }, (_, body, done) =>
    done(null, body),
  );

  app.route({
    method: ["GET", "POST"],
    url: "/graphql",
    bodyLimit: config.maxBodyBytes,
    exposeHeadRoute: false,
    async onRequest(request, reply) {
      const { accept = "" } = request.headers;
      if (request.method === "GET" && accept.includes("text/html") && config.explorer)
        return sendPage("explorer", reply);
      await door.enter(openVisit(visits, accept.includes("text/event-stream") ? "sse" : "http", request, reply));
    },
    handler(request, reply) {
      const { visit, body } = request;
      if (!visit?.caller) throw new Error("The request has not passed the door.");
      const { caller } = visit;
      const admit = () => {
        // An event stream does not pass Apollo's CSRF check.
        if (request.method === "GET" && door.callers.isAnonymous) refuseBlindRequest(request.headers);
        const given = request.method === "GET" ? fromQueryString(queryOf(request), config) : fromBody(body, config);
        const admitted = pipeline.admit(given, caller, visit);
        if (request.method === "GET" && visit.type === "mutation")
          throw badRequest("A mutation must be sent with POST.", 405);
        return admitted;
      };
      return visit.transport === "sse"
        ? streamEvents(admit, visit, reply, services)
        : answerThroughApollo(admit(), request, reply);
    },
  });

  app.route({
    method: ["PUT", "PATCH", "DELETE", "HEAD"],
    url: "/graphql",
    onRequest: () =>
      Promise.reject(badRequest("Use GET or POST. Server-sent events take one connection for each operation.", 405)),
    handler: () => undefined,
  });
}
