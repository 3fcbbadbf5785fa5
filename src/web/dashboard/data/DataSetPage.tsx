import { originFacts } from "../activity/origin";
import { Absent, Problem } from "../gateway/Problem";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import { changeParams, useAddress } from "../navigation/address";
import { Chips } from "../navigation/Chips";
import { linkTo } from "../navigation/links";
import { Card } from "../ui/Card";
import { Facts } from "../ui/Facts";
import { Notice } from "../ui/Notice";
import { Page } from "../ui/Page";
import { FIRST_PAGE, usePaging } from "../ui/paging";
import { Export } from "./Export";
import { FilterBar } from "./FilterBar";
import {
  filterOf,
  orderOf,
  parseRules,
  readingParam,
  rulesParam,
  testsFor,
  withReadings,
  type DataColumn,
} from "./filters";
import { DataSetRecords, EXTRA_DATA } from "./Records";

const DataSetQuery = graphql(`
  query DataSet($id: ID!) {
    dataSet(id: $id) {
      recordCount
      columns {
        name
        type
      }
      operation {
        ...Origin
      }
      records(first: 1) {
        nodes {
          tables {
            name
          }
        }
      }
    }
  }
`);

// A separate query, so that the records do not wait for the catalog.
const ContentQuery = graphql(`
  query DataSetContent($id: ID!) {
    dataSet(id: $id) {
      contentSets(last: 10) {
        totalCount
        nodes {
          id
        }
      }
    }
  }
`);

export function DataSetPage({ id }: { id: string }) {
  const query = useFreshQuery({ query: DataSetQuery, variables: { id } });
  const content = useFreshQuery({ query: ContentQuery, variables: { id } });
  const set = query.data?.dataSet;
  const contentSets = content.data?.dataSet?.contentSets;

  return (
    <Page title={`Data set ${id}`} section="Data">
      {!set ? (
        <Absent query={query} noun="data set" />
      ) : (
        <>
          <div className="card card-body">
            <Facts
              facts={{
                Records: set.recordCount,
                ...originFacts(set.operation),
                Content: contentSets && (
                  <Chips
                    noun="Content set"
                    link={linkTo.contentSet}
                    nodes={contentSets.nodes}
                    total={contentSets.totalCount}
                  />
                ),
              }}
            />
            <Problem error={query.error ?? content.error} what="all of the data set" />
          </div>
          <SearchedRecords
            id={id}
            stored={set.columns?.filter(({ name }) => name !== EXTRA_DATA) ?? []}
            tables={set.records?.nodes[0]?.tables?.map(({ name }) => name) ?? []}
          />
        </>
      )}
    </Page>
  );
}

function SearchedRecords({ id, stored, tables }: { id: string; stored: DataColumn[]; tables: string[] }) {
  const { params } = useAddress();
  const { filter, sort, order } = params;
  const paging = usePaging();
  const columns = withReadings(stored, params);
  const rules = parseRules(filter);
  const descending = order === "descending";
  const selection = {
    where: filterOf(rules ?? [], columns),
    orderBy: sort ? orderOf(sort, descending, columns) : undefined,
  };

  function treat(column: DataColumn) {
    // A number contains nothing, and "at least" would mislead for text.
    const fitting = rules?.filter(([field, test]) => field !== column.name || testsFor(column).includes(test));
    changeParams({ [readingParam(column.name)]: column.reading, ...rulesParam(fitting ?? []), ...FIRST_PAGE });
  }

  // A cursor belongs to one filter and one order, so each change starts from the first page.
  return (
    <Card title="Records" tools={<Export id={id} tables={tables} {...selection} />} fill>
      {columns.length > 0 && (
        <FilterBar
          columns={columns}
          rules={rules ?? []}
          sorted={columns.find(({ name }) => name === sort)}
          onChange={(next) => changeParams({ ...rulesParam(next), ...FIRST_PAGE })}
          onTreat={treat}
        />
      )}
      {!rules && <Notice tone="warn">The filter in this address is damaged, so all records are shown.</Notice>}
      <DataSetRecords
        id={id}
        paging={paging}
        treated={columns}
        {...selection}
        sortOf={(field) => ({
          direction: field !== sort ? undefined : descending ? "descending" : "ascending",
          toggle: () =>
            changeParams({
              sort: field === sort && descending ? "" : field,
              order: field === sort && !descending ? "descending" : "",
              ...FIRST_PAGE,
            }),
        })}
      />
    </Card>
  );
}
