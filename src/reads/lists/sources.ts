/** The lists that Connect gives whole. Cursors hold a hash of each `key`, so a key must never change. */
import type { ItemPair, ParentType, SetType } from "../../connect/entities/entities.js";
import type { Column } from "../../connect/records/values.js";
import type { Eventual } from "../../shared/eventual.js";
import type { Entry, List } from "../../shared/list.js";
import { columnsOfDataSet } from "../columns.js";
import { fits, MISFIT, type RecordShape } from "../models/fit.js";
import { childrenKey, itemsKey, type Reads } from "../reads.js";

export interface Source<E extends Entry> {
  /** Names the list, with its parent. */
  key: string;
  load: () => Eventual<List<E>>;
  /** Loading it costs a call, so following a cursor may use a snapshot. */
  costsCall?: boolean;
  /** Asked after `load`. A list that cost a scan is kept whatever its length, and serves a walk to its end. */
  scanned?(): boolean;
  /** Its entries are record ids, or items with theirs. */
  leadsToRecords?: boolean;
  /** Set if it is drawn from all the sets of this type, and not from one. */
  spans?: SetType;
  /** Edits can move the entries, which should then carry their `sortKey`. */
  sorted?: boolean;
  /** The columns that every member has, where that can be known. */
  columns?(): Eventual<readonly Column[] | undefined>;
  /** Set if it lists items of these content sets. It saves a search the look at every other set. */
  contentSetIds?: string[];
}

export const setsOf = (reads: Reads, type: SetType): Source<string> => ({
  key: `sets:${type}`,
  load: () => reads.sets(type),
  spans: type,
  costsCall: true,
});

export const childrenOf = (reads: Reads, type: ParentType, id: string): Source<string> => ({
  key: childrenKey(type, id),
  load: () => reads.children(type, id),
  costsCall: true,
});

export const itemsOf = (reads: Reads, type: "ContentSet" | "Job", id: string): Source<ItemPair> => ({
  key: itemsKey(type, id),
  load: () => reads.items(type, id),
  costsCall: true,
  leadsToRecords: true,
  contentSetIds: type === "ContentSet" ? [id] : undefined,
});

/** Its `columns` throws `MISFIT` if they do not fit the model. */
export const recordsOf = (reads: Reads, dataSetId: string, model?: RecordShape): Source<string> => ({
  key: childrenKey("DataSet", dataSetId),
  load: () => reads.children("DataSet", dataSetId),
  costsCall: true,
  leadsToRecords: true,
  async columns() {
    const columns = await columnsOfDataSet(reads, await reads.children("DataSet", dataSetId));
    if (model && columns && !fits(model, columns)) throw MISFIT;
    return columns;
  },
});
