import { titleOf } from "../activity/summary";
import { RecordLetters } from "../batches/RecordLetters";
import { Absent, Problem } from "../gateway/Problem";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import { asLeft } from "../navigation/address";
import { Chip, Chips } from "../navigation/Chips";
import { linkTo } from "../navigation/links";
import { Card } from "../ui/Card";
import { formatValue } from "../ui/format";
import { Loading } from "../ui/Loading";
import { Page } from "../ui/Page";
import { countColumn, Table } from "../ui/Table";
import { Preview, templateOf } from "./Preview";
import { DetailRecords, EXTRA_DATA } from "./Records";

const RecordQuery = graphql(`
  query Record($id: ID!) {
    dataRecord(id: $id) {
      fields {
        name
        type
        text
      }
      tables {
        name
      }
    }
  }
`);

// A separate query, so that the values do not wait for the catalog.
const LineageQuery = graphql(`
  query RecordLineage($id: ID!) {
    dataRecord(id: $id) {
      parent {
        id
      }
      dataSet {
        id
        operation {
          ...Merge
        }
      }
      contentItems(last: 25) {
        totalCount
        nodes {
          ...Letter
          ...OtherOutput
          pageCount
          contentSet {
            id
            operation {
              ...Merge
            }
          }
          jobs(last: 10) {
            totalCount
            nodes {
              id
            }
          }
        }
      }
    }
  }
`);

export function RecordPage({ id }: { id: string }) {
  const query = useFreshQuery({ query: RecordQuery, variables: { id } });
  const lineage = useFreshQuery({ query: LineageQuery, variables: { id } });
  const record = query.data?.dataRecord;
  const { parent, dataSet, contentItems } = lineage.data?.dataRecord ?? {};
  const items = contentItems?.nodes.filter((item) => item !== null).reverse() ?? [];
  const makers = [...items.map(({ contentSet }) => contentSet?.operation), dataSet?.operation];
  const run = makers.find(templateOf) ?? undefined;

  return (
    <Page
      title={`Record ${id}`}
      section="Data"
      actions={
        <>
          {parent && <Chip href={linkTo.record(parent.id)}>Row of record {parent.id}</Chip>}
          {dataSet && <Chip href={asLeft(linkTo.dataSet(dataSet.id))}>Data set {dataSet.id}</Chip>}
        </>
      }
    >
      {!record ? (
        <Absent query={query} noun="record" />
      ) : (
        <div className={parent ? "stack" : "halves"}>
          <div className="stack">
            <Card title="Fields">
              <Problem error={query.error} what="the fields" />
              <dl className="pairs">
                {record.fields
                  ?.filter(({ name, text }) => name !== EXTRA_DATA || text)
                  .map(({ name, type, text }) => (
                    <div key={name}>
                      <dt>{name}</dt>
                      <dd>{formatValue({ type, text })}</dd>
                    </div>
                  ))}
              </dl>
            </Card>
            {record.tables?.map(({ name }) => (
              <Card key={name} title={name} tools={<span className="hint">Detail table</span>}>
                <DetailRecords id={id} name={name} />
              </Card>
            ))}
            {items.length > 0 && <RecordLetters items={items} onChange={lineage.refresh} />}
            {!parent && (
              <Card title="Content and jobs">
                <Problem error={lineage.error} what="its content and jobs" />
                {items.length > 0 ? (
                  <Table
                    name="Content and jobs"
                    rows={items}
                    columns={[
                      {
                        name: "Content",
                        cell: (item) => <Chips noun="Content set" link={linkTo.contentSet} nodes={[item.contentSet]} />,
                      },
                      countColumn("Pages", (item: (typeof items)[number]) => item.pageCount),
                      {
                        name: "Jobs",
                        cell: ({ jobs }) => (
                          <Chips noun="Job" link={linkTo.job} nodes={jobs?.nodes} total={jobs?.totalCount} />
                        ),
                      },
                    ]}
                  />
                ) : contentItems ? (
                  <p className="card-body hint">
                    {run
                      ? `“${titleOf(run)}” made content from its data set, but none from this record is on the server now.`
                      : "The server holds no content from this record."}{" "}
                    Content may have been deleted, or cleaned up by Connect, so a letter may still have gone out.
                  </p>
                ) : (
                  !lineage.error && <Loading what="content and jobs" />
                )}
                {contentItems && contentItems.totalCount > items.length && (
                  <p className="card-foot hint">The newest of {contentItems.totalCount.toLocaleString()}.</p>
                )}
              </Card>
            )}
          </div>
          {!parent && (
            <Card title="Preview">
              {lineage.data || lineage.error ? <Preview recordId={id} run={run} /> : <Loading what="the preview" />}
            </Card>
          )}
        </div>
      )}
    </Page>
  );
}
