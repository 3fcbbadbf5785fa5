import { graphql } from "../generated";
import type { BatchSummaryFragment, PrintBatchStatus } from "../generated/graphql";

graphql(`
  fragment BatchSummary on PrintBatch {
    id
    label
    status
    tenant
    createdAt
    releasedAt
    reprintReason
    hasWithdrawnItems
  }
`);

const STATUSES: Record<PrintBatchStatus, { name: string; tone: string }> = {
  EMPTY: { name: "Empty", tone: "neutral" },
  ASSEMBLING: { name: "Assembling", tone: "info" },
  READY: { name: "Not released", tone: "info" },
  DELIVERING: { name: "Going out", tone: "info" },
  DELIVERED: { name: "Gone out", tone: "good" },
  IN_DOUBT: { name: "In doubt", tone: "bad" },
  DISCARDED: { name: "Discarded", tone: "neutral" },
};

export const nameOfBatch = ({ id, label, reprintReason }: BatchSummaryFragment) =>
  label?.trim() || `${reprintReason ? "Reprint" : "Batch"} ${id.slice(0, 8)}`;

export const isUnreleased = ({ status }: BatchSummaryFragment) => status === "ASSEMBLING" || status === "READY";

export const isUnderWay = ({ status }: BatchSummaryFragment) => status === "ASSEMBLING" || status === "DELIVERING";

export const mayReprint = ({ status }: BatchSummaryFragment) => status === "DELIVERED" || status === "IN_DOUBT";

export function BatchStatus({ batch }: { batch: BatchSummaryFragment }) {
  const isBlocked = isUnreleased(batch) && batch.hasWithdrawnItems;
  const { name, tone } = isBlocked ? { name: "Blocked", tone: "warn" } : STATUSES[batch.status];
  return <span className={`badge ${tone}`}>{name}</span>;
}
