/** Text tests with `ignoreCase`. The gateway makes them, since Connect's database may heed case, or ignore accents too. */
import { valueAsText } from "../records/values.js";
import { likeMatcher, likeTokens, SPECIAL } from "./like.js";
import type { Named, OneOfRule, Rule, TextRule, TextTest, ValueRule } from "./rules.js";

/** Connect is asked for this many spellings of a text at most. */
const MAX_SPELLINGS = 16;
/** A longer list gets fewer spellings for each of its values. */
const MAX_LIST_SPELLINGS = 512;

/** By way of the capital, so that ς is σ, and the Turkish ı and İ are i. Each letter stays one letter. */
function foldLetter(letter: string): string {
  const capital = letter.toUpperCase();
  const [small = letter] = (capital.length === letter.length ? capital : letter).toLowerCase();
  return small;
}

const foldLetters = (text: string) => text.replace(/[^\0-\x7f]/gu, foldLetter).toLowerCase();
/** STRASSE is the capital form of Straße. */
const foldCase = (text: string) => foldLetters(text).replaceAll("ß", "ss");

let lettersByFold: Map<string, string[]> | undefined;

/** All that folds to this character. Absent for one that Connect cannot be asked for safely, as an s may be half a ß. */
function spellingsOfLetter(folded: string): string[] | undefined {
  if (!lettersByFold) {
    lettersByFold = new Map();
    for (let code = 0; code <= 0xffff; code++) {
      const letter = String.fromCharCode(code);
      const fold = foldLetter(letter);
      if (fold !== letter) lettersByFold.set(fold, [...(lettersByFold.get(fold) ?? [fold]), letter]);
    }
  }
  if (folded === "s" || folded.length > 1 || SPECIAL.test(folded)) return undefined;
  return lettersByFold.get(folded) ?? [folded];
}

/** Every spelling of the longest part of a folded text that has at most `limit` of them. */
function spellingsOfPart(folded: string, limit: number): string[] {
  const letters = [...folded].map(spellingsOfLetter);
  let [start, count, bestStart, bestEnd] = [0, 1, 0, 0];
  letters.forEach((spellings, index) => {
    if (spellings) count *= spellings.length;
    else [start, count] = [index + 1, 1];
    while (count > limit) count /= letters[start++]?.length ?? 1;
    if (index + 1 - start > bestEnd - bestStart) [bestStart, bestEnd] = [start, index + 1];
  });
  return letters
    .slice(bestStart, bestEnd)
    .reduce<string[]>((texts, next = []) => texts.flatMap((text) => next.map((letter) => text + letter)), [""]);
}

/** A rule for Connect that finds every value which passes the test for one of these texts, and few others. */
function narrowing({ subject, name }: Named, test: TextTest, texts: string[]): Rule | undefined {
  const limit = Math.max(1, Math.min(MAX_SPELLINGS, MAX_LIST_SPELLINGS / texts.length));
  const rules = texts.flatMap((text) =>
    spellingsOfPart(text, limit).map((value): TextRule => {
      const isWhole = value.length === text.length && test !== "like";
      return { kind: "text", subject, name, test: isWhole ? test : "contains", value };
    }),
  );
  return rules.some(({ value }) => value === "") ? undefined : { kind: "or", rules };
}

const TESTS: Record<Exclude<TextTest, "eq" | "ne" | "like" | "notLike">, (text: string, operand: string) => boolean> = {
  lt: (text, operand) => text < operand,
  lte: (text, operand) => text <= operand,
  gt: (text, operand) => text > operand,
  gte: (text, operand) => text >= operand,
  startsWith: (text, operand) => text.startsWith(operand),
  endsWith: (text, operand) => text.endsWith(operand),
  contains: (text, operand) => text.includes(operand),
};

/** `ignoreCase: true` ignores letter case and nothing else. `false` ignores nothing. */
export function caseRule(rule: TextRule | OneOfRule): ValueRule {
  const { subject, name, ignoreCase } = rule;
  const fold = ignoreCase ? foldCase : (text: string) => text;
  const test = rule.kind === "text" ? rule.test : rule.negate ? "ne" : "eq";
  const texts = rule.kind === "text" ? [rule.value] : rule.values;
  const operands = texts.map(fold);
  const [text = "", operand = ""] = [texts[0], operands[0]];

  let passes: (value: string) => boolean;
  if (test === "eq" || test === "ne") {
    const wanted = new Set(operands);
    passes = (value) => wanted.has(fold(value));
  } else if (test === "like" || test === "notLike") {
    // A `_` may stand for a ß, which is two letters once it is folded.
    const matchers = (ignoreCase ? [foldCase, foldLetters] : [fold]).map((each) => {
      const matches = likeMatcher(likeTokens(each(text)));
      return (value: string) => matches(each(value));
    });
    passes = (value) => matchers.some((matches) => matches(value));
  } else {
    passes = (value) => TESTS[test](fold(value), operand);
  }

  const negate = test === "ne" || test === "notLike";
  const holds = (value: unknown) => value != null && passes(valueAsText(value));
  // A database has an order of its own, and one that ignores more would rule out too much.
  if (negate || /^[lg]te?$/.test(test)) return { kind: "value", subject, name, negate, holds };
  const narrowedBy = !ignoreCase && test === "eq" ? rule : narrowing(rule, test, texts.map(foldCase));
  return { kind: "value", subject, name, negate, holds, narrowedBy };
}
