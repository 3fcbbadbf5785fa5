/** What a content set's ledger says of each item. */
import { finderOf } from "../catalog/id-index.js";
import type { ItemPair } from "../connect/entities/entities.js";
import type { BatchRecord, Ledger, Withdrawal } from "./records.js";
import type { BatchReader } from "./transactions.js";

export interface Item extends ItemPair {
  contentSetId: string;
}

export interface ItemHistory {
  /** Those that hold it, oldest first. Each but the first is a reprint. */
  batches: BatchRecord[];
  withdrawal: Withdrawal | undefined;
}

export type HistoryOf = (itemId: string) => ItemHistory;

export const isBlank = ({ holds, withdrawals }: Ledger) => holds.length + withdrawals.length === 0;

export async function historiesIn(
  ledger: Ledger | undefined,
  reader: Pick<BatchReader, "require">,
): Promise<HistoryOf> {
  const withBatch = async ({ batchId, items }: Ledger["holds"][number]) => ({
    items,
    batch: await reader.require("batches", batchId),
  });
  const holds = (await Promise.all(ledger?.holds.map(withBatch) ?? [])).filter(
    ({ batch }) => batch.status !== "DISCARDED",
  );
  return (itemId) => {
    const find = finderOf(itemId);
    return {
      batches: holds.filter(({ items }) => find(items).length > 0).map(({ batch }) => batch),
      withdrawal: ledger?.withdrawals.find(({ items }) => find(items).length > 0),
    };
  };
}

/** An item that has gone out stays RELEASED, whatever becomes of its reprints. */
export function printStateOf({ batches, withdrawal }: ItemHistory) {
  if (batches.some(({ release }) => release)) return "RELEASED";
  return withdrawal ? "WITHDRAWN" : batches.length > 0 ? "RESERVED" : "WAITING";
}

/** In the order of each key's first entry. Node 20 has no `Map.groupBy`. */
export function groupBy<T, Key>(entries: Iterable<T>, keyOf: (entry: T) => Key): Map<Key, [T, ...T[]]> {
  const groups = new Map<Key, [T, ...T[]]>();
  for (const entry of entries) {
    const key = keyOf(entry);
    if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
  }
  return groups;
}

export const bySet = (items: Iterable<Item>) => groupBy(items, ({ contentSetId }) => contentSetId);
