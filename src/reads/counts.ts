/** The sizes of sets and jobs, which the catalog knows without listing their members. */
import DataLoader from "dataloader";
import { sizeOf, type Summary } from "../catalog/summary.js";
import type { SetType } from "../connect/entities/entities.js";
import type { Eventual } from "../shared/eventual.js";
import type { List } from "../shared/list.js";
import { catalogDeadline, fromCatalog, jobSetOfJob } from "./lineage.js";
import { itemsKey, membersKey, type Reads } from "./reads.js";
import type { JobRef } from "./refs.js";

export async function summaryOf(reads: Reads, type: SetType, id: string): Promise<Summary | null> {
  const summaries = await reads.once(`summaries:${type}`, async () => {
    const { catalog, connect } = reads.upstream;
    // The catalog is the whole server's, and would take a tenant's list to mean that all other sets are gone.
    const listed = await (reads.gate ? connect.entities.allSets(type, reads.task) : reads.sets(type));
    return new DataLoader(await fromCatalog(reads, catalog.finder(type, listed, await catalogDeadline(reads))));
  });
  return (await reads.gate?.admits(type, id)) === false ? null : fromCatalog(reads, summaries.load(id));
}

/** Looking a set up by its id has read its live list already. */
const liveCount = (reads: Reads, key: string) => reads.peek<List<unknown>>(key)?.length;

/** Its records or items. Null if it is gone. */
export function sizeOfSet(reads: Reads, type: SetType, id: string): Eventual<number | null> {
  const live = type === "JobSet" ? undefined : liveCount(reads, membersKey(type, id));
  return live ?? summaryOf(reads, type, id).then((set) => (set && !set.gone ? sizeOf(set) : null));
}

export async function sizeOfJob(reads: Reads, { id, jobSetId }: JobRef): Promise<number | null> {
  const live = liveCount(reads, itemsKey("Job", id));
  if (live !== undefined) return live;
  const setId = jobSetId ?? (await jobSetOfJob(reads, id));
  const set = setId ? await summaryOf(reads, "JobSet", setId) : null;
  return set?.jobs?.find((job) => job.id === id)?.items.count ?? null;
}
