// One gateway gives the same 100 records as a model's type and as `fields`, in alternating rounds.
// Then a fresh one filters, sorts and sums a long set by value.

import { deepStrictEqual } from "node:assert";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runLoad } from "../harness/load.js";
import { atLeast, atMost, figure, MB, noFailures, showProgress, table, under } from "../harness/report.js";
import { median, medianRatio, sum } from "../harness/statistics.js";
import { withTestbed } from "../harness/testbed.js";
import { hundredThousandRecords, tenThousandRecords } from "../stand-in/catalog.js";
import { COLUMNS, DETAIL_COLUMNS, DETAIL_TABLE } from "../stand-in/sample-values.js";
import { recordPage } from "./requests.js";

const MODEL = { schema: { columns: COLUMNS, tables: { [DETAIL_TABLE]: { columns: DETAIL_COLUMNS } } } };

const fieldOf = (name) => name[0].toLowerCase() + name.slice(1);
const selection = (columns) => ["id", ...Object.keys(columns).map(fieldOf)].join(" ");

const TYPED_PAGE = `query TypedPage($id: ID!, $n: Int) {
  dataSet(id: $id) {
    id invoiceRecords(first: $n) {
      totalCount nodes { ${selection(COLUMNS)} ${DETAIL_TABLE} { ${selection(DETAIL_COLUMNS)} } }
    }
  }
}`;

const SCAN = `query Scan($id: ID!, $after: String) {
  dataSet(id: $id) {
    invoiceRecords(where: { total: { gt: "100" } }, orderBy: { total: DESC }, first: 100, after: $after) {
      sum { total } pageInfo { endCursor } nodes { total }
    }
  }
}`;

const asTyped = ({ variables }) => ({ operationName: "TypedPage", query: TYPED_PAGE, variables });

const toTypedRecord = ({ id, fields, tables = [] }) => ({
  id,
  ...Object.fromEntries(fields.map(({ name, value }) => [fieldOf(name), value])),
  ...Object.fromEntries(tables.map(({ name, records }) => [name, records.nodes.map(toTypedRecord)])),
});

async function checkAnswers(gateway) {
  const request = recordPage(100);
  const [untyped, typed] = [await gateway.query(request), await gateway.query(asTyped(request))];
  deepStrictEqual(typed.dataSet.invoiceRecords.nodes, untyped.dataSet.records.nodes.map(toTypedRecord));
}

async function race({ standIn, startGateway }, models, { rounds, seconds }) {
  const gateway = await startGateway({ env: { GATEWAY_MODELS: models } });
  const forms = [
    { label: "As a model's type", next: () => asTyped(recordPage(100)), rates: [], calls: [], failures: [] },
    { label: "As `fields`", next: () => recordPage(100), rates: [], calls: [], failures: [] },
  ];
  for (const { next } of forms) await runLoad(seconds, () => gateway.send(next()));
  await checkAnswers(gateway);

  for (let round = 0; round < rounds; round++) {
    showProgress(`round ${round + 1} of ${rounds}`);
    for (const form of round % 2 ? forms.toReversed() : forms) {
      const load = await runLoad(seconds, () => gateway.send(form.next()));
      form.rates.push(load.latenciesMs.length / load.seconds);
      form.failures.push(load.failures.count);
      // Counted on a request by itself, because concurrent requests share calls.
      const before = await standIn.calls();
      await gateway.send(form.next());
      form.calls.push((await standIn.calls()) - before);
    }
  }
  return forms;
}

async function scan({ standIn, startGateway }, models, { id, recordIds }) {
  const gateway = await startGateway({ env: { GATEWAY_MODELS: models } });
  async function page(after) {
    const [start, before] = [performance.now(), await standIn.calls()];
    const { dataSet } = await gateway.query({ operationName: "Scan", query: SCAN, variables: { id, after } });
    const [ms, calls] = [performance.now() - start, (await standIn.calls()) - before];
    return { ms, calls, cursor: dataSet.invoiceRecords.pageInfo.endCursor };
  }
  const first = await page();
  const next = await page(first.cursor);
  return { size: recordIds.length, first, next, peakMb: (await gateway.usage()).peakRss / MB };
}

async function measure(testbed, options) {
  const models = await mkdtemp(join(tmpdir(), "connect-gateway-bench-"));
  try {
    await writeFile(join(models, "Invoice.json"), JSON.stringify(MODEL));
    const forms = await race(testbed, models, options);
    const scans = [];
    for (const set of [tenThousandRecords, hundredThousandRecords]) scans.push(await scan(testbed, models, set));
    return { forms, scans };
  } finally {
    await rm(models, { recursive: true });
  }
}

export const typed = {
  title: "Typed data",
  gatewayOnly: true,
  async run(options) {
    const { forms, scans } = await withTestbed(options, (testbed) => measure(testbed, options));
    const [asModel, asFields] = forms;
    const pageTable = table(forms, {
      "100 records with their detail rows": ({ label }) => label,
      "Requests/s": ({ rates }) => figure(median(rates)),
      "Range of rounds": ({ rates }) => `${figure(Math.min(...rates))}-${figure(Math.max(...rates))}`,
      "Calls/request": ({ calls }) => figure(Math.max(...calls)),
    });
    const scanTable = table(scans, {
      "Records filtered, sorted and summed": ({ size }) => figure(size),
      "First page, ms": ({ first }) => figure(first.ms),
      "First page, calls": ({ first }) => figure(first.calls),
      "Next page, ms": ({ next }) => figure(next.ms),
      "Next page, calls": ({ next }) => figure(next.calls),
      "Peak MB": ({ peakMb }) => figure(peakMb),
    });
    return {
      table: `${pageTable}\n\n${scanTable}`,
      verdicts: [
        atMost("calls for a typed page", Math.max(...asModel.calls), 2, ""),
        atLeast("rate against `fields`", medianRatio(asModel.rates, asFields.rates), 1, "x", 2),
        atMost("calls for the page after a scan", scans[1].next.calls, 2, ""),
        under("peak memory in a scan of 100,000", scans[1].peakMb, 250, " MB"),
        noFailures("failed requests", sum(forms.flatMap(({ failures }) => failures))),
      ],
    };
  },
};
