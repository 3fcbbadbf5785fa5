import { CsvError, parse } from "csv-parse/sync";
import { quoted } from "../errors.js";
import { LIMITS } from "../limits.js";
import { groupBy } from "../lists.js";
import { headerNotes, isFixedWidth } from "./doubtful-tables.js";
import type { RawRecord } from "./record-data.js";

interface Row {
  line: number;
  lastLine: number;
  cells: string[];
}

const DELIMITERS = [",", ";", "\t", "|"];
const LINE_ENDS = ["\r\r\n", "\r\n", "\n", "\r"];
const SAMPLE_ROWS = 50;
const MAX_TITLE_ROWS = 10;

const isFilled = (cell: string) => cell.trim() !== "";

/** The number of cells up to the last filled one: spreadsheets pad every row to the widest. */
const extent = ({ cells }: Row) => cells.findLastIndex(isFilled) + 1;

/** The parser would blame the file's last line, or join the rows up to the next quote into one value. */
function requireClosedQuotes(text: string, delimiter: string, ltrim: boolean): void {
  const edge = `${delimiter.replace(/[^\w\s]/g, "\\$&")}|[\r\n]`;
  const indent = ltrim ? " *" : "";
  const quotedValue = new RegExp(`(?<=^|${edge})${indent}"([^"]*(?:""[^"]*)*)("(?=( *(?:${edge}|$))|))?`, "g");
  for (const { index, 1: value = "", 2: closing, 3: end } of text.matchAll(quotedValue)) {
    if (closing && (end !== undefined || !/[\r\n]/.test(value))) continue;
    const line = text.slice(0, index).split(/\r{0,2}\n|\r/).length;
    throw new Error(`Line ${line}: Quote Not Closed. End the value with a quote, and double each quote inside it.`);
  }
}

/** The rows that hold anything, up to `limit`. A quote that is never closed ends them. */
function parseRows(text: string, delimiter: string, limit: number, ltrim = false): Row[] {
  const rows: Row[] = [];
  let countedTwice = 0;
  parse(text, {
    delimiter,
    ltrim,
    record_delimiter: LINE_ENDS,
    relax_column_count: true,
    relax_quotes: true,
    skip_records_with_error: true,
    on_skip: (error) => {
      if (error && error.code !== "CSV_QUOTE_NOT_CLOSED") throw error;
    },
    skip_records_with_empty_values: true,
    to: limit,
    on_record: (cells: string[], { lines }) => {
      // Inside quotes, the parser counts CR LF as two lines.
      for (const cell of cells) countedTwice += cell.match(/\r(?=\r?\n)/g)?.length ?? 0;
      const breaks = cells.join().match(/\r{0,2}\n|\r/g)?.length ?? 0;
      rows.push({ line: lines - countedTwice - breaks, lastLine: lines - countedTwice, cells });
      return cells;
    },
  });
  return rows;
}

/** How well a delimiter fits: first by how many rows it splits alike, then by how many cells that gives. */
function fitOf(text: string, delimiter: string) {
  try {
    const widths = parseRows(text, delimiter, SAMPLE_ROWS).map((row) => row.cells.length);
    const splitWidths = widths.filter((width) => width > 1);
    const [commonest = []] = groupBy(splitWidths, (width) => width).sort((a, b) => b.length - a.length);
    return {
      delimiter,
      rows: commonest.length,
      cells: commonest[0] ?? 0,
      splitsMost: splitWidths.length * 2 > widths.length,
    };
  } catch (error) {
    if (error instanceof CsvError) return { delimiter, rows: 0, cells: 0, splitsMost: false };
    throw error;
  }
}

function detectDelimiter(text: string): string {
  const [best] = DELIMITERS.map((delimiter) => fitOf(text, delimiter)).sort(
    (a, b) => b.rows - a.rows || b.cells - a.cells,
  );
  // One stray semicolon in a list of one column does not make a second column.
  return best && (best.splitsMost || best.rows > 1) ? best.delimiter : ",";
}

