import { cp, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { hash } from "node:crypto";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { BackgroundWork } from "../../src/operations/background-work.js";
import { Eraser } from "../../src/operations/eraser.js";
import { RunningOperations } from "../../src/operations/running-operations.js";
import { Subscribers } from "../../src/operations/subscribe/subscribers.js";
import killed from "../store/fixtures/format-1/killed.json" with { type: "json" };
import { finished, loadFormat2, open } from "../store/support.js";
import { clientFor, collect } from "../support/client.js";
import { setUp, startConnect, startGateway, temporaryDirectory } from "../support/harness.js";
import { SHORT_LIVED, spawnGateway } from "../support/process.js";
import { QUICK, setUp as setUpQuick } from "../support/quick.js";
import { describeWithRedis, startRedis } from "../support/redis.js";
import {
  count,
  describeStores,
  directoryOf,
  everythingStored,
  first,
  isResult,
  isStart,
  map,
  prefixOf,
  read,
  redisClient,
  startRelay,
  untilReady,
} from "./support.js";

/** The index holds it in upper case. */
const PERSON = /ylva/i;
const FORGET = `mutation ($id: ID!) { forgetOperation(id: $id) {
  id kind status tenant recordCount forgottenAt label startedBy template inputs { name } result { paths } error { code }
} }`;
const forget = async (client, id) => (await client.data(FORGET, { id })).forgetOperation;
const ERASED = { label: null, startedBy: null, template: null, inputs: [], result: null, error: null };
const FOR_EVER = { retentionDays: 1_000_000 };
const properties = [{ name: "for", value: "Ylva" }];
const WAIT = { waitSeconds: 20 };
const found = async (client, filter) =>
  (await client.data(`{ operations(${filter}) { totalCount } }`)).operations.totalCount;

/** Runs that hold the person's name in every place where one can be. Gives their ids. */
async function runForPerson(client, connect) {
  const query = `mutation { uploadFile(input: {
    kind: DATA_FILE, name: "ylva.csv", idempotencyKey: "ylva", content: { text: "Name,Email\\nYlva,ylva@example.org\\nYlva,ylva\\n" }
  }) { name } }`;
  const socket = client.ws();
  await collect(socket.iterate({ query }));
  await socket.dispose();
  const mapped = await map(
    client,
    { label: "For Ylva", idempotencyKey: "ylva", properties, ...WAIT },
    { file: "ylva.csv" },
  );
  connect.fault = first(isResult, { status: 500, body: '{"error":{"status":500,"message":"Ylva has no street"}}' });
  const failed = await map(client, WAIT, { file: "ylva.csv" });
  const { mail } = await client.data(`mutation { mail: startEmailCreation(options: { waitSeconds: 20 }, input: {
    template: "letter.OL-template", parameters: { Note: "Hej Ylva" }
    source: { data: { records: [{ Name: "Ylva", Email: "ylva@example.org" }, { Name: "Ylva", Email: "ylva" }] } }
  }) { id status } }`);
  expect([mapped, failed, mail].map(({ status }) => status)).toEqual(["SUCCEEDED", "FAILED", "SUCCEEDED"]);
  return [mapped.id, failed.id, mail.id];
}

describeStores("forgetting an operation", (emptyStore) => {
  it.each([null, "acme"])("leaves no byte of the person, and keeps the key, for the tenant %s", async (tenant) => {
    const { settings } = await emptyStore();
    const apiKeys = `k:read+write name=ylva-desk${tenant ? ` tenant=${tenant}` : ""},other:read+write tenant=birch`;
    const { url, connect } = await setUp({ ...settings, apiKeys });
    const [client, other] = ["k", "other"].map((key) => clientFor(url, { key }));
    const ids = await runForPerson(client, connect);
    expect([await found(client, 'search: "ylva"'), await found(client, 'startedBy: "key:ylva-desk"')]).toEqual([2, 3]);
    expect(await everythingStored(settings)).toMatch(PERSON);
    expect((await other.error(FORGET, { id: ids[0] })).code).toBe("NOT_FOUND");

    const [mapped] = await Promise.all(ids.map((id) => forget(client, id)));
    expect(await everythingStored(settings)).not.toMatch(PERSON);
    expect(mapped).toMatchObject({
      ...ERASED,
      id: ids[0],
      status: "SUCCEEDED",
      tenant,
      forgottenAt: expect.any(String),
    });
    expect(await forget(client, ids[0])).toEqual({ ...mapped, recordCount: 2 });
    expect([await found(client, 'search: "ylva"'), await found(client, 'startedBy: "key:ylva-desk"')]).toEqual([0, 0]);
    expect(await found(client, "first: 0")).toBe(3);

    expect((await map(client, { idempotencyKey: "ylva", properties }, { file: "ylva.csv" })).id).toBe(ids[0]);
    const rerun = await client.error(`mutation { rerunOperation(id: "${ids[0]}") { id } }`);
    expect([rerun.extensions.reason, count(connect, isStart)]).toEqual(["FORGOTTEN", 3]);
    expect((await map(client, WAIT, { file: "ylva.csv" })).status).toBe("SUCCEEDED");
  });

  it("reaches what a release with an older index stored", async () => {
    const { settings } = await emptyStore();
    await loadFormat2(settings);
    const client = await setUp({ ...settings, ...FOR_EVER, stateName: "test" });
    const { operationByKey } = await client.data('{ operationByKey(idempotencyKey: "mail") { id label } }');
    expect(operationByKey.label).toMatch(PERSON);
    await forget(client, operationByKey.id);
    expect(await everythingStored(settings)).not.toMatch(PERSON);
    expect(await found(client, 'search: "output"')).toBe(1);
  });

  it("reaches a damaged record", async () => {
    const { settings } = await emptyStore();
    const store = await open(settings);
    await store.operations.put(finished({ id: "broken", label: "Ylva", progress: "half" }));
    await store.close();
    const client = await setUp({ ...settings, ...FOR_EVER, stateName: "test" });
    expect(await forget(client, "broken")).toBeNull();
    expect(await everythingStored(settings)).not.toMatch(PERSON);
    expect((await client.error(FORGET, { id: "broken" })).code).toBe("NOT_FOUND");
  });

  it("keeps out a result that arrives later", async () => {
    const store = await open((await emptyStore()).settings);
    const { id, result } = finished();
    await store.operations.put(
      finished({ status: "LOST", result: undefined, forgottenAt: "2024-05-02T00:00:00.000Z" }),
    );
    await new RunningOperations(store.operations, { rowsFor: () => [] }, new Subscribers()).update(id, () => ({
      status: "SUCCEEDED",
      result,
    }));
    const stored = await store.operations.get(id);
    expect([stored.status, stored.result]).toEqual(["SUCCEEDED", undefined]);
  });
});

it("leaves nothing of what Connect said when a property could not be written", async () => {
  const { connect, stateDir, ...client } = await setUpQuick();
  const refusal = { status: 500, body: { error: { status: 500, message: "Ylva is too long" } } };
  connect.fault = ({ route }) => (/^PUT .*properties/.test(route) ? refusal : undefined);
  const { id } = await map(client, { properties, ...WAIT });
  await forget(client, id);
  expect(PERSON.test(await everythingStored({ stateDir }))).toBe(false);
});

it("drops its copy of what was forgotten during an outage, though its first look at the store fails", async () => {
  const store = await open({ stateDir: await temporaryDirectory() });
  const copies = new RunningOperations(store.operations, { rowsFor: () => [] }, new Subscribers());
  const record = finished({ label: "Ylva" });
  copies.applyRecord(record);
  await store.operations.put(finished({ revision: record.revision + 1, forgottenAt: record.finishedAt }));
  const get = vi.spyOn(store.operations, "get").mockRejectedValueOnce(new Error("The store is away."));
  const release = vi.fn(async () => undefined);
  new Eraser(store, copies, {}, { release }, new BackgroundWork(QUICK.storeRetry));
  await store.cluster.announce({ type: "gap" });
  await expect.poll(() => release).toHaveBeenCalled();

  // With the store away, a read gives the copy.
  get.mockRejectedValue(new Error("The store is away."));
  expect((await copies.read(record.id)).label).not.toBe("Ylva");
});

it("refuses to forget an operation that still runs", async () => {
  const client = await setUp();
  client.sandbox.holdOperations();
  const { id } = await map(client, { label: "Ylva" });
  expect((await client.error(FORGET, { id })).extensions).toEqual({ code: "CONFLICT", reason: "RUNNING" });
  expect((await read(client, id)).label).toBe("Ylva");
});

it("reaches the backup of a migration, its damaged files and the spool", async () => {
  const [{ sandbox }, stateDir] = [await startConnect(), await temporaryDirectory()];
  const directory = directoryOf(stateDir, sandbox);
  await cp(new URL("../store/fixtures/format-1/killed", import.meta.url), directory, { recursive: true });
  await writeFile(join(directory, "operations", `${killed.mapped}.json.partial`), "Brev på");
  await writeFile(join(directory, "operations", `${hash("sha256", "broken")}.json`), '{"label":"Brev på');
  await mkdir(join(directory, "spool"), { recursive: true });
  await writeFile(join(directory, "spool", `${hash("sha256", killed.mapped)}.part`), "Brev på");
  const client = await startGateway(sandbox.url, { stateDir, ...FOR_EVER });
  for (const id of [killed.mapped, "broken"]) await forget(client, id);
  expect(await everythingStored({ stateDir })).not.toMatch(/brev på/i);
  expect((await map(client, { idempotencyKey: "answered" })).id).toBe(killed.mapped);
});

describeWithRedis("forgetting, on two replicas", () => {
  it.skipIf(process.platform === "win32")(
    "leaves nothing in the heap of either, though one misses the event",
    async () => {
      const [redis, connect] = [await startRedis(), await startConnect()];
      const relay = await startRelay(redis.url);
      async function startReplica(REDIS_URL) {
        const folder = await temporaryDirectory();
        const nodeArgs = [...SHORT_LIVED, "--heapsnapshot-signal=SIGUSR2", `--diagnostic-dir=${folder}`];
        const replica = await spawnGateway({ CONNECT_URL: connect.sandbox.url, REDIS_URL }, { nodeArgs });
        async function textsInHeap(pattern) {
          replica.child.kill("SIGUSR2");
          await expect.poll(() => readdir(folder)).toHaveLength(1);
          // The process answers again once it has written the snapshot.
          await fetch(`${replica.url}/healthz`);
          const file = join(folder, (await readdir(folder))[0]);
          const heap = await readFile(file, "utf8").finally(() => rm(file));
          return heap.split("\n").filter((line) => pattern.test(line));
        }
        return { ...replica, textsInHeap };
      }
      const replicas = await Promise.all([redis.url, relay.url].map(startReplica));
      const ids = await runForPerson(replicas[0], connect);
      await map(replicas[0], { label: "For Zoltan", ...WAIT });
      for (const replica of replicas) expect(await found(replica, 'search: "for"')).toBe(2);

      relay.cut();
      for (const id of ids) await forget(replicas[0], id);
      relay.mend();
      await untilReady(replicas[1]);
      // Its subscriber connects apart, and this shows that it has.
      await expect
        .poll(async () => (await redisClient(redis.url).pubsub("NUMSUB", `${prefixOf(connect.sandbox)}events`))[1])
        .toBe(2);
      // Nothing shows when a replica has caught up, so its heap may need a second look.
      const isErased = (replica) =>
        expect
          .poll(async () => (await replica.textsInHeap(/ylva|for zoltan/i)).join(), { timeout: 60_000 })
          .toSatisfy((texts) => /zoltan/i.test(texts) && !PERSON.test(texts));
      await Promise.all(replicas.map(async (replica) => await isErased(replica)));
    },
    90_000,
  );
});
