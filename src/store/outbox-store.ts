/** Work that is written in the same transaction as an operation's record, so that no crash can come between them. */

export interface RowId {
  /** Decides which handler runs it. It holds no space. */
  kind: string;
  key: string;
}

export interface NewRow extends RowId {
  payload: string;
}

export type RowStatus = "PENDING" | "DONE" | "FAILED";

export interface RowState {
  status: RowStatus;
  attempts: number;
  lastError?: string;
}

/** A row that this process has leased. The lease is void once another attempt has begun, or the row was queued anew. */
export interface LeasedRow extends NewRow {
  /** Both counts include this attempt. */
  attempts: number;
  attemptsSinceQueued: number;
}

export type AttemptOutcome =
  { status: "DONE" } | { status: "FAILED"; error: string } | { status: "PENDING"; error: string; retryInMs: number };

/** A pending row that no replica has a handler for is purged this much later than a finished one. */
export const UNHANDLED_KEPT_MS = 7 * 24 * 60 * 60_000;

/** `OperationStore.put` adds the rows. A finished row stays as long as operations do, and keeps its key from being added again. */
export interface OutboxStore {
  /**
   * Leases rows that are due, up to the number given for each kind. A lease that runs out makes its row due again.
   * `nextInMs` is the time until another is due, among the kinds that got fewer than they asked for.
   */
  lease(wanted: [kind: string, most: number][], leaseMs: number): Promise<{ rows: LeasedRow[]; nextInMs: number }>;
  /** This and `settle` do nothing to a row whose lease is void. */
  renew(rows: LeasedRow[], leaseMs: number): Promise<void>;
  settle(row: LeasedRow, outcome: AttemptOutcome): Promise<void>;
  /** Makes the rows due at once, whether they are pending, finished or new. */
  requeue(rows: NewRow[]): Promise<void>;
  get(id: RowId): Promise<RowState | undefined>;
  countPending(kind: string): Promise<number>;
}
