/** Decides which tests and sorts Connect does exactly, and rewrites the rest for the gateway to do. */
import { badInput, quote } from "../../shared/errors.js";
import type { Column, ColumnType } from "../records/values.js";
import { compare, comparesByValue, endOfPeriod, isNumeric, toComparable, type Comparable } from "./comparable.js";
import { caseRule } from "./letter-case.js";
import { likeRule } from "./like.js";
import { hasUsualReading, isAmbiguous, notationsOf, readingIn, readingsOf } from "./notation.js";
import type { Named, Rule, SortKey, ValueRule } from "./rules.js";

const ORDER_TESTS: Record<string, ((order: number) => boolean) | undefined> = {
  lt: (order) => order < 0,
  lte: (order) => order <= 0,
  gt: (order) => order > 0,
  gte: (order) => order >= 0,
};

const EXAMPLES: Partial<Record<ColumnType, string>> = {
  BOOLEAN: '"true" or "false"',
  DATETIME: 'a date such as "2024-05", "2024-05-17" or "2024-05-17T09:30:00Z"',
};

const columnTypeOf = ({ subject, name }: Named, columns: readonly Column[]) =>
  subject === "field" ? columns.find((column) => column.name === name)?.type : undefined;

/** One value, or for a month or a year, all the instants from `value` up to `end`. */
interface Operand {
  value: Comparable;
  end: number | undefined;
}

/** In plain spelling, or else as the caller wrote it. */
function respelled({ subject, name, notation }: Named, type: ColumnType, text: string): string {
  const readings = readingsOf(type, text);
  if (notation) return readingIn(notationsOf(type).indexOf(notation), readings) ?? text;
  if (isAmbiguous(readings) && (text.includes(",") || !hasUsualReading(type, text))) {
    const remedy = `Write ${readings.map((plain = "") => quote(plain.replace(/\.$/, ""))).join(" or ")}, or give a "notation".`;
    throw badInput(`The value ${quote(text)} for the ${subject} ${quote(name)} can be read in two ways. ${remedy}`);
  }
  return readingIn(0, readings) ?? text;
}

function operandOf(named: Named, type: ColumnType, text: string): Operand {
  const plain = respelled(named, type, text);
  const value = toComparable(type, plain);
  if (value !== undefined) return { value, end: type === "DATETIME" ? endOfPeriod(plain) : undefined };
  const { subject, name } = named;
  const expected = EXAMPLES[type] ?? 'a number such as "1040.50"';
  throw badInput(`The ${subject} ${quote(name)} is compared as ${type}, so it needs ${expected}, got ${quote(text)}.`);
}

/** Negative for a value before the operand, positive for one after it, and zero for one inside it. */
function orderOf(comparable: Comparable, { value, end }: Operand): number {
  const order = compare(comparable, value);
  return order > 0 && end !== undefined && compare(comparable, end) < 0 ? 0 : order;
}

/** `test` gets nothing for a value that is empty, or that cannot be read as the type. */
const valueRule = (
  { subject, name, notation }: Named,
  type: ColumnType | undefined,
  negate: boolean,
  test: (comparable: Comparable | undefined) => boolean,
): ValueRule => ({
  kind: "value",
  subject,
  name,
  type,
  notation,
  negate,
  holds: (value) => test(toComparable(type, value)),
});

/** Empty text stands for no value, as it does in Connect. */
const operandsOf = (named: Named, type: ColumnType, texts: readonly string[]) =>
  texts.map((text) => (text === "" ? undefined : operandOf(named, type, text)));

function isAnyOf(operands: (Operand | undefined)[]): (comparable: Comparable | undefined) => boolean {
  const values = new Set(operands.map((operand) => String(operand?.value)));
  const periods = operands.filter((operand): operand is Operand => operand?.end !== undefined);
  return (comparable) =>
    values.has(String(comparable)) ||
    (comparable !== undefined && periods.some((period) => orderOf(comparable, period) === 0));
}

