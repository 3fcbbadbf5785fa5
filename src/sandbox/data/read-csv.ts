import { CsvError, parse } from "csv-parse/sync";
import { quoted } from "../errors.js";
import { LIMITS } from "../limits.js";
import type { RawRecord } from "./record-data.js";

interface Row {
  line: number;
  cells: string[];
}

const DELIMITERS = [",", ";", "\t", "|"];
const SAMPLE_ROWS = 50;
const MAX_TITLE_ROWS = 10;

const isFilled = (cell: string) => cell.trim() !== "";

/** The number of cells up to the last filled one: spreadsheets pad every row to the widest. */
const extent = ({ cells }: Row) => cells.findLastIndex(isFilled) + 1;

/** The rows that hold anything, up to `limit`. */
function parseRows(text: string, delimiter: string, limit: number): Row[] {
  const rows: Row[] = [];
  parse(text, {
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    skip_records_with_empty_values: true,
    to: limit,
    on_record: (cells: string[], { lines }) => {
      rows.push({ line: lines, cells });
      return cells;
    },
  });
  return rows;
}

/** The delimiter that splits the most rows into the same number of cells, and then the one that gives more cells. */
function detectDelimiter(text: string): string {
  const scoreOf = (delimiter: string) => {
    try {
      const widths = parseRows(text, delimiter, SAMPLE_ROWS).map((row) => row.cells.length);
      const scores = widths.map((width) => (width > 1 ? widths.filter((w) => w === width).length * 1000 + width : 0));
      // One stray semicolon does not make a second column.
      return widths.filter((width) => width > 1).length * 2 > widths.length
        ? Math.max(...scores)
        : Math.max(0, ...scores) / 1e6;
    } catch (error) {
      if (error instanceof CsvError) return 0;
      throw error;
    }
  };
  const scores = DELIMITERS.map(scoreOf);
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ",";
}

/** A title is narrower than the table below it, and is a lone cell, a comment, or set apart by a blank line. */
function countTitleRows(rows: Row[]): number {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const width = Math.max(...sample.map(extent));
  const headerIndex = sample.findIndex((row, index) => {
    const isSetApart = (sample[index + 1]?.line ?? 0) > row.line + 1;
    const looksLikeTitle = row.cells.filter(isFilled).length === 1 || row.cells[0]?.startsWith("#") || isSetApart;
    return extent(row) === width || !looksLikeTitle;
  });
  // With nothing tabular below it, the wider row is a bad row in a list of one column, not a header.
  const below = sample.slice(headerIndex + 1).filter((row) => row.cells.length > 1);
  return headerIndex <= MAX_TITLE_ROWS && below.length * 2 >= Math.max(1, sample.length - headerIndex - 1)
    ? headerIndex
    : 0;
}

/** A column with no name is dropped if it is empty too. */
function columnNames(header: Row, rows: Row[]): (string | undefined)[] {
  const seen = new Set<string>();
  return header.cells.map((cell, index) => {
    if (!isFilled(cell) && !rows.some((row) => isFilled(row.cells[index] ?? ""))) return undefined;
    const name = cell.trim() || `Column ${index + 1}`;
    if (seen.has(name)) throw new Error(`Line ${header.line}: the header has ${quoted(name)} twice. Rename one.`);
    seen.add(name);
    return name;
  });
}

function toRecord(row: Row, names: (string | undefined)[], header: Row): RawRecord {
  const count = row.cells.length;
  if (extent(row) > names.length || (count === 1 && extent(header) > 1)) {
    const remedy = count > 1 ? "Put a value that holds the delimiter in double quotes." : "Remove or complete it.";
    throw new Error(
      `Line ${row.line} has ${count === 1 ? "1 value" : `${count} values`}, ` +
        `but the header on line ${header.line} has ${names.length}. ${remedy}`,
    );
  }
  const values = new Map<string, string>();
  row.cells.forEach((cell, index) => {
    const name = names[index];
    if (name !== undefined) values.set(name, cell);
  });
  return { place: `Line ${row.line}`, values, tables: new Map() };
}

/** Reads delimited text. `notes` says what was passed over, so that no guess is silent. */
export function readCsv(source: string, configuredDelimiter?: string) {
  const withHint = source.replace(/\r+\n?/g, "\n");
  // Excel's "sep=;" line is blanked, not removed, so that line numbers stay true.
  const [hint = "", hintedDelimiter] = /^"?sep=(.)"?$/im.exec(withHint.slice(0, 8)) ?? [];
  const text = withHint.slice(hint.length);

  const allRows = parseRows(
    text,
    configuredDelimiter ?? hintedDelimiter ?? detectDelimiter(text),
    LIMITS.dataFileRows + 2,
  );
  if (allRows.length > LIMITS.dataFileRows + 1) throw new Error(`The sandbox maps up to ${LIMITS.dataFileRows} rows.`);
  const titleRows = countTitleRows(allRows);
  const [header, ...rows] = allRows.slice(titleRows);
  if (!header) throw new Error("The data file has no header row.");

  const names = columnNames(header, rows);
  return {
    columns: names.filter((name) => name !== undefined),
    records: rows.map((row) => toRecord(row, names, header)),
    notes: titleRows > 0 ? [`The text above line ${header.line} was taken for a title and left out.`] : [],
  };
}
