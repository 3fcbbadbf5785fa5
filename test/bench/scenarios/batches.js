// What a print batch costs, from its creation to its delivery. The sandbox stands in for Connect, in this process.

import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { atMost, figure, MB, showProgress, table } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { withTestbed } from "../harness/testbed.js";

const VERSIONS = sized(["2019.1", "2024.2"], ["2019.1"]);
const LARGE = sized({ sets: 500, size: 200 }, { sets: 12, size: 5 });
const ONE_SET = sized({ sets: 1, size: 10_000 }, { sets: 1, size: 20 });
const DAY = sized({ sets: 20, size: 50 }, { sets: 2, size: 5 });
const EARLIER_DAYS = sized(365, 2);

const CREATE = `mutation Create($day: String!) {
  batch: createPrintBatch(options: { waitSeconds: 50 }, input: {
    source: { waiting: { contentSets: { property: { name: "day", eq: $day } } } }
    orderBy: [{ field: "Postcode" }], documentBy: [{ field: "Customer" }], jobBy: [{ field: "Region" }]
    outputPreset: "pdf.OL-outputpreset"
  }) { id status itemCount pageCount } }`;
const RELEASE = `mutation Release($id: ID!) {
  batch: releasePrintBatch(id: $id, options: { waitSeconds: 50 }) { status } }`;
const COUNTS =
  "query Counts($id: ID!) { printBatch(id: $id) { jobCreation { recordCount } outputCreation { recordCount } } }";

/** The sandbox would draw every page, so output is only pretended. */
function pretendOutput({ route }) {
  if (!route.includes("/outputcreation/")) return undefined;
  if (route.endsWith("{configId}")) return { status: 202, headers: { operationId: randomUUID() } };
  return { status: 200, body: route.includes("getProgress") ? "done" : "C:\\Connect\\output\\output.pdf" };
}

async function startConnect(version) {
  const { createSandbox } = await import("../../../dist/index.js");
  const counts = { calls: 0, polls: 0 };
  // How often a running operation is polled depends on the server's speed, and not on the batch.
  const onCall = ({ route }) => (counts.calls++, (counts.polls += Number(/get(Operations|Progress)/.test(route))));
  const sandbox = await createSandbox({ version, paceMs: 0, onCall, fault: pretendOutput });
  async function rest(method, path, body, type = "application/json") {
    const response = await fetch(`${sandbox.url}/rest/serverengine${path}`, {
      method,
      body,
      headers: { "content-type": type },
    });
    if (!response.ok) throw new Error(`${path} got ${response.status}: ${await response.text()}`);
    return response.headers.get("operationid") ?? response.text();
  }
  const run = async (service, path) =>
    rest("POST", `/workflow/${service}/getResult/${await rest("POST", `/workflow/${service}/${path}`)}`);
  const upload = (kind, text) => rest("POST", `/filestore/${kind}`, text, "application/octet-stream");
  const config = await upload("DataMiningConfig", JSON.stringify({ columns: { Postcode: "INTEGER" } }));

  let written = 0;
  /** Two letters for each customer, in an order that has nothing to do with their postcodes. */
  async function write(day, { sets, size }) {
    for (let set = 0; set < sets; set++) {
      const customers = Array.from({ length: size }, () => ((written++ >> 1) * 7919) % 1_000_003);
      const rows = customers.map((n) => `C${n},${n % 90_000},${n % 4}`);
      const file = await upload("DataFile", ["Customer,Postcode,Region", ...rows].join("\n"));
      const id = await run("contentcreation", `any-data.OL-template/${await run("datamining", `${config}/${file}`)}`);
      const properties = [{ name: "day", value: day }];
      await rest("PUT", `/entity/contentsets/${id}/properties`, JSON.stringify({ id: Number(id), properties }));
    }
  }
  return { ...sandbox, counts, write };
}

async function mail(gateway, connect, day, shape) {
  await connect.write(day, shape);
  const [before, start] = [{ ...connect.counts }, performance.now()];
  const { batch } = await gateway.query({ query: CREATE, variables: { day } });
  const { status } = (await gateway.query({ query: RELEASE, variables: { id: batch.id } })).batch;
  if (status !== "DELIVERED" || batch.itemCount !== shape.sets * shape.size || batch.pageCount !== batch.itemCount)
    throw new Error(`Expected a whole batch, got ${status} for ${JSON.stringify(batch)}`);
  const seconds = (performance.now() - start) / 1000;
  // Counting goes on after each operation's end, and belongs to the cost.
  while (
    (await gateway.query({ query: COUNTS, variables: { id: batch.id } })).printBatch.outputCreation.recordCount === null
  )
    await sleep(100);
  const [calls, polls] = ["calls", "polls"].map((name) => connect.counts[name] - before[name]);
  return { seconds, calls, polls, peakMb: (await gateway.usage()).peakRss / MB };
}

async function measure({ startGateway }, version) {
  const results = {};
  async function onNewServer(work) {
    const connect = await startConnect(version);
    const gateway = await startGateway({ env: { CONNECT_URL: connect.url } });
    try {
      await work(async (day, shape, name) => {
        if (name) showProgress(`${name}, on ${version}`);
        return { name, version, ...(await mail(gateway, connect, day, shape)) };
      });
    } finally {
      await gateway.stop();
      await connect.close();
    }
  }
  const nameOf = ({ sets, size }) => `${figure(sets * size)} items from ${sets === 1 ? "one set" : `${sets} sets`}`;
  await onNewServer(async (run) => (results.large = await run("today", LARGE, nameOf(LARGE))));
  await onNewServer(async (run) => {
    results.oneSet = await run("first", ONE_SET, nameOf(ONE_SET));
    // The gateway learns what it must of the server with the first batch of many sets.
    await run("second", DAY);
    results.early = await run("third", DAY, nameOf(DAY));
    for (let day = 0; day < EARLIER_DAYS; day++) await run(`day ${day}`, { sets: 1, size: 5 });
    results.late = await run("today", DAY, `The same after ${EARLIER_DAYS} more batches`);
  });
  return results;
}

export const batches = {
  title: "A print batch, from its creation to its delivery",
  gatewayOnly: true,
  async run(options) {
    const results = [];
    for (const version of VERSIONS) results.push(await withTestbed(options, (testbed) => measure(testbed, version)));
    const worst = (valueOf) => Math.max(...results.map(valueOf));
    const work = ({ calls, polls }) => calls - polls;
    return {
      table: table(
        results.flatMap(Object.values),
        {
          Batch: ({ name }) => name,
          Connect: ({ version }) => version,
          Calls: ({ calls }) => figure(calls),
          "Of them polls": ({ polls }) => figure(polls),
          Seconds: ({ seconds }) => figure(seconds, 1),
          "Peak MB": ({ peakMb }) => figure(peakMb),
        },
        2,
      ),
      verdicts: [
        atMost(
          "many sets, at worst",
          worst(({ large }) => large.calls),
          2500,
          " calls",
        ),
        atMost(
          "many sets, peak memory",
          worst(({ large }) => large.peakMb),
          300,
          " MB",
        ),
        atMost(
          "one set, at worst",
          worst(({ oneSet }) => oneSet.calls),
          100,
          " calls",
        ),
        atMost(
          "a day's batch after a year, less polls",
          worst(({ early, late }) => work(late) - work(early)),
          0,
          " more calls",
        ),
      ],
    };
  },
};
