import { backoffMs } from "../../shared/async.js";
import { header, type Reply } from "./call.js";
import { GatewayError } from "../../shared/errors.js";
import { retryAfterMs } from "./refusals.js";

const DEFAULT_LIFETIME_SECONDS = 3600;
const RENEW_EARLY_SECONDS = 15;
const LOGIN_BACKOFF = { firstMs: 1000, maxMs: 30_000 };

const wrongAccount = (status: number, cause: unknown) =>
  new GatewayError(
    "CONNECT_AUTH_FAILED",
    `Connect refused the login (${status}). Check CONNECT_URL, CONNECT_USERNAME and CONNECT_PASSWORD.`,
    { cause },
  );

function throttled(until: number): GatewayError {
  const retryAfterSeconds = Math.ceil((until - performance.now()) / 1000);
  return new GatewayError("CONNECT_UNAVAILABLE", `Connect is limiting logins. Try again in ${retryAfterSeconds} s.`, {
    extensions: { retryAfterSeconds },
  });
}

/** Holds the token. However many calls need a new one, one login serves them all. */
export class Session {
  #token: { value: string; renewAt: number } | undefined;
  #pending: Promise<string> | undefined;
  #refused: { error: () => GatewayError; until: number; retry: number } | undefined;

  constructor(private readonly logIn: () => Promise<Reply>) {}

  get current(): string | undefined {
    return this.#token && performance.now() < this.#token.renewAt ? this.#token.value : undefined;
  }

  async renew(): Promise<string> {
    // Repeating a wrong password could lock the account, and a throttled login would prolong the wait.
    if (this.#refused && performance.now() < this.#refused.until) throw this.#refused.error();
    return (this.#pending ??= this.#fetchToken().finally(() => (this.#pending = undefined)));
  }

  /** A call that still carried an older token must not discard the new one. */
  discard(token: string): void {
    if (this.#token?.value === token) this.#token = undefined;
  }

  async #fetchToken(): Promise<string> {
    const reply = await this.logIn().catch((cause: unknown) => {
      throw cause instanceof GatewayError && cause.status !== undefined ? this.#refuse(cause, cause.status) : cause;
    });
    const value = reply.text.trim();
    if (!/^(?!<)[\x20-\x7e]*$/.test(value))
      throw new GatewayError("CONNECT_AUTH_FAILED", "Connect's login gave no token.");
    const lifetime = Number(header(reply, "token-expires-in")) || DEFAULT_LIFETIME_SECONDS;
    this.#token = { value, renewAt: performance.now() + Math.max(lifetime - RENEW_EARLY_SECONDS, lifetime / 2) * 1000 };
    this.#refused = undefined;
    return value;
  }

  /** The error has no status, so that no caller mistakes a failed login for the answer to its own call. */
  #refuse(cause: GatewayError, status: number): GatewayError {
    if (status >= 500) return new GatewayError("CONNECT_UNAVAILABLE", "Connect could not log in.", { cause });
    const retry = this.#refused ? this.#refused.retry + 1 : 0;
    const until = performance.now() + (retryAfterMs(cause) || backoffMs(LOGIN_BACKOFF, retry));
    const error = () => (status === 429 ? throttled(until) : wrongAccount(status, cause));
    this.#refused = { error, until, retry };
    return error();
  }
}
