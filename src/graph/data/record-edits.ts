import { badInput, quote, toError } from "../../shared/errors.js";
import { entityId } from "../../connect/identifiers.js";
import type { JsonObject } from "../../shared/json.js";
import { inChunks } from "../../shared/list.js";
import type { RecordData } from "../../connect/records/record-format.js";
import type { FieldWrite } from "../../connect/records/records.js";
import type { Column } from "../../connect/records/values.js";
import type { GraphContext } from "../context.js";
import { columnsOfDataSet } from "../../reads/columns.js";
import { requireEntity } from "../../reads/existence.js";
import type { DataRecordUpdate } from "../generated/types.js";
import { BULK_SIZE } from "../mutations/edits.js";

/** In a new record, null means what leaving the field out means. Its name is still checked. */
export function encodeNew(
  { services }: GraphContext,
  record: JsonObject,
  columns: Column[] | undefined,
  place: string,
) {
  const isGiven = ([name, value]: [string, unknown]) =>
    value != null || columns?.every((column) => column.name !== name);
  return services.writes.records.encode(Object.fromEntries(Object.entries(record).filter(isGiven)), columns, place);
}

/** Additions to one set take turns, because a new record's id shows only by listing the set before and after. */
export const whileAdding = ({ services }: GraphContext, dataSetId: string, add: () => Promise<void>) =>
  services.cluster.withLock([`records:${dataSetId}`], () =>
    add().finally(() => services.catalog.recordsChanged(dataSetId)),
  );

export async function addRecords(
  context: GraphContext,
  dataSetId: string,
  records: readonly JsonObject[],
): Promise<void> {
  await requireEntity(context.reads, "DataSet", dataSetId);
  const columns = await columnsOfDataSet(context.reads, await context.reads.children("DataSet", dataSetId));
  const rows = records.map((record, index) => encodeNew(context, record, columns, `records[${index}]`));
  if (rows.length === 0) return;
  await whileAdding(context, dataSetId, () => context.services.writes.records.add([{ dataSetId, rows }], context.task));
}

export async function addDetailRows(
  context: GraphContext,
  recordId: string,
  name: string,
  records: readonly JsonObject[],
): Promise<void> {
  const { tables = [] } = await context.reads.record(recordId, true);
  const table = tables.find((known) => known.name === name);
  if (!table) {
    const known =
      tables.length > 0 ? `Its tables are: ${tables.map((other) => other.name).join(", ")}.` : "It has no tables.";
    throw badInput(`Record ${recordId} has no detail table ${quote(name)}. ${known}`);
  }
  const rows = records.map((record, index) => encodeNew(context, record, table.columns, `records[${index}]`));
  if (rows.length > 0) await context.services.writes.records.add([{ recordId, table: name, rows }], context.task);
}

/** Connect may pad a decimal with zeros. */
const withoutPadding = (text: string) => (text.includes(".") ? text.replace(/\.?0*$/, "") : text);

export function holdsWrite({ services }: GraphContext, record: RecordData, written: FieldWrite[]): boolean {
  return written.every(({ name, value }) => {
    const field = record.fields.find((stored) => stored.name === name);
    try {
      const stored = services.writes.records.encode({ [name]: field?.value }, record.fields, "")[0]?.value ?? "";
      return field?.type === "CURRENCY" ? withoutPadding(stored) === withoutPadding(value) : stored === value;
    } catch {
      return false;
    }
  });
}

/** Gives the error for each record that was not changed. Bad input throws before anything is written. */
export async function updateRecords(
  context: GraphContext,
  updates: readonly DataRecordUpdate[],
  refusalOf?: (record: RecordData) => Error | undefined,
): Promise<Map<string, Error>> {
  const { records } = context.services.writes;
  const ids = updates.map(({ id }) => entityId(id));
  const current = await context.reads.records(ids, false);
  const failures = new Map<string, Error>();
  const changes = new Map<string, Map<string, FieldWrite>>();
  for (const [index, found] of current.entries()) {
    const record = found instanceof Error ? found : (refusalOf?.(found) ?? found);
    const [id = "", values = {}] = [ids[index], updates[index]?.values];
    if (record instanceof Error) {
      failures.set(id, record);
      continue;
    }
    for (const field of records.encode(values, record.fields, `updates[${index}]`)) {
      changes.set(id, (changes.get(id) ?? new Map<string, FieldWrite>()).set(field.name, field));
    }
  }

  const writes = [...changes].map(([id, fields]) => ({ id, fields: [...fields.values()] }));
  for (const chunk of inChunks(writes, BULK_SIZE)) {
    try {
      await records.update(chunk, context.task);
    } catch (error) {
      // Whether a failed bulk write is atomic is unknown, so the records themselves tell.
      context.reads.clear();
      const after = await context.reads.records(
        chunk.map(({ id }) => id),
        false,
      );
      for (const [index, write] of chunk.entries()) {
        const record = after[index];
        if (!record || record instanceof Error || !holdsWrite(context, record, write.fields))
          failures.set(write.id, toError(error));
      }
    }
  }
  return failures;
}
