/** Values in a form that compares exactly. */
import Big from "big.js";
import { valueAsText, type ColumnType } from "../records/values.js";

/** A number is a `Big` only where a double would lose digits, so that each value has one form. */
export type Comparable = string | number | Big;

export const isNumeric = (type: ColumnType | undefined): boolean =>
  type === "INTEGER" || type === "FLOAT" || type === "CURRENCY";

/** Connect compares every type as text, which is wrong for these. */
export const comparesByValue = (type: ColumnType | undefined): type is ColumnType =>
  isNumeric(type) || type === "DATETIME" || type === "BOOLEAN";

/** The exponent is bounded because a sum writes out every digit. */
export const DECIMAL = /^-?(\d{1,400}(\.\d{0,400})?|\.\d{1,400})(e[+-]?\d{1,3})?$/i;
const DATE = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d)(?::(\d\d)(?::(\d\d)(\.\d+)?)?)?(Z|[+-]\d\d:?\d\d)?)?)?)?$/;

function toDecimal(text: string): Comparable | undefined {
  if (!DECIMAL.test(text)) return undefined;
  const double = Number(text);
  if (text.length <= 15 && !/e/i.test(text)) return double;
  const exact = new Big(text);
  return Number.isFinite(double) && exact.eq(double) ? double : exact;
}

/** Parts that are left out are the earliest, and the zone is UTC: "2024-05" is the start of May. */
function toInstant(text: string): number | undefined {
  const [, year, month = "01", day = "01", hour = "00", minute = "00", second = "00", fraction = "0", zone = "Z"] =
    DATE.exec(text) ?? [];
  const date = `${year}-${month}-${day}`;
  const instant = Date.parse(`${date}T${hour}:${minute}:${second}${zone}`);
  // Date.parse turns 30 February into a day in March.
  if (Number.isNaN(instant) || (day > "28" && !new Date(date).toISOString().startsWith(date))) return undefined;
  return instant + Number(`${fraction}e3`);
}

/** Gives nothing for a value that is empty, or that cannot be read as this type. */
export function toComparable(type: ColumnType | undefined, value: unknown): Comparable | undefined {
  if (value == null) return undefined;
  if (typeof value === "number" && isNumeric(type)) return value;
  const text = valueAsText(value);
  if (isNumeric(type)) return toDecimal(text.trim().replace(/^\+(?!-)/, ""));
  if (type === "DATETIME") return toInstant(text.trim());
  if (type === "BOOLEAN") return /^(true|false)$/i.test(text) ? Number(/^t/i.test(text)) : undefined;
  return text;
}

/** Where a month or a year ends: the first instant after it. Absent for any other text. */
export function endOfPeriod(text: string): number | undefined {
  const [, year, month = "12"] = /^(\d{4})(?:-(\d\d))?$/.exec(text.trim()) ?? [];
  return year === undefined ? undefined : new Date(0).setUTCFullYear(Number(year), Number(month));
}

/** Both must be of one type. Text compares by UTF-16 code unit. */
export function compare(a: Comparable, b: Comparable): number {
  if (typeof a === "object" || typeof b === "object") return new Big(a).cmp(b);
  return a < b ? -1 : a > b ? 1 : 0;
}
