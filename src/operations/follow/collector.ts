import type { Logger } from "pino";
import { backoffMs, type Backoff } from "../../shared/async.js";
import { toError } from "../../shared/errors.js";
import type { Workflow } from "../../connect/workflow/workflow.js";
import type { BackgroundWork } from "../background-work.js";
import type { RunningOperations } from "../running-operations.js";
import { cancelLock } from "./canceller.js";
import { conclusion, noteDone, stalled } from "./conclusion.js";
import { ResultInquiry, type Verdict } from "./result-inquiry.js";
import { isRunning, type OperationRecord } from "../../store/record.js";
import type { Cluster } from "../../store/store.js";

/** Fetches the result of an operation that has ended, once, and holds on to it until it is stored. */
export class Collector {
  readonly #collecting = new Set<string>();
  /** Why each result is not collected yet. */
  readonly #lastFailures = new Map<string, Error>();

  constructor(
    private readonly workflow: Workflow,
    private readonly cluster: Cluster,
    private readonly runningOperations: RunningOperations,
    private readonly background: BackgroundWork,
    private readonly backoff: Backoff,
    private readonly log: Logger,
    private readonly onFinished: (record: OperationRecord) => void,
  ) {}

  isCollecting(id: string): boolean {
    return this.#collecting.has(id);
  }

  /** `forgotten` means that Connect no longer reports the operation's progress. */
  collect({ id }: OperationRecord, forgotten: boolean): void {
    let inquiry: ResultInquiry | undefined;
    this.#inBackground(id, async () => {
      const record = await this.#becomeCollector(id, !forgotten);
      if (!record) return;
      const onDone = () => this.runningOperations.update(id, noteDone);
      inquiry ??= new ResultInquiry(this.workflow, forgotten, record.collector !== undefined, onDone);
      await this.#conclude(record, await inquiry.next(record));
    });
  }

  /** For a cancelled operation that has left the list and still reports a number: its result call might never return. */
  endWithoutResult({ id }: OperationRecord): void {
    this.#inBackground(id, async () => {
      const record = await this.#becomeCollector(id, false);
      const mayBeUsedUp = record?.collector !== undefined;
      if (record) await this.#conclude(record, { answer: { kind: "gone" }, forgotten: true, mayBeUsedUp });
    });
  }

  /** Ends an operation that has stalled. Output in the spool stays, and a result that still arrives is kept. */
  endAsStalled({ id }: OperationRecord): void {
    const ending = this.#end(id, (current) =>
      isRunning(current) ? stalled(current, this.#lastFailures.get(id)) : undefined,
    );
    // If the store is away, the next poll comes here again.
    ending.catch(() => undefined);
  }

  #inBackground(id: string, attempt: () => Promise<void>): void {
    if (this.#collecting.has(id)) return;
    this.#collecting.add(id);
    const forget = () => [this.#collecting, this.#lastFailures].forEach((ids) => ids.delete(id));
    void this.background.track(this.#retryUntilDone(id, attempt).finally(forget));
  }

  /** Goes on even if the lease moves: no replica collects an operation whose collector is alive. */
  async #retryUntilDone(id: string, attempt: () => Promise<void>): Promise<void> {
    for (let retry = 0; ; retry++) {
      try {
        return await attempt();
      } catch (error) {
        const reason = toError(error).message;
        if (reason !== this.#lastFailures.get(id)?.message)
          this.log.warn({ id, reason }, "A result is not collected yet.");
        this.#lastFailures.set(id, toError(error));
        if (!(await this.background.sleepUnlessClosing(backoffMs(this.backoff, retry)))) return;
      }
    }
  }

  /**
   * The lease can change hands during a long result call, so the record itself names who is collecting.
   * `isDone` is stored in the same write, since Connect may not say it again once its result has been asked for.
   * Gives the record as it was before, or nothing if it is not for this process to collect.
   */
  async #becomeCollector(id: string, isDone: boolean): Promise<OperationRecord | undefined> {
    const { instance } = this.cluster;
    const before = await this.runningOperations.read(id);
    const earlier = before?.collector;
    if (earlier !== undefined && earlier !== instance && (await this.cluster.isAlive(earlier))) return undefined;
    const isCollector = await this.runningOperations.update(id, (record) =>
      isRunning(record) && !record.collected && record.collector === earlier
        ? { collector: instance, ranToEnd: isDone || record.ranToEnd }
        : undefined,
    );
    return isCollector ? before : undefined;
  }

  async #conclude(record: OperationRecord, verdict: Verdict): Promise<void> {
    const { id } = record;
    const end = () => this.#end(id, (current) => conclusion(current, verdict));
    await this.background.retry(
      // An operation can vanish before Connect's answer to its cancellation arrives, and that answer decides.
      () => (verdict.answer.kind === "result" ? end() : this.cluster.withLock([cancelLock(id)], end)),
      () => this.log.warn({ id }, "A result is held in memory until the store is back."),
    );
    await this.workflow.results.release(record);
  }

  async #end(id: string, ending: (record: OperationRecord) => Partial<OperationRecord> | undefined): Promise<void> {
    const ended = await this.runningOperations.update(id, ending);
    if (ended && !ended.collected) this.onFinished(ended);
  }
}
