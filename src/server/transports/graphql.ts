import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from "fastify";
import { andThen } from "../../shared/eventual.js";
import type { Apollo } from "../execution/apollo.js";
import { readParameters } from "../execution/checks/parameters.js";
import type { PreparedOperation } from "../execution/pipeline.js";
import { badRequest } from "../public-errors.js";
import { answerOverHttp } from "./http-answer.js";
import { sendPage } from "./pages.js";
import { answerWithPlugins, refuseWithPlugins } from "./plugin-answer.js";
import { openRequestRecord, queryOf, type RouteServices } from "./replies.js";
import { acceptGraphqlBodies, fromBody, mendContentType } from "./request-body.js";
import { streamEvents } from "./sse.js";

const EVENT_STREAM = "text/event-stream";

/** Java's HttpURLConnection asks for HTML first, and then for GIF, whatever it fetches. */
const wantsPage = ({ method, headers: { accept = "" } }: FastifyRequest) =>
  method === "GET" && accept.includes("text/html") && !accept.startsWith("text/html, image/gif");

export function graphqlRoute(app: FastifyInstance, services: RouteServices, apollo: Apollo): void {
  const { config, access, guard, requestLog, pipeline } = services;

  function handler(request: FastifyRequest, reply: FastifyReply) {
    const { requestRecord, method, headers } = request;
    // Only the explorer comes this far without a record. Its relative addresses need the path without a slash.
    if (!requestRecord)
      return request.url.startsWith("/graphql/")
        ? reply.redirect("../graphql")
        : sendPage("explorer", reply, services.signIn);
    const { caller } = requestRecord;
    if (!caller) throw new Error("The request has not been authenticated.");
    const read = () => {
      if (method === "POST") return readParameters(fromBody(request.body, headers, config), config);
      if (access.authenticator.isAnonymous) guard.refuseNoCorsQuery(headers);
      return readParameters(Object.fromEntries(queryOf(request)), config);
    };
    const prepare = (parameters = read()) =>
      andThen(pipeline.prepare(parameters, caller, requestRecord), (prepared) => {
        if (method === "GET" && requestRecord.type === "mutation")
          throw badRequest("A mutation must be sent with POST.", 405);
        if (requestRecord.type === "subscription" && !headers.accept?.includes(EVENT_STREAM))
          throw badRequest(`A subscription needs a WebSocket, or the header Accept: ${EVENT_STREAM}.`);
        return prepared;
      });
    if (requestRecord.transport === "sse") return streamEvents(prepare, requestRecord, reply, services);

    const parameters = read();
    const answer = (prepared: PreparedOperation): Promise<unknown> => {
      if (requestRecord.type === "subscription") {
        // Some clients accept both JSON and events on every request.
        requestRecord.transport = "sse";
        return streamEvents(() => prepared, requestRecord, reply, services);
      }
      return apollo.hasPlugins
        ? answerWithPlugins(prepared, parameters, reply, apollo, services)
        : answerOverHttp(prepared, reply, apollo, services);
    };
    if (!apollo.hasPlugins) return andThen(prepare(parameters), answer);
    return Promise.resolve(parameters)
      .then(prepare)
      .then(answer, (error) => refuseWithPlugins(error, [parameters, caller, requestRecord], reply, apollo, services));
  }

  const onRequest: RouteOptions["onRequest"] = (request, reply, done) => {
    if (config.explorer && wantsPage(request)) return done();
    mendContentType(request.headers);
    const { accept = "" } = request.headers;
    const onlyEvents = accept.includes(EVENT_STREAM) && !accept.includes("json");
    const entering = access.admit(openRequestRecord(requestLog, onlyEvents ? "sse" : "http", request, reply));
    if (entering instanceof Promise) entering.then(() => done(), done);
    else done();
  };
  const refuseMethod = () =>
    Promise.reject(badRequest("Use GET or POST. Server-sent events take one connection for each operation.", 405));

  acceptGraphqlBodies(app, config);
  for (const url of ["/graphql", "/graphql/"]) {
    app.route({ method: ["GET", "POST"], url, exposeHeadRoute: false, onRequest, handler });
    app.route({ method: ["PUT", "PATCH", "DELETE", "HEAD"], url, onRequest: refuseMethod, handler: () => undefined });
  }
}
