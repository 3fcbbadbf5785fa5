/** Every way to filter, sort and sum, against a plain filter over all the records. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { setUpModels, typedJson } from "./support.js";

/** In ten-thousandths, so that the reference needs neither doubles nor the gateway's library. */
const exact = (text) => {
  const [whole, fraction = ""] = text.split(".");
  return BigInt(whole + fraction.padEnd(4, "0"));
};

const COLUMNS = {
  Name: { type: "STRING", key: String, values: ["10", "9", "ab", "abc", "b", "b%"] },
  Total: {
    type: "CURRENCY",
    key: exact,
    values: ["-12.50", "-0.0425", "0.00", "9.00", "100.0", "1040.00", "900719925474099.0001", "900719925474099.0002"],
    bounds: ["100", "9", "99.9999"],
  },
  Count: { type: "INTEGER", key: Number, values: [-11, -2, 0, 9, 10, 100], bounds: [1] },
  Rate: { type: "FLOAT", key: Number, values: [-0.5, 0.125, 2, 10.25], bounds: [3] },
  Due: {
    type: "DATETIME",
    key: Date.parse,
    values: ["1969-12-31T23:00:00Z", "2024-05-02T00:00:00Z", "2024-05-02T09:30:00Z", "2024-05-03T07:00:00Z"],
    bounds: ["2024-05-02", "2024-05-02T09:30:00.000Z", "2024-05-02T11:30:00+02:00", "2024-05-02T10:00:00+02:00"],
  },
  Paid: { type: "BOOLEAN", key: Number, values: [true, false] },
};
const NAMES = Object.keys(COLUMNS);
const TYPES = Object.fromEntries(NAMES.map((name) => [name, COLUMNS[name].type]));

const TESTS = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a !== null && a < b,
  lte: (a, b) => a !== null && a <= b,
  gt: (a, b) => a !== null && a > b,
  gte: (a, b) => a !== null && a >= b,
  in: (a, list) => list.includes(a),
  notIn: (a, list) => !list.includes(a),
  isNull: (a, wanted) => (a === null) === wanted,
  startsWith: (a, b) => a.startsWith(b),
  endsWith: (a, b) => a.endsWith(b),
  contains: (a, b) => a.includes(b),
};

const keyOf = (record, name) => (record[name] === null ? null : COLUMNS[name].key(record[name]));

function holds(filter, record) {
  if (filter.and) return filter.and.every((part) => holds(part, record));
  if (filter.or) return filter.or.some((part) => holds(part, record));
  const { name, test, operand } = filter;
  const { key } = COLUMNS[name];
  return TESTS[test](
    keyOf(record, name),
    Array.isArray(operand) ? operand.map(key) : test === "isNull" ? operand : key(operand),
  );
}

const inOrder = (order) => (a, b) => {
  for (const { name, direction } of order) {
    const [left, right] = [keyOf(a, name), keyOf(b, name)];
    if (left === right) continue;
    if (left === null || right === null) return left === null ? 1 : -1;
    return left < right === (direction === "ASC") ? -1 : 1;
  }
  return a.id - b.id;
};

function leaves() {
  const leaf = (name, tests, operand) =>
    fc.record({ name: fc.constant(name), test: fc.constantFrom(...tests), operand });
  return NAMES.flatMap((name) => {
    const operand = fc.constantFrom(...COLUMNS[name].values, ...(COLUMNS[name].bounds ?? []));
    if (name === "Paid") return leaf(name, ["eq"], operand);
    return [
      leaf(name, ["eq", "ne", "lt", "lte", "gt", "gte"], operand),
      leaf(name, ["in", "notIn"], fc.array(operand, { maxLength: 3 })),
      ...(name === "Name" ? [leaf(name, ["startsWith", "endsWith", "contains"], operand)] : []),
      leaf(name, ["isNull"], fc.boolean()),
    ];
  });
}

const filters = () =>
  fc.letrec((tie) => {
    const parts = fc.array(tie("filter"), { minLength: 1, maxLength: 3 });
    const groups = [fc.record({ and: parts }), fc.record({ or: parts })];
    return { filter: fc.oneof({ maxDepth: 2 }, fc.oneof(...leaves()), ...groups) };
  }).filter;

