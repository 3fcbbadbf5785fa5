import { isSetType, NO_RECORD, nounOf, type EntityType } from "../connect/entities/entities.js";
import { hasCode, notFound } from "../shared/errors.js";
import type { Reads } from "./reads.js";
import { andThen, type Eventual } from "../shared/eventual.js";
import { contentSetOfItem, jobSetOfJob, jobSetOfPart } from "./lineage.js";
import { membersKey } from "./reads.js";

/** The read that a query about this entity most likely needs anyway. Anything in the answer proves that it exists. */
function probe(reads: Reads, type: EntityType, id: string): Eventual<{ length: number }> {
  switch (type) {
    case "DataRecord":
      return Promise.resolve(reads.record(id, false)).then(() => id);
    case "ContentItem":
      return andThen(reads.recordOfItem(id), (recordId) => (recordId === NO_RECORD ? "" : recordId));
    case "ContentSet":
    case "Job":
      return reads.items(type, id);
    case "Document":
      return reads.properties(type, "metadata", id);
    default:
      return reads.children(type, id);
  }
}

/** Looks for the id in the list of sets or, for a member of a set, in the catalog. Slower than `probe`, but certain. */
async function isListed(reads: Reads, type: Exclude<EntityType, "DataRecord">, id: string): Promise<boolean> {
  if (isSetType(type)) return (await reads.sets(type)).includes(id);
  if (type === "ContentItem") return (await contentSetOfItem(reads, id)) !== undefined;
  if (type === "Job") return (await jobSetOfJob(reads, id)) !== undefined;
  return (await jobSetOfPart(reads, type, id)) !== undefined;
}

/** Some servers answer an unknown id with an empty list. Asking about an id that nothing has shows whether this one does. */
export const refusesUnknownIds = (read: (id: string) => Eventual<unknown>): Promise<boolean> =>
  Promise.resolve(read("0")).then(
    () => false,
    (error: unknown) => hasCode(error, "NOT_FOUND", "CONNECT_ERROR"),
  );

/** Inferred: an unknown id gives 404, 500 or an empty list, by route and version. */
export async function exists(reads: Reads, type: EntityType, id: string): Promise<boolean> {
  try {
    if ((await probe(reads, type, id)).length > 0) return true;
    // Most documents have no metadata, and listing them all takes many calls.
    if (type === "Document" && (await refusesUnknownIds((unknown) => probe(reads, type, unknown)))) return true;
  } catch (error) {
    if (hasCode(error, "NOT_FOUND")) return false;
    if (!hasCode(error, "CONNECT_ERROR") || type === "DataRecord") throw error;
  }
  return type !== "DataRecord" && isListed(reads, type, id);
}

/** Whether the caller may see the entity, should it exist. It costs staff no call. */
export const isVisible = ({ gate }: Reads, type: EntityType, id: string): Eventual<boolean> =>
  gate?.admits(type, id) ?? true;

/** For a change: what does not exist is NOT_FOUND. */
export async function requireEntity(reads: Reads, type: EntityType, id: string): Promise<void> {
  if (!(await exists(reads, type, id))) throw notFound(nounOf(type), id);
}

/** Whether this caller is paging through the entity's members. Fetching them again to see that it exists would undo that saving. */
export const isBeingPaged = ({ upstream, visibility }: Reads, type: EntityType, id: string): boolean =>
  upstream.snapshots.hasListOf(visibility.key, membersKey(type, id));
