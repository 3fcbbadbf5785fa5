/** What resolvers pass to each other. */
import type { DetailTable } from "../connect/records/record-format.js";
import type { EntityRef, RecordRef } from "../reads/refs.js";

export * from "../reads/refs.js";
export type { MatchGroup } from "../reads/lists/groups.js";
export type { FileInfo as FileRef } from "../connect/files/files.js";
export type { RecordField } from "../connect/records/record-format.js";
export type { EmailMessage, EmailReport, OperationResult } from "../connect/workflow/model.js";
export type { BatchRecord } from "../batches/records.js";
export type { OperationState } from "../store/record.js";

export interface TableRef {
  name: string;
  table: DetailTable;
  owner: RecordRef;
}

export interface MatchRef {
  entity: EntityRef;
  sortKey?: string;
}

export interface ServerRef {
  sandbox: boolean;
}
