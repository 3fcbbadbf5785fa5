import { indexOf, shareKey } from "../catalog/id-index.js";
import type { Summary } from "../catalog/summary.js";
import { NO_RECORD } from "../connect/entities/entities.js";
import { compareIds } from "../connect/identifiers.js";
import { hasCode, nullIfMissing } from "../shared/errors.js";
import { idOf } from "../shared/list.js";
import { setsWhere } from "./lineage.js";
import type { Reads } from "./reads.js";

/** Few, since one record names a data set as well as many do, and each that is gone costs a call. */
const RECORDS_PER_ROUND = 50;
/** Up to this many data sets are read live, which also finds the records that other clients have added. */
const FEW_DATA_SETS = 100;

export async function dataSetsOfContentSet(reads: Reads, id: string): Promise<string[]> {
  const recordIds = (await reads.items("ContentSet", id)).map((item) => item.recordId);
  return dataSetsOfRecords(reads, recordIds);
}

/** Each data set that turns up accounts for all its records, so many records cost few calls. */
export async function dataSetsOfRecords(reads: Reads, recordIds: string[]): Promise<string[]> {
  // The highest ids go first: records that were added to an old data set are the ones that the catalog may lack.
  const open = new Set(recordIds.sort(compareIds).reverse());
  open.delete(NO_RECORD);
  const found = new Set<string>();
  const account = async (dataSetId: string) => {
    const members = await Promise.resolve(reads.children("DataSet", dataSetId)).catch(nullIfMissing);
    for (const recordId of members ?? []) if (open.delete(recordId)) found.add(dataSetId);
  };
  while (open.size > 0) {
    const round = [...open].slice(0, RECORDS_PER_ROUND);
    const records = await reads.records(round, false);
    const failures = records.filter((record) => record instanceof Error);
    const named = new Set(records.flatMap((record) => (record instanceof Error ? [] : (record.dataSetId ?? []))));
    for (const dataSetId of named) found.add(dataSetId);
    if (failures.length < RECORDS_PER_ROUND && failures.every((failure) => hasCode(failure, "NOT_FOUND"))) {
      for (const recordId of round) open.delete(recordId);
      if (open.size > 0) await Promise.all([...named].map(account));
      continue;
    }
    // Too many records are gone to tell from their values. The data sets still tell.
    const all = await reads.sets("DataSet");
    const wanted = await indexOf([...open], idOf);
    const holds = ({ members }: Summary) => shareKey(wanted, members);
    await Promise.all((all.length > FEW_DATA_SETS ? await setsWhere(reads, "DataSet", holds) : all).map(account));
    break;
  }
  return [...found].sort(compareIds);
}
