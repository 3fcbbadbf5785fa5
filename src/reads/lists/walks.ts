/**
 * Keeps a walk through a sorted list right while edits move entries across its cursor. With the order that the cursor
 * was cut from, the walk still gives each entry once. Without it, the cursor's marks keep it from skipping any.
 */
import { idOf, type Entry, type List } from "../../shared/list.js";
import { locate, type Cursor } from "./cursors.js";
import { fingerprintOf, membersOf, type Side } from "./marks.js";

/** A sorted list as one walk sees it. */
export interface WalkOrder<E> {
  list: List<E>;
  /** The fingerprint of the list as Connect gave it, before any rearranging. It shows whether that has changed since. */
  liveFingerprint: string;
  /** Set if it was rearranged for a walk in this direction. */
  side?: Side;
}

/** A cursor carries this name, by which the order is found again. */
export const nameOfOrder = ({ list, side }: WalkOrder<Entry>) => (side?.[0] ?? "") + fingerprintOf(list);

/** Splits the live entries of a forward walk into those behind it and those still to come. */
function divide<E extends Entry>(old: E[], passed: number, live: E[], place: number): [E[], E[]] {
  const oldIndexes = new Map(old.map((entry, index) => [idOf(entry), index]));
  const byMembers = new Map(old.map((entry, index) => [membersOf(entry), index]));
  byMembers.delete(undefined);
  const [behind, ahead, stillThere]: [E[], E[], Set<number>] = [[], [], new Set()];
  for (const [index, entry] of live.entries()) {
    const before = oldIndexes.get(idOf(entry)) ?? byMembers.get(membersOf(entry));
    if (before === undefined) (index < place ? behind : ahead).push(entry);
    else if (before < passed) stillThere.add(before);
    else ahead.push(entry);
  }
  // Passed entries keep their old sort keys. A cursor's mark of one that has since moved then matches no live entry,
  // so it cannot lead a replica without this order to the wrong place.
  return [behind.concat(old.filter((_, index) => stillThere.has(index))), ahead];
}

/** The order in which to go on, and the place in it where the entries on this side of the cursor begin or end. */
export function resumeWalk<E extends Entry>(
  live: List<E>,
  old: WalkOrder<E> | undefined,
  cursor: Cursor,
  side: Side,
): WalkOrder<E> & { place: number } {
  const liveFingerprint = fingerprintOf(live);
  const forward = side === "after";
  const samePlace = cursor.position + (forward ? 1 : 0);
  if (cursor.order === liveFingerprint) return { list: live, liveFingerprint, place: Math.min(samePlace, live.length) };

  const passed = forward ? samePlace : (old?.list.length ?? 0) - samePlace;
  // A cursor from the end of a walk asks for what has come since, edited entries too.
  const usable = old && (old.side ?? side) === side && passed < old.list.length;
  if (usable && old.liveFingerprint === liveFingerprint) return { ...old, place: samePlace };
  const place = locate(live, cursor, side, true);
  if (!usable) return { list: live, liveFingerprint, place };

  const inOrder = (list: List<E>) => (forward ? list.slice() : list.slice().reverse());
  const [behind, ahead] = divide(inOrder(old.list), passed, inOrder(live), forward ? place : live.length - place);
  return { list: inOrder(behind.concat(ahead)), liveFingerprint, side, place: forward ? behind.length : ahead.length };
}
