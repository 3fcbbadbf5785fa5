import type { Client as Socket } from "graphql-ws";
import { Client, fetchExchange, subscriptionExchange } from "urql";
import type { Credentials } from "../../shared/credentials";
import { GRAPHQL_URL } from "../../shared/urls";

/** There is no cache exchange: operations change by themselves, and file URLs expire. */
export function createGraphQLClient(credentials: Credentials, socket: Socket): Client {
  return new Client({
    url: GRAPHQL_URL,
    // The gateway's CSRF prevention refuses a GET that a plain link could have made.
    preferGetMethod: false,
    fetch: credentials.fetch,
    exchanges: [
      fetchExchange,
      subscriptionExchange({
        forwardSubscription: (request) => ({
          subscribe: (sink) => ({ unsubscribe: socket.subscribe({ ...request, query: request.query ?? "" }, sink) }),
        }),
      }),
    ],
  });
}
