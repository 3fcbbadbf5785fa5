/** Connect has no route for a data set's columns, so they are learned from one of its records. */
import type { RecordData } from "../connect/records/record-format.js";
import type { Column } from "../connect/records/values.js";
import { hasCode } from "../shared/errors.js";
import type { List } from "../shared/list.js";
import type { Reads } from "./reads.js";

const SAMPLES = 16;

/** One of a set's records, from which its columns show. Absent for an empty set. */
export async function sampleOf(reads: Reads, ids: List<string>, deep = false): Promise<RecordData | undefined> {
  const [first] = await reads.records(ids.slice(0, 1), deep);
  if (!(first instanceof Error)) return first;
  if (!hasCode(first, "NOT_FOUND", "CONNECT_ERROR")) throw first;
  // Some records may have been cleaned up, so try others from all over the set.
  const places = Array.from({ length: SAMPLES }, (_, n) => Math.ceil(((n + 1) * (ids.length - 1)) / SAMPLES));
  const others = await reads.records([...new Set(places.flatMap((place) => ids.at(place) ?? []))], deep);
  const found = others.find((outcome): outcome is RecordData => !(outcome instanceof Error));
  if (!found) throw first;
  return found;
}

export const columnsOfDataSet = async (reads: Reads, ids: List<string>): Promise<Column[] | undefined> =>
  (await sampleOf(reads, ids))?.fields;
