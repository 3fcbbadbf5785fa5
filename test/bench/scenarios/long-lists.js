// Connect gives each list whole, so even a live count reads every id.

import { figure, MB, showProgress, table, under } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { percentile } from "../harness/statistics.js";
import { withTestbed } from "../harness/testbed.js";
import { plantOf } from "../stand-in/plant.js";
import { idsOf } from "./plant.js";

const ROUNDS = 3;
const LARGE = { query: "query Large { dataSets { nodes { records { totalCount } } } }" };
const SMALL = `query Small($id: ID!) { dataRecord(id: $id) { values } }`;
const SHAPES = sized([1, 5], [5]).flatMap((overlap) =>
  sized([100_000, 1_000_000], [1000]).map((records) => ({ runs: 10, records, overlap })),
);

async function measure({ startGateway }, shape) {
  const gateway = await startGateway();
  const small = { query: SMALL, variables: { id: plantOf(shape).recordId(0, 0) } };
  async function large() {
    const counts = (await gateway.query(LARGE)).dataSets.nodes.map(({ records }) => records.totalCount);
    if (String(counts) !== String(Array(shape.runs).fill(shape.records))) throw new Error(`Wrong counts: ${counts}.`);
  }
  // The stand-in makes its replies in this round, and would keep the small query waiting itself.
  await large();
  await gateway.send(small);

  const waits = [];
  let running = true;
  async function askBeside() {
    while (running) {
      const sent = performance.now();
      await gateway.send(small);
      waits.push(performance.now() - sent);
    }
  }
  const start = performance.now();
  const rounds = async () => {
    for (let round = 0; round < ROUNDS; round++) await large();
  };
  await Promise.all([askBeside(), rounds().finally(() => (running = false))]);
  const seconds = (performance.now() - start) / 1000 / ROUNDS;
  return { shape, seconds, p99: percentile(waits, 0.99), peakMb: (await gateway.usage()).peakRss / MB };
}

export const longLists = {
  title: "Counting the records of ten large sets, 5 ms a call",
  gatewayOnly: true,
  async run(options) {
    const results = [];
    for (const shape of SHAPES) {
      showProgress(`${figure(shape.records)} records each, ${idsOf(shape)}`);
      results.push(await withTestbed({ ...options, latencyMs: 5, plant: shape }, (testbed) => measure(testbed, shape)));
    }
    return {
      table: table(results, {
        Sets: ({ shape }) => `10 of ${figure(shape.records)}, ${idsOf(shape)}`,
        Seconds: ({ seconds }) => figure(seconds, 2),
        "Small query beside it, p99 ms": ({ p99 }) => figure(p99),
        "Peak MB": ({ peakMb }) => figure(peakMb),
      }),
      verdicts: [
        under("peak memory, at worst", Math.max(...results.map(({ peakMb }) => peakMb)), 350, " MB"),
        under("a small query's p99, at worst", Math.max(...results.map(({ p99 }) => p99)), 100, " ms"),
      ],
    };
  },
};
