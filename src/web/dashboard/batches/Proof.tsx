import { useState } from "react";
import { useMutation } from "urql";
import { Progress } from "../activity/Progress";
import { STATUSES } from "../activity/summary";
import { messageOf } from "../gateway/errors";
import { usePermissions } from "../gateway/permissions";
import { Problem } from "../gateway/Problem";
import { RENEW_URLS_MS, useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import type { BatchFragment } from "../generated/graphql";
import { Files } from "../result/Files";
import { Action } from "../ui/Action";
import { Card } from "../ui/Card";
import { Notice } from "../ui/Notice";
import { nameOfBatch } from "./summary";

const ProofsQuery = graphql(`
  query Proofs($id: ID!) {
    jobSet(id: $id) {
      outputs {
        ...OperationSummary
        result {
          files {
            ...OutputFile
          }
        }
      }
    }
  }
`);

const ProofMutation = graphql(`
  mutation MakeProof($jobSetId: ID!, $preset: ID!, $options: StartOptions) {
    startOutputCreation(
      input: { source: { jobSetId: $jobSetId }, preset: $preset, createOnly: true }
      options: $options
    ) {
      id
    }
  }
`);

const MAX_LABEL_LENGTH = 1000;
const FOLLOW_MS = 1_000;

/** The newest output of the batch's job set that stayed on the server. */
export function Proof({ batch, jobSetId }: { batch: BatchFragment; jobSetId: string }) {
  const whyNot = usePermissions().whyNot.proof;
  const [{ fetching, error }, start] = useMutation(ProofMutation);
  const [running, setRunning] = useState(false);
  const query = useFreshQuery({ query: ProofsQuery, variables: { id: jobSetId } }, running ? FOLLOW_MS : RENEW_URLS_MS);
  const proof = query.data?.jobSet?.outputs?.find(({ delivers, forgottenAt }) => delivers === false && !forgottenAt);
  if ((proof?.status === "RUNNING") !== running) setRunning(!running);
  const busy = fetching || running;

  async function make() {
    const options = { label: `Proof of ${nameOfBatch(batch)}`.slice(0, MAX_LABEL_LENGTH), tenant: batch.tenant };
    await start({ jobSetId, preset: batch.outputPreset, options });
    query.refresh();
  }

  return (
    <Card
      title="Proof"
      tools={
        <div className="actions">
          <Action
            className="button"
            whyNot={whyNot}
            aria-disabled={busy}
            onClick={(event) => !busy && event.detail < 2 && void make()}
          >
            {proof ? "Make a new proof" : "Make a proof"}
          </Action>
        </div>
      }
    >
      <div className="card-body proof">
        <p className="hint">
          A proof stays on the server, and prints nothing. A copy that you print yourself does not count as gone out.{" "}
          {whyNot}
        </p>
        <Problem error={query.error} what="its proofs" />
        {error && !fetching && <Notice tone="bad">{messageOf(error)}</Notice>}
        {proof?.status === "RUNNING" && <Progress operation={proof} />}
        {proof?.result && <Files key={proof.id} files={proof.result.files} remedy="Make a new proof." />}
        {proof && proof.status !== "RUNNING" && proof.status !== "SUCCEEDED" && (
          <Notice tone="bad" title={`The last proof has ended: ${STATUSES[proof.status].name}.`}>
            {proof.error?.message}
          </Notice>
        )}
      </div>
    </Card>
  );
}
