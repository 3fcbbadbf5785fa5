import { setTimeout as sleep } from "node:timers/promises";
import { clientFor, collect } from "../support/client.js";

const ATTEMPTS = 6;

/** Gives one function for each transport that sends a request as a stock client would, and never rejects. */
export function callersOf({ url, issuer, whenInService }) {
  // So short-lived that it often expires under a running mutation.
  const token = async (seconds = 2) =>
    `Bearer ${await issuer.sign({ scope: "read write deliver", exp: Math.ceil(Date.now() / 1000) + seconds })}`;
  const client = clientFor(url);
  const pause = () => sleep(100);
  const socket = client.ws({
    connectionParams: async () => ({ authorization: await token() }),
    retryAttempts: Infinity,
    retryWait: pause,
    shouldRetry: () => true,
  });
  const events = client.sse({
    headers: async () => ({ authorization: await token() }),
    retryAttempts: 3,
    retry: pause,
  });

  const lastAnswer = (transport) => (payload) =>
    collect(transport.iterate(payload)).then(
      (answers) => answers.at(-1) ?? {},
      (failure) => (Array.isArray(failure) ? { errors: failure } : {}),
    );
  const fetchJson = async (path, type, body) =>
    fetch(url + path, { method: "POST", headers: { "content-type": type, authorization: await token(60) }, body })
      .then((response) => response.json())
      .catch(() => ({}));
  // While a lone gateway restarts, callers would use up their tries, and no repeat would meet the new process.
  const patient = (send) => (payload) => whenInService().then(() => send(payload));

  return {
    http: patient((payload) => fetchJson("/graphql", "application/json", JSON.stringify(payload))),
    ws: patient(lastAnswer(socket)),
    sse: patient(lastAnswer(events)),
    upload: patient((text) => fetchJson("/files?kind=DATA_FILE", "text/csv", text)),
  };
}

/** Repeats `attempt` until it gives something, a few times at most. */
export async function withRetries(attempt, attempts = ATTEMPTS) {
  for (let left = attempts; left > 0; left--) {
    const value = await attempt();
    if (value) return value;
    await sleep(200);
  }
}
