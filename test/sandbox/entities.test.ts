import fc from "fast-check";
import { expect, it } from "vitest";
import { pairs, startSandbox } from "./harness.js";

async function startWithInvoice(options = {}) {
  const api = await startSandbox(options);
  const [, dataSet] = await api.ids("datasets");
  const records = await api.ids(`datasets/${dataSet}`);
  return { ...api, dataSet, records, record: records[0] };
}

it("gives a record in the three formats", async () => {
  const { read, dataSet, record } = await startWithInvoice();
  const path = `/entity/datarecords/${record}/values`;
  expect(await read(path)).not.toHaveProperty("records");

  const plain = await read(`${path}?recursive=true`);
  expect(plain).toMatchObject({ id: record, table: "record", datasetid: dataSet });
  expect(plain.fields).toContainEqual({ name: "Issued", value: "2024-05-02T09:30:00Z" });
  expect(plain.records[0]).toMatchObject({ table: "lines", parentrecordid: record });

  const explicit = await read(`${path}?recursive=true&explicitTypes=true`);
  expect(explicit.schema.tables.lines.columns).toMatchObject({ Quantity: "INTEGER", ExtraData: "STRING" });
  expect(explicit.fields).toMatchObject({ Issued: Date.UTC(2024, 4, 2, 9, 30), Total: "84.50", Paid: true });
  expect(explicit.tables.lines[0].fields).toEqual({
    Item: "Tide tables",
    Quantity: 3,
    Weight: 0.4,
    Price: "12.50",
    ExtraData: "",
  });

  const simplified = await read(`${path}?recursive=true&outputFormat=simplified`);
  expect(simplified).toMatchObject({
    __recordid: record,
    Issued: "2024-05-02T09:30:00Z",
    lines: [{ Quantity: 3 }, {}, {}],
  });
});

it("on 2019.1 ignores outputFormat, and drops zero seconds", async () => {
  const { read, record } = await startWithInvoice({ version: "2019.1" });
  const { fields } = await read(`/entity/datarecords/${record}/values?outputFormat=simplified`);
  expect(fields).toContainEqual({ name: "Issued", value: "2024-05-02T09:30Z" });
});

it("keeps awkward values exact, from a file and from inline data", async () => {
  const { ids, map, run, send, succeed, upload } = await startSandbox();
  const columns = '{"Big":"INTEGER","Sum":"CURRENCY","Born":"DATETIME"}';
  const fields = '"fields":{"__proto__":"007","Big":9007199254740993,"Sum":"922337203685477.5807","Born":-14182940000';
  const explicit = async (id) => (await succeed("GET", `/entity/datarecords/${id}/values?explicitTypes=true`)).text;

  const file = "__proto__,Big,Sum,Born\n007,9007199254740993,922337203685477.5807,1969-07-20T20:17:40Z\n";
  const dataSet = await map(file, await upload("DataMiningConfig", `{"columns":${columns}}`));
  expect(await explicit((await ids(`datasets/${dataSet.text}`))[0])).toContain(fields);

  const body = `{"data":{"schema":{"columns":${columns}},${fields}}}}`;
  const started = await send("POST", "/workflow/contentcreation/any-data.OL-template", body, {
    "content-type": "application/json",
  });
  const contentSet = await succeed("POST", `/workflow/contentcreation/getResult/${started.headers.get("operationId")}`);
  expect(await explicit((await ids(`contentsets/${contentSet.text}`))[0].record)).toContain(fields);
  expect((await run("jobcreation", `/default/${contentSet.text}`)).status).toBe(200);
});

it("reads back any text, integer and date that was written", async () => {
  const { read, succeed, record } = await startWithInvoice();
  const line = (await read(`/entity/datarecords/${record}/values?recursive=true`)).records[0].id;
  const integer = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
  const property = fc.asyncProperty(
    fc.string({ unit: "binary" }),
    integer,
    fc.date({ noInvalidDate: true }),
    async (text, count, date) => {
      await succeed("PUT", "/entity/datarecords", [
        { id: record, fields: pairs({ Customer: text, Issued: String(date.getTime()) }) },
        { id: line, fields: pairs({ Quantity: String(count) }) },
      ]);
      const reply = await succeed("GET", `/entity/datarecords/${record}/values?recursive=true&explicitTypes=true`);
      expect(reply.json().fields).toMatchObject({ Customer: text, Issued: date.getTime(), Total: "84.50" });
      expect(reply.text).toContain(`"Quantity":${count},`);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 40 });
});

