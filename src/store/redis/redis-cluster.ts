import { randomBytes, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { ReplyError, type Redis } from "ioredis";
import type { Logger } from "pino";
import { toError } from "../../shared/errors.js";
import { LocalLocks } from "../../shared/async.js";
import { fromStoredForm } from "../compat/redis-collected-results.js";
import { FORMAT } from "../record.js";
import type { Cluster, StoreEvent } from "../store.js";
import type { RedisConnection } from "./connection.js";
import { COUNT, TAKE_OR_RENEW, RELEASE } from "./scripts.js";

export class RedisCluster implements Cluster {
  readonly instance = randomUUID();
  /** Why Redis will not let this replica hear the others. */
  subscriptionRefusal: Error | undefined;
  onHeartbeat: (() => void) | undefined;
  readonly #listeners: ((event: StoreEvent) => void)[] = [];
  readonly #locks = new LocalLocks();
  #secret: string | undefined;

  constructor(
    private readonly connection: RedisConnection,
    /** A connection that has subscribed can send no other command, so this is a second one. */
    private readonly subscriber: Redis,
    private readonly leaseMs: number,
    private readonly log: Logger,
  ) {
    subscriber.on("message", (_: string, message: string) => this.#receive(message));
  }

  /** Subscribes to the other replicas' events, now and after each reconnection. */
  async listen(): Promise<void> {
    this.subscriber.on("ready", () => void this.#subscribe());
    // Either connection may be the last to come back, and catching up needs both.
    this.connection.redis.on("ready", () => this.emit({ type: "gap" }));
    if (this.subscriber.status === "ready") await this.#subscribe();
  }

  async isAlive(instance: string): Promise<boolean> {
    if (await this.connection.ask((redis, key) => redis.exists(key(`alive:${instance}`)))) return true;
    // An outage silences every replica, and they do not all come back at the same moment.
    return performance.now() - this.connection.cutOffAt < this.leaseMs;
  }

  async heartbeat(wantsLease: boolean): Promise<boolean> {
    // The subscriber sends nothing else, and so would never find out that its connection is dead.
    this.subscriber.ping().catch(() => undefined);
    const [, leads] = await Promise.all([
      this.#takeOrRenew([`alive:${this.instance}`], this.instance),
      wantsLease ? this.#takeOrRenew(["lease"], this.instance) : this.connection.run(RELEASE, ["lease"], this.instance),
    ]);
    this.onHeartbeat?.();
    return leads === true;
  }

  withLock<T>(names: readonly string[], work: () => Promise<T>): Promise<T> {
    // Local work queues first, so that each replica has one contender in Redis.
    return this.#locks.run(names, async () => {
      const locks = names.map((name) => `lock:${name}`);
      const owner = randomUUID();
      while (!(await this.#takeOrRenew(locks, owner))) await sleep(10 + Math.random() * 30);
      const renewal = setInterval(() => void this.#takeOrRenew(locks, owner).catch(() => undefined), this.leaseMs / 4);
      try {
        return await work();
      } finally {
        clearInterval(renewal);
        await this.connection.run(RELEASE, locks, owner).catch(() => undefined);
      }
    });
  }

  secret(): Promise<string> {
    return this.connection.ask(async (redis, key) => {
      // Offering the known secret again restores it in a Redis that has lost its data.
      const offer = this.#secret ?? randomBytes(32).toString("base64url");
      const read = () => redis.get(key("signing-key"));
      return (this.#secret = (await read()) ?? (await redis.set(key("signing-key"), offer, "NX").then(read)) ?? offer);
    });
  }

  async countRequest(caller: string, windowMs: number): Promise<{ count: number; resetInMs: number }> {
    const [count, resetInMs] = (await this.connection.run(COUNT, [`rate:${caller}`], windowMs)) as [number, number];
    return { count, resetInMs };
  }

  async announce(event: StoreEvent): Promise<void> {
    this.emit(event);
    await this.connection
      .ask((redis, key) => redis.publish(key("events"), this.messageOf(event)))
      .catch(() => undefined);
  }

  onEvent = (listener: (event: StoreEvent) => void) => void this.#listeners.push(listener);
  /** Tells this process alone. */
  emit = (event: StoreEvent) => this.#listeners.forEach((listener) => listener(event));
  /** What is published to tell the other replicas. */
  messageOf = (event: StoreEvent) => JSON.stringify({ format: FORMAT, from: this.instance, event });

  async leave(): Promise<void> {
    // The next replica need not wait for the lease to run out.
    await this.connection.run(RELEASE, ["lease", `alive:${this.instance}`], this.instance).catch(() => undefined);
    this.subscriber.disconnect();
  }

  #takeOrRenew = async (names: string[], owner: string) =>
    (await this.connection.run(TAKE_OR_RENEW, names, owner, this.leaseMs)) === 1;

  async #subscribe(): Promise<void> {
    try {
      await this.connection.ask((_, key) => this.subscriber.subscribe(key("events")));
    } catch (error) {
      if (toError(error).cause instanceof ReplyError) this.subscriptionRefusal = toError(error);
      return this.subscriber.disconnect(true);
    }
    this.subscriptionRefusal = undefined;
    this.emit({ type: "gap" });
  }

  #receive(message: string): void {
    try {
      const { format, from, event } = JSON.parse(message) as { format: number; from: string; event: StoreEvent };
      if (format !== FORMAT || from === this.instance) return;
      this.emit(event.type === "record" ? { ...event, record: fromStoredForm(event.record) } : event);
    } catch {
      this.log.warn("Ignored a message in Redis that is no event of a gateway.");
    }
  }
}
