import { limitExceeded } from "./errors.js";

/**
 * One piece of work on whose behalf Connect is called, such as a request. It counts the calls, takes its turn for
 * connections, and can be stopped. An AbortController would cost more than a small query does.
 */
export class Scope {
  calls = 0;
  stopReason: Error | undefined;
  /** Belongs to whoever observes calls: the span that they are children of. */
  trace: unknown;
  #listeners: Set<(reason: Error) => void> | undefined;

  constructor(readonly maxCalls = Infinity) {}

  /** Counts one call, and throws if it may not be made. */
  charge(): void {
    if (this.calls >= this.maxCalls && !this.stopReason) {
      const message = `The request needs more than ${this.maxCalls} calls to Connect. Ask for smaller pages.`;
      this.stop(limitExceeded("GATEWAY_MAX_CALLS", message));
    }
    if (this.stopReason) throw this.stopReason;
    this.calls++;
  }

  stop(reason: Error): void {
    if (this.stopReason) return;
    this.stopReason = reason;
    for (const listener of this.#listeners ?? []) listener(reason);
    this.#listeners = undefined;
  }

  onStop(listener: (reason: Error) => void): void {
    (this.#listeners ??= new Set()).add(listener);
  }

  offStop(listener: (reason: Error) => void): void {
    this.#listeners?.delete(listener);
  }
}
