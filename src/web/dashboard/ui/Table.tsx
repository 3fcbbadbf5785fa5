import { Fragment, useLayoutEffect, useRef, type ReactNode } from "react";
import { useAddress } from "../navigation/address";
import { useKeptScroll } from "../navigation/useKeptScroll";
import { Icon } from "./Icon";
import { Loading } from "./Loading";

export interface Column<Row> {
  name: string;
  cell: (row: Row) => ReactNode;
  numeric?: boolean;
  sort?: { direction: "ascending" | "descending" | undefined; toggle: () => void };
}

interface Props<Row> {
  name: string;
  columns: Column<Row>[];
  rows: Row[];
  /** The rows answer an earlier filter, order or page. */
  outdated?: boolean;
  /** Shown under a row, across all columns. */
  below?: (row: Row) => ReactNode;
}

/** Scrolls both ways inside its frame, under a header that stays in view. */
export function Table<Row extends { id: string }>({ name, columns, rows, outdated, below }: Props<Row>) {
  const frame = useRef<HTMLDivElement>(null);
  const firstId = rows[0]?.id;
  useLayoutEffect(() => {
    frame.current?.scrollTo({ top: 0 });
  }, [firstId]);
  useKeptScroll([useAddress().path, name, firstId].join(), frame);

  return (
    <div ref={frame} className="table-frame" tabIndex={0} role="group" aria-label={name}>
      {outdated && <Loading what={name.toLowerCase()} over />}
      <table aria-label={name} aria-busy={outdated}>
        <thead>
          <tr>
            {columns.map(({ name, numeric, sort }, index) => (
              <th key={index} scope="col" className={numeric ? "number" : undefined} aria-sort={sort?.direction}>
                {sort ? (
                  <button onClick={sort.toggle}>
                    {name}
                    <Icon name={sort.direction ?? "sort"} />
                  </button>
                ) : (
                  name
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody inert={outdated}>
          {rows.map((row) => {
            const more = below?.(row);
            return (
              <Fragment key={row.id}>
                <tr>
                  {columns.map(({ cell, numeric }, index) => (
                    <td key={index} className={numeric ? "number" : undefined}>
                      <div className="cell">{cell(row)}</div>
                    </td>
                  ))}
                </tr>
                {more && (
                  <tr>
                    <td className="details" colSpan={columns.length}>
                      {more}
                    </td>
                  </tr>
                )}
              </Fragment>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

/** A column of counts. `pending` tells a count that is on its way from one that is not known. */
export const countColumn = <Row,>(
  name: string,
  count: (row: Row) => number | null | undefined,
  pending = false,
): Column<Row> => ({
  name,
  numeric: true,
  cell: (row) => count(row)?.toLocaleString() ?? <span className="hint">{pending ? "…" : "–"}</span>,
});
