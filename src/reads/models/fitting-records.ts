/** Finds the records that fit a model, across data sets. Connect cannot search by columns. */
import { compareIds } from "../../connect/identifiers.js";
import { hasCode, nullIfMissing } from "../../shared/errors.js";
import type { List } from "../../shared/list.js";
import type { Reads } from "../reads.js";
import { sampleOf } from "../columns.js";
import { SMALL_SCAN } from "../lists/scanner.js";
import { CatalogRecords, packSorted } from "./catalog-records.js";
import { fits, type RecordShape } from "./fit.js";

/** Their samples share a call, and the lists of those that do not fit are dropped before the next are read. */
const SETS_AT_ONCE = 100;
/** Up to here each request lists the sets itself, which is always current. Beyond, the catalog answers. */
const MAX_LISTED_SETS = 250;

const catalogRecords = new WeakMap<RecordShape, CatalogRecords>();

/** By ascending id. A set's records all have the same columns, so one record speaks for each set. */
async function recordsOfFittingSets(model: RecordShape, reads: Reads): Promise<List<string>> {
  const setIds = await reads.sets("DataSet");
  if (setIds.length > Math.min(MAX_LISTED_SETS, reads.task.meter.callsLeft / 2)) {
    const known = catalogRecords.get(model) ?? new CatalogRecords(model);
    catalogRecords.set(model, known);
    return known.list(reads);
  }
  const fitting: List<string>[] = [];
  for (let start = 0; start < setIds.length; start += SETS_AT_ONCE) {
    const lists = await Promise.all(
      setIds
        .slice(start, start + SETS_AT_ONCE)
        .map(async (id) => (await reads.currentMembers("DataSet", id).catch(nullIfMissing)) ?? []),
    );
    const samples = await Promise.all(lists.map((list) => sampleOf(reads, list).catch(nullIfMissing)));
    fitting.push(...lists.filter((_, index) => samples[index] && fits(model, samples[index].fields)));
  }
  const ids = new BigUint64Array(fitting.reduce((count, list) => count + list.length, 0));
  let next = 0;
  for (const list of fitting) for (const id of list) ids[next++] = BigInt(id);
  return packSorted(ids);
}

/** A few `candidates` are read, as their page would read them anyway. Otherwise the sets decide. */
export async function fittingRecords(
  model: RecordShape,
  reads: Reads,
  candidates?: string[],
  deep = false,
): Promise<List<string>> {
  if (!candidates || candidates.length > Math.min(SMALL_SCAN, reads.upstream.maxScan)) {
    return reads.once(`fitting:${model.typeName}`, () => recordsOfFittingSets(model, reads));
  }
  return (await reads.records(candidates.toSorted(compareIds), deep)).flatMap((record) => {
    if (hasCode(record, "NOT_FOUND")) return [];
    if (record instanceof Error) throw record;
    return record.dataSetId !== undefined && fits(model, record.fields) ? record.id : [];
  });
}
