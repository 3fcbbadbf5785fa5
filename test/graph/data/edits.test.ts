import { describe, expect, it } from "vitest";
import { VERSIONS } from "../../support/harness.js";
import { codes, range, setUpGraph, UNKNOWN_ID_MODES } from "../graph.js";

const PROPERTY_KINDS = {
  dataSet: "DATA_SET",
  dataRecord: "DATA_RECORD",
  contentSet: "CONTENT_SET",
  contentItem: "CONTENT_ITEM",
  jobSet: "JOB_SET",
  job: "JOB",
};
const METADATA_KINDS = {
  jobSet: "JOB_SET",
  job: "JOB",
  jobSegment: "JOB_SEGMENT",
  documentSet: "DOCUMENT_SET",
  document: "DOCUMENT",
};
const STORES = [
  ["setProperties", "properties", PROPERTY_KINDS],
  ["setMetadata", "metadata", METADATA_KINDS],
];
const UPDATE =
  'mutation ($updates: [DataRecordUpdate!]!) { updateDataRecords(updates: $updates) { value(name: "N") } }';

const pairs = (values) => Object.entries(values).map(([name, value]) => ({ name, value }));
const writing = (entity, mutation = "setProperties", store = "properties") =>
  `mutation ($updates: [PropertyUpdate!]!, $mode: WriteMode! = MERGE) {
    written: ${mutation}(entity: ${entity}, updates: $updates, mode: $mode) { all: ${store} { name value } }
  }`;
const updating = (values, ...ids) => ({ updates: ids.map((id) => ({ id, properties: pairs(values) })) });

describe.each(VERSIONS)("on %s", (version) => {
  it("merges, removes and replaces on every kind of entity", async () => {
    const { samples, data } = await setUpGraph({ sandbox: { version } });
    const known = await samples();
    for (const [mutation, store, kinds] of STORES) {
      for (const [field, entity] of Object.entries(kinds)) {
        const write = async (values, mode?) =>
          (await data(writing(entity, mutation, store), { ...updating(values, known[field]), mode })).written[0].all;
        expect(await write({ a: "007", b: "" }, "REPLACE")).toEqual(pairs({ a: "007", b: "" }));
        expect(await write({ ["__proto__"]: "ł", a: null })).toEqual(pairs({ b: "", ["__proto__"]: "ł" }));
        expect(await write({}, "REPLACE")).toEqual([]);
      }
    }
  });

  it("adds records and detail rows, and shows them in the same request", async () => {
    const { samples, memberIds, data } = await setUpGraph({ sandbox: { version } });
    const { invoices } = await samples();
    const [recordId] = await memberIds(`datasets/${invoices}`);
    const add = `addDataRecords(dataSetId: ${invoices}, records: [{ Invoice: "INV-7", Total: "0.0425", Issued: "1969-07-20", Paid: null }])
      { records(last: 1) { totalCount nodes { values } } }`;
    const { first, second, addDetailRecords } = await data(`mutation {
      first: ${add} second: ${add}
      addDetailRecords(recordId: ${recordId}, table: "lines", records: [{ Item: "Ink", Quantity: 2 }])
        { table(name: "lines") { records(last: 1) { totalCount nodes { values } } } }
    }`);
    const values = { Invoice: "INV-7", Total: "0.0425", Issued: "1969-07-20T00:00:00.000Z", Paid: null };
    expect(first.records).toMatchObject({ totalCount: 7, nodes: [{ values }] });
    expect(second.records.totalCount).toBe(8);
    expect(addDetailRecords.table.records).toMatchObject({
      totalCount: 4,
      nodes: [{ values: { Item: "Ink", Quantity: 2 } }],
    });
  });
});

