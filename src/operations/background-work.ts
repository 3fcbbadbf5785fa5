import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { backoffMs, within, type Backoff } from "../shared/async.js";

/** Work that must reach its end even if no request waits for it. A shutdown gives it time first. */
export class BackgroundWork {
  readonly #pending = new Set<Promise<unknown>>();
  readonly #closing = new AbortController();
  #abandoned = false;

  constructor(private readonly storeRetry: Backoff) {
    setMaxListeners(0, this.#closing.signal);
  }

  track<T>(work: Promise<T>): Promise<T> {
    const settled: Promise<unknown> = work.catch(() => undefined).finally(() => this.#pending.delete(settled));
    this.#pending.add(settled);
    return work;
  }

  /** Repeats `attempt` until it succeeds. Rejects only once the process has given up on its background work. */
  async retry<T>(attempt: () => Promise<T>, onFirstFailure?: (error: unknown) => void): Promise<T> {
    for (let retry = 0; ; retry++) {
      try {
        return await attempt();
      } catch (error) {
        if (this.#abandoned) throw error;
        if (retry === 0) onFirstFailure?.(error);
        await sleep(backoffMs(this.storeRetry, retry), undefined, { ref: false });
        if (this.#abandoned) throw error;
      }
    }
  }

  /** Waits before another try. False as soon as a shutdown begins, for work that the next process can take up. */
  sleepUnlessClosing(ms: number): Promise<boolean> {
    return sleep(ms, true, { ref: false, signal: this.#closing.signal }).catch(() => false);
  }

  async close(graceMs: number): Promise<void> {
    this.#closing.abort();
    const drain = async () => {
      while (this.#pending.size > 0) await Promise.all(this.#pending);
    };
    await within(graceMs, drain());
    this.#abandoned = true;
  }
}
