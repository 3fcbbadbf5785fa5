import { formatCaller } from "../../shared/SignedIn";
import { usePermissions } from "../gateway/permissions";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import type { PrintBatchStatus } from "../generated/graphql";
import { changeParams, useAddress } from "../navigation/address";
import { linkTo } from "../navigation/links";
import { Card } from "../ui/Card";
import { Empty } from "../ui/Empty";
import { formatInstant } from "../ui/format";
import { Page } from "../ui/Page";
import { PagedTable } from "../ui/PagedTable";
import { useInnerPaging } from "../ui/paging";
import { Segments } from "../ui/Segments";
import { countColumn } from "../ui/Table";
import { BatchStatus, nameOfBatch } from "./summary";
import { Waiting } from "./Waiting";

const BatchesQuery = graphql(`
  query Batches($status: [PrintBatchStatus!], $first: Int, $after: String, $last: Int, $before: String) {
    printBatches(status: $status, first: $first, after: $after, last: $last, before: $before) {
      totalCount
      pageInfo {
        ...Place
      }
      nodes {
        ...BatchSummary
        createdBy
        itemCount
      }
    }
  }
`);

const REFRESH_MS = 5_000;
const PAGE_SIZE = 5;
const VIEWS: Record<string, PrintBatchStatus[]> = { open: ["ASSEMBLING", "READY"], doubt: ["IN_DOUBT"] };

export function BatchesPage({ sandbox }: { sandbox: boolean }) {
  const { show = "" } = useAddress().params;
  const view = Object.hasOwn(VIEWS, show) ? show : "";
  const { isTenant } = usePermissions();
  const paging = useInnerPaging(`batches ${view}`, { size: PAGE_SIZE });
  const variables = { status: VIEWS[view], ...paging.variables };
  const query = useFreshQuery({ query: BatchesQuery, variables }, REFRESH_MS);

  return (
    <Page title="Batches">
      <Card
        title="Newest first"
        tools={
          <Segments
            label="Show"
            options={{ "": "All", open: "Not released", doubt: "In doubt" }}
            value={view}
            onChange={(show) => changeParams({ show })}
          />
        }
      >
        <PagedTable
          name="Batches"
          query={query}
          page={query.data?.printBatches}
          paging={paging}
          columns={[
            {
              name: "Batch",
              cell: (batch) => (
                <>
                  <a href={linkTo.batch(batch.id)}>{nameOfBatch(batch)}</a>
                  {!isTenant && batch.tenant && <span className="hint"> For {batch.tenant}</span>}
                </>
              ),
            },
            { name: "Status", cell: (batch) => <BatchStatus batch={batch} /> },
            countColumn("Letters", ({ itemCount }: { itemCount: number }) => itemCount),
            { name: "Assembled", cell: ({ createdAt }) => formatInstant(createdAt) },
            { name: "Assembled by", cell: ({ createdBy }) => formatCaller(createdBy) },
            { name: "Released", cell: ({ releasedAt }) => releasedAt && formatInstant(releasedAt) },
          ]}
          empty={
            <Empty title={view ? "No such batches" : "No batches yet"}>
              A batch prints waiting letters together: sorted, merged into envelopes, and each once.
            </Empty>
          }
        />
      </Card>
      <Waiting sandbox={sandbox} />
    </Page>
  );
}
