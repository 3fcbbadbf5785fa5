import type { Workflow } from "../../connect/workflow/workflow.js";
import { GatewayError, toError } from "../../shared/errors.js";
import type { LeasedRow } from "../../store/outbox-store.js";
import type { OperationRecord } from "../../store/record.js";
import type { OutboxHandler } from "../outbox.js";
import type { RunningOperations } from "../running-operations.js";
import { succeeded } from "./conclusion.js";
import type { StampWriter } from "./stamps.js";

/** After this many, about half a minute, the result is served without its stamps. The attempts go on. */
const ATTEMPTS_BEFORE_SUCCEEDED = 8;

/** Connect's words may quote a property, and forgetting an operation does not reach the outbox. */
const withoutDetail = (cause: Error) => new Error("The stamps were not written.", { cause });

/** Takes an operation from a collected result to SUCCEEDED. Connect cannot stamp a set as it makes it. */
export class Stamper implements OutboxHandler {
  readonly kind = "stamp";
  readonly concurrency = 16;

  constructor(
    private readonly writer: StampWriter,
    private readonly workflow: Pick<Workflow, "isAnswering">,
    private readonly runningOperations: RunningOperations,
    readonly retry: OutboxHandler["retry"],
    private readonly onFinished: (record: OperationRecord) => void,
  ) {}

  rowFor = ({ id, collected }: OperationRecord) => collected && { key: id, payload: "" };

  async handle({ key: id, attempts }: LeasedRow): Promise<void> {
    const record = await this.runningOperations.read(id);
    // A replica of a newer release may be able to read it.
    if (!record) throw new Error("The operation's record cannot be read.");
    const result = record.collected ?? (record.stampError === undefined ? undefined : record.result);
    if (!result) return;

    // While Connect is away the operation waits, as any running one does. An outage may begin or end during the write,
    // so a failure counts as Connect's refusal only if Connect answers both before and after it.
    const mayGiveUp = attempts >= ATTEMPTS_BEFORE_SUCCEEDED && (await this.workflow.isAnswering());
    const failure = await this.writer.write(record, result, attempts > 1).then(() => undefined, toError);
    if (failure && !(mayGiveUp && (await this.workflow.isAnswering()))) throw withoutDetail(failure);
    const stampError = failure && (failure instanceof GatewayError ? failure.message : "See the gateway's log.");
    const ended = await this.runningOperations.update(
      id,
      ({ collected }) => collected && { ...succeeded(collected), stampError },
    );
    if (ended) this.onFinished(ended);
    if (failure) throw withoutDetail(failure);
    if (!ended) await this.runningOperations.update(id, () => ({ stampError: undefined }));
  }
}
