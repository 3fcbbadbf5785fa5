// One caller opens hundreds of previews, while another goes about its work.

import { setTimeout as sleep } from "node:timers/promises";
import { atMost, figure, noFailures, showProgress, table } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { median } from "../harness/statistics.js";
import { withTestbed } from "../harness/testbed.js";
import { smallDataSets } from "../stand-in/catalog.js";
import { RENDER_MS } from "../stand-in/preview-routes.js";
import { callerOf, fetchWhole, KEY_SETTINGS, LATENCY_MS, openAll, renderingsAt, timed } from "./callers.js";
import { recordPage, startDataMapping } from "./requests.js";

const DEFAULT_RENDER_CONCURRENCY = 4;
const [FEWER, MORE] = sized([240, 590], [8, 12]);
const REPEATS = sized(21, 3);
const SMALL_QUERIES = sized(15, 2);
const QUERY_INTERVAL_MS = 100;
const OPERATION_MS = sized(2000, 50);
const POLL_MS = 25;

/** Each is sent on time, whether or not the one before has been answered. */
async function smallQueries(caller) {
  const send = (_, n) => sleep(n * QUERY_INTERVAL_MS).then(() => timed(() => caller.query(recordPage(1))));
  return median(await Promise.all(Array.from({ length: SMALL_QUERIES }, send)));
}

async function runOperation(caller, standIn) {
  const { id } = (await caller.query(startDataMapping())).startDataMapping;
  await sleep(OPERATION_MS);
  await standIn.advanceOperations([id], "done");
  for (; ; await sleep(POLL_MS)) {
    const { status } = (await caller.query({ query: `{ operation(id: "${id}") { status } }` })).operation;
    if (status === "SUCCEEDED") return;
    if (status !== "RUNNING") throw new Error(`The operation ended as ${status}.`);
  }
}

async function measure({ startGateway, standIn }) {
  const gateway = await startGateway({ env: KEY_SETTINGS });
  const [greedy, modest] = ["greedy", "modest"].map((name) => callerOf(gateway, name));
  const floodUrls = await greedy.previewUrls(FEWER + MORE);
  const [repeated, quietUrl, busyUrl] = await modest.previewUrls(3, "letter", smallDataSets[0]);

  async function besideFlood(count, work) {
    showProgress(`beside ${count} previews`);
    const { begun } = await renderingsAt(standIn);
    const flood = openAll(floodUrls.splice(0, count));
    try {
      while ((await renderingsAt(standIn)).begun === begun) await sleep(POLL_MS);
      return await work();
    } finally {
      flood.leave();
      while ((await renderingsAt(standIn)).running > 0) await sleep(POLL_MS);
    }
  }

  showProgress("one preview, again and again");
  for (let n = 0; n < REPEATS; n++) await fetchWhole(repeated);
  const repeats = (await renderingsAt(standIn)).begun;

  showProgress("on a quiet gateway");
  await smallQueries(modest);
  const query = () => smallQueries(modest);
  const preview = (url) => timed(() => fetchWhole(url));
  const operation = () => timed(() => runOperation(modest, standIn));
  const quiet = [await query(), await preview(quietUrl), await operation()];

  const readiness = async () => (await fetch(`${gateway.url}/readyz`)).status;
  const [ready, ...busy] = await besideFlood(FEWER, () => Promise.all([readiness(), query(), preview(busyUrl)]));
  busy.push(await besideFlood(MORE, operation));

  const rows = [
    `a small query beside ${FEWER} previews`,
    `a preview beside ${FEWER}`,
    `an operation of ${OPERATION_MS / 1000} s beside ${MORE}`,
  ].map((work, index) => ({ work, quietMs: quiet[index], busyMs: busy[index] }));
  return { rows, ready, repeats, mostAtOnce: (await renderingsAt(standIn)).mostAtOnce };
}

export const fairness = {
  title: `Beside another caller's previews, ${LATENCY_MS} ms a call and ${RENDER_MS / 1000} s a rendering`,
  gatewayOnly: true,
  async run(options) {
    const { rows, ready, repeats, mostAtOnce } = await withTestbed({ ...options, latencyMs: LATENCY_MS }, measure);
    return {
      table: table(rows, {
        Work: ({ work }) => work,
        "Quiet, ms": ({ quietMs }) => figure(quietMs),
        "Busy, ms": ({ busyMs }) => figure(busyMs),
      }),
      verdicts: [
        // For a preview, twice its quiet time is a wait of one rendering.
        ...rows.map(({ work, quietMs, busyMs }) =>
          atMost(`${work}, against its quiet time`, busyMs / quietMs, 2, "x", 2),
        ),
        noFailures("readiness checks that failed", ready === 200 ? 0 : 1),
        atMost("renderings at Connect at once", mostAtOnce, DEFAULT_RENDER_CONCURRENCY, ""),
        atMost(`renderings for one preview fetched ${REPEATS} times`, repeats, 1, ""),
      ],
    };
  },
};
