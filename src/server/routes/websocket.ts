import { once } from "node:events";
import type { IncomingMessage, Server } from "node:http";
import type { Duplex } from "node:stream";
import type { ExecutionArgs, ExecutionResult, GraphQLError } from "graphql";
import { CloseCode, handleProtocols, makeServer, type SubscribePayload } from "graphql-ws";
import { WebSocketServer, type WebSocket } from "ws";
import { limitExceeded } from "../../connect/errors.js";
import { hasLongNumber } from "../../connect/json.js";
import { within } from "../../operations/background.js";
import type { BrowserGuard } from "../access/browser-guard.js";
import { onExpiry, type Caller } from "../access/callers.js";
import { checkValueCount, parseJson } from "../execution/parameters.js";
import { ResultStream } from "../execution/result-stream.js";
import { mask } from "../public-errors.js";
import { abandon, type Visit } from "../visits.js";
import type { RouteServices } from "./replies.js";
import { KEEP_ALIVE_MS } from "./sse.js";

const GOING_AWAY = 1001;
const MESSAGE_TOO_BIG = 1009;
/** A client that reads nothing answers no ping, and is dropped after this many. */
const MISSED_PINGS = 5;
const CLOSE_PATIENCE_MS = 1000;

interface Connection {
  socket: WebSocket;
  request: IncomingMessage;
  caller?: Caller;
  expiry?: NodeJS.Timeout;
  missedPings: number;
  running: Set<Visit>;
  streams: Set<ResultStream>;
}

type Outcome = ExecutionResult | ResultStream;

function refuseUpgrade(socket: Duplex, status: string, body: string): void {
  socket.on("error", () => undefined);
  const head = `HTTP/1.1 ${status}\r\nconnection: close\r\ncontent-type: application/json\r\ncontent-length: ${Buffer.byteLength(body)}`;
  socket.end(`${head}\r\n\r\n${body}`, () => socket.destroy());
}

