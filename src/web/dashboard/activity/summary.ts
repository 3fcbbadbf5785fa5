import { graphql } from "../generated";
import type { OperationKind, OperationStatus, OperationSummaryFragment } from "../generated/graphql";
import { formatCount } from "../ui/format";
import type { IconName } from "../ui/Icon";

graphql(`
  fragment OperationSummary on Operation {
    ...Origin
    status
    progress
    step
    template
    tenant
    external
    ranToEnd
    delivers
    recordCount
    pageCount
    finishedAt
    forgottenAt
    error {
      code
      message
    }
  }
`);

export type Operation = OperationSummaryFragment;

export const KIND_NAMES: Record<OperationKind, string> = {
  DATA_MAPPING: "Data mapping",
  CONTENT_CREATION: "Content creation",
  EMAIL_CREATION: "Email creation",
  JOB_CREATION: "Job creation",
  OUTPUT_CREATION: "Output creation",
  ALL_IN_ONE: "All-In-One",
  OTHER: "Other operation",
};

export const STATUSES: Record<OperationStatus, { name: string; tone: string; icon: IconName }> = {
  RUNNING: { name: "Running", tone: "info", icon: "spinner" },
  SUCCEEDED: { name: "Succeeded", tone: "good", icon: "check" },
  FAILED: { name: "Failed", tone: "bad", icon: "cross" },
  CANCELLED: { name: "Cancelled", tone: "neutral", icon: "stop" },
  ENDED: { name: "Ended", tone: "neutral", icon: "dash" },
  LOST: { name: "Lost", tone: "warn", icon: "alert" },
};

export const titleOf = ({ label, kind }: Pick<Operation, "label" | "kind">) => label?.trim() || KIND_NAMES[kind];

/** Such as "12 records" and "24 pages", as far as they are known. */
export const countsOf = ({ recordCount, pageCount }: Operation) =>
  Object.entries({ record: recordCount, page: pageCount }).flatMap(([noun, count]) =>
    typeof count === "number" ? formatCount(count, noun) : [],
  );

/** Stopping or failing takes back nothing that has already gone out. */
export function partialDeliveryOf({ status, delivers, kind }: Pick<Operation, "status" | "delivers" | "kind">) {
  const makesOutput = kind === "EMAIL_CREATION" || kind === "OUTPUT_CREATION" || kind === "ALL_IN_ONE";
  if ((status !== "CANCELLED" && status !== "FAILED") || !(delivers ?? makesOutput)) return undefined;
  return `Part of it may have ${kind === "EMAIL_CREATION" ? "been sent" : "printed"}.`;
}
