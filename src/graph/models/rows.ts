/** Records as objects of a model's type. */
import type { GraphQLResolveInfo } from "graphql";
import type { RecordData } from "../../connect/records/record-format.js";
import { decodeValue, ISO_INSTANT, type ColumnType } from "../../connect/records/values.js";
import { DECIMAL } from "../../connect/search/comparable.js";
import { GatewayError, quote } from "../../shared/errors.js";
import { andThen, type Eventual } from "../../shared/eventual.js";
import { findIn, fits } from "../../reads/models/fit.js";
import type { GraphContext } from "../context.js";
import { recordNeed } from "../lookahead.js";
import { recordRef, type RecordRef } from "../refs.js";
import type { ModelColumn, RowType } from "./names.js";
import { SCALAR_OF } from "./sdl.js";

/** Each value is a property, so that no field needs a resolver. No GraphQL name has a `$`. */
export interface Row {
  id: string;
  $record: RecordRef & { data: RecordData };
  [field: string]: unknown;
}

const isText = (value: unknown) => typeof value === "string";

const IS_VALID: Record<ColumnType, (value: unknown) => boolean> = {
  STRING: isText,
  HTML_STRING: isText,
  BOOLEAN: (value) => typeof value === "boolean",
  INTEGER: Number.isSafeInteger,
  FLOAT: Number.isFinite,
  CURRENCY: (value) => isText(value) && DECIMAL.test(value),
  DATETIME: (value) => isText(value) && ISO_INSTANT.test(value),
  OTHER: () => true,
};

/** An error in place of a value fails that field alone. The value stays out of the message, which is logged. */
function checkedValue({ name, type }: ModelColumn, value: unknown): unknown {
  if (value === null || IS_VALID[type](value)) return value;
  if (value === "") return null;
  const message = `A value of ${quote(name)} does not fit ${SCALAR_OF[type]}. Read it untyped, with record { value }.`;
  return new GatewayError("UNSUPPORTED", message);
}

const blanks = new WeakMap<RowType, object>();

/** V8 turns an object into a slow dictionary once a dozen keys are added by computed name, but not a copy of a whole one. */
function blankOf(type: RowType): object {
  let blank = blanks.get(type);
  if (!blank) {
    const keys = ["id", "$record", ...type.columns.map(({ field }) => field)];
    blanks.set(type, (blank = JSON.parse(`{${keys.map((key) => `"${key}":null`).join()}}`) as object));
  }
  return blank;
}

export function toRow(
  type: RowType,
  data: RecordData,
  { reads }: GraphContext,
  parent?: RecordRef | null,
  dataSetId?: string,
): Row {
  reads.countCopy(type.columns.length);
  const row = { ...blankOf(type) } as Row;
  row.id = data.id;
  row.$record = recordRef(data.id, data, parent, dataSetId) as Row["$record"];
  let index = 0;
  for (const column of type.columns) {
    const field = findIn(data.fields, column.name, index++);
    if (!field) continue;
    // A reply may have no schema for a nested table, and then the model's type decides.
    const value = field.type === "OTHER" ? decodeValue(column.type, field.value, reads.dateUnit) : field.value;
    row[column.field] = checkedValue(column, value);
  }
  return row;
}

/** Whether the selection reaches detail rows. */
export const needsTables = (type: RowType, info: GraphQLResolveInfo): boolean =>
  recordNeed(info, type.tables) === "tables";

/** Null if the record does not fit. */
export function rowOf(
  type: RowType,
  { id, data, parent, dataSetId }: RecordRef,
  context: GraphContext,
  deep: boolean,
): Eventual<Row | null> {
  if (data instanceof Error) throw data;
  return andThen(data && (!deep || data.tables) ? data : context.reads.record(id, deep), (record) =>
    fits(type, record.fields) ? toRow(type, record, context, parent, dataSetId) : null,
  );
}

/** Null if the record has no such table. */
export function detailRows(table: RowType & { name: string }, { $record: owner }: Row, context: GraphContext) {
  return andThen(owner.data.tables ? owner.data : context.reads.record(owner.id, true), ({ tables = [] }) => {
    const rows = tables.find(({ name }) => name === table.name)?.rows;
    // Connect need not list a nested table that has no rows.
    return rows?.map((row) => toRow(table, row, context, owner)) ?? (owner.parent ? [] : null);
  });
}
