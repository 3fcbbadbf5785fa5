import { delivers, type OperationResult } from "../../connect/workflow/model.js";
import { emptyResult } from "../../connect/workflow/results.js";
import { GatewayError } from "../../shared/errors.js";
import { isRunning, type OperationRecord } from "../../store/record.js";
import { isFromProxyOrNetwork, type Verdict } from "./result-inquiry.js";
import { needsStamps } from "./stamps.js";

/** An operation whose progress and step stay the same for this long is given up. */
export const STALL_HOURS = 24;

type Ending = Partial<OperationRecord>;

const now = () => new Date().toISOString();

const lost = ({ ranToEnd = false }: OperationRecord, reason: string): Ending => ({
  status: "LOST",
  ranToEnd,
  error: { code: "OUTCOME_UNKNOWN", message: `The operation may have run. ${reason}` },
  finishedAt: now(),
});

export const succeeded = (result: OperationResult): Ending => ({
  status: "SUCCEEDED",
  ranToEnd: true,
  progress: 100,
  result,
  collected: undefined,
  error: undefined,
  finishedAt: now(),
});

/** Connect may give a result only once, so it is stored before anything is written on it. */
const withResult = (record: OperationRecord, result: OperationResult): Ending =>
  !record.forgottenAt && needsStamps(record, result)
    ? { collected: result, ranToEnd: true, progress: 100, advancedAt: now() }
    : succeeded(result);

/** For a progress call that has answered "done". */
export const noteDone = (record: OperationRecord): Ending | undefined =>
  isRunning(record) && !record.ranToEnd ? { ranToEnd: true } : undefined;

/** `problem` is what last kept its result from being collected. */
export function stalled(record: OperationRecord, problem: Error | undefined): Ending {
  if (record.collected)
    return { ...succeeded(record.collected), stampError: `It has failed for ${STALL_HOURS} hours.` };
  const detail = problem instanceof GatewayError ? problem.message : "Check the server and the gateway's log.";
  return lost(record, `The gateway stopped following it after ${STALL_HOURS} hours without progress. ${detail}`);
}

/** Connect accepts a cancellation that comes too late as well, so a job that delivers needs more proof. */
function isCancelled({ cancel, product }: OperationRecord, { answer, forgotten, mayBeUsedUp }: Verdict): boolean {
  if (cancel !== "accepted") return false;
  return (
    !delivers(product) || (!mayBeUsedUp && !isFromProxyOrNetwork(answer) && (forgotten || answer.kind !== "unclear"))
  );
}

/** What a verdict changes in a record, if anything. FAILED and CANCELLED invite a second run, so doubt gives LOST. */
export function conclusion(record: OperationRecord, verdict: Verdict): Ending | undefined {
  const { answer, forgotten, mayBeUsedUp } = verdict;
  if (record.collected) return undefined;
  // A replica that took this one for dead may have found the result gone, because this one has it.
  if (answer.kind === "result") return record.status === "SUCCEEDED" ? undefined : withResult(record, answer.result);
  if (!isRunning(record)) return undefined;
  if (isCancelled(record, verdict)) return { status: "CANCELLED", ranToEnd: false, finishedAt: now() };

  const note = record.cancel ? " A cancellation was sent, and is not known to have stopped it." : "";
  switch (answer.kind) {
    case "failure":
      // The error may be about a result that was already handed out, and not about the run.
      return delivers(record.product) && mayBeUsedUp && (forgotten || record.cancel)
        ? lost(record, `Its result was asked for twice, and then Connect said: ${answer.reason}${note}`)
        : {
            status: "FAILED",
            ranToEnd: true,
            error: { code: "CONNECT_ERROR", message: answer.reason },
            finishedAt: now(),
          };
    case "empty":
      // Output that goes straight to a printer may leave no file.
      return !record.cancel && (record.product === "paths" || (record.product === "files" && !mayBeUsedUp))
        ? succeeded(emptyResult())
        : lost(record, `Its result is empty.${note}`);
    case "gone":
      return lost(record, `Connect no longer has it or its result, as after a restart.${note}`);
    case "unclear":
      return lost(record, `Its result could not be had. ${answer.reason}${note}`);
  }
}
