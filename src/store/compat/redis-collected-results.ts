/**
 * An operation stays RUNNING while its collected result is stamped. An older replica would take such a record for one
 * whose collector has died, ask Connect for the result again, and call it LOST. So Redis holds it as SUCCEEDED with
 * the mark `stamping`, which an older replica serves and leaves alone.
 */
import { isRunning, type OperationRecord } from "../record.js";

type StoredRecord = OperationRecord & { stamping?: true };

export function toStoredForm(record: OperationRecord): StoredRecord {
  const { collected: result, ...rest } = record;
  if (!result || !isRunning(record)) return record;
  return { ...rest, status: "SUCCEEDED", result, finishedAt: record.advancedAt, stamping: true };
}

export function fromStoredForm({ stamping, ...record }: StoredRecord): OperationRecord {
  if (!stamping) return record;
  return { ...record, status: "RUNNING", collected: record.result, result: undefined, finishedAt: undefined };
}
