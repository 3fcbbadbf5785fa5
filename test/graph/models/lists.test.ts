import { describe, expect, it } from "vitest";
import { range, VALUES_ROUTE } from "../graph.js";
import { setUpModels, typedJson } from "./support.js";

const LOAN = { Ref: "STRING", Fee: "CURRENCY" };
const LOAN_FILE = { "Loan.json": typedJson(LOAN) };
const loans = (count) => range(count).map((n) => ({ Ref: `${n % 2 ? "odd" : "even"} ${n}`, Fee: `${n}.10` }));

it("compares and sorts a data set's untyped records by value", async () => {
  const { data, invoices } = await setUpModels();
  const totals = async (args) =>
    (
      await data(`{ dataSet(id: ${invoices}) { records(${args}) { nodes { value(name: "Total") } } } }`)
    ).dataSet.records.nodes.map(({ value }) => value);
  const where = (rule) => totals(`where: { field: { ${rule} } }`);
  expect(await where('name: "Total", gt: "100"')).toEqual(["126.00", "412.50", "1040.00"]);
  expect(await where('name: "Issued", eq: "2024-05-02T09:30:00.000Z"')).toEqual(["84.50"]);
  expect(await where('name: "Issued", lt: "2024-05-02T10:00:00+02:00"')).toEqual([]);
  expect(await where('name: "Issued", gte: "2024-05-21"')).toEqual(["1040.00", "9.00"]);
  const descending = ["1040.00", "412.50", "126.00", "84.50", "59.90", "9.00"];
  expect(await totals('orderBy: [{ field: "Total", direction: DESC }]')).toEqual(descending);
});

describe("a model's records", () => {
  it("have typed values and detail rows, and a sum over every page, also once the query is compiled", async () => {
    const { data } = await setUpModels();
    for (let run = 0; run < 4; run++) {
      const { invoiceRecords } = await data(`{
        invoiceRecords(where: { paid: false }, orderBy: [{ total: DESC }], first: 1) {
          totalCount sum { total }
          nodes { customer issued total paid lines { quantity weight price } record { value(name: "Invoice") } }
        }
      }`);
      const lines = [
        { quantity: 120, weight: 0.02, price: "0.80" },
        { quantity: 2, weight: 0.15, price: "15.00" },
      ];
      const values = { customer: "Café Élan", issued: "2024-05-06T14:00:00.000Z", total: "126.00", paid: false };
      expect(invoiceRecords).toEqual({
        totalCount: 3,
        sum: { total: "194.90" },
        nodes: [{ ...values, lines, record: { value: "INV-1002" } }],
      });
    }
  });

  it("are only those that fit", async () => {
    const { data, mapTyped, letters, memberIds } = await setUpModels(LOAN_FILE);
    const wider = await mapTyped(LOAN, [{ Ref: "a", Fee: "1.00", Note: "more" }]);
    const mistyped = await mapTyped({}, [{ Ref: "a", Fee: "2.00" }]);
    await mapTyped({}, [{ Ref: "a" }]);
    const [id] = await memberIds(`datasets/${wider}`);
    for (const args of [
      "first: 9",
      'where: { ref: { eq: "a" } }',
      "where: { fee: { gt: 0 } }",
      "orderBy: { ref: ASC }",
    ]) {
      const list = `loanRecords(${args}) { totalCount sum { fee } nodes { id } }`;
      const inSet = (set) => `set${set}: dataSet(id: ${set}) { ${list} }`;
      const loanRecords = { totalCount: 1, sum: { fee: "1.00" }, nodes: [{ id }] };
      expect(Object.values(await data(`{ ${list} ${[wider, mistyped, letters].map(inSet).join(" ")} }`))).toEqual([
        loanRecords,
        { loanRecords },
        { loanRecords: null },
        { loanRecords: null },
      ]);
    }
    expect((await data(`{ dataRecord(id: ${id}) { asLoan { fee } asLetter { id } } }`)).dataRecord).toEqual({
      asLoan: { fee: "1.00" },
      asLetter: null,
    });
  });

  it("cost 2 calls for a page of 100, with their detail rows", async () => {
    const files = { "Order_form.json": typedJson({ N: "STRING" }, { lines: { columns: { Line: "STRING" } } }) };
    const { numbered, measure } = await setUpModels(files);
    const id = await numbered(120);
    for (const page of [
      "orderFormRecords(first: 100) { nodes { n lines { line } record { values } } }",
      "records(first: 100) { nodes { asOrderForm { n lines { line } } } }",
    ]) {
      const { data, calls } = await measure(`{ dataSet(id: ${id}) { page: ${page} } }`);
      expect(calls).toEqual(["GET /entity/datasets/{id}", VALUES_ROUTE]);
      const last = data.dataSet.page.nodes[99];
      expect(last.asOrderForm ?? last).toMatchObject({ n: "99", lines: [{ line: "99a" }, { line: "99b" }] });
    }
  });

  it("leave out one that was cleaned up from a sum, and fail it alone in a page", async () => {
    const { ask, sandbox, invoices, memberIds } = await setUpModels();
    sandbox.removeRecord((await memberIds(`datasets/${invoices}`))[0]);
    const { data } = await ask(`{ dataSet(id: ${invoices}) { invoiceRecords { sum { total } nodes { total } } } }`);
    expect(data.dataSet.invoiceRecords.sum.total).toBe("1647.40");
    expect(data.dataSet.invoiceRecords.nodes.filter(Boolean)).toHaveLength(5);
  });

  it("refuse a filter or an order that means nothing", async () => {
    const { error } = await setUpModels();
    for (const [args, message] of [
      ["where: { total: {} }", /"total" has no test/],
      ["where: { or: [] }", /"or" is empty/],
      ['where: { total: { gt: "1,5" } }', /Decimal takes/],
      ['where: { issued: { gt: "2024-02-30" } }', /DateTime/],
      ["orderBy: { total: ASC, issued: ASC }", /exactly one/],
    ]) {
      expect((await error(`{ invoiceRecords(${args}) { totalCount } }`)).message).toMatch(message);
    }
  });
});

