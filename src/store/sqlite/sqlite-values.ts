import type { ExpiringValues } from "../store.js";
import type { Queries, Row } from "./queries.js";
import { NOT_BACKDATED } from "./tables.js";

/** Only a purge ends a value, since it waits until the clock can be trusted. A read would go by a clock that has jumped. */
export class SqliteValues implements ExpiringValues {
  readonly #select: string;
  readonly #insert: string;

  constructor(
    private readonly queries: Queries,
    private readonly table: "receipts" | "notes",
  ) {
    this.#select = `SELECT value FROM ${table} WHERE key = ?`;
    this.#insert = `INSERT OR REPLACE INTO ${table} VALUES (?, ${NOT_BACKDATED} + ?, ?)`;
  }

  async get(key: string): Promise<string | undefined> {
    return (await this.queries.get<Row<"value">>(this.#select, key))?.value;
  }

  async set(key: string, text: string, lifetimeMs: number): Promise<void> {
    await this.queries.run(this.#insert, key, Date.now(), lifetimeMs, text);
  }

  setIfAbsent(key: string, text: string, lifetimeMs: number): Promise<string | undefined> {
    return this.queries.write((transaction) => {
      const held = transaction.get<Row<"value">>(this.#select, key);
      if (!held) transaction.run(this.#insert, key, Date.now(), lifetimeMs, text);
      return held?.value;
    });
  }

  async delete(key: string): Promise<void> {
    await this.queries.run(`DELETE FROM ${this.table} WHERE key = ?`, key);
  }
}
