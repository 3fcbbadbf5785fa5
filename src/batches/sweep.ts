import type { Reads } from "../reads/reads.js";
import { isUnderWay, partKeysOf, type BatchRecord } from "./records.js";
import type { BatchStorage, Transaction } from "./transactions.js";

async function remove(transaction: Transaction, batch: BatchRecord): Promise<void> {
  const parts = partKeysOf(batch);
  (await transaction.getMany("parts", parts)).forEach((part, index) => {
    if (part?.batchId === batch.id) transaction.set("parts", parts[index] ?? "", undefined);
  });
  for (const section of ["batches", "layouts", "unidentified"] as const) await transaction.delete(section, batch.id);
  if (batch.claimKey !== undefined) await transaction.delete("claims", batch.claimKey);
}

/**
 * Drops each ledger whose set Connect has not listed for `keptMs`. Then drops each batch that is as old, once nothing is
 * left of its content or its job set.
 */
export async function sweep(reads: Reads, storage: BatchStorage, keptMs: number): Promise<void> {
  // Before the lists, which could otherwise lack a set for being too new.
  const [ledgers, batches] = [await storage.all("ledgers"), await storage.all("batches")];
  if (ledgers.length + batches.length === 0) return;
  const [contentSets, jobSets] = [new Set(await reads.sets("ContentSet")), new Set(await reads.sets("JobSet"))];
  const now = Date.now();

  for (const [setId, { stamp, missingSince: since }] of ledgers) {
    const missingSince = contentSets.has(setId) ? undefined : (since ?? now);
    const isDue = missingSince !== undefined && now - missingSince > keptMs;
    if (missingSince === since && !isDue) continue;
    await storage.transact(async (transaction) => {
      const ledger = await transaction.get("ledgers", setId);
      if (ledger?.stamp === stamp) transaction.set("ledgers", setId, isDue ? undefined : { ...ledger, missingSince });
    });
  }

  const isDue = (batch: BatchRecord) =>
    !isUnderWay(batch) &&
    now - Date.parse(batch.release?.at ?? batch.createdAt) > keptMs &&
    !jobSets.has(batch.jobSetId ?? "") &&
    !batch.contentSetIds.some((id) => contentSets.has(id));
  for (const [id] of batches.filter(([, batch]) => isDue(batch))) {
    await storage.transact(async (transaction) => {
      const batch = await transaction.get("batches", id);
      if (!batch || !isDue(batch)) return;
      const kept = await transaction.getMany("ledgers", batch.contentSetIds);
      if (!kept.some((ledger) => ledger?.holds.some(({ batchId }) => batchId === id))) await remove(transaction, batch);
    });
  }
}
