import {
  getNamedType,
  isCompositeType,
  isInterfaceType,
  isRequiredArgument,
  isNonNullType,
  isObjectType,
} from "graphql";

/** These give a different answer each time, or take no part in execution's logic. */
const LEFT_OUT = new Set([
  "catalog",
  "url",
  "templateResourceUrl",
  "renderHtml",
  "operation",
  "operations",
  "services",
  "file",
]);
const ALIASES = ["a", "b", "a_b", "b_a", "nodes", "id", "__proto__", "constructor"];

const VARIABLES = {
  yes: ["Boolean!", [true]],
  flag: ["Boolean!", [true, false]],
  maybe: ["Boolean = true", [undefined, false, true, null]],
  size: ["Int", [undefined, null, 1, 2, -1]],
  name: ['String = "City"', [undefined, "Name", "Total", null]],
  text: ["String", [undefined, null, "Ghent"]],
  direction: ["Direction", [undefined, "DESC", null]],
  where: [
    "Filter!",
    [
      { idNotIn: ["1"] },
      { or: [{ and: [{ idNotIn: ["1"] }] }, { property: { name: "batch", eq: "7" } }] },
      { and: [] },
    ],
  ],
};

/** Makes a valid query with aliases, fragments, conditions, variables and mistakes, from a source of random choices. */
export function randomQuery(schema, idsByType, pick) {
  const chance = (oneIn) => pick(Array.from({ length: oneIn }, (_, index) => index)) === 0;
  const fragments = [];
  let aliasCount = 0;

  const ARGUMENTS = {
    id: (field) => `"${pick([...(idsByType[getNamedType(field.type).name] ?? []), "987654", "x"])}"`,
    first: () => pick(["1", "2", "2", "$size", "0", "-1", "5000"]),
    last: () => pick(["1", "$size"]),
    name: () => pick(['"City"', '"lines"', '"lines"', "$name"]),
    names: () => pick(['["Name", "Total"]', "[$name]", '"City"', "null"]),
    entity: () => pick(["DATA_RECORD", "CONTENT_ITEM"]),
    where: () => pick(["$where", "{ and: [$where] }", '{ field: { name: "City", ne: "", eq: $text } }']),
    orderBy: () => '[{ field: "Name", direction: $direction }]',
    groupBy: () => '{ field: "City" }',
  };

  const condition = () =>
    chance(4)
      ? pick([
          "@skip(if: $flag)",
          "@include(if: $flag)",
          "@include(if: $maybe)",
          "@skip(if: true)",
          "@skip(if: $flag) @include(if: $yes)",
        ])
      : "";

  function field(type, depth) {
    const candidates = Object.values(type.getFields()).filter(
      (candidate) =>
        !LEFT_OUT.has(candidate.name) &&
        candidate.args.every((arg) => arg.name in ARGUMENTS || !isRequiredArgument(arg)) &&
        (depth > 0 || !isCompositeType(getNamedType(candidate.type))),
    );
    if (candidates.length === 0 || chance(15)) return "__typename";
    const deeper = candidates.filter((candidate) => isCompositeType(getNamedType(candidate.type)));
    const chosen = pick(deeper.length > 0 && chance(2) ? deeper : candidates);
    const given = chosen.args
      .filter(({ name, type }) => name in ARGUMENTS && (isNonNullType(type) || chance(name === "first" ? 2 : 6)))
      .map(({ name }) => `${name}: ${ARGUMENTS[name](chosen)}`);
    const alias = chance(80) ? `${pick(ALIASES)}: ` : chosen.args.length > 0 ? `f_${aliasCount++}: ` : "";
    const below = getNamedType(chosen.type);
    const selection = isCompositeType(below) ? selections(below, depth - 1) : "";
    return `${alias}${chosen.name}${given.length > 0 ? `(${given.join(", ")})` : ""} ${condition()} ${selection}`;
  }

  function selection(type, depth) {
    if (!chance(isInterfaceType(type) ? 2 : 6)) return field(type, depth);
    const related = isObjectType(type) ? [type, type, ...type.getInterfaces()] : schema.getPossibleTypes(type);
    const target = pick(related);
    const body = selections(target, depth - 1);
    if (chance(2)) return `... on ${target} ${condition()} ${body}`;
    const name = `F${fragments.length}`;
    fragments.push(`fragment ${name} on ${target} ${body}`);
    return `...${name} ${condition()} ${chance(2) ? `...${name} ${condition()}` : ""}`;
  }

  function selections(type, depth) {
    return `{ ${Array.from({ length: pick([1, 2, 2, 3]) }, () => selection(type, depth)).join(" ")} }`;
  }

  const body = `${selections(schema.getQueryType(), 6)} ${fragments.join(" ")}`;
  const used = Object.entries(VARIABLES).filter(([name]) => new RegExp(`\\$${name}\\b`).test(body));
  const definitions = used.map(([name, [type]]) => `$${name}: ${type}`).join(", ");
  return {
    source: `query ${definitions && `(${definitions})`} ${body}`,
    drawVariables: () =>
      Object.fromEntries(
        used.map(([name, [, values]]) => [name, pick(values)]).filter(([, value]) => value !== undefined),
      ),
  };
}
