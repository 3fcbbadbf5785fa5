/** Cells that a spreadsheet shows as they are meant. It reads a CSV file as if each cell were typed in. */
import { valueAsText, type ColumnType } from "../../connect/records/values.js";

/** The decimal sign of the spreadsheets that a file is for. */
export type DecimalSign = "." | ",";

const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;
const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;
const INSTANT = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d:\d\d)(?:\.000|(\.\d+))?Z$/;
const MAX_DIGITS = 15;
const MAX_FORMULA_TEXT = 255;

/**
 * Amounts are often mapped as text, and guarding some would give a wrong total. These are read as the number that they
 * show. From 12 digits on, it would be shown rounded. `1,125` is not among them, since its writer may have meant either.
 */
const AMOUNT = {
  ".": /^-?((0|[1-9]\d{0,10})(\.\d+|,\d\d?)?|[1-9]\d{0,2}(,\d{3}){1,3}\.\d+)$/,
  ",": /^-?((0|[1-9]\d{0,10})(,\d+)?|[1-9]\d{0,2}(\.\d{3}){1,3},\d+)$/,
};
/** The one way to write a date that every spreadsheet reads alike. */
const ISO_DAY = /^(19|20)\d\d-\d\d-\d\d$/;

const MONTHS = "j[aä]n feb m(?:a|ä|ae)r mrz apr ma[iy] ju[nl] aug sep o[ck]t nov de[cz]".split(" ");
const MONTH = `(?:${MONTHS.join("|")})(?:uary?|ruary?|ch|z|il|[eiy]|ust|t|t?ember|ober)?`;
const WEEKDAY =
  "(?:mon?|tues?|wed(?:nes)?|thu(?:rs)?|fri?|sat?(?:ur)?|sun|di(?:ens)?|mi|do(?:nners)?|frei|sams|so(?:nn)?)(?:day|tag)?|mittwoch";
/** Digits among signs and these words may be taken for a number, an amount, a date or a time. */
const WORDS_IN_VALUES = new RegExp(`^(?:${MONTH}|${WEEKDAY}|[etz]|[ap]m?|vorm|nachm|eur|usd)$`, "i");
/** A single letter marks an exponent or a time only after a digit. `A4` and `P10` are codes. */
const CODE = /^[a-z](?!\p{L})/iu;
const KEYWORD = /^\s*(true|false|wahr|falsch|#[\p{L}/\d]+[!?]?)\s*$/iu;

const mayBeConverted = (text: string) =>
  KEYWORD.test(text) ||
  (/^[\p{L}\p{Sc}\d\s.,:/%()'’+−-]*$/u.test(text) &&
    /\d/.test(text) &&
    !CODE.test(text) &&
    (text.match(/\p{L}+/gu) ?? []).every((word) => WORDS_IN_VALUES.test(word)));

/** The one form that a spreadsheet shows as text with no mark. It is never given a quote, so it can hold no other formula. */
const asText = (text: string) => (text.length > MAX_FORMULA_TEXT || /[\r\n]/.test(text) ? `'${text}` : `="${text}"`);

export function textCell(text: string, sign: DecimalSign = "."): string {
  if ((AMOUNT[sign].test(text) && text.replace(/\D/g, "").length <= MAX_DIGITS) || ISO_DAY.test(text)) return text;
  const isAmount = AMOUNT["."].test(text) || AMOUNT[","].test(text);
  if (FORMULA.test(text) && !isAmount) return `'${text}`;
  return mayBeConverted(text) ? asText(text) : text;
}

export function cell(type: ColumnType, value: unknown, sign: DecimalSign = "."): string {
  if (value === null) return "";
  if (typeof value === "boolean") return String(value);
  const text = typeof value === "number" ? String(value) : valueAsText(value);
  const numeric = typeof value === "number" || type === "INTEGER" || type === "CURRENCY" || type === "FLOAT";
  if (numeric && NUMBER.test(text)) {
    const rounded =
      type !== "FLOAT" &&
      text.length > MAX_DIGITS &&
      text.replace(/^[-0.]+|\.0*$|(?<=\.\d+?)0+$|\./g, "").length > MAX_DIGITS;
    const local = text.replace(".", sign);
    return rounded ? asText(local) : local;
  }
  // Excel takes a date with T and Z for text.
  return type === "DATETIME" && INSTANT.test(text)
    ? text.replace(INSTANT, "$1 $2$3").replace(".", sign)
    : textCell(text, sign);
}
