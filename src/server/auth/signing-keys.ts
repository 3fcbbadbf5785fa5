import type { Logger } from "pino";
import { GatewayError, toError } from "../../shared/errors.js";
import { fetchPublished, type Published } from "./issuer.js";

const FRESH_MS = 10 * 60_000;
/** How long keys outlive an issuer that is down. A withdrawn key works for as long. */
const KEPT_MS = 24 * 60 * 60_000;
/** Anybody can send a token with an unknown key, so the fetches for those are spaced. */
const MISS_INTERVAL_MS = 5000;
const RETRY_STEP_MS = 1000;
const MAX_RETRY_MS = 10_000;

export const keysUnavailable = () =>
  new GatewayError(
    "UNAUTHENTICATED",
    "The token cannot be checked, since its issuer's keys cannot be fetched. Try again.",
  );

/** fetch says only "fetch failed", and keeps the reason, such as an unknown authority, in `cause`. */
const reasonOf = (error: Error): string => (error.cause instanceof Error ? reasonOf(error.cause) : error.message);

/** Keeps the issuer's keys, through rotations and outages. */
export class SigningKeys {
  #published: Published | undefined;
  #fetchedAt = -Infinity;
  #fetching: Promise<void> | undefined;
  #failures = 0;
  #retryAt = 0;
  #missedAt = -Infinity;

  constructor(
    private readonly url: string,
    private readonly log: Logger,
    private readonly outageMessage = "The keys at GATEWAY_JWKS_URL cannot be fetched.",
  ) {}

  get isIssuerDown(): boolean {
    return this.#failures > 0;
  }

  async current(): Promise<Published> {
    const isKept = () => Date.now() < this.#fetchedAt + KEPT_MS;
    if (Date.now() >= this.#fetchedAt + FRESH_MS) {
      const fetching = this.#fetch();
      // Once the issuer is known to be down, no request waits for it while the old keys serve.
      if (!this.isIssuerDown || !isKept()) await fetching;
    }
    if (!this.#published || !isKept()) throw keysUnavailable();
    return this.#published;
  }

  /** For a token that none of these keys has signed. Gives newer keys, if there are any. */
  async newerThan(tried: Published): Promise<Published | undefined> {
    if (this.#published === tried && Date.now() >= this.#missedAt + MISS_INTERVAL_MS) {
      this.#missedAt = Date.now();
      void this.#fetch();
    }
    await this.#fetching;
    return this.#published === tried ? undefined : this.#published;
  }

  #fetch(): Promise<void> | undefined {
    if (Date.now() < this.#retryAt) return undefined;
    return (this.#fetching ??= fetchPublished(this.url)
      .then(
        (published) => {
          this.#published = published;
          this.#fetchedAt = Date.now();
          this.#failures = 0;
        },
        (error: unknown) => {
          this.#retryAt = Date.now() + Math.min(MAX_RETRY_MS, RETRY_STEP_MS * this.#failures++);
          this.log.warn({ reason: reasonOf(toError(error)) }, this.outageMessage);
        },
      )
      .finally(() => (this.#fetching = undefined)));
  }
}
