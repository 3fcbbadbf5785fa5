import { useState } from "react";
import type { CombinedError } from "urql";
import { messageOf } from "../gateway/errors";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import type { ColumnType, RecordPageFragment } from "../generated/graphql";
import { Icon } from "../ui/Icon";
import { Loading } from "../ui/Loading";
import { Notice } from "../ui/Notice";
import { Pager, usePaging, type Paging } from "./Pager";

graphql(`
  fragment RecordPage on DataRecordConnection {
    totalCount
    pageInfo {
      hasNextPage
      endCursor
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
  query DataSetRecords($id: ID!, $first: Int!, $after: String) {
    dataSet(id: $id) {
      columns {
        name
        type
      }
      records(first: $first, after: $after) {
        ...RecordPage
      }
    }
  }
`);

const DetailRecordsQuery = graphql(`
  query DetailRecords($id: ID!, $table: String!, $first: Int!, $after: String) {
    dataRecord(id: $id) {
      table(name: $table) {
        columns {
          name
          type
        }
        records(first: $first, after: $after) {
          ...RecordPage
        }
      }
    }
  }
`);

type DataRecord = NonNullable<RecordPageFragment["nodes"][number]>;
type Column = { name: string; type: ColumnType };

const alignmentOf = ({ type }: Column) => (["INTEGER", "FLOAT", "CURRENCY"].includes(type) ? "number" : undefined);

export function DataSetRecords({ id }: { id: string }) {
  const paging = usePaging();
  const query = useFreshQuery({ query: DataSetRecordsQuery, variables: { id, ...paging.variables } });
  return (
    <section>
      <h3>
        Records <span className="hint">Data set {id}</span>
      </h3>
      <RecordTable name="Records" table={query.data?.dataSet} query={query} paging={paging} />
    </section>
  );
}

function DetailRecords({ id, table }: { id: string; table: string }) {
  const paging = usePaging();
  const query = useFreshQuery({ query: DetailRecordsQuery, variables: { id, table, ...paging.variables } });
  return <RecordTable name={table} table={query.data?.dataRecord?.table} query={query} paging={paging} />;
}

interface TableProps {
  name: string;
  table: { columns?: Column[] | null; records?: RecordPageFragment | null } | null | undefined;
  query: { fetching: boolean; error?: CombinedError };
  paging: Paging;
}

function RecordTable({ name, table, query: { fetching, error }, paging }: TableProps) {
  const problem = error && <Notice tone="bad">{messageOf(error)}</Notice>;
  const page = table?.records;
  if (!page)
    return problem ?? (fetching ? <Loading what="records" /> : <p className="hint">They have been deleted.</p>);
  if (page.totalCount === 0) return <p className="hint">There are no records.</p>;

  const records = page.nodes.filter((record) => record !== null);
  // Connect adds the column ExtraData to every table. It is shown only where something has been put in it.
  const hasExtraData = records.some(({ fields }) => fields?.some(({ name, text }) => name === "ExtraData" && text));
  const columns = table.columns?.filter(({ name }) => name !== "ExtraData" || hasExtraData) ?? [];
  const hasDetails = records.some(({ tables }) => tables?.length);
  return (
    <>
      {problem}
      <div className="table-frame" tabIndex={0} role="group" aria-label={name}>
        <table aria-label={name} aria-busy={fetching}>
          <thead>
            <tr>
              {hasDetails && <th scope="col">Details</th>}
              {columns.map((column) => (
                <th key={column.name} scope="col" className={alignmentOf(column)}>
                  {column.name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {records.map((record) => (
              <RecordRow key={record.id} record={record} columns={columns} hasDetails={hasDetails} />
            ))}
          </tbody>
        </table>
      </div>
      <Pager paging={paging} page={page} busy={fetching} />
    </>
  );
}

function RecordRow({ record, columns, hasDetails }: { record: DataRecord; columns: Column[]; hasDetails: boolean }) {
  const [openTable, setOpenTable] = useState<string>();
  const texts = new Map(record.fields?.map(({ name, text }) => [name, text]));
  return (
    <>
      <tr>
        {hasDetails && (
          <td>
            {record.tables?.map(({ name, records }) => (
              <button
                key={name}
                className="disclosure"
                aria-expanded={name === openTable}
                onClick={() => setOpenTable(name === openTable ? undefined : name)}
              >
                <Icon name="chevron" />
                {name} ({records.totalCount})
              </button>
            ))}
          </td>
        )}
        {columns.map((column) => (
          <td key={column.name} className={alignmentOf(column)}>
            <div className="cell">{texts.get(column.name)}</div>
          </td>
        ))}
      </tr>
      {openTable !== undefined && (
        <tr>
          <td className="details" colSpan={columns.length + 1}>
            <DetailRecords key={openTable} id={record.id} table={openTable} />
          </td>
        </tr>
      )}
    </>
  );
}
