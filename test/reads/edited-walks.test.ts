import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Reads } from "../../src/reads/reads.js";
import { list as pageOf } from "../../src/reads/lists/list.js";
import { Snapshots } from "../../src/reads/lists/snapshots.js";
import { Task } from "../../src/shared/task.js";
import { startGateway } from "../support/harness.js";
import { ids, range, setUpGraph } from "../graph/graph.js";

const replica = () => new Reads({ snapshots: new Snapshots(), maxPageSize: 1000 }, { key: "all" }, new Task());
const windowFor = (forward, size, cursor) =>
  forward ? { first: size, after: cursor } : { last: size, before: cursor };
const onward = (forward, info) =>
  forward ? info.hasNextPage && info.endCursor : info.hasPreviousPage && info.startCursor;

const small = (max) => fc.noBias(fc.nat(max));
/** Edits cluster around the page that was just read, where they can do harm. Few keys make many ties. */
const edit = fc.record({
  reach: fc.oneof(
    small(12).map((n) => n - 6),
    small(400),
  ),
  change: fc.constantFrom("move", "move", "leave", "add"),
  key: small(30),
});
const walks = fc.record({
  keys: fc.oneof(
    fc.array(small(30), { minLength: 2, maxLength: 40, size: "max" }),
    fc.array(small(30), { minLength: 260, maxLength: 300 }),
  ),
  forward: fc.boolean(),
  size: fc.integer({ min: 1, max: 7 }),
  /** The gateway is not told of edits by other clients. */
  told: fc.boolean(),
  between: fc.array(
    fc.record({ wholePage: fc.option(small(30)), edits: fc.array(edit, { maxLength: 8 }), forget: fc.boolean() }),
    { maxLength: 12, size: "max" },
  ),
});

/** Gives the ids in the order seen, those that were never touched in their right order, and those that never left. */
function walk({ keys, forward, size, told, between }, { forgetful, sorted = true }) {
  const rows = new Map(keys.map((key, index) => [String(index + 1), key]));
  const order = ([a, x], [b, y]) => (sorted ? x - y : 0) || ((a * 37) % 101) - ((b * 37) % 101) || a - b;
  const load = () => [...rows].sort(order).map(([id, key]) => (sorted ? { id, sortKey: `k${key}` } : { id }));
  const inOrder = (entries) => (forward ? entries : entries.toReversed()).map(({ id }) => id);
  const [original, touched, seen] = [inOrder(load()), new Set(), []];
  const source = { key: "list", load, sorted, costsCall: true };
  let [reads, nextId] = [replica(), 1000];
  for (let step = 0, cursor; cursor !== false; step++) {
    expect(step).toBeLessThan(5000);
    const page = pageOf(reads, { source, nodes: (found) => found }, windowFor(forward, size, cursor));
    seen.push(...inOrder(page.nodes));
    cursor = page.nodes.length > 0 && onward(forward, page.pageInfo);
    if (!between[step]) continue;
    const { wholePage, edits, forget } = between[step];
    const now = inOrder(load());
    const move = (id, key) => rows.has(id) && rows.set(id, key) && touched.add(id);
    if (wholePage !== null) for (const { id } of page.nodes) move(id, wholePage);
    for (const { reach, change, key } of edits) {
      const id = now.at((now.indexOf(seen.at(-1)) + reach) % now.length);
      if (change === "add") rows.set(String(nextId++), key);
      else if (change === "move") move(id, key);
      else if (rows.delete(id)) touched.add(id);
    }
    if (told) reads.upstream.snapshots.noteEdit();
    if (forgetful && forget) reads = replica();
  }
  return { seen, untouched: original.filter((id) => !touched.has(id)), stayed: original.filter((id) => rows.has(id)) };
}

it("gives each entry once, however entries move, leave and come", () => {
  const holds = fc.property(walks, (history) => {
    const { seen, untouched, stayed } = walk(history, { forgetful: false });
    expect(seen.filter((id) => untouched.includes(id))).toEqual(untouched);
    expect(seen.filter((id) => stayed.includes(id)).sort()).toEqual(stayed.sort());
  });
  fc.assert(holds, { seed: 41, numRuns: 150 });
});

it.each([true, false])("skips no untouched entry on a replica that knows only the cursor (sorted: %s)", (sorted) => {
  const holds = fc.property(walks, (history) => {
    const { seen, untouched } = walk(history, { forgetful: true, sorted });
    expect([...new Set(seen)].filter((id) => untouched.includes(id))).toEqual(untouched);
  });
  fc.assert(holds, { seed: 42, numRuns: 150 });
});

it("serves a whole walk from one scan, however few entries it found", () => {
  const reads = replica();
  let scans = 0;
  const source = { key: "list", load: () => (scans++, ["1", "2", "3"]), costsCall: true, scanned: () => true };
  const seen = [];
  for (let cursor; cursor !== false;) {
    const page = pageOf(reads, { source, nodes: (found) => found }, { first: 1, after: cursor });
    seen.push(...page.nodes);
    cursor = onward(true, page.pageInfo);
  }
  expect({ seen, scans }).toEqual({ seen: ["1", "2", "3"], scans: 1 });
});

