import type { ReactNode } from "react";
import { EXTRA_DATA } from "../data/Records";
import type { QueryState } from "../gateway/Problem";
import { graphql } from "../generated";
import type { ItemPageFragment } from "../generated/graphql";
import { linkTo } from "../navigation/links";
import { Card } from "../ui/Card";
import { Empty } from "../ui/Empty";
import { PagedTable } from "../ui/PagedTable";
import type { Connection, Paging } from "../ui/paging";
import { countColumn, type Column } from "../ui/Table";
import type { Figures } from "./figures";

graphql(`
  fragment ItemPage on ContentItemConnection {
    totalCount
    pageInfo {
      ...Place
    }
    nodes {
      id
      pageCount
      record {
        id
        fields {
          name
          text
        }
      }
    }
  }
`);

/** Enough to tell whose letter it is. The items of one job may have different columns. */
const VALUES_SHOWN = 3;

type Item = NonNullable<ItemPageFragment["nodes"][number]>;

export const ITEM_COLUMNS: Column<Item>[] = [
  { name: "Item", cell: ({ id }) => id },
  {
    name: "Record",
    cell: ({ record }) =>
      record ? <a href={linkTo.record(record.id)}>Record {record.id}</a> : <span className="hint">None</span>,
  },
  {
    name: "First values",
    cell: ({ record }) =>
      record?.fields
        ?.flatMap(({ name, text }) => (text && name !== EXTRA_DATA ? text : []))
        .slice(0, VALUES_SHOWN)
        .join(" · "),
  },
  countColumn("Pages", ({ pageCount }: Figures) => pageCount),
];

interface Props<Row> {
  query: QueryState;
  page: Connection<Row> | null | undefined;
  paging: Paging;
  /** Further columns. */
  more?: Column<Row>[];
  children?: ReactNode;
}

export function Items<Row extends Item>({ more = [], children, ...list }: Props<Row>) {
  return (
    <Card title="Content items">
      <PagedTable<Row>
        {...list}
        name="Content items"
        columns={[...ITEM_COLUMNS, ...more]}
        empty={<Empty title="There are no items" />}
      />
      {children}
    </Card>
  );
}
