// The worst case for fan-out: all operations move at once, so one poll has news for every subscriber.

import { setTimeout as sleep } from "node:timers/promises";
import { within } from "../harness/deadline.js";
import { mapConcurrently } from "../harness/load.js";
import { atMost, figure, MB, showProgress, table, under } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { percentile } from "../harness/statistics.js";
import { openSubscriptionSocket } from "../harness/subscription-socket.js";
import { withTestbed } from "../harness/testbed.js";
import { machineTime } from "../stand-in/clock.js";
import { operationProgress, startDataMapping } from "./requests.js";

const OPERATIONS = sized(200, 2);
const SUBSCRIBERS = sized(5000, 10);
// A few dashboards with 100 subscriptions each, and a browser for every subscriber.
const SOCKET_COUNTS = sized([50, SUBSCRIBERS], [2]);
const PATIENCE_SECONDS = 60;

/** `joined` resolves on the first event and `ended` on completion. */
function watch(socket, operationId, updates, onUpdate) {
  let last;
  let onFirstEvent;
  const firstEvent = new Promise((resolve) => (onFirstEvent = resolve));
  const ended = socket
    .subscribe(operationProgress(operationId), ({ operationProgress: state }) => {
      const time = machineTime();
      if (state.id !== operationId) throw new Error(`A subscriber to ${operationId} heard of ${state.id}.`);
      if (!last) onFirstEvent();
      else if (state.status === "RUNNING" && state.progress !== last.progress) {
        updates.push({ operationId, progress: state.progress, time });
        onUpdate();
      }
      last = state;
    })
    .then(() => {
      if (last?.status !== "SUCCEEDED") throw new Error(`A subscription ended as ${last?.status}.`);
    });
  return { joined: Promise.race([firstEvent, ended]), ended };
}

/** Raises progress about once a second, and gives the calls a second of the later half, when polling has settled. */
async function advance(standIn, operationIds, seconds) {
  const steps = Math.max(2, Math.min(99, Math.round(seconds)));
  let settled;
  for (let step = 1; step <= steps; step++) {
    await standIn.advanceOperations(operationIds, step);
    await sleep((seconds * 1000) / steps);
    if (step === Math.floor(steps / 2)) settled = { calls: await standIn.calls(), time: performance.now() };
  }
  return (1000 * ((await standIn.calls()) - settled.calls)) / (performance.now() - settled.time);
}

async function measure({ standIn, startGateway }, socketCount, seconds) {
  const gateway = await startGateway();
  showProgress(`connecting ${figure(socketCount)} sockets`);
  const sockets = await mapConcurrently(Array(socketCount).fill(gateway.url), openSubscriptionSocket);
  const started = await mapConcurrently(Array.from({ length: OPERATIONS }, startDataMapping), gateway.query);
  const operationIds = started.map((data) => data.startDataMapping.id);

  const updates = [];
  let onUpdate;
  const updated = new Promise((resolve) => (onUpdate = resolve));
  const watchers = Array.from({ length: SUBSCRIBERS }, (_, index) =>
    watch(
      sockets[Math.floor((index * socketCount) / SUBSCRIBERS)],
      operationIds[index % OPERATIONS],
      updates,
      onUpdate,
    ),
  );
  await within(PATIENCE_SECONDS, "every first event", Promise.all(watchers.map(({ joined }) => joined)));

  showProgress(`watching for ${seconds} s`);
  const callRate = await advance(standIn, operationIds, seconds);
  // A short watch can be over before the next poll.
  await within(PATIENCE_SECONDS, "an update", updated);
  const endedAt = performance.now();
  await standIn.advanceOperations(operationIds, "done");
  await within(PATIENCE_SECONDS, "every final event", Promise.all(watchers.map(({ ended }) => ended)));
  const finishSeconds = (performance.now() - endedAt) / 1000;
  const { peakRss } = await gateway.usage();
  for (const socket of sockets) socket.close();

  const log = await standIn.operationLog();
  if (operationIds.some((id) => log[id].resultCalls !== 1)) throw new Error("A result was not collected exactly once.");
  const delays = updates.map(({ operationId, progress, time }) => time - log[operationId].reportedAt[progress]);
  return {
    socketCount,
    updates: updates.length,
    p50: percentile(delays, 0.5),
    p99: percentile(delays, 0.99),
    callRate,
    finishSeconds,
    peakMb: peakRss / MB,
  };
}

export const subscribers = {
  title: "5,000 subscribers on 200 operations",
  gatewayOnly: true,
  async run(options) {
    const results = [];
    for (const socketCount of SOCKET_COUNTS) {
      const seconds = options.rounds * options.seconds;
      results.push(await withTestbed(options, (testbed) => measure(testbed, socketCount, seconds)));
    }
    return {
      table: table(results, {
        Sockets: ({ socketCount }) => figure(socketCount),
        "Updates delivered": ({ updates }) => figure(updates),
        "Poll reply to client, p50 ms": ({ p50 }) => figure(p50),
        "p99 ms": ({ p99 }) => figure(p99),
        "Calls/s to Connect": ({ callRate }) => figure(callRate, 1),
        "End of all runs to last result, s": ({ finishSeconds }) => figure(finishSeconds, 1),
        "Peak MB": ({ peakMb }) => figure(peakMb),
      }),
      verdicts: results.flatMap(({ socketCount, p99, peakMb, callRate }) => [
        under(`p99 from poll reply to client, ${figure(socketCount)} sockets`, p99, 250, " ms"),
        under(`peak memory, ${figure(socketCount)} sockets`, peakMb, 400, " MB"),
        atMost(`calls to Connect, ${figure(socketCount)} sockets`, callRate, 25, " a second", 1),
      ]),
    };
  },
};
