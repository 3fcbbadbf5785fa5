/** What is stored of print batches. Each value is JSON, with its `format`. */
import type { IdIndex } from "../catalog/id-index.js";
import type { Property } from "../connect/entities/entities.js";
import { GatewayError, type ErrorCode } from "../shared/errors.js";

export type BatchStatus = "EMPTY" | "ASSEMBLING" | "READY" | "DELIVERING" | "DELIVERED" | "IN_DOUBT" | "DISCARDED";

/** One of a batch's two starts. */
export interface Step {
  /** Its idempotency key. It is random, so that no caller can take it first. */
  key: string;
  /**
   * Names the one attempt that may send it, and is stored just before that does. The idempotency key alone would not do:
   * it is purged in time, and a batch must never be sent again.
   */
  sender?: string;
  operationId?: string;
}

export interface Release extends Step {
  at: string;
  by: string;
  /** The output preset, as Connect must get it. */
  preset: string;
  /** For its output creation, until that has started. */
  label?: string;
}

export interface BatchRecord {
  id: string;
  status: BatchStatus;
  label?: string;
  tenant?: string;
  createdAt: string;
  createdBy: string;
  /** The hash of the caller's idempotency key. */
  claimKey?: string;
  /** As the caller named it. */
  outputPreset: string;
  /** For its job set, until its job creation has started. */
  properties?: Property[];
  reprintReason?: string;
  contentSetIds: string[];
  itemCount: number;
  documentCount: number;
  pageCount?: number;
  unfinishedSetCount: number;
  assembly: Step;
  jobSetId?: string;
  jobIds?: string[];
  /** The first few. One is enough to block its release. */
  withdrawnItemIds?: string[];
  /** Removed again if the start is refused. */
  release?: Release;
  error?: { code: ErrorCode; message: string; extensions?: Record<string, unknown> };
}

/** Nothing leaves the batch as it is. */
export type Changes = Partial<BatchRecord> | undefined;

export interface Withdrawal {
  items: IdIndex;
  reason: string;
  withdrawnAt: string;
  withdrawnBy: string;
}

/** What has become of one content set's items. Whether a batch still holds its items follows from its status. */
export interface Ledger {
  /** Stands in a property of the set, and of the item `witnessId`. */
  stamp: string;
  witnessId: string;
  /** Oldest first. Each item leads to its record. */
  holds: { batchId: string; items: IdIndex }[];
  withdrawals: Withdrawal[];
  /** Since when Connect has not listed the set, in milliseconds. */
  missingSince?: number;
}

/** The value under each key of each section. */
export interface Sections {
  batches: BatchRecord;
  /** By batch: the ids of its items, by job and document, in the order of printing. */
  layouts: { jobs: string[][][] };
  /** By content set. */
  ledgers: Ledger;
  /** By the hash of an idempotency key. */
  claims: { batchId: string; fingerprint: string };
  /** By `partKey`: the job sets and jobs that batches have made. */
  parts: { batchId: string };
  /** By batch: those that may have a job set on Connect whose id is not known. */
  unidentified: object;
}

export const partKey = (type: string, id: string) => `${type}:${id}`;

export const partKeysOf = ({ jobSetId, jobIds = [] }: BatchRecord): string[] =>
  jobSetId === undefined ? [] : [partKey("JobSet", jobSetId), ...jobIds.map((id) => partKey("Job", id))];

export const isUnderWay = ({ status }: BatchRecord) => status === "ASSEMBLING" || status === "DELIVERING";

export const conflict = (reason: string, message: string, extensions: Record<string, unknown> = {}) =>
  new GatewayError("CONFLICT", message, { extensions: { reason, ...extensions } });

export const isVisibleTo = (tenant: string | undefined, batch: BatchRecord) =>
  tenant === undefined || batch.tenant === tenant;

/** A refusal on account of a batch, which it names only to a caller who may see it. `say` gets the words for it. */
export function conflictWith(
  batch: BatchRecord,
  tenant: string | undefined,
  reason: string,
  say: (name: string) => string,
): GatewayError {
  if (!isVisibleTo(tenant, batch)) return conflict(reason, say("a print batch of the staff's"));
  return conflict(reason, say(`print batch ${batch.id}`), { batchId: batch.id });
}
