import type { JsonObject } from "../../shared/json.js";
import { finishingInA, finishingInB } from "./finishing.js";
import type { FinishingRule, Rule, SortKey, TextTest } from "./rules.js";
import type { Version } from "../version.js";

/** Connect changed its search grammar in 2019.2. "A" is the older. */
export type DialectName = "A" | "B";

export interface Dialect {
  /** The `search` key of a Find. `true` matches everything. */
  search(rule: Rule | true): JsonObject;
  /** Rules that the gateway tests itself, since their keys in this dialect are unknown. */
  isLocal(rule: Rule): boolean;
  /** Rules whose keys are guesses, and which only Connect can test. */
  guessed: FinishingRule["kind"][];
}

/** Inferred: "not equal" and "not in" match an entity that has no such value. */
const TESTS: Record<TextTest, Record<DialectName, string>> = {
  eq: { A: "EQUAL", B: "EQ" },
  ne: { A: "NOTEQUAL", B: "NE" },
  lt: { A: "LESS", B: "LT" },
  lte: { A: "LESSEQUAL", B: "LTE" },
  gt: { A: "GREAT", B: "GT" },
  gte: { A: "GREATEQUAL", B: "GTE" },
  startsWith: { A: "STARTSWITH", B: "STARTS_WITH" },
  endsWith: { A: "ENDSWITH", B: "ENDS_WITH" },
  contains: { A: "CONTAINS", B: "CONTAINS" },
  like: { A: "LIKE", B: "LIKE" },
  notLike: { A: "NLIKE", B: "NOT_LIKE" },
};

const typeOf = ({ subject }: Pick<SortKey, "subject">) => (subject === "field" ? "value" : "property");

const testedLocally = ({ kind }: Rule) => new Error(`The ${kind} rule is tested in the gateway.`);

function ruleInA(rule: Rule): JsonObject {
  const equality = "negate" in rule && rule.negate ? "NOTEQUAL" : "EQUAL";
  switch (rule.kind) {
    case "and":
    case "or":
      return { operator: rule.kind.toUpperCase(), rules: rule.rules.map(ruleInA) };
    case "text":
      return { type: typeOf(rule), name: rule.name, condition: TESTS[rule.test].A, value: rule.value };
    case "oneOf":
      return { type: typeOf(rule), name: rule.name, condition: rule.negate ? "NOT IN" : "IN", value: rule.values };
    case "id":
      return { type: rule.negate ? "NOT IN" : "IN", identifiers: rule.ids.map(BigInt) };
    case "pageCount":
      return { type: "doclength", condition: TESTS[rule.test].A, value: rule.value };
    case "template":
      return { type: "templatename", condition: equality, template: templateName(rule.name) };
    case "mediaName":
      return { type: "finishing", condition: equality, medianame: rule.name };
    case "duplex":
      return { type: "finishing", duplex: rule.duplex };
    case "coating":
    case "binding":
      return finishingInA(rule);
    case "value":
    case "isNull":
      throw testedLocally(rule);
  }
}

const ruleSet = (condition: string, rules: JsonObject[]) => ({ ruleType: "RULESET", condition, rules });

function ruleInB(rule: Rule): JsonObject {
  switch (rule.kind) {
    case "and":
    case "or":
      return ruleSet(rule.kind === "and" ? "ALL" : "ANY", rule.rules.map(ruleInB));
    case "text":
      return rule.subject === "field"
        ? { ruleType: "VALUE", fieldName: rule.name, condition: TESTS[rule.test].B, value1: rule.value }
        : { ruleType: "PROPERTY", property: rule.name, condition: TESTS[rule.test].B, value: rule.value };
    case "oneOf":
      return ruleSet(
        rule.negate ? "NOTANY" : "ANY",
        rule.values.map((value) =>
          ruleInB({ kind: "text", subject: rule.subject, name: rule.name, test: "eq", value }),
        ),
      );
    case "pageCount":
      return { ruleType: "DOCSIZE", entity: "PAGE", condition: TESTS[rule.test].B, value: rule.value };
    case "template":
      return { ruleType: "TEMPLATE", condition: rule.negate ? "NE" : "EQ", name: templateName(rule.name) };
    case "duplex":
      return { ruleType: "DUPLEX", condition: rule.duplex ? "HAS_DUPLEX" : "SIMPLEX_ONLY" };
    case "coating":
    case "binding":
      return ruleSet(rule.negate ? "NOTALL" : "ALL", finishingInB(rule));
    case "id":
    case "mediaName":
    case "value":
    case "isNull":
      throw testedLocally(rule);
  }
}

/** Inferred: Connect knows a template by its name without the extension. */
const templateName = (name: string) => name.replace(/\.OL-template$/i, "");

/** A search must be a group, never a bare rule. */
const grouped = (rule: Rule): Rule => ("rules" in rule ? rule : { kind: "and", rules: [rule] });

/** Whether an empty group matches everything is unknown, so each dialect denies something that is never true. */
const DIALECTS: Record<DialectName, Dialect> = {
  A: {
    search: (rule) => ruleInA(grouped(rule === true ? { kind: "id", ids: ["0"], negate: true } : rule)),
    isLocal: () => false,
    guessed: [],
  },
  B: {
    search: (rule) =>
      ruleInB(
        rule === true
          ? { kind: "oneOf", subject: "property", name: "connect-gateway-unused", values: ["unused"], negate: true }
          : grouped(rule),
      ),
    isLocal: (rule) => rule.kind === "id" || rule.kind === "mediaName",
    guessed: ["binding", "coating"],
  },
};

/** Inferred: each version speaks one dialect. Trying one is no test, as a server may ignore keys and match all. */
export const dialectFor = (version: Version, forced: DialectName | undefined): Dialect =>
  DIALECTS[forced ?? (version.atLeast("2019.2") ? "B" : "A")];

export const sortOnWire = (key: SortKey): JsonObject => ({
  type: typeOf(key),
  name: key.name,
  order: key.descending ? "DESC" : "ASC",
  ...(key.subject === "field" && { numeric: key.numeric }),
});
