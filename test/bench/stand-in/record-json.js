// Records on the wire. Each shape is serialised once with slots for its ids, so a reply is mere concatenation.

import { DETAIL_ROWS } from "./catalog.js";
import { toWire } from "./replies.js";
import { COLUMNS, DETAIL_COLUMNS, DETAIL_TABLE, invoiceValues, lineValues } from "./sample-values.js";

const VARIANTS = 97;
const ROWS = Array.from({ length: DETAIL_ROWS }, (_, index) => index + 1);

// A slot stands for the id of the top-level record plus a row number, or for the id of the data set.
const idSlot = (row) => `#${row}#`;
const DATA_SET_SLOT = "#set#";

const columnsOf = (row) => (row === 0 ? COLUMNS : DETAIL_COLUMNS);
const valuesOf = (row, seed) => (row === 0 ? invoiceValues(idSlot(0), seed) : lineValues(idSlot(row), seed + row));

const valuesWithIsoDates = (row, seed) =>
  Object.entries(valuesOf(row, seed)).map(([name, value]) => [
    name,
    columnsOf(row)[name] === "DATETIME" ? new Date(value).toISOString().replace(".000", "") : value,
  ]);

const FORMATS = {
  default: (row, seed, withRows) => ({
    id: idSlot(row),
    ...(row === 0 ? { table: "record", datasetid: DATA_SET_SLOT } : { table: DETAIL_TABLE, parentrecordid: idSlot(0) }),
    fields: valuesWithIsoDates(row, seed).map(([name, value]) => ({ name, value: String(value) })),
    ...(withRows && { records: ROWS.map((detail) => FORMATS.default(detail, seed, false)) }),
  }),
  explicitTypes: (row, seed, withRows) => ({
    schema: { columns: columnsOf(row), ...(withRows && { tables: { [DETAIL_TABLE]: { columns: DETAIL_COLUMNS } } }) },
    id: idSlot(row),
    ...(row === 0 && { datasetid: DATA_SET_SLOT }),
    fields: valuesOf(row, seed),
    ...(withRows && {
      tables: { [DETAIL_TABLE]: ROWS.map((detail) => ({ id: idSlot(detail), fields: valuesOf(detail, seed) })) },
    }),
  }),
  simplified: (row, seed, withRows) => ({
    __recordid: idSlot(row),
    ...Object.fromEntries(valuesWithIsoDates(row, seed)),
    ...(withRows && { [DETAIL_TABLE]: ROWS.map((detail) => Object.fromEntries(valuesWithIsoDates(detail, seed))) }),
  }),
};

function compile(shape) {
  // A slot that is a whole value becomes a number, so it loses its quotes.
  const [head, ...rest] = toWire(JSON.stringify(shape).replaceAll(/"(#\w+#)"/g, "$1")).split("#");
  const pieces = [];
  for (let index = 0; index < rest.length; index += 2) {
    pieces.push({ row: rest[index] === "set" ? null : Number(rest[index]), text: rest[index + 1] });
  }
  return ({ topLevelId, dataSetId }) => {
    let json = head;
    for (const { row, text } of pieces) json += (row === null ? dataSetId : topLevelId + row) + text;
    return json;
  };
}

function writerFor(format, recursive) {
  const templates = [0, ...ROWS].map((row) =>
    Array.from({ length: VARIANTS }, (_, seed) => compile(format(row, seed, recursive && row === 0))),
  );
  return (place) => templates[place.row][place.position % VARIANTS](place);
}

const writers = new Map(
  Object.entries(FORMATS).map(([name, format]) => [
    name,
    { flat: writerFor(format, false), recursive: writerFor(format, true) },
  ]),
);

/** A function from a record's place in the catalog to its JSON. Undefined for an unknown format. */
export function recordWriter({ recursive, explicitTypes, outputFormat }) {
  const format = outputFormat ?? (explicitTypes ? "explicitTypes" : "default");
  return writers.get(format)?.[recursive ? "recursive" : "flat"];
}
