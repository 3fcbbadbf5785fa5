import { messageOf, quoted } from "../errors.js";
import { isObject, parseJson, scalarText, stringifyJson } from "../json.js";
import { LIMITS } from "../limits.js";
import type { RawRecord } from "./record-data.js";

const isTable = (value: unknown): value is Record<string, unknown>[] => Array.isArray(value) && value.every(isObject);

const listText = (list: unknown[]) => list.map((element) => scalarText(element) ?? stringifyJson(element)).join(", ");

/** A list of objects is a detail table, and a nested object gives fields such as `address.city`. */
export function toRawRecord(object: Record<string, unknown>, place: string): RawRecord {
  const record: RawRecord = { place, values: new Map(), tables: new Map() };
  const addMembers = (members: Record<string, unknown>, prefix: string) => {
    for (const [key, value] of Object.entries(members)) {
      const name = prefix + key;
      if (record.values.has(name)) throw new Error(`${place} has the field ${quoted(name)} twice.`);
      if (isObject(value)) addMembers(value, `${name}.`);
      else if (!isTable(value))
        record.values.set(name, Array.isArray(value) ? listText(value) : (scalarText(value) ?? ""));
      else {
        const rows = value.map((row, index) => toRawRecord(row, `${place}, ${name} row ${index + 1}`));
        record.tables.set(name, rows);
      }
    }
  };
  addMembers(object, "");
  return record;
}

function parseDocument(text: string): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    try {
      // JSON Lines: one record on each line.
      return text.split(/[\r\n]+/).flatMap((line) => (line.trim() ? [parseJson(line)] : []));
    } catch {
      throw new Error(`The data file is not valid JSON: ${messageOf(error)}.`, { cause: error });
    }
  }
}

/** Takes a list of records, an object whose only member is such a list, or one record. */
export function readJson(text: string): RawRecord[] {
  const document = parseDocument(text);
  const members = isObject(document) ? Object.values(document) : [];
  const content = members.length === 1 && isTable(members[0]) ? members[0] : document;
  const list: unknown[] = Array.isArray(content) ? content : [content];
  if (list.length > LIMITS.dataFileRows) throw new Error(`The sandbox maps up to ${LIMITS.dataFileRows} records.`);
  return list.map((element, index) => {
    if (!isObject(element)) throw new Error(`Record ${index + 1} must be a JSON object of field values.`);
    return toRawRecord(element, `Record ${index + 1}`);
  });
}