/** Inferred: Connect spells a whole number in plain digits, and a Boolean in one of these ways. */
function spellingsOf(type: ColumnType | undefined, operand: Comparable | undefined): string[] | undefined {
  if (type === "BOOLEAN" && operand !== undefined) return operand ? ["true", "TRUE", "1"] : ["false", "FALSE", "0"];
  return type === "INTEGER" && /^-?\d+$/.test(String(operand)) ? [String(operand)] : undefined;
}

/** `stored` says that the column itself has this type. */
function equalsAny(named: Named, type: ColumnType, stored: boolean, texts: readonly string[], negate: boolean): Rule {
  const { subject, name } = named;
  const operands = operandsOf(named, type, texts);
  const spellings = operands.map((operand) => spellingsOf(stored ? type : undefined, operand?.value));
  // "Not equal" must keep empty values, which Connect may not do.
  if (!negate && spellings.every((spelling) => spelling !== undefined)) {
    return { kind: "oneOf", subject, name, values: spellings.flat(), negate };
  }
  return valueRule(named, type, negate, isAnyOf(operands));
}

/** `columns` are those that every candidate has, where they are known. */
export function planRule(rule: Rule, columns: readonly Column[]): Rule {
  if ("rules" in rule) return { kind: rule.kind, rules: rule.rules.map((part) => planRule(part, columns)) };
  if (rule.kind !== "text" && rule.kind !== "oneOf" && rule.kind !== "isNull") return rule;

  const columnType = columnTypeOf(rule, columns);
  const type = rule.type ?? columnType;
  if (rule.kind === "isNull") return valueRule(rule, type, rule.negate, (comparable) => comparable === undefined);
  if (comparesByValue(type)) {
    if (rule.kind === "oneOf") return equalsAny(rule, type, type === columnType, rule.values, rule.negate);
    if (rule.test === "eq" || rule.test === "ne")
      return equalsAny(rule, type, type === columnType, [rule.value], rule.test === "ne");
    const accepts = ORDER_TESTS[rule.test];
    if (accepts) {
      const bound = operandOf(rule, type, rule.value);
      return valueRule(rule, type, false, (value) => value !== undefined && accepts(orderOf(value, bound)));
    }
  }
  const isEmptyList = rule.kind === "oneOf" && rule.values.length === 0;
  if (rule.ignoreCase !== undefined && !comparesByValue(columnType) && !isEmptyList) return caseRule(rule);
  return rule.kind === "text" && (rule.test === "like" || rule.test === "notLike") ? likeRule(rule) : rule;
}

/**
 * Has the gateway test each "eq" and "in" again on what Connect finds. Connect's database may ignore case, accents or
 * trailing spaces, and a server that expects another dialect may ignore the whole rule.
 */
export function withExactEquality(rule: Rule, columns: readonly Column[]): Rule {
  if ("rules" in rule) return { kind: rule.kind, rules: rule.rules.map((part) => withExactEquality(part, columns)) };
  if (!(rule.kind === "text" && rule.test === "eq") && !(rule.kind === "oneOf" && !rule.negate)) return rule;
  const columnType = columnTypeOf(rule, columns);
  const type = rule.type ?? columnType;
  const texts = rule.kind === "text" ? [rule.value] : rule.values;
  if (comparesByValue(type))
    return { kind: "and", rules: [rule, valueRule(rule, type, false, isAnyOf(operandsOf(rule, type, texts)))] };
  // With `ignoreCase` the gateway makes the test already.
  if (rule.ignoreCase !== undefined && !comparesByValue(columnType)) return rule;
  const wanted = new Set(texts);
  return { kind: "and", rules: [rule, valueRule(rule, type, false, (text) => wanted.has(String(text ?? "")))] };
}

/** The keys with their types, if the gateway must sort. One key that Connect would get wrong is enough. */
export function planSort(keys: readonly SortKey[], columns: readonly Column[]): SortKey[] | undefined {
  const typed = keys.map((key) => ({ ...key, type: key.type ?? columnTypeOf(key, columns) }));
  // `numeric` asks for Connect's own numeric sort, which needs no scan.
  if (!typed.some(({ type, numeric }) => comparesByValue(type) && !(numeric && isNumeric(type)))) return undefined;
  return typed.map((key) => (key.numeric && !comparesByValue(key.type) ? { ...key, type: "FLOAT" } : key));
}