/** A title is narrower than the table below it, and is a lone cell, a comment, or set apart by a blank line. */
function countTitleRows(rows: Row[]): number {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const width = Math.max(...sample.map(extent));
  const headerIndex = sample.findIndex((row, index) => {
    const isSetApart = (sample[index + 1]?.line ?? 0) > row.lastLine + 1;
    const looksLikeTitle = row.cells.filter(isFilled).length === 1 || row.cells[0]?.startsWith("#") || isSetApart;
    return extent(row) === width || !looksLikeTitle;
  });
  // With no table below it, the wider row is a bad row in a list of one column, not a header.
  const below = sample.slice(headerIndex + 1);
  const headsTable = below.length > 0 && below.filter((row) => row.cells.length > 1).length * 2 >= below.length;
  return headsTable && headerIndex <= MAX_TITLE_ROWS ? headerIndex : 0;
}

/** The row of sums that a spreadsheet may end with: a label, then only numbers and gaps. */
function isTotalRow({ cells: [label = "", ...others] }: Row): boolean {
  const isSumOrGap = (cell: string) => /^[-\d.,\s]*$/.test(cell);
  return /^(grand )?totals?:?$/i.test(label.trim()) && others.every(isSumOrGap) && !others.every(isFilled);
}

/** A column with no name is dropped if it is empty too. A known name is recognised in any letter case. */
function columnNames(header: Row, rows: Row[], knownNames: string[]): (string | undefined)[] {
  const written = header.cells.map((cell) => cell.trim());
  const unmatched = knownNames.filter((name) => !written.includes(name));
  const seen = new Set<string>();
  return written.map((cell, index) => {
    if (cell === "" && !rows.some((row) => isFilled(row.cells[index] ?? ""))) return undefined;
    const name =
      unmatched.find((known) => known.toLowerCase() === cell.toLowerCase()) ?? (cell || `Column ${index + 1}`);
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

function splitTable(text: string, delimiter: string, ltrim: boolean) {
  requireClosedQuotes(text, delimiter, ltrim);
  const allRows = parseRows(text, delimiter, LIMITS.dataFileRows + 2, ltrim);
  if (allRows.length > LIMITS.dataFileRows + 1) throw new Error(`The sandbox maps up to ${LIMITS.dataFileRows} rows.`);
  const titleRows = countTitleRows(allRows);
  const [header, ...rows] = allRows.slice(titleRows);
  if (!header) throw new Error("The data file has no header row.");
  // Typed by hand as "a, b, c": the spaces belong to the delimiter, not to the values.
  const isSpaced = header.cells.length > 1 && header.cells.slice(1).every((cell) => cell.startsWith(" "));
  if (isSpaced && !ltrim) return splitTable(text, delimiter, true);
  return { header, rows, hasTitle: titleRows > 0, isTrimmed: ltrim };
}

/** Reads delimited text. `notes` says what was left out, so that no guess is silent. */
export function readCsv(source: string, configuredDelimiter: string | undefined, knownNames: string[]) {
  // Excel's "sep=;" line is blanked, not removed, so that line numbers stay true.
  const [hint = "", hintedDelimiter] = /^"?sep=(.)"?(?=[\r\n])/i.exec(source) ?? [];
  const text = source.slice(hint.length);
  const delimiter = configuredDelimiter ?? hintedDelimiter;
  if (delimiter === undefined && isFixedWidth(text)) {
    throw new Error(
      'The data file is fixed-width text. Save it as CSV with a header row, or set "delimiter" if it is CSV.',
    );
  }
  const { header, rows, hasTitle, isTrimmed } = splitTable(text, delimiter ?? detectDelimiter(text), false);

  const notes = hasTitle ? [`The text above line ${header.line} was taken for a title and left out.`] : [];
  if (isTrimmed) notes.push("The header has a space after each delimiter, so spaces before values were left out.");
  const last = rows.at(-1);
  if (last && rows.length > 1 && isTotalRow(last)) {
    rows.pop();
    notes.push(`Line ${last.line} was taken for a row of totals and left out.`);
  }
  notes.push(...headerNotes(header, rows));
  const names = columnNames(header, rows, knownNames);
  const records = rows.map((row) => toRecord(row, names, header));
  return { columns: names.filter((name) => name !== undefined), records, notes };
}
