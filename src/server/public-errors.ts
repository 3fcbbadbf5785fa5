import { GraphQLError, isValueNode, type SourceLocation } from "graphql";
import type { Logger } from "pino";
import { GatewayError } from "../shared/errors.js";

const MAX_MESSAGE_LENGTH = 2000;

const STATUSES: Record<string, number> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  UNSUPPORTED: 501,
  CONNECT_ERROR: 502,
  CONNECT_AUTH_FAILED: 502,
  OUTCOME_UNKNOWN: 502,
  CONNECT_UNAVAILABLE: 503,
  CATALOG_BUILDING: 503,
  CONNECT_TIMEOUT: 504,
  // Clients of automatic persisted queries look for this one in a successful reply.
  PERSISTED_QUERY_NOT_FOUND: 200,
};

/** Where an error happened. Both executors give these. */
interface Place {
  locations?: readonly SourceLocation[];
  path?: readonly (string | number)[];
}

/** An error in the form that every transport sends. */
export class PublicError extends GraphQLError {
  constructor(message: string, extensions: Record<string, unknown>, { locations, path }: Place = {}) {
    super(
      message.length > MAX_MESSAGE_LENGTH
        ? `${message.slice(0, MAX_MESSAGE_LENGTH / 2)} ... ${message.slice(-MAX_MESSAGE_LENGTH / 2)}`
        : message,
      { path, extensions },
    );
    Object.assign(this, { locations });
  }
}

/** A request that is turned away before it runs. */
export class Refusal extends Error {
  readonly status: number;

  constructor(
    readonly errors: readonly PublicError[],
    status?: number,
  ) {
    super("The request was refused.");
    const { code, limit } = errors[0]?.extensions ?? {};
    this.status = status ?? (String(limit).endsWith("_BYTES") ? 413 : (STATUSES[String(code)] ?? 400));
  }

  static of(code: string, errors: readonly (Place & { message: string })[], status?: number): Refusal {
    return new Refusal(
      errors.map((error) => new PublicError(error.message, { code }, error)),
      status,
    );
  }
}

export const badRequest = (message: string, status?: number) => Refusal.of("BAD_REQUEST", [{ message }], status);

/** Passes on what was written for callers. Anything else is logged, and replaced. */
export function mask(error: unknown, requestId: string, log: Logger): PublicError {
  if (error instanceof PublicError) return error;
  const located = (error instanceof Error && "originalError" in error ? error : {}) as Place & {
    originalError?: unknown;
  };
  const cause = located.originalError ?? error;
  if (cause instanceof GatewayError) return new PublicError(cause.message, cause.extensions, located);
  // It points at a value in the document, such as a variable that is null where its argument must not be.
  if (cause instanceof GraphQLError && cause.nodes?.some(isValueNode)) {
    return new PublicError(cause.message, { code: "BAD_USER_INPUT" }, located);
  }
  // The frames alone: the message may quote a record.
  const stack = cause instanceof Error ? cause.stack?.replace(cause.message, "") : undefined;
  const frames = stack?.split("\n").filter((line) => /^\s+at /.test(line));
  log.error(
    { requestId, error: cause instanceof Error ? cause.name : typeof cause, path: located.path, frames },
    "Unexpected error",
  );
  return new PublicError("The gateway failed unexpectedly.", { code: "INTERNAL_SERVER_ERROR", requestId }, located);
}

export const asRefusal = (error: unknown, requestId: string, log: Logger): Refusal =>
  error instanceof Refusal ? error : new Refusal([mask(error, requestId, log)]);
