import { titleOf } from "../activity/summary";
import { graphql } from "../generated";
import type { BatchSummaryFragment, LetterFragment, OtherOutputFragment } from "../generated/graphql";
import { formatCaller } from "../../shared/SignedIn";
import { linkTo } from "../navigation/links";
import { formatInstant } from "../ui/format";
import { nameOfBatch } from "./summary";

graphql(`
  fragment Letter on ContentItem {
    id
    printState
    printBatches {
      ...BatchSummary
    }
    withdrawal {
      reason
      withdrawnAt
      withdrawnBy
    }
  }
`);

// Apart from the rest, since it waits for the catalog.
graphql(`
  fragment OtherOutput on ContentItem {
    contentSet {
      operation {
        ...Delivery
      }
    }
    jobs(last: 10) {
      nodes {
        jobSet {
          outputs {
            ...Delivery
          }
        }
      }
    }
  }
  fragment Delivery on Operation {
    id
    kind
    label
    startedAt
    delivers
    printBatch {
      id
    }
  }
`);

/** The ledger knows only batches. These runs delivered from a set that holds the letter, though perhaps not all of it. */
function otherDeliveriesOf({ contentSet, jobs }: Partial<OtherOutputFragment>) {
  const runs = [contentSet?.operation, ...(jobs?.nodes.flatMap((job) => job?.jobSet?.outputs ?? []) ?? [])];
  return [...new Map(runs.flatMap((run) => (run?.delivers && !run.printBatch ? [[run.id, run]] : []))).values()];
}

function storyOf({ status, releasedAt }: BatchSummaryFragment) {
  if (!releasedAt) return "Not released yet";
  const when = `released ${formatInstant(releasedAt)}`;
  if (status === "DELIVERED") return `Gone out, ${when}`;
  return status === "DELIVERING" ? `Going out, ${when}` : `May or may not have printed, ${when}`;
}

/** Whether and when a letter went. On a batch's own page, `except` leaves that batch out. */
export function PrintState({ item, except }: { item: LetterFragment & Partial<OtherOutputFragment>; except?: string }) {
  const { printState, withdrawal } = item;
  const batches = item.printBatches ?? [];
  // A tenant does not see the staff's batches.
  const isInStaffBatch = !batches.some(({ reprintReason }) => !reprintReason);
  return (
    <ul className="print-state">
      {!printState && <li className="hint">Not known</li>}
      {printState === "WAITING" && <li>Waiting for a batch</li>}
      {printState === "RESERVED" && isInStaffBatch && <li>Not released yet, in a batch of the staff's</li>}
      {printState === "RELEASED" && isInStaffBatch && <li>Released by staff, who can tell whether it printed</li>}
      {withdrawal && (
        <li>
          <strong>Withdrawn</strong> {formatInstant(withdrawal.withdrawnAt)} by {formatCaller(withdrawal.withdrawnBy)}:{" "}
          {withdrawal.reason}
        </li>
      )}
      {batches
        .filter(({ id }) => id !== except)
        .map((batch) => (
          <li key={batch.id}>
            {storyOf(batch)}: <a href={linkTo.batch(batch.id)}>{nameOfBatch(batch)}</a>
            {batch.reprintReason && ` (reprint: ${batch.reprintReason})`}
          </li>
        ))}
      {otherDeliveriesOf(item).map((run) => (
        <li key={run.id} className="problem">
          May have printed outside batches, {formatInstant(run.startedAt)}:{" "}
          <a href={linkTo.operation(run.id)}>{titleOf(run)}</a>
        </li>
      ))}
    </ul>
  );
}
