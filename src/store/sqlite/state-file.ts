import { renameSync, rmSync, statSync } from "node:fs";
import { access, constants, statfs } from "node:fs/promises";
import { dirname } from "node:path";
import { StoreSetupError } from "../store.js";
import { Connection, createPrivateFile, Database } from "./database.js";
import { SCHEMA } from "./tables.js";
import { DISK_FORMAT, FIRST_FORMAT, upgrade } from "./upgrades.js";

const PAGE_BYTES = 4096;
/** SQLite reuses its log, so a small write can succeed on a disk that has no room for the record that follows. */
const MIN_FREE_BYTES = 4 * 1024 * 1024;

const statOf = (path: string) => statSync(path, { throwIfNoEntry: false });
const inodesOf = (path: string) => [path, `${path}-wal`].map((file) => statOf(file)?.ino).join();

/** Ask before opening: SQLite takes an empty file for a new database, and deletes the log beside it. */
export const hasFirstPage = (path: string) => (statOf(path)?.size ?? 0) >= PAGE_BYTES;

const damaged = (path: string, fault: string) =>
  new StoreSetupError(
    `${path} ${fault}. Restore it from a backup. ` +
      `Or move ${dirname(path)} away to start with no idempotency keys: a repeated key then prints again.`,
  );

/** The file gets its name only once it has its tables, so a kill during the first start leaves no empty one. */
function create(path: string): void {
  const draft = `${path}.new`;
  rmSync(draft, { force: true });
  createPrivateFile(draft);
  const connection = new Connection(draft);
  try {
    connection.exec(`BEGIN; ${SCHEMA}; COMMIT`);
    upgrade(connection, FIRST_FORMAT);
  } finally {
    connection.close();
  }
  renameSync(draft, path);
}

function formatOf(path: string): number {
  if (!hasFirstPage(path)) throw damaged(path, "is empty or cut short");
  const connection = new Connection(path);
  let format: number | undefined;
  try {
    format = connection.get<{ user_version: number }>("SELECT * FROM pragma_user_version")?.user_version;
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw /^SQLITE_(CORRUPT|NOTADB)/.test(code) ? damaged(path, `is damaged (${message})`) : error;
  } finally {
    connection.close();
  }
  if (!format) throw damaged(path, "holds no store of a gateway");
  if (format > DISK_FORMAT)
    throw new StoreSetupError(`${path} was written by a newer release of the gateway. Run that release.`);
  return format;
}

function bringUpToDate(path: string): void {
  const format = formatOf(path);
  if (format === DISK_FORMAT) return;
  const connection = new Connection(path);
  try {
    upgrade(connection, format);
  } finally {
    connection.close();
  }
}

/** The database of operations and keys. One that has lost its content never passes for a new one. */
export class StateFile extends Database {
  readonly #inodes: string;

  constructor(path: string) {
    if (statOf(path)) bringUpToDate(path);
    else if (statOf(`${path}-wal`)?.size) throw damaged(path, "is missing, although its log is there");
    else create(path);
    // A database of today's format is not written to here, so that it opens on a full disk too.
    super(path);
    // The first read opens the log.
    this.get("PRAGMA user_version");
    this.#inodes = inodesOf(path);
  }

  /** Rejects if a write might succeed now and still be lost. */
  async checkWritable(): Promise<void> {
    // An open file still takes writes after it has been deleted or replaced.
    if (inodesOf(this.path) !== this.#inodes || !hasFirstPage(this.path))
      throw new Error(`${this.path} or its log has been removed, replaced or emptied. Restart the gateway.`);
    await access(this.path, constants.W_OK);
    // Some file systems give no figures.
    const disk = await statfs(this.path).catch(() => undefined);
    if (disk?.blocks && disk.bavail * disk.bsize < MIN_FREE_BYTES) throw new Error("The disk is full.");
  }
}
