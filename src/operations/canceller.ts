import { GatewayError, hasCode } from "../connect/errors.js";
import type { Runs } from "../connect/runs.js";
import type { Scope } from "../connect/scope.js";
import type { Board } from "./board.js";
import type { Externals } from "./externals.js";
import { isRunning, type OperationRecord, type OperationState } from "./record.js";
import type { Store } from "./store.js";

/** Once its result is being fetched, a cancellation could only discard it. */
const isCancellable = (record: OperationRecord) =>
  isRunning(record) && record.cancel !== "accepted" && !record.collector;

/** Asks Connect to stop operations, and remembers that it did: Connect shows a cancelled one as failed or unknown. */
export class Canceller {
  constructor(
    private readonly runs: Runs,
    private readonly store: Store,
    private readonly board: Board,
    private readonly externals: Externals,
  ) {}

  async cancel({ id, kind, external }: OperationState, scope: Scope): Promise<void> {
    // One at a time, or a second cancellation that Connect turns down would erase the mark of the first.
    if (!external) return this.store.withLock([`cancel:${id}`], () => this.#cancelOwn(id, scope));
    if (kind === "OTHER")
      throw new GatewayError("UNSUPPORTED", "The gateway does not know the service that runs this operation.");
    await this.externals.cancelling(id, this.runs.cancel({ id, service: kind }, scope));
  }

  async #cancelOwn(id: string, scope: Scope): Promise<void> {
    const record = await this.board.read(id);
    if (!record || !isCancellable(record)) return;
    // Cancelling what has already ended might discard its result.
    if (typeof (await this.runs.progress(record, scope).catch(() => 0)) !== "number") return;
    if (!(await this.board.update(id, (current) => (isCancellable(current) ? { cancel: "requested" } : undefined))))
      return;

    const mark = (cancel: OperationRecord["cancel"]) =>
      this.board.update(id, (current) => (isRunning(current) ? { cancel } : undefined));
    const accepted = await this.runs.cancel(record, scope).catch(async (error: unknown) => {
      if (!hasCode(error, "OUTCOME_UNKNOWN")) await mark(record.cancel).catch(() => undefined);
      throw error;
    });
    await mark(accepted ? "accepted" : record.cancel);
  }
}
