/** What has been released keeps working. Add to these lists; never take from them. */
import { readFileSync } from "node:fs";
import { buildSchema, findBreakingChanges, findDangerousChanges, isSpecifiedScalarType, printSchema } from "graphql";
import { describe, expect, it } from "vitest";
import { SETTINGS } from "../src/config.js";
import { readSchema } from "../src/graph/sdl.js";
import * as exported from "../src/index.js";

const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

/** A changed default changes what an existing request means, so it counts too. */
const breaksBetween = (before, after) => [
  ...findBreakingChanges(before, after),
  ...findDangerousChanges(before, after).filter(({ type }) => type === "ARG_DEFAULT_VALUE_CHANGE"),
];

// A baseline is rewritten by `npm test -- test/promises -u`, and only once nothing in it is broken.
describe("the schema", () => {
  it("breaks nothing in its baseline", async () => {
    expect(breaksBetween(buildSchema(read("baseline/schema.graphql")), readSchema())).toEqual([]);
    const withoutDescriptions = printSchema(readSchema())
      .replace(/\n? *"""[^]*?""" *(?=\n)/g, "")
      .replace(/\n\n(?= )/g, "\n");
    await expect(withoutDescriptions).toMatchFileSnapshot("baseline/schema.graphql");
  });

  it("would be caught losing a field", () => {
    const baseline = read("baseline/schema.graphql");
    const breaks = breaksBetween(buildSchema(baseline), buildSchema(baseline.replace("  label: String\n", "")));
    expect(breaks).toMatchObject([{ type: "FIELD_REMOVED" }]);
  });

  it("describes every type, field, argument and enum value", () => {
    const types = Object.values(readSchema().getTypeMap()).filter(
      (type) => !type.name.startsWith("__") && !isSpecifiedScalarType(type),
    );
    const members = types.flatMap((type) => Object.values(type.getFields?.() ?? type.getValues?.() ?? {}));
    const everything = [...types, ...members, ...members.flatMap((member) => member.args ?? [])];
    expect(everything.filter(({ description }) => !description).map(({ name }) => name)).toEqual([]);
  });
});

it("keeps every setting in its baseline", async () => {
  const names = Object.entries(SETTINGS).map(([option, { variable }]) => `${variable} ${option}`);
  expect(names).toEqual(expect.arrayContaining(read("baseline/settings.txt").split("\n").filter(Boolean)));
  await expect(`${names.sort().join("\n")}\n`).toMatchFileSnapshot("baseline/settings.txt");
});

it("exports two functions", () => {
  expect(Object.keys(exported).sort()).toEqual(["createGateway", "createSandbox"]);
});

// An install from a tarball ignores the lock file, and takes the newest version in each range.
describe("package.json", () => {
  const { dependencies } = JSON.parse(read("../package.json"));

  it.each(["@apollo/server", "@fastify/cors", "graphql-ws", "libsql"])("pins %s, whose insides are used", (name) => {
    expect(dependencies[name]).toMatch(/^\d+\.\d+\.\d+$/);
  });

  it("leaves graphql a range, since a plugin with a second copy could not read the schema", () => {
    expect(dependencies.graphql).toMatch(/^\^16\./);
  });
});
