import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { download, upload } from "../harness/file-transfer.js";
import { figure, MB, showProgress, table, under } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { withTestbed } from "../harness/testbed.js";
import { filler, fingerprint } from "../stand-in/filler.js";

const SIZE = sized(1024, 2) * MB;
// Enough to load the code for both directions, and too little to grow any buffer before the baseline is read.
const WARM_UP_SIZE = 1024;
// Start-up leaves memory behind for a moment, which would hide as much of a transfer's.
const SETTLE_MS = sized(5000, 0);
const SAMPLE_MS = 20;

async function measure(testbed) {
  const gateway = await testbed.startGateway();
  const sent = await fingerprint(filler(SIZE));
  await download((await upload(gateway.url, WARM_UP_SIZE)).url);
  await gateway.usage({ collectGarbage: true });
  await sleep(SETTLE_MS);
  const { rss: baseline } = await gateway.usage();
  const results = [];

  async function timed(direction, transfer) {
    showProgress(direction);
    const start = performance.now();
    let peak = baseline;
    let seconds;
    async function sample() {
      for (; seconds === undefined; await sleep(SAMPLE_MS)) peak = Math.max(peak, (await gateway.usage()).rss);
    }
    const transferring = transfer().finally(() => (seconds = (performance.now() - start) / 1000));
    const [outcome] = await Promise.all([transferring, sample()]);
    results.push({ direction, seconds, baseline, extraMb: (peak - baseline) / MB });
    return outcome;
  }

  const file = await timed("Up", () => upload(gateway.url, SIZE));
  const downloaded = await timed("Then down", () => download(file.url));
  for (const received of [await testbed.standIn.receivedFile(file.id), downloaded]) {
    if (isDeepStrictEqual(received, sent)) continue;
    throw new Error(`The file changed on its way: sent ${JSON.stringify(sent)}, got ${JSON.stringify(received)}.`);
  }
  return results;
}

export const files = {
  title: "A 1 GB file up and down",
  gatewayOnly: true,
  async run(options) {
    const results = await withTestbed(options, measure);
    return {
      table: table(results, {
        Direction: ({ direction }) => direction,
        Seconds: ({ seconds }) => figure(seconds, 1),
        "MB/s": ({ seconds }) => figure(SIZE / MB / seconds),
        "Resident at the start, MB": ({ baseline }) => figure(baseline / MB),
        "Peak above that, MB": ({ extraMb }) => figure(extraMb),
      }),
      verdicts: [under("extra memory", Math.max(...results.map(({ extraMb }) => extraMb)), 50, " MB")],
    };
  },
};
