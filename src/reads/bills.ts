/** Billing figures. Connect reports on a job set and its documents, so a job's share is worked out here. */
import { indexOf, isCovered } from "../catalog/id-index.js";
import { requireWhole } from "../catalog/snapshot.js";
import { unexpected } from "../connect/http/decode.js";
import { compareIds } from "../connect/identifiers.js";
import {
  lacksItems,
  lacksPages,
  statisticsOf,
  sumItemPages,
  withoutStatistics,
  type DocumentStatistics,
  type JobStatistics,
  type SetStatistics,
} from "../connect/statistics/statistics.js";
import { nullIfMissing } from "../shared/errors.js";
import { summaryOf } from "./counts.js";
import { contentSetOfItem, jobSetOfJob, snapshotOf } from "./lineage.js";
import type { Reads } from "./reads.js";
import type { EntityRef, ItemRef, JobRef } from "./refs.js";

/** Past this, walking down the jobs that are asked for costs fewer calls than listing the items of all. */
const MAX_JOBS_LISTED = 1000;

/** A segment, document set or document, with the job that it was reached from. */
export interface JobPartRef extends EntityRef {
  job?: JobRef;
}

const setStatistics = async (reads: Reads, id: string): Promise<SetStatistics> =>
  reads.once(`statistics:${id}`, () =>
    reads.about("JobSet", id, ({ statistics }, task) => statistics.ofJobSet(id, task)),
  );

const jobSetIdOf = async (reads: Reads, job: JobRef) => job.jobSetId ?? jobSetOfJob(reads, job.id);

/** Each job's documents, found by their items. Nothing if an item is in several jobs, or a document names none. */
async function documentsByItems(reads: Reads, jobIds: string[], { documents }: SetStatistics) {
  const jobOfItem = new Map<string | undefined, string>();
  for (const [jobId, items] of await Promise.all(
    jobIds.map(async (id) => [id, await reads.items("Job", id)] as const),
  )) {
    for (const { id } of items) {
      if ((jobOfItem.get(id) ?? jobId) !== jobId) return undefined;
      jobOfItem.set(id, jobId);
    }
  }
  const byJob = new Map<string | undefined, DocumentStatistics[]>(jobIds.map((id) => [id, []]));
  for (const document of documents.values()) {
    if (!byJob.get(jobOfItem.get(document.itemId))?.push(document)) return undefined;
  }
  return byJob;
}

async function documentsByWalk(reads: Reads, jobId: string, { documents }: SetStatistics) {
  let ids = [jobId];
  for (const level of ["Job", "JobSegment", "DocumentSet"] as const) {
    ids = (await Promise.all(ids.map(async (id) => [...(await reads.children(level, id))]))).flat();
  }
  return ids.map((id) => {
    const document = documents.get(id);
    // A part would be a wrong bill.
    if (!document) throw unexpected("statistics for each document");
    return document;
  });
}

/**
 * Whether Connect's figures for these documents cover all that was printed. It may leave out the pages of deleted
 * content without a word. They are the documents of one job, or without `jobId` of the whole set.
 */
async function isWhole(reads: Reads, documents: DocumentStatistics[], setId: string, jobId?: string) {
  const set = await summaryOf(reads, "JobSet", setId);
  const jobs = (set?.jobs ?? []).filter(({ id }) => id === (jobId ?? id)).map(({ items }) => items);
  if (!set || jobs.some(({ count }) => count === 0)) return false;
  if (documents.some((document) => lacksPages(document) && !document.itemId)) return false;

  // Where each item is a document of its own, its pages show that it is still there.
  const named = new Set(documents.flatMap(({ itemId }) => itemId ?? []));
  const itemCount = jobs.reduce((sum, { count }) => sum + count, 0);
  if (named.size === itemCount && !documents.some(lacksPages)) return true;
  const content = await snapshotOf(reads, "ContentSet");
  const existing = content.sets.map(({ members }) => members);
  if (isCovered([await indexOf([...named], (id) => id), ...jobs], existing)) return true;
  requireWhole(content);
  return false;
}

