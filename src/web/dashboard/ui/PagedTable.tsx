import type { ReactNode } from "react";
import { Problem, type QueryState } from "../gateway/Problem";
import { Loading } from "./Loading";
import type { Connection, Paging } from "./paging";
import { Table, type Column } from "./Table";

interface Props<Row> {
  name: string;
  query: QueryState;
  page: Connection<Row> | null | undefined;
  paging: Paging;
  columns: Column<Row>[];
  /** Shown when there are no rows. */
  empty: ReactNode;
  below?: (row: Row) => ReactNode;
}

/** One page of a connection, in all its states: loading, failed, empty and full. */
export function PagedTable<Row extends { id: string }>({ query, page, paging, empty, ...table }: Props<Row>) {
  const rows = page ? paging.rowsOf(page) : [];
  const what = table.name.toLowerCase();
  return (
    <>
      <Problem error={query.error} what={what} />
      {rows.length > 0 ? (
        <Table {...table} rows={rows} outdated={query.outdated} />
      ) : (
        !query.error && (query.fetching ? <Loading what={what} /> : empty)
      )}
      <Pager paging={paging} page={page} busy={query.outdated} />
    </>
  );
}

export function Pager({ paging, page, busy }: { paging: Paging; page?: Connection<unknown> | null; busy: boolean }) {
  const hasNext = page ? paging.hasNext(page.pageInfo) : false;
  if (paging.isFirst && !hasNext) return null;

  // While a page loads, the cursors still belong to the one before it.
  const button = (name: string, enabled: boolean, move: Paging["next"]) => (
    <button
      className="button"
      aria-disabled={!enabled || busy || !page}
      onClick={() => enabled && !busy && page && move(page.pageInfo)}
    >
      {name}
    </button>
  );
  const [from, to] = [1, page?.nodes.length ?? 0].map((count) => (paging.skipped + count).toLocaleString());
  return (
    <div className="pager">
      <span className="hint" role="status">
        {!busy && page && page.nodes.length > 0 && `${from}–${to} of ${page.totalCount.toLocaleString()}`}
      </span>
      <button className="button" aria-disabled={paging.isFirst} onClick={paging.restart}>
        First
      </button>
      {button("Previous", !paging.isFirst, paging.previous)}
      {button("Next", hasNext, paging.next)}
    </div>
  );
}
