import { originFacts } from "../activity/origin";
import { Absent, Problem } from "../gateway/Problem";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import { linkTo } from "../navigation/links";
import { Card } from "../ui/Card";
import { Empty } from "../ui/Empty";
import { Facts } from "../ui/Facts";
import { Page } from "../ui/Page";
import { PagedTable } from "../ui/PagedTable";
import { usePaging } from "../ui/paging";
import { figureColumns, figureFacts, MediaCard, STATISTICS, type Figures } from "./figures";
import { Outputs } from "./Outputs";

// One request, so that the set and its jobs share one call for statistics.
const JobSetQuery = graphql(`
  query JobSet($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {
    jobSet(id: $id) {
      pageCount
      statistics {
        ...Statistics
      }
      operation {
        ...Origin
      }
      jobs(first: $first, after: $after, last: $last, before: $before) {
        totalCount
        pageInfo {
          ...Place
        }
        nodes {
          id
          pageCount
          statistics {
            ...Statistics
          }
        }
      }
    }
  }
`);

export function JobSetPage({ id }: { id: string }) {
  const paging = usePaging();
  const query = useFreshQuery({ query: JobSetQuery, variables: { id, ...paging.variables } });
  const set = query.data?.jobSet;

  return (
    <Page title={`Job set ${id}`} section="Jobs">
      {!set ? (
        <Absent query={query} noun="job set" />
      ) : (
        <>
          <div className="card card-body">
            <Facts facts={{ Jobs: set.jobs?.totalCount, ...figureFacts(set), ...originFacts(set.operation) }} />
            {set.jobs && <Problem error={query.error} what={STATISTICS} />}
          </div>
          <Outputs jobSetId={id} />
          <MediaCard pages={set.statistics?.media} />
          <Card title="Jobs">
            <PagedTable
              name="Jobs"
              query={set.jobs ? { ...query, error: undefined } : query}
              page={set.jobs}
              paging={paging}
              columns={[
                { name: "Job", cell: (job) => <a href={linkTo.job(job.id)}>Job {job.id}</a> },
                ...figureColumns((job: Figures) => job),
              ]}
              empty={<Empty title="There are no jobs" />}
            />
          </Card>
        </>
      )}
    </Page>
  );
}