describe.each(UNKNOWN_ID_MODES)("where Connect answers %s", (unknownIds) => {
  const recordCode = unknownIds === "serverError" ? "CONNECT_ERROR" : "NOT_FOUND";

  it("writes the entities that exist, and says which those were", async () => {
    const { samples, ask } = await setUpGraph({ sandbox: { unknownIds } });
    const known = await samples();
    for (const [mutation, store, kinds] of STORES) {
      for (const [field, entity] of Object.entries(kinds)) {
        const { data, errors } = await ask(
          writing(entity, mutation, store),
          updating({ a: "1" }, "987654", known[field]),
        );
        expect(data.written).toEqual([null, { all: expect.arrayContaining(pairs({ a: "1" })) }]);
        const code = field === "dataRecord" ? recordCode : "NOT_FOUND";
        expect(errors).toMatchObject([
          { path: ["written", 0], extensions: { code, id: "987654", changedIds: [known[field]] } },
        ]);
      }
    }
  });

  it("deletes a set once, and changes nothing that does not exist", async () => {
    const { samples, data, error } = await setUpGraph({ sandbox: { unknownIds } });
    const known = await samples();
    for (const [field, mutation] of Object.entries({
      jobSet: "deleteJobSet",
      contentSet: "deleteContentSet",
      dataSet: "deleteDataSet",
    })) {
      const deletion = `mutation { id: ${mutation}(id: ${known[field]}) }`;
      expect(await data(deletion)).toEqual({ id: known[field] });
      expect(await data(`{ found: ${field}(id: ${known[field]}) { id } }`)).toEqual({ found: null });
      expect((await error(deletion)).code).toBe("NOT_FOUND");
    }
    expect(
      (await error(`mutation { addDataRecords(dataSetId: ${known.dataSet}, records: [{ Name: "a" }]) { id } }`)).code,
    ).toBe("NOT_FOUND");
    expect(
      (await error('mutation { addDetailRecords(recordId: 987654, table: "lines", records: [{}]) { id } }')).code,
    ).toBe(recordCode);
  });
});

it("keeps every one of many merges into one entity at once", async () => {
  const { samples, data } = await setUpGraph();
  const { job } = await samples();
  await Promise.all(range(20).map((n) => data(writing("JOB"), updating({ [`p${n}`]: "x" }, job))));
  const { properties } = (await data(`{ job(id: ${job}) { properties { name } } }`)).job;
  expect(properties.map(({ name }) => name).sort()).toEqual(
    range(20)
      .map((n) => `p${n}`)
      .sort(),
  );
});

it("writes many records in one call, for values and for properties", async () => {
  const { numbered, memberIds, measure, connect } = await setUpGraph();
  const recordIds = await memberIds(`datasets/${await numbered(100)}`);
  const { data, calls } = await measure(UPDATE, { updates: recordIds.map((id) => ({ id, values: { N: `n${id}` } })) });
  expect(data.updateDataRecords).toEqual(recordIds.map((id) => ({ value: `n${id}` })));
  expect(calls).toHaveLength(3);

  await measure(writing("DATA_RECORD"), updating({ a: "1", b: "1" }, recordIds[0]));
  await measure(writing("DATA_RECORD"), updating({ b: "2" }, ...recordIds));
  const [write, ...others] = connect.callsTo("PUT");
  expect([write.route, others]).toEqual(["PUT /entity/datarecords/properties", []]);
});

it("tells from the records themselves what a failed bulk write changed", async () => {
  const { numbered, memberIds, ask, answer, connect, rest } = await setUpGraph();
  const [a, b, c] = await memberIds(`datasets/${await numbered(3)}`);
  const update = (N, ...ids) => ask(UPDATE, { updates: ids.map((id) => ({ id, values: { N } })) });

  // As if the server had stored the first record and then failed.
  await rest("PUT", "/entity/datarecords", [{ id: Number(a), fields: pairs({ N: "new" }) }]);
  answer("PUT /entity/datarecords", { error: { status: 500, message: "The write failed." } }, 500);
  const partial = await update("new", a, b, c, "987654");
  expect(partial.data.updateDataRecords).toEqual([{ value: "new" }, null, null, null]);
  expect(partial.errors.toSorted((x, y) => x.path[1] - y.path[1]).map(({ extensions }) => extensions)).toMatchObject([
    { code: "CONNECT_ERROR", id: b, changedIds: [a] },
    { code: "CONNECT_ERROR", id: c },
    { code: "NOT_FOUND", id: "987654" },
  ]);

  connect.forgetCalls();
  connect.fault = ({ method }) => (method === "PUT" ? { reset: "after" } : undefined);
  expect(await update("newer", a, b)).toEqual({
    data: { updateDataRecords: [{ value: "newer" }, { value: "newer" }] },
  });
  expect(connect.callsTo("PUT")).toHaveLength(1);
});

