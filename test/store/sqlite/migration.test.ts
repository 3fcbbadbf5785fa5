import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cp, mkdir, open as openFile, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { Connection } from "../../../src/store/sqlite/database.js";
import { count, directoryOf, endOf, isResult, isStart, MAP, map, print } from "../../operations/support.js";
import { startConnect, startGateway, temporaryDirectory } from "../../support/harness.js";
import killed from "../fixtures/format-1/killed.json" with { type: "json" };
import { finished, idsIn, open, record } from "../support.js";

/** What release 0.1 left when it was killed, with one operation running and another's output in the spool. */
const KILLED = new URL("../fixtures/format-1/killed", import.meta.url);
const CLI = fileURLToPath(new URL("../../../dist/cli.js", import.meta.url));

async function writeFormat1(directory, files) {
  for (const folder of ["operations", "claims"]) await mkdir(join(directory, folder), { recursive: true });
  for (const [name, content] of Object.entries(files))
    await writeFile(join(directory, name), typeof content === "string" ? content : JSON.stringify(content));
}

async function expectWhole(connect, stateDir) {
  connect.fault = ({ path }) =>
    path.endsWith(`/getResult/${killed.running}`) ? { status: 200, body: "42" } : undefined;
  const client = await startGateway(connect.sandbox.url, { stateDir, retentionDays: 1_000_000 });

  expect(await map(client, { idempotencyKey: "answered" })).toMatchObject({
    id: killed.mapped,
    label: "Brev på måndag",
    result: { dataSet: { id: killed.dataSet } },
  });
  expect((await client.error(MAP, { options: { idempotencyKey: "unanswered" } })).code).toBe("OUTCOME_UNKNOWN");
  expect((await map(client, { idempotencyKey: "running" })).id).toBe(killed.running);
  expect((await endOf(client, killed.running)).result.dataSet.id).toBe("42");
  const { id, result } = await print(client, { idempotencyKey: "spooled", waitSeconds: 20 });
  expect(id).toBe(killed.spooled);
  expect(await (await fetch(result.files[0].url)).text()).toContain("Output that waited in the spool.");
  expect((await fetch(client.url + killed.signedPath)).status).toBe(200);
  expect(await client.data('{ all: operations { totalCount } operations(search: "MÅN") { nodes { id } } }')).toEqual({
    all: { totalCount: 3 },
    operations: { nodes: [{ id: killed.mapped }] },
  });
  expect([count(connect, isStart), count(connect, isResult)]).toEqual([0, 1]);
}

it("takes over operations, keys, the signing key and the spool, even from another spelling's directory", async () => {
  const [connect, stateDir] = [await startConnect({ version: "2019.1" }), await temporaryDirectory()];
  await cp(KILLED, directoryOf(stateDir, { url: connect.sandbox.url.replace("127.0.0.1", "localhost") }), {
    recursive: true,
  });
  await writeFormat1(directoryOf(stateDir, connect.sandbox), {});
  await expectWhole(connect, stateDir);
});

it.skipIf(process.platform === "win32")(
  "leaves format 1 in place if it is killed halfway, and starts over",
  async () => {
    const [connect, stateDir] = [await startConnect({ version: "2019.1" }), await temporaryDirectory()];
    const directory = directoryOf(stateDir, connect.sandbox);
    await cp(KILLED, directory, { recursive: true });
    // Reading a named pipe blocks, which holds the migration after the operations and before the last key.
    const pipe = join(directory, "claims", "last.json");
    execFileSync("mkfifo", [pipe]);
    const env = { GATEWAY_STATE_DIR: stateDir, CONNECT_URL: connect.sandbox.url, PORT: "0" };
    const child = spawn(process.execPath, [CLI, "serve"], { env, stdio: "ignore" });
    onTestFinished(() => void child.kill("SIGKILL"));
    const writer = await openFile(pipe, "w");
    child.kill("SIGKILL");
    await once(child, "close");
    await writer.close();
    await rm(pipe);

    const database = new Connection(join(directory, "state.db"));
    expect(
      database.all("SELECT (SELECT count(*) FROM operations) AS operations, count(*) AS keys FROM claims"),
    ).toEqual([{ operations: 3, keys: 3 }]);
    database.close();
    const original = await readdir(KILLED, { recursive: true });
    expect(await readdir(directory, { recursive: true })).toEqual(expect.arrayContaining(original));
    await expectWhole(connect, stateDir);
  },
);

it("keeps a backup for the retention time, and files that it cannot read for ever", async () => {
  const stateDir = await temporaryDirectory();
  const directory = join(stateDir, "test");
  const unread = { "operations/newer.json": '{"format":2}', "operations/earlier.json.damaged": "{" };
  await writeFormat1(directory, { ...unread, "operations/a.json": finished({ id: "a" }), "operations/cut.json": "{" });
  await (await open({ stateDir })).close();
  const store = await open({ stateDir });
  const backups = async () => (await readdir(directory)).filter((name) => name.startsWith("format-1."));
  const [backup, ...more] = await backups();
  expect(more).toEqual([]);
  expect(JSON.parse(await readFile(join(directory, backup, "operations/a.json"), "utf8"))).toEqual(
    await store.operations.get("a"),
  );

  await store.purge(Date.now() - 60_000);
  expect(await backups()).toEqual([backup]);
  await store.purge(Date.now() + 1);
  expect(await backups()).toEqual([]);
  expect(await readdir(join(directory, "operations"))).toEqual([
    "cut.json.damaged",
    "earlier.json.damaged",
    "newer.json",
  ]);
});

it("adds what release 0.1 wrote after a downgrade, and never puts an older revision back", async () => {
  const stateDir = await temporaryDirectory();
  const store = await open({ stateDir });
  await store.operations.put(finished({ id: "a" }));
  await store.close();
  await writeFormat1(join(stateDir, "test"), {
    "operations/a.json": record({ id: "a" }),
    "operations/b.json": finished({ id: "b" }),
  });
  expect(await idsIn(await open({ stateDir }), { statuses: ["SUCCEEDED"] })).toEqual(["b", "a"]);
});

it("sets a damaged row aside, and refuses a database of a newer format", async () => {
  const stateDir = await temporaryDirectory();
  const store = await open({ stateDir });
  await store.operations.put(finished({ id: "a" }));
  const database = new Connection(join(stateDir, "test", "state.db"));
  database.exec("UPDATE operations SET record = '{'");
  expect([await store.operations.get("a"), await idsIn(store)]).toEqual([undefined, []]);
  expect(database.all("SELECT * FROM damaged")).toEqual([{ id: "a", record: "{" }]);

  await store.close();
  database.exec("PRAGMA user_version = 1000");
  database.close();
  await expect(open({ stateDir })).rejects.toThrow(/state\.db was written by a newer release/);
});
