import type { Catalog } from "../catalog/catalog.js";
import type { Connect } from "../connect/client.js";
import {
  isSetType,
  nounOf,
  type EntityType,
  type ParentType,
  type PropertyStore,
  type SetType,
} from "../connect/entities/entities.js";
import { notFound } from "../shared/errors.js";
import type { Task } from "../shared/task.js";
import type { Eventual } from "../shared/eventual.js";
import type { Operations } from "../operations/operations.js";
import type { Snapshots } from "./lists/snapshots.js";
import { RecordLoader } from "./record-loader.js";
import type { RecordData } from "../connect/records/record-format.js";
import type { RecordOutcomes } from "../connect/records/record-reader.js";
import type { Entry, List } from "../shared/list.js";
import type { FileOwners } from "../store/file-owners.js";
import type { Webhooks } from "../webhooks/webhooks.js";
import type { RenderingCache } from "./rendering-cache.js";

/** What all requests read from. No resolver may use it. */
export interface Upstream {
  connect: Connect;
  catalog: Catalog;
  operations: Operations;
  snapshots: Snapshots;
  fileOwners: FileOwners;
  webhooks: Webhooks;
  renderings: RenderingCache;
  maxPageSize: number;
  maxScan: number;
}

/** What a caller may see of the server. */
export interface Visibility {
  /** Keeps apart whatever outlives a request. It holds no line break. */
  readonly key: string;
  /** For a portal's customer, a query's filter is all that hides the records of others, so it must hold exactly. */
  readonly isConfined: boolean;
  readonly tenant?: string;
  /** Absent for staff, who see every entity. */
  readonly gateFor?: (reads: Reads) => Gate;
}

/** Decides for one request which entities a tenant sees. */
export interface Gate {
  /** Its own, by ascending id. */
  sets(type: SetType): Promise<string[]>;
  admits(type: EntityType, id: string): Promise<boolean>;
  /** Those of a search's finds that it admits. `deep` says that the records' detail rows will be wanted. */
  admitted(type: EntityType, ids: string[], deep: boolean): Promise<string[]>;
  /** Tells it of the members of an entity that it has admitted. */
  admitMembers(parent: EntityType, members: List<Entry>): void;
  /** The outcomes for these ids, with each record that it does not admit as missing. */
  screen(ids: readonly string[], outcomes: RecordOutcomes): Promise<RecordOutcomes>;
}

/** One caller's reads for one request. Each is made once; record values are also batched. */
export class Reads {
  #memo: Map<string, { outcome: unknown }> | undefined;
  #records: RecordLoader | undefined;
  #gate: Gate | undefined;

  constructor(
    readonly upstream: Upstream,
    readonly visibility: Visibility,
    readonly task: Task,
  ) {}

  /** Call after a write. */
  clear(): void {
    this.#memo = undefined;
    this.#records = undefined;
    this.#gate = undefined;
  }

