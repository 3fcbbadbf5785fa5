import type { ColumnType, Filter, Order, TextRule } from "../generated/graphql";
import type { Params } from "../navigation/address";

/** What a text column can be treated as. The gateway needs a notation only where the values leave it open. */
export const READINGS = {
  number: { name: "Number", type: "CURRENCY" },
  point: { name: "Number, as 1,234.5", type: "CURRENCY", notation: "DECIMAL_POINT" },
  comma: { name: "Number, as 1.234,5", type: "CURRENCY", notation: "DECIMAL_COMMA" },
  date: { name: "Date", type: "DATETIME" },
  dayFirst: { name: "Date, day first", type: "DATETIME", notation: "DAY_FIRST" },
  monthFirst: { name: "Date, month first", type: "DATETIME", notation: "MONTH_FIRST" },
} as const;
export type Reading = keyof typeof READINGS;

export interface DataColumn {
  name: string;
  /** As it is stored. */
  type: ColumnType;
  reading?: Reading;
}

export const TESTS = {
  contains: "contains",
  startsWith: "starts with",
  eq: "is",
  ne: "is not",
  gte: "is at least",
  lte: "is at most",
  empty: "has no value",
  filled: "has a value",
};
export type Test = keyof typeof TESTS;

/** An empty field stands for any text field. */
export type Rule = [field: string, test: Test, value: string];

export const isText = ({ type }: Pick<DataColumn, "type">) => type === "STRING" || type === "HTML_STRING";
export const typeOf = ({ type, reading }: DataColumn) => (reading ? READINGS[reading].type : type);
export const takesValue = (test: Test) => test !== "empty" && test !== "filled";

export function testsFor(column: DataColumn | undefined): [Test, ...Test[]] {
  if (!column) return ["contains", "startsWith", "eq"];
  if (isText(column) && !column.reading) return ["contains", "startsWith", "eq", "ne", "empty", "filled"];
  return column.type === "BOOLEAN" ? ["eq", "empty", "filled"] : ["eq", "ne", "gte", "lte", "empty", "filled"];
}

const isRule = (rule: unknown): rule is Rule =>
  Array.isArray(rule) &&
  rule.length === 3 &&
  rule.every((part) => typeof part === "string") &&
  Object.hasOwn(TESTS, String(rule[1]));

/** The rules in an address. Undefined when it is damaged, as by a link that was cut short. */
export function parseRules(text = "[]"): Rule[] | undefined {
  try {
    const rules: unknown = JSON.parse(text);
    return Array.isArray(rules) && rules.every(isRule) ? rules : undefined;
  } catch {
    return undefined;
  }
}

export const rulesParam = (rules: Rule[]) => ({ filter: rules.length > 0 ? JSON.stringify(rules) : "" });

/** The part of an address that says how a column is treated. */
export const readingParam = (column: string) => `as.${column}`;

export const withReadings = (columns: DataColumn[], params: Params) =>
  columns.map((column): DataColumn => {
    const reading = params[readingParam(column.name)] ?? "";
    return isText(column) && Object.hasOwn(READINGS, reading) ? { ...column, reading: reading as Reading } : column;
  });

function comparisonOf(column: DataColumn | undefined): Pick<TextRule, "type" | "notation"> {
  if (!column?.reading) return {};
  const reading = READINGS[column.reading];
  return { type: reading.type, notation: "notation" in reading ? reading.notation : undefined };
}

export const orderOf = (field: string, descending: boolean, columns: DataColumn[]): Order[] => [
  { field, direction: descending ? "DESC" : "ASC", ...comparisonOf(columns.find(({ name }) => name === field)) },
];

const DAY = /^\d{4}-\d\d-\d\d$/;

function conditionOf(column: DataColumn, test: Test, given: string): Filter {
  const where = (tests: Omit<TextRule, "name">): Filter => ({
    field: { name: column.name, ...comparisonOf(column), ...tests },
  });
  const value = given.trim() || given;

  if (isText({ type: typeOf(column) })) {
    if (test === "empty") return { or: [where({ isNull: true }), where({ eq: "" })] };
    if (test === "filled") return where({ isNull: false, ne: "" });
    // The spaces around a pasted value may be the record's own.
    if (test === "eq" || test === "ne") {
      return where({ [test === "eq" ? "in" : "notIn"]: [...new Set([value, given])], ignoreCase: true });
    }
    return where({ [test]: value, ignoreCase: true });
  }
  if (!takesValue(test)) return where({ isNull: test === "empty" });
  if (typeOf(column) !== "DATETIME") return where({ [test]: value });
  // A time may be pasted as the table shows it.
  if (!DAY.test(value)) return where({ [test]: value.replace(/ (.*) UTC$/, "T$1Z") });

  // The gateway takes a month or a year whole, but a day for its first instant.
  const [first, last] = [`${value}T00:00:00.000Z`, `${value}T23:59:59.999Z`];
  if (test === "ne") return { or: [where({ lt: first }), where({ gt: last }), where({ isNull: true })] };
  return where({ gte: test === "lte" ? undefined : first, lte: test === "gte" ? undefined : last });
}

export function filterOf(rules: Rule[], columns: DataColumn[]): Filter | undefined {
  const conditions = rules.map(([field, test, value]): Filter => {
    const asText = (name: string): DataColumn => ({ name, type: "STRING" });
    if (field) return conditionOf(columns.find(({ name }) => name === field) ?? asText(field), test, value);
    return { or: columns.filter(isText).map(({ name }) => conditionOf(asText(name), test, value)) };
  });
  return conditions.length > 1 ? { and: conditions } : conditions[0];
}
