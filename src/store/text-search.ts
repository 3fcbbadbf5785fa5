import { LRUCache } from "lru-cache";
import { LocalLocks } from "../shared/async.js";
import {
  HOUR_LENGTH,
  mergeSlices,
  positionOf,
  sliceOf,
  TEXT_SEPARATOR,
  type ListQuery,
  type SearchEntry,
  type Slice,
} from "./operation-index.js";
import type { Cluster } from "./store.js";

/** About 400,000 operations. */
const CACHED_CHARACTERS = 64 * 1024 * 1024;

/** The search index, which a store keeps by the hour in which operations started. */
export interface SearchSource {
  /** Each hour that has operations, with a version that changes when they do. */
  hours(): Promise<[hour: string, version: string][]>;
  /** The hour's `SearchEntry` values, as a JSON list. */
  entries(hour: string): Promise<string>;
}

/** One hour's entries in order, packed into two long strings. That spares the heap three objects for each. */
class PackedHour {
  readonly #text: string;
  /** Where each entry's text ends, with its separator. */
  readonly #ends: Uint32Array;
  /** Each combination of a group and views that the hour has, and which of them each entry has. */
  readonly #combinations: string[][];
  readonly #combinationIndexes: Uint32Array;
  readonly #positions: string;

  constructor(
    readonly version: string,
    entries: SearchEntry[],
  ) {
    entries.sort(([a], [b]) => (a < b ? -1 : 1));
    let end = 0;
    this.#text = entries.map(([, , text]) => text).join(TEXT_SEPARATOR);
    this.#ends = Uint32Array.from(entries, ([, , text]) => (end += text.length + 1));
    const indexes = new Map<string, number>();
    this.#combinationIndexes = Uint32Array.from(entries, ([, group, , ...views]) => {
      const combination = [group, ...views].join(" ");
      if (!indexes.has(combination)) indexes.set(combination, indexes.size);
      return indexes.get(combination) ?? 0;
    });
    this.#combinations = [...indexes.keys()].map((combination) => combination.split(" "));
    this.#positions = entries.map(([position]) => position).join("\0");
  }

  /** The indexes of the entries that match. */
  find({ search, view, groups }: ListQuery): number[] {
    const wanted = this.#combinations.map(
      ([group = "", ...views]) => groups.includes(group) && (view === "" || views.includes(view)),
    );
    const found = [];
    let index = 0;
    for (let at = this.#text.indexOf(search); at !== -1; at = this.#text.indexOf(search, this.#ends[index])) {
      while (at >= (this.#ends[index] ?? Infinity)) index++;
      if (wanted[this.#combinationIndexes[index] ?? 0]) found.push(index);
    }
    return found;
  }

  positionsAt(indexes: number[]): string[] {
    const positions = this.#positions.split("\0");
    return indexes.map((index) => positions[index] ?? "");
  }
}

/**
 * Searches a copy of the index, and reads again only the hours that have changed. A scan inside Redis would hold up
 * every replica's starts, and a trigram index does not narrow the usual search, a name that most operations share.
 */
export class TextSearch {
  readonly #hours = new LRUCache<string, PackedHour>({ maxSize: CACHED_CHARACTERS });
  readonly #locks = new LocalLocks();

  constructor(
    private readonly source: SearchSource,
    cluster: Pick<Cluster, "onEvent">,
  ) {
    // A stale hour is never searched, but it would hold a forgotten operation's words until the next search.
    cluster.onEvent((event) => {
      if (event.type === "gap") this.#hours.clear();
      if (event.type !== "record" || !event.record.forgottenAt) return;
      const hour = positionOf(event.record.startedAt).slice(0, HOUR_LENGTH);
      void this.#locks.run([hour], () => Promise.resolve(this.#hours.delete(hour)));
    });
  }

  async list(query: ListQuery): Promise<Slice> {
    const { bounds, limit, oldestFirst } = query;
    const [from, low, high, to] = bounds;
    const overlaps = (hour: string, start: string, end: string) => hour >= start.slice(0, HOUR_LENGTH) && hour < end;
    const hours = (await this.source.hours()).filter(([hour]) => overlaps(hour, from, to));
    hours.sort(([a], [b]) => (a < b === oldestFirst ? -1 : 1));

    const slices: Slice[] = [];
    let missing = limit;
    for (const [hour, version] of hours) {
      const packed = this.#cached(hour, version) ?? (await this.#load(hour, version));
      const found = packed.find(query);
      if (found.length === 0) continue;
      // Most hours hold neither a bound nor a part of the page, and need only be counted.
      const needsPositions =
        (missing > 0 && overlaps(hour, low, high)) || bounds.some((bound) => bound.startsWith(hour));
      const slice = needsPositions
        ? sliceOf(packed.positionsAt(found), query)
        : { positions: [], ranks: bounds.map((bound) => (hour < bound ? found.length : 0)) };
      missing -= slice.positions.length;
      slices.push(slice);
    }
    return mergeSlices(slices);
  }

  #cached(hour: string, version: string): PackedHour | undefined {
    const packed = this.#hours.get(hour);
    return packed?.version === version ? packed : undefined;
  }

  /** The lock lets searches that come together share one read. */
  #load(hour: string, version: string): Promise<PackedHour> {
    return this.#locks.run([hour], async () => {
      const cached = this.#cached(hour, version);
      if (cached) return cached;
      const json = await this.source.entries(hour);
      const packed = new PackedHour(version, JSON.parse(json) as SearchEntry[]);
      this.#hours.set(hour, packed, { size: json.length });
      return packed;
    });
  }
}
