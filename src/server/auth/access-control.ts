import type { IncomingMessage } from "node:http";
import { LRUCache } from "lru-cache";
import type { Caller } from "../../shared/caller.js";
import { hasCode, type GatewayError } from "../../shared/errors.js";
import { andThen, type Eventual } from "../../shared/eventual.js";
import { attribute, type RequestRecord } from "../observability/request-log.js";
import type { Authenticator } from "./authenticator.js";
import type { RateLimit } from "./rate-limit.js";
import { WrongCredential } from "./refusals.js";

const MAX_WRONG_KEYS = 60;
/** One caller may hand its URLs to many people, so together they may use as much as this many. */
const URLS_PER_CALLER = 10;
const REMEMBERED = { maxSize: 10_000, sizeCalculation: () => 1 };

/** Authenticates a request and counts it against the rate limit, before its body is read. */
export class AccessControl {
  /** Addresses that have sent too many wrong keys, with the refusal that they get. */
  readonly #blockedAddresses = new LRUCache<string, GatewayError>(REMEMBERED);
  /** Each guessable key, with an address that has used it. */
  readonly #knownKeyUses = new LRUCache<string, true>(REMEMBERED);

  constructor(
    readonly authenticator: Authenticator,
    private readonly rateLimit: RateLimit,
  ) {}

  admit(requestRecord: RequestRecord): Eventual<Caller> {
    const { request } = requestRecord;
    return andThen(this.identify(request.headers.authorization, request), (caller) =>
      this.admitAs(caller, requestRecord),
    );
  }

  /** For a caller who is known already, as on a socket. */
  admitAs(caller: Caller, requestRecord: RequestRecord): Eventual<Caller> {
    attribute(requestRecord, caller);
    return andThen(this.rateLimit.take(caller.id), () => caller);
  }

  /** Tells who is calling, and counts a wrong key or token against its address. */
  identify(authorization: unknown, { socket: { remoteAddress: address = "" } }: IncomingMessage): Eventual<Caller> {
    const caller = this.authenticator.identify(authorization, address);
    if (caller instanceof Promise) return caller.catch((error: unknown) => this.#countWrongKey(error, address));
    if (caller.isGuessable) this.#refuseIfBlocked(caller, address);
    return caller;
  }

  /** Counts a request whose signature is valid. A `cost` of 10 allows a tenth as many, for work such as rendering. */
  async admitSigned(caller: Caller, requestRecord: RequestRecord, signature: string, cost = 1): Promise<void> {
    attribute(requestRecord, caller);
    const most = Math.ceil(this.rateLimit.perMinute / cost);
    // The URL first, so that hammering one cannot use up the caller's share. Two callers' URLs may have one signature.
    await this.rateLimit.take(`url:${signature.slice(0, 24)}:${caller.id}`, most, "requests for this URL");
    await this.rateLimit.take(`signed:${cost}:${caller.id}`, most * URLS_PER_CALLER, "signed requests for this caller");
  }

  /** Counts a request whose signature is not valid. Rejects with its error, or with RATE_LIMITED. */
  async refuseSigned({ request }: RequestRecord, error: unknown): Promise<never> {
    await this.rateLimit.take(`unsigned:${request.socket.remoteAddress}`, undefined, "URLs that are not valid");
    throw error;
  }

  async #countWrongKey(error: unknown, address: string): Promise<never> {
    if (!(error instanceof WrongCredential)) throw error;
    const most = Math.min(MAX_WRONG_KEYS, this.rateLimit.perMinute);
    try {
      await this.rateLimit.take(`wrong:${address}`, most, "wrong keys from this address");
    } catch (refusal) {
      if (hasCode(refusal, "RATE_LIMITED"))
        this.#blockedAddresses.set(address, refusal, { ttl: Number(refusal.extensions.retryAfterSeconds) * 1000 });
      throw refusal;
    }
    throw error;
  }

  /**
   * A limit slows guessing only if a right guess is refused like a wrong one. The address may be a proxy that honest
   * callers share, so that is done only for a short key that the address has not used before.
   */
  #refuseIfBlocked({ id }: Caller, address: string): void {
    const pair = `${id} ${address}`;
    if (this.#knownKeyUses.get(pair)) return;
    const refusal = this.#blockedAddresses.get(address);
    if (refusal) throw refusal;
    this.#knownKeyUses.set(pair, true);
  }
}
