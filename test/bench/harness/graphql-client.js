import { Pool } from "undici";
import { CONNECTIONS } from "./load.js";

const HEADERS = { "content-type": "application/json", accept: "application/json" };
const ERRORS_KEY = Buffer.from('"errors"');
const TIMEOUT_MS = 60_000;

export function createGraphqlClient(origin, more = {}) {
  const headers = { ...HEADERS, ...more };
  const pool = new Pool(origin, { connections: CONNECTIONS, headersTimeout: TIMEOUT_MS, bodyTimeout: TIMEOUT_MS });

  // undici's lowest level, with no streams: the load shares the machine with what it measures.
  const post = (operation) =>
    new Promise((resolve, reject) => {
      const chunks = [];
      let status;
      pool.dispatch(
        { method: "POST", path: "/graphql", headers, body: JSON.stringify(operation) },
        {
          onRequestStart() {},
          onResponseStart: (_, statusCode) => (status = statusCode),
          onResponseData: (_, chunk) => chunks.push(chunk),
          onResponseEnd: () => resolve({ status, body: Buffer.concat(chunks) }),
          onResponseError: (_, error) => reject(error),
        },
      );
    });

  /** The reply's bytes, searched for errors but not parsed. */
  async function send(operation) {
    const { status, body } = await post(operation);
    if (status === 200 && !body.includes(ERRORS_KEY)) return body;
    const from = Math.max(0, body.indexOf(ERRORS_KEY));
    throw new Error(`${operation.operationName} got ${status}: ${body.toString("utf8", from, from + 300)}`);
  }

  return {
    post,
    send,
    query: async (operation) => JSON.parse(await send(operation)).data,
    close: () => pool.destroy(),
  };
}
