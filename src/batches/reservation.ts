/** Makes a batch: chooses its items, and enters them in their ledgers in one transaction. */
import { randomUUID } from "node:crypto";
import { indexOf } from "../catalog/id-index.js";
import type { MediaPages } from "../connect/entities/entities.js";
import type { Reads } from "../reads/reads.js";
import { limitExceeded, notFound, quote } from "../shared/errors.js";
import { idOf } from "../shared/list.js";
import { arrange, type Order } from "./arrangement.js";
import { bySet, historiesIn, printStateOf, type Item, type ItemHistory } from "./ledger.js";
import { conflict, conflictWith, type BatchRecord } from "./records.js";
import { rowOf } from "./runner.js";
import { locate, requireBatchSize, type Selection, type Selector } from "./selection.js";
import { stampedLedger, type SetStamper } from "./stamps.js";
import type { BatchReader, BatchStorage } from "./transactions.js";

export interface BatchRequest extends Order, Pick<BatchRecord, "label" | "createdBy" | "outputPreset" | "properties"> {
  source: { waiting: Selection } | { reprint: { itemIds: string[]; reason: string } };
  claim: { given: string; key: string; fingerprint: string } | undefined;
}

/** The batch that the request's idempotency key has made, if any. */
export async function earlierBatch(reader: BatchReader, { claim }: BatchRequest): Promise<BatchRecord | undefined> {
  const earlier = claim && (await reader.get("claims", claim.key));
  if (!earlier) return undefined;
  const { batchId, fingerprint } = earlier;
  if (fingerprint === claim.fingerprint) return reader.require("batches", batchId);
  const message = `The idempotency key ${quote(claim.given)} made print batch ${batchId} with other input.`;
  throw conflict("OTHER_INPUT", `${message} Other work needs a new key.`, { batchId });
}

/** One that is DELIVERING may yet be refused and be READY again, so its items cannot be reprinted so far. */
function requireReprintable({ id }: Item, { batches }: ItemHistory, tenant: string | undefined): void {
  if (batches.length === 0)
    throw conflict("NOT_RELEASED", `Content item ${id} has not gone out, so it needs no reprint.`);
  const open = batches.find(({ status }) => status !== "DELIVERED" && status !== "IN_DOUBT");
  if (!open) return;
  throw conflictWith(
    open,
    tenant,
    "NOT_RELEASED",
    (name) => `Content item ${id} is in ${name}, which is ${open.status}.`,
  );
}

/** Of these items of one set. NaN where Connect does not tell, since a count must not cost the batch. */
async function pageCountOf(reads: Reads, setId: string, items: Item[]): Promise<number> {
  const total = (pages: MediaPages[] | undefined) => pages?.reduce((sum, { count }) => sum + count, 0) ?? NaN;
  try {
    if (items.length === (await reads.items("ContentSet", setId)).length) return total(await reads.pages(setId));
    const byItem = await reads.pagesByItem(setId);
    return items.reduce((sum, { id }) => sum + total(byItem.get(id)), 0);
  } catch {
    return NaN;
  }
}

export class Reserver {
  constructor(
    private readonly storage: BatchStorage,
    private readonly selector: Selector,
    private readonly stamper: SetStamper,
    private readonly maxItems: number,
  ) {}

  /** The batch belongs to the tenant whose `reads` these are. */
  async reserve(reads: Reads, request: BatchRequest): Promise<BatchRecord> {
    const { source, claim, label, createdBy, outputPreset, properties } = request;
    const { tenant } = reads.visibility;
    const { meter } = reads.task;
    const reprint = "reprint" in source ? source.reprint : undefined;
    const { items, unfinishedSetCount } = await this.#candidates(reads, source);
    const layOut = items.length > 0 ? await arrange(reads, items, request) : () => [];
    const sets = bySet(items);
    // Read ahead, so that the transaction is short.
    await Promise.all([...sets].map(([setId, candidates]) => pageCountOf(reads, setId, candidates)));
    const stamped = await this.stamper.stamp(reads, sets);
    const id = randomUUID();

    return this.storage.transact(
      async (transaction) => {
        const earlier = await earlierBatch(transaction, request);
        if (earlier) return earlier;
        await transaction.getMany("ledgers", [...sets.keys()]);
        // Another caller may have reserved or withdrawn some since they were chosen.
        const lost = new Set<Item>();
        const contentSetIds = [];
        let pageCount = 0;
        for (const [setId, candidates] of sets) {
          const ledger = await stampedLedger(transaction, setId, stamped.get(setId));
          const historyOf = await historiesIn(ledger, transaction);
          for (const item of candidates) {
            if (reprint) requireReprintable(item, historyOf(item.id), tenant);
            else if (printStateOf(historyOf(item.id)) !== "WAITING") lost.add(item);
          }
          const held = candidates.filter((item) => !lost.has(item));
          if (held.length === 0) continue;
          const hold = { batchId: id, items: await indexOf(held, idOf, ({ recordId }) => recordId) };
          transaction.set("ledgers", setId, { ...ledger, holds: [...ledger.holds, hold] });
          pageCount += await pageCountOf(reads, setId, held);
          contentSetIds.push(setId);
        }

        const itemCount = items.length - lost.size;
        const jobs = layOut(lost, (item) => item && stamped.get(item.contentSetId)?.tenant);
        if (jobs.length > meter.maxCalls)
          throw limitExceeded(
            "GATEWAY_MAX_CALLS",
            `"jobBy" gives ${jobs.length} jobs, and each takes a call to check.`,
          );
        const batch: BatchRecord = {
          id,
          status: itemCount > 0 ? "ASSEMBLING" : "EMPTY",
          label,
          tenant,
          createdAt: new Date().toISOString(),
          createdBy,
          claimKey: claim?.key,
          outputPreset,
          properties,
          reprintReason: reprint?.reason,
          contentSetIds,
          itemCount,
          documentCount: jobs.reduce((sum, job) => sum + job.length, 0),
          pageCount: Number.isNaN(pageCount) ? undefined : pageCount,
          unfinishedSetCount,
          assembly: { key: randomUUID() },
        };
        transaction.set("batches", id, batch);
        transaction.set("layouts", id, { jobs });
        if (claim) transaction.set("claims", claim.key, { batchId: id, fingerprint: claim.fingerprint });
        if (itemCount > 0) transaction.rows.push(rowOf(id, batch.assembly));
        return batch;
      },
      () => meter.writes++,
    );
  }

  async #candidates(reads: Reads, source: BatchRequest["source"]) {
    if ("waiting" in source) return this.selector.candidates(reads, source.waiting, this.maxItems);
    const { itemIds } = source.reprint;
    requireBatchSize(itemIds.length, this.maxItems);
    const items = await locate(reads, itemIds);
    const found = new Set(items.map(idOf));
    const missing = itemIds.find((id) => !found.has(id));
    if (missing !== undefined) throw notFound("content item", missing);
    return { items, unfinishedSetCount: 0 };
  }
}
