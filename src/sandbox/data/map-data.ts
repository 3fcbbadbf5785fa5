import { messageOf, quoted } from "../errors.js";
import { LIMITS, inMegabytes } from "../limits.js";
import { decodeDataFile, isPdf, isZip } from "./decode-text.js";
import type { MappingConfig } from "./mapping-config.js";
import { readCsv } from "./read-csv.js";
import { readJson } from "./read-json.js";
import { readPdf } from "./read-pdf.js";
import { type RawRecord, type RecordData, type TableSchema, emptySchema, inferSchema } from "./record-data.js";
import { respellFileValue } from "./respell.js";
import { applySchema } from "./values.js";

export interface MappedData {
  schema: TableSchema;
  records: RecordData[];
  /** The records that could not be mapped, by position from 1. */
  problems: { record: number; reason: string }[];
  /** What the sandbox assumed or left undone. */
  notes: string[];
}

interface Source {
  records: RawRecord[];
  /** The header, where the format has one. */
  columns?: string[];
  notes: string[];
}

const LOOKS_LIKE_JSON = /^\s*(\{|\[\s*([[\]{"\d]|\/[/*]|$)|\/\*|\/\/)/;

/** Text pasted from a chat or a wiki. */
const CODE_FENCE = /^\s*```\w*|```\s*$/g;

function readText(content: Uint8Array, config: MappingConfig): Source {
  if (isZip(content)) throw new Error("The data file is a zip archive or a workbook. Save it as CSV or JSON.");
  const decoded = decodeDataFile(content, config.encoding);
  const text = decoded.text.trimStart().startsWith("```") ? decoded.text.replace(CODE_FENCE, "") : decoded.text;
  if (/^\s*(<[?!a-z][^>]*>|%!)/i.test(text)) {
    throw new Error("The data file is XML, HTML or PostScript. The sandbox reads CSV, JSON and PDF.");
  }
  if (LOOKS_LIKE_JSON.test(text)) return { records: readJson(text), notes: decoded.notes };
  const table = readCsv(text, config.delimiter, configuredColumns(config));
  return { ...table, notes: [...decoded.notes, ...table.notes] };
}

function configuredColumns({ declared, key }: MappingConfig, withDetails = true): string[] {
  const tables = withDetails ? [declared, ...declared.tables.values()] : [declared];
  return [...tables.flatMap((table) => [...table.columns.keys()]), ...(key === undefined ? [] : [key])];
}

function requireColumns(found: Set<string>, wanted: Iterable<string>): void {
  const absent = [...new Set(wanted)].filter((name) => !found.has(name));
  if (absent.length === 0) return;
  const names = (list: string[]) => list.slice(0, 20).map(quoted).join(", ");
  throw new Error(`The configuration needs the columns ${names(absent)}, but the data file has ${names([...found])}.`);
}

/** Moves the columns of each declared table into detail rows, and joins the rows that share a key. */
function groupRows(rows: RawRecord[], { key, declared }: MappingConfig): RawRecord[] {
  const byKey = new Map<string | RawRecord, RawRecord>();
  for (const row of rows) {
    const keyValue = key === undefined ? row : row.values.get(key)?.trim();
    if (!keyValue) throw new Error(`${row.place}: the key column ${quoted(key ?? "")} is empty.`);
    const record = byKey.get(keyValue) ?? row;
    byKey.set(keyValue, record);
    for (const [table, { columns }] of declared.tables) {
      const values = new Map([...columns.keys()].map((name) => [name, row.values.get(name) ?? ""]));
      for (const name of columns.keys()) row.values.delete(name);
      const details = record.tables.get(table) ?? [];
      if ([...values.values()].some(Boolean)) details.push({ place: row.place, values, tables: new Map() });
      record.tables.set(table, details);
    }
  }
  return [...byKey.values()];
}

async function readRecords(content: Uint8Array, config: MappingConfig): Promise<Source & { declared: TableSchema }> {
  if (isPdf(content)) {
    const declared = { ...emptySchema(), columns: new Map([["Page", "INTEGER" as const]]) };
    return { records: await readPdf(content), declared, notes: [] };
  }
  const { records, columns, notes } = readText(content, config);
  const { declared } = config;
  const found = new Set(columns ?? records.flatMap((record) => [...record.values.keys()]));
  const isFlat = records.every((record) => record.tables.size === 0);
  if (records.length === 0) throw new Error("The data file holds no records.");
  requireColumns(found, configuredColumns(config, isFlat));
  // The first record settles the order of the columns, so it has to name them all.
  const [first] = records;
  for (const name of columns ?? []) if (first && !first.values.has(name)) first.values.set(name, "");
  return { records: isFlat ? groupRows(records, config) : records, declared, notes };
}

/** Throws if the file as a whole cannot be read; a record with a bad value is listed as a problem. */
export async function mapData(
  content: Uint8Array,
  config: MappingConfig,
  parameters = new Map<string, string>(),
): Promise<MappedData> {
  if (content.length > LIMITS.dataFileBytes) {
    throw new Error(`The sandbox maps data files of up to ${inMegabytes(LIMITS.dataFileBytes)}.`);
  }
  const { records: rawRecords, declared, notes } = await readRecords(content, config);
  for (const [name, byDefault] of config.parameters) {
    for (const raw of rawRecords) raw.values.set(name, parameters.get(name) ?? byDefault);
  }
  if (config.isForeign) notes.push("The sandbox cannot run a real data mapping configuration. It mapped by header.");

  const mapped: MappedData = { schema: inferSchema(rawRecords, declared), records: [], problems: [], notes };
  rawRecords.forEach((raw, index) => {
    try {
      mapped.records.push(applySchema(raw, mapped.schema, respellFileValue));
    } catch (error) {
      mapped.problems.push({ record: index + 1, reason: messageOf(error) });
    }
  });
  return mapped;
}
