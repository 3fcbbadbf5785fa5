import { Redis } from "ioredis";
import type { Logger } from "pino";
import { chooseNamespace } from "../compat/redis-spellings.js";
import { failureLog, storeUnavailable, type StoreNames } from "../store.js";
import type { Namespace } from "./namespaces.js";

export const COMMAND_TIMEOUT_MS = 2000;
/** A connection that owes an answer this long is replaced. TCP alone takes minutes to notice a peer that has vanished. */
const SILENCE_MS = 5000;

/** A command fails at once while Redis is away and is never sent later, when its caller has been told that it failed. */
export const connectRedis = (url: string) =>
  new Redis(url, {
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    autoResubscribe: false,
    maxRetriesPerRequest: 0,
    commandTimeout: COMMAND_TIMEOUT_MS,
    socketTimeout: SILENCE_MS,
    // After a failover the same address leads to the new primary.
    reconnectOnError: ({ message }) => message.includes("READONLY"),
    retryStrategy: (attempt) => Math.min(attempt * 100, 1000),
  }).on("error", () => undefined);

type Command<T> = (redis: Redis, key: (name: string) => string, namespace: Namespace) => Promise<T>;

/** Sends commands under the store's prefix. That is chosen at the first command, since Redis may be away at start-up. */
export class RedisConnection {
  readonly redis: Redis;
  /** When a command last failed or the connection closed, by `performance.now()`. */
  cutOffAt = -Infinity;
  readonly #logFailure: (cause: unknown) => void;
  #namespace: Promise<Namespace> | undefined;
  #isClosed = false;

  constructor(
    url: string,
    private readonly names: StoreNames,
    private readonly log: Logger,
  ) {
    this.redis = connectRedis(url);
    this.#logFailure = failureLog(log);
    let warned = false;
    this.redis.on("ready", () => (warned = false));
    this.redis.on("close", () => (this.cutOffAt = performance.now()));
    this.redis.on("error", (error: Error) => {
      if (!warned) log.warn({ reason: error.message }, "Redis cannot be reached. Starts are refused until it is back.");
      warned = true;
    });
  }

  ask = async <T>(command: Command<T>): Promise<T> => {
    try {
      const namespace = await (this.#namespace ??= this.#choose());
      return await command(this.redis, (name) => namespace.prefix + name, namespace);
    } catch (cause) {
      this.cutOffAt = performance.now();
      // A lost connection has been logged already.
      if (this.redis.status === "ready" && !this.#isClosed) this.#logFailure(cause);
      throw storeUnavailable(cause);
    }
  };

  run = (script: string, names: string[], ...args: (string | number)[]): Promise<unknown> =>
    this.ask((redis, key) => redis.eval(script, names.length, ...names.map(key), ...args));

  /** Background work may still be sending commands. Those fail, through no fault of the store. */
  close(): void {
    this.#isClosed = true;
    this.redis.disconnect();
  }

  #choose(): Promise<Namespace> {
    return chooseNamespace(this.redis, this.names, this.log).catch((error: unknown) => {
      this.#namespace = undefined;
      throw error;
    });
  }
}
