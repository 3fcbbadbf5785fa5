/**
 * A compressed list of ids that can be searched, and stored as JSON. Each id is a "key", and may lead to a second id,
 * its "value", as a record leads to its item. Ids are kept in sorted blocks, as the steps between neighbours.
 * Plain ranges would cover other sets' ids where runs overlap, and cost calls to confirm.
 * The ledgers of print batches store such lists for good, so every release must read this encoding.
 */
import { setImmediate as nextTurn } from "node:timers/promises";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { LRUCache } from "lru-cache";
import { compareIds } from "../connect/identifiers.js";
import { hashOf } from "../shared/hash.js";
import type { List } from "../shared/list.js";

/** Few enough to encode or decode in some milliseconds. */
const BLOCK_SIZE = 4096;
const DEFLATE_FROM_LENGTH = 100;
const DEFLATED_PREFIX = "z";

/**
 * `low` and `high` are the first and last key, so that a search can skip the block without decoding it. Past 2^53 they
 * are rounded, as is the id that is sought. That may have a block decoded in vain, but never skipped wrongly.
 */
type Block = [low: number, high: number, keys: string, values?: string];

export interface IdIndex {
  count: number;
  /** The same for the same entries in any order. */
  checksum: number;
  blocks: Block[];
}

/** 7001 to 7500 is "7001,1*499". Irregular steps, as from runs that overlapped, deflate to a few bits each. */
function encode(ids: bigint[]): string {
  const runs: { step: bigint; times: number }[] = [];
  let previous = 0n;
  for (const id of ids) {
    const run = runs.at(-1);
    if (run?.step === id - previous) run.times++;
    else runs.push({ step: id - previous, times: 1 });
    previous = id;
  }
  const text = runs.map(({ step, times }) => (times > 1 ? `${step}*${times}` : step)).join(",");
  return text.length < DEFLATE_FROM_LENGTH
    ? text
    : DEFLATED_PREFIX + deflateRawSync(text, { level: 3 }).toString("base64");
}

const decodedBlocks = new LRUCache<string, BigUint64Array>({
  maxSize: 1_000_000,
  sizeCalculation: ({ length }) => length + 50,
  memoMethod(encoded) {
    const text = encoded.startsWith(DEFLATED_PREFIX)
      ? String(inflateRawSync(Buffer.from(encoded.slice(1), "base64")))
      : encoded;
    const ids: bigint[] = [];
    let id = 0n;
    for (const run of text.split(",")) {
      const [digits = "", times = 1] = run.split("*");
      if (ids.length + Number(times) > BLOCK_SIZE) throw new Error("A block of ids is damaged.");
      for (let left = Number(times), step = BigInt(digits); left > 0; left--) ids.push((id += step));
    }
    return new BigUint64Array(ids);
  },
});

function indexOfFirstAtLeast(ids: BigUint64Array, id: bigint): number {
  let [low, high] = [0, ids.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ids[middle] ?? id) < id) low = middle + 1;
    else high = middle;
  }
  return low;
}

const addToChecksum = (checksum: number, key: string, value: string | undefined) =>
  (checksum + (hashOf(value ? `${key}:${value}` : key) >>> 0)) >>> 0;

/** Entries whose key is undefined are left out. Other work runs between the blocks of a long list. */
export async function indexOf<T>(
  list: List<T>,
  keyOf: (entry: T) => string | undefined,
  valueOf?: (entry: T) => string,
): Promise<IdIndex> {
  const index: IdIndex = { count: 0, checksum: 0, blocks: [] };
  for (let start = 0; start < list.length; start += BLOCK_SIZE) {
    if (start > 0) await nextTurn();
    const rows: { key: bigint; value: bigint }[] = [];
    for (const entry of list.slice(start, start + BLOCK_SIZE)) {
      const [key, value] = [keyOf(entry), valueOf?.(entry)];
      if (key === undefined) continue;
      rows.push({ key: BigInt(key), value: value ? BigInt(value) : 0n });
      index.checksum = addToChecksum(index.checksum, key, value);
    }
    if (rows.length === 0) continue;
    const keys = rows.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0)).map(({ key }) => key);
    const block: Block = [Number(keys[0]), Number(keys.at(-1)), encode(keys)];
    if (valueOf) block[3] = encode(rows.map(({ value }) => value));
    index.blocks.push(block);
    index.count += rows.length;
  }
  return index;
}

export const sameEntries = (a: IdIndex, b: IdIndex) => a.count === b.count && a.checksum === b.checksum;

