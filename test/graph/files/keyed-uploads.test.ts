import { expect, it } from "vitest";
import { count, describeStores, first, isStart, MAP, map, until } from "../../operations/support.js";
import { clientFor } from "../../support/client.js";
import { setUp, startConnect, startGateway } from "../../support/harness.js";
import { spawnDoomed } from "../../support/quick.js";
import { describeWithRedis, startRedis } from "../../support/redis.js";

const [ADA, BO] = ["Name\nAda\n", "Name\nBo\nCy\n"];
const UPLOAD = "mutation ($input: UploadFileInput!) { uploadFile(input: $input) { id name kind size } }";
const inputOf = (text, idempotencyKey, more = {}) => ({
  input: { kind: "DATA_FILE", name: "order.csv", content: { text }, idempotencyKey, ...more },
});
const upload = async (client, ...given) => (await client.data(UPLOAD, inputOf(...given))).uploadFile;
const post = ({ url }, body, key) =>
  clientFor(url, { headers: { "idempotency-key": key } }).upload(body, { name: "order.csv" });
const textOf = async ({ url }, id) => (await fetch(`${url}/files/${id}`)).text();
const isUpload = ({ method, path }) => method === "POST" && path.startsWith("/filestore/");

/** A body that gives its first part, and then waits to be told how to go on. */
function heldBody(start) {
  let control;
  const body = new ReadableStream({ start: (controller) => (control = controller).enqueue(Buffer.from(start)) });
  return { body, end: (rest) => (control.enqueue(Buffer.from(rest)), control.close()), fail: () => control.error() };
}

describeStores("a keyed upload", (emptyStore) => {
  it("is stored once, however it comes, and leads to its run after a clean-up and a restart", async () => {
    const [{ settings }, connect] = [await emptyStore(), await startConnect()];
    let client = await startGateway(connect.sandbox.url, settings);
    const form = new FormData();
    form.append("file", new Blob([ADA]), "order.csv");
    const asHeader = Buffer.from("köp 1").toString("latin1");
    const [file, ...repeats] = await Promise.all([
      upload(client, ADA, "köp 1"),
      ...[ADA, new Blob([ADA]).stream(), form].map(async (body) => (await post(client, body, asHeader)).json()),
    ]);
    expect(file).toMatchObject({ name: "order.csv", kind: "DATA_FILE", size: ADA.length });
    expect(repeats).toMatchObject([file, file, file]);
    const { id } = await map(client, { idempotencyKey: "köp 1", waitSeconds: 20 }, { file: file.id });

    await client.data(`mutation { deleteFile(id: "${file.id}") }`);
    await client.gateway.close();
    client = await startGateway(connect.sandbox.url, settings);
    expect(await upload(client, ADA, "köp 1")).toEqual(file);
    expect((await map(client, { idempotencyKey: "köp 1" }, { file: file.id })).id).toBe(id);

    expect((await post(client, new Blob([BO]).stream(), asHeader)).status).toBe(409);
    for (const [text, more] of [
      [BO],
      [ADA, { name: "other.csv" }],
      [ADA, { kind: "OTHER" }],
      [ADA, { persistent: true }],
    ])
      expect((await client.error(UPLOAD, inputOf(text, "köp 1", more))).code).toBe("CONFLICT");
    expect([count(connect, isUpload), count(connect, isStart)]).toEqual([1, 1]);
  });
});

describeStores("a kill during a keyed upload", (emptyStore) => {
  it("leaves the key free, for one file and one run", async () => {
    const [{ settings, env }, connect] = [await emptyStore(), await startConnect()];
    const doomed = await spawnDoomed({ ...env, CONNECT_URL: connect.sandbox.url });
    // Connect stores the file, and its answer is still on the way at the kill.
    connect.fault = first(isUpload, { dripMs: 1000 });
    const cutOff = expect(post(doomed, ADA, "k")).rejects.toThrow();
    await until(() => count(connect, isUpload) === 1);
    await Promise.all([doomed.kill(), cutOff]);

    const client = await startGateway(connect.sandbox.url, settings);
    const handle = async () => map(client, { idempotencyKey: "k" }, { file: (await upload(client, ADA, "k")).id });
    const [one, other] = await Promise.all([handle(), handle()]);
    expect([other.id, count(connect, isUpload), count(connect, isStart)]).toEqual([one.id, 2, 1]);
  });
});

