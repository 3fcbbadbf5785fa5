// A week of operations in each store: what it adds to start-up, to a page of the list, and to memory.

import { hash, randomUUID } from "node:crypto";
import { createGraphqlClient } from "../harness/graphql-client.js";
import { atMost, figure, MB, showProgress, table, under } from "../harness/report.js";
import { startServer } from "../harness/server-process.js";
import { sized } from "../harness/size.js";
import { median } from "../harness/statistics.js";
import { inEachStore } from "../harness/stores.js";
import { withTestbed } from "../harness/testbed.js";

const SIZES = sized([0, 10_000, 100_000], [1000]);
const PAGES_TIMED = sized(15, 2);
const DAY_MS = 24 * 60 * 60_000;
const FIRST_START = Date.now() - 6 * DAY_MS;
const dist = (path) => new URL(`../../../dist/${path}`, import.meta.url);

const LIST = `query List($status: [OperationStatus!], $kinds: [OperationKind!], $search: String, $from: DateTime, $tenant: String, $after: String) {
  operations(first: 50, status: $status, kinds: $kinds, search: $search, startedAfter: $from, tenant: $tenant, after: $after) {
    totalCount pageInfo { endCursor } nodes { id kind status label startedAt }
  }
}`;
const START = 'mutation Start { startDataMapping(input: { dataFile: "1", config: "2" }) { id } }';

/** Operation `n` of `size`, which together span six days. */
function operation(n, size) {
  const kind = n % 3 === 0 ? "DATA_MAPPING" : "ALL_IN_ONE";
  const startedAt = new Date(FIRST_START + Math.floor((n / size) * 6 * DAY_MS)).toISOString();
  const outcome =
    n % 50 === 0
      ? { status: "FAILED", error: { code: "CONNECT_ERROR", message: "No engine is free." } }
      : { status: "SUCCEEDED", result: { dataSetId: String(n), contentSetIds: [], files: [], paths: [] } };
  return {
    ...{ format: 1, revision: 3, id: randomUUID(), kind, service: kind, product: "dataSet", progress: 100 },
    ...{ startedAt, finishedAt: startedAt, label: `Beställning ${n}.`, ...outcome },
    ...{ tenant: `tenant-${n % 50}`, startedBy: `key:orders-${n % 50}` },
    inputs: [
      { kind: "DATA_FILE", name: `orders-${n}.csv` },
      { kind: "TEMPLATE", name: "invoice.OL-template" },
    ],
    claim: { key: hash("sha256", `key ${n}`), fingerprint: hash("sha256", `input ${n}`) },
  };
}

/** Each page, with the `totalCount` that it must give. */
const pagesFor = (size) => ({
  plain: [{}, size],
  filtered: [{ status: ["FAILED"], kinds: ["DATA_MAPPING"] }, Math.ceil(size / 150)],
  dated: [{ from: new Date(FIRST_START + 3 * DAY_MS - 1).toISOString() }, size / 2],
  tenant: [{ tenant: "tenant-7" }, size / 50],
  rare: [{ search: "BESTÄLLNING 471." }, Math.min(size, 1)],
  common: [{ search: "invoice" }, size],
});

async function fill(redisUrl, directory, name, size) {
  const { openStore } = await import(dist("server/state.js"));
  const store = await openStore(redisUrl, directory, { own: name, aliases: [] }, console);
  for (let done = 0; done < size; done += 1000)
    await Promise.all(Array.from({ length: 1000 }, (_, n) => store.operations.put(operation(done + n, size))));
  await store.close();
}

async function timed(work) {
  const began = performance.now();
  return [await work(), performance.now() - began];
}

async function timePages(client, size) {
  const list = async (variables) => (await client.query({ operationName: "List", query: LIST, variables })).operations;
  for (let round = 0; round < PAGES_TIMED; round++) await list({});
  const [, firstSearchMs] = await timed(() => list({ search: "none has this" }));
  const pageMs = {};
  for (const [name, [variables, expected]] of Object.entries(pagesFor(size))) {
    const times = [];
    for (let round = 0, after; round < PAGES_TIMED; round++) {
      const [{ totalCount, pageInfo }, ms] = await timed(() => list({ ...variables, after }));
      if (totalCount !== expected) throw new Error(`The ${name} list has ${totalCount} operations, not ${expected}.`);
      after = pageInfo.endCursor;
      times.push(ms);
    }
    pageMs[name] = median(times);
  }
  const crowd = [...Array.from({ length: 10 }, () => list({})), client.send({ operationName: "Start", query: START })];
  const refused = (await Promise.allSettled(crowd)).filter(({ status }) => status === "rejected").length;
  return { pageMs, firstSearchMs, refused };
}

async function measure({ gatewayFlags }, connectUrl, directory, redisUrl, size) {
  const name = `kept-${size}`;
  await fill(redisUrl, directory, name, size);
  const env = { CONNECT_URL: connectUrl, GATEWAY_STATE_DIR: directory, GATEWAY_STATE_NAME: name, REDIS_URL: redisUrl };
  const options = { name: "The gateway", script: dist("cli.js"), args: ["serve"], nodeFlags: gatewayFlags, env };
  const [gateway, startMs] = await timed(() => startServer({ ...options, readyPath: "/readyz" }));
  const client = createGraphqlClient(gateway.url);
  try {
    return { size, startMs, ...(await timePages(client, size)), peakMb: (await gateway.usage()).peakRss / MB };
  } finally {
    await client.close();
    await gateway.stop();
  }
}

function verdictsFor(results) {
  const [empty, full] = [results[0], results.at(-1)];
  const subject = (what) => `${what}, ${figure(full.size)} operations in ${full.store}`;
  return [
    atMost(subject("start against an empty one"), full.startMs / empty.startMs, 2, "x", 1),
    atMost(subject("the slowest kind of page"), Math.max(...Object.values(full.pageMs)), 20, " ms", 1),
    under(subject("peak memory"), full.peakMb, 200, " MB"),
    atMost(subject("refused of ten lists and a start at once"), full.refused, 0, ""),
  ];
}

export const keptOperations = {
  title: "10,000 and 100,000 kept operations, in pages of 50",
  gatewayOnly: true,
  async run(options) {
    const stores = await inEachStore(SIZES, ({ store, directory, redisUrl, size }) => {
      showProgress(`${figure(size)} operations in ${store}`);
      // A new stand-in each time, or the last start would show as an external operation.
      return withTestbed(options, ({ standIn }) => measure(options, standIn.url, directory, redisUrl, size));
    });
    const page = (name) => (row) => figure(row.pageMs[name], 1);
    return {
      table: table(stores.flat(), {
        Store: ({ store }) => store,
        Operations: ({ size }) => figure(size),
        "Start, ms": ({ startMs }) => figure(startMs),
        "Page, ms": page("plain"),
        "By status and kind": page("filtered"),
        "By date": page("dated"),
        "By tenant": page("tenant"),
        "Search, one match": page("rare"),
        "Search, all match": page("common"),
        "First search": ({ firstSearchMs }) => figure(firstSearchMs),
        "Peak MB": ({ peakMb }) => figure(peakMb),
      }),
      verdicts: stores.flatMap(verdictsFor),
    };
  },
};
