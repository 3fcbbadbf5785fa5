/**
 * Notices that finished sets have changed. Connect announces no change, and after a reset of its database it gives old
 * ids to new sets. Comparing every set would cost as much as a build, so each answer compares one or two.
 */
import { holdsEndsOf, sameEntries, shareKey } from "./id-index.js";
import type { KnownSets } from "./known-sets.js";
import { isUnreadable, type SetReader } from "./set-reader.js";
import { sizeOf, type SectionName, type Summary } from "./summary.js";

/** A check reads a set's whole list up to this many members, and only its last member beyond. */
export const WHOLE_LIST_LIMIT = { routine: 2000, forAnswer: 20_000 };
/** One member can be the same after a reset. So the newest set is read whole after a start, and then this often. */
const WHOLE_CHECK_MS = 5 * 60_000;

/**
 * "changed" has an everyday cause: members were added, or the clean-up service removed something.
 * Inferred: a finished set changes in no other way, so "replaced" means that the database was reset and reuses ids.
 */
function compare(name: SectionName, known: Summary, live: Summary): "same" | "changed" | "replaced" {
  const lists = [
    [known.members, live.members],
    [known.parts, live.parts],
    [known.records, live.records],
    ...(known.jobs ?? []).map(({ id, items }) => [items, live.jobs?.find((job) => job.id === id)?.items]),
  ];
  for (const [before, now] of lists) {
    if (!before || !now || sameEntries(before, now)) continue;
    if (known.fillers !== undefined || before.count === 0 || now.count === 0) return "changed";
    if (name === "DataSet") return shareKey(before, now) ? "changed" : "replaced";
    const [few, many] = before.count < now.count ? [before, now] : [now, before];
    return few.count < many.count && holdsEndsOf(many, few) ? "changed" : "replaced";
  }
  return "same";
}

export class SpotChecks {
  readonly #checkedAt = new WeakMap<Summary, number>();
  #nextWholeCheckAt = -Infinity;

  constructor(
    private readonly name: SectionName,
    private readonly known: KnownSets,
    private readonly reader: SetReader,
    /** The ids of the sets on the server, in ascending order. */
    private readonly listed: () => readonly string[],
    private readonly onReset: () => Promise<unknown>,
  ) {}

  /**
   * Checks the newest known set, and gives its id if it was compared whole and is unchanged. Call it before new sets are
   * read: after a reset those would become the newest, and hide the outdated ones.
   */
  async checkNewest(wholeListLimit: number): Promise<string | undefined> {
    const isWholeCheckDue = performance.now() >= this.#nextWholeCheckAt;
    const limit = isWholeCheckDue ? Infinity : wholeListLimit;
    const newest = this.known.sets.get(this.listed().findLast((id) => this.#knownWithMembers(id)) ?? "");
    const isUnchanged = newest && (await this.check(newest, limit));
    if (isWholeCheckDue) this.#nextWholeCheckAt = performance.now() + WHOLE_CHECK_MS;
    return isUnchanged && sizeOf(newest) <= limit ? newest.id : undefined;
  }

  /** Checks the one of these sets that has gone unchecked the longest, unless even that was checked after `since`. */
  async checkStalest(ids: readonly string[], since: number): Promise<void> {
    const checkedAt = (set: Summary) => this.#checkedAt.get(set) ?? 0;
    const [stalest] = ids.flatMap((id) => this.known.sets.get(id) ?? []).sort((a, b) => checkedAt(a) - checkedAt(b));
    if (stalest && checkedAt(stalest) < since) await this.check(stalest, WHOLE_LIST_LIMIT.routine);
  }

  /**
   * False if the set has changed, and it is then forgotten. A reset can make a set look merely grown or shrunk, so the
   * sets on each side of it are checked too, up to the first that is unchanged. Of a job set, `jobId` is compared.
   */
  async check(set: Summary, wholeListLimit: number, jobId?: string): Promise<boolean> {
    const outdated: Summary[] = [];
    const isUnchanged = async (known: Summary, job?: string) => {
      const live = await this.#readIfChanged(known, wholeListLimit, job);
      if (live === undefined) return true;
      // Another request has forgotten it already.
      if (this.known.sets.get(known.id) !== known) return false;
      // Only a reset moves a member from one set to another.
      const hadItsMember = (other: Summary) => other.id !== known.id && shareKey(other.members, live?.members);
      const isReset =
        live &&
        (compare(this.name, known, live) === "replaced" ||
          [...this.known.sets.values(), ...outdated].some(hadItsMember));
      outdated.push(known);
      await (isReset ? this.onReset() : this.known.invalidate(known.id));
      return false;
    };

    if (await isUnchanged(set, jobId)) return true;
    const listed = this.listed();
    const position = listed.indexOf(set.id);
    for (const side of [listed.slice(0, position).reverse(), listed.slice(position + 1)]) {
      for (const id of side) {
        const neighbour = this.#knownWithMembers(id);
        if (neighbour && (await isUnchanged(neighbour))) break;
      }
    }
    return false;
  }

  /** An empty set would be the same in any database, so checking it shows little. */
  #knownWithMembers(id: string): Summary | undefined {
    const set = this.known.sets.get(id);
    return set && sizeOf(set) > 0 ? set : undefined;
  }

  /**
   * Null if the set is deleted. Undefined if it is unchanged, or unreadable: what is known of it then goes on
   * serving.
   */
  async #readIfChanged(set: Summary, wholeListLimit: number, jobId?: string): Promise<Summary | null | undefined> {
    this.#checkedAt.set(set, performance.now());
    if (await this.reader.looksUnchanged(this.name, set, wholeListLimit, jobId)) return undefined;
    try {
      const live = await this.reader.read(this.name, set.id);
      return live && compare(this.name, set, live) === "same" ? undefined : live;
    } catch (error) {
      if (isUnreadable(error)) return undefined;
      throw error;
    }
  }
}
