import { createTransport, type Transport } from "@graphiql/toolkit";
import { createClient, type Client } from "graphql-ws";
import type { Credentials } from "../shared/credentials";
import { isRefusal, socketOptions } from "../shared/sockets";
import { GRAPHQL_URL } from "../shared/urls";

/** Queries and mutations go over HTTP, subscriptions over WebSocket, with the same credentials. */
export function gatewayTransport(credentials: Credentials): Transport & { closeSockets: () => void } {
  const sockets: Client[] = [];
  return {
    // GraphiQL leaves its subscription running when it is taken off the page.
    closeSockets() {
      // It rejects if a socket that was still connecting fails to connect.
      for (const socket of sockets.splice(0)) Promise.resolve(socket.dispose()).catch(() => undefined);
    },
    url: GRAPHQL_URL,
    method: "POST",
    supportedMethods: ["POST"],
    send(request) {
      // A key typed in the Headers pane wins. A socket takes its key when it opens, so each request gets its own client.
      const typed = new Headers(request.headers).get("authorization");
      return createTransport({
        url: GRAPHQL_URL,
        supportedMethods: ["POST"],
        enableIncrementalDelivery: false,
        subscriptionClient: {
          iterate(subscription) {
            const socket = createSocket(
              typed === null ? credentials : { headers: () => Promise.resolve({ authorization: typed }) },
            );
            sockets.push(socket);
            return socket.iterate<Record<string, unknown>, Record<string, unknown>>(subscription);
          },
        },
        fetch: typed === null ? credentials.fetch : (url, init) => fetch(url, init),
      }).send(request);
    },
  };
}

function createSocket({ headers, recheck }: Pick<Credentials, "headers"> & Partial<Credentials>) {
  let wasAccepted = false;
  return createClient({
    ...socketOptions(headers),
    on: { connecting: () => (wasAccepted = false), connected: () => (wasAccepted = true) },
    retryWait: async () => recheck?.(),
    shouldRetry(cause) {
      // Its token has expired, and the next socket may have a newer one.
      if (isRefusal(cause) && wasAccepted) return true;
      // What is thrown here reaches the response pane, where a bare close event would show as an empty object.
      if (isRefusal(cause)) throw new Error("The gateway did not accept the key.");
      throw new Error("The connection to the gateway was lost. Run the subscription again.");
    },
  });
}
