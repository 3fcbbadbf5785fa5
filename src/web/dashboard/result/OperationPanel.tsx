import { useEffect, useRef } from "react";
import { useSubscription } from "urql";
import { hasCode, messageOf } from "../gateway/errors";
import { graphql } from "../generated";
import { CancelButton } from "../activity/CancelButton";
import { Elapsed } from "../activity/Elapsed";
import { Progress } from "../activity/Progress";
import { KIND_NAMES, STATUSES, titleOf, type Operation } from "../activity/summary";
import { formatInstant } from "../ui/format";
import { Icon } from "../ui/Icon";
import { Loading } from "../ui/Loading";
import { Notice } from "../ui/Notice";
import { Result } from "./Result";

// It gives the current state at once, so no query has to come first.
const ProgressSubscription = graphql(`
  subscription OperationProgress($id: ID!) {
    operationProgress(id: $id) {
      ...OperationSummary
    }
  }
`);

export function OperationPanel({ id, onClose }: { id: string; onClose: () => void }) {
  const [{ data, error }] = useSubscription({ query: ProgressSubscription, variables: { id } });
  const operation = data?.operationProgress;
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);

  return (
    <dialog ref={dialog} className="panel" closedby="any" aria-labelledby="panel-title" onClose={onClose}>
      <form method="dialog" className="panel-head">
        <h2 id="panel-title">{operation ? titleOf(operation) : "Operation"}</h2>
        {operation && (
          <span className={`badge ${STATUSES[operation.status].tone}`} role="status">
            {STATUSES[operation.status].name}
          </span>
        )}
        <button className="button quiet" aria-label="Close">
          <Icon name="cross" />
        </button>
      </form>
      <div className="panel-body">
        {error && (
          <Notice tone="bad">
            {hasCode(error, "NOT_FOUND") ? "The gateway has no such operation. It may have expired." : messageOf(error)}
          </Notice>
        )}
        {operation && <Facts operation={operation} />}
        {operation && <Outcome operation={operation} />}
        {!operation && !error && <Loading what="the operation" />}
      </div>
    </dialog>
  );
}

function Facts({ operation }: { operation: Operation }) {
  const facts = {
    Kind: KIND_NAMES[operation.kind],
    Template: operation.template,
    Started: formatInstant(operation.startedAt),
    Elapsed: <Elapsed operation={operation} />,
    Id: <code>{operation.id}</code>,
  };
  return (
    <dl className="facts">
      {Object.entries(facts).map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

function Outcome({ operation }: { operation: Operation }) {
  switch (operation.status) {
    case "RUNNING":
      return (
        <div className="running">
          <Progress operation={operation} />
          <CancelButton operation={operation} />
        </div>
      );
    case "SUCCEEDED":
      return <Result operationId={operation.id} />;
    case "FAILED":
    case "LOST":
      return (
        <Notice tone="bad">
          {operation.error?.message} <code>{operation.error?.code}</code>
        </Notice>
      );
    case "CANCELLED":
      return <Notice tone="info">It was cancelled, and has no result.</Notice>;
    case "ENDED":
      return <Notice tone="info">Another client started it. Only that client learns how it ended.</Notice>;
  }
}
