import { once } from "node:events";
import type { Redis } from "ioredis";
import type { Logger } from "pino";
import type { Backend, ExpiringValues, Store, StoreNames } from "../store.js";
import { checkRedis } from "./checks.js";
import { COMMAND_TIMEOUT_MS, connectRedis, RedisConnection } from "./connection.js";
import { findNeighbours, prefixOf } from "./namespaces.js";
import { RedisBatches } from "./redis-batches.js";
import { RedisCluster } from "./redis-cluster.js";
import { RedisOperations } from "./redis-operations.js";
import { RedisOutbox } from "./redis-outbox.js";
import { RedisValues } from "./redis-values.js";
import { TRY_RECORDING } from "./scripts.js";

/** Lets replicas act as one. */
export class RedisStore implements Store {
  readonly backend: Backend;
  readonly operations: RedisOperations;
  readonly receipts: ExpiringValues;
  readonly notes: ExpiringValues;
  readonly cluster: RedisCluster;
  readonly outbox: RedisOutbox;
  readonly batches: RedisBatches;
  readonly #connection: RedisConnection;

  private constructor(
    url: string,
    subscriber: Redis,
    names: StoreNames,
    private readonly log: Logger,
    leaseMs: number,
  ) {
    this.backend = { type: "redis", prefix: prefixOf(names.aliases[0] ?? names.own), connect: () => connectRedis(url) };
    const connection = (this.#connection = new RedisConnection(url, names, log));
    this.cluster = new RedisCluster(connection, subscriber, leaseMs, log);
    this.operations = new RedisOperations(connection, this.cluster, () => this.ping(), log);
    this.receipts = new RedisValues(connection, "receipt:");
    this.notes = new RedisValues(connection, "note:");
    this.outbox = new RedisOutbox(connection);
    this.batches = new RedisBatches(connection);
  }

  /** Resolves even if Redis is away: the gateway starts, and recovers when it comes back. */
  static async open(url: string, names: StoreNames, log: Logger, leaseMs: number): Promise<RedisStore> {
    const subscriber = connectRedis(url);
    const store = new RedisStore(url, subscriber, names, log, leaseMs);
    const signal = AbortSignal.timeout(COMMAND_TIMEOUT_MS);
    await Promise.allSettled([store.#connection.redis, subscriber].map((client) => once(client, "ready", { signal })));
    await store.cluster.listen();
    // After a failover, another server answers.
    store.#connection.redis.on("ready", () => void store.#logChecks());
    await store.#logChecks();
    return store;
  }

  async purge(before: number, steadyNow?: number, keysBefore = before): Promise<void> {
    await this.operations.purge(before, keysBefore);
    await this.outbox.purge(before);
    if (steadyNow !== undefined) await this.#connection.ask((redis, key) => redis.set(key("clock"), steadyNow));
  }

  eraseCopies = (id: string) => this.operations.eraseCopies(id);

  neighbours = () => this.#connection.ask((redis, _, { prefix }) => findNeighbours(redis, prefix));

  /** A Redis that is full or read-only, or that denies a command, still answers PING. */
  async ping(): Promise<void> {
    await this.#connection.run(TRY_RECORDING, ["trial", "events"]);
    if (this.cluster.subscriptionRefusal) throw this.cluster.subscriptionRefusal;
  }

  async close(): Promise<void> {
    await this.cluster.leave();
    this.#connection.close();
  }

  async #logChecks(): Promise<void> {
    const findings = await this.#connection.ask((redis, key) => checkRedis(redis, key(""))).catch(() => []);
    for (const { outcome, found, remedy, said: reason } of findings)
      if (outcome !== "ok") this.log[outcome === "fail" ? "error" : "warn"]({ reason }, `${found} ${remedy}`);
  }
}
