import {
  Kind,
  type ArgumentNode,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
  type ValueNode,
} from "graphql";
import type { Config } from "../../../config.js";
import { limitExceeded } from "../../../shared/errors.js";

/** Validation compares each pair of fields that share a name in the answer, and each pair of fragments beside them. */
const COMPARISONS_PER_FIELD = 20;
/** Introspection is not metered as it runs, and each alias there can copy much of the schema. */
const INTROSPECTION_ALIAS_COST = 25;
/** An alias is repeated in every object of the answer, so a long one counts as several. */
const CHARACTERS_PER_ALIAS = 16;

export type DocumentLimits = Pick<Config, "maxTokens" | "maxDepth" | "maxAliases" | "maxFields" | "maxFilterDepth">;

export interface DocumentSize {
  /** With fragments spread. */
  fields: number;
  /** The most aliases on one object below the root. */
  widestAliases: number;
  /** The variables that stand in more than one place, and in how many. */
  reusedVariables: [name: string, uses: number][];
}

/** A group in a filter is an object and a list. The rest leaves room for what stands around and inside it. */
export const maxValueDepth = ({ maxFilterDepth }: DocumentLimits) => 2 * maxFilterDepth + 24;
export const nestsTooDeep = () => limitExceeded("GATEWAY_MAX_FILTER_DEPTH", "An input value nests too deep.");

const argumentsOf = (node: SelectionNode): ArgumentNode[] => [
  ...(node.kind === Kind.FIELD ? (node.arguments ?? []) : []),
  ...(node.directives ?? []).flatMap((directive) => directive.arguments ?? []),
];

function sizeOfValue(value: ValueNode, levels: number, uses: Map<string, number>): number {
  if (levels === 0) throw nestsTooDeep();
  if (value.kind === Kind.VARIABLE) uses.set(value.name.value, (uses.get(value.name.value) ?? 0) + 1);
  const parts =
    value.kind === Kind.LIST
      ? value.values
      : value.kind === Kind.OBJECT
        ? value.fields.map((field) => field.value)
        : [];
  return parts.reduce(
    (sum, part) => sum + sizeOfValue(part, levels - 1, uses),
    value.kind === Kind.STRING ? 1 + value.value.length / 64 : 1,
  );
}

/**
 * Walks the document as execution would, with fragments spread, and stops at the first limit. It runs before
 * validation, whose own cost can grow with the square of a document's size.
 */
export function measure(document: DocumentNode, limits: DocumentLimits): DocumentSize {
  const definitions = document.definitions.filter((node) => "selectionSet" in node);
  const fragments = new Map(
    definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION).map((node) => [node.name.value, node]),
  );
  const walked = new Set<FragmentDefinitionNode>();
  const weighed = new Set<SelectionNode>();
  const uses = new Map<string, number>();
  const size = { fields: 0, widestAliases: 0 };
  let aliases = 0;
  let comparisons = 0;

  function spend(fields: number, compared: number): void {
    size.fields += fields;
    comparisons += compared;
    if (size.fields > limits.maxFields) {
      throw limitExceeded(
        "GATEWAY_MAX_FIELDS",
        `The document has more than ${limits.maxFields} fields once its fragments are spread.`,
      );
    }
    if (comparisons > limits.maxFields * COMPARISONS_PER_FIELD) {
      throw limitExceeded("GATEWAY_MAX_FIELDS", "The document repeats fields or fragments too often in one place.");
    }
  }

  /** What the arguments cost to compare. Those in a fragment are read again for each place that spreads it. */
  function weigh(node: SelectionNode): number {
    const weight = argumentsOf(node).reduce(
      (sum, { value }) => sum + 4 * sizeOfValue(value, maxValueDepth(limits), uses),
      0,
    );
    spend(node.directives?.length ?? 0, weighed.has(node) ? weight : 0);
    weighed.add(node);
    return weight;
  }

  function walk(sets: SelectionSetNode[], depth: number, introspecting: boolean): void {
    if (depth > limits.maxDepth)
      throw limitExceeded("GATEWAY_MAX_DEPTH", `The document is more than ${limits.maxDepth} levels deep.`);
    const byKey = new Map<string, FieldNode[]>();
    const spread = new Set<FragmentDefinitionNode>();
    let fragmentsHere = 0;
    for (let set; (set = sets.pop());) {
      for (const node of set.selections) {
        const weight = 1 + weigh(node);
        if (node.kind === Kind.FIELD) {
          const key = (node.alias ?? node.name).value;
          const same = byKey.get(key) ?? [];
          spend(1, same.length * weight);
          byKey.set(key, same);
          same.push(node);
          continue;
        }
        spend(1, fragmentsHere++);
        const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : undefined;
        if (node.kind === Kind.INLINE_FRAGMENT) sets.push(node.selectionSet);
        if (!fragment || spread.has(fragment)) continue;
        spread.add(fragment);
        walked.add(fragment);
        sets.push(fragment.selectionSet);
      }
    }
    spend(0, (fragmentsHere * byKey.size) / 4);

    let aliasesHere = 0;
    for (const [key, nodes] of byKey) {
      const inIntrospection = introspecting || nodes.some(({ name }) => name.value === "__schema");
      if (nodes.some(({ name }) => name.value !== key)) {
        aliasesHere += Math.ceil(key.length / CHARACTERS_PER_ALIAS);
        aliases += inIntrospection ? INTROSPECTION_ALIAS_COST : 1;
        if (aliases > limits.maxAliases)
          throw limitExceeded("GATEWAY_MAX_ALIASES", `The document has more than ${limits.maxAliases} aliases.`);
      }
      const below = nodes.flatMap((node) => node.selectionSet ?? []);
      if (below.length > 0)
        walk(below, depth + 1, inIntrospection || nodes.some(({ name }) => name.value === "__type"));
    }
    if (depth > 1) size.widestAliases = Math.max(size.widestAliases, aliasesHere);
  }

  for (const node of definitions) if (node.kind === Kind.OPERATION_DEFINITION) walk([node.selectionSet], 1, false);
  // Validation visits unused fragments too.
  for (const node of definitions)
    if (node.kind === Kind.FRAGMENT_DEFINITION && !walked.has(node)) walk([node.selectionSet], 1, false);
  return { ...size, reusedVariables: [...uses].filter(([, count]) => count > 1) };
}
