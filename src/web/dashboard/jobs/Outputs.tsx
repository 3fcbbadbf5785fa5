import { formatCaller } from "../../shared/SignedIn";
import { Delivers } from "../activity/Delivers";
import { partialDeliveryOf, STATUSES, titleOf } from "../activity/summary";
import { Problem } from "../gateway/Problem";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import { linkTo } from "../navigation/links";
import { Card } from "../ui/Card";
import { formatInstant } from "../ui/format";
import { Loading } from "../ui/Loading";
import { Table } from "../ui/Table";

const OutputsQuery = graphql(`
  query Outputs($id: ID!) {
    jobSet(id: $id) {
      outputs {
        ...OperationSummary
      }
    }
  }
`);

const REFRESH_MS = 10_000;

/** The runs that made output from a job set. */
export function Outputs({ jobSetId }: { jobSetId: string }) {
  const { data, error } = useFreshQuery({ query: OutputsQuery, variables: { id: jobSetId } }, REFRESH_MS);
  const outputs = data?.jobSet?.outputs;
  return (
    <Card title="Output">
      <Problem error={error} what="its output runs" />
      {outputs?.length ? (
        <Table
          name="Output runs"
          rows={outputs}
          columns={[
            {
              name: "Run",
              cell: (run) => (
                <>
                  <a href={linkTo.operation(run.id)}>{titleOf(run)}</a> <Delivers operation={run} />
                </>
              ),
            },
            {
              name: "Status",
              cell: (run) => (
                <>
                  <span className={`badge ${STATUSES[run.status].tone}`}>{STATUSES[run.status].name}</span>{" "}
                  {partialDeliveryOf(run)}
                </>
              ),
            },
            { name: "Started", cell: ({ startedAt }) => formatInstant(startedAt) },
            { name: "Started by", cell: ({ startedBy }) => formatCaller(startedBy) },
          ]}
        />
      ) : data ? (
        !error && (
          <p className="card-body hint">None on record. Older runs, and those of other clients, are not known.</p>
        )
      ) : (
        !error && <Loading what="output runs" />
      )}
    </Card>
  );
}
