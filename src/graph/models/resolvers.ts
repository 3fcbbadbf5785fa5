import type { GraphQLResolveInfo } from "graphql";
import { entityId } from "../../connect/identifiers.js";
import { nullIfMissing, toError } from "../../shared/errors.js";
import { parseExactly, type JsonObject } from "../../shared/json.js";
import { bulkOutcome, edit } from "../mutations/edits.js";
import type { GraphContext } from "../context.js";
import { entityRef, recordRef, type EntityRef, type RecordRef } from "../refs.js";
import type { LookUp } from "../node/look-up.js";
import { withholdErrors, type Mutation } from "../mutations/declaration.js";
import { addModelRecords, updateModelRecords } from "./edits.js";
import { listEverywhere, listInDataSet, type ListArguments, type ModelPage } from "./lists.js";
import { entryFieldsOf, rowTypesOf, type Model, type RowType } from "./names.js";
import { detailRows, needsTables, rowOf, type Row } from "./rows.js";

type Resolve<Parent, Args> = (parent: Parent, args: Args, context: GraphContext, info: GraphQLResolveInfo) => unknown;
/** Types a resolver's parameters, as codegen does for the written schema. */
const resolver = <Parent, Args = unknown>(resolve: Resolve<Parent, Args>) => resolve;

/** Inferred: Connect gives a JSON field's object or array either parsed or as text. */
function fromJsonField(value: unknown): unknown {
  if (typeof value !== "string" || !/^\s*[[{]/.test(value)) return value;
  try {
    return parseExactly(value);
  } catch {
    return value;
  }
}

const rowResolvers = (type: RowType) => ({
  record: ({ $record }: Row) => $record,
  ...Object.fromEntries(
    type.columns
      .filter((column) => column.type === "OTHER")
      .map(({ field }) => [field, (row: Row) => fromJsonField(row[field])]),
  ),
  ...Object.fromEntries(
    type.tables.map((table) => [table.field, resolver<Row>((row, _, context) => detailRows(table, row, context))]),
  ),
});

/** The resolvers of one model's types and fields. */
export function modelResolvers(model: Model): object {
  const { list, add, update, as } = entryFieldsOf(model);

  const addRecords: Mutation<{ dataSetId: string; records: JsonObject[] }> = {
    scope: "write",
    replay: "receipt",
    errors: withholdErrors,
    touches: { dataSetId: "DataSet" },
    forTenants: "checkIds",
    run: (args, context) =>
      edit(context, async () => {
        const id = entityId(args.dataSetId, "dataSetId");
        await addModelRecords(context, model, id, args.records);
        return entityRef("DataSet", id);
      }),
  };
  const updateRecords: Mutation<{ updates: { id: string; values: JsonObject }[] }> = {
    scope: "write",
    replay: "receipt",
    errors: withholdErrors,
    touches: { "updates.id": "DataRecord" },
    forTenants: "checksItself",
    run: async ({ updates }, context, info) => {
      const failures = await edit(context, () => updateModelRecords(context, model, updates));
      const ids = updates.map(({ id }) => entityId(id));
      const deep = needsTables(model, info);
      const rows = bulkOutcome("DataRecord", ids, failures).map(async (entry) =>
        rowOf(model, await entry, context, deep),
      );
      return Promise.all(rows.map((row) => row.catch(toError)));
    },
  };

  return {
    Query: {
      [list]: resolver<unknown, ListArguments>((_, args, context, info) => listEverywhere(model, args, context, info)),
    },
    Mutation: { [add]: addRecords, [update]: updateRecords },
    DataSet: {
      [list]: {
        resolve: resolver<EntityRef, ListArguments>(({ id }, args, context, info) =>
          listInDataSet(model, id, args, context, info),
        ),
        extensions: { tables: model.tables },
      },
    },
    DataRecord: {
      [as]: resolver<RecordRef>((record, _, context, info) => rowOf(model, record, context, needsTables(model, info))),
    },
    [`${model.typeName}Connection`]: { sum: (page: ModelPage) => page.readSums() },
    ...Object.fromEntries(rowTypesOf(model).map((type) => [type.typeName, rowResolvers(type)])),
  };
}

/** For federation: finds a record or a detail row by its id. */
export const modelLookUps = (models: readonly Model[]): [typeName: string, LookUp][] =>
  models.flatMap(rowTypesOf).map((type) => [
    type.typeName,
    // Detail rows are read when they are asked for, in one more call for all the entities.
    (id, context) => Promise.resolve(rowOf(type, recordRef(entityId(id)), context, false)).catch(nullIfMissing),
  ]);
