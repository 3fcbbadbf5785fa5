import { badInput } from "../shared/errors.js";
import { LAST_TIME, positionOf } from "../store/operation-index.js";
import { findOperation, visible } from "./operations.js";
import type { Reads } from "./reads.js";
import type { OperationKind, OperationState, OperationStatus } from "../store/record.js";
import { tagOf, type Cursor } from "./lists/cursors.js";
import { windowOf, type PageArguments } from "./lists/page.js";

export interface OperationFilter {
  status?: readonly OperationStatus[] | null;
  kinds?: readonly OperationKind[] | null;
  tenant?: string | null;
  startedBy?: string | null;
  search?: string | null;
  startedAfter?: string | null;
  startedBefore?: string | null;
}

/** Cursors of release 0.1 hold a place in the list where today's hold a time, and no list is this long. */
const EARLIEST_TIME = 1e9;

/** A `DateTime` argument arrives as a Date, whatever its generated type says. */
const timeOf = (value: string | null | undefined) => (value == null ? undefined : new Date(value).getTime());

/** A cursor holds the start time, so it keeps its place when its operation is gone. */
async function positionAt(cursor: Cursor | undefined, argument: "after" | "before", reads: Reads) {
  if (!cursor) return undefined;
  if (cursor.position >= EARLIEST_TIME && cursor.position <= LAST_TIME) return positionOf(cursor.position, cursor.id);
  // The neighbour that the walk has passed marks the same place.
  for (const id of [cursor.id, argument === "after" ? cursor.previous : cursor.next]) {
    const state = id === null ? undefined : await findOperation(reads, id);
    if (state) return positionOf(state.startedAt, state.id);
  }
  throw badInput(`"${argument}" is the cursor of an operation that is gone. Start from the first page.`);
}

export async function pageOperations(reads: Reads, args: OperationFilter & PageArguments) {
  const { status, kinds, search } = args;
  const [startedAfter, startedBefore] = [timeOf(args.startedAfter), timeOf(args.startedBefore)];
  const [named, startedBy] = [args.tenant ?? undefined, args.startedBy ?? undefined];
  const tenant = reads.visibility.tenant ?? named;
  const narrowing = [search || undefined, startedAfter, startedBefore];
  // Only where they are given, so that the cursors of other lists stay those of older replicas.
  if ((named ?? startedBy) !== undefined) narrowing.push(named, startedBy);
  const key =
    `operations:${status?.join()}:${kinds?.join()}` +
    (narrowing.some((part) => part !== undefined) ? JSON.stringify(narrowing) : "");
  const { first, last, after, before } = windowOf(args, key, reads.upstream.maxPageSize);
  const { operations } = reads.upstream;
  if ((tenant ?? startedBy) === undefined) await reads.once("externalOperations", () => operations.refreshExternals());
  const page = await operations.list({
    // A tenant that names another finds nothing.
    statuses: (named ?? tenant) === tenant ? (status ?? undefined) : [],
    tenant,
    startedBy,
    kinds: kinds ?? undefined,
    search: search ?? undefined,
    startedAfter,
    startedBefore,
    after: await positionAt(after, "after", reads),
    before: await positionAt(before, "before", reads),
    first,
    last,
  });

  const tag = tagOf(key);
  // In the shape of every other cursor, so that a replica of release 0.1 can follow it too.
  const cursorOf = ({ id, startedAt }: OperationState) =>
    Buffer.from(JSON.stringify([tag, id, Math.max(0, Date.parse(startedAt)), null, null])).toString("base64url");
  const nodes = page.operations.filter((state) => visible(reads, state));
  const edges = nodes.map((node) => ({ node, cursor: cursorOf(node) }));
  const { totalCount, hasPreviousPage, hasNextPage } = page;
  const [startCursor = null, endCursor = null] = [edges[0]?.cursor, edges.at(-1)?.cursor];
  return {
    nodes,
    edges,
    totalCount,
    pageInfo: { hasPreviousPage, hasNextPage, startCursor, endCursor },
  };
}
