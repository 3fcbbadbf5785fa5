/** Takes over format 1, which was a JSON file for each operation and each idempotency key. */
import { hash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Logger } from "pino";
import { z } from "zod";
import { NewerFormatError, parseRecord, type OperationRecord } from "../record.js";
import type { Connection, Database } from "../sqlite/database.js";
import { namesIn } from "../sqlite/directories.js";
import { offerSigningKey, writeRecord } from "../sqlite/tables.js";

const FILES_IN_A_TRANSACTION = 2000;
const BACKUP = /^format-1\.(\d+)\./;
const storedClaim = z.object({ fingerprint: z.string() });

const isJson = (name: string) => name.endsWith(".json");

async function move(names: string[], from: string, to: string): Promise<void> {
  for (const name of names.filter((name) => existsSync(join(from, name)))) {
    await mkdir(to, { recursive: true, mode: 0o700 });
    await rename(join(from, name), join(to, name));
  }
}

/** Gives the names of the files that `take` has refused. */
async function importFiles(
  database: Database,
  folder: string,
  names: string[],
  take: (transaction: Connection, name: string, content: string) => boolean,
): Promise<string[]> {
  const refused: string[] = [];
  for (let start = 0; start < names.length; start += FILES_IN_A_TRANSACTION) {
    await database.write((transaction) => {
      for (const name of names.slice(start, start + FILES_IN_A_TRANSACTION))
        if (!take(transaction, name, readFileSync(join(folder, name), "utf8"))) refused.push(name);
    });
  }
  return refused;
}

function fingerprintIn(content: string): string | null {
  try {
    return storedClaim.parse(JSON.parse(content)).fingerprint;
  } catch {
    return null;
  }
}

/**
 * Copies the files of `source` into the database in `home`, and only then moves them to a backup. Each step can be
 * repeated, so after a kill the next start does it all again. The caller holds the locks of both directories.
 */
export async function migrate(source: string, home: string, database: Database, log: Logger): Promise<void> {
  const [operations, claims] = [join(source, "operations"), join(source, "claims")];
  const [operationNames, claimNames] = [await namesIn(operations), (await namesIn(claims)).filter(isJson)];
  const recordNames = operationNames.filter(isJson);
  if (existsSync(claims)) log.info({ source, operations: recordNames.length }, "Moving stored operations into SQLite.");

  const newer = new Set<string>();
  const refused = await importFiles(database, operations, recordNames, (transaction, name, content) => {
    let record: OperationRecord;
    try {
      record = parseRecord(content);
    } catch (error) {
      if (error instanceof NewerFormatError) newer.add(name);
      return false;
    }
    writeRecord(transaction, record);
    return true;
  });
  await importFiles(database, claims, claimNames, (transaction, name, content) => {
    const fingerprint = fingerprintIn(content);
    // Its start may have been sent, so the key stays taken.
    if (!fingerprint)
      log.warn({ path: join(claims, name) }, "An idempotency key's file is damaged. The key stays taken.");
    transaction.run(
      "INSERT OR IGNORE INTO claims (key, fingerprint) VALUES (?, ?)",
      basename(name, ".json"),
      fingerprint,
    );
    return true;
  });
  const keyPath = join(source, "signing-key");
  const signingKey = existsSync(keyPath) ? readFileSync(keyPath, "utf8") : "";
  if (signingKey.length >= 32) await database.write((transaction) => offerSigningKey(transaction, signingKey));
  if (source !== home) await move(await namesIn(join(source, "spool")), join(source, "spool"), join(home, "spool"));

  const unread = [...operationNames.filter((name) => name.endsWith(".damaged")), ...newer];
  for (const name of refused) {
    const path = join(operations, name);
    if (newer.has(name)) {
      log.warn({ path }, "Skipped an operation record. It was written by a newer release of the gateway.");
    } else {
      await rename(path, `${path}.damaged`);
      unread.push(`${name}.damaged`);
      log.warn({ path: `${path}.damaged` }, "Set aside a damaged operation record.");
    }
  }

  const backup = join(home, `format-1.${Date.now()}.${basename(source)}`);
  // Claims go first: a record alone still holds its key, but a claim that is read again would hold it for ever.
  await move(["claims", "signing-key"], source, backup);
  if (operationNames.length > 0 && operationNames.length === unread.length) return;
  await move(["operations"], source, backup);
  // These are in no database, so they must outlast the backup.
  await move(unread, join(backup, "operations"), operations);
}

/** A backup is kept for as long as an operation that finished when it was made. */
export async function purgeBackups(home: string, before: number): Promise<void> {
  for (const name of await namesIn(home))
    if (Number(BACKUP.exec(name)?.[1]) < before) await rm(join(home, name), { recursive: true, force: true });
}

/**
 * Removes an operation's file from the backups, and from what the migration left behind. Its key has a file of its own,
 * and stays taken. True if it was among the damaged ones.
 */
export async function eraseFiles(directories: string[], id: string): Promise<boolean> {
  const name = `${/^[a-z\d-]{16,64}$/.test(id) ? id : hash("sha256", id)}.json`;
  let wasDamaged = false;
  for (const directory of directories) {
    const backups = (await namesIn(directory)).filter((entry) => BACKUP.test(entry));
    for (const path of ["", ...backups].map((folder) => join(directory, folder, "operations", name))) {
      wasDamaged ||= existsSync(`${path}.damaged`);
      for (const suffix of ["", ".partial", ".damaged"]) await rm(path + suffix, { force: true, maxRetries: 3 });
    }
  }
  return wasDamaged;
}
