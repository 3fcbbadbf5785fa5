/** What a caller may read of batches. */
import { keyBlocksOf, finderOf } from "../catalog/id-index.js";
import { contentSetOfItem } from "../reads/lineage.js";
import type { Reads } from "../reads/reads.js";
import type { ItemRef } from "../reads/refs.js";
import { historiesIn, type Item, type ItemHistory } from "./ledger.js";
import { isVisibleTo, type BatchRecord, type BatchStatus } from "./records.js";
import { checkedLedgerOf, remainingSets } from "./stamps.js";
import type { BatchStorage } from "./transactions.js";

export class BatchViews {
  constructor(private readonly storage: BatchStorage) {}

  async find(reads: Reads, id: string): Promise<BatchRecord | null> {
    const batch = await reads.once(`batch:${id}`, () => this.storage.get("batches", id));
    return batch && isVisibleTo(reads.visibility.tenant, batch) ? batch : null;
  }

  /** Newest first. */
  async list({ visibility }: Reads, statuses: readonly BatchStatus[] | undefined): Promise<BatchRecord[]> {
    const placeOf = ({ createdAt, id }: BatchRecord) => createdAt + id;
    return (await this.storage.all("batches"))
      .map(([, batch]) => batch)
      .filter((batch) => isVisibleTo(visibility.tenant, batch) && (statuses?.includes(batch.status) ?? true))
      .sort((a, b) => (placeOf(a) < placeOf(b) ? 1 : -1));
  }

  /** In the order of printing, less those that are gone or have passed to another owner. */
  async items(reads: Reads, batch: BatchRecord): Promise<Item[]> {
    const items = new Map<string, Item>();
    for (const [contentSetId, { holds }] of await remainingSets(reads, this.storage, batch)) {
      const index = holds.find(({ batchId }) => batchId === batch.id)?.items;
      for (const keys of index ? keyBlocksOf(index) : []) {
        for (const id of Array.from(keys, String))
          items.set(id, { id, recordId: finderOf(id)(index).join(), contentSetId });
      }
    }
    return (await this.storage.require("layouts", batch.id)).jobs.flat(2).flatMap((id) => items.get(id) ?? []);
  }

  /** It names every batch, also those that the caller may not see. Null if the item's set is gone. */
  async historyOf(reads: Reads, item: ItemRef): Promise<ItemHistory | null> {
    const setId = item.contentSetId ?? (await contentSetOfItem(reads, item.id));
    if (setId === undefined) return null;
    const read = async () => historiesIn(await checkedLedgerOf(reads, this.storage, setId), this.storage);
    return (await reads.once(`ledger:${setId}`, read))(item.id);
  }
}
