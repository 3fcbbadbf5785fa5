import type { BatchStore, Swap } from "../batch-store.js";
import type { NewRow } from "../outbox-store.js";
import type { Connection } from "./database.js";
import type { Queries, Row } from "./queries.js";
import { addRows } from "./sqlite-outbox.js";

export const BATCHES_TABLE =
  "CREATE TABLE batches (section TEXT, key TEXT, value TEXT NOT NULL, PRIMARY KEY (section, key))";

const textAt = (connection: Pick<Connection, "get">, section: string, key: string) =>
  connection.get<Row<"value">>("SELECT value FROM batches WHERE section = ? AND key = ?", section, key)?.value;

export class SqliteBatches implements BatchStore {
  constructor(private readonly queries: Queries) {}

  get = (section: string, keys: readonly string[]) =>
    this.queries.orUnavailable(() => keys.map((key) => textAt(this.queries.database, section, key)));

  async all(section: string): Promise<[string, string][]> {
    const sql = "SELECT key, value FROM batches WHERE section = ?";
    return (await this.queries.all<Row<"key" | "value">>(sql, section)).map(({ key, value }) => [key, value]);
  }

  swap(swaps: readonly Swap[], rows: readonly NewRow[]): Promise<boolean> {
    return this.queries.write((transaction) => {
      if (swaps.some(({ section, key, expected }) => textAt(transaction, section, key) !== expected)) return false;
      for (const { section, key, expected, next } of swaps) {
        if (next === expected) continue;
        if (next === undefined) transaction.run("DELETE FROM batches WHERE section = ? AND key = ?", section, key);
        else transaction.run("INSERT OR REPLACE INTO batches VALUES (?, ?, ?)", section, key, next);
      }
      addRows(transaction, rows);
      return true;
    });
  }
}
