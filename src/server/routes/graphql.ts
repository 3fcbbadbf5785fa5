import type { ApolloServer } from "@apollo/server";
import type { FastifyInstance } from "fastify";
import { refuseBlindRequest } from "../access/browser-guard.js";
import type { ApolloContext } from "../execution/apollo.js";
import { fromBody, fromQueryString } from "../execution/parameters.js";
import { badRequest } from "../public-errors.js";
import { answerOverHttp } from "./http-answer.js";
import { sendPage } from "./pages.js";
import { openVisit, queryOf, type RouteServices } from "./replies.js";
import { streamEvents } from "./sse.js";

const EVENT_STREAM = "text/event-stream";

export function graphqlRoute(app: FastifyInstance, services: RouteServices, apollo: ApolloServer<ApolloContext>): void {
  const { config, door, visits, pipeline } = services;

  app.removeAllContentTypeParsers();
  app.addContentTypeParser("application/json", { parseAs: "buffer", bodyLimit: config.maxBodyBytes }, (_, body, done) =>
    done(null, body),
  );

  app.route({
    method: ["GET", "POST"],
    url: "/graphql",
    bodyLimit: config.maxBodyBytes,
    exposeHeadRoute: false,
    onRequest(request, reply, done) {
      const { accept = "" } = request.headers;
      if (request.method === "GET" && accept.includes("text/html") && config.explorer) {
        return void sendPage("explorer", reply).catch(done);
      }
      const onlyEvents = accept.includes(EVENT_STREAM) && !accept.includes("json");
      const entering = door.enter(openVisit(visits, onlyEvents ? "sse" : "http", request, reply));
      if (entering instanceof Promise) entering.then(() => done(), done);
      else done();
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
      if (visit.transport === "sse") return streamEvents(admit, visit, reply, services);

      const admitted = admit();
      if (visit.type !== "subscription") return answerOverHttp(admitted, reply, apollo, services);
      // Some clients accept both JSON and events on every request.
      if (!request.headers.accept?.includes(EVENT_STREAM)) {
        throw badRequest(`A subscription needs a WebSocket, or the header Accept: ${EVENT_STREAM}.`);
      }
      visit.transport = "sse";
      return streamEvents(() => admitted, visit, reply, services);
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
