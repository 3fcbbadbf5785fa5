/** Checks a caller's filter and order, and turns them into search rules. */
import type { GraphQLResolveInfo } from "graphql";
import { nounOf } from "../../connect/entities/entities.js";
import { badInput, limitExceeded, quote } from "../../shared/errors.js";
import { entityId } from "../../connect/identifiers.js";
import { notationsOf } from "../../connect/search/notation.js";
import {
  canTest,
  leavesOf,
  type Named,
  type Rule,
  type SearchableType,
  type SortKey,
  type Subject,
} from "../../connect/search/rules.js";
import { isObject } from "../../shared/json.js";
import type { PageArguments } from "../../reads/lists/page.js";
import type { Search } from "../../reads/lists/search.js";
import type { GraphContext } from "../context.js";
import type { BindingRule, CoatingRule, EntityKind, Filter, NameRule, Order, TextRule } from "../generated/types.js";
import { MODIFIERS, whereOf } from "./left-out.js";

export const SEARCHABLE_TYPES: Record<EntityKind, SearchableType> = {
  DATA_SET: "DataSet",
  DATA_RECORD: "DataRecord",
  CONTENT_SET: "ContentSet",
  CONTENT_ITEM: "ContentItem",
  JOB_SET: "JobSet",
  JOB: "Job",
};

const NUMBER_TESTS = ["eq", "ne", "lt", "lte", "gt", "gte"] as const;
const TEXT_TESTS = [...NUMBER_TESTS, "startsWith", "endsWith", "contains", "like", "notLike"] as const;

function requireTestable(type: SearchableType, what: Subject | "content", name: string): void {
  if (canTest(type, what)) return;
  const suits = what === "field" ? "records, content items and their sets" : "content items and content sets";
  throw badInput(`"${name}" does not apply to a ${nounOf(type)}. It applies to ${suits}.`);
}

/** A rule whose tests are all left out is no condition. One that never had a test is a mistake. */
export function allOf(rules: Rule[], given: object, what: string): Rule & { rules: Rule[] } {
  const isLeftOut = Object.entries(given).some(([key, value]) => value === undefined && !MODIFIERS.includes(key));
  if (rules.length === 0 && !isLeftOut) throw badInput(`${what} has no test. Give one, such as "eq".`);
  return { kind: "and", rules };
}

function comparedAs({ type, notation }: Pick<TextRule, "type" | "notation">): Pick<Named, "type" | "notation"> {
  if (notation && !notationsOf(type ?? undefined).includes(notation)) {
    const needed = notationsOf("DATETIME").includes(notation) ? "DATETIME" : "INTEGER, FLOAT or CURRENCY";
    throw badInput(`The notation ${notation} needs the "type" ${needed}.`);
  }
  return { type: type ?? undefined, notation: notation ?? undefined };
}

/** A rule for each test that is given. */
export function testsOf(subject: Subject, rule: TextRule): Rule[] {
  const named = { subject, name: rule.name };
  const how = { ...comparedAs(rule), ignoreCase: rule.ignoreCase ?? undefined };
  const rules: Rule[] = TEXT_TESTS.flatMap((test) =>
    rule[test] == null ? [] : [{ kind: "text", ...named, test, value: rule[test], ...how }],
  );
  if (rule.in) rules.push({ kind: "oneOf", ...named, values: rule.in, negate: false, ...how });
  if (rule.notIn) rules.push({ kind: "oneOf", ...named, values: rule.notIn, negate: true, ...how });
  if (rule.isNull != null) rules.push({ kind: "isNull", ...named, negate: !rule.isNull, ...comparedAs(rule) });
  return rules;
}

function textRule(subject: Subject, rule: TextRule): Rule {
  if (rule.name === "") throw badInput(`A "${subject}" rule needs a name.`);
  return allOf(testsOf(subject, rule), rule, `The rule for the ${subject} ${quote(rule.name)}`);
}

function finishingRule(kind: "coating" | "binding", { negate, ...attributes }: CoatingRule | BindingRule): Rule {
  const named = Object.entries(attributes).filter(([, value]) => value != null);
  if (named.length > 0) return { kind, ...Object.fromEntries(named), negate: negate === true };
  if (Object.values<unknown>(attributes).includes(undefined)) return { kind: "and", rules: [] };
  throw badInput(`The "${kind}" rule has no test. Name at least one attribute.`);
}

