import { CombinedError } from "urql";

export const NO_ANSWER = "The gateway did not answer.";

export const hasCode = (error: CombinedError | undefined, ...codes: string[]) =>
  error?.graphQLErrors.some(({ extensions }) => codes.some((code) => code === extensions.code)) ?? false;

/** The gateway's own sentence, without urql's prefixes. */
export function messageOf(error: unknown): string {
  if (error instanceof CombinedError) return error.graphQLErrors[0]?.message ?? NO_ANSWER;
  return error instanceof Error ? error.message : String(error);
}

export const isConnectDown = (error: CombinedError | undefined) =>
  hasCode(error, "CONNECT_UNAVAILABLE", "CONNECT_TIMEOUT");

/** Whether asking again in a moment may help. */
export const mayPass = (error: CombinedError | undefined) =>
  error?.networkError !== undefined || isConnectDown(error) || hasCode(error, "RATE_LIMITED");

/** How far the gateway's catalog has come, when a field had to wait too long for it. */
export function catalogProgress(error: CombinedError | undefined) {
  const found = error?.graphQLErrors.find(({ extensions }) => extensions.code === "CATALOG_BUILDING");
  return found?.extensions as { setsKnown: number; setsOnServer: number; retryAfterSeconds: number } | undefined;
}

/** Why a file route gave no file. */
export async function refusalIn(response: Response | undefined) {
  if (!response) return NO_ANSWER;
  const reply = (await response.json().catch(() => undefined)) as { errors?: { message: string }[] } | undefined;
  return reply?.errors?.[0]?.message ?? `The gateway answered with HTTP ${response.status}.`;
}

/** The gateway's words for an unknown outcome are for programs, which choose their own keys. */
export const startProblemOf = (error: unknown) =>
  isOutcomeUnknown(error)
    ? "It is not known whether Connect started this. It may have run, so it is not sent again unless you start anew."
    : messageOf(error);

export const isOutcomeUnknown = (error: unknown) => error instanceof CombinedError && hasCode(error, "OUTCOME_UNKNOWN");

/** Whether a start that ended in this error has surely not happened. */
export const isRefused = (error: CombinedError | undefined) =>
  hasCode(error, "BAD_USER_INPUT", "NOT_FOUND", "FORBIDDEN", "UNSUPPORTED");

/** Whether a change to a batch may have been made in spite of this error. */
export const isUnanswered = (error: CombinedError | undefined) =>
  !error?.graphQLErrors.length || hasCode(error, "OUTCOME_UNKNOWN", "INTERNAL_SERVER_ERROR");
