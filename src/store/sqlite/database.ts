import { statSync, writeFileSync } from "node:fs";
import Libsql from "libsql";
import AsyncLibsql from "libsql/promise";
import { SerialQueue, singleFlight } from "../../shared/async.js";
import { MAX_PAGES, zeroUnusedSpace } from "./unused-space.js";

export type Parameter = string | number | null;

const BUSY_TIMEOUT_MS = 2000;
/** Other writes get their turn after this many. */
const PAGES_WIPED_AT_ONCE = 1000;
const EMPTY_LOG = "PRAGMA wal_checkpoint(TRUNCATE)";

/**
 * Makes a file that only its owner can read, unless it exists. Only SQLite may open an existing database file: closing
 * any other descriptor of it drops all of this process's POSIX locks, and the next outside reader deletes the live log.
 */
export function createPrivateFile(path: string): void {
  try {
    writeFileSync(path, "", { flag: "wx", mode: 0o600 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
}

/** libsql aborts the process on text that is not UTF-8, which a damaged file may hold. So text is read as bytes. */
function withTextAsBytes(select: string, columns: { name: string }[]): string {
  const names = columns.map(({ name }) => `"${name}"`);
  const values = names.map((name) => `iif(typeof(${name}) = 'text', CAST(${name} AS BLOB), ${name}) AS ${name}`);
  return `SELECT ${values.join()} FROM (${select})`;
}

function decodeText(row: unknown): unknown {
  const values = (row ?? {}) as Record<string, unknown>;
  for (const [name, value] of Object.entries(values)) {
    if (value instanceof ArrayBuffer) values[name] = Buffer.from(value).toString();
    else if (Buffer.isBuffer(value)) values[name] = value.toString();
  }
  return row;
}

/** One connection, which prepares each statement once. */
export class Connection {
  readonly #native: Libsql.Database;
  readonly #statements = new Map<string, Libsql.Statement>();

  constructor(path: string) {
    this.#native = new Libsql(path, { timeout: BUSY_TIMEOUT_MS });
  }

  get<Row>(sql: string, ...parameters: Parameter[]): Row | undefined {
    return decodeText(this.#prepare(sql).get(parameters)) as Row | undefined;
  }

  all<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.#prepare(sql).all(parameters).map(decodeText) as Row[];
  }

  /** Gives the number of rows changed. */
  run(sql: string, ...parameters: Parameter[]): number {
    return this.#prepare(sql).run(parameters).changes;
  }

  exec(sql: string): void {
    this.#open().exec(sql);
  }

  /**
   * Runs on another thread. Only libsql's promise class has an `exec` that does not block, and only the other prepares
   * statements at once. Both keep their handle in the same private property, so package.json pins libsql.
   */
  async execInBackground(sql: string): Promise<void> {
    await AsyncLibsql.prototype.exec.call(this.#open(), sql);
  }

  /** A full disk may have ended the transaction already. */
  rollBack(): void {
    if (this.#open().inTransaction) this.exec("ROLLBACK");
  }

  close(): void {
    this.#statements.clear();
    if (this.#native.open) this.#native.close();
  }

  /** Some calls on a closed handle would abort the process. */
  #open(): Libsql.Database {
    if (!this.#native.open) throw new Error("The database is closed.");
    return this.#native;
  }

  #prepare(sql: string): Libsql.Statement {
    let statement = this.#statements.get(sql);
    if (statement) return statement;
    statement = this.#open().prepare(sql);
    if (sql.startsWith("SELECT")) statement = this.#open().prepare(withTextAsBytes(sql, statement.columns()));
    this.#statements.set(sql, statement);
    return statement;
  }
}

/** A SQLite file with durable writes. Reads have their own connection, so they see only what is on disk and never wait. */
export class Database {
  readonly #reader: Connection;
  readonly #writer: Connection;
  readonly #writes = new SerialQueue();
  #nextCommit: { works: (() => void)[]; committed: Promise<void> } | undefined;

  /** `schema` runs at every opening. */
  constructor(
    protected readonly path: string,
    schema = "",
  ) {
    createPrivateFile(path);
    this.#writer = new Connection(path);
    try {
      // secure_delete overwrites purged rows, which can hold email addresses.
      this.#writer.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
        PRAGMA secure_delete = ON; BEGIN; ${schema}; COMMIT`);
      this.#reader = new Connection(path);
    } catch (error) {
      this.#writer.close();
      throw error;
    }
  }

  get = <Row>(sql: string, ...parameters: Parameter[]) => this.#reader.get<Row>(sql, ...parameters);
  all = <Row>(sql: string, ...parameters: Parameter[]) => this.#reader.all<Row>(sql, ...parameters);

  /** Every read in `work` sees the same state. */
  snapshot<T>(work: () => T): T {
    this.#reader.exec("BEGIN");
    try {
      return work();
    } finally {
      this.#reader.rollBack();
    }
  }

  /** Resolves once the changes are on disk. Writes that wait together share one transaction, and fail together. */
  async write<T>(work: (transaction: Connection) => T): Promise<T> {
    this.#nextCommit ??= { works: [], committed: this.#writes.run(() => this.#commitNext()) };
    let result: T | undefined;
    this.#nextCommit.works.push(() => (result = work(this.#writer)));
    await this.#nextCommit.committed;
    return result as T;
  }

  /** Empties the write-ahead log, which still holds copies of deleted rows. */
  checkpoint(): Promise<void> {
    return this.#writes.run(() => this.#writer.execInBackground(EMPTY_LOG));
  }

  /** Leaves no byte of what has been deleted or overwritten, in the file or in its log. */
  readonly wipe = singleFlight(async () => {
    const pages = () => this.get<{ page_count: number }>("PRAGMA page_count")?.page_count ?? 0;
    if (pages() >= MAX_PAGES) throw new Error("The database is too large to wipe.");
    for (let first = 1; first <= pages(); first += PAGES_WIPED_AT_ONCE) {
      const sql = zeroUnusedSpace(first, Math.min(pages(), first + PAGES_WIPED_AT_ONCE - 1));
      await this.#writes.run(() => this.#writer.execInBackground(sql));
    }
    await this.#writes.run(async () => {
      await this.#writer.execInBackground(EMPTY_LOG);
      if (statSync(`${this.path}-wal`).size > 0)
        throw new Error("Another process reads the database, and holds its log.");
    });
  });

  async close(): Promise<void> {
    await this.checkpoint().catch(() => undefined);
    await this.#writes.run(() => [this.#reader, this.#writer].forEach((connection) => connection.close()));
  }

  async #commitNext(): Promise<void> {
    const works = this.#nextCommit?.works ?? [];
    this.#nextCommit = undefined;
    try {
      this.#writer.exec("BEGIN IMMEDIATE");
      for (const work of works) work();
      await this.#writer.execInBackground("COMMIT");
    } catch (error) {
      this.#writer.rollBack();
      throw error;
    }
  }
}
