import type { QueryState } from "../gateway/Problem";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import type { Filter, Order, RecordPageFragment } from "../generated/graphql";
import { linkTo } from "../navigation/links";
import { Empty } from "../ui/Empty";
import { formatValue } from "../ui/format";
import { Icon } from "../ui/Icon";
import { useKept } from "../ui/kept";
import { Notice } from "../ui/Notice";
import { PagedTable } from "../ui/PagedTable";
import { useInnerPaging, type Paging } from "../ui/paging";
import type { Column } from "../ui/Table";
import { typeOf, type DataColumn } from "./filters";

graphql(`
  fragment RecordPage on DataRecordConnection {
    totalCount
    pageInfo {
      ...Place
    }
    nodes {
      id
      fields {
        name
        text
      }
      tables {
        name
        records(first: 1) {
          totalCount
        }
      }
    }
  }
`);

const DataSetRecordsQuery = graphql(`
  query DataSetRecords(
    $id: ID!
    $where: Filter
    $orderBy: [Order!]
    $first: Int
    $after: String
    $last: Int
    $before: String
  ) {
    dataSet(id: $id) {
      columns {
        name
        type
      }
      records(where: $where, orderBy: $orderBy, first: $first, after: $after, last: $last, before: $before) {
        ...RecordPage
      }
    }
  }
`);

const DetailRecordsQuery = graphql(`
  query DetailRecords($id: ID!, $table: String!, $first: Int, $after: String, $last: Int, $before: String) {
    dataRecord(id: $id) {
      table(name: $table) {
        columns {
          name
          type
        }
        records(first: $first, after: $after, last: $last, before: $before) {
          ...RecordPage
        }
      }
    }
  }
`);

type DataRecord = NonNullable<RecordPageFragment["nodes"][number]>;
type SortOf = (field: string) => Column<DataRecord>["sort"];

/** Connect adds this column to every table. It is shown only where something has been put in it. */
export const EXTRA_DATA = "ExtraData";

interface Props {
  id: string;
  paging: Paging;
  where?: Filter;
  orderBy?: Order[];
  /** The columns as the operator treats them. */
  treated?: DataColumn[];
  sortOf?: SortOf;
}

export function DataSetRecords({ id, paging, where, orderBy, ...shown }: Props) {
  const query = useFreshQuery({ query: DataSetRecordsQuery, variables: { id, where, orderBy, ...paging.variables } });
  const table = query.data?.dataSet;
  const empty = !table ? "The data set has been deleted" : where ? "No record matches" : "There are no records";
  // The gateway's remedy is an argument, which the operator cannot give.
  const needsNotation = shown.treated?.some(({ reading }) => reading) && query.error?.message.includes('"notation"');
  return (
    <>
      <RecordTable name="Records" {...{ table, query, paging, empty }} {...shown} />
      {needsNotation && (
        <Notice tone="info">Treat the field as one of the exact forms, such as “Date, day first”.</Notice>
      )}
    </>
  );
}

export function DetailRecords({ id, name }: { id: string; name: string }) {
  const paging = useInnerPaging(`record ${id} ${name}`);
  const query = useFreshQuery({ query: DetailRecordsQuery, variables: { id, table: name, ...paging.variables } });
  return <RecordTable table={query.data?.dataRecord?.table} empty="There are no rows" {...{ name, query, paging }} />;
}

interface TableProps extends Pick<Props, "treated" | "sortOf"> {
  name: string;
  table: { columns?: DataColumn[] | null; records?: RecordPageFragment | null } | null | undefined;
  query: QueryState;
  paging: Paging;
  empty: string;
}

function RecordTable({ table, treated, sortOf, empty, ...list }: TableProps) {
  const [openTables, setOpenTables] = useKept<Record<string, string | undefined>>("open tables", {});
  const records = table?.records?.nodes.filter((record) => record !== null) ?? [];
  const textOf = ({ fields }: DataRecord, field: string) => fields?.find(({ name }) => name === field)?.text;

  const link: Column<DataRecord> = { name: "Record", cell: ({ id }) => <a href={linkTo.record(id)}>{id}</a> };
  const details: Column<DataRecord> = {
    name: "Details",
    cell: ({ id, tables }) =>
      tables?.map(({ name, records }) => (
        <button
          key={name}
          className="disclosure"
          aria-expanded={name === openTables[id]}
          onClick={() => setOpenTables({ ...openTables, [id]: name === openTables[id] ? undefined : name })}
        >
          <Icon name="chevron" />
          {name} ({records.totalCount})
        </button>
      )),
  };
  const fields = (table?.columns ?? [])
    .filter(({ name }) => name !== EXTRA_DATA || records.some((record) => textOf(record, name)))
    .map(({ name, type }): Column<DataRecord> => ({
      name,
      numeric: ["INTEGER", "FLOAT", "CURRENCY"].includes(
        typeOf(treated?.find((column) => column.name === name) ?? { name, type }),
      ),
      cell: (record) => formatValue({ type, text: textOf(record, name) }),
      sort: sortOf?.(name),
    }));

  return (
    <PagedTable
      {...list}
      page={table?.records}
      columns={[link, ...(records.some(({ tables }) => tables?.length) ? [details] : []), ...fields]}
      empty={<Empty title={empty} />}
      below={({ id }) => openTables[id] && <DetailRecords key={openTables[id]} id={id} name={openTables[id]} />}
    />
  );
}
