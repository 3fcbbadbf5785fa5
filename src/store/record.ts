import { z } from "zod";
import type { Property } from "../connect/entities/entities.js";
import { FILE_KINDS } from "../connect/files/files.js";
import type { OperationInput } from "../connect/files/input-names.js";
import type { OperationCounts } from "../connect/workflow/counts.js";
import {
  OPERATION_PRODUCTS,
  WORKFLOW_SERVICE_NAMES,
  type OperationPlan,
  type OperationResult,
  type WorkflowService,
} from "../connect/workflow/model.js";

/** The version of what is stored. A change that an older record would not pass needs a new one, and a migration. */
export const FORMAT = 1;

export type OperationKind = WorkflowService | "OTHER";
export type OperationStatus = "RUNNING" | "SUCCEEDED" | "FAILED" | "CANCELLED" | "ENDED" | "LOST";

/** What is kept of a start, to run it again. */
export interface StoredRequest {
  mutation: string;
  /** The caller who supplied the arguments, which for a rerun is not always the one who started it. */
  by: string;
  /** As JSON, without the options. */
  arguments?: string;
  omitted?: "INLINE_DATA" | "TOO_LARGE";
}

/** An operation as callers see it. */
export interface OperationState {
  id: string;
  kind: OperationKind;
  status: OperationStatus;
  progress: number;
  step?: string;
  template?: string;
  label?: string;
  inputs?: OperationInput[];
  startedBy?: string;
  /** Whose work it is. Absent for staff's own. */
  tenant?: string;
  delivers?: boolean;
  request?: StoredRequest;
  rerunOf?: string;
  /** The print batch that started it. */
  batchId?: string;
  /** To be written on each set that it makes. Never empty. */
  properties?: Property[];
  /** Why it has succeeded without its owner or its properties on all that it made. */
  stampError?: string;
  /** The sets or single jobs that it reads. */
  source?: OperationPlan["sets"];
  /** Absent until the counting has ended. */
  counts?: OperationCounts;
  /** Connect said that it had finished. Absent while that is open, and where an older release ended it. */
  ranToEnd?: boolean;
  external?: true;
  startedAt: string;
  finishedAt?: string;
  forgottenAt?: string;
  result?: OperationResult;
  error?: { code: string; message: string };
}

const text = z.string().optional();
const file = z.looseObject({
  id: z.string(),
  name: text,
  kind: z.enum(FILE_KINDS).optional(),
  size: z.number().optional(),
});
const problems = z.array(z.looseObject({ record: z.number(), message: z.string() }));
const message = z.looseObject({
  to: text,
  from: text,
  cc: text,
  bcc: text,
  replyTo: text,
  subject: text,
  headers: z.array(z.looseObject({ name: z.string(), value: z.string() })).optional(),
  body: file.optional(),
  text: file.optional(),
  eml: file.optional(),
  attachments: z.array(file.extend({ inline: z.literal(true).optional() })),
});

const claim = z.object({ key: z.string(), fingerprint: z.string() }).optional();

const counts = z.looseObject({ records: z.number().optional(), pages: z.number().optional() }).optional();

const result = z.looseObject({
  dataSetId: text,
  contentSetIds: z.array(z.string()),
  jobSetId: text,
  files: z.array(file),
  paths: z.array(z.string()),
  validation: z.looseObject({ valid: z.boolean(), recordCount: z.number(), problems }).optional(),
  email: z.looseObject({ total: z.number(), sent: z.number(), messages: z.array(message), problems }).optional(),
});

