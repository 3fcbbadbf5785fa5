import { rmSync } from "node:fs";
import { join } from "node:path";
import { ALL_SETS, CATALOG_FORMAT, type CatalogStorage, type Changes, type Row } from "../catalog-storage.js";
import { Database } from "./database.js";

const SCHEMA =
  "CREATE TABLE IF NOT EXISTS sets (section TEXT, id TEXT, summary TEXT NOT NULL, PRIMARY KEY (section, id))";
const AMONG = "section = ? AND id IN (SELECT value FROM json_each(?))";

/** Any other error of SQLite's has a cause, such as a full disk, that a new file would not cure. */
const isDamage = (error: unknown) => /^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(String((error as { code?: unknown }).code));

function openEmpty(path: string): Database {
  for (const suffix of ["", "-wal", "-shm"]) rmSync(path + suffix, { force: true });
  return new Database(path, SCHEMA);
}

/**
 * The catalog in a file of its own, so that building it never holds up the record of an operation.
 * A damaged file is replaced, since all that it held can be read from Connect again.
 */
export class CatalogFile implements CatalogStorage {
  readonly #path: string;
  #database: Database;
  /** How often the file has been replaced. No other process shares it, so that is the only change to report. */
  #revision = 0;

  constructor(directory: string) {
    this.#path = join(directory, `catalog-${CATALOG_FORMAT}.sqlite`);
    try {
      this.#database = new Database(this.#path, SCHEMA);
    } catch {
      this.#database = openEmpty(this.#path);
    }
  }

  changesSince(_section: string, revision: number | undefined): Promise<Changes> {
    return Promise.resolve({ revision: this.#revision, invalidated: revision === this.#revision ? [] : [ALL_SETS] });
  }

  async ids(section: string): Promise<string[]> {
    const sql = "SELECT group_concat(id) AS ids FROM sets WHERE section = ?";
    const row = await this.#use((database) => database.get<{ ids: string | null }>(sql, section));
    return row?.ids ? row.ids.split(",") : [];
  }

  async load(section: string, ids: string[]): Promise<Row[]> {
    const sql = `SELECT id, summary FROM sets WHERE ${AMONG}`;
    const rows = await this.#use((database) =>
      database.all<{ id: string | null; summary: string | null }>(sql, section, JSON.stringify(ids)),
    );
    return rows.map(({ id, summary }) => [String(id ?? ""), String(summary ?? "")]);
  }

  save(section: string, revision: number, rows: Row[]): Promise<boolean> {
    return this.#use(async (database) => {
      if (revision !== this.#revision) return false;
      await database.write((transaction) => {
        for (const row of rows) transaction.run("INSERT OR REPLACE INTO sets VALUES (?, ?, ?)", section, ...row);
      });
      return true;
    });
  }

  remove(section: string, ids: string[]): Promise<void> {
    return this.#run(`DELETE FROM sets WHERE ${AMONG}`, section, JSON.stringify(ids));
  }

  invalidate(section: string, id: string): Promise<void> {
    return id === ALL_SETS ? this.#run("DELETE FROM sets WHERE section = ?", section) : this.remove(section, [id]);
  }

  close(): Promise<void> {
    return this.#database.close();
  }

  async #run(sql: string, ...parameters: string[]): Promise<void> {
    await this.#use((database) => database.write((transaction) => transaction.run(sql, ...parameters)));
  }

  /** If the file proves to be damaged, does the work again on an empty one. */
  async #use<T>(work: (database: Database) => T | Promise<T>): Promise<T> {
    const database = this.#database;
    try {
      return await work(database);
    } catch (error) {
      if (isDamage(error)) await database.close();
      else if (database === this.#database) throw error;
      // Other work may have met the same damage, and replaced the file already.
      if (database === this.#database) {
        this.#database = openEmpty(this.#path);
        this.#revision++;
      }
      return work(this.#database);
    }
  }
}
