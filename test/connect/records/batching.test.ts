import { describe, expect, it, onTestFinished } from "vitest";
import { Entities } from "../../../src/connect/entities/entities.js";
import { Http } from "../../../src/connect/http/http.js";
import { Records } from "../../../src/connect/records/records.js";
import { memoryBudget } from "../../../src/shared/memory-budget.js";
import { Task } from "../../../src/shared/task.js";
import { codes, range, setUpGraph, UNKNOWN_ID_MODES, VALUES_ROUTE } from "../../graph/graph.js";
import { startConnect, VERSIONS } from "../../support/harness.js";

const page = (id, size = 100) => `{ dataSet(id: ${id}) { records(first: ${size}) { nodes { id value(name: "N") } } } }`;
const valuesIn = (data) => data.dataSet.records.nodes.map(({ value }) => value);

describe.each(UNKNOWN_ID_MODES)("where Connect answers %s", (unknownIds) => {
  const code = unknownIds === "serverError" ? "CONNECT_ERROR" : "NOT_FOUND";

  async function readWithout(missing, version = "2024.2") {
    const { numbered, memberIds, sandbox, measure } = await setUpGraph({ sandbox: { version, unknownIds } });
    const id = await numbered(100);
    const recordIds = await memberIds(`datasets/${id}`);
    for (const n of missing) sandbox.removeRecord(recordIds[n]);
    const { data, errors, calls } = await measure(page(id));
    expect(data.dataSet.records.nodes).toEqual(
      recordIds.map((recordId, n) => ({ id: recordId, value: missing.includes(n) ? null : String(n) })),
    );
    expect(codes(errors)).toEqual(missing.map(() => code));
    return calls.filter((route) => route === VALUES_ROUTE).length;
  }

  it.each(VERSIONS)("one missing record of 100 fails alone on %s", async (version) => {
    const namesTheId = unknownIds === "notFound" && version !== "2019.1";
    expect(await readWithout([37], version)).toBeLessThanOrEqual(unknownIds === "emptyList" ? 1 : namesTheId ? 2 : 15);
  });

  it("every record that is left resolves when many are missing", async () => {
    const missing = range(100).filter((n) => n < 9 || n % 5 < 3);
    expect(await readWithout(missing)).toBeLessThanOrEqual(200);
  });
});

it("gives up in few calls when every read fails", async () => {
  const { numbered, answer, measure } = await setUpGraph();
  const id = await numbered(100);
  answer(VALUES_ROUTE, "", 500);
  const { errors, calls } = await measure(page(id));
  expect(new Set(codes(errors))).toEqual(new Set(["CONNECT_ERROR"]));
  expect(calls.length).toBeLessThanOrEqual(26);
});

it("matches a reordered reply by id, and asks for a repeated id once", async () => {
  const { answer, data, connect } = await setUpGraph();
  const record = (id) => ({ id, schema: { columns: { N: "STRING" } }, fields: { N: `of ${id}` } });
  answer("GET /entity/jobs/{id}/contents", { identifiers: [9, 7, 9, 8].map((id, n) => ({ item: n + 1, record: id })) });
  answer(VALUES_ROUTE, [7, 8, 9].map(record));
  const { job } = await data('{ job(id: 1) { items { nodes { record { value(name: "N") } } } } }');
  expect(job.items.nodes.map((item) => item.record.value)).toEqual(["of 9", "of 7", "of 9", "of 8"]);
  expect(connect.callsTo(VALUES_ROUTE).map(({ body }) => body.recordids)).toEqual([[9, 7, 8]]);
});

it("puts 1,000 ids in a call at most", async () => {
  const { map, data, connect } = await setUpGraph({ maxPageSize: 2500 });
  const id = await map(["N", ...range(2500)].join("\n"));
  expect(valuesIn(await data(page(id, 2500)))).toEqual(range(2500).map(String));
  const sizes = connect.callsTo(VALUES_ROUTE).map(({ body }) => body.recordids.length);
  expect(sizes.sort()).toEqual([1000, 1000, 500]);
});

