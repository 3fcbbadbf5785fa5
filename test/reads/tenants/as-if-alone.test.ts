import fc from "fast-check";
import { parse, validate } from "graphql";
import { expect, it, onTestFinished, vi } from "vitest";
import { createSchema } from "../../../src/graph/schema.js";
import { TenantGate } from "../../../src/reads/tenants/gate.js";
import { randomQuery } from "../../server/execution/random-queries.js";
import { inventoryOf, setUpBureau, work } from "./bureau.js";

const schema = createSchema();
const CITIES = ["Ghent", "Cork", "Porto"];
const SEED = Number(process.env.SEED ?? 2026);

/** Errors come in no fixed order, and a signed URL names its caller. */
const comparable = ({ data, errors = [] }) => ({
  data: JSON.stringify(data)?.replace(/\?[^"]*signature=[^"]*/g, ""),
  errors: errors.map(({ path, extensions }) => `${path} ${extensions.code}`).sort(),
});

/** Asks as a tenant, deletes all other work, and asks the same as staff. Gives the queries whose answers differ. */
async function differences(version, count) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: 100_000 });
  const pick = (choices) => choices[numbers.pop() % choices.length];
  const { staff, acme, rival } = await setUpBureau({ version });
  const cities = () => Array.from({ length: pick([1, 3, 4]) }, () => pick(CITIES));
  const made = [];
  for (const caller of [acme, rival, acme])
    made.push([caller, await work(caller, `${caller.key} ${made.length}`, cities())]);
  const own = made.flatMap(([caller, sets]) => (caller === acme ? [sets.dataSet, sets.contentSet, sets.jobSet] : []));

  const everything = (await inventoryOf(staff)).filter(({ __typename }) => !["File", "Operation"].includes(__typename));
  const ids = {};
  for (const { __typename, id } of everything) (ids[__typename] ??= []).push(id);
  // Any change to the schema changes what is drawn, so one search that reaches the records is certain.
  const requests = [['{ dataRecords(where: { field: { name: "City", ne: "" } }) { totalCount nodes { values } } }']];
  while (requests.length < count) {
    const { source, drawVariables } = randomQuery(schema, ids, pick);
    // These two are no matter of sets.
    if (!/\b(files|viewer)\b/.test(source) && validate(schema, parse(source)).length === 0)
      requests.push([source, drawVariables()]);
  }
  const askAll = async (caller) => {
    const answers = [];
    for (const request of requests) answers.push(comparable(await caller.ask(...request)));
    return answers;
  };
  const asTenant = await askAll(acme);
  for (const type of ["JobSet", "ContentSet", "DataSet"]) {
    for (const id of ids[type]) if (!own.includes(id)) await staff.data(`mutation { delete${type}(id: ${id}) }`);
  }
  const alone = await askAll(staff);
  expect(alone.filter(({ data }) => /"(Ghent|Cork|Porto)"/.test(data)).length).toBeGreaterThan(0);
  return requests.flatMap(([source], n) =>
    JSON.stringify(asTenant[n]) === JSON.stringify(alone[n]) ? [] : { source, asTenant: asTenant[n], alone: alone[n] },
  );
}

it.each(["2019.1", "2024.2"])(
  "answers a tenant as a server of %s would that held only its work",
  { timeout: 120_000 },
  async (version) => {
    expect(await differences(version, 150)).toEqual([]);
  },
);

it("notices when searches are taken past the gate", { timeout: 120_000 }, async () => {
  const open = vi.spyOn(TenantGate.prototype, "admitted").mockImplementation(async (_, ids) => ids);
  onTestFinished(() => open.mockRestore());
  expect(await differences("2024.2", 60)).not.toEqual([]);
});
