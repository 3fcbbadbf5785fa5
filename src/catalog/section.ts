import { toError } from "../shared/errors.js";
import { inChunks } from "../shared/list.js";
import { FillingSets, stillRunning } from "./filling-sets.js";
import type { KnownSets } from "./known-sets.js";
import { singleFlight, type PrioritySlots } from "../shared/async.js";
import { isUnreadable, type SetReader } from "./set-reader.js";
import type { Snapshot } from "./snapshot.js";
import { SpotChecks, WHOLE_LIST_LIMIT } from "./spot-checks.js";
import { setTypeOf, type SectionName, type Summary } from "./summary.js";

/** A build saves its progress after each batch. */
const SETS_PER_BATCH = 200;

/** The order in which waiting sets are read. In the background, those that upward links need go before data sets. */
export const PRIORITY = { countAskedFor: 0, snapshotAskedFor: 1, backgroundLinks: 2, backgroundDataSets: 3 };

/** Null for a set that is deleted. */
export type ReadOutcome = Summary | Error | null;

/** What all sections have in common. */
interface SectionServices {
  reader: SetReader;
  /** Caps the sets that are being read at once. A job set takes one slot, however many calls it needs. */
  setSlots: PrioritySlots;
  onReset: () => Promise<unknown>;
}

/** One part of the catalog, such as all content sets. It reads from Connect each set that is new or still filling. */
export class Section {
  /** How many requests are waiting for a snapshot. While any is, this section is read before the others. */
  waitingRequests = 0;
  /** The ids of the sets that were last seen on the server, in ascending order. */
  listed: readonly string[] = [];
  readonly snapshot = singleFlight(() => this.#takeSnapshot());
  readonly checks: SpotChecks;
  readonly #filling: FillingSets;

  constructor(
    readonly name: SectionName,
    readonly known: KnownSets,
    private readonly services: SectionServices,
  ) {
    this.#filling = new FillingSets(known);
    this.checks = new SpotChecks(name, known, services.reader, () => this.listed, services.onReset);
  }

  countKnown(ids = this.listed): number {
    return ids.filter((id) => this.known.sets.has(id) || this.#filling.isUpToDate(id)).length;
  }

  /** An outcome for each id, from memory where the set is finished. What had to be read is also put in `read`. */
  async summariesOf(
    ids: readonly string[],
    priority: () => number,
    read = new Map<string, ReadOutcome>(),
  ): Promise<ReadOutcome[]> {
    // A known set may be invalidated while the others are being read, and is then read in the next round.
    for (;;) {
      const isInvalidated = this.known.watchInvalidations();
      await this.#readMissing(ids, priority, read);
      if (isInvalidated()) read.clear();
      const outcomes = ids.map((id) => (read.has(id) ? read.get(id) : this.known.sets.get(id)));
      if (outcomes.every((outcome) => outcome !== undefined)) return outcomes;
    }
  }

  async #readMissing(ids: readonly string[], priority: () => number, read: Map<string, ReadOutcome>): Promise<void> {
    const { reader, setSlots } = this.services;
    const isInvalidated = this.known.watchInvalidations();
    const isMissing = (id: string) => !this.known.sets.has(id) && !read.has(id);
    const loadStored = (some: readonly string[]) =>
      this.known.loadStored(some.filter((id) => isMissing(id) && !this.#filling.has(id)));
    // The operations are listed after the sets, and before their members. So one that is not running has
    // added all its own.
    const askRunning = () => reader.runningFillers(setTypeOf(this.name));

    await loadStored(ids);
    let running = await this.#filling.reopenPresumed(ids, askRunning);
    const wanted = ids.filter(isMissing);
    for (const [index, batch] of inChunks(wanted, SETS_PER_BATCH).entries()) {
      if (isInvalidated()) return;
      // Another replica may have read these meanwhile.
      if (index > 0) await loadStored(batch);
      if (!batch.some(isMissing)) continue;
      if (running === undefined || (index > 0 && running?.length !== 0)) {
        running = stillRunning(running, await askRunning());
      }
      const fillers = running;
      const readOne = async (id: string) => {
        if (!isMissing(id)) return;
        const set = await reader.read(this.name, id).catch(toError);
        read.set(id, set);
        if (set && !(set instanceof Error) && !isInvalidated(id)) this.#filling.keep(set, fillers, this.listed);
      };
      await Promise.all(batch.map((id) => setSlots.run(priority(), () => readOne(id))));
      if (batch.some((id) => this.known.sets.has(id))) await this.known.sync();

      // The build goes on past an unreadable set, but not when the whole server is failing.
      const errors = batch.map((id) => read.get(id)).filter((outcome) => outcome instanceof Error);
      const failure = errors.length === SETS_PER_BATCH ? errors[0] : errors.find((error) => !isUnreadable(error));
      if (failure) for (const id of wanted.filter(isMissing)) read.set(id, failure);
    }
  }

  async #takeSnapshot(): Promise<Snapshot> {
    await this.known.sync();
    const isInvalidated = this.known.watchInvalidations();
    const type = setTypeOf(this.name);
    // Taken before the list is, so that a set which is made and read meanwhile does not pass for a deleted one.
    const heldBefore = [...this.known.sets.keys(), ...this.#filling.ids()];
    const ids = await this.services.reader.list(type);
    const onServer = new Set(ids);
    const deleted = heldBefore.filter((id) => !onServer.has(id));
    for (const id of deleted) this.#filling.delete(id);
    await this.known.removeDeleted(deleted);

    this.listed = ids;
    const checkedId = await this.checks.checkNewest(WHOLE_LIST_LIMIT.routine);
    const background = this.name === "DataSet" ? PRIORITY.backgroundDataSets : PRIORITY.backgroundLinks;
    const priority = () => (this.waitingRequests > 0 ? PRIORITY.snapshotAskedFor : background);
    const read = new Map<string, ReadOutcome>();
    const newestFirst = await this.summariesOf(ids.toReversed(), priority, read);
    // The database was reset meanwhile, so the list of sets may be outdated too.
    if (isInvalidated()) return this.#takeSnapshot();

    const snapshot: Snapshot = { type, sets: [], checked: new Set([...read.keys(), checkedId ?? ""]), unreadable: [] };
    for (const [index, outcome] of newestFirst.reverse().entries()) {
      if (isUnreadable(outcome)) snapshot.unreadable.push({ id: ids[index] ?? "", error: outcome });
      else if (outcome instanceof Error) throw outcome;
      else if (outcome) snapshot.sets.push(outcome);
    }
    const presumed = this.#filling.takeUnlikely().filter(({ id }) => !isInvalidated(id));
    for (const set of presumed) this.known.add(set);
    if (presumed.length > 0) await this.known.sync();
    return snapshot;
  }
}