describe("a scan", () => {
  it("is not repeated for a cursor, to the last page", async () => {
    const { mapTyped, measure } = await setUpModels(LOAN_FILE, { maxScan: 1100 });
    const id = await mapTyped(LOAN, loans(1100));
    const typed = "loanRecords(where: { fee: { lt: 25 } }, orderBy: { fee: DESC }, first: 10, after: $after)";
    const untyped = 'records(where: { field: { name: "Fee", lt: "25" } }, first: 10, after: $after)';
    const page = "pageInfo { endCursor hasNextPage } nodes { id }";
    for (const [selection, sum] of [
      [`dataSet(id: ${id}) { page: ${typed} { sum { fee } ${page} } }`, { fee: "302.50" }],
      [`page: ${typed} { sum { fee } ${page} }`, { fee: "302.50" }],
      [`dataSet(id: ${id}) { page: ${untyped} { ${page} } }`, undefined],
    ]) {
      const sizes = [];
      for (let found; found?.pageInfo.hasNextPage !== false;) {
        const after = found?.pageInfo.endCursor;
        const { data, calls } = await measure(`query ($after: String) { ${selection} }`, { after });
        found = (data.dataSet ?? data).page;
        sizes.push(found.nodes.length);
        expect(found.sum).toEqual(sum);
        const reads = calls.filter((route) => route === VALUES_ROUTE).length;
        expect(reads > 1).toBe(after === undefined);
      }
      expect(sizes).toEqual([10, 10, 5]);
    }
  });

  it("past GATEWAY_MAX_SCAN is refused before it starts, unless Connect narrows it", async () => {
    const { mapTyped, measure, data } = await setUpModels(LOAN_FILE, { maxScan: 20 });
    const id = await mapTyped(LOAN, loans(30));
    for (const selection of [
      `dataSet(id: ${id}) { loanRecords(where: { fee: { gt: 1 } }) { totalCount } }`,
      `dataSet(id: ${id}) { loanRecords(first: 1) { sum { fee } } }`,
      `dataSet(id: ${id}) { records(orderBy: { field: "Fee" }) { totalCount } }`,
      "loanRecords(orderBy: { fee: ASC }) { totalCount }",
      'dataRecords(where: { field: { name: "Fee", type: CURRENCY, gt: "1" } }) { totalCount }',
    ]) {
      const { errors, calls } = await measure(`{ ${selection} }`);
      expect(errors).toMatchObject([
        { message: expect.stringContaining("Narrow it"), extensions: { limit: "GATEWAY_MAX_SCAN" } },
      ]);
      // One read shows the columns.
      expect(calls.filter((route) => route === VALUES_ROUTE).length).toBeLessThan(2);
    }
    const narrowed = '{ loanRecords(where: { ref: { startsWith: "odd" }, fee: { gt: 26 } }) { sum { fee } } }';
    expect((await data(narrowed)).loanRecords.sum.fee).toBe("56.20");
  });
});

