/** The tables of the embedded store, and the statements that keep and read the index of operations. */
import { setImmediate as nextTurn } from "node:timers/promises";
import {
  HOUR_LENGTH,
  madeBy,
  mergeSlices,
  searchEntryOf,
  TIME_LENGTH,
  VIEW_MARK,
  type ListQuery,
  type SearchEntry,
  type Slice,
} from "../operation-index.js";
import { claimOf, isRunning, type OperationRecord } from "../record.js";
import type { SearchSource } from "../text-search.js";
import type { Connection, Database } from "./database.js";

export const DATABASE_FILE = "state.db";

const hourOf = (position: string) => `substr(${position}, 1, ${HOUR_LENGTH})`;

/** Keeps the count of each list's rows in each hour. */
export const countingTriggers = (table: string, row: string) => `
CREATE TRIGGER ${row}_added AFTER INSERT ON ${table} BEGIN
  INSERT INTO hours VALUES (new.list, ${hourOf("new.position")}, 1, random() >> 24)
    ON CONFLICT DO UPDATE SET count = count + 1, version = excluded.version;
END;
CREATE TRIGGER ${row}_removed AFTER DELETE ON ${table} BEGIN
  UPDATE hours SET count = count - 1, version = random() >> 24 WHERE list = old.list AND hour = ${hourOf("old.position")};
  DELETE FROM hours WHERE list = old.list AND hour = ${hourOf("old.position")} AND count = 0;
END`;

/** Format 2. A new database starts from this, and takes each step in `upgrades.ts`. */
export const SCHEMA = `
CREATE TABLE operations (
  id TEXT PRIMARY KEY, revision INTEGER NOT NULL, list TEXT NOT NULL, position TEXT NOT NULL,
  finished_at INTEGER, claim_key TEXT, search_entry TEXT NOT NULL, record TEXT NOT NULL);
CREATE INDEX operations_by_list ON operations (list, position);
CREATE INDEX operations_by_end ON operations (finished_at);
CREATE TABLE hours (
  list TEXT, hour TEXT, count INTEGER NOT NULL, version INTEGER NOT NULL, PRIMARY KEY (list, hour)) WITHOUT ROWID;
CREATE TABLE made (position TEXT, set_key TEXT, PRIMARY KEY (position, set_key)) WITHOUT ROWID;
CREATE INDEX made_by_set ON made (set_key, position);
CREATE TABLE damaged (id TEXT, record TEXT);
CREATE TABLE claims (key TEXT PRIMARY KEY, fingerprint TEXT, operation_id TEXT, token TEXT) WITHOUT ROWID;
CREATE TABLE receipts (key TEXT PRIMARY KEY, expires_at INTEGER NOT NULL, value TEXT NOT NULL);
CREATE INDEX receipts_by_end ON receipts (expires_at);
CREATE TABLE notes (key TEXT PRIMARY KEY, expires_at INTEGER NOT NULL, value TEXT NOT NULL);
CREATE INDEX notes_by_end ON notes (expires_at);
CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);
${countingTriggers("operations", "operation")}`;

/** SQL for a time to count an age from: the parameter, or the last purge's time if the clock has gone back since. */
export const NOT_BACKDATED = "max(?, coalesce((SELECT CAST(value AS INTEGER) FROM settings WHERE name = 'clock'), 0))";

/** The rows that go with an operation's own, and are deleted with it. */
export function indexRecord(transaction: Connection, record: OperationRecord, entry: SearchEntry): void {
  const [position, group, , ...views] = entry;
  for (const view of views) transaction.run("INSERT INTO views VALUES (?, ?)", position, view + group);
  for (const key of madeBy(record)) transaction.run("INSERT OR IGNORE INTO made VALUES (?, ?)", position, key);
}

