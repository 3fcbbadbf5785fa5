/** Finds the items that a batch would take, and those that a caller names. */
import { LRUCache } from "lru-cache";
import { mayFill } from "../catalog/set-reader.js";
import { compareIds } from "../connect/identifiers.js";
import type { Rule } from "../connect/search/rules.js";
import { contentSetOfItem } from "../reads/lineage.js";
import { findGroups } from "../reads/lists/search.js";
import type { Reads } from "../reads/reads.js";
import { limitExceeded } from "../shared/errors.js";
import { idOf, inChunks } from "../shared/list.js";
import { historiesIn, printStateOf, type Item } from "./ledger.js";
import { checkedLedgerOf, ledgerOf, nullIfDeleted, SET_PROPERTY } from "./stamps.js";
import type { BatchStorage } from "./transactions.js";

const SETS_AT_ONCE = 30;
const SETS_REMEMBERED = 100_000;

export interface Selection {
  contentSets: Rule;
  items: Rule | undefined;
}

export function requireBatchSize(count: number, most: number): void {
  if (count > most)
    throw limitExceeded("GATEWAY_MAX_BATCH_ITEMS", `A print batch may hold ${most} items at most. Select fewer.`);
}

export class Selector {
  /** For each set, the operations that have been running ever since this process first saw it. */
  readonly #fillers = new LRUCache<string, string[]>({ max: SETS_REMEMBERED });

  constructor(private readonly storage: BatchStorage) {}

  /** What a batch would take now. */
  async waiting(reads: Reads, selection: Selection): Promise<Item[]> {
    return (await this.#select(reads, selection, checkedLedgerOf, Infinity)).items;
  }

  /** For a reservation, which checks each set's stamp itself. */
  candidates(reads: Reads, selection: Selection, most: number) {
    return this.#select(reads, selection, ledgerOf, most);
  }

  /** By ascending id. It changes nothing, and stops as soon as it has found more than `most`. */
  async #select(reads: Reads, selection: Selection, readLedger: typeof ledgerOf, most: number) {
    const matches = await findGroups(reads, {
      criteria: { type: "ContentSet", rule: selection.contentSets, sort: [] },
    });
    const { finished, unfinishedSetCount } = await this.#finishedAmong(reads, matches.flat().map(idOf));
    const { maxScan } = reads.upstream;
    let items: Item[] = [];
    const addWaiting = async (contentSetId: string) => {
      const pairs = await reads.items("ContentSet", contentSetId);
      const historyOf = await historiesIn(await readLedger(reads, this.storage, contentSetId), this.storage);
      for (const { id, recordId } of pairs) {
        if (printStateOf(historyOf(id)) === "WAITING") items.push({ id, recordId, contentSetId });
        if (!selection.items) requireBatchSize(items.length, most);
        if (items.length > maxScan)
          throw limitExceeded("GATEWAY_MAX_SCAN", `More than ${maxScan} items wait in these sets. Select fewer sets.`);
      }
    };
    for (const ids of inChunks(finished, SETS_AT_ONCE))
      await Promise.all(ids.map((id) => addWaiting(id).catch(nullIfDeleted)));

    if (selection.items) {
      const criteria = { type: "ContentItem" as const, rule: selection.items, sort: [] };
      const contentSetIds = [...new Set(items.map(({ contentSetId }) => contentSetId))];
      const matching = new Set((await findGroups(reads, { criteria, within: items, contentSetIds })).flat().map(idOf));
      items = items.filter(({ id }) => matching.has(id));
      requireBatchSize(items.length, most);
    }
    return { items: items.sort((a, b) => compareIds(a.id, b.id)), unfinishedSetCount };
  }

  /**
   * Connect lists a set while an operation is filling it, and does not say which. A set is finished if an operation's
   * result names it, or once all that was running when it was first seen has ended.
   * Inferred: a client learns a set's id from the result, so one with a property is finished too, unless it is the newest.
   */
  async #finishedAmong(reads: Reads, matching: string[]) {
    if (matching.length === 0) return { finished: [], unfinishedSetCount: 0 };
    const { connect, operations } = reads.upstream;
    const listed = await connect.entities.printContentSets(reads.task);
    const forPrint = new Set(listed);
    // The gateway's own operations go on after Connect's end, until their sets have their owners.
    const everyRunning = [...(await connect.workflow.list(reads.task)).values(), ...operations.running];
    const running = new Set(everyRunning.filter((operation) => mayFill("ContentSet", operation)).map(idOf));
    const makers = await operations.makersOf("ContentSet", matching);
    // An older server lists its sets of email too. Those that an operation has named can still be told.
    const sets = matching
      .map((id, index) => ({ id, maker: makers[index] }))
      .filter(({ id, maker }) => forPrint.has(id) && maker?.kind !== "EMAIL_CREATION");

    // Each operation is filling one set at most, and ids rise.
    const newestUnnamed = async () => {
      const recent = listed.slice(-running.size - SETS_AT_ONCE);
      const named = await operations.makersOf("ContentSet", recent);
      return recent.filter((_, index) => !named[index]).slice(-running.size);
    };
    const isFinished = async ({ id, maker }: (typeof sets)[number]) => {
      if (maker) return maker.stampError === undefined;
      const fillers = this.#fillers.get(id)?.filter((filler) => running.has(filler)) ?? [...running];
      this.#fillers.set(id, fillers);
      if (fillers.length === 0) return true;
      if ((await reads.once("newestUnnamedSets", newestUnnamed)).includes(id)) return false;
      const properties = await reads.currentProperties("ContentSet", "properties", id).catch(nullIfDeleted);
      return properties?.some(({ name }) => name !== SET_PROPERTY) ?? true;
    };
    const verdicts = await Promise.all(sets.map(isFinished));
    const finished = sets.filter((_, index) => verdicts[index]).map(idOf);
    return { finished, unfinishedSetCount: sets.length - finished.length };
  }
}

/** Those of the items that exist and that the caller may see, each with its set and its record. */
export async function locate(reads: Reads, ids: readonly string[]): Promise<Item[]> {
  const left = new Set(ids);
  const items: Item[] = [];
  for (const wanted of left) {
    const contentSetId = await contentSetOfItem(reads, wanted);
    if (contentSetId === undefined) continue;
    const pairs = await Promise.resolve(reads.items("ContentSet", contentSetId)).catch(nullIfDeleted);
    for (const { id, recordId } of pairs ?? []) if (left.delete(id)) items.push({ id, recordId, contentSetId });
  }
  return items;
}
