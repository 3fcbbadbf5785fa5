import { join } from "node:path";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { Connection, Database } from "../../../src/store/sqlite/database.js";
import { everythingStored } from "../../operations/support.js";
import { temporaryDirectory } from "../../support/harness.js";

async function openDatabase() {
  const stateDir = await temporaryDirectory();
  const path = join(stateDir, "test.db");
  const database = new Database(
    path,
    "CREATE TABLE notes (key INTEGER PRIMARY KEY, text TEXT); CREATE INDEX by_text ON notes (text)",
  );
  onTestFinished(() => database.close());
  return { database, stateDir, path };
}

it("wipes the copies that moving rows leaves behind, and nothing else", async () => {
  const { database, stateDir } = await openDatabase();
  const length = fc.oneof({ arbitrary: fc.nat(600), weight: 20 }, fc.nat(9000));
  const rows = fc.sample(fc.tuple(fc.noBias(fc.nat(1e9)), length), { seed: 1, numRuns: 6000 });
  await database.write((transaction) => {
    for (const [key, length] of rows)
      transaction.run(
        "INSERT OR IGNORE INTO notes VALUES (?, ?)",
        key,
        `${key} ${key % 2 ? "gone" : "kept"} ${"é".repeat(length)}`,
      );
    transaction.run("DELETE FROM notes WHERE key % 2");
  });
  const kept = database.all("SELECT * FROM notes");
  await database.checkpoint();
  expect((await everythingStored({ stateDir })).includes(" gone ")).toBe(true);

  await database.wipe();
  expect((await everythingStored({ stateDir })).includes(" gone ")).toBe(false);
  expect(database.all("PRAGMA integrity_check")).toEqual([{ integrity_check: "ok" }]);
  expect(database.all("SELECT * FROM notes")).toEqual(kept);
});

it("fails while another reader keeps the log from being emptied", async () => {
  const { database, path } = await openDatabase();
  const reader = new Connection(path);
  reader.exec("BEGIN; SELECT * FROM notes");
  await database.write((transaction) => transaction.run("INSERT INTO notes VALUES (1, '')"));
  await expect(database.wipe()).rejects.toThrow("holds its log");
  reader.rollBack();
  reader.close();
  await database.wipe();
});
