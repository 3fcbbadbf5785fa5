/** The one way to a page of any list: take its candidates, search them, keep a snapshot for the walk, and cut. */
import { NO_RECORD, setTypeAbove, type ItemPair } from "../../connect/entities/entities.js";
import { andThen, type Eventual } from "../../shared/eventual.js";
import { hashOf } from "../../shared/hash.js";
import { idOf, type Entry, type List } from "../../shared/list.js";
import type { RecordNeed } from "../record-loader.js";
import type { Reads } from "../reads.js";
import { locate } from "./cursors.js";
import { fingerprintOf } from "./marks.js";
import { Page, windowOf, type PageArguments, type Window } from "./page.js";
import { scanRecords } from "./scanner.js";
import { findMatches, type Match, type Search } from "./search.js";
import type { Origin } from "./snapshots.js";
import type { Source } from "./sources.js";
import { Sums } from "./sums.js";
import { nameOfOrder, resumeWalk, type WalkOrder } from "./walks.js";

/** With no `source`, the search covers the whole server, and the entries are ids. */
export type ListSpec<E extends Entry, T> = (
  { source: Source<E>; search?: Search } | { source?: Source<E>; search: Search }
) & {
  /** Called for the page's entries alone. */
  nodes: (entries: E[]) => Eventual<T[]>;
  /** What `nodes` will read of the entries' records. Given this, they are asked for beside the list. */
  need?: RecordNeed;
};

/** Bad arguments are refused before anything is fetched. */
export function list<E extends Entry = string, T = E>(
  reads: Reads,
  spec: ListSpec<E, T>,
  args: PageArguments,
): Eventual<Page<T>> {
  const { source, search, nodes, need } = spec;
  if (source && !(search && (search.criteria.rule ?? search.criteria.sort.length > 0)))
    return pageOf(reads, { source, nodes, need }, args);
  return pageOfMatches(reads, source, search as Search, nodes, args);
}

function pageOfMatches<E extends Entry, T>(
  reads: Reads,
  source: Source<E> | undefined,
  search: Search,
  nodes: (entries: E[]) => Eventual<T[]>,
  args: PageArguments,
): Eventual<Page<T>> {
  const { criteria } = search;
  const { isConfined } = reads.visibility;
  // Cursors that are in use hold a hash of this text, so it must not change. The suffix does not keep portals apart:
  // `Origin.owner` does that.
  const key = (source ? `${source.key}:` : "") + JSON.stringify(criteria) + (isConfined ? ":exact" : "");
  const matches: Source<Match<E>> = {
    key,
    load: () => reads.once(key, () => findMatches(reads, source, search)),
    costsCall: true,
    spans: source ? source.spans : setTypeAbove(criteria.type),
    scanned: () => reads.task.meter.scanned > 0,
    sorted: criteria.sort.length > 0,
  };
  const members = (found: Match<E>[]) => found.map(({ id, member }) => member ?? (id as E));
  if (!isConfined || !criteria.rule)
    return pageOf(reads, { source: matches, nodes: (found) => nodes(members(found)) }, args, source?.key);

  // A portal's filter is all that hides other customers' records, and a snapshot or a long scan may have tested older
  // values than the page shows. So the page is tested again, and cut anew without whatever no longer matches.
  async function checkedPage(listed: Source<Match<E>>): Promise<Page<T>> {
    let ids: string[] = [];
    const page = await pageOf(
      reads,
      { source: listed, nodes: (found) => ((ids = found.map(idOf)), nodes(members(found))) },
      args,
      source?.key,
    );
    const passing = new Set((await findMatches(reads, source, { ...search, sums: undefined }, ids)).map(idOf));
    const failing = new Set(ids.filter((id) => !passing.has(id)));
    if (failing.size === 0) return page;
    reads.upstream.snapshots.dropList(originOf(reads, key));
    const rest = [...(await listed.load())].filter(({ id }) => !failing.has(id));
    return checkedPage({ ...listed, load: () => rest });
  }
  return checkedPage(matches);
}

const originOf = ({ visibility, upstream }: Reads, key: string): Origin => ({
  owner: visibility.key,
  key,
  edits: upstream.snapshots.edits,
});

interface Cut<E> {
  list: List<E>;
  start: number;
  end: number;
  /** Set if a walk through a sorted list goes on. */
  order: WalkOrder<E> | undefined;
}

function cutOf<E extends Entry>(reads: Reads, live: List<E>, window: Window, origin: Origin, sorted = false): Cut<E> {
  const { first, last, after, before } = window;
  const cursor = sorted ? (after ?? before) : undefined;
  const order =
    cursor &&
    resumeWalk(live, reads.upstream.snapshots.order(origin, cursor.order), cursor, after ? "after" : "before");
  const list = order?.list ?? live;
  let start = after ? (order?.place ?? locate(list, after, "after", false)) : 0;
  let end = list.length;
  if (before) end = order && !after ? order.place : Math.max(start, locate(list, before, "before", sorted));
  if (first !== undefined) end = Math.min(end, start + first);
  if (last !== undefined) start = Math.max(start, end - last);
  return { list, start, end, order };
}

