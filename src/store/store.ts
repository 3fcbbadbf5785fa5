import type { Redis } from "ioredis";
import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import { GatewayError, toError } from "../shared/errors.js";
import type { BatchStore } from "./batch-store.js";
import type { ListQuery, Slice } from "./operation-index.js";
import type { NewRow, OutboxStore } from "./outbox-store.js";
import type { Claim, OperationRecord } from "./record.js";
import type { SetType } from "../connect/entities/entities.js";

export interface ProgressReport {
  id: string;
  progress: number;
  step?: string | undefined;
  template?: string | undefined;
}

export type StoreEvent =
  | { type: "record"; record: OperationRecord }
  | { type: "progress"; reports: ProgressReport[] }
  /** Entities were added or deleted, so copies of their lists are stale. */
  | { type: "listsChanged" }
  /** Events may have been missed. */
  | { type: "gap" };

/** Where derived data can be kept beside the store. Whoever calls `connect` disconnects the client. */
export type Backend = { type: "sqlite"; directory: string } | { type: "redis"; prefix: string; connect(): Redis };

/** The names that a store may have. */
export interface StoreNames {
  own: string;
  /** The names of the same server under every spelling of its address, the usual ones first. */
  aliases: string[];
}

/** The operations that this gateway has started, and their idempotency keys. */
export interface OperationStore {
  get(id: string): Promise<OperationRecord | undefined>;
  /**
   * Writes and announces the record, unless its revision is already taken. It also points the record's claim to it,
   * and adds those of `rows` that the outbox does not have.
   */
  put(record: OperationRecord, rows?: readonly NewRow[]): Promise<boolean>;
  running(): Promise<OperationRecord[]>;
  /** Running and finished operations alike, from the index. */
  list(query: ListQuery): Promise<Slice>;
  /** For each set, the operation whose result names it. The latest one, since a server that was reset reuses ids. */
  findMakers(type: SetType, ids: readonly string[]): Promise<(OperationRecord | undefined)[]>;
  /** The position of each operation that has one of these keys of `madeBy`, in any order, and perhaps twice. */
  findAllMakers(keys: readonly string[]): Promise<string[]>;

  getClaim(key: string): Promise<Claim | undefined>;
  /** False if the key is taken. */
  addClaim(claim: Claim): Promise<boolean>;
  /** Frees the key, if the start with this token still holds it. */
  dropClaim(key: string, token: string): Promise<void>;

  /** Notes a start that is about to be sent. It writes, and so proves that the start could be recorded. */
  openStart(token: string): Promise<void>;
  closeStart(token: string): Promise<void>;
  openStarts(): Promise<string[]>;
}

/** Small texts under a key, each kept for at least its own lifetime. */
export interface ExpiringValues {
  get(key: string): Promise<string | undefined>;
  set(key: string, text: string, lifetimeMs: number): Promise<void>;
  /** Sets the key if it is free, or else gives what it holds. */
  setIfAbsent(key: string, text: string, lifetimeMs: number): Promise<string | undefined>;
  delete(key: string): Promise<void>;
}

/** How the replicas of one gateway work together. With SQLite there is only one. */
export interface Cluster {
  /** Names this process among the replicas. */
  readonly instance: string;
  /** Shows that this process lives, and takes, renews or gives up the lease to poll. True if it holds the lease. */
  heartbeat(wantsLease: boolean): Promise<boolean>;
  /** False only if that process has stayed silent while it could have been heard. */
  isAlive(instance: string): Promise<boolean>;
  /** Runs `work` while no other work on any replica holds one of these names. */
  withLock<T>(names: readonly string[], work: () => Promise<T>): Promise<T>;
  /** A random secret, the same on every replica and after a restart. */
  secret(): Promise<string>;
  /** Counts a request in a window shared by the replicas. Absent where there is only one process. */
  countRequest?(caller: string, windowMs: number): Promise<{ count: number; resetInMs: number }>;
  /** Reaches this process at once, and the other replicas if it can. Never rejects. */
  announce(event: StoreEvent): Promise<void>;
  onEvent(listener: (event: StoreEvent) => void): void;
}

/** What outlives a process, and what replicas share. A method of any part rejects if the store is away. */
export interface Store {
  readonly backend: Backend;
  readonly operations: OperationStore;
  /** The outcomes of mutations that must not run twice. */
  readonly receipts: ExpiringValues;
  /** What is known of files and of socket messages. */
  readonly notes: ExpiringValues;
  readonly cluster: Cluster;
  readonly outbox: OutboxStore;
  readonly batches: BatchStore;

  /**
   * Removes the operations that finished before this time, and the claims of those that finished before `keysBefore`,
   * which is no later. `steadyNow` is the time, if the clock can be trusted. What is written later counts as no older
   * than that, even if its writer's clock is behind.
   */
  purge(before: number, steadyNow?: number, keysBefore?: number): Promise<void>;
  /** Erases each copy of an operation but its record and today's index of it. True if it had been set aside as damaged. */
  eraseCopies(id: string): Promise<boolean>;
  /** If this store is empty, the names of those beside it that hold keys or running operations. */
  neighbours(): Promise<string[]>;
  /** Rejects unless an operation could be recorded. */
  ping(): Promise<void>;
  close(): Promise<void>;
}

/** Why a store cannot be opened. The message says what to do. */
export class StoreSetupError extends Error {}

export const storeUnavailable = (cause: unknown) =>
  new GatewayError("CONNECT_UNAVAILABLE", "The gateway cannot reach its own store, or it is full. Try again later.", {
    cause,
  });

/** Gives the function that logs a store's own error, which callers never see. Each is logged once a minute at most. */
export function failureLog(log: Logger): (cause: unknown) => void {
  const recent = new LRUCache<string, true>({ max: 20, ttl: 60_000 });
  return (cause) => {
    const reason = toError(cause).message;
    if (recent.has(reason)) return;
    recent.set(reason, true);
    log.error({ reason }, "The store has failed. Nothing starts that it cannot record.");
  };
}
