/** The part of a list that a caller asks for, and the Relay connection that answers. */
import { badInput, limitExceeded } from "../../shared/errors.js";
import type { Entry, List } from "../../shared/list.js";
import { decodeCursor, encodeCursor, tagOf, type Cursor } from "./cursors.js";

const DEFAULT_PAGE_SIZE = 50;

export interface PageArguments {
  first?: number | null;
  after?: string | null;
  last?: number | null;
  before?: string | null;
}

export interface Window {
  first: number | undefined;
  last: number | undefined;
  after: Cursor | undefined;
  before: Cursor | undefined;
}

/** A Relay connection. Cursors are made only if they are asked for. */
export class Page<T> {
  readonly totalCount: number;

  constructor(
    readonly nodes: T[],
    readonly list: List<Entry>,
    private readonly start: number,
    readonly key: string,
    /** Called when cursors are made, since a walk may follow. In a sorted list, it gives the name of their order. */
    private readonly onCursors?: (hasOtherPages: boolean) => string | undefined,
  ) {
    this.totalCount = list.length;
  }

  get edges(): { cursor: string; node: T }[] {
    const cursorAt = this.#cursors();
    return this.nodes.map((node, index) => ({ cursor: cursorAt(index), node }));
  }

  get pageInfo() {
    const size = this.nodes.length;
    const cursorAt = this.#cursors();
    return {
      hasPreviousPage: this.start > 0,
      hasNextPage: this.start + size < this.totalCount,
      startCursor: size > 0 ? cursorAt(0) : null,
      endCursor: size > 0 ? cursorAt(size - 1) : null,
    };
  }

  #cursors(): (index: number) => string {
    const order = this.onCursors?.(this.nodes.length < this.totalCount);
    const tag = tagOf(this.key);
    return (index) => encodeCursor(tag, this.list, this.start + index, order);
  }
}

function checkSize(size: number | null | undefined, argument: string, max: number): number | undefined {
  if (size == null) return undefined;
  if (size < 0) throw badInput(`"${argument}" must be 0 to ${max}, got ${size}.`);
  if (size > max)
    throw limitExceeded(
      "GATEWAY_MAX_PAGE_SIZE",
      `"${argument}" may be ${max} at most, got ${size}. Use a cursor for more.`,
    );
  return size;
}

export function windowOf(args: PageArguments, key: string, max: number): Window {
  const window = {
    first: checkSize(args.first, "first", max),
    last: checkSize(args.last, "last", max),
    after: args.after == null ? undefined : decodeCursor(args.after, key, "after"),
    before: args.before == null ? undefined : decodeCursor(args.before, key, "before"),
  };
  if (window.first === undefined && window.last === undefined) {
    window[window.before && !window.after ? "last" : "first"] = Math.min(DEFAULT_PAGE_SIZE, max);
  }
  return window;
}