/** `levels` is how many groups may still nest. */
export function groupRule<F>(
  kind: "and" | "or",
  parts: readonly F[],
  levels: number,
  convert: (part: F) => Rule,
): Rule {
  if (parts.length === 0) {
    throw badInput(`The filter group "${kind}" is empty. Give at least one rule, or leave it out.`);
  }
  if (levels === 0) throw limitExceeded("GATEWAY_MAX_FILTER_DEPTH", "The filter's groups nest too deep.");
  return { kind, rules: parts.map(convert) };
}

const nameRule = (kind: "template" | "mediaName", { eq, ne }: NameRule): Rule => ({
  kind,
  name: eq ?? ne,
  negate: eq == null,
});

/** Cursors hold a hash of the rule as JSON, so a filter must always give the same. A new key is absent unless it is used. */
export function toRule(filter: Filter, type: SearchableType, levels: number): Rule {
  const group = filter.and ?? filter.or;
  if (group) return groupRule(filter.and ? "and" : "or", group, levels, (part) => toRule(part, type, levels - 1));
  const ids = filter.idIn ?? filter.idNotIn;
  if (ids)
    return { kind: "id", ids: ids.map((id) => entityId(id, filter.idIn ? "idIn" : "idNotIn")), negate: !filter.idIn };
  if (filter.property) return textRule("property", filter.property);

  requireTestable(type, filter.field ? "field" : "content", Object.keys(filter).join());
  const { field, pageCount, template, mediaName, coating, binding, duplex } = filter;
  if (field) return textRule("field", field);
  if (template) return nameRule("template", template);
  if (mediaName) return nameRule("mediaName", mediaName);
  if (coating) return finishingRule("coating", coating);
  if (binding) return finishingRule("binding", binding);
  if (!pageCount) return { kind: "duplex", duplex: duplex === true };
  const rules = NUMBER_TESTS.flatMap((test): Rule[] =>
    pageCount[test] == null ? [] : [{ kind: "pageCount", test, value: pageCount[test] }],
  );
  return allOf(rules, pageCount, 'The "pageCount" rule');
}

/** Even `eq: ""` may match all, on a server that takes a missing value for an empty one. */
function requireEveryTest(filter: unknown, modifiers = MODIFIERS): void {
  if (Array.isArray(filter)) return filter.forEach((part) => requireEveryTest(part));
  for (const [key, value] of Object.entries(isObject(filter) ? filter : {})) {
    const isEmpty = (typeof value === "string" || Array.isArray(value)) && value.length === 0;
    if ((value == null || isEmpty) && !modifiers.includes(key))
      throw badInput(`The test "${key}" is ${isEmpty ? "empty" : "null or left out"}. Here, every test needs a value.`);
    // A binding's `type` is a test.
    requireEveryTest(value, key === "binding" ? [] : MODIFIERS);
  }
}

/** For where "all" would do harm: refuses a test that is null or empty, or that `markLeftOut` found to be left out. */
export function toStrictRule(filter: Filter, type: SearchableType, levels: number): Rule {
  requireEveryTest(filter);
  return toRule(filter, type, levels);
}

export function toSortKeys(orders: readonly Order[] | null | undefined, type: SearchableType): SortKey[] {
  return (orders ?? []).map((order) => {
    const { field, property, direction, numeric = false } = order;
    const name = field ?? property;
    if (!name || (field != null && property != null))
      throw badInput('Each order needs either "field" or "property", and not both.');
    if (numeric && field == null) throw badInput('Only a field can be "numeric". Give a property a "type" instead.');
    const subject = field == null ? "property" : "field";
    requireTestable(type, subject, subject);
    return { subject, name, descending: direction === "DESC", numeric, ...comparedAs(order) };
  });
}

export interface SearchArguments extends PageArguments {
  where?: Filter | null;
  orderBy?: readonly Order[] | null;
}

export function searchOf(
  type: SearchableType,
  args: SearchArguments,
  context: GraphContext,
  info: GraphQLResolveInfo,
): Search {
  const where = whereOf(args, context, info);
  const rule = where ? toRule(where, type, context.services.maxFilterDepth) : undefined;
  return {
    criteria: { type, rule: leavesOf(rule).length > 0 ? rule : undefined, sort: toSortKeys(args.orderBy, type) },
  };
}
