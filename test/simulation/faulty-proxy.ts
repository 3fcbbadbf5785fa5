import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { Pool } from "undici";
import { onTestFinished } from "vitest";
import { serve } from "../server/support.js";

const STATUSES = [200, 202, 302, 400, 401, 403, 404, 405, 408, 409, 413, 429, 500, 500, 502, 502, 503, 504, 520, 524];
const BODIES = [
  ["text/html", "<html><head><title>Error</title></head><body><h1>The origin did not answer</h1></body></html>"],
  ["text/plain", "upstream connect error or disconnect/reset before headers"],
  ["application/json", '{"message":"An invalid response was received from the upstream server"}'],
  ["text/plain", ""],
];
/** The calls that decide an outcome are few, so they fail more often than the polling does. */
const FAULT_RATES = [
  [/\/cancel\//, 0.6],
  [/\/get(Managed)?Result/, 0.3],
  [/\/get(Operations|Progress)|\/authentication/, 0.04],
  [/\/workflow\//, 0.2],
  [/./, 0.04],
];

const HANG_UP = { hangsUp: true };
const answer = (response, { hangsUp, status, type, body }) =>
  hangsUp ? response.destroy() : response.writeHead(status, { "content-type": type }).end(body);

const OPERATION_CALLS = { result: /\/get(Managed)?Result/, cancel: /\/cancel\// };

/**
 * Stands between the gateways and Connect. It delays, drops and replaces answers, before or after passing a call on.
 * `callsFor` gives an operation's calls: when each came, Connect's `status` if it got there, and how it was `spoiled`.
 * It throws away the share `thrownAway` of good results without noting that, as a faulty gateway would.
 */
export async function startFaultyProxy(connectUrl, chance, thrownAway = 0) {
  const upstream = new Pool(connectUrl);
  onTestFinished(() => upstream.destroy());
  const calls = new Map();
  const callsFor = (id) => calls.get(id) ?? calls.set(id, { result: [], cancel: [] }).get(id);
  const proxy = { faults: 0, isFaulty: true, url: undefined, callsFor };

  const lostCancels = new Set();

  function faultFor(path, kind, operationId) {
    // The hardest case, and too rare to leave to chance: the cancel never arrives, and then the result is lost.
    const losesResult = kind === "result" && lostCancels.delete(operationId);
    const rate = losesResult ? 1 : FAULT_RATES.find(([pattern]) => pattern.test(path))[1];
    if (!proxy.isFaulty || !chance.happens(rate)) return {};
    proxy.faults++;
    if (!losesResult && chance.happens(0.2)) return { delayMs: chance.below(600) };
    const [status, [type, body]] = [chance.pick(STATUSES), chance.pick(BODIES)];
    const spoil = chance.happens(0.25) ? HANG_UP : { status, type, body };
    if (losesResult || chance.happens(0.5)) return { after: spoil };
    if (kind === "cancel") lostCancels.add(operationId);
    return { before: spoil };
  }

  async function relay(request, response) {
    const { method, url: path } = request;
    const operationId = path.split("/").at(-1);
    const kind = Object.keys(OPERATION_CALLS).find((name) => OPERATION_CALLS[name].test(path));
    const { delayMs, before, after } = faultFor(path, kind, operationId);
    const call = { at: Date.now(), status: undefined, spoiled: before ?? after };
    if (kind) callsFor(operationId)[kind].push(call);
    const body = await buffer(request);
    if (delayMs) await sleep(delayMs);
    if (before) return answer(response, before);
    const headers = { ...request.headers, "transfer-encoding": undefined, connection: undefined };
    const reply = await upstream.request({ method, path, headers, body });
    const content = await buffer(reply.body);
    call.status = reply.statusCode;
    if (after) return answer(response, after);
    if (thrownAway && kind === "result" && call.status === 200 && chance.happens(thrownAway))
      return answer(response, HANG_UP);
    response.writeHead(reply.statusCode, reply.headers).end(content);
  }

  proxy.url = await serve((request, response) => relay(request, response).catch(() => response.destroy()));
  return proxy;
}
