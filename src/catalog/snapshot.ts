import { nounOf, type SetType } from "../connect/entities/entities.js";
import { compareIds } from "../connect/identifiers.js";
import { GatewayError } from "../shared/errors.js";
import { highestKeyOf } from "./id-index.js";
import type { Summary } from "./summary.js";

/** Every set of a type that was on the server at some moment after the snapshot was asked for. */
export interface Snapshot {
  type: SetType;
  sets: Summary[];
  /** The ids of those that were compared whole with Connect on the way. */
  checked: Set<string>;
  /** The sets that `sets` lacks, because Connect answers with an error when asked for their members. */
  unreadable: { id: string; error: Error }[];
}

/**
 * Inferred: a set is made from what exists already. So if every set's id is above those of the records or items that it
 * was made from, all ids come from one sequence, and no set was made from anything with a higher id than its own.
 */
function idsShowAge({ sets }: Snapshot): boolean {
  const sourcesOf = ({ records, jobs }: Summary) => (records ? [records] : (jobs ?? []).map(({ items }) => items));
  return (
    sets.some((set) => sourcesOf(set).some(({ count }) => count > 0)) &&
    sets.every((set) => sourcesOf(set).every((index) => highestKeyOf(index) < Number(set.id)))
  );
}

/**
 * Throws if an unreadable set may hold part of an answer. Where the answer is what was made from some records or items,
 * `sourceId` is the lowest of their ids.
 */
export function requireWhole(snapshot: Snapshot, sourceId?: string): Snapshot {
  const newest = snapshot.unreadable.at(-1);
  if (!newest || (sourceId && compareIds(newest.id, sourceId) < 0 && idsShowAge(snapshot))) return snapshot;
  throw new GatewayError(
    "CONNECT_ERROR",
    `Connect cannot list ${nounOf(snapshot.type)} ${newest.id}, which may hold part of the answer. ` +
      `If this lasts, delete that set. ${newest.error.message}`,
    { cause: newest.error },
  );
}
