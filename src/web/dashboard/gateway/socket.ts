import { createClient, type Client } from "graphql-ws";
import type { Credentials } from "../../shared/credentials";
import { isRefusal, socketOptions } from "../../shared/sockets";

const PING_EVERY_MS = 10_000;
const PONG_WITHIN_MS = 10_000;
const LONGEST_RETRY_WAIT_MS = 5_000;

/** A graphql-ws client that reconnects for as long as the page is open, and then resumes its subscriptions. */
export function createSocket(credentials: Credentials): Client {
  let pongDeadline: number | undefined;
  const socket = createClient({
    ...socketOptions(credentials.headers),
    keepAlive: PING_EVERY_MS,
    connectionAckWaitTimeout: PONG_WITHIN_MS,
    // Open on every page, with or without a subscription, since it is what tells that the gateway is there.
    lazy: false,
    retryAttempts: Infinity,
    shouldRetry: () => true,
    retryWait(retries) {
      // Jitter keeps every open dashboard from returning in the same instant after a restart.
      const wait = Math.min(500 * 2 ** retries, LONGEST_RETRY_WAIT_MS) * (0.5 + Math.random() / 2);
      return new Promise((resolve) => setTimeout(resolve, wait));
    },
    on: {
      // A pulled cable closes nothing. Only a missing pong shows it.
      ping(received) {
        if (!received) pongDeadline = window.setTimeout(() => socket.terminate(), PONG_WITHIN_MS);
      },
      pong(received) {
        if (received) clearTimeout(pongDeadline);
      },
      closed(event) {
        clearTimeout(pongDeadline);
        if (isRefusal(event)) void credentials.recheck();
      },
      connected(_, __, wasRetry) {
        // The caller's scopes may have changed meanwhile.
        if (wasRetry) void credentials.recheck();
      },
    },
  });
  return socket;
}
