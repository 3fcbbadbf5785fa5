// A backlog of webhook events in each store: how fast it drains, and whether memory grows with it.

import { randomBytes, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { atMost, figure, MB, noFailures, showProgress, table } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { inEachStore } from "../harness/stores.js";
import { withTestbed } from "../harness/testbed.js";

const SIZES = sized([1000, 10_000, 50_000], [100]);
const GIVE_UP_MS = 300_000;
const dist = (path) => import(new URL(`../../../dist/${path}`, import.meta.url));

/** Ends operations as a gateway does, with the outbox stopped, so that every event is pending. */
async function fill({ REDIS_URL, GATEWAY_STATE_DIR, GATEWAY_STATE_NAME, GATEWAY_WEBHOOKS }, size) {
  const paths = ["server/state", "operations/outbox", "operations/timing", "webhooks/webhooks", "webhooks/settings"];
  const { openStore, Outbox, TIMING, Webhooks, webhookSettings } = Object.assign(
    {},
    ...(await Promise.all(paths.map((path) => dist(`${path}.js`)))),
  );
  const store = await openStore(REDIS_URL, GATEWAY_STATE_DIR, { own: GATEWAY_STATE_NAME, aliases: [] }, console);
  const outbox = new Outbox(store.outbox, store.cluster, TIMING, console);
  const webhooks = new Webhooks(webhookSettings.parse(GATEWAY_WEBHOOKS), outbox, store.operations, TIMING);
  const now = new Date().toISOString();
  function end(n) {
    const record = {
      ...{ format: 1, revision: 2, id: randomUUID(), kind: "ALL_IN_ONE", service: "ALL_IN_ONE", product: "paths" },
      ...{ status: "SUCCEEDED", progress: 100, startedAt: now, finishedAt: now, label: `Order ${n}` },
      result: { contentSetIds: [], files: [], paths: [] },
    };
    return store.operations.put(record, outbox.rowsFor(record));
  }
  for (let done = 0; done < size; done += 100) await Promise.all(Array.from({ length: 100 }, (_, n) => end(done + n)));
  await Promise.all([store.close(), webhooks.close()]);
}

/** It answers nothing until it is opened, so that the gateway can be measured before the backlog moves. */
async function startReceiver() {
  const ids = new Set();
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  const server = createServer(async (request, response) => {
    await Promise.all([opened, once(request.resume(), "end")]);
    ids.add(request.headers["webhook-id"]);
    response.writeHead(204).end();
    server.emit("heard");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    ids,
    open,
    async hear(count, signal) {
      while (ids.size < count && !signal.aborted) await once(server, "heard", { signal }).catch(() => undefined);
    },
    close: () => server.close().closeAllConnections(),
  };
}

async function measure({ startGateway }, directory, redisUrl, size) {
  const receiver = await startReceiver();
  try {
    const secret = `whsec_${randomBytes(32).toString("base64")}`;
    const env = {
      REDIS_URL: redisUrl,
      GATEWAY_STATE_DIR: directory,
      GATEWAY_STATE_NAME: `webhooks-${size}`,
      GATEWAY_WEBHOOKS: JSON.stringify({ orders: { url: receiver.url, secret } }),
    };
    await fill(env, size);
    const gateway = await startGateway({ env });
    const heapMb = async () => (await gateway.usage({ collectGarbage: true })).heapUsed / MB;
    const heaps = [await heapMb()];
    const [began, signal] = [performance.now(), AbortSignal.timeout(GIVE_UP_MS)];
    receiver.open();
    for (const share of [0.5, 1]) {
      await receiver.hear(size * share, signal);
      heaps.push(await heapMb());
    }
    const seconds = (performance.now() - began) / 1000;
    const peakMb = (await gateway.usage()).peakRss / MB;
    return { size, seconds, heaps, peakMb, missing: size - receiver.ids.size };
  } finally {
    receiver.close();
  }
}

function verdictsFor(results) {
  const [smallest] = results;
  return results.flatMap(({ store, size, heaps, missing }) => {
    const subject = (what) => `${what}, ${figure(size)} events in ${store}`;
    const growth = Math.max(...heaps) / Math.max(...smallest.heaps);
    return [
      noFailures(subject("not delivered"), missing),
      ...(size > smallest.size ? [atMost(subject(`heap against ${figure(smallest.size)}`), growth, 1.1, "x", 2)] : []),
    ];
  });
}

export const webhooks = {
  title: "A backlog of webhook events to one endpoint",
  gatewayOnly: true,
  async run(options) {
    const stores = await inEachStore(SIZES, ({ store, directory, redisUrl, size }) => {
      showProgress(`${figure(size)} events in ${store}`);
      return withTestbed(options, (testbed) => measure(testbed, directory, redisUrl, size));
    });
    return {
      table: table(stores.flat(), {
        Store: ({ store }) => store,
        Events: ({ size }) => figure(size),
        "Drained, s": ({ seconds }) => figure(seconds, 1),
        "Events a second": ({ size, seconds }) => figure(size / seconds),
        "Heap MB: before, halfway, after": ({ heaps }) => heaps.map((mb) => figure(mb, 1)).join(", "),
        "Peak MB": ({ peakMb }) => figure(peakMb),
      }),
      verdicts: stores.flatMap(verdictsFor),
    };
  },
};