it("answers a batch as requested, or sorted and distinct when optimized", async () => {
  const { read, succeed, records } = await startWithInvoice();
  const [a, b] = records;
  const idsOf = async (body) => (await succeed("POST", "/entity/datarecords/values", body)).json().map(({ id }) => id);
  expect(await idsOf({ recordids: [b, a, b] })).toEqual([b, a, b]);
  expect(await idsOf({ recordids: [b, a, b], optimized: true })).toEqual([a, b]);
  expect(await read(`/entity/datarecords/values?id=${b}&id=${a}`)).toMatchObject([{ id: b }, { id: a }]);
});

it("fails a whole batch for one removed record, and names it", async () => {
  const { sandbox, send, ids, dataSet, records } = await startWithInvoice();
  sandbox.removeRecord(records[2]);
  expect(await ids(`datasets/${dataSet}`)).toEqual(records);
  expect((await send("POST", "/entity/datarecords/values", { recordids: records })).json().error).toEqual({
    status: 400,
    message: "The specified Data Record passed into this method refers to a missing resource.",
    parameter: String(records[2]),
  });
});

it.each([
  ["notFound", [404, 404, 404]],
  ["serverError", [500, 500, 500]],
  ["emptyList", [200, 200, 404]],
])("answers unknown ids as %s", async (unknownIds, statuses) => {
  const { send } = await startSandbox({ unknownIds });
  const paths = ["datasets/9", "jobs/9/properties", "datarecords/9/values"];
  const replies = await Promise.all(paths.map((path) => send("GET", `/entity/${path}`)));
  expect(replies.map(({ status }) => status)).toEqual(statuses);
});

it("adds records and detail rows", async () => {
  const { ids, read, succeed, dataSet, record } = await startWithInvoice();
  await succeed("POST", "/entity/datarecords", [
    { datasetid: dataSet, records: [{ fields: pairs({ Invoice: "INV-7" }) }] },
    { recordid: record, table: "lines", records: [{ fields: pairs({ Item: "Glue" }) }] },
  ]);
  const added = await read(`/entity/datarecords/${(await ids(`datasets/${dataSet}`))[6]}/values?explicitTypes=true`);
  expect(added.fields).toMatchObject({ Invoice: "INV-7", Customer: "", Total: null });
  expect((await read(`/entity/datarecords/${record}/values?recursive=true`)).records).toHaveLength(4);
});

it.each([{ Nope: "1" }, { Total: "1.23456" }, { Paid: "maybe" }, { Total: 5 }])(
  "writes nothing if one update is %j",
  async (bad) => {
    const { read, send, records } = await startWithInvoice();
    const updates = [{ Customer: "Changed" }, bad].map((fields, index) => ({
      id: records[index],
      fields: pairs(fields),
    }));
    expect((await send("PUT", "/entity/datarecords", updates)).status).toBe(500);
    expect((await read(`/entity/datarecords/${records[0]}/values?explicitTypes=true`)).fields.Customer).toBe(
      "Harbour Books",
    );
  },
);

it("replaces properties for one entity, merges them for many, and keeps metadata apart", async () => {
  const { ids, read, send, succeed } = await startSandbox();
  const [id, other] = await ids(`jobsets/${(await ids("jobsets"))[0]}`);
  const path = `/entity/jobs/${id}/properties`;
  await succeed("PUT", path, { id, properties: pairs({ a: "1", b: "2" }) });
  expect((await succeed("PUT", path, { id, properties: pairs({ b: "007" }) })).text).toBe("true");
  await succeed("PUT", "/entity/jobs/properties", [{ id, properties: [{ name: "__proto__", value: "x" }] }]);
  expect(await read(path)).toEqual([...pairs({ b: "007" }), { name: "__proto__", value: "x" }]);
  expect(await read(`/entity/jobs/${id}/metadata`)).toEqual([]);
  expect((await send("PUT", path, { id: other, properties: [] })).status).toBe(500);
});

it.each([
  ["2019.1", 200, "false"],
  ["2024.2", 404, "missing resource"],
])("deletes a set with its members on %s, and only once", async (version, status, text) => {
  const { ids, send, dataSet, record } = await startWithInvoice({ version });
  expect((await send("POST", `/entity/datasets/${dataSet}/delete`)).text).toBe("true");
  expect(await ids("datasets")).not.toContain(dataSet);
  expect((await send("GET", `/entity/datarecords/${record}/values`)).status).toBe(404);
  expect(await send("POST", `/entity/datasets/${dataSet}/delete`)).toMatchObject({
    status,
    text: expect.stringContaining(text),
  });
});
