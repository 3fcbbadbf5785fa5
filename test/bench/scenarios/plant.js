// Upward links and counts on a server of a real plant's size, and at a tenth of it to show how the cost grows.

import { setTimeout as sleep } from "node:timers/promises";
import { atMost, figure, MB, showProgress, table, under } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { withTestbed } from "../harness/testbed.js";
import { plantOf } from "../stand-in/plant.js";

const TRACE = `query Trace($id: ID!) { dataRecord(id: $id) { contentItems { nodes { jobs { nodes { id jobSet { id } } } } } } }`;
const COUNTS = "query Counts { dataSets(last: 50) { nodes { recordCount } } }";
const READY = "query Ready { server { catalog { ready } } }";

const SHAPES = [
  { runs: 500, records: 5, overlap: 4 },
  { runs: 5000, records: 5, overlap: 4 },
  { runs: 2000, records: 5, overlap: 1 },
  { runs: 20_000, records: 5, overlap: 1 },
  ...[1, 4].flatMap((overlap) => [30, 300].map((runs) => ({ runs, records: 10_000, overlap }))),
];

export const idsOf = ({ overlap }) => (overlap > 1 ? "interleaved" : "consecutive");
const nameOf = (shape) => `${figure(shape.runs)} runs of ${figure(shape.records)}, ${idsOf(shape)}`;

async function trace(gateway, shape, run) {
  const { recordId, jobId } = plantOf(shape);
  for (;;) {
    const { body } = await gateway.post({ query: TRACE, variables: { id: recordId(run, shape.records - 2) } });
    const { data, errors } = JSON.parse(body);
    if (errors?.every(({ extensions }) => extensions.code === "CATALOG_BUILDING")) continue;
    const jobs = data?.dataRecord?.contentItems?.nodes.flatMap((item) => item.jobs?.nodes.map(({ id }) => id));
    if (String(jobs) !== String(jobId(run))) throw new Error(`Expected job ${jobId(run)}, got ${body}`);
    return;
  }
}

async function count(gateway, shape) {
  const { nodes } = (await gateway.query({ query: COUNTS })).dataSets;
  if (!nodes.every(({ recordCount }) => recordCount === shape.records)) throw new Error("A set has the wrong count.");
}

async function measure({ standIn, startGateway }, shape) {
  async function costOf(work) {
    const [calls, bytes, start] = [await standIn.calls(), await standIn.bytes(), performance.now()];
    await work();
    const ms = performance.now() - start;
    return { ms, calls: (await standIn.calls()) - calls, mb: ((await standIn.bytes()) - bytes) / MB };
  }

  const gateway = await startGateway();
  const build = await costOf(async () => {
    await trace(gateway, shape, 1);
    while (!(await gateway.query({ query: READY })).server.catalog.ready) await sleep(500);
  });
  // The build's last save and the updates that polling asked for end first.
  await count(gateway, shape);
  await sleep(300);
  const traced = await costOf(() => trace(gateway, shape, shape.runs / 2));
  const counted = await costOf(() => count(gateway, shape));
  const { peakRss } = await gateway.usage();
  await gateway.stop();

  const restarted = await startGateway({ stateDir: gateway.stateDir });
  const first = await costOf(() => trace(restarted, shape, 2));
  const peakMb = Math.max(peakRss, (await restarted.usage()).peakRss) / MB;
  return { name: nameOf(shape), build, traced, counted, first, peakMb };
}

export const plant = {
  title: "From a record to its job on a large server, 5 ms a call",
  gatewayOnly: true,
  async run(options) {
    const results = [];
    for (const shape of sized(SHAPES, [{ runs: 8, records: 5, overlap: 4 }])) {
      showProgress(nameOf(shape));
      results.push(await withTestbed({ ...options, latencyMs: 5, plant: shape }, (testbed) => measure(testbed, shape)));
    }
    return {
      table: table(results, {
        Server: ({ name }) => name,
        "Build, s": ({ build }) => figure(build.ms / 1000, 1),
        Calls: ({ traced }) => figure(traced.calls),
        "MB from Connect": ({ traced }) => figure(traced.mb, 2),
        ms: ({ traced }) => figure(traced.ms),
        "Calls after a restart": ({ first }) => figure(first.calls),
        "ms after a restart": ({ first }) => figure(first.ms),
        "Calls for 50 counts": ({ counted }) => figure(counted.calls),
        "Peak MB": ({ peakMb }) => figure(peakMb),
      }),
      verdicts: [
        ["record to job", atMost, ({ traced }) => traced.calls, 12, " calls"],
        ["record to job, from Connect", atMost, ({ traced }) => traced.mb, 2, " MB", 2],
        ["first query after a restart", atMost, ({ first }) => first.calls, 50, " calls"],
        ["50 sets with their counts", atMost, ({ counted }) => counted.calls, 4, " calls"],
        ["peak memory", under, ({ peakMb }) => peakMb, 300, " MB"],
      ].map(([subject, verdict, valueOf, ...target]) =>
        verdict(`${subject}, at worst`, Math.max(...results.map(valueOf)), ...target),
      ),
    };
  },
};