it("walks records, searches, groups and matches by name while each page is renamed", async () => {
  const graph = await setUpGraph();
  const other = await startGateway(graph.sandbox.url);
  const names = range(12).map((n) => `N${String((n * 5) % 12).padStart(2, "0")}`);
  const record = '... on DataRecord { id name: value(name: "Name") }';
  const page = (nodes) => `{ nodes { ${nodes} } pageInfo { hasNextPage hasPreviousPage startCursor endCursor } }`;
  const window = "first: $first, after: $after, last: $last, before: $before";
  const byName = 'orderBy: { field: "Name" }';
  const lists = {
    records: (id) => `dataSet(id: ${id}) { page: records(${byName}, ${window}) ${page(record)} }`,
    search: (_, where) => `page: dataRecords(${where}, ${byName}, ${window}) ${page(record)}`,
    groups: (_, where) =>
      `page: entityGroups(entity: DATA_RECORD, ${where}, groupBy: { field: "Name" }, ${window}) ${page(`matches { nodes { entity { ${record} } } }`)}`,
    matches: (_, where) =>
      `entityGroups(entity: DATA_RECORD, ${where}, groupBy: { field: "Batch" }, ${byName}) { nodes { page: matches(${window}) ${page(`entity { ${record} }`)} } }`,
  };
  const find = (value, key) =>
    value?.[key] !== undefined
      ? [value]
      : typeof value === "object"
        ? Object.values(value).flatMap((part) => find(part, key))
        : [];

  for (const [kind, list] of Object.entries(lists)) {
    for (const [forward, prefix, gateways] of [
      [true, "Zz", [graph]],
      [false, "Aa", [graph, other]],
    ]) {
      const batch = kind + prefix;
      const id = await graph.map(JSON.stringify(names.map((Name) => ({ Name, Batch: batch }))));
      const query = `query ($first: Int, $after: String, $last: Int, $before: String) { ${list(id, `where: { field: { name: "Batch", eq: "${batch}" } }`)} }`;
      const seen = [];
      for (let step = 0, cursor; cursor !== false; step++) {
        const [{ page: found }] = find(
          await gateways[step % gateways.length].data(query, windowFor(forward, 3, cursor)),
          "page",
        );
        const records = find(found, "name");
        seen.push(...(forward ? records : records.toReversed()).map(({ name }) => name));
        cursor = onward(forward, found.pageInfo);
        const updates = records
          .filter(({ name }) => name.startsWith("N"))
          .map((entry) => ({ id: entry.id, values: { Name: prefix + entry.name } }));
        await graph.data("mutation ($updates: [DataRecordUpdate!]!) { updateDataRecords(updates: $updates) { id } }", {
          updates,
        });
      }
      // Only a replica that does not know the walk may show a renamed record again.
      const once = gateways.length === 1 ? seen : seen.filter((name) => name.startsWith("N"));
      expect(once, batch).toEqual(forward ? names.toSorted() : names.toSorted().reverse());
    }
  }
});

async function namedRecords(names) {
  const graph = await setUpGraph();
  const id = await graph.map(JSON.stringify(names.map((Name) => ({ Name }))));
  const { dataSet } = await graph.data(`{ dataSet(id: ${id}) { records { nodes { id } } } }`);
  const recordIds = ids(dataSet.records);
  const rename = (index, Name) =>
    graph.data(
      `mutation { updateDataRecords(updates: [{ id: ${recordIds[index]}, values: { Name: "${Name}" } }]) { id } }`,
    );
  const groups = async (window) => {
    const { entityGroups } = await graph.data(`{
      entityGroups(entity: DATA_RECORD, where: { idIn: ${JSON.stringify(recordIds)} }, groupBy: { field: "Name" }, ${window}) {
        nodes { matches { nodes { entity { ... on DataRecord { value(name: "Name") } } } } } pageInfo { endCursor } } }`);
    const names = entityGroups.nodes.map(({ matches }) => matches.nodes[0].entity.value);
    return { names, cursor: entityGroups.pageInfo.endCursor };
  };
  return { graph, id, recordIds, rename, groups };
}

it("skips no group that a record from an earlier page has joined", async () => {
  const { rename, groups } = await namedRecords(["A", "B", "C", "D"]);
  const { cursor } = await groups("first: 1");
  await rename(0, "C");
  expect((await groups(`after: "${cursor}"`)).names).toEqual(["B", "C", "D"]);
});

it("follows the cursors of release 0.1, also after their record was renamed", async () => {
  const { graph, id, recordIds, rename, groups } = await namedRecords(["A", "B", "C", "D"]);
  const atSecond = (listKey) => {
    const tag = createHash("sha256").update(listKey).digest("base64url").slice(0, 6);
    return Buffer.from(JSON.stringify([tag, recordIds[1], 1, recordIds[0], recordIds[2]])).toString("base64url");
  };
  const byName = '[{"subject":"field","name":"Name","descending":false,"numeric":false}]';
  const rule = `{"kind":"id","ids":${JSON.stringify(recordIds)},"negate":false}`;
  const inGroups = atSecond(`{"type":"DataRecord","rule":${rule},"sort":[],"group":${byName}}`);
  const inOrder = atSecond(`children:DataSet:${id}:{"type":"DataRecord","sort":${byName}}`);
  const records = async (args) =>
    ids((await graph.data(`{ dataSet(id: ${id}) { records(${args}) { nodes { id } } } }`)).dataSet.records);

  expect((await groups(`after: "${inGroups}"`)).names).toEqual(["C", "D"]);
  expect(await records(`after: "${atSecond(`children:DataSet:${id}`)}"`)).toEqual(recordIds.slice(2));
  await rename(1, "Zz");
  expect(await records(`orderBy: { field: "Name" }, first: 2, after: "${inOrder}"`)).toEqual(recordIds.slice(2));
  await rename(1, "0");
  expect(await records(`orderBy: { field: "Name" }, last: 1, before: "${inOrder}"`)).toEqual([recordIds[0]]);
});
