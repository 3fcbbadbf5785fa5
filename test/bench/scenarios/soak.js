import { runLoad } from "../harness/load.js";
import { atMost, figure, MB, noFailures, showProgress, table } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { fittedRise, median, percentile, sum } from "../harness/statistics.js";
import { withTestbed } from "../harness/testbed.js";
import { mixedLoad } from "./mixed-load.js";

const SAMPLES = sized(20, 4);
// Bounded caches fill and code is compiled at first, which is growth but no leak.
const WARM_UP_SAMPLES = SAMPLES / 4;
const FLAT_PERCENT = 5;

async function measure({ standIn, startGateway }, minutes) {
  const gateway = await startGateway();
  const runTask = mixedLoad(gateway, standIn);
  const samples = [];
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const { latenciesMs, failures, seconds } = await runLoad((minutes * 60) / SAMPLES, runTask);
    // Read with nothing in flight, so that the heap holds only what the gateway keeps.
    const memory = await gateway.usage({ collectGarbage: true });
    showProgress(`sample ${sample} of ${SAMPLES}: heap ${figure(memory.heapUsed / MB, 1)} MB`);
    if (failures.count > 0) showProgress(failures.first);
    samples.push({
      ...memory,
      minute: (minutes * sample) / SAMPLES,
      rate: latenciesMs.length / seconds,
      p99: percentile(latenciesMs, 0.99),
      failures: failures.count,
    });
  }
  return samples;
}

export const soak = {
  title: "Mixed load",
  gatewayOnly: true,
  async run(options) {
    const samples = await withTestbed(options, (testbed) => measure(testbed, options.minutes));
    const heaps = samples.slice(WARM_UP_SAMPLES).map(({ heapUsed }) => heapUsed);
    const growthPercent = (100 * fittedRise(heaps)) / median(heaps);
    return {
      table: table(samples, {
        Minute: ({ minute }) => figure(minute, 2),
        "Tasks/s": ({ rate }) => figure(rate),
        "p99 ms": ({ p99 }) => figure(p99),
        "Heap after GC, MB": ({ heapUsed }) => figure(heapUsed / MB, 1),
        "Off the heap, MB": ({ external }) => figure(external / MB, 1),
        "Resident MB": ({ rss }) => figure(rss / MB),
        Failed: ({ failures }) => figure(failures),
      }),
      verdicts: [
        atMost(
          `flat heap (growth over the last three quarters of ${options.minutes} min)`,
          growthPercent,
          FLAT_PERCENT,
          "%",
          1,
        ),
        noFailures("failed tasks", sum(samples.map(({ failures }) => failures))),
      ],
    };
  },
};
