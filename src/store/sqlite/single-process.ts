import { randomBytes, randomUUID } from "node:crypto";
import { LocalLocks } from "../../shared/async.js";
import type { Cluster, StoreEvent } from "../store.js";
import type { Queries, Row } from "./queries.js";
import { offerSigningKey } from "./tables.js";

/** The cluster of a SQLite store, whose directory only one process can hold. */
export class SingleProcess implements Cluster {
  readonly instance = randomUUID();
  readonly #listeners: ((event: StoreEvent) => void)[] = [];
  readonly #locks = new LocalLocks();

  constructor(private readonly queries: Queries) {}

  heartbeat = (wantsLease: boolean) => Promise.resolve(wantsLease);
  isAlive = (instance: string) => Promise.resolve(instance === this.instance);
  withLock = <T>(names: readonly string[], work: () => Promise<T>) => this.#locks.run(names, work);
  onEvent = (listener: (event: StoreEvent) => void) => void this.#listeners.push(listener);
  announce = (event: StoreEvent) => Promise.resolve(this.#listeners.forEach((listener) => listener(event)));

  async secret(): Promise<string> {
    const stored = await this.queries.get<Row<"value">>("SELECT value FROM settings WHERE name = 'signing-key'");
    if (stored) return stored.value;
    await this.queries.write((transaction) => offerSigningKey(transaction, randomBytes(32).toString("base64url")));
    return this.secret();
  }
}