/** False if the revision is taken. It also settles the record's claim. */
export function writeRecord(transaction: Connection, record: OperationRecord): boolean {
  const { id, revision, startedAt, finishedAt } = record;
  const claim = claimOf(record);
  const entry = searchEntryOf(record);
  const [position, group] = entry;
  transaction.run("DELETE FROM operations WHERE id = ? AND revision < ?", id, revision);
  const added = transaction.run(
    `INSERT INTO operations VALUES (?, ?, ?, ?, ${NOT_BACKDATED}, ?, ?, ?) ON CONFLICT DO NOTHING`,
    id,
    revision,
    group,
    position,
    isRunning(record) ? null : Date.parse(finishedAt ?? startedAt),
    claim?.key ?? null,
    JSON.stringify(entry),
    JSON.stringify(record),
  );
  if (added === 0) return false;
  indexRecord(transaction, record, entry);
  if (claim) {
    transaction.run(
      `INSERT INTO claims (key, fingerprint, operation_id) VALUES (?1, ?2, ?3)
       ON CONFLICT DO UPDATE SET fingerprint = ?2, operation_id = ?3, token = NULL WHERE operation_id IS NULL`,
      claim.key,
      claim.fingerprint ?? null,
      id,
    );
  }
  return true;
}

/** Does nothing if there is a key already. */
export const offerSigningKey = (transaction: Connection, key: string) =>
  transaction.run("INSERT OR IGNORE INTO settings VALUES ('signing-key', ?)", key);

/** A row for each key in a JSON list of sets' keys, in its order. */
export const FIND_MAKERS = `SELECT operations.id, record FROM json_each(?) AS sets LEFT JOIN operations
  ON operations.id = (SELECT substr(max(position), ${TIME_LENGTH + 1}) FROM made WHERE set_key = sets.value) ORDER BY sets.key`;

/** Whole hours come from their counts, so at most one hour's rows are counted. */
const rankIn = (table: string) => `SELECT (SELECT total(count) FROM hours WHERE list = ?1 AND hour < ${hourOf("?2")})
  + (SELECT count(*) FROM ${table} WHERE list = ?1 AND position >= ${hourOf("?2")} AND position < ?2) AS rank`;

export function readSlice(database: Database, { view, groups, bounds, limit, oldestFirst }: ListQuery): Slice {
  const [, low, high] = bounds;
  const table = view === "" ? "operations" : "views";
  const page = `SELECT position FROM ${table} WHERE list = ? AND position >= ? AND position < ?
    ORDER BY position ${oldestFirst ? "ASC" : "DESC"} LIMIT ?`;
  const sliceOfGroup = (group: string) => ({
    ranks: bounds.map((bound) => database.get<{ rank: number }>(rankIn(table), group, bound)?.rank ?? 0),
    positions: database.all<{ position: string }>(page, group, low, high, limit).map(({ position }) => position),
  });
  const isUsed = (group: string) => database.get("SELECT 1 FROM hours WHERE list = ?", group) !== undefined;
  return database.snapshot(() =>
    mergeSlices(
      groups
        .map((group) => view + group)
        .filter(isUsed)
        .map(sliceOfGroup),
    ),
  );
}

/** Every operation is counted there once, and the views' rows are many. */
const HOURS_OF_ALL = `hours WHERE list < '${VIEW_MARK}'`;

export const searchSourceOf = (database: Database): SearchSource => ({
  hours: () =>
    Promise.resolve(
      database
        .all<{ hour: string; version: number }>(
          `SELECT hour, sum(version) AS version FROM ${HOURS_OF_ALL} GROUP BY hour`,
        )
        .map(({ hour, version }) => [hour, String(version)]),
    ),
  async entries(hour) {
    // The first search reads every hour, and other requests must get their turns meanwhile.
    await nextTurn();
    const row = database.get<{ entries: string | null }>(
      `SELECT group_concat(search_entry) AS entries FROM operations
       WHERE list IN (SELECT list FROM ${HOURS_OF_ALL} AND hour = ?1) AND position >= ?1 AND position < ?1 || '~'`,
      hour,
    );
    return `[${row?.entries ?? ""}]`;
  },
});
