import type { Logger } from "pino";
import { backoffMs, singleFlight, within, type Backoff } from "../shared/async.js";
import { toError } from "../shared/errors.js";
import type { AttemptOutcome, LeasedRow, NewRow, OutboxStore, RowState } from "../store/outbox-store.js";
import { isRunning, type OperationRecord } from "../store/record.js";
import type { Cluster } from "../store/store.js";
import type { Timing } from "./timing.js";

/** Work that follows from an operation's end, or from its result being collected. */
export interface OutboxHandler {
  /** Holds no space. Each kind has its own slots, so a slow one delays no other. */
  kind: string;
  concurrency: number;
  retry: Backoff & { attempts: number };
  /**
   * Asked whenever a record's status changes or it gains `collected`. The row is written in the same transaction,
   * unless its key has been used before.
   */
  rowFor(record: OperationRecord): Pick<NewRow, "key" | "payload"> | undefined;
  /**
   * Runs at least once, on any replica, and again after a rejection. The error's message is stored, and its cause logged.
   * "later" has it run again too, for work that is only waiting.
   */
  handle(row: LeasedRow): Promise<void | "later">;
}

/** Rows that failed together are retried up to this much apart. */
const JITTER = 0.1;
/** How long a shutdown waits for attempts under way. The next process repeats the rest. */
const CLOSE_WAIT_MS = 2000;

/** Runs the rows of the outbox. Every replica takes part, and a lease on each row keeps them apart. */
export class Outbox {
  onAttempt: ((kind: string, status: AttemptOutcome["status"]) => void) | undefined;
  readonly #handlers = new Map<string, OutboxHandler>();
  readonly #attempts = new Map<LeasedRow, Promise<void>>();
  /** The rows whose handler has not returned yet. A renewal must not overwrite the wait for a retry. */
  readonly #toRenew = new Set<LeasedRow>();
  #lookTimer: NodeJS.Timeout | undefined;
  #renewalTimer: NodeJS.Timeout | undefined;
  #state: "new" | "running" | "closing" | "closed" = "new";

  constructor(
    private readonly store: OutboxStore,
    cluster: Pick<Cluster, "onEvent">,
    private readonly timing: Pick<Timing, "leaseMs" | "heartbeatMs">,
    private readonly log: Logger,
  ) {
    cluster.onEvent((event) => {
      if (event.type === "record" && this.rowsFor(event.record).length > 0) void this.#look();
    });
  }

  get kinds(): string[] {
    return [...this.#handlers.keys()];
  }

  /** Call before operations are followed, or an early end gets no row. */
  register(handler: OutboxHandler): void {
    this.#handlers.set(handler.kind, handler);
  }

  start(): void {
    this.#state = "running";
    this.#renewalTimer = setInterval(() => {
      if (this.#toRenew.size > 0) this.store.renew([...this.#toRenew], this.timing.leaseMs).catch(() => undefined);
    }, this.timing.heartbeatMs).unref();
    void this.#look();
  }

  rowsFor(record: OperationRecord): NewRow[] {
    if (isRunning(record) && !record.collected) return [];
    return [...this.#handlers.values()].flatMap((handler) => {
      const row = handler.rowFor(record);
      return row ? { kind: handler.kind, ...row } : [];
    });
  }

  stateOf = (kind: string, key: string): Promise<RowState | undefined> => this.store.get({ kind, key });
  countPending = (kind: string): Promise<number> => this.store.countPending(kind);

  async requeue(rows: NewRow[]): Promise<void> {
    await this.store.requeue(rows);
    void this.#look();
  }

  async close(): Promise<void> {
    if (this.#state !== "running") return;
    this.#state = "closing";
    await within(
      CLOSE_WAIT_MS,
      this.#look().then(() => Promise.all(this.#attempts.values())),
    );
    this.#state = "closed";
    clearInterval(this.#renewalTimer);
  }

  /** Also runs at each heartbeat, for the rows of a replica that has died and for events that were missed. */
  readonly #look = singleFlight(async () => {
    clearTimeout(this.#lookTimer);
    if (this.#state !== "running") return;
    const free = new Map([...this.#handlers.values()].map(({ kind, concurrency }) => [kind, concurrency]));
    for (const { kind } of this.#attempts.keys()) free.set(kind, (free.get(kind) ?? 0) - 1);
    const wanted = [...free].filter(([, slots]) => slots > 0);
    const { leaseMs, heartbeatMs } = this.timing;
    const { rows, nextInMs } = await this.store.lease(wanted, leaseMs).catch(() => ({ rows: [], nextInMs: Infinity }));
    for (const row of rows) {
      const done = () => void (this.#attempts.delete(row), this.#look());
      this.#attempts.set(row, this.#attempt(row).then(done, done));
    }
    this.#lookTimer = setTimeout(() => void this.#look(), Math.max(1, Math.min(nextInMs, heartbeatMs))).unref();
  });

  /** If the outcome cannot be stored, the lease runs out and the row is tried again. */
  async #attempt(row: LeasedRow): Promise<void> {
    const handler = this.#handlers.get(row.kind);
    if (!handler) return;
    this.#toRenew.add(row);
    const result = await handler.handle(row).catch(toError);
    const failure = result instanceof Error ? result : undefined;
    const outcome: AttemptOutcome = failure ? afterFailure(row, handler, failure.message) : { status: "DONE" };
    this.#toRenew.delete(row);
    // The shutdown has cut it short, which says nothing of the row.
    if (this.#state === "closed") return;
    if (result === "later") return this.store.settle(row, afterFailure(row, handler, ""));
    this.onAttempt?.(row.kind, outcome.status);
    const about = { kind: row.kind, key: row.key, reason: failure && toError(failure.cause ?? failure).message };
    if (outcome.status === "FAILED") this.log.error(about, "Gave up on a row of the outbox.");
    else if (outcome.status === "PENDING" && row.attemptsSinceQueued === 1)
      this.log.warn(about, "A row of the outbox failed, and will be tried again.");
    await this.store.settle(row, outcome);
  }
}

function afterFailure({ attemptsSinceQueued }: LeasedRow, { retry }: OutboxHandler, error: string): AttemptOutcome {
  if (attemptsSinceQueued >= retry.attempts) return { status: "FAILED", error };
  const retryInMs = Math.round(backoffMs(retry, attemptsSinceQueued - 1) * (1 + JITTER * Math.random()));
  return { status: "PENDING", error, retryInMs };
}
