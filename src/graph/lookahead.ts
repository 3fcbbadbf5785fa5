import {
  getDirectiveValues,
  GraphQLIncludeDirective,
  GraphQLSkipDirective,
  isObjectType,
  Kind,
  valueFromASTUntyped,
  type FieldNode,
  type GraphQLResolveInfo,
  type SelectionNode,
} from "graphql";
import type { PageArguments } from "../reads/lists/page.js";
import type { RecordNeed } from "../reads/record-loader.js";

type Operation = Pick<GraphQLResolveInfo, "fragments" | "variableValues">;

const VALUE_FIELDS = new Set(["values", "value", "fields", "boundaries"]);
const TABLE_FIELDS = new Set(["tables", "table"]);
/** The fields that lead from a connection, a match or an item to its own records. */
const LEADS_TO_RECORD = new Set(["nodes", "edges", "node", "entity", "record"]);

export const isIncluded = (node: SelectionNode, variables: Record<string, unknown>): boolean =>
  !node.directives?.length ||
  (getDirectiveValues(GraphQLSkipDirective, node, variables)?.if !== true &&
    getDirectiveValues(GraphQLIncludeDirective, node, variables)?.if !== false);

/** The fields among these selections, through fragments of any type. */
export function fieldsIn(
  selections: readonly SelectionNode[],
  operation: Operation,
  seen = new Set<string>(),
): FieldNode[] {
  return selections.flatMap((node) => {
    if (!isIncluded(node, operation.variableValues)) return [];
    if (node.kind === Kind.FIELD) return [node];
    if (node.kind === Kind.INLINE_FRAGMENT) return fieldsIn(node.selectionSet.selections, operation, seen);
    if (seen.has(node.name.value)) return [];
    seen.add(node.name.value);
    return fieldsIn(operation.fragments[node.name.value]?.selectionSet.selections ?? [], operation, seen);
  });
}

const fieldsUnder = (nodes: readonly FieldNode[], operation: Operation) =>
  fieldsIn(
    nodes.flatMap((node) => node.selectionSet?.selections ?? []),
    operation,
  );

/** A model's detail tables, which are fields of its type. */
type Tables = readonly { field: string }[];

function needUnder(nodes: readonly FieldNode[], operation: Operation, tables: Tables): RecordNeed {
  const fields = fieldsUnder(nodes, operation);
  const isTable = ({ name }: FieldNode) =>
    TABLE_FIELDS.has(name.value) || tables.some(({ field }) => field === name.value);
  if (fields.some(isTable)) return "tables";
  const leads = fields.filter(({ name }) => LEADS_TO_RECORD.has(name.value));
  const deeper = leads.length > 0 ? needUnder(leads, operation, tables) : "id";
  return deeper === "id" && fields.some(({ name }) => VALUE_FIELDS.has(name.value)) ? "values" : deeper;
}

/** Either executor makes one `fieldNodes` array for a place in a query, and never shares it between variants. */
const needs = new WeakMap<readonly FieldNode[], RecordNeed>();

/** Knowing this lets a page read its values in one go, so that the fields below resolve without promises. */
export function recordNeed(info: GraphQLResolveInfo, tables: Tables = []): RecordNeed {
  let need = needs.get(info.fieldNodes);
  if (!need) needs.set(info.fieldNodes, (need = needUnder(info.fieldNodes, info, tables)));
  return need;
}

export const selects = (info: GraphQLResolveInfo, field: string): boolean =>
  fieldsUnder(info.fieldNodes, info).some(({ name }) => name.value === field);

export const followsCursor = (info: GraphQLResolveInfo): boolean =>
  fieldsUnder(info.fieldNodes, info)
    .flatMap((field) => field.arguments ?? [])
    .some(
      ({ name, value }) =>
        ["after", "before"].includes(name.value) && valueFromASTUntyped(value, info.variableValues) != null,
    );

/** The fields that page through a set's own records, beside those of models, which have `extensions.tables`. */
const RECORD_LISTS: Record<string, string | undefined> = { DataSet: "records", ContentSet: "items", Job: "items" };
const recordLists = new WeakMap<
  readonly FieldNode[],
  Record<string, { node: FieldNode; need: RecordNeed }[] | undefined>
>();

function recordListsUnder(info: GraphQLResolveInfo, typeName: string) {
  const type = info.schema.getType(typeName);
  return fieldsUnder(info.fieldNodes, info).flatMap((node) => {
    const tables = isObjectType(type)
      ? (type.getFields()[node.name.value]?.extensions.tables as Tables | undefined)
      : undefined;
    if (!tables && node.name.value !== RECORD_LISTS[typeName]) return [];
    const need = needUnder([node], info, tables ?? []);
    return { node, need: tables && need === "id" ? ("values" as const) : need };
  });
}

/** The unfiltered pages of records that are selected on the entity which this field gives. */
export function recordPagesUnder(
  info: GraphQLResolveInfo,
  typeName: string,
): { args: PageArguments; need: RecordNeed }[] {
  let byType = recordLists.get(info.fieldNodes);
  if (!byType) recordLists.set(info.fieldNodes, (byType = {}));
  return (byType[typeName] ??= recordListsUnder(info, typeName)).flatMap(({ node, need }) => {
    const args: Record<string, unknown> = {};
    for (const { name, value } of node.arguments ?? [])
      args[name.value] = valueFromASTUntyped(value, info.variableValues);
    return (args.where ?? args.orderBy) ? [] : { args, need };
  });
}
