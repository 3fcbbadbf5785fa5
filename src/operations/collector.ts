import type { Logger } from "pino";
import { toError, type GatewayError } from "../connect/errors.js";
import type { RunOutcome, Runs } from "../connect/runs.js";
import { Scope } from "../connect/scope.js";
import type { Background } from "./background.js";
import type { Board } from "./board.js";
import { isRunning, type OperationRecord } from "./record.js";
import type { Store } from "./store.js";

const LOST = "Connect no longer has this operation or its result, as after a restart. It may have run.";

/** 2019.1 documents no answer for an unknown operation, and may give the same bare 500 as for a failed one. */
const isWordless = (failure: GatewayError) => failure.status === 500 && failure.message.includes("gave no reason");

function conclusion(
  record: OperationRecord,
  outcome: RunOutcome,
  forgotten: boolean,
): Partial<OperationRecord> | undefined {
  const finishedAt = new Date().toISOString();
  if ("result" in outcome) {
    // A replica that took this one for dead may have found the result gone, because this one has it.
    if (!isRunning(record) && record.status !== "LOST") return undefined;
    return { status: "SUCCEEDED", progress: 100, result: outcome.result, error: undefined, finishedAt };
  }
  if (!isRunning(record)) return undefined;
  if (record.cancel) return { status: "CANCELLED", finishedAt };
  if ("gone" in outcome || (forgotten && isWordless(outcome.failure))) {
    return { status: "LOST", error: { code: "OUTCOME_UNKNOWN", message: LOST }, finishedAt };
  }
  return { status: "FAILED", error: { code: "CONNECT_ERROR", message: outcome.failure.message }, finishedAt };
}

/** Fetches the result of an operation that has ended, once, and holds on to it until it is stored. */
export class Collector {
  readonly #busy = new Set<string>();

  constructor(
    private readonly runs: Runs,
    private readonly store: Store,
    private readonly board: Board,
    private readonly background: Background,
    private readonly log: Logger,
    private readonly onFinished: (record: OperationRecord) => void,
  ) {}

  isBusyWith(id: string): boolean {
    return this.#busy.has(id);
  }

  /** `forgotten` means that Connect neither lists the operation nor reports its progress. */
  collect(record: OperationRecord, forgotten = false): void {
    this.#work(record.id, async () => {
      if (await this.#claim(record.id))
        await this.#conclude(record, await this.runs.collect(record, new Scope()), forgotten);
    });
  }

  /** For a cancelled operation that has left the list and still reports a number: its result call might never return. */
  abandon(record: OperationRecord): void {
    this.#work(record.id, async () => {
      if (await this.#claim(record.id)) await this.#conclude(record, { gone: true }, false);
    });
  }

  #work(id: string, work: () => Promise<void>): void {
    if (this.#busy.has(id)) return;
    this.#busy.add(id);
    void this.background.track(
      work()
        .catch((error: unknown) =>
          this.log.warn({ id, reason: toError(error).message }, "A result is not collected yet."),
        )
        .finally(() => this.#busy.delete(id)),
    );
  }

  /** The lease can change hands during a long result call, so the record itself names who is collecting. */
  async #claim(id: string): Promise<boolean> {
    const { instance } = this.store;
    const other = (await this.board.read(id))?.collector;
    if (other !== undefined && other !== instance && (await this.store.isAlive(other))) return false;
    return this.board.update(id, (record) =>
      isRunning(record) && record.collector === other ? { collector: instance } : undefined,
    );
  }

  async #conclude(record: OperationRecord, outcome: RunOutcome, forgotten: boolean): Promise<void> {
    const { id } = record;
    await this.background.insist(
      () => this.board.update(id, (current) => conclusion(current, outcome, forgotten)),
      () => this.log.warn({ id }, "A result is held in memory until the store is back."),
    );
    await this.runs.release(record);
    this.onFinished((await this.board.read(id)) ?? record);
  }
}
