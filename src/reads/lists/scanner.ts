/** Reads the values that a request filters, sorts or sums by, and holds it to GATEWAY_MAX_SCAN. */
import { NO_RECORD } from "../../connect/entities/entities.js";
import type { RecordData } from "../../connect/records/record-format.js";
import type { SearchableType } from "../../connect/search/rules.js";
import type { Values } from "./scan.js";
import { hasCode, limitExceeded, nullIfMissing } from "../../shared/errors.js";
import { idOf, type Entry, type List } from "../../shared/list.js";
import type { Reads } from "../reads.js";

/** Up to here a request keeps what it scans, so that its page needs no second read. */
export const SMALL_SCAN = 1000;
const ADVICE =
  'Narrow it with a test that Connect does itself, such as "eq" or "startsWith" on a text field, or ask one data set.';

/** Throws if the request may not scan this many more. Gives the total that they would make. */
export function requireScanRoom(reads: Reads, count: number): number {
  const { maxScan } = reads.upstream;
  const total = reads.task.meter.scanned + count;
  if (total <= maxScan) return total;
  const message = `To filter, sort or sum by value, the request would read ${total} records, and may read ${maxScan}.`;
  throw limitExceeded("GATEWAY_MAX_SCAN", `${message} ${ADVICE}`);
}

/** Connect has no bulk route for these reads. */
function readEach<T>(reads: Reads, ids: string[], read: (id: string) => Promise<T>) {
  if (ids.length > reads.task.meter.callsLeft) {
    throw limitExceeded("GATEWAY_MAX_CALLS", `Comparing by value would take ${ids.length} calls here. ${ADVICE}`);
  }
  return Promise.all(ids.map((id) => read(id).catch(nullIfMissing)));
}

/** Visits the records in batches, and keeps none. One that has been cleaned up is passed over. */
export async function scanRecords(
  reads: Reads,
  entries: List<Entry>,
  visit: (index: number, record: RecordData) => void,
): Promise<void> {
  const total = requireScanRoom(reads, entries.length);
  reads.task.meter.scanned = total;
  const ids = entries.map(idOf);
  const take = (outcome: RecordData | Error, index: number) => {
    if (!(outcome instanceof Error)) visit(index, outcome);
    else if (!hasCode(outcome, "NOT_FOUND")) throw outcome;
  };
  // A confined caller's page must be tested against the very values that it shows.
  const isPage = reads.visibility.isConfined && ids.length <= reads.upstream.maxPageSize;
  if (total <= SMALL_SCAN || isPage) return (await reads.records(ids, false)).forEach(take);
  let index = 0;
  for await (const batch of reads.recordBatches(ids)) {
    for (let outcome; (outcome = batch.get(ids[index] ?? "")); index++) take(outcome, index);
  }
}

/** The ids of each entity's records. */
async function recordsOf(reads: Reads, type: SearchableType, ids: string[], contentSetIds?: string[]) {
  if (type === "ContentItem" && contentSetIds) {
    const pairs = new Map<string, string>();
    for (const setId of contentSetIds)
      for (const { id, recordId } of await reads.items("ContentSet", setId)) pairs.set(id, recordId);
    return ids.map((id) => [pairs.get(id) ?? NO_RECORD]);
  }
  if (type === "ContentItem") {
    return (await readEach(reads, ids, async (id) => reads.recordOfItem(id))).map((id) => [id ?? NO_RECORD]);
  }
  const membersOf = async (id: string) =>
    type === "DataSet" ? reads.children(type, id) : (await reads.items("ContentSet", id)).map((item) => item.recordId);
  const lists: string[][] = [];
  let count = 0;
  // One at a time, so that a server with millions of records is refused after a few sets.
  for (const id of ids) {
    const members = (await membersOf(id).catch(nullIfMissing)) ?? [];
    requireScanRoom(reads, (count += members.length));
    lists.push(members.slice());
  }
  return lists;
}

/** Visits each entity for each of its records. `index` is its place among `ids`. */
export async function scanFields(
  reads: Reads,
  type: SearchableType,
  ids: string[],
  contentSetIds: string[] | undefined,
  visit: (index: number, record: RecordData) => void,
): Promise<void> {
  if (type === "DataRecord") return scanRecords(reads, ids, visit);
  const lists = (await recordsOf(reads, type, ids, contentSetIds)).map((list) => list.filter((id) => id !== NO_RECORD));
  const owners = lists.flatMap((list, owner) => list.map(() => owner));
  return scanRecords(reads, lists.flat(), (index, record) => visit(owners[index] ?? 0, record));
}

export async function scanProperties(
  reads: Reads,
  type: SearchableType,
  ids: string[],
  visit: (index: number, properties: Values) => void,
): Promise<void> {
  reads.task.meter.scanned = requireScanRoom(reads, ids.length);
  const lists = await readEach(reads, ids, async (id) => reads.properties(type, "properties", id));
  lists.forEach((properties, index) => properties && visit(index, properties));
}
