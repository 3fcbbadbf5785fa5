import { LRUCache } from "lru-cache";
import type { Outbox } from "./outbox.js";
import type { Subscribers } from "./subscribe/subscribers.js";
import { isRunning, withoutForgotten, type OperationRecord, type OperationState } from "../store/record.js";
import type { OperationStore, ProgressReport } from "../store/store.js";

const FINISHED_BYTES = 8 * 1024 * 1024;

/** Gives the same object if the report shows nothing new. Progress never goes back. */
export function advance<T extends OperationState>(state: T, report: ProgressReport): T {
  const progress = Math.max(state.progress, report.progress);
  const step = report.step ?? state.step;
  const template =
    state.template && !/^\d+$/.test(state.template) ? state.template : (report.template ?? state.template);
  const changed = progress !== state.progress || step !== state.step || template !== state.template;
  return changed ? { ...state, progress, step, template } : state;
}

/** An end outranks any revision, because a store that has lost its latest writes hands the same revisions out again. */
const supersedes = (record: OperationRecord, other: OperationRecord | undefined) =>
  !other || (isRunning(record) === isRunning(other) ? record.revision > other.revision : isRunning(other));

/** This process's live copy of the gateway's running operations. Every change goes through it to the subscribers. */
export class RunningOperations {
  readonly running = new Map<string, OperationRecord>();
  /** Keeps a late event, or a store that has gone back in time, from reviving an operation. */
  readonly #finished = new LRUCache<string, OperationRecord>({
    maxSize: FINISHED_BYTES,
    sizeCalculation: (record) => JSON.stringify(record).length,
  });

  constructor(
    private readonly store: OperationStore,
    private readonly outbox: Pick<Outbox, "rowsFor">,
    private readonly subscribers: Subscribers,
  ) {}

  knows(id: string): boolean {
    return this.running.has(id) || this.#finished.has(id);
  }

  /** Those of which this process holds a copy. */
  get finishedIds(): string[] {
    return [...this.#finished.keys()];
  }

  applyRecord(record: OperationRecord): void {
    const known = this.#inMemory(record.id);
    if (!supersedes(record, known)) return;
    const live = this.running.get(record.id);
    const merged = live && live.progress >= record.progress ? advance(record, live) : record;
    if (isRunning(merged)) {
      this.running.set(merged.id, merged);
      if (live && advance(live, merged) === live) return;
    } else {
      this.running.delete(merged.id);
      this.#finished.set(merged.id, merged);
      // The counts are written after the end, which subscribers must get only once.
      if (known?.status === merged.status) return;
    }
    this.subscribers.publish(merged);
  }

  applyProgress(report: ProgressReport): void {
    const live = this.running.get(report.id);
    const next = live && advance(live, report);
    if (!next || next === live) return;
    this.running.set(next.id, next);
    this.subscribers.publish(next);
  }

  /** The latest state: the stored record, with any progress that is not stored yet. */
  async read(id: string): Promise<OperationRecord | undefined> {
    try {
      return this.#newestOf(id, await this.store.get(id));
    } catch (error) {
      if (!this.knows(id)) throw error;
      return this.#inMemory(id);
    }
  }

  /** Changes a record, against any other writer. `change` gives nothing to leave it as it is. Gives what was written. */
  async update(
    id: string,
    change: (record: OperationRecord) => Partial<OperationRecord> | undefined,
  ): Promise<OperationRecord | undefined> {
    for (let refused = false; ; refused = true) {
      const stored = await this.store.get(id);
      // The store has a record that this release cannot read, so a newer replica has taken the operation over.
      if (!stored && refused) this.running.delete(id);
      const current = this.#newestOf(id, stored);
      const changes = current && change(current);
      if (!changes) return undefined;
      const revision = Math.max(current.revision, stored?.revision ?? 0) + 1;
      const next = withoutForgotten({ ...current, ...changes, revision });
      if (await this.#put(next, stored)) return next;
    }
  }

  /** Catches up with the store after events may have been missed, and gives it back what it has lost. */
  async resync(): Promise<void> {
    const running = new Map((await this.store.running()).map((record) => [record.id, record]));
    for (const id of new Set([...running.keys(), ...this.running.keys()])) {
      const stored = running.get(id) ?? (await this.store.get(id));
      const latest = this.#newestOf(id, stored);
      if (latest && supersedes(latest, stored))
        await this.#put({ ...latest, revision: Math.max(latest.revision, (stored?.revision ?? 0) + 1) }, stored);
    }
  }

  #put(record: OperationRecord, stored: OperationRecord | undefined): Promise<boolean> {
    const hasMovedOn = record.status !== stored?.status || (record.collected && !stored.collected);
    return this.store.put(record, hasMovedOn ? this.outbox.rowsFor(record) : []);
  }

  #inMemory(id: string): OperationRecord | undefined {
    return this.running.get(id) ?? this.#finished.get(id);
  }

  /** A finished operation that the store does not have has been purged, and stays so. */
  #newestOf(id: string, stored: OperationRecord | undefined): OperationRecord | undefined {
    if (!stored) return this.running.get(id);
    if (isRunning(stored) || this.running.has(id)) this.applyRecord(stored);
    const known = this.#inMemory(id);
    return supersedes(stored, known) ? stored : known;
  }
}
