/**
 * Decides when a set is finished. Connect lists a set while an operation is still adding to it, and says neither that
 * nor which operation it is. So each operation that was running when a set was first seen is a possible "filler" of it,
 * and the set is finished once they have all ended.
 */
import { compareIds } from "../connect/identifiers.js";
import { highestKeyOf } from "./id-index.js";
import type { KnownSets } from "./known-sets.js";
import { sizeOf, type Fillers, type Summary } from "./summary.js";

/** Each filling set costs a call in every answer. Past this many, the unlikely ones are presumed finished. */
const MAX_FILLING = 100;
/** An All-In-One may make a content set for print and one for email. */
const SETS_PER_FILLER = 2;
/** An empty set among this many newest is not finished: Connect may list a set before it lists its operation. */
const NEWEST_SETS = 5;

/** The operations that are in both lists. Where one list is unknown, it is the other. */
export const stillRunning = (before: Fillers | undefined, now: Fillers): Fillers =>
  before && now ? before.filter((id) => now.includes(id)) : (before ?? now);

interface FillingSet {
  set: Summary;
  fillers: Fillers;
  hasGrown: boolean;
}

/**
 * The sets that may still be filling. Each is read again for every answer, and moves to `known` when it is
 * finished.
 */
export class FillingSets {
  readonly #sets = new Map<string, FillingSet>();

  constructor(private readonly known: KnownSets) {
    // After a reset an id may name another set, which other operations fill.
    known.onCleared = () => this.#sets.clear();
  }

  has(id: string): boolean {
    return this.#sets.has(id);
  }

  ids(): Iterable<string> {
    return this.#sets.keys();
  }

  delete(id: string): void {
    this.#sets.delete(id);
  }

  /** False for a set that is not here, and for one whose fillers have ended since it was last read. */
  isUpToDate(id: string): boolean {
    const filling = this.#sets.get(id);
    return !!filling && (filling.fillers?.length !== 0 || sizeOf(filling.set) === 0);
  }

  /** Keeps a set that has just been read, as finished or as filling. `running` was asked for before that read. */
  keep(set: Summary, running: Fillers, listed: readonly string[]): void {
    const before = this.#sets.get(set.id);
    const fillers = stillRunning(before?.fillers, running);
    const isFinished = fillers?.length === 0 && (sizeOf(set) > 0 || !listed.slice(-NEWEST_SETS).includes(set.id));
    if (!isFinished) return this.#keepFilling(set, fillers);
    this.#sets.delete(set.id);
    // A reset of the database also ends a set's fillers, and what runs now may be filling a new set with the same id.
    // So the set is only presumed finished until that has ended, and again if it is then found to have changed.
    const mayBeReused = before && (before.fillers?.length !== 0 || sizeOf(before.set) !== sizeOf(set));
    this.known.add(mayBeReused && running?.length ? { ...set, fillers: running } : set);
  }

  /**
   * Takes back those of these sets that were presumed finished and whose fillers have now ended, so that they are read
   * once more. Gives the running operations if it had to ask for them.
   */
  async reopenPresumed(ids: readonly string[], askRunning: () => Promise<Fillers>): Promise<Fillers | undefined> {
    const presumed = ids.flatMap((id) => this.known.sets.get(id) ?? []).filter(({ fillers }) => fillers !== undefined);
    if (presumed.length === 0) return undefined;
    const running = await askRunning();
    for (const set of presumed) {
      if (stillRunning(set.fillers, running)?.length !== 0 || this.known.sets.get(set.id) !== set) continue;
      this.known.forgetLocally(set.id);
      this.#keepFilling(set, []);
    }
    return running;
  }

  /**
   * One long operation can leave thousands of sets in doubt, though it fills only one or two. Past the limit, this
   * removes and gives those that it is unlikely to be filling, for the caller to keep as presumed finished.
   * Inferred: ids rise, so a set that is filling is among the newest, or has the highest members.
   */
  takeUnlikely(): Summary[] {
    if (this.#sets.size <= MAX_FILLING) return [];
    const newestFirst = [...this.#sets.values()].sort((a, b) => compareIds(b.set.id, a.set.id));
    const few = SETS_PER_FILLER * Math.max(1, new Set(newestFirst.flatMap(({ fillers }) => fillers ?? [])).size);
    // If earlier sets are known, these all came after the operation began, so the oldest may be its own.
    const oldest = this.known.sets.size > 0 ? newestFirst.slice(-few) : [];
    const likely = new Set([
      ...newestFirst.slice(0, few),
      ...oldest,
      ...newestFirst.filter(({ hasGrown }) => hasGrown),
      ...newestFirst.filter(({ set }) => sizeOf(set) === 0).slice(0, few),
      ...newestFirst.toSorted((a, b) => highestKeyOf(b.set.members) - highestKeyOf(a.set.members)).slice(0, few),
    ]);
    const unlikely = newestFirst.filter((filling) => !likely.has(filling));
    for (const { set } of unlikely) this.#sets.delete(set.id);
    return unlikely.map(({ set, fillers }) => ({ ...set, fillers }));
  }

  #keepFilling(set: Summary, fillers: Fillers): void {
    const before = this.#sets.get(set.id);
    const hasGrown = before ? before.hasGrown || sizeOf(before.set) !== sizeOf(set) : false;
    this.#sets.set(set.id, { set, fillers, hasGrown });
  }
}