describe("reads of several requests", () => {
  async function setUpRecords() {
    const connect = await startConnect();
    const { url } = connect.sandbox;
    const http = new Http({ url, concurrency: 4, timeoutMs: 20_000, resultTimeoutMs: 20_000, streamTimeoutMs: 20_000 });
    onTestFinished(() => http.close());
    const list = (path) => http.get("list", `/entity/${path}`, (body) => body.identifiers.map(String), new Task());
    const recordIds = await list(`datasets/${(await list("datasets"))[0]}`);
    const records = new Records(http, new Entities(http), {});
    const nameOf = async (id, task = new Task()) => {
      const record = (await records.read([id], false, task)).get(id);
      return record instanceof Error ? record : record.fields[0].value;
    };
    const batches = () => connect.callsTo(VALUES_ROUTE).map(({ body }) => body.recordids.length);
    return { connect, records, recordIds, nameOf, batches };
  }

  it("share one call", async () => {
    const { recordIds, nameOf, batches } = await setUpRecords();
    const names = await Promise.all([0, 1, 0].map((n) => nameOf(recordIds[n])));
    expect(names).toEqual(["Ada Okafor", "Åsa Lindqvist", "Ada Okafor"]);
    expect(batches()).toEqual([2]);
  });

  it("go on when one caller leaves, or has used up its calls", async () => {
    const { connect, recordIds, nameOf, batches } = await setUpRecords();
    const leaver = new Task();
    connect.fault = () => leaver.stop(new Error("The caller left."));
    const names = await Promise.all([leaver, new Task(0), new Task()].map((task, n) => nameOf(recordIds[n], task)));
    expect(names[2]).toBe("Michał Wróbel");
    expect(batches()).toEqual([3]);
  });

  it("each count their part of the reply against the memory budget", async () => {
    const { records, recordIds, batches } = await setUpRecords();
    const before = memoryBudget.used;
    const [one, three] = [new Task(Infinity, "limited"), new Task(Infinity, "limited")];
    await Promise.all([
      records.read(recordIds.slice(0, 1), false, one),
      records.read(recordIds.slice(1, 4), false, three),
    ]);
    const { bytes } = one.meter;
    expect(bytes).toBeGreaterThan(100);
    expect([batches(), three.meter.bytes, memoryBudget.used - before]).toEqual([[4], 3 * bytes, 4 * bytes]);
    for (const task of [one, three]) task.end();
  });

  it("stop once every caller has left", async () => {
    const { connect, recordIds, nameOf } = await setUpRecords();
    const scopes = [new Task(), new Task()];
    const reason = new Error("The caller left.");
    connect.fault = () => (scopes.forEach((task) => task.stop(reason)), { stall: true });
    expect(await Promise.all(scopes.map((task, n) => nameOf(recordIds[n], task)))).toEqual([reason, reason]);
  });

  it("do not fail for another caller's unknown id", async () => {
    const { recordIds, nameOf } = await setUpRecords();
    const [unknown, known] = await Promise.all([nameOf("987654"), nameOf(recordIds[0])]);
    expect([unknown.code, known]).toEqual(["NOT_FOUND", "Ada Okafor"]);
  });

  it("never join a call that was sent before a write", async () => {
    const { connect, records, recordIds, nameOf, batches } = await setUpRecords();
    const [id] = recordIds;
    const early = new Task();
    connect.fault = () => ({ stall: true });
    const stalled = nameOf(id, early);
    await expect.poll(batches).toEqual([1]);
    connect.fault = undefined;
    await records.update([{ id, fields: [{ name: "Name", value: "Ada Lund" }] }], new Task());
    expect(await nameOf(id)).toBe("Ada Lund");
    early.stop(new Error("The caller left."));
    await stalled;
  });
});
