import {
  UNHANDLED_KEPT_MS,
  type AttemptOutcome,
  type LeasedRow,
  type NewRow,
  type OutboxStore,
  type RowId,
  type RowState,
} from "../outbox-store.js";
import type { Connection } from "./database.js";
import type { Queries, Row } from "./queries.js";

/** `due_at` is null once a row has finished. `wait_ms` is the wait that it was given for a retry, and else 0. */
export const OUTBOX_TABLE = `
CREATE TABLE outbox (
  kind TEXT, key TEXT, payload TEXT NOT NULL, status TEXT NOT NULL, attempts INTEGER NOT NULL,
  attempts_since_queued INTEGER NOT NULL, last_error TEXT, due_at INTEGER, wait_ms INTEGER NOT NULL,
  aged_from INTEGER NOT NULL, PRIMARY KEY (kind, key));
CREATE INDEX outbox_by_due ON outbox (kind, due_at) WHERE due_at IS NOT NULL;
CREATE INDEX outbox_by_age ON outbox (aged_from)`;

const PURGED_AT_ONCE = 1000;
const INSERT = "INSERT INTO outbox VALUES (?1, ?2, ?3, 'PENDING', 0, 0, NULL, ?4, 0, ?5) ON CONFLICT DO";
const STILL_LEASED = "kind = ? AND key = ? AND attempts = ? AND attempts_since_queued > 0 AND due_at IS NOT NULL";
const DUE = `SELECT kind, key, payload, attempts + 1 AS attempts, attempts_since_queued + 1 AS attemptsSinceQueued
  FROM outbox WHERE kind = ? AND due_at <= ? ORDER BY due_at LIMIT ?`;

/** It does not jump when the machine's clock is set. */
const steadyNow = () => Math.floor(performance.timeOrigin + performance.now());

function insert(transaction: Connection, rows: readonly NewRow[], onConflict: string): void {
  for (const { kind, key, payload } of rows)
    transaction.run(`${INSERT} ${onConflict}`, kind, key, payload, steadyNow(), Date.now() + UNHANDLED_KEPT_MS);
}

export const addRows = (transaction: Connection, rows: readonly NewRow[]) => insert(transaction, rows, "NOTHING");

export class SqliteOutbox implements OutboxStore {
  #hasTakenOver = false;

  constructor(private readonly queries: Queries) {}

  async lease(wanted: [string, number][], leaseMs: number): Promise<{ rows: LeasedRow[]; nextInMs: number }> {
    if (!this.#hasTakenOver) await this.#takeOver();
    const waitFor = (kinds: [string, number][]) =>
      this.queries.orUnavailable(() => Math.min(...kinds.map(([kind]) => this.#nextDueAt(kind) - steadyNow())));
    const nextInMs = await waitFor(wanted);
    if (nextInMs > 0) return { rows: [], nextInMs };

    const leased = await this.queries.write((transaction) =>
      wanted.map(([kind, most]) => {
        const rows = transaction.all<LeasedRow>(DUE, kind, steadyNow(), most);
        const sql = `UPDATE outbox SET attempts = attempts + 1, attempts_since_queued = attempts_since_queued + 1,
          due_at = ?, wait_ms = 0 WHERE kind = ? AND key = ?`;
        for (const { key } of rows) transaction.run(sql, steadyNow() + leaseMs, kind, key);
        return rows;
      }),
    );
    const unfilled = wanted.filter(([, most], index) => (leased[index]?.length ?? 0) < most);
    return { rows: leased.flat(), nextInMs: await waitFor(unfilled) };
  }

  renew(rows: LeasedRow[], leaseMs: number): Promise<void> {
    const sql = `UPDATE outbox SET due_at = ? WHERE ${STILL_LEASED}`;
    return this.queries.write((transaction) => {
      for (const { kind, key, attempts } of rows) transaction.run(sql, steadyNow() + leaseMs, kind, key, attempts);
    });
  }

  async settle({ kind, key, attempts }: LeasedRow, outcome: AttemptOutcome): Promise<void> {
    const waitMs = outcome.status === "PENDING" ? outcome.retryInMs : undefined;
    await this.queries.run(
      `UPDATE outbox SET status = ?, last_error = ?, due_at = ?, wait_ms = ?, aged_from = ? WHERE ${STILL_LEASED}`,
      outcome.status,
      outcome.status === "DONE" ? null : outcome.error,
      waitMs === undefined ? null : steadyNow() + waitMs,
      waitMs ?? 0,
      Date.now() + (waitMs === undefined ? 0 : UNHANDLED_KEPT_MS),
      ...[kind, key, attempts],
    );
  }

  requeue(rows: NewRow[]): Promise<void> {
    const again = "UPDATE SET status = 'PENDING', attempts_since_queued = 0, due_at = ?4, wait_ms = 0, aged_from = ?5";
    return this.queries.write((transaction) => insert(transaction, rows, again));
  }

  async get({ kind, key }: RowId): Promise<RowState | undefined> {
    const sql = "SELECT status, attempts, last_error FROM outbox WHERE kind = ? AND key = ?";
    const row = await this.queries.get<RowState & Row<"last_error", string | null>>(sql, kind, key);
    return row && { status: row.status, attempts: row.attempts, lastError: row.last_error ?? undefined };
  }

  async countPending(kind: string): Promise<number> {
    const sql = "SELECT count(*) AS count FROM outbox WHERE kind = ? AND due_at IS NOT NULL";
    return (await this.queries.get<Row<"count", number>>(sql, kind))?.count ?? 0;
  }

  async purge(before: number): Promise<void> {
    const sql = `DELETE FROM outbox WHERE rowid IN (SELECT rowid FROM outbox WHERE aged_from < ? LIMIT ${PURGED_AT_ONCE})`;
    while ((await this.queries.run(sql, before)) > 0);
  }

  #nextDueAt(kind: string): number {
    const sql = "SELECT min(due_at) AS dueAt FROM outbox WHERE kind = ? AND due_at IS NOT NULL";
    return this.queries.database.get<Row<"dueAt", number | null>>(sql, kind)?.dueAt ?? Infinity;
  }

  /** Ends the leases of the process before this one, and shortens the waits that a wrong clock has made too long. */
  async #takeOver(): Promise<void> {
    await this.queries.run("UPDATE outbox SET due_at = ?1 + wait_ms WHERE due_at > ?1 + wait_ms", steadyNow());
    this.#hasTakenOver = true;
  }
}
