import { createTransport, type SubscriptionRequest, type Transport } from "@graphiql/toolkit";
import { createClient } from "graphql-ws";
import type { Credentials } from "../shared/credentials";
import { GRAPHQL_URL, SOCKET_URL } from "../shared/urls";

/** Queries and mutations go over HTTP, subscriptions over WebSocket, with the same credentials. */
export function gatewayTransport(credentials: Credentials): Transport {
  return {
    url: GRAPHQL_URL,
    method: "POST",
    supportedMethods: ["POST"],
    send(request) {
      // A key typed in the Headers pane wins. A socket takes its key when it opens, so each request gets its own client.
      const typed = new Headers(request.headers).get("authorization");
      const headers = typed === null ? credentials.headers : { authorization: typed };
      return createTransport({
        url: GRAPHQL_URL,
        headers,
        supportedMethods: ["POST"],
        enableIncrementalDelivery: false,
        subscriptionClient: { iterate: (subscription) => subscribe(subscription, headers) },
        async fetch(url, init) {
          const response = await fetch(url, init);
          if (response.status === 401 && typed === null) credentials.refused();
          return response;
        },
      }).send(request);
    },
  };
}

const FORBIDDEN = 4403;

const subscribe = (request: SubscriptionRequest, connectionParams: Credentials["headers"]) =>
  createClient({
    url: SOCKET_URL,
    connectionParams,
    shouldRetry(cause) {
      // What is thrown here reaches the response pane, where a bare close event would show as an empty object.
      if (cause instanceof CloseEvent && cause.code === FORBIDDEN)
        throw new Error("The gateway did not accept the key.");
      throw new Error("The connection to the gateway was lost. Run the subscription again.");
    },
  }).iterate<Record<string, unknown>, Record<string, unknown>>(request);