const recordSchema = z.looseObject({
  format: z.literal(FORMAT),
  /** Rises by one with each write, so that two writers cannot overwrite each other. */
  revision: z.int().positive(),
  id: z.string(),
  kind: z.enum(WORKFLOW_SERVICE_NAMES),
  /** The service that runs it. On an old server that may differ from `kind`. */
  service: z.enum(WORKFLOW_SERVICE_NAMES),
  product: z.enum(OPERATION_PRODUCTS),
  status: z.enum(["RUNNING", "SUCCEEDED", "FAILED", "CANCELLED", "LOST"]),
  progress: z.int().min(0).max(100),
  step: text,
  template: text,
  label: text,
  inputs: z.array(z.looseObject({ kind: z.enum(FILE_KINDS), fileId: text, name: text })).optional(),
  startedBy: text,
  tenant: text,
  delivers: z.boolean().optional(),
  request: z
    .looseObject({
      mutation: z.string(),
      by: z.string(),
      arguments: text,
      omitted: z.enum(["INLINE_DATA", "TOO_LARGE"]).optional(),
    })
    .optional(),
  rerunOf: text,
  batchId: text,
  properties: z.array(z.looseObject({ name: z.string(), value: z.string() })).optional(),
  source: z
    .looseObject({ type: z.enum(["DataSet", "ContentSet", "JobSet", "Job"]), ids: z.array(z.string()) })
    .optional(),
  counts,
  knownCounts: counts,
  ranToEnd: z.boolean().optional(),
  startedAt: z.iso.datetime(),
  finishedAt: z.iso.datetime().optional(),
  /** When its progress or step last changed. */
  advancedAt: z.iso.datetime().optional(),
  claim,
  lastingClaim: claim,
  forgottenAt: z.iso.datetime().optional(),
  cancel: z.enum(["requested", "accepted"]).optional(),
  /** The gateway process that has set out to fetch the result. */
  collector: text,
  result: result.optional(),
  collected: result.optional(),
  stampError: text,
  error: z.object({ code: z.string(), message: z.string() }).optional(),
});

/** An operation that this gateway started, as it is stored. */
export interface OperationRecord extends OperationState {
  format: typeof FORMAT;
  revision: number;
  kind: WorkflowService;
  service: WorkflowService;
  product: (typeof OPERATION_PRODUCTS)[number];
  advancedAt?: string;
  /** As older releases wrote it. They free this key when they purge the operation. */
  claim?: Pick<Claim, "key" | "fingerprint">;
  /** Under a name that older replicas do not know, so that none frees a key that must outlive its operation. */
  lastingClaim?: Pick<Claim, "key" | "fingerprint">;
  /** What its starter knew that it would count. They become `counts` when it succeeds. */
  knownCounts?: OperationCounts;
  cancel?: "requested" | "accepted";
  collector?: string;
  /** The result, while its owner and properties are being written. It then moves to `result`. */
  collected?: OperationResult;
}

/** An idempotency key in use. Both the key and the input are kept only as hashes. */
export interface Claim {
  key: string;
  /** Absent if the stored claim was damaged. */
  fingerprint?: string;
  /** Absent until Connect has answered the start, and for ever if the answer was lost. */
  operationId?: string;
  /** Names the start that took the key, so that no other can free it. */
  token?: string;
}

export class NewerFormatError extends Error {}

/** Throws if the text is not a whole record. */
export function parseRecord(stored: string): OperationRecord {
  const content: unknown = JSON.parse(stored);
  if (z.object({ format: z.number().gt(FORMAT) }).safeParse(content).success) {
    throw new NewerFormatError("It was written by a newer release of the gateway.");
  }
  return recordSchema.parse(content);
}

export const isRunning = (state: Pick<OperationState, "status">) => state.status === "RUNNING";

export const claimOf = (record: OperationRecord) => record.lastingClaim ?? record.claim;

/** All that a forgotten operation keeps. A field that is not listed is erased, so a new one is too. */
const KEPT_WHEN_FORGOTTEN = [
  ...(["format", "revision", "id", "kind", "service", "product", "delivers", "status", "progress"] as const),
  ...(["ranToEnd", "startedAt", "finishedAt", "forgottenAt", "counts"] as const),
  ...(["tenant", "batchId", "claim", "lastingClaim"] as const),
];

/** The record as it may be stored. Nothing that is written later, such as a late result, gets into a forgotten one. */
export function withoutForgotten(record: OperationRecord): OperationRecord {
  if (record.forgottenAt === undefined) return record;
  const kept = KEPT_WHEN_FORGOTTEN.map((name) => [name, record[name]]);
  return Object.fromEntries(kept) as Pick<OperationRecord, (typeof KEPT_WHEN_FORGOTTEN)[number]>;
}
