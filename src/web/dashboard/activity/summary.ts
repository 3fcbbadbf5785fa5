import { graphql } from "../generated";
import type { OperationKind, OperationStatus, OperationSummaryFragment } from "../generated/graphql";
import type { IconName } from "../ui/Icon";

graphql(`
  fragment OperationSummary on Operation {
    id
    kind
    status
    progress
    step
    template
    label
    external
    startedAt
    finishedAt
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

export const titleOf = ({ label, kind }: Operation) => label?.trim() || KIND_NAMES[kind];
