import { delivers } from "../../connect/workflow/model.js";
import type { ResultAnswer } from "../../connect/workflow/result-routes.js";
import type { Workflow } from "../../connect/workflow/workflow.js";
import { Task } from "../../shared/task.js";
import type { OperationRecord } from "../../store/record.js";

const MIN_ANSWERS = 3;

/** What a result route has said in the end, and what else is known that decides its meaning. */
export interface Verdict {
  answer: ResultAnswer;
  /** Connect no longer reports the operation's progress. */
  forgotten: boolean;
  /** An earlier call got another answer, or none, and so may have used the result up. */
  mayBeUsedUp: boolean;
}

const statusOf = (answer: ResultAnswer) => (answer.kind === "unclear" ? answer.status : answer.kind);

/** No answer, or a status that no result route gives. It tells nothing of the operation, whose result may be waiting. */
export const isFromProxyOrNetwork = (answer: ResultAnswer) =>
  answer.kind === "unclear" && ![200, 400, 404, 500].includes(answer.status ?? 0);

const TRANSIENT = [undefined, 408, 429, 502, 503, 504];

/** How long to go on asking, while Connect answers other calls. */
function maxWaitMs(answer: ResultAnswer, forgotten: boolean, { cancel, product }: OperationRecord): number {
  if (answer.kind !== "unclear") return 0;
  if (isFromProxyOrNetwork(answer))
    return cancel !== "accepted" && TRANSIENT.includes(answer.status) ? 10 * 60_000 : 60_000;
  if (cancel === "accepted") return forgotten || !delivers(product) ? 0 : 10_000;
  // On 2019.1 a bare 404 is the usual answer for an operation that is gone.
  if (forgotten) return answer.status === 404 ? 0 : 10_000;
  return 60_000;
}

/** Asks for one operation's result until the answer is Connect's own, or asking is of no more use. */
export class ResultInquiry {
  #first: ResultAnswer | undefined;
  #unclear: { since: number; count: number } | undefined;

  constructor(
    private readonly workflow: Workflow,
    private forgotten: boolean,
    private mayBeUsedUp: boolean,
    private readonly onDone: () => Promise<unknown>,
  ) {}

  /** Rejects with the reason if it must be called again. */
  async next(record: OperationRecord): Promise<Verdict> {
    if (this.#first) await this.#checkOperation(record);
    let answer = await this.workflow.results.collect(record, new Task());
    // After a cancellation, Connect's own empty result may also mean that the job was stopped.
    if (answer.kind === "empty" && answer.result && record.product === "paths" && !record.cancel)
      answer = { kind: "result", result: answer.result };
    const first = (this.#first ??= answer);
    if (statusOf(answer) !== statusOf(first) || statusOf(answer) === undefined) this.mayBeUsedUp = true;

    if (answer.kind === "unclear" || answer.kind === "empty") {
      const unclear = (this.#unclear ??= { since: performance.now(), count: 0 });
      if (
        ++unclear.count < MIN_ANSWERS ||
        performance.now() - unclear.since < maxWaitMs(answer, this.forgotten, record)
      )
        throw new Error(answer.kind === "empty" ? "The result is empty." : answer.reason);
    }
    // Once the first call has used the result up, later ones can only say that it is gone.
    const isUsedUp = answer.kind === "gone" || statusOf(answer) === 404;
    return { answer: isUsedUp ? first : answer, forgotten: this.forgotten, mayBeUsedUp: this.mayBeUsedUp };
  }

  /** A proxy that hides every answer would hide the result too, and its time must not count against the longest wait. */
  async #checkOperation(record: OperationRecord): Promise<void> {
    const isAnswering = await this.workflow.isAnswering();
    const progress = isAnswering ? await this.workflow.progress(record, new Task()).catch(() => "unknown") : undefined;
    const isRunning = typeof progress === "number" && record.cancel !== "accepted";
    if (!isAnswering || isRunning) this.#unclear = undefined;
    if (!isAnswering) throw new Error("Connect does not answer.");
    if (isRunning) throw new Error("Connect reports that the operation still runs.");
    this.forgotten = progress === "unknown";
    if (progress === "done") await this.onDone();
  }
}