  /** Gives the value itself, not a promise, once it has been read. */
  once<T>(key: string, read: () => Promise<T>): Eventual<T> {
    const known = this.#memo?.get(key);
    if (known) return known.outcome as Eventual<T>;
    const pending = read();
    const entry: { outcome: unknown } = { outcome: pending };
    (this.#memo ??= new Map()).set(key, entry);
    pending.then(
      (value) => (entry.outcome = value),
      () => undefined,
    );
    return pending;
  }

  /** What `once` has finished reading under this key. */
  peek<T>(key: string): T | undefined {
    const outcome = this.#memo?.get(key)?.outcome;
    return outcome instanceof Promise ? undefined : (outcome as T | undefined);
  }

  /** The unit of the dates in records. It is known once a reply has held one. */
  get dateUnit() {
    return this.upstream.connect.records.dateUnit;
  }

  /** Call before making a copy of a record's fields for the answer. */
  countCopy(fields: number): void {
    this.task.meter.countCopiedFields(fields);
  }

  get gate(): Gate | undefined {
    return (this.#gate ??= this.visibility.gateFor?.(this));
  }

  /** Reads something about an entity, which for a tenant is NOT_FOUND unless it is its own. Only this folder may use it. */
  about<T>(type: EntityType, id: string, read: (connect: Connect, task: Task) => Promise<T>): Promise<T> {
    const { gate, upstream, task } = this;
    if (!gate) return read(upstream.connect, task);
    return gate
      .admits(type, id)
      .then((admits) => (admits ? read(upstream.connect, task) : Promise.reject(notFound(nounOf(type), id))));
  }

  sets(type: SetType) {
    return this.once(
      `sets:${type}`,
      () => this.gate?.sets(type) ?? this.upstream.connect.entities.allSets(type, this.task),
    );
  }

  children(type: ParentType, id: string) {
    return this.once(childrenKey(type, id), () => this.currentMembers(type, id));
  }

  /** Asks Connect each time, and holds no list. */
  currentMembers(type: ParentType, id: string) {
    return this.#members(type, id, ({ entities }, task) => entities.children(type, id, task));
  }

  items(type: "ContentSet" | "Job", id: string) {
    const read = ({ entities }: Connect, task: Task) => entities.items(type, id, task);
    // An item follows its content set, not the jobs that print it.
    return this.once(itemsKey(type, id), () =>
      type === "Job" ? this.about(type, id, read) : this.#members(type, id, read),
    );
  }

  recordOfItem(id: string) {
    return this.once(`record:${id}`, () =>
      this.about("ContentItem", id, ({ entities }, task) => entities.recordOfItem(id, task)),
    );
  }

  pages(id: string) {
    return this.once(`pages:${id}`, () =>
      this.about("ContentSet", id, ({ entities }, task) => entities.pages(id, task)),
    );
  }

  pagesByItem(id: string) {
    return this.once(`itemPages:${id}`, () =>
      this.about("ContentSet", id, ({ entities }, task) => entities.pagesByItem(id, task)),
    );
  }

  properties(type: EntityType, store: PropertyStore, id: string) {
    return this.once(`${store}:${type}:${id}`, () => this.currentProperties(type, store, id));
  }

  /** Asks Connect each time, for a write that checks its own effect. */
  currentProperties(type: EntityType, store: PropertyStore, id: string) {
    return this.about(type, id, ({ entities }, task) => entities.properties(type, store, id, task));
  }

  parentOfRecord(id: string) {
    return this.once(`parent:${id}`, () =>
      this.about("DataRecord", id, async ({ records }, task) => (await records.readUntyped(id, task)).parentId),
    );
  }

  /** Reads any number of records without their detail rows, and holds none. */
  async *recordBatches(ids: Iterable<string>): AsyncGenerator<RecordOutcomes> {
    for await (const batch of this.upstream.connect.records.batches(ids, false, this.task)) {
      yield (await this.gate?.screen([...batch.keys()], batch)) ?? batch;
    }
  }

  record(id: string, deep: boolean) {
    return this.#recordLoader.one(id, deep);
  }

  records(ids: readonly string[], deep: boolean) {
    return this.#recordLoader.many(ids, deep);
  }

  /** They must have been read for the same caller. */
  knowRecords(records: readonly RecordData[]): void {
    this.#recordLoader.know(records);
  }

  guessRecords(ids: readonly string[], deep: boolean, listing: Promise<unknown>): void {
    this.#recordLoader.guess(ids, deep, listing);
  }

  async #members<T extends List<Entry>>(
    type: EntityType,
    id: string,
    read: (connect: Connect, task: Task) => Promise<T>,
  ): Promise<T> {
    const { gate, upstream } = this;
    const members = await this.about(type, id, read);
    gate?.admitMembers(type, members);
    if (isSetType(type)) upstream.catalog.noteMemberCount(type, id, members.length);
    return members;
  }

  get #recordLoader(): RecordLoader {
    return (this.#records ??= new RecordLoader(this.upstream.connect.records, this.task, this.gate));
  }
}

export const childrenKey = (type: EntityType, id: string) => `children:${type}:${id}`;
export const itemsKey = (type: EntityType, id: string) => `items:${type}:${id}`;
/** Names an entity's main list: its items where it has any, or else its children. */
export const membersKey = (type: EntityType, id: string) =>
  (type === "ContentSet" || type === "Job" ? itemsKey : childrenKey)(type, id);
