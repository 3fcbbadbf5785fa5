import { setTimeout as sleep } from "node:timers/promises";
import type { Counts, OperationCounts } from "../../connect/workflow/counts.js";
import { Task } from "../../shared/task.js";
import { within } from "../../shared/async.js";
import type { OperationRecord, OperationState } from "../../store/record.js";
import type { BackgroundWork } from "../background-work.js";
import type { RunningOperations } from "../running-operations.js";

/** How long after an operation's end a reader of its counts, or a shutdown, waits for them. */
const MAX_WAIT_MS = 1000;
const LOOK_INTERVAL_MS = 25;

/** Stores an operation's counts once its result is stored, so that counting cannot fail or delay that. */
export class Counter {
  /** One for all, so that a burst of ends takes a single turn for Connect's connections. */
  readonly #task = new Task();

  constructor(
    private readonly counts: Counts,
    private readonly runningOperations: RunningOperations,
    private readonly background: BackgroundWork,
  ) {}

  countAndStore({ id, result, source, startedBy, knownCounts }: OperationRecord): void {
    if (!result || startedBy === undefined) return;
    const storing = Promise.resolve(knownCounts ?? this.counts.of(result, source, this.#task)).then((counts) =>
      this.background.retry(() => this.runningOperations.update(id, () => ({ counts }))),
    );
    void this.background.track(within(MAX_WAIT_MS, storing));
  }

  /** It looks in the store, since another replica may be the one that counts. */
  async read({ id, result, counts, startedBy, finishedAt = "" }: OperationState): Promise<OperationCounts | undefined> {
    if (counts || !result || startedBy === undefined) return counts;
    const deadline = performance.now() + MAX_WAIT_MS - Math.max(0, Date.now() - Date.parse(finishedAt));
    for (;;) {
      const stored = (await this.runningOperations.read(id).catch(() => undefined))?.counts;
      if (stored || !(performance.now() < deadline)) return stored;
      await sleep(LOOK_INTERVAL_MS);
    }
  }
}
