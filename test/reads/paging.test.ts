import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeCursor, encodeCursor, locate, tagOf } from "../../src/reads/lists/cursors.js";
import { ids, range, setUpGraph, VALUES_ROUTE } from "../graph/graph.js";

const RECORDS = `query ($id: ID!, $first: Int, $after: String, $last: Int, $before: String, $where: Filter, $orderBy: [Order!]) {
  dataSet(id: $id) { records(first: $first, after: $after, last: $last, before: $before, where: $where, orderBy: $orderBy) {
    totalCount nodes { id value(name: "N") } edges { cursor } pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
  } }
}`;

/** The field N of every record, page by page. `between` runs after each page. */
async function walk(data, variables, between = async () => undefined) {
  const seen = [];
  for (let cursor = {}; ; await between()) {
    const { nodes, pageInfo } = (await data(RECORDS, { ...variables, ...cursor })).dataSet.records;
    const values = nodes.map(({ value }) => Number(value));
    if (variables.last) seen.unshift(...values);
    else seen.push(...values);
    if (!(variables.last ? pageInfo.hasPreviousPage : pageInfo.hasNextPage)) return seen;
    cursor = variables.last ? { before: pageInfo.startCursor } : { after: pageInfo.endCursor };
  }
}

it("pages as Relay specifies, in both directions", async () => {
  const { numbered, data } = await setUpGraph();
  const id = await numbered(60);
  const page = async (variables) => (await data(RECORDS, { id, ...variables })).dataSet.records;
  const all = await page({ first: 60 });
  expect((await page({})).nodes).toHaveLength(50);
  expect(await page({ first: 0 })).toMatchObject({ totalCount: 60, nodes: [], pageInfo: { endCursor: null } });

  const maybe = (max) => fc.option(fc.nat(max), { nil: undefined });
  const windows = fc.record({ after: maybe(59), before: maybe(59), size: fc.nat(70), fromEnd: fc.boolean() });
  const holds = fc.asyncProperty(windows, async ({ after, before, size, fromEnd }) => {
    const between = ids(all).slice(after === undefined ? 0 : after + 1, before);
    const cursors = { after: all.edges[after]?.cursor, before: all.edges[before]?.cursor };
    const found = await page({ ...cursors, [fromEnd ? "last" : "first"]: size });
    expect(ids(found)).toEqual(fromEnd ? between.slice(Math.max(0, between.length - size)) : between.slice(0, size));
    if (found.nodes.length === 0) return;
    expect(found.pageInfo.hasPreviousPage).toBe(ids(found)[0] !== ids(all)[0]);
    expect(found.pageInfo.hasNextPage).toBe(ids(found).at(-1) !== ids(all).at(-1));
  });
  await fc.assert(holds, { seed: 11, numRuns: 40 });
});

it("walks a long list with 2 reads of it, and reads each record once", async () => {
  const { numbered, data, connect } = await setUpGraph();
  const id = await numbered(600);
  for (const direction of ["first", "last"]) {
    connect.forgetCalls();
    expect(await walk(data, { id, [direction]: 50 })).toEqual(range(600));
    expect(connect.callsTo("GET /entity/datasets/{id}")).toHaveLength(2);
    expect(connect.callsTo(VALUES_ROUTE).flatMap(({ body }) => body.recordids)).toHaveLength(600);
  }
});

it("walks a long filtered and sorted list with 2 searches and 2 reads of its parent", async () => {
  const { numbered, data, connect } = await setUpGraph();
  const id = await numbered(600);
  connect.forgetCalls();
  const search = {
    where: { field: { name: "N", ne: "0" } },
    orderBy: [{ field: "N", numeric: true, direction: "DESC" }],
  };
  expect(await walk(data, { id, first: 50, ...search })).toEqual(range(600).slice(1).reverse());
  expect(connect.callsTo("/find")).toHaveLength(2);
  expect(connect.callsTo("GET /entity/datasets/{id}")).toHaveLength(2);
});

