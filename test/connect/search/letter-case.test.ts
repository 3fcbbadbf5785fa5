import fc from "fast-check";
import { expect, it } from "vitest";
import { caseRule } from "../../../src/connect/search/letter-case.js";
import { leavesOf } from "../../../src/connect/search/rules.js";
import { range, VALUES_ROUTE } from "../../graph/graph.js";
import { setUpModels, typedJson } from "../../graph/models/support.js";

const NAMES = ["Unique Rowing Club", "UNIQUE ROWING", "Uniqué Rowing", "Åsa", "Asa", "Straße", "ΟΔΟΣ", "50% off", ""];

async function setUpClubs(others, sandbox = {}) {
  const graph = await setUpModels({ "Club.json": typedJson({ Club: "STRING" }) }, { sandbox });
  const id = await graph.mapTyped(
    {},
    [...NAMES, ...range(others).map((n) => `#${n}`)].map((Club, N) => ({ Club, N })),
  );
  const query = `query ($rule: TextRule!, $filter: StringFilter) { dataSet(id: ${id}) {
    records(where: { field: $rule }) { nodes { club: value(name: "Club") } }
    clubRecords(where: { club: $filter }) { nodes { club } }
  } }`;
  /** Asks in both languages, which must agree. */
  async function find(filter) {
    const { dataSet } = await graph.data(query, { rule: { name: "Club", ...filter }, filter });
    expect(dataSet.clubRecords).toEqual(dataSet.records);
    return dataSet.records.nodes.map(({ club }) => club);
  }
  return { ...graph, id, find };
}

const FINDS = [
  [{ contains: "unique rowing" }, ["Unique Rowing Club", "UNIQUE ROWING"]],
  [{ eq: "unique rowing" }, ["UNIQUE ROWING"]],
  [{ startsWith: "åS" }, ["Åsa"]],
  [{ endsWith: "ASSE" }, ["Straße"]],
  [{ in: ["οδος", "ASA"] }, ["Asa", "ΟΔΟΣ"]],
  [{ like: "stra_e" }, ["Straße"]],
  [{ like: "%0\\% OFF" }, ["50% off"]],
  [{ contains: "ROWING", ignoreCase: false }, ["UNIQUE ROWING"]],
  [{ eq: "Asa", ignoreCase: false }, ["Asa"]],
] as const;

it.each(["2019.1", "2024.2"])("ignores letter case and nothing else, whatever %s ignores", async (version) => {
  const { find, answer, memberIds, id } = await setUpClubs(1000, { version });
  const check = async () => {
    for (const [filter, names] of FINDS) expect(await find({ ignoreCase: true, ...filter })).toEqual(names);
  };
  await check();
  answer("/find", [(await memberIds(`datasets/${id}`)).slice(0, 20).map((each) => ({ identifier: Number(each) }))]);
  await check();
});

it("makes the negative and the ordering tests too", async () => {
  const { find } = await setUpClubs(0);
  const without = (...names) => NAMES.filter((name) => !names.includes(name));
  expect(await find({ ne: "ASA", ignoreCase: true })).toEqual(without("Asa"));
  expect(await find({ notIn: ["åsa", "strasse"], ignoreCase: true })).toEqual(without("Åsa", "Straße"));
  expect(await find({ notLike: "uni%", ignoreCase: true })).toEqual(NAMES.slice(3));
  expect(await find({ gt: "a", lt: "T", ignoreCase: true })).toEqual(["Asa", "Straße"]);
  expect(await find({ notIn: ["Asa"], like: "%sa" })).toEqual(["Åsa"]);
  expect(await find({ isNull: true })).toEqual([]);
});

it.each([
  [10, []],
  [3000, ["PUT /entity/find"]],
])("reads few of %i other records, in few calls", async (others, finds) => {
  const { measure, connect, id } = await setUpClubs(others);
  const rule = (name) => `{ field: { name: "${name}", contains: "rowing", ignoreCase: true } }`;
  const { data, calls } = await measure(
    `{ dataSet(id: ${id}) { records(where: { or: [${rule("Club")}, ${rule("ExtraData")}] }) { nodes { values } } } }`,
  );
  expect(data.dataSet.records.nodes).toHaveLength(3);
  expect(calls).toEqual(["GET /entity/datasets/{id}", VALUES_ROUTE, ...finds, VALUES_ROUTE]);
  expect(connect.callsTo(VALUES_ROUTE).flatMap(({ body }) => body.recordids).length).toBeLessThan(20);
});

it("never asks Connect for less than what matches", () => {
  const letters = ["sSſ", "ßẞ", "kK\u212a", "iIİı", "σςΣ", "åÅ\u212b", "ǆǅǄ", "𐐀𐐨", "aA", "7", " ", "%"].map((set) => [
    ...set,
  ]);
  const spelled = fc.array(
    fc.constantFrom(...letters).chain((set) => fc.tuple(fc.constantFrom(...set), fc.constantFrom(...set))),
    { minLength: 1 },
  );
  const property = fc.property(spelled, fc.constantFrom("eq", "contains"), (pairs, test) => {
    const [value, stored] = [0, 1].map((side) => pairs.map((pair) => pair[side]).join(""));
    const { holds, narrowedBy } = caseRule({ kind: "text", subject: "field", name: "", test, value, ignoreCase: true });
    expect(holds(stored)).toBe(true);
    const asked = leavesOf(narrowedBy);
    expect(asked.length).toBeLessThanOrEqual(16);
    expect(!narrowedBy || asked.some((rule) => stored.includes(rule.value))).toBe(true);
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});
