import { expect, it } from "vitest";
import { range, setUpGraph } from "../../graph/graph.js";

/** A data set with these values in the column V, and the values that a search of it finds. */
async function setUpColumn(values, type?) {
  const graph = await setUpGraph();
  const records = values.map((V, n) => ({ V, N: `n${n}` }));
  const id = await graph.map(JSON.stringify(records), type && { columns: { V: type } });
  const query = `query ($where: Filter, $orderBy: [Order!]) {
    dataSet(id: ${id}) { records(where: $where, orderBy: $orderBy) { nodes { value(name: "N") } } }
  }`;
  const find = async (variables) =>
    (await graph.data(query, variables)).dataSet.records.nodes.map(({ value }) => values[value.slice(1)]);
  return {
    find,
    where: (rule) => find({ where: { field: { name: "V", ...rule } } }),
    sorted: (order) => find({ orderBy: { field: "V", ...order } }),
    refusal: async (rule) => (await graph.error(query, { where: { field: { name: "V", ...rule } } })).message,
  };
}

it.each(["DATETIME", "STRING"])("takes a month or a year for all of it, in a %s column", async (stored) => {
  const dates = ["2023-12-31T23:59:59.999Z", "2024-02-29", "2024-03-01", "2024-03-31T23:59:59.999Z", "2024-04-01"];
  const values = [...dates, "2025-01-01", ""];
  const { where } = await setUpColumn(values, stored);
  for (const [rule, places] of [
    [{ eq: "2024-03" }, "23"],
    [{ ne: "2024-03" }, "01456"],
    [{ lt: "2024-03" }, "01"],
    [{ lte: "2024-03" }, "0123"],
    [{ gt: "2024-03" }, "45"],
    [{ gte: "2024-03" }, "2345"],
    [{ eq: "2024" }, "1234"],
    [{ lte: "2023-12" }, "0"],
    [{ gt: "2024" }, "5"],
    [{ in: ["2023", "March 2024", "2025-01-01"] }, "0235"],
    [{ notIn: ["2023", "2024-03"] }, "1456"],
    [{ ne: "2024-03-01" }, "013456"],
    [{ lte: "2024-03-31" }, "012"],
    [{ isNull: true }, "6"],
  ] as const) {
    const expected = [...places].map((place) => values[place]);
    expect.soft(await where({ ...rule, type: "DATETIME" }), JSON.stringify(rule)).toEqual(expected);
  }
});

it.each([
  ["STRING", "a", "b"],
  ["INTEGER", "1", "2"],
  ["CURRENCY", "1.50", "2.50"],
  ["BOOLEAN", "true", "false"],
])("keeps an empty %s under ne and notIn", async (type, one, other) => {
  const { where } = await setUpColumn([one, other, ""], type);
  for (const rule of [{ ne: one }, { notIn: [one] }]) expect(await where(rule)).toEqual([other, ""]);
  expect(await where({ ne: "" })).toEqual([one, other]);
});

it.each([
  ["CURRENCY", ["(5.00)", "1.125", "9.00", "$126.00", "1,040", "1,040.50", "n/a"], "100"],
  ["CURRENCY", ["5,00-", "1,125", "9,00", "126,00 €", "1.040", "1.040,50", "n/a"], "100,00"],
  ["DATETIME", ["31/12/2023", "02/01/2024", "01/02/2024", "15/03/2024", "03/04/2024", "1/1/25", ""], "2024-03"],
  ["DATETIME", ["12/31/2023", "01/02/2024", "02/01/2024", "03/15/2024", "04/03/2024", "1/1/25", ""], "15.03.2024"],
  ["DATETIME", ["01.12.2023", "02.01.2024", "01.02.2024", "05.03.2024", "03.04.2024", "1.1.25", ""], "March 2024"],
])("reads text as %s in the column's own notation: %j", async (type, ascending, bound) => {
  const { find, where, sorted } = await setUpColumn(ascending.toReversed());
  expect(await sorted({ type })).toEqual(ascending);
  expect(await where({ type, gte: bound })).toEqual(ascending.slice(3, 6).reverse());
  // Connect leaves one candidate, which alone could be read either way.
  const narrowed = { and: [{ field: { name: "N", eq: "n2" } }, { field: { name: "V", type, gte: bound } }] };
  expect(await find({ where: narrowed })).toEqual([ascending[4]]);
});

it("asks for the notation where it would have to guess", async () => {
  const { where, sorted, refusal } = await setUpColumn(["01/02/2024", "02/01/2024"]);
  const type = "DATETIME";
  expect(await refusal({ type, eq: "2024-01" })).toContain("DAY_FIRST or MONTH_FIRST");
  expect(await where({ type, eq: "2024-01", notation: "DAY_FIRST" })).toEqual(["02/01/2024"]);
  expect(await where({ type, eq: "1/2/2024", notation: "MONTH_FIRST" })).toEqual(["01/02/2024"]);
  expect(await sorted({ type, notation: "DAY_FIRST" })).toEqual(["02/01/2024", "01/02/2024"]);
  expect(await refusal({ type, eq: "03/04/2024" })).toContain('"2024-04-03" or "2024-03-04"');
  expect(await refusal({ type: "FLOAT", gt: "1,040" })).toContain('"1040" or "1.040"');
  expect(await refusal({ notation: "DAY_FIRST", eq: "x" })).toContain('needs the "type" DATETIME');
});

it("never takes a stored amount's point for a thousands sign", async () => {
  const { where } = await setUpColumn(
    range(3).map((n) => `${n + 1}.125`),
    "CURRENCY",
  );
  expect(await where({ type: "CURRENCY", notation: "DECIMAL_COMMA", lt: "2,5" })).toEqual(["1.125", "2.125"]);
});
