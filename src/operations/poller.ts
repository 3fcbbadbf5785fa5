import type { Logger } from "pino";
import { hasCode, toError } from "../connect/errors.js";
import type { RunSighting } from "../connect/run-model.js";
import type { Runs } from "../connect/runs.js";
import { Scope } from "../connect/scope.js";
import { within } from "./background.js";
import { advance, type Board } from "./board.js";
import type { Collector } from "./collector.js";
import type { Externals } from "./externals.js";
import { Prober } from "./prober.js";
import { isRunning } from "./record.js";
import { LEASE_MS, type ProgressReport, type Store } from "./store.js";

const FASTEST_MS = 100;
const SLOWEST_MS = 500;
const UNREACHABLE_MS = 1000;
/** A list call that hangs must not hold up the operations that have ended. */
const LIST_PATIENCE_MS = 2000;
const RESYNC_MS = 30_000;
/** Progress is announced at once and stored at leisure: each write is synced to disk. */
const PROGRESS_WRITES_PER_POLL = 5;

type Sightings = Map<string, RunSighting>;

/** Asks Connect what is running, for as long as this process holds the lease and has work, or somebody watches. */
export class Poller {
  readonly #prober: Prober;
  readonly #unsaved = new Set<string>();
  #leadsUntil = 0;
  #resyncAt = 0;
  #heart: NodeJS.Timeout | undefined;
  #timer: NodeJS.Timeout | undefined;
  #polling = false;
  #polledAt = -Infinity;
  #unreachable = false;
  #stopped = false;
  #listing: Promise<Sightings> | undefined;
  #nextListing: Promise<Sightings> | undefined;

  constructor(
    private readonly runs: Runs,
    private readonly store: Store,
    private readonly board: Board,
    private readonly externals: Externals,
    collector: Collector,
    private readonly log: Logger,
  ) {
    this.#prober = new Prober(
      runs,
      collector,
      (report) => this.#announce([report]),
      () => this.#leads,
    );
  }

  async start(): Promise<void> {
    await this.#beat();
    this.#heart = setInterval(() => void this.#beat(), LEASE_MS / 4).unref();
  }

  /** Gives up the lease. The heartbeat goes on until `close`, so that no replica takes over a result on its way here. */
  stop(): void {
    if (this.#stopped) return;
    this.#stopped = true;
    clearTimeout(this.#timer);
    void this.#beat();
  }

  close(): void {
    clearInterval(this.#heart);
  }

  /** Call when there may be something new to poll for. */
  wake(): void {
    if (this.#polling) return;
    clearTimeout(this.#timer);
    if (this.#stopped || !((this.#leads && this.board.running.size > 0) || this.externals.isWatched)) return;
    this.#timer = setTimeout(
      () => void this.#poll(),
      Math.max(0, this.#polledAt + this.#interval() - performance.now()),
    );
  }

  resyncNow(): void {
    this.#resyncAt = 0;
    if (!this.#stopped) void this.#beat();
  }

  /** A list that was asked for after this call. Callers that come while one is under way share the next. */
  list(): Promise<Sightings> {
    if (!this.#listing) return (this.#listing = this.#fetchList().finally(() => (this.#listing = undefined)));
    const askAgain = () => {
      this.#nextListing = undefined;
      return this.#listing ?? this.list();
    };
    return (this.#nextListing ??= this.#listing.then(askAgain, askAgain));
  }

  get #leads(): boolean {
    return !this.#stopped && performance.now() < this.#leadsUntil;
  }

  /** Fast while some operation is young, since short ones are the most common. */
  #interval(): number {
    if (this.#unreachable) return UNREACHABLE_MS;
    let newest = 0;
    for (const { startedAt, cancel } of this.#leads ? this.board.running.values() : []) {
      newest = Math.max(newest, cancel ? Date.now() : Date.parse(startedAt));
    }
    return Math.min(SLOWEST_MS, Math.max(FASTEST_MS, (Date.now() - newest) / 4));
  }

  async #beat(): Promise<void> {
    const now = performance.now();
    const led = this.#leads;
    try {
      this.#leadsUntil = (await this.store.heartbeat(!this.#stopped)) ? now + LEASE_MS : 0;
      if (now >= this.#resyncAt || (this.#leads && !led)) {
        await this.board.resync();
        this.#resyncAt = now + RESYNC_MS;
      }
      this.wake();
    } catch {
      this.#resyncAt = 0;
    }
  }

  async #poll(): Promise<void> {
    if (this.board.running.size === 0 && !this.externals.isWatched) return;
    this.#polling = true;
    this.#polledAt = performance.now();
    const ids = [...this.board.running.keys()];
    let sightings: Sightings | undefined;
    try {
      sightings = await within(LIST_PATIENCE_MS, this.list());
      this.#unreachable = false;
    } catch (error) {
      const unreachable = hasCode(error, "CONNECT_UNAVAILABLE", "CONNECT_AUTH_FAILED");
      if (unreachable && !this.#unreachable && !this.#stopped) {
        this.log.warn({ reason: toError(error).message }, "Operations cannot be polled. They stay RUNNING meanwhile.");
      }
      this.#unreachable = unreachable;
    }
    if (this.#leads) {
      this.#prober.review(
        ids.flatMap((id) => this.board.running.get(id) ?? []),
        sightings,
        // It may be the list alone that is refused, so operations are still asked after, one at a time.
        this.#unreachable ? 1 : Infinity,
      );
      this.#saveProgress();
    }
    this.#polling = false;
    this.wake();
  }

  async #fetchList(): Promise<Sightings> {
    const sightings = await this.runs.list(new Scope());
    if (this.#leads) this.#announce([...sightings.values()]);
    // Without the store it cannot be told whose an operation is. The next list will tell.
    await this.externals.observe(sightings).catch(() => undefined);
    return sightings;
  }

  #announce(sightings: ProgressReport[]): void {
    const reports = sightings.flatMap(({ id, progress, step, template }) => {
      const live = this.board.running.get(id);
      const report = { id, progress, step, template };
      return live && advance(live, report) !== live ? [report] : [];
    });
    for (const { id } of reports) this.#unsaved.add(id);
    if (reports.length > 0) void this.store.announce({ type: "progress", reports });
  }

  #saveProgress(): void {
    let writes = 0;
    for (const id of this.#unsaved) {
      if (writes === PROGRESS_WRITES_PER_POLL) break;
      this.#unsaved.delete(id);
      if (!this.board.running.has(id)) continue;
      writes++;
      this.board.update(id, (record) => (isRunning(record) ? {} : undefined)).catch(() => this.#unsaved.add(id));
    }
  }
}