describeWithRedis("keyed uploads on two replicas", () => {
  it("store one file", async () => {
    const [{ url: redisUrl }, connect] = [await startRedis(), await startConnect()];
    const replicas = await Promise.all([1, 2].map(() => startGateway(connect.sandbox.url, { redisUrl })));
    const files = await Promise.all([...replicas, ...replicas].map((replica) => upload(replica, ADA, "k")));
    expect([new Set(files.map(({ id }) => id)).size, count(connect, isUpload)]).toEqual([1, 1]);
  });
});

it("leaves the key free after an upload that was refused or broken off, and refuses a bad key", async () => {
  const client = await setUp();
  for (const [text, key] of [
    ["", "k"],
    [ADA, ""],
    [ADA, "k".repeat(1001)],
  ])
    expect((await client.error(UPLOAD, inputOf(text, key))).code).toBe("BAD_USER_INPUT");
  expect((await post(client, ADA, "")).status).toBe(400);
  const { body, fail } = heldBody("Name\n");
  const broken = post(client, body, "k");
  fail();
  await expect(broken).rejects.toThrow();
  expect(await textOf(client, (await upload(client, BO, "k")).id)).toBe(BO);
});

it("compares all of a long file, and lets no slow repeat hold up another", async () => {
  const client = await setUp();
  const long = "x".repeat(200_000);
  const { id } = await upload(client, `${long}a`, "k");
  const { body, end } = heldBody(long);
  const slow = post(client, body, "k");
  expect((await upload(client, `${long}a`, "k")).id).toBe(id);
  end("b");
  expect((await slow).status).toBe(409);
});

it("stores the file anew once a reset database has given its id to other data", async () => {
  const [before, after] = [await setUp({ stateName: "one" }), await startConnect()];
  const { id } = await upload(before, ADA, "k");
  await before.gateway.close();
  const client = await startGateway(after.sandbox.url, { stateName: "one", stateDir: before.stateDir });
  expect((await upload(client, BO, undefined)).id).toBe(id);
  expect(await textOf(client, (await upload(client, ADA, "k")).id)).toBe(ADA);
});

it("gives a repeated start by name its run whatever the name means now, and starts none on a later file", async () => {
  const client = await setUp();
  const start = (idempotencyKey) => ({ options: { idempotencyKey, waitSeconds: 20 }, file: "order.csv" });
  const run = async (key) => (await client.data(MAP, start(key))).operation.id;
  await upload(client, ADA, "ada");
  const ada = await run("ada");
  await upload(client, BO, undefined);
  expect(await run("ada")).toBe(ada);
  const bo = await run("bo");

  await upload(client, ADA, "ada");
  expect([await run("ada"), await run("bo"), await textOf(client, "order.csv")]).toEqual([ada, bo, BO]);
  expect(await client.error(MAP, start("new"))).toMatchObject({
    code: "CONFLICT",
    message: expect.stringContaining("Give the file's id"),
  });
  expect(count(client.connect, isStart)).toBe(2);
});

it("keeps each tenant's keys apart, and lets staff find what they started for one", async () => {
  const { url } = await setUp({ apiKeys: "s:read+write,a:read+write tenant=acme,b:read+write tenant=birch" });
  const [staff, acme, birch] = ["s", "a", "b"].map((key) => clientFor(url, { key }));
  const [own, other] = [await upload(acme, ADA, "k"), await upload(birch, BO, "k"), await upload(staff, BO, "k")];
  expect(own.id).not.toBe(other.id);
  expect(await upload(staff, ADA, "k", { tenant: "acme" })).toEqual(own);
  const { id } = await map(staff, { idempotencyKey: "k", tenant: "acme" }, { file: own.id });

  const find = async (client, tenant = undefined) =>
    (
      await client.data(
        'query ($tenant: String) { found: operationByKey(idempotencyKey: "k", tenant: $tenant) { id } }',
        { tenant },
      )
    ).found;
  expect([await find(acme), await find(acme, "acme"), await find(staff, "acme")]).toEqual([{ id }, { id }, { id }]);
  expect([await find(birch), await find(birch, "acme"), await find(staff)]).toEqual([null, null, null]);
});
