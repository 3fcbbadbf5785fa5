export const COLUMN_TYPES = ["STRING", "HTMLSTRING", "INTEGER", "FLOAT", "CURRENCY", "BOOLEAN", "DATETIME"] as const;

export type ColumnType = (typeof COLUMN_TYPES)[number];

export interface TableSchema {
  columns: Map<string, ColumnType>;
  tables: Map<string, TableSchema>;
}

/** A record, stored or not. Maps throughout, since a field may be named `__proto__`. */
export interface RecordData {
  id?: number;
  schema: TableSchema;
  /** In the form that `parseValue` gives. An absent value is empty. */
  values: Map<string, string>;
  tables: Map<string, RecordData[]>;
}

/** A record as a file or a request spells it, before any types apply. */
export interface RawRecord {
  /** Where it came from, for messages: "Line 7". */
  place: string;
  values: Map<string, string>;
  tables: Map<string, RawRecord[]>;
}

/** Connect adds this text column to every table. */
export const EXTRA_DATA = "ExtraData";

export const emptySchema = (): TableSchema => ({ columns: new Map(), tables: new Map() });

export const columnType = (schema: TableSchema, name: string): ColumnType | undefined =>
  schema.columns.get(name) ?? (name === EXTRA_DATA ? "STRING" : undefined);

/** The record's own columns, and ExtraData once it holds something. */
export function fieldNames({ schema, values }: RecordData): string[] {
  const names = [...schema.columns.keys()];
  return values.get(EXTRA_DATA) && !schema.columns.has(EXTRA_DATA) ? [...names, EXTRA_DATA] : names;
}

/** Every column and table that the records have, in their order. What is not declared is text. */
export function inferSchema(records: RawRecord[], declared = emptySchema()): TableSchema {
  const schema = emptySchema();
  const tableNames = new Set<string>();
  for (const record of records) {
    for (const name of record.values.keys()) schema.columns.set(name, "STRING");
    for (const name of record.tables.keys()) tableNames.add(name);
  }
  for (const [name, type] of declared.columns) schema.columns.set(name, type);
  for (const name of new Set([...tableNames, ...declared.tables.keys()])) {
    const rows = records.flatMap((record) => record.tables.get(name) ?? []);
    schema.tables.set(name, inferSchema(rows, declared.tables.get(name)));
    // A null where other records have a list is an empty table, not a field.
    if (!records.some((record) => record.values.get(name))) schema.columns.delete(name);
  }
  return schema;
}
