import fc from "fast-check";
import { expect, it } from "vitest";
import { pairs, startSandbox } from "./harness.js";

const and = (...rules) => ({ operator: "AND", rules });
const ruleSet = (condition, ...rules) => ({ ruleType: "RULESET", condition, rules });
const oldField = (name, condition, value) => ({ type: "value", name, condition, value });
const field = (fieldName, condition, value1) => ({ ruleType: "VALUE", fieldName, condition, value1 });

async function startSearch(version) {
  const api = await startSandbox({ version });
  const groups = async (entity, search, rest = {}) =>
    (await api.succeed("PUT", "/entity/find", { entity, search, sort: [], group: [], ...rest })).json();
  const find = async (entity, search, rest?) =>
    (await groups(entity, search, rest)).flat().map((hit) => hit.identifier);
  return { ...api, groups, find };
}

const finishing = (keys) => ({ type: "finishing", ...keys });
const STAPLED = { bindingstyle: "STAPLED", bindingedge: "LEFT", bindingtype: "CORNER", bindingangle: "ANGLE" };

// Of the 18 content items, 12 are letters and 6 are invoices.
it("evaluates every kind of rule in both dialects", async () => {
  const [old, recent] = [await startSearch("2019.1"), await startSearch("2024.2")];
  const [{ item }] = await old.ids(`contentsets/${(await old.ids("contentsets"))[0]}`);
  for (const api of [old, recent]) {
    await api.succeed("PUT", "/entity/contentitems/properties", [{ id: item, properties: pairs({ batch: "0042" }) }]);
  }
  const cases = [
    [4, oldField("City", "EQUAL", "Ghent"), field("City", "EQ", "Ghent")],
    [14, oldField("City", "NOTEQUAL", "Ghent"), field("City", "NE", "Ghent")],
    [2, oldField("City", "LIKE", "C_%"), field("City", "LIKE", "C_%")],
    [0, oldField("City", "LIKE", "C\\_%"), field("City", "LIKE", "C\\_%")],
    [14, oldField("City", "NLIKE", "%hen%"), field("City", "NOT_CONTAINS", "hen")],
    [1, oldField("Total", "GREAT", "9"), field("Total", "GT", "9")],
    [0, oldField("Item", "EQUAL", "Banner"), field("Item", "EQ", "Banner")],
    [
      5,
      oldField("City", "IN", ["Ghent", "Cork"]),
      { ruleType: "VALUEIN", field: "City", dataType: "FIELD", condition: "IN", values: ["Ghent", "Cork"] },
    ],
    [
      1,
      { type: "property", name: "batch", value: "0042" },
      { ruleType: "PROPERTY", property: "batch", condition: "EQ", value: "0042" },
    ],
    [17, { type: "NOT IN", identifiers: [item] }, { ruleType: "IDIN", condition: "NOT_IN", values: [item] }],
    [
      18,
      { type: "doclength", condition: "LESS", value: 2 },
      { ruleType: "DOCSIZE", entity: "SHEET", condition: "LT", value: 2 },
    ],
    [
      12,
      { type: "templatename", condition: "EQUAL", template: "letter" },
      { ruleType: "TEMPLATE", condition: "EQ", name: "letter" },
    ],
    [12, finishing({ duplex: false }), { ruleType: "DUPLEX", condition: "SIMPLEX_ONLY" }],
    [
      6,
      finishing({ condition: "EQUAL", medianame: "Invoice A4" }),
      { ruleType: "DOCMEDIA", attribute: "NAME", condition: "CONTAINS", name: "Invoice A4" },
    ],
    [
      6,
      finishing({ condition: "EQUAL", frontcoating: "MATTE", backcoating: "NONE" }),
      { ruleType: "DOCMEDIA", attribute: "FRONT_COATING", condition: "CONTAINS", coating: "MATTE" },
    ],
    [
      12,
      finishing({ condition: "NOTEQUAL", ...STAPLED }),
      { ruleType: "DOCBINDING", attribute: "STYLE", condition: "NOT_CONTAINS", bindingStyle: "STAPLED" },
    ],
  ];
  for (const [count, oldRule, recentRule] of cases) {
    const found = await old.find("CONTENTITEMS", and(oldRule));
    expect(found, JSON.stringify(oldRule)).toHaveLength(Number(count));
    expect(await recent.find("CONTENTITEMS", ruleSet("ALL", recentRule))).toEqual(found);
  }
});

