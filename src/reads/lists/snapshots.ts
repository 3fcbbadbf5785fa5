import { LRUCache } from "lru-cache";
import type { Entry, List } from "../../shared/list.js";
import type { WalkOrder } from "./walks.js";

/** The size of the whole cache, in entries of a plain list. */
const MAX_SIZE = 1_500_000;
const PACKED_ENTRIES_PER_ENTRY = 8;
const CHARACTERS_PER_ENTRY = 32;
const MIN_SIZE = 100;
/** A shorter list is cheap to fetch again, and then always current. */
const MIN_LENGTH = 250;
/** Fetching a longer list takes so long that guessing its page saves little. */
const MAX_GUESSED_LENGTH = 100_000;
const CONTENT_AGE_MS = 60_000;
/** An order only arranges what a live list holds, so it may be older, and outlasts edits. */
const ORDER_AGE_MS = 10 * 60_000;

export interface ListSnapshot<E> {
  list: List<E>;
  /** It cost a scan of record values, however short it is. */
  scanned: boolean;
  /** For a tenant's list that spans its sets, a hash of which those were. */
  ownedSets?: number;
}

/** Where a list came from, and when. */
export interface Origin {
  /** From the caller's visibility. */
  owner: string;
  /** Names the list, with its parent, filter and order. */
  key: string;
  /** `Snapshots.edits` from before it was read. */
  edits: number;
}

interface Kept {
  value: unknown;
  outlastsEdits?: true;
}

const sizeOf = (list: List<unknown>) => list.length / (Array.isArray(list) ? 1 : PACKED_ENTRIES_PER_ENTRY);

/**
 * What a walk through a long list keeps between its pages, so that the walk is linear in the list's size: the list, its
 * sums and its order. Each belongs to one visibility and has a fixed age, which reading does not extend.
 */
export class Snapshots {
  /** Counts the edits through any replica. Each ends all lists and sums, also those that are still being read. */
  edits = 0;
  /** At its default resolution, the cache would set a timer each millisecond, only to spare itself a look at the clock. */
  readonly #kept = new LRUCache<string, Kept>({ maxSize: MAX_SIZE, ttl: CONTENT_AGE_MS, ttlResolution: 0 });

  noteEdit(): void {
    this.edits++;
    for (const [key, { outlastsEdits }] of [...this.#kept]) if (!outlastsEdits) this.#kept.delete(key);
  }

  list<E>(origin: Origin): ListSnapshot<E> | undefined {
    return this.#get("list", origin);
  }

  /** `sourceKey` names the list that this one filters or sorts, or else this one. */
  keepList(origin: Origin, sourceKey: string, snapshot: ListSnapshot<unknown>): void {
    const { list, scanned } = snapshot;
    // A snapshot that is left in place would be older than the cursors that are about to be given out.
    if (list.length < MIN_LENGTH && !scanned) return this.dropList(origin);
    this.#set("list", origin, snapshot, sizeOf(list));
    this.#set("source", { ...origin, key: sourceKey }, true);
  }

  dropList(origin: Origin): void {
    this.#kept.delete(nameOf("list", origin));
  }

  hasListOf(owner: string, sourceKey: string): boolean {
    return this.#get("source", { owner, key: sourceKey, edits: this.edits }) !== undefined;
  }

  /** A list as it was last read, however it has changed since. It is only good for guessing. */
  lastSeen<E>(origin: Origin): List<E> | undefined {
    return this.#get("seen", origin);
  }

  keepLastSeen(origin: Origin, list: List<unknown>): void {
    const key = nameOf("seen", origin);
    if (list.length <= MAX_GUESSED_LENGTH)
      this.#kept.set(key, { value: list, outlastsEdits: true }, { size: weigh(key, sizeOf(list)) });
  }

  sums(origin: Origin): Map<string, unknown> | undefined {
    return this.#get("sums", origin);
  }

  keepSums(origin: Origin, sums: Map<string, unknown>): void {
    this.#set("sums", origin, sums);
  }

  order<E>(origin: Origin, name: string | undefined): WalkOrder<E> | undefined {
    return this.#get(`order ${JSON.stringify(name)}`, origin);
  }

  keepOrder(origin: Origin, name: string, order: WalkOrder<Entry>): void {
    const key = nameOf(`order ${JSON.stringify(name)}`, origin);
    this.#kept.set(
      key,
      { value: order, outlastsEdits: true },
      { size: weigh(key, order.list.length), ttl: ORDER_AGE_MS },
    );
  }

  #get<T>(kind: string, origin: Origin): T | undefined {
    return this.#kept.get(nameOf(kind, origin))?.value as T | undefined;
  }

  #set(kind: string, origin: Origin, value: unknown, size = 0): void {
    const key = nameOf(kind, origin);
    if (origin.edits === this.edits) this.#kept.set(key, { value }, { size: weigh(key, size) });
  }
}

const nameOf = (kind: string, { owner, key }: Origin) => `${owner}\n${kind}\n${key}`;
const weigh = (key: string, size: number) => Math.ceil(Math.max(size, MIN_SIZE) + key.length / CHARACTERS_PER_ENTRY);
