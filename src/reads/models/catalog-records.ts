/** A model's records on a server with too many data sets to list for each request. */
import { keyBlocksOf, lastEntryOf } from "../../catalog/id-index.js";
import { requireWhole } from "../../catalog/snapshot.js";
import type { Summary } from "../../catalog/summary.js";
import { PackedList } from "../../connect/entities/packed-list.js";
import type { RecordData } from "../../connect/records/record-format.js";
import { hasCode, limitExceeded, nullIfMissing } from "../../shared/errors.js";
import type { List } from "../../shared/list.js";
import { snapshotOf } from "../lineage.js";
import type { Reads } from "../reads.js";
import { sampleOf } from "../columns.js";
import { fits, type RecordShape } from "./fit.js";

/** Holding an id costs far less than reading its record. */
const IDS_PER_SCANNED_RECORD = 20;

/** By ascending id. */
export function packSorted(ids: BigUint64Array): List<string> {
  return new PackedList([{ ids: ids.sort(), entryAt: (index) => String(ids[index]) }]);
}

export class CatalogRecords {
  /** Whether each set fits. The catalog makes a new summary when a set changes, so none goes stale. */
  readonly #verdicts = new WeakMap<Summary, boolean>();
  #latest: { sets: Summary[]; list: List<string> } | undefined;

  constructor(private readonly model: RecordShape) {}

  async list(reads: Reads): Promise<List<string>> {
    const { sets: all } = requireWhole(await snapshotOf(reads, "DataSet"));
    await this.#judge(all, reads);
    const sets = all.filter((set) => this.#verdicts.get(set));
    const latest = this.#latest;
    if (latest?.sets.length === sets.length && latest.sets.every((set, index) => set === sets[index])) {
      return latest.list;
    }

    const count = sets.reduce((sum, { members }) => sum + members.count, 0);
    if (count > reads.upstream.maxScan * IDS_PER_SCANNED_RECORD) {
      const message = `The server has ${count} ${this.model.typeName} records, too many for one list.`;
      throw limitExceeded("GATEWAY_MAX_SCAN", `${message} Narrow it with "eq" on a text field, or ask one data set.`);
    }
    const ids = new BigUint64Array(count);
    let next = 0;
    for (const { members } of sets) {
      for (const keys of keyBlocksOf(members)) {
        ids.set(keys, next);
        next += keys.length;
      }
    }
    this.#latest = { sets, list: packSorted(ids) };
    return this.#latest.list;
  }

  /** Reads one record of each set that has no verdict yet. */
  async #judge(sets: Summary[], reads: Reads): Promise<void> {
    const bySample = new Map<string, Summary>();
    for (const set of sets) {
      const last = !this.#verdicts.has(set) && lastEntryOf(set.members);
      if (last) bySample.set(last.key, set);
    }
    const anyRecordOf = async ({ id }: Summary) => sampleOf(reads, await reads.children("DataSet", id));
    for await (const batch of reads.upstream.connect.records.batches(bySample.keys(), false, reads.task)) {
      const judge = async ([id, outcome]: [string, RecordData | Error]) => {
        const set = bySample.get(id);
        if (!set) return;
        if (outcome instanceof Error && !hasCode(outcome, "NOT_FOUND", "CONNECT_ERROR")) throw outcome;
        // The sample may have been cleaned up before the rest of its set.
        const sample = outcome instanceof Error ? await anyRecordOf(set).catch(nullIfMissing) : outcome;
        this.#verdicts.set(set, !!sample && fits(this.model, sample.fields));
      };
      await Promise.all([...batch].map(judge));
    }
  }
}
