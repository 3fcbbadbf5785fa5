import { setMaxListeners } from "node:events";
import type { AddressInfo, Socket } from "node:net";
import fastify, { type FastifyError, type FastifyReply, type FastifyRequest } from "fastify";
import { SetupError, type Config } from "../config.js";
import { GatewayError, limitExceeded } from "../connect/errors.js";
import type { GraphServices } from "../graph/context.js";
import { createSchema } from "../graph/schema.js";
import { within } from "../operations/background.js";
import { BrowserGuard } from "./access/browser-guard.js";
import type { Callers } from "./access/callers.js";
import { allowOrigin } from "./access/cors.js";
import { Door } from "./access/door.js";
import { FileLinks } from "./access/file-links.js";
import { RateLimit } from "./access/rate-limit.js";
import { startApollo } from "./execution/apollo.js";
import { Documents } from "./execution/documents.js";
import { Pipeline } from "./execution/pipeline.js";
import { boundEnumSuggestions } from "./execution/suggestions.js";
import type { Metrics } from "./metrics.js";
import { asRefusal, badRequest } from "./public-errors.js";
import { fileRoutes } from "./routes/files.js";
import { graphqlRoute } from "./routes/graphql.js";
import { HEALTH_PATHS, healthRoutes } from "./routes/health.js";
import { pageRoutes } from "./routes/pages.js";
import { openVisit, sendRefusal } from "./routes/replies.js";
import { serveWebSockets } from "./routes/websocket.js";
import type { Visits } from "./visits.js";

const IDLE_SWEEP_MS = 50;

export interface ServerParts {
  config: Config;
  services: GraphServices;
  callers: Callers;
  visits: Visits;
  metrics: Metrics;
  trustedDocuments: Map<string, string> | undefined;
}

/** Fastify's own refusals, in the gateway's terms. */
function translate(error: FastifyError, { maxBodyBytes }: Config): unknown {
  if (error.code === "FST_ERR_CTP_BODY_TOO_LARGE") {
    return limitExceeded(
      "GATEWAY_MAX_BODY_BYTES",
      `The request is larger than ${maxBodyBytes} bytes. Send large files to POST /files.`,
    );
  }
  if (error.statusCode === 415) return badRequest("Send the request as Content-Type: application/json.");
  return error.statusCode === 400 ? badRequest("The request's URL or body is malformed.") : error;
}

/** Listens, and serves every route. */
export async function startServer({ config, services, callers, visits, metrics, trustedDocuments }: ServerParts) {
  const schema = createSchema();
  boundEnumSuggestions(schema);
  const links = new FileLinks(config, services.store);
  const pipeline = new Pipeline(
    schema,
    new Documents(schema, config, trustedDocuments),
    services,
    links,
    visits,
    config,
  );
  const door = new Door(callers, new RateLimit(config.rateLimit, services.store));
  const guard = new BrowserGuard(config, callers.isAnonymous);
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const routeServices = { config, door, visits, pipeline, links, closing: closing.signal };
  const apollo = await startApollo(pipeline, visits.log);

  const onError = (error: FastifyError, { visit }: FastifyRequest, reply: FastifyReply) => {
    const cause = translate(error, config);
    void sendRefusal(reply, visit ? pipeline.refuse(cause, visit) : asRefusal(cause, "", visits.log));
  };
  const app = fastify({ frameworkErrors: onError, forceCloseConnections: "idle" });
  app.decorateRequest("visit");
  app.setErrorHandler(onError);
  app.setNotFoundHandler(() =>
    Promise.reject(new GatewayError("NOT_FOUND", "There is no such route. GraphQL is at /graphql.")),
  );
  app.addHook("onRequest", (request, reply, done) => {
    // A probe may know the gateway by any name. A page still may not read what a probe does.
    if (request.headers.origin === undefined && HEALTH_PATHS.includes(request.url)) return done();
    const objection = guard.objection(request.headers);
    if (objection) openVisit(visits, "http", request, reply);
    if (objection || !allowOrigin(request, reply)) done(objection);
  });
  // Each has its own way of reading a body.
  await app.register((scoped, _, done) => (graphqlRoute(scoped, routeServices, apollo), done()));
  await app.register((scoped, _, done) => (fileRoutes(scoped, routeServices, services.connect), done()));
  pageRoutes(app);
  healthRoutes(app, services, metrics);
  const closeSockets = serveWebSockets(app.server, routeServices, guard);

  const sockets = new Set<Socket>();
  app.server.on("connection", (socket: Socket) => sockets.add(socket.once("close", () => sockets.delete(socket))));

  /** Stops listening at once, and gives open requests `graceMs` to finish. */
  async function close(graceMs: number): Promise<void> {
    closing.abort();
    const sweep = setInterval(() => {
      app.server.closeIdleConnections();
      // Node does not count a socket as idle until it has carried a request. Browsers open such sockets ahead of need.
      for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
    }, IDLE_SWEEP_MS);
    await within(graceMs, Promise.all([closeSockets(), app.close()]));
    clearInterval(sweep);
    app.server.closeAllConnections();
    await apollo.stop();
  }

  try {
    await app.listen({ host: config.host, port: config.port });
  } catch (error) {
    await close(0);
    throw new SetupError(
      `Cannot listen on ${config.host}:${config.port} (${(error as NodeJS.ErrnoException).code}). Change HOST or PORT.`,
    );
  }
  const { address, port } = app.server.address() as AddressInfo;
  const host =
    address === "0.0.0.0" || address === "::" ? "127.0.0.1" : address.includes(":") ? `[${address}]` : address;
  return { url: `http://${host}:${port}`, close };
}
