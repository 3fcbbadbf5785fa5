/** What a caller without `read` may see in a mutation's answer: the state of its own work, and no stored data. */
import type { RecordProblem } from "../../connect/workflow/model.js";
import type { Caller } from "../../shared/caller.js";
import type { OperationState } from "../../store/record.js";
import type { Mutation } from "./declaration.js";

/** The fields that it may select, beside ids. Every other is denied, so a new one is safe until it is listed. */
const WITHOUT_READ: Record<string, string[] | undefined> = {
  Operation: "kind status progress step template label external startedAt finishedAt result error".split(" "),
  OperationError: ["code", "message"],
  OperationResult: ["dataSet", "contentSets", "jobSet", "files", "paths", "validation", "email"],
  ValidationReport: ["valid", "recordCount", "problems"],
  EmailReport: ["total", "sent", "problems"],
  RecordProblem: ["record", "message"],
  PrintBatch: ["status", "createdAt", "releasedAt", "jobSet", "error"],
  File: ["name", "kind", "size", "url"],
};

export const needsRead = (type: string, field: string): boolean =>
  !["id", "globalId", "__typename"].includes(field) && !WITHOUT_READ[type]?.includes(field);

const WITHHELD = 'The reason may quote stored data, so it needs the scope "read".';

/** Errors with these codes speak of the gateway and its connection, never of data. */
const NEUTRAL_CODES = new Set([
  "UNAUTHENTICATED",
  "FORBIDDEN",
  "LIMIT_EXCEEDED",
  "RATE_LIMITED",
  "CATALOG_BUILDING",
  "UNSUPPORTED",
  "INTERNAL_SERVER_ERROR",
  "CONNECT_TIMEOUT",
  "CONNECT_AUTH_FAILED",
]);

const SUMMARIES: Record<string, string | undefined> = {
  OUTCOME_UNKNOWN: "It may have taken effect: check before repeating it.",
  CONNECT_UNAVAILABLE: "Connect is not available. Try again.",
  BAD_USER_INPUT: "A value does not fit.",
  NOT_FOUND: "Something that the request names does not exist.",
  CONFLICT: "The request conflicts with what is stored.",
};

const withheld = (code: string) => `${SUMMARIES[code] ?? "It failed."} ${WITHHELD}`;

/** The message to show in place of one that may quote data, or nothing if that one may stand. */
export function replacementMessage(
  message: string,
  extensions: Record<string, unknown>,
  mutation: Mutation | undefined,
) {
  const code = String(extensions.code);
  if (NEUTRAL_CODES.has(code) || mutation?.errors(extensions)) return undefined;
  const entry = /^(records|updates)\[\d+\]/.exec(message)?.[0];
  return `${entry ? `${entry}: ` : ""}${withheld(code)}`;
}

/** The stored error of an operation or a print batch. */
export const redactFailure = (error: OperationState["error"]) =>
  error && !NEUTRAL_CODES.has(error.code) ? { code: error.code, message: withheld(error.code) } : error;

interface StartArguments {
  input?: { template?: string; contentCreation?: { template: string } | null };
  options?: { label?: string | null } | null;
}

const withoutReasons = <Report extends { problems: RecordProblem[] }>(report: Report | undefined) =>
  report && { ...report, problems: report.problems.map(({ record }) => ({ record, message: WITHHELD })) };

/** A cancel, a repeated idempotency key and a rerun all give an operation that another caller may have described. */
export function redactOperation(
  state: OperationState,
  mutation: Mutation,
  { input, options }: StartArguments,
  caller: Caller,
): OperationState {
  const { label, error } = state;
  const isOwn = state.startedBy === caller.id;
  // Output shows its input, such as parameters. Whoever repeats a start's key has sent that too, but a rerun sends none.
  const result = state.request?.by === caller.id || mutation.carriesInput ? state.result : undefined;
  return {
    ...state,
    label: label === options?.label || (isOwn && !state.rerunOf) ? label : undefined,
    template: input?.template ?? input?.contentCreation?.template,
    error: redactFailure(error),
    result: result && { ...result, validation: withoutReasons(result.validation), email: withoutReasons(result.email) },
  };
}