/** `sourceKey` names the list that this one filters or sorts. */
function pageOf<E extends Entry, T>(
  reads: Reads,
  { source, nodes, need = "id" }: ListSpec<E, T> & { source: Source<E> },
  args: PageArguments,
  sourceKey = source.key,
): Eventual<Page<T>> {
  const { snapshots, maxPageSize } = reads.upstream;
  const { meter } = reads.task;
  const { key, sorted, costsCall, spans } = source;
  const window = windowOf(args, key, maxPageSize);
  const origin = originOf(reads, key);
  // A set may pass to another owner between two pages, and a snapshot from before must not show it.
  const ownSets = spans && reads.gate && reads.sets(spans);
  if (ownSets instanceof Promise) return ownSets.then(() => pageOf(reads, { source, nodes, need }, args, sourceKey));
  const ownedSets = ownSets && hashOf(ownSets.join());

  /** `fresh` is the list as it was just read. It is kept only if cursors are given out, since only then can a walk follow. */
  const toPage = ({ list, start, end, order }: Cut<E>, fresh?: List<E>) => {
    const onCursors = (hasOtherPages: boolean) => {
      if (hasOtherPages && fresh && costsCall)
        snapshots.keepList(origin, sourceKey, { list: fresh, ownedSets, scanned: source.scanned?.() ?? false });
      if (!sorted) return undefined;
      const walked = order ?? { list, liveFingerprint: fingerprintOf(list) };
      if (hasOtherPages) snapshots.keepOrder(origin, nameOfOrder(walked), walked);
      return nameOfOrder(walked);
    };
    const made = meter.countPage(end - start, () => nodes(list.slice(start, end)));
    return andThen(made, (found) => new Page(found, list, start, key, onCursors));
  };

  const snapshot = costsCall && (window.after ?? window.before) ? snapshots.list<E>(origin) : undefined;
  if (snapshot && snapshot.ownedSets === ownedSets) {
    const cut = cutOf(reads, snapshot.list, window, origin, sorted);
    // The page at either end comes from a fresh list, so that a walk sees what was added meanwhile.
    // A list that took a scan costs too much to make again, so its snapshot serves the ends too.
    if (snapshot.scanned || (cut.start > 0 && cut.end < snapshot.list.length)) return toPage(cut);
  }
  const loading = source.load();
  if (loading instanceof Promise) guessPage(reads, key, args, need, loading);
  return andThen(loading, (fresh) => {
    if (source.leadsToRecords) snapshots.keepLastSeen(origin, fresh);
    return toPage(cutOf(reads, fresh, window, origin, sorted), fresh);
  });
}

/** Bad arguments are reported at the list's own field, not by a guess. */
function validWindow(args: PageArguments, key: string, max: number): Window | undefined {
  try {
    return windowOf(args, key, max);
  } catch {
    return undefined;
  }
}

/** Saves a round trip: while a list is being fetched, reads the records that the page held when the list was last seen. */
export function guessPage(
  reads: Reads,
  key: string,
  args: PageArguments,
  need: RecordNeed,
  listing: Promise<unknown>,
): void {
  if (need === "id") return;
  const origin = originOf(reads, key);
  const seen = reads.upstream.snapshots.lastSeen<string | ItemPair>(origin);
  const window = seen && validWindow(args, key, reads.upstream.maxPageSize);
  if (!window) return;
  const { start, end } = cutOf(reads, seen, window, origin);
  const ids = seen.slice(start, end).map((entry) => (typeof entry === "string" ? entry : entry.recordId));
  reads.guessRecords(
    ids.filter((id) => id !== NO_RECORD),
    need === "tables",
    listing,
  );
}

/** The sums over all pages of a list of records. `sums` is what its search has added up on the way, if it read the records. */
export function sumsOf(reads: Reads, page: Page<unknown>, sums: Sums, { after, before }: PageArguments) {
  const { snapshots } = reads.upstream;
  const origin = originOf(reads, JSON.stringify([page.key, page.totalCount, sums.columns]));
  return reads.once(`sums:${origin.key}`, async () => {
    const kept = (after ?? before) ? snapshots.sums(origin) : undefined;
    if (kept) return kept;
    const whole = sums.count === page.totalCount ? sums : new Sums(sums.columns);
    if (whole !== sums) await scanRecords(reads, page.list, (_, record) => whole.add(record));
    snapshots.keepSums(origin, whole.values);
    return whole.values;
  });
}
