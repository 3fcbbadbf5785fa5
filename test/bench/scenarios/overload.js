// Requests that are each within the limits, and together or alone are too much for a heap of 256 MB.

import { atMost, figure, MB, showProgress, table, under } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { withTestbed } from "../harness/testbed.js";
import { tenThousandRecords } from "../stand-in/catalog.js";
import { createGraphqlClient } from "../harness/graphql-client.js";
import { recordPage } from "./requests.js";

const VALUE_LENGTH = 700;
const REFUSALS = ["LIMIT_EXCEEDED", "RATE_LIMITED"];

const page = (size, inside) => `records(first: ${size}) { nodes { ${inside} } }`;
const ofLargeSet = (selection) => ({ query: `{ dataSet(id: ${tenThousandRecords.id}) { ${selection} } }` });
const aliases = Array.from({ length: 450 }, (_, n) => `a${n}: value(name: "Street")`).join(" ");

const LOADS = [
  {
    name: "450 aliases of a long value over 1,000 records",
    count: 1,
    isOversized: true,
    make: (scale) => ofLargeSet(page(1000 * scale, aliases)),
  },
  {
    name: "Eight such queries",
    count: 8,
    isOversized: true,
    make: (scale) => ofLargeSet(page(1000 * scale, aliases)),
  },
  {
    name: "Eight cycles of a million records",
    count: 8,
    isOversized: true,
    make: (scale) => ofLargeSet(page(1000 * scale, `dataSet { ${page(1000, "id values")} }`)),
  },
  {
    name: "Thirty bodies of 9 MB",
    count: 30,
    make: (scale) => ({ query: "{ __typename }", variables: { text: "x".repeat(9_000_000 * scale) } }),
  },
];

async function measure({ startGateway }, load, scale) {
  const gateway = await startGateway({ nodeFlags: ["--max-old-space-size=256"] });
  // With connections of its own, so that it never waits in the load's pool.
  const bystander = createGraphqlClient(gateway.url);
  await bystander.send(recordPage(1));
  const operation = load.make(scale);

  async function timed(client, request) {
    const sent = performance.now();
    const { body } = await client.post(request);
    const ms = performance.now() - sent;
    const code = body.includes('"errors"') ? JSON.parse(body).errors[0].extensions.code : undefined;
    if (code && !REFUSALS.includes(code)) throw new Error(`${load.name} got ${code}.`);
    return { ms, refused: code !== undefined };
  }

  const before = await gateway.usage();
  const small = [];
  let running = true;
  async function askBeside() {
    while (running) small.push(await timed(bystander, recordPage(1)));
  }
  const loading = Promise.all(Array.from({ length: load.count }, () => timed(gateway, operation)));
  const [large] = await Promise.all([loading.finally(() => (running = false)), askBeside()]).finally(bystander.close);
  const refusals = large.filter(({ refused }) => refused);
  const { peakRss, cpuSeconds } = await gateway.usage();
  return {
    load,
    scale,
    refused: refusals.length,
    refusalMs: Math.max(...refusals.map(({ ms }) => ms)),
    smallMs: Math.max(...small.map(({ ms }) => ms)),
    smallRefused: small.filter(({ refused }) => refused).length,
    cpuMs: 1000 * (cpuSeconds - before.cpuSeconds),
    peakMb: peakRss / MB,
  };
}

export const overload = {
  title: "Overload on a heap of 256 MB, 5 ms a call",
  gatewayOnly: true,
  async run(options) {
    const results = [];
    const conditions = { ...options, latencyMs: 5, valueLength: VALUE_LENGTH };
    for (const load of sized(LOADS, LOADS.slice(0, 1))) {
      for (const scale of sized([0.1, 1], [1])) {
        showProgress(`${load.name}, at ${scale} of its size`);
        results.push(await withTestbed(conditions, (testbed) => measure(testbed, load, scale)));
      }
    }
    const worst = (rows, pick) => Math.max(...rows.map(pick));
    const oversized = results.filter(({ load, scale }) => load.isOversized && scale === 1);
    return {
      table: table(
        results,
        {
          Load: ({ load }) => load.name,
          Size: ({ scale }) => (scale === 1 ? "full" : "a tenth"),
          Refused: ({ refused, load }) => `${refused} of ${load.count}`,
          "Slowest refusal, ms": ({ refusalMs }) => figure(refusalMs),
          "Slowest small query, ms": ({ smallMs }) => figure(smallMs),
          "CPU, ms": ({ cpuMs }) => figure(cpuMs),
          "Peak MB": ({ peakMb }) => figure(peakMb),
        },
        2,
      ),
      verdicts: [
        atMost(
          "oversized queries served",
          worst(oversized, ({ load, refused }) => load.count - refused),
          0,
          "",
        ),
        under(
          "their slowest refusal",
          worst(oversized, ({ refusalMs }) => refusalMs),
          1000,
          " ms",
        ),
        atMost(
          "small queries refused",
          worst(results, ({ smallRefused }) => smallRefused),
          0,
          "",
        ),
      ],
    };
  },
};
