import { useEffect, useRef } from "react";
import { useSubscription } from "urql";
import { formatCaller } from "../../shared/SignedIn";
import { hasCode, messageOf } from "../gateway/errors";
import { graphql } from "../generated";
import type { OperationProgressSubscription } from "../generated/graphql";
import { CancelButton } from "../activity/CancelButton";
import { Delivers } from "../activity/Delivers";
import { Elapsed } from "../activity/Elapsed";
import { inputChip } from "../activity/origin";
import { Progress } from "../activity/Progress";
import { KIND_NAMES, partialDeliveryOf, STATUSES, titleOf, type Operation } from "../activity/summary";
import { nameOfBatch } from "../batches/summary";
import { closePanel, useAddress } from "../navigation/address";
import { Chip } from "../navigation/Chips";
import { linkTo } from "../navigation/links";
import { useKeptScroll } from "../navigation/useKeptScroll";
import { FILE_KINDS } from "../resources/files";
import { Facts } from "../ui/Facts";
import { formatInstant } from "../ui/format";
import { Icon } from "../ui/Icon";
import { Loading } from "../ui/Loading";
import { Messages } from "../ui/Messages";
import { Notice } from "../ui/Notice";
import { Forget } from "./Forget";
import { Result } from "./Result";
import { RunAgain } from "./RunAgain";
import { Sources } from "./Sources";
import { Webhooks } from "./Webhooks";

// It gives the current state at once, so no query has to come first.
const ProgressSubscription = graphql(`
  subscription OperationProgress($id: ID!) {
    operationProgress(id: $id) {
      ...OperationSummary
      templateParameters
      printBatch {
        ...BatchSummary
      }
      rerunOf {
        id
        startedAt
      }
    }
  }
`);

export function OperationPanel({ id }: { id: string }) {
  const [{ data, error }, subscribeAgain] = useSubscription({ query: ProgressSubscription, variables: { id } });
  const operation = data?.operationProgress;
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  useKeptScroll(`panel ${id}`, dialog);
  const isOwnAndOver = operation && operation.status !== "RUNNING" && !operation.external;

  return (
    <dialog ref={dialog} className="panel" closedby="any" aria-labelledby="panel-title" onClose={closePanel}>
      <form method="dialog" className="panel-head">
        <h2 id="panel-title">{operation ? titleOf(operation) : "Operation"}</h2>
        {operation && (
          <span className={`badge ${STATUSES[operation.status].tone}`} role="status">
            {STATUSES[operation.status].name}
          </span>
        )}
        {operation && <Delivers operation={operation} />}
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
        {operation && <About operation={operation} />}
        {isOwnAndOver &&
          (operation.printBatch ? (
            <p className="hint">A batch goes out once, so this cannot be run again. Its page says what to do.</p>
          ) : (
            <RunAgain operation={operation} />
          ))}
        {operation && <Outcome operation={operation} />}
        {isOwnAndOver && <Webhooks id={id} />}
        {isOwnAndOver && !operation.forgottenAt && (
          <Forget operation={operation} onForgotten={() => subscribeAgain()} />
        )}
        {!operation && !error && <Loading what="the operation" />}
      </div>
      {/* The page's own lie behind the panel, out of reach. */}
      <Messages />
    </dialog>
  );
}

function About({ operation }: { operation: OperationProgressSubscription["operationProgress"] }) {
  const { rerunOf, inputs, printBatch } = operation;
  const { params } = useAddress();
  return (
    <>
      <Facts
        facts={{
          Kind: KIND_NAMES[operation.kind],
          Started: formatInstant(operation.startedAt),
          "Started by": operation.external ? "Another client" : formatCaller(operation.startedBy),
          Tenant: operation.tenant,
          Elapsed: <Elapsed operation={operation} />,
          Records: operation.recordCount?.toLocaleString(),
          Pages: operation.pageCount?.toLocaleString(),
          Id: <code>{operation.id}</code>,
        }}
      />
      <Facts
        facts={{
          // An operation from before inputs were kept still names its template.
          ...(inputs.length === 0 && { Template: operation.template }),
          ...Object.fromEntries(inputs.map((input) => [FILE_KINDS[input.kind], inputChip(input)])),
          Batch: printBatch && <Chip href={linkTo.batch(printBatch.id)}>{nameOfBatch(printBatch)}</Chip>,
          Repeats: rerunOf && (
            <Chip href={linkTo.operation(rerunOf.id, params)}>Run of {formatInstant(rerunOf.startedAt)}</Chip>
          ),
        }}
      />
      {!operation.external && !operation.forgottenAt && <Sources operationId={operation.id} />}
    </>
  );
}

function Outcome({ operation }: { operation: Operation }) {
  const partial = partialDeliveryOf(operation);
  if (operation.forgottenAt) {
    return (
      <Notice tone="info" title={`Forgotten: ${formatInstant(operation.forgottenAt)}.`}>
        Its label, caller, files and result have been erased.
      </Notice>
    );
  }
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
        <>
          {operation.status === "LOST" && operation.ranToEnd && (
            <Notice tone="warn" title="Connect said that it had finished.">
              {operation.delivers
                ? "It has probably gone out. Check before you print or send it again."
                : "Its result did not reach the gateway."}
            </Notice>
          )}
          <Notice tone="bad">
            {operation.error?.message} <code>{operation.error?.code}</code> {partial}
          </Notice>
        </>
      );
    case "CANCELLED":
      return <Notice tone={partial ? "warn" : "info"}>It was cancelled, and has no result. {partial}</Notice>;
    case "ENDED":
      return <Notice tone="info">Another client started it. Only that client learns how it ended.</Notice>;
  }
}
