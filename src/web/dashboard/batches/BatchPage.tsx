import { useState } from "react";
import { formatCaller } from "../../shared/SignedIn";
import { Absent, Problem } from "../gateway/Problem";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import type { BatchFragment } from "../generated/graphql";
import { Chip } from "../navigation/Chips";
import { linkTo } from "../navigation/links";
import { isId } from "../resources/versions";
import { Facts } from "../ui/Facts";
import { formatInstant } from "../ui/format";
import { Page } from "../ui/Page";
import { BatchLetters, useBatchLetters } from "./BatchLetters";
import { Proof } from "./Proof";
import { Release } from "./Release";
import { BatchStatus, isUnderWay, nameOfBatch } from "./summary";

const BatchQuery = graphql(`
  query Batch($id: ID!) {
    printBatch(id: $id) {
      ...Batch
    }
  }
  fragment Batch on PrintBatch {
    ...BatchSummary
    createdBy
    releasedBy
    outputPreset
    itemCount
    documentCount
    pageCount
    unfinishedSetCount
    error {
      code
      message
    }
    jobSet {
      id
    }
    jobCreation {
      ...OperationSummary
    }
    outputCreation {
      ...OperationSummary
    }
  }
`);

const PresetQuery = graphql(`
  query PresetName($id: ID!) {
    file(id: $id) {
      name
    }
  }
`);

const FOLLOW_MS = 1_000;
/** Somebody else may release it, and doubt may still end. */
const REFRESH_MS = 5_000;

export function BatchPage({ id }: { id: string }) {
  // It outlasts a failed refresh, since the page must then go on saying that a release may have worked.
  const [batch, setBatch] = useState<BatchFragment | null>(null);
  const refreshMs = batch && isUnderWay(batch) ? FOLLOW_MS : REFRESH_MS;
  const query = useFreshQuery({ query: BatchQuery, variables: { id } }, refreshMs);
  const latest = query.data?.printBatch ?? (query.error || query.fetching ? batch : null);
  if (latest !== batch) setBatch(latest);

  return (
    <Page title={batch ? nameOfBatch(batch) : "Batch"} section="Batches">
      {batch ? (
        <>
          <Problem error={query.error} what="its latest state" />
          <Batch batch={batch} refresh={query.refresh} />
        </>
      ) : (
        <Absent query={query} noun="batch" />
      )}
    </Page>
  );
}

function Batch({ batch, refresh }: { batch: BatchFragment; refresh: () => void }) {
  const { status, outputPreset, jobSet, jobCreation, outputCreation } = batch;
  const letters = useBatchLetters(batch);
  const named = useFreshQuery({ query: PresetQuery, variables: { id: outputPreset }, pause: !isId(outputPreset) });
  const preset = isId(outputPreset) ? (named.data?.file?.name ?? `File ${outputPreset}`) : outputPreset;
  // A discarded batch holds no letters, so it cannot lose any.
  const goneCount = letters.page && status !== "DISCARDED" ? batch.itemCount - letters.page.totalCount : 0;
  const byWhom = (at: string, caller?: string | null) =>
    [formatInstant(at), formatCaller(caller)].filter(Boolean).join(" by ");
  function refreshAll() {
    refresh();
    letters.query.refresh();
  }

  return (
    <>
      <div className="card card-body">
        <Facts
          facts={{
            Status: (
              <span role="status">
                <BatchStatus batch={batch} />
              </span>
            ),
            Letters: batch.itemCount,
            Envelopes: batch.documentCount,
            Pages: batch.pageCount,
            Tenant: batch.tenant,
            "Reprint because": batch.reprintReason,
            Assembled: byWhom(batch.createdAt, batch.createdBy),
            Released: batch.releasedAt && byWhom(batch.releasedAt, batch.releasedBy),
            "Output preset": <Chip href={linkTo.file(outputPreset)}>{preset}</Chip>,
            More: (jobSet ?? jobCreation ?? outputCreation) && (
              <span className="chips">
                {jobCreation && <Chip href={linkTo.operation(jobCreation.id)}>Job creation</Chip>}
                {jobSet && <Chip href={linkTo.jobSet(jobSet.id)}>Job set {jobSet.id}</Chip>}
                {outputCreation && <Chip href={linkTo.operation(outputCreation.id)}>Output creation</Chip>}
              </span>
            ),
          }}
        />
        <Release batch={batch} preset={preset} goneCount={goneCount} onChange={refreshAll} />
      </div>
      {status === "READY" && jobSet && goneCount === 0 && !batch.hasWithdrawnItems && (
        <Proof batch={batch} jobSetId={jobSet.id} />
      )}
      {status !== "EMPTY" && <BatchLetters batch={batch} letters={letters} onChange={refreshAll} />}
    </>
  );
}
