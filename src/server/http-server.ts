import { setMaxListeners } from "node:events";
import type { AddressInfo, Socket } from "node:net";
import { constants } from "node:zlib";
import compress, { type FastifyCompressOptions } from "@fastify/compress";
import fastify, { type FastifyError, type FastifyReply, type FastifyRequest } from "fastify";
import type { GraphQLSchema } from "graphql";
import { SetupError, type Config } from "../config.js";
import { GatewayError } from "../shared/errors.js";
import type { GraphServices } from "../graph/context.js";
import type { Upstream } from "../reads/reads.js";
import { within } from "../shared/async.js";
import { BrowserGuard } from "./auth/browser-guard.js";
import type { Authenticator } from "./auth/authenticator.js";
import { corsHook } from "./transports/cors.js";
import { AccessControl } from "./auth/access-control.js";
import { FileLinks } from "./auth/file-links.js";
import { RateLimit } from "./auth/rate-limit.js";
import { SignIn } from "./auth/sign-in.js";
import { startApollo, type Plugin } from "./execution/apollo.js";
import { Documents } from "./execution/documents/documents.js";
import { Pipeline } from "./execution/pipeline.js";
import { boundEnumSuggestions } from "./execution/documents/suggestions.js";
import type { Metrics } from "./observability/metrics.js";
import { asRefusal, badRequest } from "./public-errors.js";
import { fileRoutes } from "./transports/files.js";
import { graphqlRoute } from "./transports/graphql.js";
import { HEALTH_PATHS, healthRoutes } from "./transports/health.js";
import { pageRoutes } from "./transports/pages.js";
import { openRequestRecord, queryOf, sendRefusal } from "./transports/replies.js";
import { UpgradesOnlyToWebSocket } from "./transports/upgrade.js";
import { serveWebSockets } from "./transports/websocket.js";
import type { Store } from "../store/store.js";
import type { RequestLog } from "./observability/request-log.js";

const IDLE_SWEEP_MS = 50;
/** The part of a shutdown that is kept for sending the last answers. */
const LAST_ANSWER_MS = 1000;

/** Only where a route asks for it, and at the fastest levels: an answer is compressed anew for each request. */
const COMPRESSION: FastifyCompressOptions = {
  global: false,
  threshold: 0,
  encodings: ["gzip", "br", "deflate"],
  zlibOptions: { level: 1 },
  brotliOptions: { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } },
};

export interface ServerParts {
  config: Config;
  schema: GraphQLSchema;
  plugins: Plugin[];
  services: GraphServices;
  upstream: Upstream;
  store: Pick<Store, "cluster" | "ping">;
  authenticator: Authenticator;
  requestLog: RequestLog;
  metrics: Metrics;
  trustedDocuments: Map<string, string> | undefined;
}

/** Browsers fetch a preview's fonts with CORS, from any page. The route checks the signature, and allows every origin. */
const isSignedResource = (request: FastifyRequest) =>
  ["GET", "HEAD"].includes(request.method) &&
  request.url.startsWith("/files/-/template/") &&
  queryOf(request).has("signature");

/** Fastify's own refusals, in the gateway's terms. */
function translate(error: FastifyError): unknown {
  if (error.statusCode === 415) return badRequest("Send the request as Content-Type: application/json.");
  return error.statusCode === 400 ? badRequest("The request's URL or body is malformed.") : error;
}

/** Listens, and serves every route. */
export async function startServer({
  config,
  schema,
  plugins,
  services,
  upstream,
  store,
  authenticator,
  requestLog,
  metrics,
  trustedDocuments,
}: ServerParts) {
  boundEnumSuggestions(schema);
  const links = new FileLinks(config, store.cluster);
  const pipeline = new Pipeline(
    schema,
    new Documents(schema, config, trustedDocuments, (message) => requestLog.log.warn(message)),
    services,
    upstream,
    links,
    requestLog,
    config,
  );
  store.cluster.onEvent((event) => {
    if (event.type === "gap" || (event.type === "record" && event.record.forgottenAt))
      pipeline.documents.dropMutationsWithText();
  });
  const access = new AccessControl(authenticator, new RateLimit(config.rateLimit, store.cluster));
  const guard = new BrowserGuard(config, authenticator.isAnonymous);
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const signIn = config.oidcClientId === undefined ? undefined : new SignIn(config, requestLog.log);
  const routeServices = { config, access, guard, requestLog, pipeline, links, signIn, closing: closing.signal };
  const apollo = await startApollo(pipeline, plugins, config, requestLog.log);

  const onError = (error: FastifyError, { requestRecord }: FastifyRequest, reply: FastifyReply) => {
    const cause = translate(error);
    void sendRefusal(
      reply,
      requestRecord ? pipeline.refuse(cause, requestRecord) : asRefusal(cause, "", requestLog.log),
    );
  };
  const app = fastify({
    frameworkErrors: onError,
    forceCloseConnections: "idle",
    http: { IncomingMessage: UpgradesOnlyToWebSocket },
  });
  app.decorateRequest("requestRecord");
  app.setErrorHandler(onError);
  app.setNotFoundHandler(() =>
    Promise.reject(new GatewayError("NOT_FOUND", "There is no such route. GraphQL is at /graphql.")),
  );
  await app.register(compress, COMPRESSION);
  const allowOrigin = corsHook(app, guard);
  app.addHook("onRequest", (request, reply, done) => {
    const { origin } = request.headers;
    // A probe may know the gateway by any name. A page still may not read what a probe does.
    if (origin === undefined && HEALTH_PATHS.includes(request.routeOptions.url ?? "")) return done();
    const checksOrigin = origin !== undefined && !isSignedResource(request);
    const refusal = guard.refusalOf(checksOrigin ? request.headers : { host: request.headers.host });
    if (refusal) openRequestRecord(requestLog, "http", request, reply);
    if (refusal || !checksOrigin) done(refusal);
    else allowOrigin.call(app, request, reply, done);
  });
  // Each has its own way of reading a body.
  await app.register((routes, _, done) => (graphqlRoute(routes, routeServices, apollo), done()));
  await app.register((routes, _, done) => (fileRoutes(routes, routeServices, services), done()));
  pageRoutes(app, signIn);
  healthRoutes(app, upstream.connect, store, metrics);
  const closeSockets = serveWebSockets(app.server, routeServices);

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
    const mutationsAnswered = pipeline.finishMutations(graceMs - LAST_ANSWER_MS);
    await within(graceMs, Promise.all([closeSockets(mutationsAnswered), app.close()]));
    clearInterval(sweep);
    app.server.closeAllConnections();
    await apollo.server.stop();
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
