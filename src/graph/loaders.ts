import DataLoader from "dataloader";
import type { Connect } from "../connect/client.js";
import type { EntityType, ParentType, PropertyStore, SetType } from "../connect/entities.js";
import { notFound, toError } from "../connect/errors.js";
import type { RecordData } from "../connect/record-format.js";
import type { Scope } from "../connect/scope.js";
import type { Eventual } from "./eventual.js";

type RecordOutcome = RecordData | Error;

const suffices = (known: RecordOutcome | undefined, deep: boolean): known is RecordOutcome =>
  known !== undefined && (!deep || known instanceof Error || known.tables !== undefined);

/** One request's reads. Each is made once; record values are also batched. */
export class Loaders {
  #memo = new Map<string, { outcome: unknown }>();
  #records = new Map<string, RecordOutcome>();
  #recordBatches: DataLoader<{ id: string; deep: boolean }, RecordData, string> | undefined;

  constructor(
    private readonly connect: Connect,
    private readonly scope: Scope,
  ) {}

  /** Call after a write. */
  clear(): void {
    this.#memo = new Map();
    this.#records = new Map();
    this.#recordBatches = undefined;
  }

  once<T>(key: string, read: () => Promise<T>): Eventual<T> {
    const known = this.#memo.get(key);
    if (known) return known.outcome as Eventual<T>;
    const pending = read();
    const entry: { outcome: unknown } = { outcome: pending };
    this.#memo.set(key, entry);
    pending.then(
      (value) => (entry.outcome = value),
      () => undefined,
    );
    return pending;
  }

  sets(type: SetType) {
    return this.once(`sets:${type}`, () => this.connect.entities.allSets(type, this.scope));
  }

  children(type: ParentType, id: string) {
    return this.once(childrenKey(type, id), () => this.connect.entities.children(type, id, this.scope));
  }

  items(type: "ContentSet" | "Job", id: string) {
    return this.once(itemsKey(type, id), () => this.connect.entities.items(type, id, this.scope));
  }

  recordOfItem(id: string) {
    return this.once(`record:${id}`, () => this.connect.entities.recordOfItem(id, this.scope));
  }

  pages(contentSetId: string) {
    return this.once(`pages:${contentSetId}`, () => this.connect.entities.pages(contentSetId, this.scope));
  }

  pagesByItem(contentSetId: string) {
    return this.once(`itemPages:${contentSetId}`, () => this.connect.entities.pagesByItem(contentSetId, this.scope));
  }

  properties(type: EntityType, store: PropertyStore, id: string) {
    return this.once(`${store}:${type}:${id}`, () => this.connect.entities.properties(type, store, id, this.scope));
  }

  parentOfRecord(id: string) {
    return this.once(`parent:${id}`, async () => (await this.connect.records.readUntyped(id, this.scope)).parentId);
  }

  /** One record, in a batch with the others that are asked for at the same time. */
  record(id: string, deep: boolean): Eventual<RecordData> {
    const known = this.#records.get(id);
    if (suffices(known, deep)) return known instanceof Error ? Promise.reject(known) : known;
    this.#recordBatches ??= new DataLoader(
      async (keys) =>
        this.records(
          keys.map((key) => key.id),
          keys.some((key) => key.deep),
        ),
      { cacheKeyFn: (key) => `${key.id}:${key.deep}` },
    );
    return this.#recordBatches.load({ id, deep });
  }

  /** Many records at once, in the order asked for. A record that cannot be read is its error. */
  records(ids: readonly string[], deep: boolean): Eventual<RecordOutcome[]> {
    const known = this.#records;
    const collect = () => ids.map((id) => known.get(id) ?? notFound("data record", id));
    const missing = known.size === 0 ? ids : ids.filter((id) => !suffices(known.get(id), deep));
    if (missing.length === 0) return collect();
    return this.connect.records.read(missing, deep, this.scope).then((outcomes) => {
      for (const id of missing) {
        if (!suffices(known.get(id), deep)) known.set(id, outcomes.get(id) ?? toError("A record went unanswered."));
      }
      return collect();
    });
  }
}

export const childrenKey = (type: EntityType, id: string) => `children:${type}:${id}`;
export const itemsKey = (type: EntityType, id: string) => `items:${type}:${id}`;
