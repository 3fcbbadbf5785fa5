import { Readable } from "node:stream";
import { stringify } from "csv-stringify/sync";
import type { Download } from "../../connect/files/download.js";
import type { DetailTable, RecordData } from "../../connect/records/record-format.js";
import { badInput, GatewayError, quote } from "../../shared/errors.js";
import type { JsonObject } from "../../shared/json.js";
import { sampleOf } from "../../reads/columns.js";
import type { Criteria } from "../../reads/lists/search.js";
import type { Reads } from "../../reads/reads.js";
import type { ExportFormat } from "../generated/types.js";
import { cell, textCell, type DecimalSign } from "./excel.js";
import { recordBatches } from "../../reads/record-batches.js";

/** Without it, Excel reads UTF-8 as the machine's own code page. */
const BYTE_ORDER_MARK = "\uFEFF";
/** A spreadsheet may split cells at any of these, which could make a formula of what follows. */
const CSV_OPTIONS = { record_delimiter: "windows", quoted_match: /[,;\r\n\t]/ } as const;

export interface ExportRequest {
  id: string;
  format: ExportFormat;
  table: string | undefined;
  criteria: Criteria | undefined;
  onSkipped: (count: number) => void;
}

interface Batch {
  /** A table has columns even where it has no rows. */
  columns: string[];
  rows: { recordId: string; data: RecordData }[];
}

/** A sample only shows the set's columns and tables, and gives no rows. */
type Records = AsyncIterable<{ records: RecordData[]; isSample: boolean }>;

/** Ends with a sample if nothing matched, so that the file still has its header. */
async function* recordsOrSample(reads: Reads, request: ExportRequest, deep: boolean): Records {
  let isEmpty = true;
  for await (const records of recordBatches(reads, { ...request, deep })) {
    isEmpty &&= records.length === 0;
    yield { records, isSample: false };
  }
  const sample =
    isEmpty && request.criteria && (await sampleOf(reads, await reads.children("DataSet", request.id), deep));
  if (sample) yield { records: [sample], isSample: true };
}

async function* recordRows(batches: Records): AsyncGenerator<Batch> {
  for await (const { records, isSample } of batches) {
    const columns = records[0]?.fields.map(({ name }) => name) ?? [];
    yield { columns, rows: isSample ? [] : records.map((data) => ({ recordId: data.id, data })) };
  }
}

/** A table may lie inside another, and then shows only in records that have rows of that one. */
async function* tableRows(batches: Records, name: string): AsyncGenerator<Batch> {
  const seen = new Set<string>();
  const find = ({ tables = [] }: RecordData): DetailTable[] => {
    for (const table of tables) seen.add(table.name);
    const own = tables.filter((table) => table.name === name);
    return own.length > 0 ? own : tables.flatMap(({ rows }) => rows.flatMap(find));
  };
  let empty = true;
  for await (const { records, isSample } of batches) {
    empty &&= records.length === 0;
    const found = records.flatMap((record) => find(record).map((table) => ({ recordId: record.id, table })));
    yield {
      columns: found[0]?.table.columns.map((column) => column.name) ?? [],
      rows: (isSample ? [] : found).flatMap(({ recordId, table }) => table.rows.map((data) => ({ recordId, data }))),
    };
  }
  if (empty || seen.has(name)) return;
  throw badInput(`The records have no table ${quote(name)}. Their tables are: ${[...seen].join(", ") || "none"}.`);
}

/** The data may have a field of that name too. */
function idName(isTaken: (name: string) => boolean): string {
  let name = "recordId";
  while (isTaken(name)) name = `_${name}`;
  return name;
}

async function* csv(batches: AsyncIterable<Batch>, sign: DecimalSign): AsyncGenerator<string> {
  const options = { ...CSV_OPTIONS, delimiter: sign === "," ? ";" : "," };
  let places: Map<string, number> | undefined;
  for await (const { columns, rows } of batches) {
    if (!places) {
      const names = new Set([...columns, ...rows.flatMap(({ data }) => data.fields.map(({ name }) => name))]);
      if (names.size + rows.length === 0) continue;
      places = new Map([...names].map((name, place) => [name, place]));
      const header = [...names, idName((name) => names.has(name))].map((name) => textCell(name, sign));
      yield BYTE_ORDER_MARK + stringify([header], options);
    }
    const lines: string[][] = [];
    for (const { recordId, data } of rows) {
      const cells = new Array<string>(places.size).fill("");
      for (const { name, type, value } of data.fields) {
        const place = places.get(name);
        if (place === undefined) {
          throw new GatewayError("CONFLICT", `The record ${recordId} has a field that the first lack. Use JSON_LINES.`);
        }
        cells[place] = cell(type, value, sign);
      }
      lines.push([...cells, textCell(recordId, sign)]);
    }
    if (lines.length > 0) yield stringify(lines, options);
  }
  if (!places) yield BYTE_ORDER_MARK;
}

const plain = ({ fields, tables = [] }: RecordData): JsonObject =>
  Object.fromEntries([
    ...fields.map(({ name, value }) => [name, value] as const),
    // Connect may let a field and a table share a name.
    ...tables.map(
      ({ name, rows }) => [fields.some((field) => field.name === name) ? `${name}[]` : name, rows.map(plain)] as const,
    ),
  ]);

async function* jsonLines(batches: AsyncIterable<Batch>): AsyncGenerator<string> {
  for await (const { rows } of batches) {
    const lines = rows.map(({ recordId, data }) => {
      const values = plain(data);
      values[idName((name) => Object.hasOwn(values, name))] = recordId;
      return `${JSON.stringify(values)}\n`;
    });
    if (lines.length > 0) yield lines.join("");
  }
}

const csvWith = (sign: DecimalSign) => ({
  write: (batches: AsyncIterable<Batch>) => csv(batches, sign),
  extension: "csv",
  contentType: "text/csv; charset=utf-8",
});

const FORMATS = {
  CSV: csvWith("."),
  CSV_SEMICOLON: csvWith(","),
  JSON_LINES: { write: jsonLines, extension: "jsonl", contentType: "application/x-ndjson; charset=utf-8" },
};

export const isExportFormat = (format: string): format is ExportFormat => Object.hasOwn(FORMATS, format);

/** The body reads from Connect only as fast as it is read itself. */
export function exportDataSet(reads: Reads, request: ExportRequest): Download {
  const { id, format, table } = request;
  const { write, extension, contentType } = FORMATS[format];
  const records = recordsOrSample(reads, request, table !== undefined || format === "JSON_LINES");
  const body = Readable.from(write(table === undefined ? recordRows(records) : tableRows(records, table)), {
    objectMode: false,
  });
  const name = `data-set-${id}${table === undefined ? "" : `-${table.replace(/[^\p{L}\p{N}]+/gu, "-")}`}.${extension}`;
  return { body, name, contentType, size: undefined };
}