it("holds a model's lists to the other limits", async () => {
  const { error } = await setUpModels({}, { maxPageSize: 5, maxFilterDepth: 1 });
  const limitOf = async (args) => (await error(`{ invoiceRecords(${args}) { totalCount } }`)).extensions.limit;
  expect(await limitOf("first: 6")).toBe("GATEWAY_MAX_PAGE_SIZE");
  expect(await limitOf("where: { and: [{ or: [{ paid: true }] }] }")).toBe("GATEWAY_MAX_FILTER_DEPTH");
});

it("lists a model's records from the catalog where there are too many sets to list", async () => {
  const { measure, error, mapTyped, memberIds, sandbox, data } = await setUpModels(LOAN_FILE, {
    maxCalls: 20,
    maxScan: 1,
  });
  const sets = [];
  for (let set = 0; set < 9; set++) sets.push(await mapTyped(LOAN, loans(2)));
  // The record that would show this set's columns is gone by the time it is asked for.
  await data("{ dataSets { nodes { recordCount } } }");
  sandbox.removeRecord((await memberIds(`datasets/${sets[0]}`))[1]);
  const list = (args = "first: 1") => measure(`{ loanRecords(${args}) { totalCount nodes { ref } } }`);
  expect((await list()).data.loanRecords.nodes).toEqual([{ ref: "even 0" }]);
  expect((await list('where: { ref: { eq: "odd 1" } }')).data.loanRecords.totalCount).toBe(8);
  const again = await list();
  expect(again.data.loanRecords.totalCount).toBe(18);
  expect(again.calls.length).toBeLessThan(5);

  await data(`mutation { addLoanRecords(dataSetId: ${sets[1]}, records: { ref: "new" }) { id } }`);
  expect((await list("last: 1")).data.loanRecords).toEqual({ totalCount: 19, nodes: [{ ref: "new" }] });
  await mapTyped(LOAN, loans(3));
  expect((await error("{ loanRecords { totalCount } }")).message).toMatch(/22 Loan records.*ask one data set/);
});

it("hides no record when Connect leaves out those that lack the sort key", async () => {
  const { data, answer, invoices, memberIds } = await setUpModels();
  const ids = await memberIds(`datasets/${invoices}`);
  answer("/entity/find", JSON.stringify([[{ identifier: Number(ids[5]), sortkey: "a" }]]));
  const { invoiceRecords } = await data("{ invoiceRecords(orderBy: { email: ASC }) { nodes { id } } }");
  expect(invoiceRecords.nodes.map(({ id }) => id)).toEqual([ids[5], ...ids.slice(0, 5)]);
});

it("counts typed detail rows towards GATEWAY_MAX_OBJECTS", async () => {
  const files = { "Form.json": typedJson({ N: "STRING" }, { lines: { columns: { Line: "STRING" } } }) };
  const { map, data, error } = await setUpModels(files, { maxObjects: 500 });
  const id = await map(JSON.stringify([{ N: "0", lines: range(600).map((n) => ({ Line: String(n) })) }]));
  const query = (selection) => `{ dataSet(id: ${id}) { formRecords { nodes { ${selection} } } } }`;
  expect((await data(query("n"))).dataSet.formRecords.nodes).toEqual([{ n: "0" }]);
  expect((await error(query("lines { line }"))).extensions.limit).toBe("GATEWAY_MAX_OBJECTS");
});

it("finds a model's records and rows for a federation router, in one call", async () => {
  const { data, measure, letters, memberIds } = await setUpModels({}, { federation: true });
  const [invoice] = (await data("{ invoiceRecords { nodes { id lines { id } } } }")).invoiceRecords.nodes;
  const [letter] = await memberIds(`datasets/${letters}`);
  const answer = await measure(
    `query ($keys: [_Any!]!) {
      _entities(representations: $keys) { ... on Invoice { total } ... on InvoiceLines { item } } _service { sdl }
    }`,
    {
      keys: [
        { __typename: "Invoice", id: invoice.id },
        { __typename: "InvoiceLines", id: invoice.lines[1].id },
        { __typename: "Invoice", id: letter },
      ],
    },
  );
  expect(answer.data._entities).toEqual([{ total: "84.50" }, { item: "Moss atlas" }, null]);
  expect(answer.calls).toEqual([VALUES_ROUTE]);
  expect(answer.data._service.sdl).toContain('type Invoice @key(fields: "id") {');
});
