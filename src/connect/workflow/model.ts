import type { GatewayError } from "../../shared/errors.js";
import { entityIds } from "../identifiers.js";
import type { SetType } from "../entities/entities.js";
import type { FileInfo, FileKind } from "../files/files.js";
import type { InputFile } from "../files/input-names.js";

/** The six services that run operations, with the name that each has in Connect's list of them. */
export const WORKFLOW_SERVICES = {
  DATA_MAPPING: { base: "/workflow/datamining", listedAs: "DataMiningRestService" },
  CONTENT_CREATION: { base: "/workflow/contentcreation", listedAs: "ContentCreationRestService" },
  EMAIL_CREATION: { base: "/workflow/contentcreation/email", listedAs: "EmailExportRestService" },
  JOB_CREATION: { base: "/workflow/jobcreation", listedAs: "JobCreationRestService" },
  OUTPUT_CREATION: { base: "/workflow/outputcreation", listedAs: "OutputCreationRestService" },
  ALL_IN_ONE: { base: "/workflow/print", listedAs: "PrintRestService" },
} as const;

export type WorkflowService = keyof typeof WORKFLOW_SERVICES;
export const WORKFLOW_SERVICE_NAMES = Object.keys(WORKFLOW_SERVICES) as WorkflowService[];

/** What an operation makes, which decides how its result is fetched and read. */
export const OPERATION_PRODUCTS = [
  "dataSet",
  "contentSets",
  "jobSet",
  "validation",
  "storedEmail",
  "sentEmail",
  "files",
  "paths",
] as const;
export type OperationProduct = (typeof OPERATION_PRODUCTS)[number];

/** A checked request to start an operation, ready to send. */
export interface OperationPlan {
  service: WorkflowService;
  product: OperationProduct;
  /** Below the service's base. */
  path: string;
  body?: unknown;
  /** The files that it uses, as the request names them. */
  files: InputFile[];
  /** Puts a refusal of the start in better words, where the server's version is the likely cause. */
  explainRefusal?: (error: GatewayError) => GatewayError;
  /** The sets or single jobs that it reads. */
  sets?: { type: SetType | "Job"; ids: string[] };
}

export const jobsRead = (ids: readonly string[] | null | undefined): OperationPlan["sets"] =>
  ids ? { type: "Job", ids: entityIds(ids, "jobIds") } : undefined;

/** The files of a plan, from the references that a request has. */
export const inputFiles = (references: Partial<Record<FileKind, string | null>>): InputFile[] =>
  Object.entries(references).flatMap(([kind, reference]) =>
    reference == null ? [] : [{ kind: kind as FileKind, reference }],
  );

/** Whether an operation with this product prints or sends. */
export const delivers = (product: OperationProduct) => product === "paths" || product === "sentEmail";

/** All that is needed to follow an operation and collect its result. */
export interface OperationHandle {
  id: string;
  service: WorkflowService;
  product: OperationProduct;
}

export type OperationAddress = Pick<OperationHandle, "id" | "service">;

export const routeOf = ({ id, service }: OperationAddress, action: string) =>
  `${WORKFLOW_SERVICES[service].base}/${action}/${encodeURIComponent(id)}`;

/** An entry of Connect's list of running operations. */
export interface ListedOperation {
  id: string;
  service: WorkflowService | undefined;
  progress: number;
  step: string | undefined;
  template: string | undefined;
  startedAt: number | undefined;
}

/** The list can say 100 while a step is at 25%, so its 100 counts as no progress. Only the progress route is trusted there. */
export const withReliableProgress = (entry: ListedOperation): ListedOperation =>
  entry.progress < 100 ? entry : { ...entry, progress: 0 };

export interface RecordProblem {
  record: number;
  message: string;
}

export interface Attachment extends FileInfo {
  /** The body shows it. */
  inline?: true;
}

export interface EmailMessage {
  to?: string;
  from?: string;
  cc?: string;
  bcc?: string;
  replyTo?: string;
  subject?: string;
  headers?: { name: string; value: string }[];
  body?: FileInfo;
  text?: FileInfo;
  eml?: FileInfo;
  attachments: Attachment[];
}

export interface EmailReport {
  total: number;
  sent: number;
  messages: EmailMessage[];
  problems: RecordProblem[];
}

export interface OperationResult {
  dataSetId?: string;
  contentSetIds: string[];
  jobSetId?: string;
  files: FileInfo[];
  paths: string[];
  validation?: { valid: boolean; recordCount: number; problems: RecordProblem[] };
  email?: EmailReport;
}

/** Every managed file that a result names, those of its emails included. */
export const filesIn = ({ files, email }: OperationResult): FileInfo[] => [
  ...files,
  ...(email?.messages ?? []).flatMap(({ body, text, eml, attachments }) =>
    [body, text, eml, ...attachments].filter((file) => file !== undefined),
  ),
];
