/** Takes items out of the reach of batches, and puts them back. Each gives the error of every item that it left as it was. */
import { indexOf, keyBlocksOf } from "../catalog/id-index.js";
import type { Reads } from "../reads/reads.js";
import { notFound } from "../shared/errors.js";
import { idOf } from "../shared/list.js";
import { bySet, historiesIn, type Item } from "./ledger.js";
import { conflictWith, type Ledger, type Withdrawal } from "./records.js";
import { locate } from "./selection.js";
import { stampedLedger, type SetStamper } from "./stamps.js";
import type { BatchStorage, Transaction } from "./transactions.js";

const MAX_IDS_NOTED = 20;

type Failures = Map<string, Error>;
type Rewrite = (ledger: Ledger, items: Item[], transaction: Transaction, failures: Failures) => Promise<Withdrawal[]>;

export class Withdrawals {
  constructor(
    private readonly storage: BatchStorage,
    private readonly stamper: SetStamper,
  ) {}

  /** The item's batch is read and marked in the same transaction, so either this or its release is refused. */
  withdraw(reads: Reads, ids: string[], reason: string, withdrawnBy: string): Promise<Failures> {
    return this.#rewrite(reads, ids, async (ledger, items, transaction, failures) => {
      const historyOf = await historiesIn(ledger, transaction);
      const withdrawn: string[] = [];
      const blocked = new Map<string, string[]>();
      for (const { id } of items) {
        const { batches, withdrawal } = historyOf(id);
        const [batch] = batches;
        if (batch?.release) {
          const remedy = batches.some(({ release }) => !release) ? " To stop its reprint, discard that batch." : "";
          const say = (name: string) => `Content item ${id} has been released in ${name}.${remedy}`;
          failures.set(id, conflictWith(batch, reads.visibility.tenant, "RELEASED", say));
        } else if (!withdrawal) {
          withdrawn.push(id);
          if (batch && !blocked.get(batch.id)?.push(id)) blocked.set(batch.id, [id]);
        }
      }
      for (const [batchId, itemIds] of blocked) {
        const batch = await transaction.require("batches", batchId);
        const withdrawnItemIds = [...(batch.withdrawnItemIds ?? []), ...itemIds].slice(0, MAX_IDS_NOTED);
        transaction.set("batches", batchId, { ...batch, withdrawnItemIds });
      }
      const withdrawnAt = new Date().toISOString();
      return [...ledger.withdrawals, { items: await indexOf(withdrawn, idOf), reason, withdrawnAt, withdrawnBy }];
    });
  }

  restore(reads: Reads, ids: string[]): Promise<Failures> {
    return this.#rewrite(reads, ids, ({ withdrawals }, items) => {
      const restored = new Set(items.map(idOf));
      const without = async (withdrawal: Withdrawal) => {
        const all = [...keyBlocksOf(withdrawal.items)].flatMap((keys) => Array.from(keys, String));
        return { ...withdrawal, items: await indexOf(all, (id) => (restored.has(id) ? undefined : id)) };
      };
      return Promise.all(withdrawals.map(without));
    });
  }

  async #rewrite(reads: Reads, ids: string[], rewrite: Rewrite): Promise<Failures> {
    const items = await locate(reads, ids);
    const found = new Set(items.map(idOf));
    const sets = bySet(items);
    const stamped = await this.stamper.stamp(reads, sets);
    return this.storage.transact(
      async (transaction) => {
        const failures: Failures = new Map(
          ids.filter((id) => !found.has(id)).map((id) => [id, notFound("content item", id)]),
        );
        for (const [setId, members] of sets) {
          const ledger = await stampedLedger(transaction, setId, stamped.get(setId));
          const withdrawals = (await rewrite(ledger, members, transaction, failures)).filter(
            ({ items }) => items.count > 0,
          );
          transaction.set("ledgers", setId, { ...ledger, withdrawals });
        }
        return failures;
      },
      () => reads.task.meter.writes++,
    );
  }
}