it("says so when a server whose single write merges keeps a removed name", async () => {
  const { samples, connect, data, ask } = await setUpGraph();
  const { jobSet } = await samples();
  const stored = new Map([["a", "1"]]);
  connect.fault = ({ method, route, body }) => {
    if (!route.endsWith("/properties")) return undefined;
    for (const { name, value } of body?.properties ?? []) stored.set(name, value);
    return { status: 200, body: method === "PUT" ? "true" : pairs(Object.fromEntries(stored)) };
  };
  expect((await data(writing("JOB_SET"), updating({ b: "2" }, jobSet))).written).toEqual([
    { all: pairs({ a: "1", b: "2" }) },
  ]);
  const { errors } = await ask(writing("JOB_SET"), updating({ a: null }, jobSet));
  expect(errors).toMatchObject([
    { message: expect.stringContaining('kept "a"'), extensions: { code: "CONNECT_ERROR" } },
  ]);
});

it("reports a refused deletion or write with a code, whatever the body", async () => {
  const { samples, answer, ask } = await setUpGraph();
  const { dataSet } = await samples();
  for (const [body, status] of [
    ["false", 200],
    ["", 500],
    ["<html><body>at java.lang.Thread</body></html>", 500],
  ]) {
    answer("delete", body, status);
    answer("PUT", body, status);
    for (const { errors } of [
      await ask(`mutation { deleteDataSet(id: ${dataSet}) }`),
      await ask('mutation { deleteFile(id: "letters.csv") }'),
      await ask(writing("DATA_SET"), updating({ a: "1" }, dataSet)),
    ]) {
      // A bare 500 may be a proxy's, given after the write went through.
      expect(codes(errors)).toEqual([status === 200 ? "CONNECT_ERROR" : "OUTCOME_UNKNOWN"]);
      expect(errors[0].message).toContain(status === 200 ? "gave no reason" : "check before repeating");
    }
  }
});

it("writes nothing when any part of the input is bad", async () => {
  const { samples, memberIds, error, connect } = await setUpGraph();
  const { invoices } = await samples();
  const [id, other] = await memberIds(`datasets/${invoices}`);
  for (const [mutation, text] of [
    [
      `addDataRecords(dataSetId: ${invoices}, records: [{ Invoice: "a" }, { Sum: null }])`,
      'records[1]: there is no field "Sum"',
    ],
    [`addDataRecords(dataSetId: ${invoices}, records: [{ lines: [{ Item: "a" }] }])`, "addDetailRecords"],
    [`addDetailRecords(recordId: ${id}, table: "rows", records: [{}])`, "Its tables are: lines"],
    [`addDetailRecords(recordId: ${id}, table: "lines", records: [{ Quantity: "many" }])`, "a whole number"],
    [
      `updateDataRecords(updates: [{ id: ${id}, values: { Paid: true } }, { id: ${other}, values: { Paid: 1 } }])`,
      "updates[1]",
    ],
    [
      `setProperties(entity: DATA_RECORD, updates: [{ id: ${id}, properties: [] }, { id: "x", properties: [] }])`,
      "whole number",
    ],
    [
      `setProperties(entity: DATA_RECORD, updates: [{ id: ${id}, properties: [{ name: "", value: "a" }] }])`,
      "empty name",
    ],
  ]) {
    expect(await error(`mutation { ${mutation} { id } }`)).toMatchObject({
      code: "BAD_USER_INPUT",
      message: expect.stringContaining(text),
    });
  }
  expect(connect.calls.filter(({ method, route }) => method === "PUT" || route === "POST /entity/datarecords")).toEqual(
    [],
  );
});
