/** Typed input, as the plain records that the rest of the gateway takes. */
import { getNamedType, isInputObjectType, type GraphQLField } from "graphql";
import type { InlineData } from "../../connect/records/inline-data.js";
import type { DataModel } from "../../connect/records/values.js";
import { isObject, type JsonObject } from "../../shared/json.js";
import type { GraphContext } from "../context.js";
import type { Resolver } from "../metered.js";
import { entryFieldsOf, type Model, type RowType } from "./names.js";

const SOURCE_TYPES = ["RecordSource", "PreviewSource", "HtmlSource"];

/** The given fields, under Connect's names. A date becomes text, so that an idempotency key can tell two apart. */
export const valuesOf = ({ columns }: RowType, input: JsonObject): JsonObject =>
  Object.fromEntries(
    columns.flatMap(({ name, field }) => {
      const value = input[field];
      return value === undefined ? [] : [[name, value instanceof Date ? value.toISOString() : value]];
    }),
  );

export const rowsIn = (input: JsonObject, { field }: { field: string }) => (input[field] ?? []) as JsonObject[];

const toRecord = (type: RowType, input: JsonObject): JsonObject => ({
  ...Object.fromEntries(
    type.tables.map((table) => [table.name, rowsIn(input, table).map((row) => toRecord(table, row))]),
  ),
  ...valuesOf(type, input),
});

/** Only what Connect gets, since the arguments are stored with the operation. */
const withoutNames = ({ columns, tables }: DataModel): DataModel => ({
  columns: columns.map(({ name, type }) => ({ name, type })),
  tables: tables.map((table) => ({ name: table.name, ...withoutNames(table) })),
});

function inlineDataIn(source: JsonObject, models: readonly Model[]): InlineData | undefined {
  for (const model of models) {
    const { list, single } = entryFieldsOf(model);
    const given = source[list] ?? source[single];
    if (given)
      return {
        model: withoutNames(model),
        records: ([given].flat() as JsonObject[]).map((input) => toRecord(model, input)),
      };
  }
  return undefined;
}

/** If the field takes records as `input.source`, gives a resolver that passes typed ones on as `data`. */
export function withTypedSource(
  resolve: Resolver,
  field: GraphQLField<unknown, GraphContext>,
  models: readonly Model[],
): Resolver {
  const inputType = getNamedType(field.args.find(({ name }) => name === "input")?.type);
  const sourceType = isInputObjectType(inputType) ? getNamedType(inputType.getFields().source?.type) : undefined;
  if (models.length === 0 || !SOURCE_TYPES.includes(sourceType?.name ?? "")) return resolve;
  return (parent, args, context, info) => {
    const input = args.input as JsonObject;
    const data = isObject(input.source) ? inlineDataIn(input.source, models) : undefined;
    return resolve(parent, data ? { ...args, input: { ...input, source: { data } } } : args, context, info);
  };
}
