import { setImmediate as nextTurn } from "node:timers/promises";
import type { Logger } from "pino";
import { toError } from "../shared/errors.js";
import { inChunks } from "../shared/list.js";
import { ALL_SETS, type CatalogStorage } from "../store/catalog-storage.js";
import { singleFlight } from "../shared/async.js";
import { fromRow, toRow } from "./stored-summary.js";
import type { SectionName, Summary } from "./summary.js";

const ROWS_PER_CALL = 200;
/** A storage that has failed is left alone this long, so that no run of queries waits for it to time out. */
const RETRY_STORAGE_MS = 5000;
/** A save is refused when another replica has just invalidated a set. What is still unsaved waits for the next sync. */
const SAVE_ATTEMPTS = 3;

/**
 * One section's finished sets, in memory and in the storage. The storage may fail at any time: memory then serves
 * alone.
 */
export class KnownSets {
  readonly #sets = new Map<string, Summary>();
  readonly #unsaved = new Map<string, Summary>();
  /** The ids whose rows the storage has yet to remove. Until then those rows are not loaded. */
  readonly #pendingInvalidations = new Set<string>();
  /** With the count at which each set was last invalidated, this tells a read whether that happened while it ran. */
  #invalidationCount = 0;
  readonly #invalidatedAt = new Map<string, number>();
  /** The storage's revision at the last `sync`. Undefined until the storage has been reached. */
  #revision: number | undefined;
  #storageFailedAt: number | undefined;

  /** Told when every set has been forgotten. */
  onCleared: (() => void) | undefined;

  /** Exchanges invalidations with the other replicas, and saves the sets that are new. Never rejects. */
  readonly sync = singleFlight(() => this.#tryStorage((storage) => this.#sync(storage)));

  constructor(
    private readonly name: SectionName,
    private readonly storage: () => Promise<CatalogStorage>,
    private readonly log: Logger,
  ) {}

  get sets(): ReadonlyMap<string, Summary> {
    return this.#sets;
  }

  /**
   * Call before reading sets. The function that it gives says whether a set has been invalidated since, so that what was
   * read of it must not be kept. Without an id, it says whether the whole section has been.
   */
  watchInvalidations(): (id?: string) => boolean {
    const start = this.#invalidationCount;
    const isNewer = (id: string) => (this.#invalidatedAt.get(id) ?? 0) > start;
    return (id = ALL_SETS) => isNewer(id) || isNewer(ALL_SETS);
  }

  /** The next `sync` saves it. */
  add(set: Summary): void {
    this.#sets.set(set.id, set);
    this.#unsaved.set(set.id, set);
  }

  /** Loads those of these sets that are in the storage but not in memory, as when another replica has read them. */
  async loadStored(ids: readonly string[]): Promise<void> {
    const missing = ids.filter((id) => !this.#sets.has(id));
    if (this.#revision === undefined || missing.length === 0) return;
    await this.#tryStorage((storage) => this.#load(storage, missing));
  }

  /** The other replicas are not told: each sees for itself that Connect no longer lists these sets. */
  async removeDeleted(ids: string[]): Promise<void> {
    for (const id of ids) {
      this.#sets.delete(id);
      this.#invalidatedAt.delete(id);
    }
    if (ids.length > 0) await this.#tryStorage((storage) => storage.remove(this.name, ids));
  }

  /** Leaves the stored row and the other replicas alone. */
  forgetLocally(id: string): void {
    this.#sets.delete(id);
  }

  /** Makes every replica forget one set, or all of them. Never rejects. */
  invalidate(id = ALL_SETS): Promise<void> {
    this.#forget(id);
    this.#pendingInvalidations.add(id);
    return this.sync();
  }

  #forget(id: string): void {
    if (id === ALL_SETS) {
      for (const collection of [this.#sets, this.#unsaved, this.#invalidatedAt]) collection.clear();
      this.onCleared?.();
    }
    this.#sets.delete(id);
    this.#invalidatedAt.set(id, ++this.#invalidationCount);
  }

  async #sync(storage: CatalogStorage): Promise<void> {
    for (let attempt = 0; attempt < SAVE_ATTEMPTS; attempt++) {
      for (const id of [...this.#pendingInvalidations]) {
        const isInvalidatedAgain = this.watchInvalidations();
        await storage.invalidate(this.name, id);
        if (!isInvalidatedAgain(id)) this.#pendingInvalidations.delete(id);
      }
      const { revision, invalidated } = await storage.changesSince(this.name, this.#revision);
      const toLoad = invalidated.includes(ALL_SETS) ? await storage.ids(this.name) : [];
      for (const id of invalidated) this.#forget(id);
      this.#revision = revision;
      await this.#load(storage, toLoad);
      if (await this.#save(storage, revision)) return;
    }
  }

  async #save(storage: CatalogStorage, revision: number): Promise<boolean> {
    for (const chunk of inChunks([...this.#unsaved.values()], ROWS_PER_CALL)) {
      const rows = chunk.filter((set) => this.#sets.get(set.id) === set).map(toRow);
      if (rows.length > 0 && !(await storage.save(this.name, revision, rows))) return false;
      for (const set of chunk) if (this.#unsaved.get(set.id) === set) this.#unsaved.delete(set.id);
    }
    return true;
  }

  /** A damaged row is left out, so its set is read from Connect and saved over it. */
  async #load(storage: CatalogStorage, ids: string[]): Promise<void> {
    const pending = this.#pendingInvalidations;
    for (const chunk of inChunks(ids, ROWS_PER_CALL)) {
      const isInvalidated = this.watchInvalidations();
      const wanted = chunk.filter((id) => !pending.has(id) && !pending.has(ALL_SETS));
      for (const row of await storage.load(this.name, wanted)) {
        const stored = await fromRow(row);
        if (!stored || isInvalidated(stored.set.id)) continue;
        if (stored.hasHash) this.#sets.set(stored.set.id, stored.set);
        else this.add(stored.set);
      }
      await nextTurn();
    }
  }

  async #tryStorage(work: (storage: CatalogStorage) => Promise<void>): Promise<void> {
    if (this.#storageFailedAt !== undefined && performance.now() - this.#storageFailedAt < RETRY_STORAGE_MS) return;
    try {
      await work(await this.storage());
      this.#storageFailedAt = undefined;
    } catch (error) {
      const reason = toError(error).message;
      if (this.#storageFailedAt === undefined)
        this.log.warn({ reason }, "The catalog's storage has failed. It is kept in memory meanwhile.");
      this.#storageFailedAt = performance.now();
    }
  }
}