it("sees what another client adds during a walk, and its own writes at once", async () => {
  const { numbered, data, rest } = await setUpGraph();
  const id = await numbered(300);
  let count = 300;
  const add = async () => {
    const fields = [{ name: "N", value: String(count++) }];
    await rest("POST", "/entity/datarecords", [{ datasetid: Number(id), records: [{ fields }] }]);
  };
  expect(await walk(data, { id, first: 70 }, add)).toEqual(range(count));

  const after = (await data(RECORDS, { id, first: 1 })).dataSet.records.pageInfo.endCursor;
  await data(`mutation { addDataRecords(dataSetId: ${id}, records: [{ N: "new" }]) { id } }`);
  expect((await data(RECORDS, { id, first: 1, after })).dataSet.records.totalCount).toBe(count + 1);
  await data(`mutation { deleteDataSet(id: ${id}) }`);
  expect(await data(RECORDS, { id, first: 1, after })).toEqual({ dataSet: null });
});

it("goes on from a cursor whose whole page has been deleted", async () => {
  const { numbered, data, memberIds } = await setUpGraph();
  await Promise.all(range(5).map(() => numbered(1)));
  const all = await memberIds("datasets");
  const deleted = [];
  for (let after, more = true; more;) {
    const query =
      "query ($after: String) { dataSets(first: 3, after: $after) { nodes { id } pageInfo { endCursor hasNextPage } } }";
    const { dataSets } = await data(query, { after });
    for (const id of ids(dataSets)) deleted.push((await data(`mutation { id: deleteDataSet(id: ${id}) }`)).id);
    ({ endCursor: after, hasNextPage: more } = dataSets.pageInfo);
  }
  expect(deleted).toEqual(all);
});

it("says what is wrong with a cursor or a page size", async () => {
  const { samples, data, error } = await setUpGraph();
  const { dataSet: id, invoices } = await samples();
  const { endCursor } = (await data(RECORDS, { id, first: 1 })).dataSet.records.pageInfo;
  for (const [variables, code, text] of [
    [{ after: "nonsense" }, "BAD_USER_INPUT", '"after" must be a cursor'],
    [{ before: "" }, "BAD_USER_INPUT", '"before" must be a cursor'],
    [{ after: btoa("[1,2]") }, "BAD_USER_INPUT", "must be a cursor"],
    [{ id: invoices, after: endCursor }, "BAD_USER_INPUT", "another list"],
    [{ after: endCursor, orderBy: [{ field: "Name" }] }, "BAD_USER_INPUT", "another list"],
    [{ first: -1 }, "BAD_USER_INPUT", "0 to 1000"],
    [{ last: 1001 }, "LIMIT_EXCEEDED", "1000 at most"],
  ]) {
    expect(await error(RECORDS, { id, ...variables })).toMatchObject({ code, message: expect.stringContaining(text) });
  }
});

/** Each entry was there all along, has been deleted since the cursor was made, or has been added. */
const histories = fc.record({
  entries: fc.uniqueArray(
    fc.record({ id: fc.bigInt(1n, 2n ** 63n - 1n), fate: fc.constantFrom("kept", "deleted", "added") }),
    { selector: ({ id }) => id, minLength: 1, maxLength: 20, size: "max" },
  ),
  pick: fc.nat(),
});

function checkCursor(entries, pick, shuffled) {
  const without = (absent) => entries.filter(({ fate }) => fate !== absent).map(({ id }) => String(id));
  const [then, now] = [without("added"), without("deleted")];
  fc.pre(then.length > 0);
  const position = pick % then.length;
  // Ids say nothing about a place in a list that is out of order, so there the entry or a neighbour has to be left.
  if (shuffled) fc.pre(then.slice(Math.max(0, position - 1), position + 2).some((id) => now.includes(id)));
  const cursor = decodeCursor(encodeCursor(tagOf("list"), then, position), "list", "after");
  const [before, after] = ["before", "after"].map((side) => locate(now, cursor, side, false));
  const kept = (list) => list.filter((id) => then.includes(id) && now.includes(id));
  expect(kept(now.slice(after))).toEqual(kept(then.slice(position + 1)));
  expect(kept(now.slice(0, before))).toEqual(kept(then.slice(0, position)));
}

it("neither skips nor repeats an entry, whatever is deleted or added", () => {
  const ascending = (entries) => entries.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  fc.assert(
    fc.property(histories, ({ entries, pick }) => checkCursor(ascending(entries), pick, false)),
    { seed: 12, numRuns: 500 },
  );
});

it("keeps its place in a list whose ids are out of order", () => {
  fc.assert(
    fc.property(histories, ({ entries, pick }) => checkCursor(entries, pick, true)),
    { seed: 13, numRuns: 500 },
  );
});
