/** Looks at the stores in a state directory, without taking them. */
import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { StoreNames } from "../store.js";
import { Connection } from "./database.js";
import { hasFirstPage } from "./state-file.js";
import { DATABASE_FILE } from "./tables.js";

/** A folder that is not there is empty. */
export const namesIn = (folder: string) =>
  readdir(folder).catch((error: NodeJS.ErrnoException): string[] => {
    if (error.code === "ENOENT" || error.code === "ENOTDIR") return [];
    throw error;
  });

/** The directory that this server's store has or will have, and the others that hold format 1 for the same server. */
export async function findDirectories(root: string, { own, aliases }: StoreNames) {
  const present = new Set(await namesIn(root));
  const directories = [...new Set([own, ...aliases])]
    .filter((name) => present.has(name))
    .map((name) => join(root, name));
  const holding = (entry: string) => directories.filter((directory) => existsSync(join(directory, entry)));
  const inFormat1 = holding("operations");
  const home = holding(DATABASE_FILE)[0] ?? inFormat1[0] ?? join(root, aliases[0] ?? own);
  return { home, others: inFormat1.filter((directory) => directory !== home) };
}

/** Whether a store, in either format, holds keys or running operations. */
export async function isInUse(directory: string): Promise<boolean> {
  if ((await namesIn(join(directory, "claims"))).length > 0) return true;
  for (const name of await namesIn(join(directory, "operations"))) {
    if (!name.endsWith(".json")) continue;
    if ((await readFile(join(directory, "operations", name), "utf8")).includes('"status":"RUNNING"')) return true;
  }
  const path = join(directory, DATABASE_FILE);
  if (!hasFirstPage(path)) return false;
  // A connection that may write removes the log as it closes, if the file's owner has lost its locks.
  const connection = new Connection(`${pathToFileURL(path).href}?mode=ro`);
  try {
    const sql = "SELECT 1 FROM claims UNION ALL SELECT 1 FROM operations WHERE finished_at IS NULL";
    return connection.get(sql) !== undefined;
  } finally {
    connection.close();
  }
}
