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
