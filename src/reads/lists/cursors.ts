import { createHash } from "node:crypto";
import { z } from "zod";
import { badInput, quote } from "../../shared/errors.js";
import { compareIds } from "../../connect/identifiers.js";
import { idOf, indexOfId, type Entry, type List } from "../../shared/list.js";
import { marksAround, placeByMarks, type Side } from "./marks.js";

/** An entry's place. Its neighbours and its position find the place again if the entry itself is deleted. */
export interface Cursor {
  id: string;
  position: number;
  previous: string | null;
  next: string | null;
  /** Where ids say nothing about places. */
  marks?: string | undefined;
  /** In a sorted list, names the order that the cursor was cut from. */
  order?: string | undefined;
}

const cursorFormat = z.tuple([
  z.string(),
  z.string(),
  z.int().nonnegative(),
  z.string().nullable(),
  z.string().nullable(),
  z.string().optional(),
  z.string().optional(),
]);

function idAt(list: List<Entry>, position: number): string | null {
  const entry = position < 0 ? undefined : list.at(position);
  return entry === undefined ? null : idOf(entry);
}

/** Ties a cursor to the list that it came from. */
export const tagOf = (listKey: string) => createHash("sha256").update(listKey).digest("base64url").slice(0, 6);

export function encodeCursor(tag: string, list: List<Entry>, position: number, order?: string): string {
  const [previous = null, id = null, next = null] = [-1, 0, 1].map((offset) => idAt(list, position + offset));
  const parts = [tag, id, position, previous, next];
  if (order !== undefined) parts.push(marksAround(list, position), order);
  else if (!isAscending([previous, id, next])) parts.push(marksAround(list, position));
  return Buffer.from(JSON.stringify(parts)).toString("base64url");
}

export function decodeCursor(text: string, listKey: string, argument: string): Cursor {
  let parts: z.infer<typeof cursorFormat>;
  try {
    parts = cursorFormat.parse(JSON.parse(Buffer.from(text, "base64url").toString()));
  } catch {
    throw badInput(`"${argument}" must be a cursor from this list's pageInfo or edges, got ${quote(text)}.`);
  }
  const [tag, id, position, previous, next, marks, order] = parts;
  if (tag !== tagOf(listKey)) {
    throw badInput(
      `"${argument}" is a cursor of another list. Keep the parent, filter and order the same while paging.`,
    );
  }
  return { id, position, previous, next, marks, order };
}

/** Where the entries after the cursor begin, or those before it end. In doubt it repeats entries, and skips none. */
export function locate(list: List<Entry>, cursor: Cursor, side: Side, sorted: boolean): number {
  const { id, position, previous, next, marks } = cursor;
  if (marks !== undefined) return placeByMarks(list, { marks, position }, side, sorted);
  const indexOf = (wanted: string | null) => (wanted === null ? -1 : indexOfId(list, wanted));
  const index = idAt(list, position) === id ? position : indexOf(id);
  const forward = side === "after";
  if (index !== -1) {
    const place = forward ? index + 1 : index;
    // In a sorted list, only release 0.1 gave no marks. The entry may have been moved past the one that was to come.
    const coming = sorted ? indexOf(forward ? next : previous) : -1;
    if (coming === -1) return place;
    return forward ? Math.min(place, coming) : Math.max(place, coming + 1);
  }

  const ids = sorted ? undefined : list.map(idOf);
  if (ids && isAscending(ids)) return ids.findLastIndex((other) => compareIds(other, id) < 0) + 1;
  const [previousAt, nextAt] = [indexOf(previous), indexOf(next)];
  if (nextAt !== -1) return nextAt;
  if (previousAt !== -1) return previousAt + 1;
  return forward ? 0 : list.length;
}

const isAscending = (ids: (string | null)[]) =>
  ids.every((id, index) => id === null || compareIds(ids[index - 1] ?? "", id) < 0);
