import { useState } from "react";
import type { RecordPageFragment } from "../generated/graphql";

const PAGE_SIZE = 25;

/** Keeps the cursor of each page passed, so that Previous is a step back along them. */
export function usePaging() {
  const [cursors, setCursors] = useState<string[]>([]);
  return {
    variables: { first: PAGE_SIZE, after: cursors.at(-1) },
    skipped: cursors.length * PAGE_SIZE,
    next: (cursor: string) => setCursors([...cursors, cursor]),
    previous: () => setCursors(cursors.slice(0, -1)),
  };
}

export type Paging = ReturnType<typeof usePaging>;

export function Pager({ paging, page, busy }: { paging: Paging; page: RecordPageFragment; busy: boolean }) {
  const { hasNextPage, endCursor } = page.pageInfo;
  if (paging.skipped === 0 && !hasNextPage) return null;

  const [from, to, total] = [
    paging.skipped + 1,
    Math.min(paging.skipped + PAGE_SIZE, page.totalCount),
    page.totalCount,
  ].map((count) => count.toLocaleString());
  return (
    <div className="pager">
      <span className="hint" role="status">
        {from}–{to} of {total}
      </span>
      <button className="button" aria-disabled={paging.skipped === 0} onClick={paging.previous}>
        Previous
      </button>
      <button
        className="button"
        aria-disabled={!hasNextPage || busy}
        onClick={() => {
          // While a page loads, the cursor still belongs to the one before it.
          if (hasNextPage && endCursor && !busy) paging.next(endCursor);
        }}
      >
        Next
      </button>
    </div>
  );
}
