import { LRUCache } from "lru-cache";
import type { Audience } from "./audience.js";
import { isRunning, type OperationRecord, type OperationState } from "./record.js";
import type { ProgressReport, Store } from "./store.js";

/** Gives the same object if the report shows nothing new. Progress never goes back. */
export function advance<T extends OperationState>(state: T, report: ProgressReport): T {
  const progress = Math.max(state.progress, report.progress);
  const step = report.step ?? state.step;
  const template =
    state.template && !/^\d+$/.test(state.template) ? state.template : (report.template ?? state.template);
  const changed = progress !== state.progress || step !== state.step || template !== state.template;
  return changed ? { ...state, progress, step, template } : state;
}

/** This process's live copy of the gateway's running operations. Every change goes through it to the audience. */
export class Board {
  readonly running = new Map<string, OperationRecord>();
  /** Events can arrive out of order. This keeps a late one from reviving an operation. */
  readonly #finishedRevisions = new LRUCache<string, number>({ max: 10_000 });

  constructor(
    private readonly store: Store,
    private readonly audience: Audience,
  ) {}

  knows(id: string): boolean {
    return this.running.has(id) || this.#finishedRevisions.has(id);
  }

  applyRecord(record: OperationRecord): void {
    const live = this.running.get(record.id);
    if ((live?.revision ?? this.#finishedRevisions.get(record.id) ?? 0) >= record.revision) return;
    if (!isRunning(record)) {
      this.running.delete(record.id);
      this.#finishedRevisions.set(record.id, record.revision);
      return this.audience.publish(record);
    }
    const merged = live && live.progress >= record.progress ? advance(record, live) : record;
    this.running.set(record.id, merged);
    if (!live || advance(live, merged) !== live) this.audience.publish(merged);
  }

  applyProgress(report: ProgressReport): void {
    const live = this.running.get(report.id);
    const next = live && advance(live, report);
    if (!next || next === live) return;
    this.running.set(next.id, next);
    this.audience.publish(next);
  }

  /** The latest state: the stored record, with any progress that is not stored yet. */
  async read(id: string): Promise<OperationRecord | undefined> {
    const known = this.running.get(id);
    let stored: OperationRecord | undefined;
    try {
      stored = await this.store.get(id);
    } catch (error) {
      if (!known) throw error;
    }
    if (stored && (isRunning(stored) || this.running.has(id))) this.applyRecord(stored);
    const overtaken = stored && (this.#finishedRevisions.get(id) ?? 0) > stored.revision;
    return this.running.get(id) ?? (overtaken ? this.store.get(id) : stored);
  }

  /** Changes a record, against any other writer. `change` gives nothing to leave it as it is. */
  async update(
    id: string,
    change: (record: OperationRecord) => Partial<OperationRecord> | undefined,
  ): Promise<boolean> {
    for (;;) {
      const live = this.running.get(id);
      const stored = (await this.store.get(id)) ?? live;
      const current = stored && live && isRunning(stored) ? advance(stored, live) : stored;
      const changes = current && change(current);
      if (!changes) return false;
      if (await this.store.put({ ...current, ...changes, revision: current.revision + 1 })) return true;
    }
  }

  /** Catches up with the store after events may have been missed. */
  async resync(): Promise<void> {
    const stored = new Map((await this.store.running()).map((record) => [record.id, record]));
    for (const record of stored.values()) this.applyRecord(record);
    for (const [id, live] of this.running) {
      if (stored.has(id)) continue;
      const record = await this.store.get(id);
      // A Redis that has restarted without its data gets the record back.
      if (record) this.applyRecord(record);
      else await this.store.put({ ...live, revision: live.revision + 1 });
    }
  }
}
