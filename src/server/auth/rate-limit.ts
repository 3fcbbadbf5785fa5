import { LRUCache } from "lru-cache";
import { GatewayError } from "../../shared/errors.js";
import type { Eventual } from "../../shared/eventual.js";
import type { Cluster } from "../../store/store.js";

const WINDOW_MS = 60_000;

/** Counts events under a name, such as a caller's, in a window of a minute that opens with the first. */
export class RateLimit {
  // With `max`, room for every entry would be taken at start-up.
  readonly #windows = new LRUCache<string, { count: number; endsAt: number }>({
    maxSize: 50_000,
    sizeCalculation: () => 1,
  });

  constructor(
    /** 0 turns every limit off. */
    readonly perMinute: number,
    private readonly cluster: Pick<Cluster, "countRequest">,
  ) {}

  /** Counts one event, and throws if it is one too many. */
  take(name: string, most = this.perMinute, events = "requests"): Eventual<void> {
    if (this.perMinute === 0) return;
    const now = Date.now();
    const known = this.#windows.get(name);
    const window = known && now < known.endsAt ? known : { count: 0, endsAt: now + WINDOW_MS };
    if (window !== known) this.#windows.set(name, window);
    if (++window.count > most) throw tooMany(most, events, window.endsAt - now);
    // While Redis is away, each replica's own count is all there is.
    return this.cluster.countRequest?.(name, WINDOW_MS).then(
      ({ count, resetInMs }) => {
        if (count > most) throw tooMany(most, events, resetInMs);
      },
      () => undefined,
    );
  }
}

function tooMany(most: number, events: string, resetInMs: number): GatewayError {
  const retryAfterSeconds = Math.max(1, Math.ceil(resetInMs / 1000));
  const message = `More than ${most} ${events} in a minute. Wait ${retryAfterSeconds} s. The limit is GATEWAY_RATE_LIMIT.`;
  return new GatewayError("RATE_LIMITED", message, { extensions: { limit: "GATEWAY_RATE_LIMIT", retryAfterSeconds } });
}
