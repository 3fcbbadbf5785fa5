import type { Logger } from "pino";
import { failureLog, storeUnavailable } from "../store.js";
import type { Connection, Database, Parameter } from "./database.js";

export type Row<Column extends string, Value = string> = Record<Column, Value>;

/** The database as the store's parts use it. SQLite's errors go to the log, and callers learn that the store is away. */
export class Queries {
  /** Work that a shutdown cuts short is not worth a line in the log. */
  isClosing = false;
  readonly #logFailure: (cause: unknown) => void;

  constructor(
    readonly database: Database,
    log: Logger,
  ) {
    this.#logFailure = failureLog(log);
  }

  async orUnavailable<T>(work: () => T | Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (cause) {
      if (!this.isClosing) this.#logFailure(cause);
      throw storeUnavailable(cause);
    }
  }

  get = <T>(sql: string, ...parameters: Parameter[]) =>
    this.orUnavailable(() => this.database.get<T>(sql, ...parameters));
  all = <T>(sql: string, ...parameters: Parameter[]) =>
    this.orUnavailable(() => this.database.all<T>(sql, ...parameters));
  write = <T>(work: (transaction: Connection) => T) => this.orUnavailable(() => this.database.write(work));
  run = (sql: string, ...parameters: Parameter[]) => this.write((transaction) => transaction.run(sql, ...parameters));
}
