import type { Logger } from "pino";
import type { SetType } from "../../connect/entities/entities.js";
import { setKey, type ListQuery } from "../operation-index.js";
import type { NewRow } from "../outbox-store.js";
import { NewerFormatError, parseRecord, type Claim, type OperationRecord } from "../record.js";
import type { Cluster, OperationStore } from "../store.js";
import { TextSearch } from "../text-search.js";
import type { Connection } from "./database.js";
import type { Queries, Row } from "./queries.js";
import { addRows } from "./sqlite-outbox.js";
import { FIND_MAKERS, readSlice, searchSourceOf, writeRecord } from "./tables.js";

const PURGED_AT_ONCE = 100;

export class SqliteOperations implements OperationStore {
  readonly #search: TextSearch;
  readonly #starts = new Set<string>();

  constructor(
    private readonly queries: Queries,
    private readonly cluster: Pick<Cluster, "announce" | "onEvent">,
    private readonly ping: () => Promise<void>,
    private readonly log: Logger,
  ) {
    this.#search = new TextSearch(searchSourceOf(queries.database), cluster);
  }

  async get(id: string): Promise<OperationRecord | undefined> {
    const row = await this.queries.get<Row<"record">>("SELECT record FROM operations WHERE id = ?", id);
    return row && this.#parse(id, row.record);
  }

  /** Gives nothing for a record that is damaged or too new. */
  async #parse(id: string, stored: string): Promise<OperationRecord | undefined> {
    try {
      return parseRecord(stored);
    } catch (error) {
      if (error instanceof NewerFormatError) return undefined;
      const moved = await this.queries.write((transaction) => {
        transaction.run("INSERT INTO damaged SELECT id, record FROM operations WHERE id = ?", id);
        return transaction.run("DELETE FROM operations WHERE id = ?", id);
      });
      if (moved) this.log.warn({ id, table: "damaged" }, "Set aside a damaged operation record.");
      return undefined;
    }
  }

  async put(record: OperationRecord, rows: readonly NewRow[] = []): Promise<boolean> {
    const written = await this.queries.write((transaction) => {
      const isNew = writeRecord(transaction, record);
      if (isNew) addRows(transaction, rows);
      return isNew;
    });
    if (written) await this.cluster.announce({ type: "record", record });
    return written;
  }

  async running(): Promise<OperationRecord[]> {
    const rows = await this.queries.all<Row<"id">>("SELECT id FROM operations WHERE finished_at IS NULL");
    return (await Promise.all(rows.map(({ id }) => this.get(id)))).filter((record) => record !== undefined);
  }

  list = (query: ListQuery) =>
    this.queries.orUnavailable(() =>
      query.search ? this.#search.list(query) : readSlice(this.queries.database, query),
    );

  async findMakers(type: SetType, ids: readonly string[]): Promise<(OperationRecord | undefined)[]> {
    const keys = JSON.stringify(ids.map((id) => setKey(type, id)));
    const rows = await this.queries.all<Row<"id" | "record", string | null>>(FIND_MAKERS, keys);
    return Promise.all(rows.map(async ({ id, record }) => (id && record ? this.#parse(id, record) : undefined)));
  }

  async findAllMakers(keys: readonly string[]): Promise<string[]> {
    const sql = "SELECT position FROM made WHERE set_key IN (SELECT value FROM json_each(?))";
    return (await this.queries.all<Row<"position">>(sql, JSON.stringify(keys))).map(({ position }) => position);
  }

  async getClaim(key: string): Promise<Claim | undefined> {
    type ClaimRow = Row<"fingerprint" | "operation_id" | "token", string | null>;
    const row = await this.queries.get<ClaimRow>("SELECT * FROM claims WHERE key = ?", key);
    if (!row) return undefined;
    const { fingerprint, operation_id: id, token } = row;
    return { key, fingerprint: fingerprint ?? undefined, operationId: id ?? undefined, token: token ?? undefined };
  }

  addClaim = async ({ key, fingerprint, token }: Claim) =>
    (await this.queries.run(
      "INSERT OR IGNORE INTO claims (key, fingerprint, token) VALUES (?, ?, ?)",
      key,
      fingerprint ?? null,
      token ?? null,
    )) > 0;
  dropClaim = async (key: string, token: string) =>
    void (await this.queries.run("DELETE FROM claims WHERE key = ? AND token = ?", key, token));

  openStart = (token: string) => this.ping().then(() => void this.#starts.add(token));
  closeStart = (token: string) => Promise.resolve(void this.#starts.delete(token));
  openStarts = () => Promise.resolve([...this.#starts]);

  async purge(before: number, keysBefore: number): Promise<void> {
    const expired = `FROM operations WHERE finished_at < ? ORDER BY finished_at LIMIT ${PURGED_AT_ONCE}`;
    const purgeSome = (transaction: Connection) => {
      transaction.run(
        `UPDATE claims SET finished_at = ended.finished_at FROM (SELECT id, claim_key, finished_at ${expired}) AS ended
         WHERE key = ended.claim_key AND operation_id = ended.id`,
        before,
      );
      return transaction.run(`DELETE FROM operations WHERE id IN (SELECT id ${expired})`, before);
    };
    while ((await this.queries.write(purgeSome)) > 0);
    const keys = `DELETE FROM claims WHERE key IN (SELECT key FROM claims WHERE finished_at < ? LIMIT ${PURGED_AT_ONCE})`;
    while ((await this.queries.run(keys, keysBefore)) > 0);
  }
}
