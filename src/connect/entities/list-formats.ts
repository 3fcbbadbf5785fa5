/** The two kinds of entry in Connect's lists of members. */
import { asId, asObject } from "../http/decode.js";
import { packIds, type Block } from "./packed-list.js";

/** No entity has this id. */
export const NO_RECORD = "0";

export interface ItemPair {
  id: string;
  recordId: string;
}

/** Checks some consecutive entries, and packs them. */
export type EntryFormat<T> = (entries: unknown[]) => Block<T>;

/** Inferred: an item made from inline data has no record, which a server may show as 0, -1 or null. */
const recordOrZero = (value: unknown) => (Number(value ?? 0) <= 0 ? 0 : value);

export const recordIdIn = (value: unknown) => asId(recordOrZero(value));

const asPair = (entry: unknown) => asObject(entry, "an item with its record");

export const ID_LIST: EntryFormat<string> = (entries) => {
  const ids = packIds(entries);
  return { ids, entryAt: (index) => String(ids[index]) };
};

export const ITEM_LIST: EntryFormat<ItemPair> = (entries) => {
  const ids = packIds(entries.map((entry) => asPair(entry).item));
  const records = packIds(entries.map((entry) => recordOrZero(asPair(entry).record)));
  return { ids, entryAt: (index) => ({ id: String(ids[index]), recordId: String(records[index]) }) };
};
