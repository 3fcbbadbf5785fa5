/** What both stores index of an operation, and how the index is asked for a page. */
import { hash } from "node:crypto";
import type { OperationKind, OperationRecord, OperationState, OperationStatus } from "./record.js";
import type { SetType } from "../connect/entities/entities.js";

/** The length of a time in ISO 8601, and of its part that names the hour. */
export const TIME_LENGTH = 24;
export const HOUR_LENGTH = 13;
/** Later times are written with a sign, and would sort first. */
export const LAST_TIME = Date.parse("9999-12-31T23:59:59.999Z");

export interface ListQuery {
  /** From `viewOf`. */
  view: string;
  /** From `groupOf`. */
  groups: string[];
  /** From `foldCase`. Empty for no search. */
  search: string;
  /** Positions, in rising order. The list is `from <= position < to`, and the page lies in `low <= position < high`. */
  bounds: [from: string, low: string, high: string, to: string];
  limit: number;
  /** The page is at the `low` end. */
  oldestFirst: boolean;
}

export interface Slice {
  /** Holds the page's positions, in any order, and perhaps more from between `low` and `high`. */
  positions: string[];
  /** For each bound, how many matches lie below it. Only their differences have a meaning. */
  ranks: number[];
}

/** What a search needs of one operation. */
export type SearchEntry = [position: string, group: string, text: string, ...views: string[]];

/** Sorts by start time, then by id. It keeps its meaning when the operation is gone, so it can serve as a cursor. */
export const positionOf = (startedAt: string | number, id = "") => new Date(startedAt).toISOString() + id;
export const idAt = (position: string) => position.slice(TIME_LENGTH);

/** Each group has a list of its own, so that a filter by status or kind reads no operation that it leaves out. */
export const groupOf = (status: OperationStatus, kind: OperationKind) => `${status}:${kind}`;

/** Starts the name of each view, and sorts after every group's. */
export const VIEW_MARK = "~";

/**
 * Names the operations of one tenant, of one caller, or of both. A view has a list of its own for each group, named by
 * the two together. The view of all operations is the empty text.
 */
export const viewOf = ({ tenant, startedBy }: Pick<OperationState, "tenant" | "startedBy">) =>
  tenant === undefined && startedBy === undefined
    ? ""
    : VIEW_MARK + hash("sha256", JSON.stringify([tenant, startedBy]), "base64url").slice(0, 16);

/** Those that hold the operation, beside the view of all. */
const viewsOf = ({ tenant, startedBy }: OperationState) =>
  [...new Set([{ tenant }, { startedBy }, { tenant, startedBy }].map(viewOf))].filter((view) => view !== "");

export const setKey = (type: SetType | "Job", id: string) => `${type}:${encodeURIComponent(id)}`;
export const outputKey = (type: "JobSet" | "Job", id: string) => `OutputOf${setKey(type, id)}`;

/** Lower case and then upper, so that ß matches SS and ς matches σ. A Turkish İ loses its dot, to match i. */
export const foldCase = (text: string) => text.toLowerCase().replaceAll("i\u0307", "i").toUpperCase().normalize();

/** No folded search holds a lower-case letter, so none can match across two texts. */
export const TEXT_SEPARATOR = "x";

export function searchEntryOf(state: OperationState): SearchEntry {
  const texts = [state.label, ...(state.inputs ?? []).map(({ name }) => name)].filter((text) => text !== undefined);
  const text = texts.map(foldCase).join(TEXT_SEPARATOR);
  return [positionOf(state.startedAt, state.id), groupOf(state.status, state.kind), text, ...viewsOf(state)];
}

/** The keys of what an operation makes: its sets, and output of a job set or of single jobs. */
export function madeBy({ result, source }: OperationRecord): string[] {
  const printed = source?.type;
  const keys = (type: SetType, ids: (string | undefined)[]) => ids.flatMap((id) => (id ? setKey(type, id) : []));
  return [
    ...keys("DataSet", [result?.dataSetId]),
    ...keys("ContentSet", result?.contentSetIds ?? []),
    ...keys("JobSet", [result?.jobSetId]),
    ...(printed === "JobSet" || printed === "Job" ? (source?.ids ?? []).map((id) => outputKey(printed, id)) : []),
  ];
}

export const mergeSlices = (slices: Slice[]): Slice => ({
  positions: slices.flatMap(({ positions }) => positions),
  ranks: [0, 1, 2, 3].map((bound) => slices.reduce((sum, { ranks }) => sum + (ranks[bound] ?? 0), 0)),
});

/** Answers a query from its matches, which are in rising order. */
export function sliceOf(matches: string[], { bounds, limit, oldestFirst }: ListQuery): Slice {
  const ranks = bounds.map((bound) => {
    let [low, high] = [0, matches.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((matches[middle] ?? "") < bound) low = middle + 1;
      else high = middle;
    }
    return low;
  });
  const [, low = 0, high = 0] = ranks;
  const start = oldestFirst ? low : Math.max(low, high - limit);
  return { ranks, positions: matches.slice(start, Math.min(high, start + limit)) };
}
