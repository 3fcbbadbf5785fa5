import type { Respell } from "./values.js";

const BOOLEAN_WORDS = new Map([
  ...["yes", "y", "1"].map((word) => [word, "true"] as const),
  ...["no", "n", "0"].map((word) => [word, "false"] as const),
]);

/** Only spellings with one reading are rewritten. `1,234` has two, so it stays as it is and is refused. */
function respellNumber(text: string): string {
  const number = text.replace("\u2212", "-").replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, "");
  // From 12 digits on, a spreadsheet's exponent form has already lost digits.
  if (/^[+-]?[\d.]+e[+-]?\d+$/i.test(number) && Math.abs(Number(number)) < 1e11) return String(Number(number));
  if (/^[+-]?\d{1,3}((,\d{3})+\.\d+|(,\d{3}){2,})$/.test(number)) return number.replaceAll(",", "");
  if (/^[+-]?\d{1,3}((\.\d{3})+,\d+|(\.\d{3}){2,})$/.test(number)) return number.replaceAll(".", "").replace(",", ".");
  return /^[+-]?[1-9]\d{0,2},\d{3}$/.test(number) ? number : number.replace(",", ".");
}

function respellDate(text: string): string | undefined {
  // A short number may be a spreadsheet's day count, 20240517 or epoch seconds: none is milliseconds.
  if (/^-?\d{1,10}$/.test(text)) return undefined;
  return text.replace(/^(\d{4})[/.](\d\d)[/.](\d\d)/, "$1-$2-$3");
}

/** Reads typed values as people and spreadsheets write them in a data file. Text is never touched. */
export const respellFileValue: Respell = (type, text) => {
  const trimmed = text.trim();
  switch (type) {
    case "STRING":
    case "HTMLSTRING":
      return text;
    case "BOOLEAN":
      return BOOLEAN_WORDS.get(trimmed.toLowerCase()) ?? trimmed;
    case "DATETIME":
      return respellDate(trimmed);
    case "INTEGER":
      return respellNumber(trimmed).replace(/\.00?$/, "");
    case "FLOAT":
    case "CURRENCY":
      return respellNumber(trimmed);
  }
};
