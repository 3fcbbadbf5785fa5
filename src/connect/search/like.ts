/** A caller's pattern is SQL's: `%` is any run of characters, `_` is any one, and a backslash escapes. */
import { valueAsText } from "../records/values.js";
import type { Rule, TextRule } from "./rules.js";

/** What some server may take as a wildcard or an escape. */
export const SPECIAL = /[%_*?[\\]/;

export const likeTokens = (pattern: string): string[] => pattern.match(/\\?./gsu) ?? [];

const literalOf = (token: string) => token.replace(/^\\(?=.)/su, "");

/** Takes each part between two `%` at its first place. One RegExp for the whole could backtrack for ever. */
export function likeMatcher(tokens: string[]): (text: string) => boolean {
  const source = tokens.map((token) =>
    token === "%" ? token : token === "_" ? "." : `\\u{${literalOf(token).codePointAt(0)?.toString(16)}}`,
  );
  const parts = `^${source.join("")}$`.split("%").map((part) => new RegExp(part, "gsu"));
  return (text) => {
    let position = 0;
    return parts.every((part) => {
      part.lastIndex = position;
      const found = part.test(text);
      position = part.lastIndex;
      return found;
    });
  };
}

/**
 * Inferred: Connect's wildcard is `%` or `*`, so it gets both spellings. The wrong one matches only text that has that
 * sign in the wildcard's place, which the pattern matches anyway. Any other special character is sent as a wildcard,
 * and the gateway tests what Connect finds.
 */
export function likeRule(rule: TextRule): Rule {
  const { subject, name } = rule;
  const negate = rule.test === "notLike";
  const tokens = likeTokens(rule.value);
  const widened = tokens.map((token) => (SPECIAL.test(literalOf(token)) ? "%" : literalOf(token))).join("");
  const spellings = new Set(["%", "*"].map((wildcard) => widened.replace(/%+/g, wildcard)));
  const remote: Rule = { kind: negate ? "and" : "or", rules: [...spellings].map((value) => ({ ...rule, value })) };
  if (tokens.every((token) => token === "%" || !SPECIAL.test(literalOf(token)))) return remote;

  const matches = likeMatcher(tokens);
  const holds = (value: unknown) => value != null && matches(valueAsText(value));
  const local: Rule = { kind: "value", subject, name, negate, holds };
  return negate ? local : { kind: "and", rules: [remote, local] };
}
