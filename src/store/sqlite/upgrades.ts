/** Brings a database from an older format to today's. Format 1 was a JSON file for each operation and key. */
import { searchEntryOf } from "../operation-index.js";
import { parseRecord, type OperationRecord } from "../record.js";
import type { Connection } from "./database.js";
import { BATCHES_TABLE } from "./sqlite-batches.js";
import { OUTBOX_TABLE } from "./sqlite-outbox.js";
import { countingTriggers, indexRecord } from "./tables.js";

const ROWS_AT_ONCE = 500;

/** Leaves out those that cannot be read, which are set aside when they are asked for. */
function* readableRecords(connection: Connection): Generator<[rowid: number, OperationRecord]> {
  const sql = `SELECT rowid, record FROM operations WHERE rowid > ? ORDER BY rowid LIMIT ${ROWS_AT_ONCE}`;
  for (let last = 0, rows; (rows = connection.all<{ rowid: number; record: string }>(sql, last)).length > 0;) {
    for (const { rowid, record } of rows) {
      last = rowid;
      try {
        yield [rowid, parseRecord(record)];
      } catch {
        continue;
      }
    }
  }
}

/** Lists operations by tenant and by caller, and notes whose output they make. */
function addViews(connection: Connection): void {
  connection.exec(`
    CREATE TABLE views (position TEXT, list TEXT, PRIMARY KEY (position, list)) WITHOUT ROWID;
    CREATE INDEX views_by_list ON views (list, position);
    ${countingTriggers("views", "view_entry")};
    CREATE TRIGGER operation_unlisted AFTER DELETE ON operations BEGIN
      DELETE FROM views WHERE position = old.position;
      DELETE FROM made WHERE position = old.position;
    END`);
  for (const [rowid, record] of readableRecords(connection)) {
    const entry = searchEntryOf(record);
    connection.run("UPDATE operations SET search_entry = ? WHERE rowid = ?", JSON.stringify(entry), rowid);
    indexRecord(connection, record, entry);
  }
}

/** A claim whose operation has been purged keeps that operation's end. */
const addClaimEnds = (connection: Connection) =>
  connection.exec(`ALTER TABLE claims ADD COLUMN finished_at INTEGER;
    CREATE INDEX claims_by_end ON claims (finished_at) WHERE finished_at IS NOT NULL`);

const addOutbox = (connection: Connection) => connection.exec(OUTBOX_TABLE);
const addBatches = (connection: Connection) => connection.exec(BATCHES_TABLE);

/** The format of `SCHEMA`. Each step below leads to the next format. */
export const FIRST_FORMAT = 2;
const STEPS = [addViews, addClaimEnds, addOutbox, addBatches];
/** Kept as SQLite's `user_version`. */
export const DISK_FORMAT = FIRST_FORMAT + STEPS.length;

/** In one transaction, so that a kill or a full disk leaves the database as it was. */
export function upgrade(connection: Connection, format: number): void {
  try {
    connection.exec("PRAGMA secure_delete = ON; BEGIN IMMEDIATE");
    for (const step of STEPS.slice(format - FIRST_FORMAT)) step(connection);
    connection.exec(`PRAGMA user_version = ${DISK_FORMAT}; COMMIT`);
  } finally {
    connection.rollBack();
  }
}
