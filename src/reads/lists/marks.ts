/**
 * Finds a cursor's place in a list whose entries may have moved. A mark is the hash of an entry's id and sort key, so
 * an entry that still has its mark has not moved. Keys are never compared: their order is up to Connect's database.
 */
import { hashOf } from "../../shared/hash.js";
import { idOf, type Entry, type List } from "../../shared/list.js";

/** A cursor marks its own entry, and those at these distances on both sides. */
const NEAR = [1, 2, 3, 4];
const FAR = [16, 128, 1024, 8192];
const OFFSETS = [0, ...[...NEAR, ...FAR].flatMap((distance) => [distance, -distance])];
const MARK_BYTES = 5;

export type Side = "after" | "before";

const keyOf = (entry: Entry) => (typeof entry === "string" ? undefined : entry.sortKey);
export const membersOf = (entry: Entry) => (typeof entry === "string" ? undefined : entry.membersHash);
const markOf = (entry: Entry) => hashOf(`${idOf(entry)} ${keyOf(entry) ?? ""}`) % 2 ** (8 * MARK_BYTES);

const fingerprints = new WeakMap<List<Entry>, string>();

/** The same for lists with the same entries, keys and members in the same order. */
export function fingerprintOf(list: List<Entry>): string {
  let fingerprint = fingerprints.get(list);
  if (fingerprint) return fingerprint;
  let hash = 0;
  for (const entry of list) hash = (hash * 8191 + markOf(entry) + ((membersOf(entry) ?? 0) >>> 0)) % (2 ** 39 - 7);
  fingerprints.set(list, (fingerprint = hash.toString(36)));
  return fingerprint;
}

export function marksAround(list: List<Entry>, position: number): string {
  const marks = Buffer.alloc(OFFSETS.length * MARK_BYTES);
  let end = 0;
  for (const [index, offset] of OFFSETS.entries()) {
    const entry = position + offset < 0 ? undefined : list.at(position + offset);
    if (entry !== undefined) end = marks.writeUIntLE(markOf(entry), index * MARK_BYTES, MARK_BYTES);
  }
  return marks.toString("base64url", 0, end);
}

/** Where the entries on this side of the cursor begin or end. In doubt it repeats entries, and never skips any. */
export function placeByMarks(
  list: List<Entry>,
  cursor: { marks: string; position: number },
  side: Side,
  sorted: boolean,
) {
  const bytes = Buffer.concat([Buffer.from(cursor.marks, "base64url")], OFFSETS.length * MARK_BYTES);
  const markAt = (offset: number) => bytes.readUIntLE(OFFSETS.indexOf(offset) * MARK_BYTES, MARK_BYTES);
  const forward = side === "after";
  const [step, past, restart] = forward ? [1, 1, 0] : [-1, 0, list.length];
  const own = list.at(cursor.position);
  if (own !== undefined && (!sorted || keyOf(own)) && markOf(own) === markAt(0)) return cursor.position + past;

  const indexes = new Map(OFFSETS.map((offset) => [markAt(offset), -1]));
  let [index, keyed] = [0, false];
  for (const entry of list) {
    const mark = markOf(entry);
    if (indexes.has(mark)) indexes.set(mark, index);
    keyed ||= Boolean(keyOf(entry));
    index++;
  }
  /**
   * Where to go on, going by each marked entry that is still in the list. A positive distance names an entry that was
   * still to come, and the place is just before it. Any other has been given out, and the place is just after it.
   */
  const placesOf = (distances: number[]) =>
    distances.flatMap((distance) => {
      const found = indexes.get(markAt(distance * step)) ?? -1;
      return found === -1 ? [] : found + (distance > 0 ? 1 - past : past);
    });
  // The cursor's own entry is best, then a near one that was still to come, and then the nearest that it had passed.
  if (!sorted || keyed) return placesOf([0, ...NEAR, ...[...NEAR, ...FAR].map((distance) => -distance)])[0] ?? restart;

  // Without sort keys, an entry that has moved keeps its mark. So take the place that skips the fewest entries.
  if (placesOf(NEAR).length === 0) return restart;
  return (forward ? Math.min : Math.max)(...placesOf([0, ...NEAR, ...FAR]));
}
