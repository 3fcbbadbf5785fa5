/** Turns a model's filter and order into search rules. */
import type { Rule, SortKey } from "../../connect/search/rules.js";
import { isObject, type JsonObject } from "../../shared/json.js";
import { allOf, groupRule, testsOf } from "../search/filters.js";
import type { Model, ModelColumn } from "./names.js";

export type ModelFilter = JsonObject & { and?: ModelFilter[] | null; or?: ModelFilter[] | null };

const toText = (value: unknown): unknown =>
  Array.isArray(value)
    ? value.map(toText)
    : value instanceof Date
      ? value.toISOString()
      : typeof value === "number"
        ? String(value)
        : value;

function columnRules({ name, field }: ModelColumn, given: unknown): Rule[] {
  if (given == null) return [];
  const tests: JsonObject = isObject(given) ? given : { eq: given === true ? "true" : "false" };
  const texts = Object.fromEntries(Object.entries(tests).map(([test, value]) => [test, toText(value)]));
  return allOf(testsOf("field", { ...texts, name }), tests, `The filter on "${field}"`).rules;
}

/** `levels` is how many groups may still nest. */
export function toModelRule(model: Model, filter: ModelFilter, levels: number): Rule {
  const groups = (["and", "or"] as const).flatMap((kind) =>
    filter[kind] ? groupRule(kind, filter[kind], levels, (part) => toModelRule(model, part, levels - 1)) : [],
  );
  return {
    kind: "and",
    rules: [...model.columns.flatMap((column) => columnRules(column, filter[column.field])), ...groups],
  };
}

export const toModelSort = (model: Model, orders: readonly JsonObject[]): SortKey[] =>
  orders.flatMap((order) =>
    model.columns
      .filter(({ field }) => order[field] != null)
      .map(({ name, field }) => ({ subject: "field", name, descending: order[field] === "DESC", numeric: false })),
  );