/** Null once any of its content has been deleted, since a part would be a wrong bill. */
export const jobSetStatistics = async (reads: Reads, id: string): Promise<JobStatistics | null> =>
  reads.once(`bill:JobSet:${id}`, async () => {
    const { total, documents } = await setStatistics(reads, id);
    if (total.documents === 0 && total.pages > 0) throw unexpected("statistics for each document");
    return (await isWhole(reads, [...documents.values()], id)) ? total : null;
  });

/** Null once any of its own content has been deleted. The other jobs of its set do not matter. */
export async function jobStatistics(reads: Reads, job: JobRef): Promise<JobStatistics | null> {
  await reads.upstream.connect.statistics.requireVersion();
  const setId = await jobSetIdOf(reads, job);
  if (!setId) return null;
  const [set, jobIds] = await Promise.all([setStatistics(reads, setId), reads.children("JobSet", setId)]);
  if (jobIds.length === 1) return jobSetStatistics(reads, setId);
  const listsAll = set.documents.size >= set.total.documents && (set.documents.size > 0 || set.total.pages === 0);
  const byJob =
    !listsAll || jobIds.length > MAX_JOBS_LISTED
      ? undefined
      : await reads.once(`jobDocuments:${setId}`, () => documentsByItems(reads, [...jobIds], set));
  const documents = byJob?.get(job.id) ?? (await documentsByWalk(reads, job.id, set));
  return (await isWhole(reads, documents, setId, job.id)) ? statisticsOf(documents, set) : null;
}

async function pagesOfItems(reads: Reads, jobIds: string[]): Promise<number | null> {
  const lists = await Promise.all(jobIds.map(async (id) => (await reads.items("Job", id)).map((item) => item.id)));
  if (lists.some(lacksItems)) return null;
  return sumItemPages(lists.flat(), async (itemId) => {
    const setId = await contentSetOfItem(reads, itemId);
    return setId === undefined ? undefined : reads.pagesByItem(setId);
  });
}

const pagesIn = (statistics: JobStatistics | null) => statistics && statistics.pages;

export const jobPageCount = (reads: Reads, job: JobRef) =>
  jobStatistics(reads, job).then(pagesIn, (error) => withoutStatistics(error) ?? pagesOfItems(reads, [job.id]));

export const jobSetPageCount = (reads: Reads, id: string) =>
  jobSetStatistics(reads, id).then(
    pagesIn,
    async (error) => withoutStatistics(error) ?? pagesOfItems(reads, [...(await reads.children("JobSet", id))]),
  );

/**
 * Nothing leads up from a document, so the job sets are asked. Inferred: ids rise with time, so halving finds the
 * set in a few calls. Where runs overlapped it may miss, and the nearest sets are tried next.
 */
async function findDocument(reads: Reads, id: string): Promise<DocumentStatistics | undefined> {
  const setIds = [...(await reads.sets("JobSet"))];
  const documentsAt = async (index: number) =>
    (await setStatistics(reads, setIds[index] ?? "").catch(nullIfMissing))?.documents;
  let low = 0;
  for (let high = setIds.length - 1; low < high;) {
    const middle = Math.ceil((low + high) / 2);
    const [first] = (await documentsAt(middle))?.keys() ?? [];
    if (first !== undefined && compareIds(first, id) <= 0) low = middle;
    else high = middle - 1;
  }
  for (const index of [...setIds.keys()].sort((a, b) => Math.abs(a - low) - Math.abs(b - low))) {
    const found = (await documentsAt(index))?.get(id);
    if (found) return found;
  }
  return undefined;
}

export async function itemOfDocument(reads: Reads, { id, job }: JobPartRef): Promise<ItemRef | null> {
  await reads.upstream.connect.statistics.requireVersion();
  const setId = job && (await jobSetIdOf(reads, job));
  const document = setId ? (await setStatistics(reads, setId)).documents.get(id) : await findDocument(reads, id);
  return document?.itemId ? { type: "ContentItem", id: document.itemId, recordId: document.recordId } : null;
}
