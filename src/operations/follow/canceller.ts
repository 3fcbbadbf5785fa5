import { GatewayError, hasCode } from "../../shared/errors.js";
import type { Workflow } from "../../connect/workflow/workflow.js";
import type { Task } from "../../shared/task.js";
import type { RunningOperations } from "../running-operations.js";
import { noteDone } from "./conclusion.js";
import type { ExternalOperations } from "./external-operations.js";
import { isRunning, type OperationRecord, type OperationState } from "../../store/record.js";
import type { Cluster } from "../../store/store.js";

/** Held from the mark "requested" until Connect's answer is on record. */
export const cancelLock = (id: string) => `cancel:${id}`;

/** Once its result is being fetched, a cancellation could only discard it. */
const isCancellable = (record: OperationRecord) =>
  isRunning(record) && record.cancel !== "accepted" && !record.collector;

/** Asks Connect to stop operations, and remembers that it did: Connect shows a cancelled one as failed or unknown. */
export class Canceller {
  constructor(
    private readonly workflow: Workflow,
    private readonly cluster: Pick<Cluster, "withLock">,
    private readonly runningOperations: RunningOperations,
    private readonly externals: ExternalOperations,
  ) {}

  async cancel({ id, kind, external }: OperationState, task: Task): Promise<void> {
    // One at a time, or a second cancellation that Connect turns down would erase the mark of the first.
    if (!external) return this.cluster.withLock([cancelLock(id)], () => this.#cancelOwn(id, task));
    if (kind === "OTHER")
      throw new GatewayError("UNSUPPORTED", "The gateway does not know the service that runs this operation.");
    await this.externals.cancelling(id, this.workflow.cancel({ id, service: kind }, task));
  }

  async #cancelOwn(id: string, task: Task): Promise<void> {
    const record = await this.runningOperations.read(id);
    if (!record || !isCancellable(record)) return;
    // Cancelling what has already ended might discard its result.
    if (await this.#hasEnded(record, task)) return;
    if (
      !(await this.runningOperations.update(id, (current) =>
        isCancellable(current) ? { cancel: "requested" } : undefined,
      ))
    )
      return;

    const mark = (cancel: OperationRecord["cancel"]) =>
      this.runningOperations.update(id, (current) => (isRunning(current) ? { cancel } : undefined));
    const accepted = await this.workflow.cancel(record, task).catch(async (error: unknown) => {
      if (!hasCode(error, "OUTCOME_UNKNOWN")) await mark(record.cancel).catch(() => undefined);
      throw error;
    });
    await mark(accepted ? "accepted" : record.cancel);
  }

  async #hasEnded(record: OperationRecord, task: Task): Promise<boolean> {
    try {
      const progress = await this.workflow.progress(record, task);
      if (progress === "done") await this.runningOperations.update(record.id, noteDone).catch(() => undefined);
      return typeof progress !== "number";
    } catch (error) {
      // A bare 404 may be a proxy's, so the list must agree.
      return hasCode(error, "NOT_FOUND") && !(await this.workflow.list(task)).has(record.id);
    }
  }
}