/** Whether the blocks hold what their bounds, the count and the checksum say. Throws if one cannot be decoded. */
export async function isIntact(index: IdIndex): Promise<boolean> {
  let [count, checksum] = [0, 0];
  for (const [position, [low, high, encodedKeys, encodedValues]] of index.blocks.entries()) {
    if (position > 0) await nextTurn();
    const [keys, values] = [
      decodedBlocks.memo(encodedKeys),
      encodedValues ? decodedBlocks.memo(encodedValues) : undefined,
    ];
    if (Number(keys[0]) !== low || Number(keys.at(-1)) !== high) return false;
    keys.forEach((key, at) => (checksum = addToChecksum(checksum, String(key), values?.[at]?.toString())));
    count += keys.length;
  }
  return count === index.count && checksum === index.checksum;
}

/** Gives the function that finds the values of this key. In an index without values, a key is its own value. */
export function finderOf(id: string): (index: IdIndex | undefined) => readonly string[] {
  const [key, near, none] = [BigInt(id), Number(id), []];
  return (index) => {
    let found: string[] | undefined;
    for (const block of index?.blocks ?? none) {
      if (near < block[0] || near > block[1]) continue;
      const keys = decodedBlocks.memo(block[2]);
      for (let at = indexOfFirstAtLeast(keys, key); keys[at] === key; at++) {
        (found ??= []).push(block[3] ? String(decodedBlocks.memo(block[3])[at]) : id);
      }
    }
    return found ?? none;
  };
}

function blocksShareKey(a: Block, b: Block): boolean {
  if (a[1] < b[0] || b[1] < a[0]) return false;
  const [left, right] = [decodedBlocks.memo(a[2]), decodedBlocks.memo(b[2])];
  const [few, many] = left.length < right.length ? [left, right] : [right, left];
  return few.some((key) => many[indexOfFirstAtLeast(many, key)] === key);
}

export const shareKey = (a: IdIndex, b: IdIndex | undefined): boolean =>
  b?.blocks.some((block) => a.blocks.some((other) => blocksShareKey(block, other))) ?? false;

/** Whether `index` has the first and last key of each block of `part`: a cheap sign that it has them all. */
export const holdsEndsOf = (index: IdIndex, part: IdIndex): boolean =>
  [...keyBlocksOf(part)].every((keys) =>
    [keys[0], keys.at(-1)].every((key) => finderOf(String(key))(index).length > 0),
  );

/** Whether each key of each part is in one of the indexes. */
export function isCovered(parts: IdIndex[], indexes: IdIndex[]): boolean {
  const wanted = parts.flatMap(({ blocks }) => blocks);
  const lowest = wanted.reduce((low, block) => Math.min(low, block[0]), Infinity);
  const highest = highestKeyOf({ blocks: wanted });
  const near = indexes.flatMap(({ blocks }) => blocks.filter(([low, high]) => low <= highest && high >= lowest));
  return wanted.every((own) => {
    const lists = near.filter((block) => blocksShareKey(own, block)).map((block) => decodedBlocks.memo(block[2]));
    return decodedBlocks
      .memo(own[2])
      .every((key) => lists.some((keys) => keys[indexOfFirstAtLeast(keys, key)] === key));
  });
}

/** Those of the ids that are keys in one of the indexes. Only blocks whose range holds some id are decoded. */
export function keysAmong(ids: readonly string[], indexes: IdIndex[]): string[] {
  const wanted = BigUint64Array.from(ids, BigInt).sort();
  const found = new Set<string>();
  for (const [low, high, encoded] of indexes.flatMap(({ blocks }) => blocks)) {
    // The bounds are rounded past 2^53, by less than this.
    const first = wanted[indexOfFirstAtLeast(wanted, BigInt(low) - 2048n)];
    if (first === undefined || Number(first) > high) continue;
    for (const key of decodedBlocks.memo(encoded))
      if (wanted[indexOfFirstAtLeast(wanted, key)] === key) found.add(String(key));
  }
  return [...found];
}

/** Each block's keys. The arrays belong to a cache, so copy one before changing it. */
export function* keyBlocksOf({ blocks }: IdIndex): Generator<BigUint64Array> {
  for (const block of blocks) yield decodedBlocks.memo(block[2]);
}

/** The last key of the last block, with its value. */
export function lastEntryOf({ blocks }: IdIndex): { key: string; value: string } | undefined {
  const [, , keys, values] = blocks.at(-1) ?? [];
  if (keys === undefined) return undefined;
  return { key: String(decodedBlocks.memo(keys).at(-1)), value: String(decodedBlocks.memo(values ?? keys).at(-1)) };
}

/** Undefined for an empty index. */
export const lowestKeyOf = (index: IdIndex): string | undefined =>
  [...keyBlocksOf(index)].map((keys) => String(keys[0])).sort(compareIds)[0];

export const highestKeyOf = ({ blocks }: Pick<IdIndex, "blocks">) =>
  blocks.reduce((highest, block) => Math.max(highest, block[1]), 0);
