import { once } from "node:events";
import type { IncomingMessage, Server } from "node:http";
import type { Duplex } from "node:stream";
import { CloseCode, GRAPHQL_TRANSPORT_WS_PROTOCOL as PROTOCOL } from "graphql-ws";
import { WebSocketServer, type WebSocket } from "ws";
import { within } from "../../shared/async.js";
import type { RouteServices } from "./replies.js";
import { KEEP_ALIVE_MS } from "./sse.js";
import { Connection } from "./websocket-connection.js";
import { createProtocol } from "./websocket-protocol.js";

const GOING_AWAY = 1001;
const WRONG_PROTOCOL = `Use the subprotocol ${PROTOCOL}. That of subscriptions-transport-ws is not served.`;
const CLOSE_WAIT_MS = 1000;

function refuseUpgrade(socket: Duplex, status: string, body: string): void {
  socket.on("error", () => undefined);
  const head = `HTTP/1.1 ${status}\r\nconnection: close\r\ncontent-type: application/json\r\ncontent-length: ${Buffer.byteLength(body)}`;
  socket.end(`${head}\r\n\r\n${body}`, () => socket.destroy());
}

/** Serves the graphql-transport-ws protocol at /graphql. Gives the function that closes every socket. */
export function serveWebSockets(server: Server, services: RouteServices) {
  const { config, guard, requestLog, pipeline, closing } = services;
  const serveProtocol = createProtocol(services);
  const sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: config.maxBodyBytes,
    // A wrong protocol is taken too, since only a socket that has opened can be told why it is closed.
    handleProtocols: (offered) => (offered.has(PROTOCOL) ? PROTOCOL : ([...offered][0] ?? false)),
  });
  const connections = new Set<Connection>();

  function accept(socket: WebSocket, request: IncomingMessage): void {
    const connection = new Connection(socket, request);
    connections.add(connection);
    socket.once("close", () => connections.delete(connection));
    if (socket.protocol === PROTOCOL) serveProtocol(connection);
    else connection.close(CloseCode.SubprotocolNotAcceptable, WRONG_PROTOCOL);
  }

  server.on("upgrade", (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    const refusal = guard.refusalOf(request.headers);
    if (refusal) {
      const { errors } = pipeline.refuse(refusal, requestLog.open("ws", request));
      return refuseUpgrade(socket, "403 Forbidden", JSON.stringify({ errors }));
    }
    if (closing.aborted) return refuseUpgrade(socket, "503 Service Unavailable", "{}");
    if (!/^\/graphql\/?(\?|$)/.test(request.url ?? "")) return refuseUpgrade(socket, "404 Not Found", "{}");
    sockets.handleUpgrade(request, socket, head, accept);
  });

  const keepAlive = setInterval(
    () => connections.forEach((connection) => connection.keepAlive()),
    KEEP_ALIVE_MS,
  ).unref();

  return async (mutationsAnswered: Promise<void>): Promise<void> => {
    clearInterval(keepAlive);
    const open = [...connections].map(({ socket }) => socket);
    const closed = Promise.allSettled(open.map((socket) => once(socket, "close")));
    // Clients take this code as a cue to connect again.
    for (const connection of connections) connection.close(GOING_AWAY, "The gateway is shutting down");
    await mutationsAnswered;
    await within(CLOSE_WAIT_MS, closed);
    for (const socket of open) socket.terminate();
  };
}
