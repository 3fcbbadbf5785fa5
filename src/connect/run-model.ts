import type { FileInfo } from "./files.js";

/** The six services that run operations, with the name that each has in Connect's list of them. */
export const RUN_SERVICES = {
  DATA_MAPPING: { base: "/workflow/datamining", listedAs: "DataMiningRestService" },
  CONTENT_CREATION: { base: "/workflow/contentcreation", listedAs: "ContentCreationRestService" },
  EMAIL_CREATION: { base: "/workflow/contentcreation/email", listedAs: "EmailExportRestService" },
  JOB_CREATION: { base: "/workflow/jobcreation", listedAs: "JobCreationRestService" },
  OUTPUT_CREATION: { base: "/workflow/outputcreation", listedAs: "OutputCreationRestService" },
  ALL_IN_ONE: { base: "/workflow/print", listedAs: "PrintRestService" },
} as const;

export type RunService = keyof typeof RUN_SERVICES;
export const RUN_SERVICE_NAMES = Object.keys(RUN_SERVICES) as RunService[];

/** What a run makes, which decides how its result is fetched and read. */
export const RUN_PRODUCTS = [
  "dataSet",
  "contentSets",
  "jobSet",
  "validation",
  "storedEmail",
  "sentEmail",
  "files",
  "paths",
] as const;
export type RunProduct = (typeof RUN_PRODUCTS)[number];

/** A checked request to start an operation, ready to send. */
export interface RunPlan {
  service: RunService;
  product: RunProduct;
  /** Below the service's base. */
  path: string;
  body?: unknown;
  template?: string;
}

/** All that is needed to follow an operation and collect its result. */
export interface RunHandle {
  id: string;
  service: RunService;
  product: RunProduct;
}

/** An entry of Connect's list of running operations. */
export interface RunSighting {
  id: string;
  service: RunService | undefined;
  progress: number;
  step: string | undefined;
  template: string | undefined;
  startedAt: number | undefined;
}

export interface RecordProblem {
  record: number;
  message: string;
}

export interface RunEmailMessage {
  to?: string;
  from?: string;
  subject?: string;
  body?: FileInfo;
  attachments: FileInfo[];
}

export interface RunEmailReport {
  total: number;
  sent: number;
  messages: RunEmailMessage[];
  problems: RecordProblem[];
}

export interface RunResult {
  dataSetId?: string;
  contentSetIds: string[];
  jobSetId?: string;
  files: FileInfo[];
  paths: string[];
  validation?: { valid: boolean; recordCount: number; problems: RecordProblem[] };
  email?: RunEmailReport;
}
