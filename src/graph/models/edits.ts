/** Adds and changes a model's records. */
import { entityId, compareIds } from "../../connect/identifiers.js";
import type { RecordData } from "../../connect/records/record-format.js";
import type { FieldWrite, RecordParent } from "../../connect/records/records.js";
import type { Column } from "../../connect/records/values.js";
import { badInput, GatewayError, quote } from "../../shared/errors.js";
import type { JsonObject } from "../../shared/json.js";
import { requireEntity } from "../../reads/existence.js";
import type { GraphContext } from "../context.js";
import { encodeNew, holdsWrite, updateRecords, whileAdding } from "../data/record-edits.js";
import { rowsIn, valuesOf } from "./inline.js";
import type { Model, RowType } from "./names.js";
import { sampleOf } from "../../reads/columns.js";
import { fits } from "../../reads/models/fit.js";

interface NewRecord {
  fields: FieldWrite[];
  /** Only those that get rows. */
  tables: { name: string; rows: NewRecord[] }[];
}

/** Names the first of the type's fields that `columns` lack, or have as another type. */
function misfit(what: string, type: RowType, columns: readonly Column[]): Error | undefined {
  const wanted = fits(type, columns)
    ? undefined
    : type.columns.find((column) => !fits({ ...type, columns: [column] }, columns));
  if (!wanted) return undefined;
  const found = columns.find(({ name }) => name === wanted.name);
  const cause = found ? `is ${found.type}, not ${wanted.type}` : "is missing";
  return badInput(`${what} does not fit the model ${type.typeName}: the field ${quote(wanted.name)} ${cause}.`);
}

/** Rows are added after their records, so a row that Connect refuses would leave the work half done. */
function requireTables(dataSetId: string, model: Model, records: NewRecord[], { tables = [] }: RecordData): void {
  for (const table of model.tables) {
    const rows = records.flatMap((record) => record.tables.find(({ name }) => name === table.name)?.rows ?? []);
    if (rows.length === 0) continue;
    const stored = tables.find(({ name }) => name === table.name);
    if (!stored) throw badInput(`Data set ${dataSetId} has no detail table ${quote(table.name)}.`);
    const written = new Set(rows.flatMap(({ fields }) => fields.map(({ name }) => name)));
    const columns = table.columns.filter(({ name }) => written.has(name));
    const error = misfit(
      `The table ${quote(table.name)} of data set ${dataSetId}`,
      { ...table, columns },
      stored.columns,
    );
    if (error) throw error;
  }
}

const encodeAll = (context: GraphContext, type: RowType, inputs: JsonObject[], place: string): NewRecord[] =>
  inputs.map((input, index) => ({
    fields: encodeNew(context, valuesOf(type, input), type.columns, `${place}[${index}]`),
    tables: type.tables
      .map((table) => ({
        name: table.name,
        rows: encodeAll(context, table, rowsIn(input, table), `${place}[${index}].${table.field}`),
      }))
      .filter(({ rows }) => rows.length > 0),
  }));

const hasRows = (records: NewRecord[]) => records.some(({ tables }) => tables.length > 0);

/** As they are now, after what has just been added. */
async function readAll({ reads }: GraphContext, ids: string[]): Promise<RecordData[]> {
  reads.clear();
  return (await reads.records(ids, true)).map((outcome) => {
    if (outcome instanceof Error) throw outcome;
    return outcome;
  });
}

/**
 * Connect takes no rows with a new record, and does not say what id it got.
 * Inferred: ids rise in the order of adding. Values are compared too, so that no row goes to another's record.
 */
async function addRows(context: GraphContext, records: NewRecord[], stored: RecordData[]): Promise<void> {
  const owners = stored.toSorted((a, b) => compareIds(a.id, b.id));
  const lists = records.flatMap((record, index) => {
    const owner = owners[index];
    if (!owner || owners.length !== records.length || !holdsWrite(context, owner, record.fields)) {
      throw new Error("The new records cannot be told apart from others.");
    }
    return record.tables.map(({ name, rows }) => ({ recordId: owner.id, table: name, rows }));
  });
  await add(context, lists);
  const nested = lists.filter(({ rows }) => hasRows(rows));
  const parents = await readAll(
    context,
    nested.map(({ recordId }) => recordId),
  );
  for (const [index, { table, rows }] of nested.entries()) {
    await addRows(context, rows, parents[index]?.tables?.find(({ name }) => name === table)?.rows ?? []);
  }
}

const add = ({ services, task }: GraphContext, lists: (RecordParent & { rows: NewRecord[] })[]) =>
  services.writes.records.add(
    lists.map((list) => ({ ...list, rows: list.rows.map(({ fields }) => fields) })),
    task,
  );

export async function addModelRecords(context: GraphContext, model: Model, dataSetId: string, inputs: JsonObject[]) {
  const { reads } = context;
  const records = encodeAll(context, model, inputs, "records");
  await requireEntity(reads, "DataSet", dataSetId);
  const sample = await sampleOf(reads, await reads.children("DataSet", dataSetId), hasRows(records));
  const error = sample && misfit(`Data set ${dataSetId}`, model, sample.fields);
  if (error) throw error;
  if (sample) requireTables(dataSetId, model, records, sample);
  if (records.length === 0) return;

  const listRecords = () => (reads.clear(), reads.children("DataSet", dataSetId));
  await whileAdding(context, dataSetId, async () => {
    const before = hasRows(records) ? new Set(await listRecords()) : undefined;
    await add(context, [{ dataSetId, rows: records }]);
    if (!before) return;
    try {
      const added = (await listRecords()).slice().filter((id) => !before.has(id));
      await addRows(context, records, await readAll(context, added));
    } catch (cause) {
      const message = "The records were added, but perhaps not all their detail rows. Do not add the records again.";
      throw new GatewayError("OUTCOME_UNKNOWN", `${message} Read them, and use addDetailRecords.`, { cause });
    }
  });
}

/** Gives the error for each record that was not changed. */
export async function updateModelRecords(
  context: GraphContext,
  model: Model,
  updates: { id: string; values: JsonObject }[],
) {
  const plain = updates.map(({ id, values }) => ({ id: entityId(id), values: valuesOf(model, values) }));
  return updateRecords(context, plain, ({ id, fields }) => misfit(`Record ${id}`, model, fields));
}
