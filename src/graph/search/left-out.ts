/**
 * GraphQL drops a field whose variable is left out, so `{ name: "City", eq: $city }` arrives as a rule with no test.
 * Here such a field is put back with the value `undefined`, which no caller can send. So is one whose variable is null.
 */
import { Kind, type ArgumentNode, type GraphQLResolveInfo, type ObjectFieldNode, type ValueNode } from "graphql";
import { GatewayError } from "../../shared/errors.js";
import { isObject, type JsonObject } from "../../shared/json.js";
import type { GraphContext } from "../context.js";

/** A compiled query carries each argument in a variable of its own, and keeps what the document said in `written`. */
export type WrittenArgument = ArgumentNode & { written?: ValueNode };

/** The fields of a rule that say what is tested and how, and are no test themselves. */
export const MODIFIERS = ["name", "type", "notation", "ignoreCase", "negate"];

function writtenValue({ fieldNodes }: GraphQLResolveInfo, name: string): ValueNode | undefined {
  const argument: WrittenArgument | undefined = fieldNodes[0]?.arguments?.find((node) => node.name.value === name);
  return argument?.written ?? argument?.value;
}

/** Gives those of an object's fields in or below which tests may be left out. `isPermitted` is the answer from above. */
type Permit = (value: JsonObject, fields: Fields, isPermitted: boolean) => Fields;
type Fields = readonly ObjectFieldNode[];

function mark(value: unknown, node: ValueNode | undefined, permit: Permit, isPermitted: boolean): unknown {
  if (node?.kind === Kind.VARIABLE) return value;
  if (Array.isArray(value)) {
    // One object may stand for a list of one.
    const nodes = node?.kind === Kind.LIST ? node.values : [node];
    return value.map((part, index) => mark(part, nodes[index], permit, isPermitted));
  }
  if (node?.kind !== Kind.OBJECT || !isObject(value)) return value;
  const permitted = new Set(permit(value, node.fields, isPermitted));
  const marked = { ...value };
  for (const field of node.fields) {
    const key = field.name.value;
    if (field.value.kind !== Kind.VARIABLE) marked[key] = mark(value[key], field.value, permit, permitted.has(field));
    else if (value[key] == null && permitted.has(field)) marked[key] = undefined;
  }
  return marked;
}

/** An argument with all that is left out of it marked, for `toStrictRule` to refuse. */
export const markLeftOut = <Args, Name extends keyof Args & string>(args: Args, name: Name, info: GraphQLResolveInfo) =>
  mark(args[name], writtenValue(info, name), (_, fields) => fields, true) as Args[Name];

/** A model's filter that every record meets. */
const isEmpty = (filter: unknown): boolean =>
  isObject(filter) &&
  Object.entries(filter).every(([key, part]) =>
    Array.isArray(part) && ["and", "or"].includes(key) ? part[key === "or" ? "some" : "every"](isEmpty) : part == null,
  );

const entriesOf = (node: ValueNode) => (node.kind === Kind.LIST ? node.values : []);
const partsOf = (node: ValueNode) =>
  node.kind === Kind.OBJECT ? node.fields.map(({ value }) => value) : entriesOf(node);

/**
 * `where`, with the tests marked that may be left out. For a portal's customer, and in any filter with a claim, those
 * are only the ones beside a claim that must hold anyway. Any other stays a rule with no test, which is refused.
 */
export function whereOf<Args extends { where?: unknown }>(
  args: Args,
  { isClaim, reads }: GraphContext,
  info: GraphQLResolveInfo,
): Args["where"] {
  const written = writtenValue(info, "where");
  if (written?.kind !== Kind.OBJECT) return args.where;

  const isClaimed = (node: ValueNode): boolean => node.kind === Kind.VARIABLE && isClaim(node.name.value);
  const holdsClaim = (node: ValueNode): boolean => isClaimed(node) || partsOf(node).some(holdsClaim);

  /** Nothing can pass this field without passing a claim's test. */
  function binds({ name: { value: key }, value: node }: ObjectFieldNode): boolean {
    const bindsPart = (part: ValueNode) =>
      part.kind === Kind.OBJECT ? part.fields.some(binds) : isClaimed(part) && !MODIFIERS.includes(key);
    if (node.kind !== Kind.LIST) return bindsPart(node);
    return node.values.length > 0 && node.values[key === "and" ? "some" : "every"](bindsPart);
  }

  /** The caller must not choose how loosely a claim is compared. A model's own field called `type` holds an object. */
  function requireFixedComparison(value: JsonObject, fields: Fields): void {
    if (!fields.some(({ value: node }) => [node, ...entriesOf(node)].some(isClaimed))) return;
    for (const { name, value: node } of fields) {
      const key = name.value;
      const isChosen = node.kind === Kind.VARIABLE && !isClaimed(node) && value[key] && !isObject(value[key]);
      if (isChosen && ["type", "notation", "ignoreCase"].includes(key))
        throw new GatewayError("FORBIDDEN", `Beside a claim, "${key}" cannot come from a variable.`);
    }
  }

  const permit: Permit = (value, fields, isPermitted) => {
    requireFixedComparison(value, fields);
    // One part with no condition would void the claim in another, so each part needs a claim of its own.
    const or = fields.find(({ name, value: node }) => name.value === "or" && holdsClaim(node));
    if (or && isEmpty({ or: value.or }))
      throw new GatewayError("FORBIDDEN", 'In an "or" with a claim, no part can be left without a condition.');
    return isPermitted || fields.some(binds) ? fields.filter((field) => field !== or) : [];
  };
  return mark(args.where, written, permit, !reads.visibility.isConfined && !holdsClaim(written));
}
