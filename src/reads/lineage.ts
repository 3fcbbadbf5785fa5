/** The upward links that Connect lacks, found in the catalog. */
import { MAX_WAIT_MS } from "../catalog/catalog.js";
import { finderOf, indexOf, lowestKeyOf, shareKey } from "../catalog/id-index.js";
import { requireWhole, type Snapshot } from "../catalog/snapshot.js";
import type { JobPart, SectionName, Summary } from "../catalog/summary.js";
import { compareIds } from "../connect/identifiers.js";
import { GatewayError, hasCode } from "../shared/errors.js";
import { idOf } from "../shared/list.js";
import type { Reads } from "./reads.js";
import type { JobRef } from "./refs.js";

interface Hit {
  id: string;
  set: Summary;
}

export const catalogDeadline = (reads: Reads) =>
  reads.once("catalogDeadline", () => Promise.resolve(performance.now() + MAX_WAIT_MS));

/** The catalog's report of its progress counts the sets of every tenant, so a tenant gets none. */
export const fromCatalog = <T>({ gate }: Reads, answer: Promise<T>): Promise<T> =>
  answer.catch((error: unknown) => {
    if (!gate || !hasCode(error, "CATALOG_BUILDING")) throw error;
    const extensions = { retryAfterSeconds: error.extensions.retryAfterSeconds };
    throw new GatewayError(error.code, "The gateway is still learning the server's sets. Try again shortly.", {
      extensions,
    });
  });

async function takeSnapshot(reads: Reads, name: SectionName): Promise<Snapshot> {
  const snapshot = await fromCatalog(reads, reads.upstream.catalog.snapshot(name, await catalogDeadline(reads)));
  if (!reads.gate) return snapshot;
  const own = new Set(await reads.sets(snapshot.type));
  const isOwn = ({ id }: { id: string }) => own.has(id);
  return { ...snapshot, sets: snapshot.sets.filter(isOwn), unreadable: snapshot.unreadable.filter(isOwn) };
}

/** It may lack sets that Connect cannot list: see `requireWhole`. */
export const snapshotOf = (reads: Reads, name: SectionName) =>
  reads.once(`snapshot:${name}`, () => takeSnapshot(reads, name));

/** Only one set can hold the answer, or the answer is what was made from ids of `sourceId` and up. */
type Scope = { inOneSet?: true; sourceId?: string };

/**
 * `idsIn` gives what one set holds of the answer. To notice a reset, a request's first hit is compared with Connect,
 * or the newest set if there is no hit.
 */
async function search(
  reads: Reads,
  name: SectionName,
  idsIn: (set: Summary) => readonly string[],
  { inOneSet, sourceId }: Scope,
) {
  const hitsIn = (snapshot: Snapshot) => {
    const hits: Hit[] = [];
    for (const set of snapshot.sets) for (const id of idsIn(set)) hits.push({ id, set });
    if (!inOneSet || hits.length === 0) requireWhole(snapshot, sourceId);
    return hits.sort((a, b) => compareIds(a.id, b.id));
  };

  const snapshot = await snapshotOf(reads, name);
  const hits = hitsIn(snapshot);
  const [first] = hits;
  const set = first?.set ?? snapshot.sets.at(-1);
  if (!set || snapshot.checked.has(set.id)) return hits;
  const confirmed = await reads.once(`${first ? "confirmed" : "confirmedNewest"}:${name}`, async () =>
    (await reads.upstream.catalog.confirm(name, set, first?.id)) ? snapshot : takeSnapshot(reads, name),
  );
  return confirmed === snapshot ? hits : hitsIn(confirmed);
}

const NONE: readonly string[] = [];

export async function setsWhere(reads: Reads, name: SectionName, holds: (set: Summary) => boolean, scope: Scope = {}) {
  return (await search(reads, name, (set) => (holds(set) ? [set.id] : NONE), scope)).map(idOf);
}

async function setWith(reads: Reads, name: SectionName, index: "members" | "parts", id: string) {
  const find = finderOf(id);
  return (await setsWhere(reads, name, (set) => find(set[index]).length > 0, { inOneSet: true })).at(0);
}

export const contentSetOfItem = (reads: Reads, id: string) => setWith(reads, "ContentSet", "members", id);
export const jobSetOfJob = (reads: Reads, id: string) => setWith(reads, "JobSet", "members", id);
export const jobSetOfPart = (reads: Reads, type: JobPart, id: string) => setWith(reads, type, "parts", id);

export async function itemsOfRecord(reads: Reads, recordId: string) {
  const find = finderOf(recordId);
  const hits = await search(reads, "ContentSet", ({ records }) => find(records), { sourceId: recordId });
  return hits.map(({ id, set }) => ({ id, recordId, contentSetId: set.id }));
}

export async function jobsOfItem(reads: Reads, itemId: string): Promise<JobRef[]> {
  const find = finderOf(itemId);
  const holdsItem = ({ items }: NonNullable<Summary["jobs"]>[number]) => find(items).length > 0;
  const hits = await search(
    reads,
    "JobSet",
    ({ jobs }) => (jobs?.some(holdsItem) ? jobs.filter(holdsItem).map(idOf) : NONE),
    { sourceId: itemId },
  );
  return hits.map(({ id, set }) => ({ type: "Job", id, jobSetId: set.id }));
}

export async function contentSetsOfDataSet(reads: Reads, id: string): Promise<string[]> {
  const own = await indexOf(await reads.children("DataSet", id), idOf);
  return setsWhere(reads, "ContentSet", ({ records }) => shareKey(own, records), { sourceId: lowestKeyOf(own) });
}

export async function jobSetsOfContentSet(reads: Reads, id: string): Promise<string[]> {
  const own = await indexOf(await reads.items("ContentSet", id), idOf);
  return setsWhere(reads, "JobSet", ({ jobs = [] }) => jobs.some(({ items }) => shareKey(own, items)), {
    sourceId: lowestKeyOf(own),
  });
}