const orders = fc.uniqueArray(
  fc.record({ name: fc.constantFrom(...NAMES), direction: fc.constantFrom("ASC", "DESC") }),
  {
    maxLength: 2,
    selector: ({ name }) => name,
  },
);

const spell = (filter, leaf) =>
  filter.name
    ? leaf(filter)
    : Object.fromEntries(Object.entries(filter).map(([kind, parts]) => [kind, parts.map((part) => spell(part, leaf))]));

const TYPED = {
  variables: "$where: LoanFilter, $orderBy: [LoanOrder!]",
  list: "loanRecords",
  sum: "sum { total count rate }",
  leaf: ({ name, test, operand }) => ({ [name.toLowerCase()]: name === "Paid" ? operand : { [test]: operand } }),
  key: ({ name, direction }) => ({ [name.toLowerCase()]: direction }),
};
const untyped = (list, types) => ({
  variables: "$where: Filter!, $orderBy: [Order!]",
  list,
  leaf: ({ name, test, operand }) => ({
    field: {
      name,
      type: types[name],
      [test]: Array.isArray(operand) ? operand.map(String) : test === "isNull" ? operand : String(operand),
    },
  }),
  key: ({ name, direction }) => ({ field: name, direction, type: types[name] }),
});
const PATHS = [
  { ...TYPED, inSet: true },
  { ...TYPED, inSet: false },
  { ...untyped("records", {}), inSet: true },
  { ...untyped("dataRecords", TYPES), inSet: false },
];

it.each(["2019.1", "2024.2"])("gives what a plain filter gives, on Connect %s", async (version) => {
  const graph = await setUpModels({ "Loan.json": typedJson(TYPES) }, { sandbox: { version } });
  for (const id of [graph.letters, graph.invoices]) await graph.data(`mutation { deleteDataSet(id: ${id}) }`);
  const valuesOf = (name) => fc.constantFrom(...COLUMNS[name].values, ...(name === "Name" ? [] : [null]));
  const record = fc.record(Object.fromEntries(NAMES.map((name) => [name, valuesOf(name)])));
  const sets = [];
  for (const seed of [1, 2]) {
    const records = fc.sample(record, { seed, numRuns: 20 });
    const id = await graph.mapTyped(TYPES, records);
    const ids = await graph.memberIds(`datasets/${id}`);
    sets.push({ id, records: records.map((values, index) => ({ ...values, id: ids[index] })) });
  }

  let partial = 0;
  async function check(path, filter, order) {
    const list = `${path.list}(where: $where, orderBy: $orderBy, first: 15, after: $after) {
      totalCount nodes { id } pageInfo { hasNextPage endCursor } ${path.sum ?? ""}
    }`;
    const query = `query (${path.variables}, $after: String) {
      ${path.inSet ? `dataSet(id: ${sets[0].id}) { found: ${list} }` : `found: ${list}`}
    }`;
    const variables = { where: spell(filter, path.leaf), orderBy: order.map(path.key) };
    const all = (path.inSet ? [sets[0]] : sets).flatMap(({ records }) => records);
    const expected = all.filter((values) => holds(filter, values)).sort(inOrder(order));
    if (expected.length > 0 && expected.length < all.length) partial++;
    const add = (name, zero) => expected.reduce((sum, values) => sum + (keyOf(values, name) ?? zero), zero);

    const ids = [];
    for (let page; page?.pageInfo.hasNextPage !== false;) {
      const data = await graph.data(query, { ...variables, after: page?.pageInfo.endCursor });
      page = (data.dataSet ?? data).found;
      ids.push(...page.nodes.map(({ id }) => id));
      expect(page.totalCount).toBe(expected.length);
      if (!path.sum) continue;
      const sums = { total: add("Total", 0n), count: add("Count", 0), rate: add("Rate", 0) };
      expect({ ...page.sum, total: exact(page.sum.total) }).toEqual(sums);
    }
    expect(ids).toEqual(expected.map(({ id }) => id));
  }

  for (const [seed, path] of PATHS.entries()) {
    const property = fc.asyncProperty(filters(), orders, (filter, order) => check(path, filter, order));
    await fc.assert(property, { seed: seed + Number.parseInt(version), numRuns: 25 });
  }
  expect(partial).toBeGreaterThan(50);
});
