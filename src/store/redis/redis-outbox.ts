import type { AttemptOutcome, LeasedRow, NewRow, OutboxStore, RowId, RowState, RowStatus } from "../outbox-store.js";
import type { RedisConnection } from "./connection.js";
import { BATCH } from "./index-entries.js";
import { LEASE_ROWS, OUTBOX, PURGE_ROWS, RENEW_ROWS, REQUEUE_ROWS, SETTLE_ROW } from "./outbox-scripts.js";

/** As the scripts' `addRows` takes them. */
export const rowArguments = (rows: readonly NewRow[]) => rows.flatMap(({ kind, key, payload }) => [kind, key, payload]);

export class RedisOutbox implements OutboxStore {
  constructor(private readonly connection: RedisConnection) {}

  async lease(wanted: [string, number][], leaseMs: number): Promise<{ rows: LeasedRow[]; nextInMs: number }> {
    type Reply = [rows: [string, string, string, number, number][], nextInMs?: number];
    const [leased, nextInMs = Infinity] = (await this.#run(LEASE_ROWS, [leaseMs, ...wanted.flat()])) as Reply;
    const rows = leased.map(([kind, key, payload, attempts, attemptsSinceQueued]) => ({
      kind,
      key,
      payload,
      attempts,
      attemptsSinceQueued,
    }));
    return { rows, nextInMs };
  }

  async renew(rows: LeasedRow[], leaseMs: number): Promise<void> {
    await this.#run(RENEW_ROWS, [leaseMs, ...rows.flatMap(({ kind, key, attempts }) => [kind, key, attempts])]);
  }

  async settle({ kind, key, attempts }: LeasedRow, outcome: AttemptOutcome): Promise<void> {
    const { status, error, retryInMs } = { error: "", retryInMs: 0, ...outcome };
    await this.#run(SETTLE_ROW, [kind, key, attempts, status, error, retryInMs]);
  }

  async requeue(rows: NewRow[]): Promise<void> {
    await this.#run(REQUEUE_ROWS, rowArguments(rows));
  }

  async get(id: RowId): Promise<RowState | undefined> {
    const [status, attempts, lastError] = await this.connection.ask((redis, key) =>
      redis.hmget(key(`${OUTBOX}row:${id.kind} ${id.key}`), "status", "attempts", "lastError"),
    );
    if (!status) return undefined;
    return { status: status as RowStatus, attempts: Number(attempts), lastError: lastError || undefined };
  }

  countPending = (kind: string) => this.connection.ask((redis, key) => redis.zcard(key(`${OUTBOX}due:${kind}`)));

  async purge(before: number): Promise<void> {
    while ((await this.#run(PURGE_ROWS, [before, BATCH])) === BATCH);
  }

  #run = (script: string, args: (string | number)[]) => this.connection.run(script, [""], ...args);
}
