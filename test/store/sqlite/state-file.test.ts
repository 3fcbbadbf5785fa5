import { execFileSync } from "node:child_process";
import { cp, mkdir, readdir, readFile, rename, rm, stat, truncate, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { count, directoryOf, isStart, print } from "../../operations/support.js";
import { startConnect, startGateway, temporaryDirectory } from "../../support/harness.js";
import { spawnGateway } from "../../support/process.js";
import { finished, open } from "../support.js";

/** Runs SQL in another process, which closes the file properly, as the sqlite3 program does. */
const runOutside = (path, sql) =>
  execFileSync(process.execPath, [
    "-e",
    "const database = new (require('libsql'))(process.argv[1]); database.exec(process.argv[2]); database.close()",
    path,
    sql,
  ]);

it("keeps a key through a kill, after another process has read the database and backed it up", async () => {
  const [connect, stateDir, backup] = [await startConnect(), await temporaryDirectory(), await temporaryDirectory()];
  const start = (root) => startGateway(connect.sandbox.url, { stateDir: root });
  const directory = directoryOf(stateDir, connect.sandbox);
  await (await start(stateDir)).gateway.close();

  const gateway = await spawnGateway({ CONNECT_URL: connect.sandbox.url, GATEWAY_STATE_DIR: stateDir });
  runOutside(join(directory, "state.db"), "SELECT count(*) FROM claims");
  expect(await readdir(directory)).toContain("state.db-wal");
  const { id } = await print(gateway, { idempotencyKey: "k" });
  await mkdir(directoryOf(backup, connect.sandbox));
  runOutside(join(directory, "state.db"), `VACUUM INTO '${join(directoryOf(backup, connect.sandbox), "state.db")}'`);
  gateway.child.kill("SIGKILL");
  await gateway.exited;

  for (const root of [stateDir, backup]) expect((await print(await start(root), { idempotencyKey: "k" })).id).toBe(id);
  expect(count(connect, isStart)).toBe(1);
});

describe("a store with a key", () => {
  const claim = { key: "k", fingerprint: "f", token: "t" };

  /** The files as a kill leaves them, with the key in the log alone. `path` is the copy's database. */
  async function killedStore() {
    const [live, stateDir] = [await temporaryDirectory(), join(await temporaryDirectory(), "på 100% #1")];
    await (await open({ stateDir: live })).operations.addClaim(claim);
    await cp(live, stateDir, { recursive: true, filter: (source) => !source.endsWith("lock") });
    return { stateDir, path: join(stateDir, "test", "state.db") };
  }

  it.each([
    ["emptied", (path) => truncate(path, 0), "is empty or cut short"],
    ["cut to a byte", (path) => truncate(path, 1), "is empty or cut short"],
    ["deleted", (path) => rm(path), "is missing"],
  ])("refuses to open with its database %s, and opens whole once that is back", async (_, damage, fault) => {
    const { stateDir, path } = await killedStore();
    const whole = await readFile(path);
    await damage(path);
    await (await open({ stateDir }, { own: "neighbour", aliases: [] })).neighbours();
    await expect(open({ stateDir })).rejects.toThrow(new RegExp(`state\\.db ${fault}.*backup.*move .* away`));
    await writeFile(path, whole);
    expect(await (await open({ stateDir })).operations.getClaim("k")).toMatchObject(claim);
  });

  it.each([
    ["cut in half", async (path) => truncate(path, (await stat(path)).size / 2), "is damaged"],
    ["filled with zeros", async (path) => writeFile(path, Buffer.alloc((await stat(path)).size)), "is damaged"],
    ["replaced by another", (path) => rm(path).then(() => runOutside(path, "CREATE TABLE t (x)")), "holds no store"],
  ])("refuses to open with its database %s", async (_, damage, fault) => {
    const { stateDir, path } = await killedStore();
    runOutside(path, "PRAGMA wal_checkpoint(TRUNCATE)");
    await damage(path);
    await expect(open({ stateDir })).rejects.toThrow(new RegExp(`state\\.db ${fault}.*backup`));
  });

  it("is left as it is by a neighbour that looks at it", async () => {
    const { stateDir, path } = await killedStore();
    const log = await readFile(`${path}-wal`);
    const script = `const { isInUse } = await import("./dist/store/sqlite/directories.js");
      console.log(await isInUse(process.argv[1])); gc(); await new Promise(setImmediate)`;
    const args = ["--expose-gc", "--input-type=module", "-e", script, join(stateDir, "test")];
    expect(execFileSync(process.execPath, args, { encoding: "utf8" })).toContain("true");
    expect((await readFile(`${path}-wal`)).equals(log)).toBe(true);
  });

  it.skipIf(process.platform === "win32").each([
    ["its log is deleted", (path) => rm(`${path}-wal`)],
    ["its database is replaced", (path) => cp(path, `${path}.copy`).then(() => rename(`${path}.copy`, path))],
    ["its database is emptied", (path) => truncate(path, 0)],
  ])("opens no start once %s", async (_, damage) => {
    const { stateDir, path } = await killedStore();
    const store = await open({ stateDir });
    await damage(path);
    for (const token of ["one", "two"])
      await expect(store.operations.openStart(token)).rejects.toMatchObject({ code: "CONNECT_UNAVAILABLE" });
    expect(store.logs).toMatchObject([{ reason: expect.stringContaining("removed, replaced or emptied") }]);
  });
});

it("reads on past text that is not UTF-8, in any table", async () => {
  const stateDir = await temporaryDirectory();
  const { operations, notes, receipts, cluster } = await open({ stateDir });
  const claim = { key: "k", fingerprint: "f" };
  await Promise.all([
    operations.put(finished({ id: "a", claim })),
    operations.put(finished({ id: "b", label: "brev" })),
  ]);
  await Promise.all([notes.set("n", "", 60_000), receipts.set("r", "", 60_000), cluster.secret()]);
  const broken = "CAST(x'7bff' AS TEXT)";
  const values = ["notes", "receipts", "settings"].map((table) => `UPDATE ${table} SET value = ${broken};`).join("");
  runOutside(
    join(stateDir, "test", "state.db"),
    `${values} UPDATE claims SET fingerprint = ${broken}; UPDATE operations SET record = ${broken} WHERE id = 'a'`,
  );
  const { fingerprint } = await operations.getClaim("k");
  const texts = [fingerprint, await notes.get("n"), await receipts.setIfAbsent("r", "", 1), await cluster.secret()];
  expect(texts).toEqual(Array(4).fill("{\ufffd"));
  expect([await operations.get("a"), (await operations.get("b")).label]).toEqual([undefined, "brev"]);
});

it("starts anew after a kill during its very first start", async () => {
  const stateDir = await temporaryDirectory();
  await mkdir(join(stateDir, "test"));
  await writeFile(join(stateDir, "test", "state.db.new"), "SQLite format 3");
  expect(await (await open({ stateDir })).operations.running()).toEqual([]);
});
