import { once } from "node:events";
import { createServer, request, type IncomingMessage } from "node:http";
import { connect, type AddressInfo } from "node:net";
import { pipeline } from "node:stream";
import { onTestFinished } from "vitest";

/** A reverse proxy on loopback that can be cut, and can serve its target under a path prefix. */
export async function startProxy(target: string, prefix = "") {
  const { hostname, port } = new URL(target);
  const sockets = new Set<{ destroy(): void }>();
  const webSockets = new Set<{ destroy(): void }>();
  let open = true;
  let upgrades = true;
  const pathOf = ({ url = "" }: IncomingMessage) => (url.startsWith(`${prefix}/`) ? url.slice(prefix.length) : "/none");
  const ignoreReset = () => {};

  const server = createServer((incoming, outgoing) => {
    const { method, headers } = incoming;
    const forwarded = request({ hostname, port, method, headers, path: pathOf(incoming), agent: false }, (reply) =>
      pipeline(reply, outgoing.writeHead(reply.statusCode ?? 502, reply.headers), ignoreReset),
    );
    incoming.pipe(forwarded).on("error", () => outgoing.destroy());
  });
  server.on("upgrade", (incoming, socket) => {
    if (!upgrades) return void socket.destroy();
    webSockets.add(socket);
    const upstream = connect(Number(port), hostname);
    const headers = Object.entries(incoming.headers).map(([name, value]) => `${name}: ${value}\r\n`);
    upstream.write(`GET ${pathOf(incoming)} HTTP/1.1\r\n${headers.join("")}\r\n`);
    pipeline(socket, upstream, socket, ignoreReset);
  });
  server.on("connection", (socket) => (open ? sockets.add(socket) : socket.destroy()));

  function cut() {
    open = false;
    for (const socket of sockets) socket.destroy();
    sockets.clear();
  }

  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    cut();
    server.close();
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`,
    cut,
    cutWebSockets() {
      upgrades = false;
      for (const socket of webSockets) socket.destroy();
    },
    restore: () => void (open = true),
  };
}
