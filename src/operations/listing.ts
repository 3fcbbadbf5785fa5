/** Pages the stored operations from the store's index, together with the external ones. */
import { WORKFLOW_SERVICE_NAMES } from "../connect/workflow/model.js";
import {
  foldCase,
  groupOf,
  idAt,
  LAST_TIME,
  mergeSlices,
  outputKey,
  positionOf,
  searchEntryOf,
  setKey,
  sliceOf,
  viewOf,
  type ListQuery,
} from "../store/operation-index.js";
import type { OperationKind, OperationRecord, OperationState, OperationStatus } from "../store/record.js";
import type { OperationStore } from "../store/store.js";

const STATUSES: OperationStatus[] = ["RUNNING", "SUCCEEDED", "FAILED", "CANCELLED", "ENDED", "LOST"];
const KINDS: OperationKind[] = [...WORKFLOW_SERVICE_NAMES, "OTHER"];
/** Sorts after every position. */
const END = "~";

export interface ListRequest {
  statuses?: readonly OperationStatus[];
  kinds?: readonly OperationKind[];
  /** Both are exact, and neither matches an external operation. */
  tenant?: string;
  startedBy?: string;
  search?: string;
  /** In milliseconds. An operation that started at just that time is left out. */
  startedAfter?: number;
  startedBefore?: number;
  /** Positions, which need not be those of kept operations. */
  after?: string;
  before?: string;
  first?: number;
  last?: number;
}

export interface OperationPage {
  /** Newest first. */
  operations: OperationState[];
  totalCount: number;
  hasPreviousPage: boolean;
  hasNextPage: boolean;
}

const boundAt = (time: number) => (time > LAST_TIME ? END : positionOf(time));
const clamp = (position: string, low: string, high: string) =>
  position < low ? low : position > high ? high : position;

function queryOf(request: ListRequest): ListQuery {
  const { statuses = STATUSES, kinds = KINDS, startedAfter, startedBefore, after, before, first, last } = request;
  const from = startedAfter === undefined ? "" : boundAt(startedAfter + 1);
  const to = clamp(startedBefore === undefined ? END : boundAt(startedBefore), from, END);
  // The list runs from new to old, so `after` is the upper bound. `before` is extended to leave its operation out.
  const high = clamp(after ?? to, from, to);
  const low = clamp(before === undefined ? from : `${before}\x01`, from, high);
  return {
    view: viewOf(request),
    groups: [...new Set(statuses)].flatMap((status) => [...new Set(kinds)].map((kind) => groupOf(status, kind))),
    search: foldCase(request.search ?? ""),
    bounds: [from, low, high, to],
    limit: first ?? last ?? 0,
    oldestFirst: first === undefined,
  };
}

/** `read` gives the latest state of a stored operation. */
export async function listOperations(
  request: ListRequest,
  store: Pick<OperationStore, "list">,
  externals: OperationState[],
  read: (id: string) => Promise<OperationState | undefined>,
): Promise<OperationPage> {
  const query = queryOf(request);
  const externalMatches = (query.view === "" ? externals : [])
    .map(searchEntryOf)
    .flatMap(([position, group, text]) => (query.groups.includes(group) && text.includes(query.search) ? position : []))
    .sort();
  const { positions, ranks } = mergeSlices([await store.list(query), sliceOf(externalMatches, query)]);
  const [from = 0, low = 0, high = 0, to = 0] = ranks;

  const newestFirst = positions.sort().reverse();
  const taken = Math.min(query.limit, high - low);
  const size = Math.min(taken, request.last ?? taken);
  const end = query.oldestFirst ? newestFirst.length : taken;
  const older = query.oldestFirst ? low - from : high - from - taken;

  const byId = new Map(externals.map((state) => [state.id, state]));
  const ids = newestFirst.slice(end - size, end).map(idAt);
  const operations = await Promise.all(ids.map(async (id) => byId.get(id) ?? read(id)));
  return {
    operations: operations.filter((state) => state !== undefined),
    totalCount: to - from,
    hasPreviousPage: older + size < to - from,
    hasNextPage: older > 0,
  };
}

/** The operations that make output of a job set or of these jobs of it, newest first. */
export async function listOutputs(
  jobSetId: string,
  jobIds: readonly string[],
  store: Pick<OperationStore, "findAllMakers">,
  read: (id: string) => Promise<OperationRecord | undefined>,
): Promise<OperationRecord[]> {
  const keys = [setKey("JobSet", jobSetId), outputKey("JobSet", jobSetId), ...jobIds.map((id) => outputKey("Job", id))];
  const positions = [...new Set(await store.findAllMakers(keys))].sort().reverse();
  const outputs = [];
  for (const record of await Promise.all(positions.map((position) => read(idAt(position))))) {
    if (record?.product === "files" || record?.product === "paths") outputs.push(record);
    // This one made the set. A server that was reset uses ids again, so any earlier output is of another set.
    if (record && record.source?.type !== "JobSet" && record.source?.type !== "Job") break;
  }
  return outputs;
}
