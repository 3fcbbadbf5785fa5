/** Numbers and dates in text, as people write them. Each is respelled in the one plain way that `toComparable` reads. */
import type { ColumnType } from "../records/values.js";
import { isNumeric, toComparable } from "./comparable.js";

/** The two ways to read `1.040`, and the two ways to read `03/04/2024`. */
export type Notation = "DECIMAL_POINT" | "DECIMAL_COMMA" | "DAY_FIRST" | "MONTH_FIRST";

export const notationsOf = (type: ColumnType | undefined): Notation[] =>
  isNumeric(type) ? ["DECIMAL_POINT", "DECIMAL_COMMA"] : type === "DATETIME" ? ["DAY_FIRST", "MONTH_FIRST"] : [];

/** A text in each of its type's notations. A reading is absent where that notation cannot explain the text. */
export type Readings = [string | undefined, string | undefined];

/** Longer text is no amount or date that a person wrote. */
const MAX_LENGTH = 80;
const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|%|[Kk]r\.?|S?Fr\.?|zł|Kč|Ft|lei|[Ee]uros?|${Intl.supportedValuesOf("currency").join("|")}`;
const UNIT = new RegExp(String.raw`(?<=^[(+-]? ?)(?:${CURRENCY})|(?:${CURRENCY})(?= ?[)-]?$)`, "u");
/** Thousands are set apart by the other sign, a space or an apostrophe. India groups by two above the first thousand. */
const [WITH_POINT, WITH_COMMA] = [
  /^(\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(e[+-]?\d+)?$/i,
  /^(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d*))?(e[+-]?\d+)?$/i,
];

const SIGNS: Record<string, string | undefined> = { "1": "", "+1": "", "-1": "-", "1-": "-", "(1)": "-" };

function numberReadings(text: string): Readings {
  // "12,-" is a round amount. Only "12-" and "(12)" are negative.
  const signed = text
    .replace(/[−–]/g, "-")
    .replace(UNIT, "")
    .replace(/(?<=\d[.,])--?/, "0")
    .trim();
  const [, before, middle = "", after] = /^([(+-]?) *(.*?) *([)-]?)$/.exec(signed) ?? [];
  const sign = SIGNS[`${before}1${after}`];
  const read = (pattern: RegExp) => {
    const [, whole, fraction = "", exponent = ""] = pattern.exec(middle) ?? [];
    return sign === undefined || whole === undefined
      ? undefined
      : `${sign}${whole.replace(/\D/g, "")}.${fraction}${exponent}`;
  };
  return [read(WITH_POINT), read(WITH_COMMA)];
}

const MONTH_LANGUAGES = ["en", "de", "de-AT", "fr", "es", "it", "nl", "pt", "sv", "da", "nb", "pl"];
let monthNames: string[][] | undefined;

/** From 1, for a month's name or the start of it. "jui" starts two, so it names none. */
function monthNamed(word: string): number | undefined {
  monthNames ??= MONTH_LANGUAGES.map((language) => {
    const format = new Intl.DateTimeFormat(language, { day: "numeric", month: "long", timeZone: "UTC" });
    const nameOf = (month: number) => format.formatToParts(Date.UTC(2000, month)).find(({ type }) => type === "month");
    return Array.from({ length: 12 }, (_, month) => nameOf(month)?.value.toLowerCase() ?? "");
  });
  const months = monthNames.flatMap((names) =>
    names.flatMap((name, month) => (name.startsWith(word) ? month + 1 : [])),
  );
  return word.length >= 3 && new Set(months).size === 1 ? months[0] : undefined;
}

const TIME = /(?:,? |t)(\d\d?):(\d\d)(:\d\d(?:\.\d+)?)? ?([ap]m)? ?(?:z|utc|gmt)?([+-]\d\d:?\d\d)?$/;
const WEEKDAY = /^\p{L}+\.?, /u;
const YEAR_FIRST = /^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|[-/](\d\d?)|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|(?<!-)\d\d)$/;
const MONTH_AND_YEAR = /^(\d\d?)[-/.](\d{4})$/;
const WITH_MONTH_NAME =
  /^(?:(\d\d?)(?:st|nd|rd|th|er|\.)?(?: de | of |[- /])?)?(\p{L}+)\.?(?: (\d\d?)(?:st|nd|rd|th)?)?(?:,? | de |[-/])(\d{4}|\d\d)$/u;

const padded = (part: string | number) => String(part).padStart(2, "0");

function dateReadings(written: string): Readings {
  const text = written.toLowerCase();
  const [timeText = "", hour = "", minute, second = "", half, zone = "Z"] = TIME.exec(text) ?? [];
  const hours = half ? (Number(hour) % 12) + (half === "pm" ? 12 : 0) : hour;
  const time = timeText && `T${padded(hours)}:${minute}${second}${zone}`;
  const iso = (year = "", month: string | number = "", day?: string) =>
    `${year.length === 2 ? (year < "50" ? "20" : "19") : ""}${year}-${padded(month)}${day ? `-${padded(day)}` : ""}${time}`;

  const date = text.slice(0, text.length - timeText.length).replace(WEEKDAY, "");
  const [, first, , next, lastYear] = YEAR_LAST.exec(date) ?? [];
  if (lastYear) return [iso(lastYear, next, first), iso(lastYear, first, next)];

  let plain: string | undefined;
  let parts;
  if ((parts = YEAR_FIRST.exec(date))) plain = iso(parts[1], parts[2] ?? parts[4] ?? parts[5], parts[3] ?? parts[6]);
  else if ((parts = MONTH_AND_YEAR.exec(date))) plain = iso(parts[2], parts[1]);
  else if ((parts = WITH_MONTH_NAME.exec(date))) {
    const [, dayBefore, name = "", dayAfter, year = ""] = parts;
    const day = dayBefore ?? dayAfter;
    // "March 15" has no year.
    if (day ?? year.length === 4) plain = iso(year, monthNamed(name), day);
  }
  return [plain, plain];
}

export function readingsOf(type: ColumnType | undefined, written: string): Readings {
  if (notationsOf(type).length === 0) return [written, written];
  const ifValid = (plain: string | undefined) => (toComparable(type, plain) === undefined ? undefined : plain);
  const asWritten = ifValid(written);
  // Of all that is plain already, only a number with a point says anything about notation.
  if (written.length > MAX_LENGTH || (asWritten && !(isNumeric(type) && written.includes("."))))
    return [asWritten, asWritten];
  const text = written.replace(/\s+/g, " ").trim();
  const [first, second] = isNumeric(type) ? numberReadings(text) : dateReadings(text);
  return [ifValid(first), ifValid(second)];
}

export const isAmbiguous = ([first, second]: Readings): boolean =>
  first !== undefined && second !== undefined && first !== second;

/** A date with points has its day first, and a number's point is a decimal point, unless something says otherwise. */
export const hasUsualReading = (type: ColumnType | undefined, written: string): boolean =>
  isNumeric(type) || /\d\. ?\d+\./.test(written);

/** The reading in this notation, or else the only one. */
export const readingIn = (index: number, readings: Readings) => readings[index] ?? readings[1 - index];

/** Learns a column's notation from those of its values that have one reading, such as `126,50` or `15/03/2024`. */
export class ColumnNotation {
  readonly #shown = [false, false];
  #hasAmbiguous = false;
  #hasUsualReadings = true;

  constructor(
    private readonly type: ColumnType | undefined,
    private readonly given: Notation | undefined,
  ) {}

  learn(written: string): Readings {
    const readings = readingsOf(this.type, written);
    const [first, second] = readings;
    if ((first === undefined) !== (second === undefined)) this.#shown[first === undefined ? 1 : 0] = true;
    return readings;
  }

  /** Like `learn`, for a value that will be compared. */
  read(written: string): Readings {
    const readings = this.learn(written);
    if (isAmbiguous(readings)) {
      this.#hasAmbiguous = true;
      this.#hasUsualReadings &&= hasUsualReading(this.type, written);
    }
    return readings;
  }

  /** More of the column's values could change how those so far are read. */
  get isOpen(): boolean {
    return this.#hasAmbiguous && !this.given && !this.#shown.includes(true);
  }

  /** Which reading holds. Absent where choosing one would be a guess. */
  get index(): number | undefined {
    if (this.given) return notationsOf(this.type).indexOf(this.given);
    if (this.#shown[0] !== this.#shown[1]) return this.#shown.indexOf(true);
    return this.#hasUsualReadings ? 0 : undefined;
  }
}