function protocolServer({ config, door, visits, pipeline }: RouteServices) {
  async function start(
    connection: Connection,
    payload: SubscribePayload,
    open: number,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> {
    const visit = visits.open("ws", connection.request);
    const { caller, running, streams, socket } = connection;
    running.add(visit);
    try {
      if (!caller) throw new Error("The socket has not passed the door.");
      await door.enterAs(caller, visit);
      if (open > config.maxSubscriptions) {
        throw limitExceeded(
          "GATEWAY_MAX_SUBSCRIPTIONS",
          `One socket may carry ${config.maxSubscriptions} operations at once.`,
        );
      }
      const admitted = pipeline.admit(payload, caller, visit);
      const outcome: Outcome =
        visit.type === "subscription" ? await pipeline.subscribe(admitted) : await pipeline.execute(admitted);
      if (outcome instanceof ResultStream) {
        streams.add(outcome);
        outcome.onEnd = () => streams.delete(outcome);
        if (socket.readyState !== socket.OPEN) await outcome.return();
      }
      return {
        schema: pipeline.schema,
        document: admitted.document.ast,
        operationName: admitted.node.name?.value,
        contextValue: outcome,
      };
    } catch (error) {
      return pipeline.refuse(error, visit).errors;
    } finally {
      running.delete(visit);
    }
  }

  // The pipeline has run the operation by the time graphql-ws asks for that.
  const outcomeOf = ({ contextValue }: ExecutionArgs) => contextValue as Outcome;

  return makeServer<Record<string, unknown> | undefined, Connection>({
    async onConnect({ connectionParams, extra: connection }) {
      const { request, socket } = connection;
      try {
        const authorization =
          connectionParams?.authorization ?? connectionParams?.Authorization ?? request.headers.authorization;
        connection.caller = await door.callers.identify(authorization, request.socket.remoteAddress);
      } catch (error) {
        pipeline.refuse(error, visits.open("ws", request));
        return false;
      }
      if (socket.readyState !== socket.OPEN) return false;
      connection.expiry = onExpiry(connection.caller, () => {
        socket.close(CloseCode.Forbidden, "The token has expired");
        release(connection);
      });
      return true;
    },
    onSubscribe: ({ extra, subscriptions }, _, payload) => start(extra, payload, Object.keys(subscriptions).length),
    execute: outcomeOf,
    subscribe: outcomeOf,
  });
}

function release({ running, streams, expiry }: Connection): void {
  clearTimeout(expiry);
  running.forEach(abandon);
  for (const stream of streams) void stream.return();
}

/** Serves the graphql-transport-ws protocol at /graphql. Gives the function that closes every socket. */
export function serveWebSockets(server: Server, services: RouteServices, guard: BrowserGuard): () => Promise<void> {
  const { config, visits, closing } = services;
  const protocol = protocolServer(services);
  const sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: config.maxBodyBytes,
    handleProtocols,
  });
  const connections = new Set<Connection>();

  function accept(socket: WebSocket, request: IncomingMessage): void {
    const connection: Connection = { socket, request, missedPings: 0, running: new Set(), streams: new Set() };
    const transport = request.socket;
    let drained: Promise<unknown> | undefined;
    connections.add(connection);

    const send = (data: string) => {
      if (socket.readyState !== socket.OPEN) return;
      // One poll changes many operations at once. Their messages leave in one write.
      if (!transport.writableCorked) {
        transport.cork();
        setImmediate(() => transport.uncork());
      }
      socket.send(data);
      if (!transport.writableNeedDrain) return;
      // Until the client reads, none of its subscriptions runs another event and none of its messages is read.
      socket.pause();
      drained ??= new Promise<void>((resolve) => {
        const go = () => (
          transport.off("drain", go).off("close", go),
          (drained = undefined),
          socket.resume(),
          resolve()
        );
        transport.on("drain", go).on("close", go);
      });
      return drained as Promise<void>;
    };

    const receive = (handle: (data: string) => Promise<void>, text: string) => {
      try {
        checkValueCount(text, config);
      } catch {
        return socket.close(MESSAGE_TOO_BIG, "The limit is GATEWAY_MAX_OBJECTS");
      }
      const exact = async () =>
        handle(hasLongNumber(text) ? JSON.stringify(parseJson(text, "The message", config)) : text);
      exact().catch(() => socket.close(CloseCode.BadRequest, "Invalid message received"));
    };

    const closed = protocol.opened(
      {
        protocol: socket.protocol,
        send,
        close: (code, reason) =>
          socket.close(
            code,
            Buffer.from(reason ?? "")
              .subarray(0, 100)
              .toString(),
          ),
        onMessage: (handle) =>
          void socket.on(
            "message",
            (data: Buffer) => socket.readyState === socket.OPEN && receive(handle, data.toString()),
          ),
      },
      connection,
    );
    socket.on("pong", () => (connection.missedPings = 0));
    socket.on("error", () => undefined);
    socket.once("close", (code, reason) => {
      connections.delete(connection);
      release(connection);
      void closed(code, String(reason));
    });
  }

  server.on("upgrade", (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    const objection = guard.objection(request.headers);
    if (objection)
      return refuseUpgrade(socket, "403 Forbidden", JSON.stringify({ errors: [mask(objection, "", visits.log)] }));
    if (closing.aborted) return refuseUpgrade(socket, "503 Service Unavailable", "{}");
    if (!/^\/graphql\/?(\?|$)/.test(request.url ?? "")) return refuseUpgrade(socket, "404 Not Found", "{}");
    sockets.handleUpgrade(request, socket, head, accept);
  });

  const keepAlive = setInterval(() => {
    for (const connection of connections) {
      if (connection.missedPings++ < MISSED_PINGS) connection.socket.ping();
      else connection.socket.terminate();
    }
  }, KEEP_ALIVE_MS).unref();

  return async () => {
    clearInterval(keepAlive);
    const open = [...connections].map(({ socket }) => socket);
    // Clients take this code as a cue to connect again.
    for (const socket of open) socket.close(GOING_AWAY, "The gateway is shutting down");
    await within(CLOSE_PATIENCE_MS, Promise.allSettled(open.map((socket) => once(socket, "close"))));
    for (const socket of open) socket.terminate();
  };
}
