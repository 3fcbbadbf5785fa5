import { once } from "node:events";
import WebSocket from "ws";

const TIMEOUT_MS = 30_000;

/** A bare graphql-transport-ws client: thousands of them have to cost less than the server that they measure. */
export async function openSubscriptionSocket(origin) {
  const socket = new WebSocket(`${origin.replace("http", "ws")}/graphql`, "graphql-transport-ws", {
    handshakeTimeout: TIMEOUT_MS,
  });
  const send = (message) => socket.send(JSON.stringify(message));
  const subscriptions = new Map();

  await once(socket, "open");
  send({ type: "connection_init" });
  await once(socket, "message", { signal: AbortSignal.timeout(TIMEOUT_MS) });

  socket.on("message", (text) => {
    const { type, id, payload } = JSON.parse(text);
    if (type === "ping") return send({ type: "pong" });
    const subscription = subscriptions.get(id);
    if (type === "next" && !payload.errors) subscription.onData(payload.data);
    else if (type === "complete") subscription.resolve();
    else subscription?.reject(new Error(`A subscription failed: ${text}`));
  });

  function failAll(error) {
    for (const { reject } of subscriptions.values()) reject(error);
  }
  socket.on("error", failAll);
  socket.on("close", (code, reason) => failAll(new Error(`A socket closed with ${code} ${reason}`)));

  return {
    /** Resolves when the server completes the subscription. */
    subscribe: (operation, onData) =>
      new Promise((resolve, reject) => {
        const id = String(subscriptions.size);
        subscriptions.set(id, { onData, resolve, reject });
        send({ type: "subscribe", id, payload: operation });
      }),
    close: () => socket.close(),
  };
}
