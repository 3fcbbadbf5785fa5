import { hash, timingSafeEqual } from "node:crypto";
import { setMaxListeners } from "node:events";
import type { ApiKey } from "../../shared/api-key-list.js";
import type { Caller } from "../../shared/caller.js";

/** Even in hexadecimal, a random key this long cannot be guessed over a network. */
const MIN_STRONG_KEY_LENGTH = 16;

const digest = (text: string) => hash("sha256", text, "buffer");

/** The keys that work now. */
export class ApiKeys {
  /** By everything that the list says of a key, so that a changed key counts as revoked. */
  #entries = new Map<string, { digest: Buffer; caller: Caller }>();
  readonly #revocations = new WeakMap<Caller, AbortController>();

  /** Gives the ids of the callers whose keys are gone or have changed. */
  replace(keys: readonly ApiKey[]): string[] {
    const before = this.#entries;
    this.#entries = new Map(
      keys.map((key) => {
        const terms = JSON.stringify([key.key, key.name, key.tenant, key.scopes.toSorted()]);
        return [terms, before.get(terms) ?? { digest: digest(key.key), caller: this.#callerOf(key) }];
      }),
    );
    const revoked = [...before].filter(([terms]) => !this.#entries.has(terms)).map(([, { caller }]) => caller);
    for (const caller of revoked) this.#revocations.get(caller)?.abort();
    return revoked.map(({ id }) => id);
  }

  find(credential: string): Caller | undefined {
    // Digests have one length, and every key is compared, so the time taken tells nothing.
    const presented = digest(credential);
    let found: Caller | undefined;
    for (const entry of this.#entries.values()) if (timingSafeEqual(entry.digest, presented)) found = entry.caller;
    return found;
  }

  revocationOf(caller: Caller): AbortSignal | undefined {
    return this.#revocations.get(caller)?.signal;
  }

  #callerOf({ key, name, scopes, tenant }: ApiKey): Caller {
    const isGuessable = key.length < MIN_STRONG_KEY_LENGTH;
    const caller = { id: `key:${name}`, scopes: [...new Set(scopes)], tenant, isGuessable };
    const revocation = new AbortController();
    setMaxListeners(0, revocation.signal);
    this.#revocations.set(caller, revocation);
    return caller;
  }
}
