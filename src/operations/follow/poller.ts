import type { Logger } from "pino";
import { hasCode, toError } from "../../shared/errors.js";
import { withReliableProgress, type ListedOperation } from "../../connect/workflow/model.js";
import type { Workflow } from "../../connect/workflow/workflow.js";
import { Task } from "../../shared/task.js";
import { singleFlight, within } from "../../shared/async.js";
import { advance, type RunningOperations } from "../running-operations.js";
import type { Collector } from "./collector.js";
import type { ExternalOperations } from "./external-operations.js";
import { ProgressChecker } from "./progress-checker.js";
import { isRunning } from "../../store/record.js";
import type { Cluster, ProgressReport } from "../../store/store.js";
import type { Timing } from "../timing.js";

/** A list call that hangs must not hold up the operations that have ended. */
const LIST_WAIT_MS = 2000;
const RESYNC_MS = 30_000;
/** Progress is announced at once and stored at leisure: each write is synced to disk. */
const PROGRESS_WRITES_PER_POLL = 5;

type OperationList = Map<string, ListedOperation>;

/** Asks Connect what is running, for as long as this process holds the lease and has work, or somebody watches. */
export class Poller {
  readonly #progressChecker: ProgressChecker;
  readonly #unsavedProgress = new Set<string>();
  #leaseEndsAt = 0;
  #resyncAt = 0;
  #heartbeatTimer: NodeJS.Timeout | undefined;
  #timer: NodeJS.Timeout | undefined;
  #polling = false;
  #polledAt = -Infinity;
  #unreachable = false;
  #stopped = false;

  constructor(
    private readonly workflow: Workflow,
    private readonly cluster: Cluster,
    private readonly runningOperations: RunningOperations,
    private readonly externals: ExternalOperations,
    collector: Collector,
    private readonly timing: Timing,
    private readonly log: Logger,
  ) {
    this.#progressChecker = new ProgressChecker(
      workflow,
      collector,
      timing,
      (report) => this.#announce([report]),
      () => this.#holdsLease,
    );
  }

  async start(): Promise<void> {
    await this.#heartbeat();
    this.#heartbeatTimer = setInterval(() => void this.#heartbeat(), this.timing.heartbeatMs).unref();
  }

  /** Gives up the lease. The heartbeat goes on until `close`, so that no replica takes over a result on its way here. */
  stop(): void {
    if (this.#stopped) return;
    this.#stopped = true;
    clearTimeout(this.#timer);
    void this.#heartbeat();
  }

  close(): void {
    clearInterval(this.#heartbeatTimer);
  }

  /** Call when there may be something new to poll for. */
  wake(): void {
    if (this.#polling) return;
    clearTimeout(this.#timer);
    if (this.#stopped || !((this.#holdsLease && this.runningOperations.running.size > 0) || this.externals.isWatched))
      return;
    this.#timer = setTimeout(
      () => void this.#poll(),
      Math.max(0, this.#polledAt + this.#interval() - performance.now()),
    );
  }

  resyncNow(): void {
    this.#resyncAt = 0;
    if (!this.#stopped) void this.#heartbeat();
  }

  /** Gives a list that was asked for after this call. */
  readonly list = singleFlight(() => this.#fetchList());

  get #holdsLease(): boolean {
    return !this.#stopped && performance.now() < this.#leaseEndsAt;
  }

  /** Fast while some operation is young, since short ones are the most common. */
  #interval(): number {
    const { fastestPollMs, slowestPollMs, unreachablePollMs } = this.timing;
    if (this.#unreachable) return unreachablePollMs;
    let newest = 0;
    for (const { startedAt, cancel } of this.#holdsLease ? this.runningOperations.running.values() : []) {
      newest = Math.max(newest, cancel ? Date.now() : Date.parse(startedAt));
    }
    return Math.min(slowestPollMs, Math.max(fastestPollMs, (Date.now() - newest) / 4));
  }

  async #heartbeat(): Promise<void> {
    const now = performance.now();
    const heldLease = this.#holdsLease;
    try {
      this.#leaseEndsAt = (await this.cluster.heartbeat(!this.#stopped)) ? now + this.timing.leaseMs : 0;
      if (now >= this.#resyncAt || (this.#holdsLease && !heldLease)) {
        await this.runningOperations.resync();
        this.#resyncAt = now + RESYNC_MS;
      }
      this.wake();
    } catch {
      this.#resyncAt = 0;
    }
  }

  async #poll(): Promise<void> {
    if (this.runningOperations.running.size === 0 && !this.externals.isWatched) return;
    this.#polling = true;
    this.#polledAt = performance.now();
    const ids = [...this.runningOperations.running.keys()];
    let listed: OperationList | undefined;
    try {
      listed = await within(LIST_WAIT_MS, this.list());
      this.#unreachable = false;
    } catch (error) {
      const unreachable = hasCode(error, "CONNECT_UNAVAILABLE", "CONNECT_AUTH_FAILED");
      if (unreachable && !this.#unreachable && !this.#stopped) {
        this.log.warn({ reason: toError(error).message }, "Operations cannot be polled. They stay RUNNING meanwhile.");
      }
      this.#unreachable = unreachable;
    }
    if (this.#holdsLease) {
      this.#progressChecker.review(
        ids.flatMap((id) => this.runningOperations.running.get(id) ?? []),
        listed,
        // It may be the list alone that is refused, so operations are still asked after, one at a time.
        this.#unreachable ? 1 : Infinity,
      );
      this.#saveProgress();
    }
    this.#polling = false;
    this.wake();
  }

  async #fetchList(): Promise<OperationList> {
    const listed = await this.workflow.list(new Task());
    if (this.#holdsLease) this.#announce([...listed.values()].map(withReliableProgress));
    // Without the store it cannot be told whose an operation is. The next list will tell.
    await this.externals.observe(listed).catch(() => undefined);
    return listed;
  }

  #announce(listed: ProgressReport[]): void {
    const reports = listed.flatMap(({ id, progress, step, template }) => {
      const live = this.runningOperations.running.get(id);
      const report = { id, progress, step, template };
      return live && advance(live, report) !== live ? [report] : [];
    });
    for (const { id } of reports) this.#unsavedProgress.add(id);
    if (reports.length > 0) void this.cluster.announce({ type: "progress", reports });
  }

  #saveProgress(): void {
    let writes = 0;
    for (const id of this.#unsavedProgress) {
      if (writes === PROGRESS_WRITES_PER_POLL) break;
      this.#unsavedProgress.delete(id);
      if (!this.runningOperations.running.has(id)) continue;
      writes++;
      this.runningOperations
        .update(id, (record) => (isRunning(record) ? { advancedAt: new Date().toISOString() } : undefined))
        .catch(() => this.#unsavedProgress.add(id));
    }
  }
}
