import { asId, asList, asNumber, asObject, isObject, type JsonObject } from "./json.js";
import { columnType, decodeValue, type Column, type DateUnit } from "./values.js";

export interface RecordField extends Column {
  value: unknown;
}

export interface RecordData {
  id: string;
  fields: RecordField[];
  /** Absent when the record was read without its detail rows. */
  tables: DetailTable[] | undefined;
  /** Absent on a detail record. */
  dataSetId: string | undefined;
  boundaries: { start: number; end: number } | undefined;
}

export interface DetailTable {
  name: string;
  rows: RecordData[];
  /** Read through `columnsOf`: few queries ask for it. */
  wireColumns: JsonObject;
}

export const columnsOf = (table: DetailTable): Column[] =>
  Object.entries(table.wireColumns).map(([name, type]) => ({ name, type: columnType(type) }));

const NOTHING: JsonObject = {};

/** A field or table may be called `constructor` or `__proto__`. */
function own(holder: JsonObject, name: string): unknown {
  const value = holder[name];
  return (typeof value === "object" || typeof value === "function") && !Object.hasOwn(holder, name) ? undefined : value;
}

function decodeTables(models: JsonObject, contents: JsonObject, unit: DateUnit): DetailTable[] {
  const tables: DetailTable[] = [];
  for (const name in models) {
    const model = asObject(models[name], "a table's schema");
    const rows = asList(own(contents, name) ?? [], "a table's rows");
    tables.push({
      name,
      rows: rows.map((row) => decodeRecord(asObject(row, "a detail record"), model, true, unit)),
      wireColumns: asObject(model.columns, "a table's columns"),
    });
  }
  return tables;
}

function decodeRecord(record: JsonObject, model: JsonObject, deep: boolean, unit: DateUnit): RecordData {
  const columns = asObject(model.columns, "a record's columns");
  const values = asObject(record.fields, "a record's typed fields");
  const fields: RecordField[] = [];
  for (const name in columns) {
    const type = columnType(columns[name]);
    fields.push({ name, type, value: decodeValue(type, own(values, name), unit) });
  }
  const { boundaries, datasetid } = record;
  return {
    id: asId(record.id),
    fields,
    tables: deep
      ? decodeTables(asObject(model.tables ?? NOTHING, "tables"), asObject(record.tables ?? NOTHING, "tables"), unit)
      : undefined,
    dataSetId: datasetid == null ? undefined : asId(datasetid),
    boundaries: isObject(boundaries)
      ? { start: asNumber(boundaries.start, "boundaries"), end: asNumber(boundaries.end, "boundaries") }
      : undefined,
  };
}

/** Reads Connect's "explicit types" format, the only typed one that every version has. */
export function decodeRecords(body: unknown, deep: boolean, unit: DateUnit): RecordData[] {
  return asList(body, "a list of records").map((entry) => {
    const record = asObject(entry, "a record");
    return decodeRecord(record, asObject(record.schema, "a record's schema"), deep, unit);
  });
}
