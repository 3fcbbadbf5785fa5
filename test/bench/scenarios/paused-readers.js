// Callers who ask for something large, and then stop reading it.

import { setTimeout as sleep } from "node:timers/promises";
import { figure, MB, noFailures, showProgress, table, under } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { withTestbed } from "../harness/testbed.js";
import { tenThousandRecords } from "../stand-in/catalog.js";
import { callerOf, fetchWhole, KEY_SETTINGS, LATENCY_MS, openAll, timed } from "./callers.js";

const RECORD_BYTES = 4096;
const [EXPORTS, READERS, DOWNLOADS] = sized([40, 150, 30], [2, 3, 2]);
/** More than the sockets' buffers take, so that a download which is not read stays open. */
const FILE_BYTES = sized(64, 1) * MB;
/** Long enough for the gateway to fill every buffer that it is going to. */
const PAUSE_MS = sized(5000, 50);
const GIVE_UP_MS = 20_000;

/** Opens the URLs, lets them stand, and then runs `meanwhile`. */
async function pause(name, gateway, urls, meanwhile) {
  showProgress(name);
  const readers = openAll(urls);
  try {
    const statuses = await readers.statuses;
    await sleep(PAUSE_MS);
    const [served, toldToRetry] = [200, 429].map((status) => statuses.filter((given) => given === status).length);
    const otherMs = await meanwhile?.();
    const peakMb = (await gateway.usage()).peakRss / MB;
    return { name, served, toldToRetry, failed: urls.length - served - toldToRetry, otherMs, peakMb };
  } finally {
    readers.leave();
  }
}

async function pausedExports({ startGateway }) {
  const gateway = await startGateway({ env: KEY_SETTINGS, nodeFlags: ["--max-old-space-size=256"] });
  const query = `{ dataSet(id: ${tenThousandRecords.id}) { exportUrl(format: JSON_LINES) } }`;
  const { exportUrl } = (await callerOf(gateway, "greedy").query({ query })).dataSet;
  return pause(`${EXPORTS} exports of 4 KB records, on a heap of 256 MB`, gateway, Array(EXPORTS).fill(exportUrl));
}

async function pausedPreviewsAndDownloads({ startGateway }) {
  const gateway = await startGateway({ env: KEY_SETTINGS });
  const [greedy, modest] = ["greedy", "modest"].map((name) => callerOf(gateway, name));
  const [preview] = await greedy.previewUrls(1, "brochure");
  const previews = await pause(`${READERS} readers of a 5 MB preview`, gateway, Array(READERS).fill(preview));

  const file = await greedy.upload(Buffer.alloc(FILE_BYTES));
  const signal = () => AbortSignal.timeout(GIVE_UP_MS);
  const transfer = async () => fetchWhole(await modest.upload("a", signal()), { signal: signal() });
  const downloads = await pause(`${DOWNLOADS} downloads`, gateway, Array(DOWNLOADS).fill(file), () =>
    timed(transfer).catch(() => NaN),
  );
  return [previews, downloads];
}

export const pausedReaders = {
  title: `Readers who pause, ${LATENCY_MS} ms a call`,
  gatewayOnly: true,
  async run(options) {
    const conditions = { ...options, latencyMs: LATENCY_MS };
    const [previews, downloads] = await withTestbed(conditions, pausedPreviewsAndDownloads);
    // If the process dies, the scenario fails.
    const exported = await withTestbed({ ...conditions, valueLength: RECORD_BYTES }, pausedExports);
    return {
      table: table([exported, previews, downloads], {
        Paused: ({ name }) => name,
        Served: ({ served }) => figure(served),
        "Told to retry": ({ toldToRetry }) => figure(toldToRetry),
        "Another caller's upload and download, ms": ({ otherMs }) => figure(otherMs),
        "Peak MB": ({ peakMb }) => figure(peakMb),
      }),
      verdicts: [
        noFailures("exports neither served nor told to retry", exported.served > 0 ? exported.failed : EXPORTS),
        noFailures("previews and downloads not served", READERS + DOWNLOADS - previews.served - downloads.served),
        under("memory with the readers of a preview", previews.peakMb, 300, " MB"),
        under("another caller's upload and download", downloads.otherMs, 1000, " ms"),
      ],
    };
  },
};