it("gives the same records for a negated group as for its opposite conditions", async () => {
  const [old, recent] = [await startSearch("2019.1"), await startSearch("2021.2")];
  const opposites = Object.entries({
    EQ: "NOTEQUAL",
    NE: "EQUAL",
    LT: "GREATEQUAL",
    GT: "LESSEQUAL",
    LTE: "GREAT",
    GTE: "LESS",
    LIKE: "NLIKE",
  });
  const rule = fc.tuple(
    fc.constantFrom("City", "Email", "Total", "Unknown"),
    fc.constantFrom(...opposites),
    fc.constantFrom("", "Ghent", "G%", "%.org", "5", "m"),
  );
  const property = fc.asyncProperty(
    fc.array(rule, { minLength: 1, maxLength: 3 }),
    fc.boolean(),
    async (rules, isAll) => {
      const negated = ruleSet(
        isAll ? "NOTALL" : "NOTANY",
        ...rules.map(([name, [condition], value]) => field(name, condition, value)),
      );
      const opposite = {
        operator: isAll ? "OR" : "AND",
        rules: rules.map(([name, [, condition], value]) => oldField(name, condition, value)),
      };
      expect(await recent.find("DATARECORDS", negated)).toEqual(await old.find("DATARECORDS", opposite));
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 60 });
});

it.each([
  ["2019.1", ruleSet("ALL", field("City", "EQ", "Ghent"))],
  ["2019.1", and(field("City", "EQ", "Ghent"))],
  ["2019.1", and(finishing({ duplex: true }))],
  ["2021.2", and(oldField("City", "EQUAL", "Ghent"))],
  ["2024.2", ruleSet("ALL", oldField("City", "EQUAL", "Ghent"))],
  ["2024.2", field("City", "EQ", "Ghent")],
])("on %s refuses a search of records for %j", async (version, search) => {
  const { send } = await startSandbox({ version });
  expect((await send("PUT", "/entity/find", { entity: "DATARECORDS", search })).status).toBe(500);
});

it("matches sets and jobs by their records, and top-level records only", async () => {
  const { find, ids } = await startSearch("2024.2");
  const inCork = ruleSet("ALL", field("City", "EQ", "Cork"));
  for (const sets of ["datasets", "contentsets", "jobsets"]) {
    expect(await find(sets.toUpperCase(), inCork)).toEqual([(await ids(sets))[0]]);
  }
  expect(await find("JOBS", inCork)).toEqual([(await ids(`jobsets/${(await ids("jobsets"))[0]}`))[1]]);
  expect(await find("DATARECORDS", ruleSet("ALL"))).toHaveLength(18);
  expect(
    await find("DATARECORDS", ruleSet("ALL", field("City", "GT", { type: "FIELD", value: "Country" }))),
  ).toHaveLength(7);
});

it("sorts as text or as numbers, within groups", async () => {
  const { groups, ids } = await startSearch("2024.2");
  const setIds = [(await ids("datasets"))[1]];
  const keys = async (numeric, group = []) => {
    const sort = [{ type: "value", name: "Total", order: "ASC", numeric }];
    return (await groups("DATARECORDS", ruleSet("ALL"), { sort, group, setIds })).map((hits) =>
      hits.map((hit) => hit.sortkey),
    );
  };
  expect(await keys(false)).toEqual([["1040.00", "126.00", "412.50", "59.90", "84.50", "9.00"]]);
  expect(await keys(true, [{ type: "value", name: "Paid", order: "DESC" }])).toEqual([
    ["84.50", "412.50", "1040.00"],
    ["9.00", "59.90", "126.00"],
  ]);
});
