/** A webhook endpoint that fails in every way, and the promises of docs/webhooks.md. */
import { setTimeout as sleep } from "node:timers/promises";
import { startReceiver } from "../webhooks/receiver.js";

/** The gateway's waits double, so more would keep the run waiting for long. */
const MAX_FAILURES_OF_AN_EVENT = 3;

/** A request that it has taken gains `isTaken`, even where the gateway does not get to know. */
export async function startFailingReceiver(chance) {
  const failures = new Map();
  return startReceiver(async (request, response) => {
    const failed = failures.get(request.id) ?? 0;
    const fails = failed < MAX_FAILURES_OF_AN_EVENT && chance.happens(0.35);
    const fault = fails && chance.pick([500, 503, 429, 404, 302, "hangUp", "loseAnswer"]);
    if (fails) failures.set(request.id, failed + 1);
    // A slow answer lets a kill fall inside an attempt.
    if (chance.happens(0.3)) await sleep(chance.below(1000));
    request.isTaken = !fault || fault === "loseAnswer";
    return typeof fault === "string" ? void response.destroy() : fault || 204;
  });
}

/** `operations` are all that the gateways have on record. */
export function webhookBreaches(operations, { requests }) {
  const statusOf = new Map(operations.map(({ id, status }) => [id, status]));
  const signed = requests.filter(({ event }) => event);
  const about = (id, status) => signed.filter(({ event: { data } }) => data.id === id && data.status === status);
  const hasHappened = ({ id, status }) =>
    statusOf.get(id) === status || (status === "LOST" && statusOf.get(id) === "SUCCEEDED");
  const found = {
    "Its signature is wrong.": requests.filter(({ event }) => !event),
    "Its end was not heard.": operations.filter(({ id, status }) => !about(id, status).some(({ isTaken }) => isTaken)),
    "An end was heard that did not happen.": signed.filter(({ event }) => !hasHappened(event.data)),
    "Its end came under two ids.": operations.filter(
      ({ id, status }) => new Set(about(id, status).map((request) => request.id)).size > 1,
    ),
  };
  return Object.entries(found).flatMap(([breach, cases]) => cases.map((what) => ({ breaches: [breach], ...what })));
}
