import { createClient as createSseClient } from "graphql-sse";
import { createClient as createWsClient } from "graphql-ws";
import { expect, onTestFinished } from "vitest";
import WebSocket from "ws";

/** Talks to a gateway as its users do, over real sockets. Whatever it opens is closed when the test ends. */
export function clientFor(url, { key = undefined, headers = {} } = {}) {
  const authorization = key && { authorization: `Bearer ${key}` };
  const endpoint = `${url}/graphql`;

  const post = (body, more = {}) =>
    fetch(endpoint, {
      method: "POST",
      headers: { "content-type": "application/json", ...authorization, ...headers, ...more },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });

  /** The whole answer, errors included. */
  const ask = async (query, variables = undefined) => (await post({ query, variables })).json();

  return {
    url,
    post,
    ask,

    /** The data of an answer that must have no errors. */
    async data(query, variables = undefined) {
      const { data, errors } = await ask(query, variables);
      expect(errors).toBeUndefined();
      return data;
    },

    /** The first error of an answer that must have one. */
    async error(query, variables = undefined) {
      const { errors } = await ask(query, variables);
      expect(errors).toBeDefined();
      return { ...errors[0], code: errors[0].extensions.code };
    },

    /** Gives the response. */
    upload: (body, query = {}) =>
      fetch(`${url}/files?${new URLSearchParams({ kind: "DATA_FILE", ...query })}`, {
        method: "POST",
        headers: { ...authorization, ...headers },
        body,
        duplex: "half",
      }),

    ws(options = {}) {
      const client = createWsClient({
        url: endpoint.replace("http", "ws"),
        webSocketImpl: WebSocket,
        connectionParams: authorization,
        retryAttempts: 0,
        ...options,
      });
      onTestFinished(() => Promise.resolve(client.dispose()).catch(() => undefined));
      return client;
    },

    sse(options = {}) {
      const client = createSseClient({
        url: endpoint,
        headers: { ...authorization, ...headers },
        retryAttempts: 0,
        ...options,
      });
      onTestFinished(() => client.dispose());
      return client;
    },
  };
}

/** Every answer of a subscription, up to its end. */
export async function collect(answers) {
  const all = [];
  for await (const answer of answers) all.push(answer);
  return all;
}
