import { randomUUID } from "node:crypto";
import { mkdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { Logger } from "pino";
import { eraseFiles, migrate, purgeBackups } from "../compat/format-1-files.js";
import type { Cluster, ExpiringValues, Store, StoreNames } from "../store.js";
import { findDirectories, isInUse, namesIn } from "./directories.js";
import { lockDirectory } from "./directory-lock.js";
import { Queries } from "./queries.js";
import { SingleProcess } from "./single-process.js";
import { SqliteBatches } from "./sqlite-batches.js";
import { SqliteOperations } from "./sqlite-operations.js";
import { SqliteOutbox } from "./sqlite-outbox.js";
import { SqliteValues } from "./sqlite-values.js";
import { StateFile } from "./state-file.js";
import { DATABASE_FILE } from "./tables.js";

/** A SQLite database, in a directory that one process owns. */
export class SqliteStore implements Store {
  readonly operations: SqliteOperations;
  readonly receipts: ExpiringValues;
  readonly notes: ExpiringValues;
  readonly cluster: Cluster;
  readonly outbox: SqliteOutbox;
  readonly batches: SqliteBatches;
  readonly #queries: Queries;
  #closed: Promise<void> | undefined;

  private constructor(
    readonly backend: { type: "sqlite"; directory: string },
    /** Where format 1 was found under the server's other names. */
    private readonly others: string[],
    private readonly database: StateFile,
    private readonly unlock: () => Promise<void>,
    log: Logger,
  ) {
    const queries = (this.#queries = new Queries(database, log));
    this.cluster = new SingleProcess(queries);
    this.operations = new SqliteOperations(queries, this.cluster, () => this.ping(), log);
    this.receipts = new SqliteValues(queries, "receipts");
    this.notes = new SqliteValues(queries, "notes");
    this.outbox = new SqliteOutbox(queries);
    this.batches = new SqliteBatches(queries);
  }

  /** Opens the store in a folder of `root`, and takes over what format 1 holds under any of its names. */
  static async open(root: string, names: StoreNames, log: Logger): Promise<SqliteStore> {
    const { home, others } = await findDirectories(root, names);
    await mkdir(home, { recursive: true, mode: 0o700 });
    const unlock = await lockDirectory(home);
    const unlockOthers: (() => Promise<void>)[] = [];
    let database: StateFile | undefined;
    try {
      for (const other of others) unlockOthers.push(await lockDirectory(other));
      database = new StateFile(join(home, DATABASE_FILE));
      for (const source of [home, ...others]) await migrate(source, home, database, log);
      return new SqliteStore({ type: "sqlite", directory: home }, others, database, unlock, log);
    } catch (error) {
      await database?.close();
      await unlock();
      throw error;
    } finally {
      for (const unlockOther of unlockOthers) await unlockOther();
    }
  }

  async purge(before: number, steadyNow?: number, keysBefore = before): Promise<void> {
    await this.operations.purge(before, keysBefore);
    await this.outbox.purge(before);
    if (steadyNow !== undefined) {
      await this.#queries.write((transaction) => {
        for (const table of ["receipts", "notes"])
          transaction.run(`DELETE FROM ${table} WHERE expires_at <= ?`, steadyNow);
        transaction.run("INSERT OR REPLACE INTO settings VALUES ('clock', ?)", String(steadyNow));
      });
    }
    await this.#queries.orUnavailable(() => this.database.checkpoint());
    await this.#queries.orUnavailable(() => purgeBackups(this.backend.directory, before));
  }

  async eraseCopies(id: string): Promise<boolean> {
    const rows = await this.#queries.run("DELETE FROM damaged WHERE id = ?", id);
    const files = await this.#queries.orUnavailable(() => eraseFiles([this.backend.directory, ...this.others], id));
    await this.#queries.orUnavailable(() => this.database.wipe());
    return rows > 0 || files;
  }

  async neighbours(): Promise<string[]> {
    if (await this.#queries.get("SELECT 1 FROM operations UNION ALL SELECT 1 FROM claims")) return [];
    const [root, own] = [dirname(this.backend.directory), basename(this.backend.directory)];
    const found = [];
    for (const name of await namesIn(root))
      if (name !== own && (await isInUse(join(root, name)).catch(() => false))) found.push(name);
    return found;
  }

  async ping(): Promise<void> {
    await this.#queries.orUnavailable(() => this.database.checkWritable());
    await this.#queries.run("INSERT OR REPLACE INTO settings VALUES ('probe', ?)", randomUUID());
  }

  close(): Promise<void> {
    this.#queries.isClosing = true;
    return (this.#closed ??= this.database.close().finally(this.unlock));
  }
}
