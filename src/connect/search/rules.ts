import type { EntityType } from "../entities/entities.js";
import type { ColumnType } from "../records/values.js";
import type { Notation } from "./notation.js";

export type SearchableType = Exclude<EntityType, "JobSegment" | "DocumentSet" | "Document">;
export type NumberTest = "eq" | "ne" | "lt" | "lte" | "gt" | "gte";
export type TextTest = NumberTest | "startsWith" | "endsWith" | "contains" | "like" | "notLike";
export type Subject = "field" | "property";

/** A field or a property. `type` is what the caller wants its values compared as. */
export interface Named {
  subject: Subject;
  name: string;
  type?: ColumnType;
  notation?: Notation;
}

export type TextRule = Named & { kind: "text"; test: TextTest; value: string; ignoreCase?: boolean };
export type OneOfRule = Named & { kind: "oneOf"; values: readonly string[]; negate: boolean; ignoreCase?: boolean };
/** A test that the gateway makes on each value. `narrowedBy` is a rule for Connect that all its matches meet. */
export type ValueRule = Named & {
  kind: "value";
  holds: (value: unknown) => boolean;
  negate: boolean;
  narrowedBy?: Rule;
};
/** An attribute that is left out may have any value. */
export type FinishingRule =
  | { kind: "coating"; front?: string; back?: string; negate: boolean }
  | { kind: "binding"; style?: string; edge?: string; type?: string; angle?: string; negate: boolean };

/** A search condition, in neither dialect. */
export type Rule =
  | { kind: "and" | "or"; rules: Rule[] }
  | TextRule
  | ValueRule
  | FinishingRule
  | OneOfRule
  | (Named & { kind: "isNull"; negate: boolean })
  | { kind: "id"; ids: string[]; negate: boolean }
  | { kind: "pageCount"; test: NumberTest; value: number }
  | { kind: "template" | "mediaName"; name: string; negate: boolean }
  | { kind: "duplex"; duplex: boolean };

export interface SortKey extends Named {
  descending: boolean;
  numeric: boolean;
}

export interface Hit {
  id: string;
  sortKey?: string;
}

export const leavesOf = (rule: Rule | true | undefined): Rule[] =>
  rule === undefined || rule === true ? [] : "rules" in rule ? rule.rules.flatMap(leavesOf) : [rule];

/** Inferred: what can be tested on each kind of entity. A server might ignore any other test and match everything. */
export function canTest(type: SearchableType, what: Subject | "content"): boolean {
  if (what === "property") return true;
  if (what === "field") return type !== "Job" && type !== "JobSet";
  return type === "ContentItem" || type === "ContentSet";
}

/**
 * Replaces each rule with what `assume` gives for it, and empty lists with their truth, then tidies the groups.
 * What Connect makes of an empty list or group is unknown, so it never gets one.
 */
export function simplify(
  rule: Rule,
  assume: (rule: Rule) => Rule | boolean | undefined = () => undefined,
): Rule | boolean {
  if (rule.kind === "oneOf" && rule.values.length === 0) return rule.negate;
  if (rule.kind === "id" && rule.ids.length === 0) return rule.negate;
  if (!("rules" in rule)) return assume(rule) ?? rule;
  const decisive = rule.kind === "or";
  const parts = rule.rules.map((part) => simplify(part, assume));
  if (parts.includes(decisive)) return decisive;
  const rules = parts.filter((part) => typeof part !== "boolean");
  return rules.length > 1 ? { kind: rule.kind, rules } : (rules[0] ?? !decisive);
}
