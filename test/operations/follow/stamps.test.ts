import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { clientFor } from "../../support/client.js";
import { setUp, spawnDoomed, startConnect, startGateway } from "../../support/quick.js";
import { describeWithRedis, startRedis } from "../../support/redis.js";
import {
  afterCalls,
  cancel,
  count,
  describeStores,
  endOf,
  everythingStored,
  first,
  follow,
  isResult,
  isStart,
  MAP,
  map,
  prefixOf,
  PRINT,
  print,
  read,
  redisClient,
  until,
} from "../support.js";

const WAIT = { waitSeconds: 20 };
const ORDER = [{ name: "order", value: "Å-1042" }];
const TAGGED = { ...WAIT, properties: ORDER };
const OWNED = { "gateway.tenant": "acme" };
const SETS = `result { ${["dataSet", "contentSets", "jobSet"].map((set) => `${set} { properties { name value } }`)} }`;

const isStamp = ({ method, route }) => method === "PUT" && route.endsWith("/properties");
const isStampRead = ({ method, route }) => method === "GET" && route.endsWith("/properties");
const asObject = ({ properties }) => Object.fromEntries(properties.map(({ name, value }) => [name, value]));
const select = async (client, id, fields) => (await client.data(`{ operation(id: "${id}") { ${fields} } }`)).operation;
const run = async (client, field, input, options, fields = "id") =>
  (
    await client.data(
      `mutation ($options: StartOptions) { run: ${field}(${input}, options: $options) { ${fields} } }`,
      {
        options: { ...WAIT, ...options },
      },
    )
  ).run;

async function propertiesOf(client, id) {
  const { result } = await select(client, id, SETS);
  return Object.values(result).flat().filter(Boolean).map(asObject);
}

/** Staff and two tenants. The first has uploaded its own `letters.csv`. */
async function setUpTenants(version = "2024.2") {
  const apiKeys = "s:read+write,a:read+write tenant=acme,b:read+write tenant=bolt";
  const gateway = await setUp({ apiKeys, sandbox: { version } });
  const [staff, acme, bolt] = ["s", "a", "b"].map((key) => clientFor(gateway.url, { key }));
  await acme.upload("Name,Email\nÅsa,asa@example.com\nBo,bo@example.com", { name: "letters.csv" });
  const download = async (key, id) => {
    const response = await fetch(`${gateway.url}/files/${id}`, { headers: { authorization: `Bearer ${key}` } });
    await response.arrayBuffer();
    return response.status;
  };
  return { connect: gateway.connect, staff, acme, bolt, download };
}

describe("a tenant's operation", () => {
  it("gives it every set and file before it reads SUCCEEDED, and gives another tenant none", async () => {
    const { acme, bolt, download } = await setUpTenants();
    const { id, status, result } = await print(acme, TAGGED);
    expect(status).toBe("SUCCEEDED");
    expect(await propertiesOf(acme, id)).toMatchObject(Array(3).fill({ ...OWNED, order: "Å-1042" }));
    expect([await download("a", result.files[0].id), await download("b", result.files[0].id)]).toEqual([200, 404]);
    expect(await bolt.data("{ jobSets { totalCount } }")).toEqual({ jobSets: { totalCount: 0 } });
  });

  it("gives it stored email, and the data set behind a mapped print file", async () => {
    const { acme, download } = await setUpTenants();
    const source = `source: { dataSetId: ${(await map(acme, WAIT)).result.dataSet.id} }`;
    const input = `input: { template: "letter.OL-template", ${source}, delivery: STORE, attachPdf: true }`;
    const fields = "result { email { messages { body { id } attachments { id } } } }";
    const { messages } = (await run(acme, "startEmailCreation", input, {}, fields)).result.email;
    const files = messages.flatMap(({ body, attachments }) => [body, ...attachments]);
    expect(files.length).toBeGreaterThanOrEqual(4);
    for (const { id } of files) expect([await download("a", id), await download("b", id)]).toEqual([200, 404]);

    const pdf = (await print(acme, WAIT)).result.files[0];
    await acme.upload(await (await fetch(pdf.url)).arrayBuffer(), { name: "printed.pdf" });
    const mapping = 'input: { dataFile: "printed.pdf", target: CONTENT_SET }';
    const sets = "result { contentSets { dataSets { properties { name value } } } }";
    const { result } = await run(acme, "startPdfVtMapping", mapping, {}, sets);
    expect(result.contentSets[0].dataSets.map(asObject)).toMatchObject([OWNED]);
  });

  it("gives it only the output where All-In-One names no sets, and refuses properties there", async () => {
    const { acme, connect, download } = await setUpTenants("2021.2");
    const parameters = `mutation ($options: StartOptions) { startDataMapping(options: $options,
      input: { dataFile: "letters.csv", config: "by-header.OL-datamapper", parameters: { a: "1" } }) { id } }`;
    for (const mutation of [PRINT, parameters]) {
      const { extensions } = await acme.error(mutation, { options: { ...TAGGED, idempotencyKey: "k" } });
      expect(extensions).toMatchObject({ code: "UNSUPPORTED", requiredVersion: "2023.1" });
    }
    expect(count(connect, isStart)).toBe(0);
    const { result } = await print(acme, { ...WAIT, idempotencyKey: "k" });
    expect([await download("a", result.files[0].id), count(connect, isStamp)]).toEqual([200, 0]);
  });

  it("takes no property of the gateway's from a tenant, and no owner from anybody", async () => {
    const { staff, acme, connect } = await setUpTenants();
    const codeFor = async (client, name, value = "bolt") =>
      (await client.error(MAP, { options: { properties: [{ name, value }] } })).code;
    for (const name of ["gateway.tenant", "Gatewáy.set"]) expect(await codeFor(acme, name)).toBe("FORBIDDEN");
    for (const name of ["gateway.tenant", "GATEWAY.Ténant ", ""])
      expect(await codeFor(staff, name)).toBe("BAD_USER_INPUT");
    expect(await codeFor(staff, "long", "x".repeat(20_000))).toBe("BAD_USER_INPUT");
    expect(count(connect, isStart)).toBe(0);
  });
});

describe("properties", () => {
  it.each(["2019.1", "2024.2"])(
    "on %s join those that a set has, and without any nothing is asked",
    async (version) => {
      const { connect, sandbox, ...client } = await setUp({ sandbox: { version } });
      await map(client, { ...WAIT, properties: [{ name: "left out" }] });
      expect(connect.callsTo("/properties")).toEqual([]);
      connect.fault = first(isStampRead, { status: 200, body: [{ name: "script", value: "own" }] });
      expect(await propertiesOf(client, (await map(client, TAGGED)).id)).toEqual([{ script: "own", order: "Å-1042" }]);
      expect([count(connect, isStamp), sandbox.outbox]).toEqual([1, []]);
    },
  );

  it("are not written on a set that All-In-One names, but has only read", async () => {
    const { connect, ...client } = await setUp();
    const { result } = await select(
      client,
      (await print(client, WAIT)).id,
      "result { jobSet { id jobs { nodes { id } } } }",
    );
    const headers = { "x-job-set-id": result.jobSet.id, "x-result-type": "Output-Local-FilePath" };
    connect.fault = first(isResult, { status: 200, body: "C:\\out\\a.pdf", headers });
    const input = `input: { outputCreation: { preset: "pdf.OL-outputpreset", jobIds: [${result.jobSet.jobs.nodes[0].id}] } }`;
    const ended = await run(client, "startAllInOne", input, TAGGED, "result { jobSet { id } }");
    expect([ended.result.jobSet.id, count(connect, isStamp)]).toEqual([result.jobSet.id, 0]);
  });

  it("are part of a key's input in any order, and leave a key without them as it always was", async () => {
    const client = await setUp();
    const properties = [...ORDER, { name: "a", value: "1" }];
    const { id } = await map(client, { idempotencyKey: "k", properties });
    expect((await map(client, { idempotencyKey: "k", properties: properties.toReversed() })).id).toBe(id);
    for (const other of [ORDER, []])
      expect((await client.error(MAP, { options: { idempotencyKey: "k", properties: other } })).code).toBe("CONFLICT");

    await map(client, { idempotencyKey: "plain", properties: [] });
    const input = { config: "by-header.OL-datamapper", dataFile: "letters.csv" };
    const released = JSON.stringify(["DATA_MAPPING", ["startDataMapping", { input }]]);
    await client.gateway.close();
    expect(await everythingStored(client)).toContain(createHash("sha256").update(released).digest("hex"));
  });

  it("are kept by a rerun, which may add to them", async () => {
    const client = await setUp();
    const rerun = async ({ id }, properties) => run(client, "rerunOperation", `id: "${id}"`, { properties });
    const second = await rerun(await map(client, TAGGED), [{ name: "try", value: "2" }]);
    expect(await propertiesOf(client, (await rerun(second)).id)).toMatchObject([{ order: "Å-1042", try: "2" }]);
  });

  it("wait for an edit of the same set, and keep it", async () => {
    const { connect, ...client } = await setUp();
    connect.fault = first(isStamp, { delayMs: 200 });
    const { id } = await map(client, { properties: ORDER });
    await until(() => count(connect, isStamp) === 1);
    const updates = `[{ id: ${connect.calls.find(isStamp).body.id}, properties: [{ name: "edit", value: "x" }] }]`;
    await client.data(`mutation { setProperties(entity: DATA_SET, updates: ${updates}) { id } }`);
    await endOf(client, id);
    expect(await propertiesOf(client, id)).toMatchObject([{ order: "Å-1042", edit: "x" }]);
  });
});

describe("a stamp that fails", () => {
  it.each(["2019.1", "2024.2"])("on %s is dropped if its set is gone", async (version) => {
    const { connect, ...client } = await setUp({ sandbox: { version } });
    connect.fault = first(isResult, { status: 200, body: "987654" });
    const { id, status, result } = await map(client, TAGGED);
    expect([status, result.dataSet.id]).toEqual(["SUCCEEDED", "987654"]);
    expect([await select(client, id, "stampError"), count(connect, isStampRead)]).toEqual([{ stampError: null }, 1]);
  });

  it("gives the result all the same, says why, and is made up for without undoing an edit", async () => {
    const { connect, ...client } = await setUp();
    const refusal = { status: 500, body: { error: { status: 500, message: "The table is locked" } } };
    connect.fault = (call) => (isStamp(call) && call.route.includes("jobsets") ? refusal : undefined);
    const { id, status, result } = await print(client, TAGGED);
    expect([status, result.files.length > 0]).toEqual(["SUCCEEDED", true]);
    expect((await select(client, id, "stampError")).stampError).toContain("The table is locked");
    const updates = `[{ id: ${result.dataSet.id}, properties: [{ name: "order", value: "edited" }] }]`;
    await client.data(`mutation { setProperties(entity: DATA_SET, updates: ${updates}) { id } }`);

    connect.fault = undefined;
    await expect.poll(() => select(client, id, "stampError")).toEqual({ stampError: null });
    expect((await propertiesOf(client, id)).map(({ order }) => order)).toEqual(["edited", "Å-1042", "Å-1042"]);
  });

  it("keeps the operation RUNNING while Connect is away, beyond any cancellation", async () => {
    const { connect, ...client } = await setUp();
    connect.fault = (call) => (count(connect, isResult) > 0 && !isResult(call) ? { status: 520 } : undefined);
    const { id } = await map(client, { properties: ORDER });
    await afterCalls(connect, isStampRead, 10);
    expect(await cancel(client, id)).toMatchObject({ status: "RUNNING", result: null });
    // It comes back at the worst moment: with the last call of an attempt that has failed.
    connect.fault = (call) => (call.route === "GET /entity/datasets" && (connect.fault = undefined), { status: 520 });
    const watched = `subscription ($id: ID!) { operationProgress(id: $id) { status stampError } }`;
    expect(await follow(client.ws(), watched, { id }).ended).toEqual({ status: "SUCCEEDED", stampError: null });
    expect([await propertiesOf(client, id), count(connect, isResult)]).toMatchObject([[{ order: "Å-1042" }], 1]);
  });

  it("leaves alone a set whose id has since gone to another tenant", async () => {
    const { connect, acme } = await setUpTenants();
    connect.fault = first(isStampRead, { status: 200, body: [{ name: "gateway.tenant", value: "bolt" }] });
    expect([(await map(acme, WAIT)).status, count(connect, isStamp)]).toEqual(["SUCCEEDED", 0]);
  });
});

describeStores("a kill between a result and its stamps", (emptyStore) => {
  it("loses neither, and the result is asked for once", async () => {
    const [{ settings, env }, connect] = [await emptyStore(), await startConnect()];
    const doomed = await spawnDoomed({ ...env, CONNECT_URL: connect.sandbox.url });
    connect.fault = first(isStamp, { stall: true });
    const { id } = await map(doomed, { properties: ORDER });
    await until(() => count(connect, isStamp) === 1);
    await doomed.kill();

    const client = await startGateway(connect.sandbox.url, settings);
    expect((await endOf(client, id)).status).toBe("SUCCEEDED");
    expect([await propertiesOf(client, id), count(connect, isResult)]).toMatchObject([[{ order: "Å-1042" }], 1]);
  });
});

describeWithRedis("a result that waits for its stamps", () => {
  it("is RUNNING to this release's replicas, and SUCCEEDED to older ones, which then never ask for it", async () => {
    const [{ url: redisUrl }, connect] = [await startRedis(), await startConnect()];
    const replicas = await Promise.all([1, 2].map(() => startGateway(connect.sandbox.url, { redisUrl })));
    const [direct, listener, prefix] = [redisClient(redisUrl), redisClient(redisUrl), prefixOf(connect.sandbox)];
    const announced = [];
    await listener
      .on("message", (_, text) => announced.push(JSON.parse(text).event?.record))
      .subscribe(`${prefix}events`);
    connect.fault = first(isStamp, { stall: true });
    const { id } = await map(replicas[0], { properties: ORDER });
    await until(() => count(connect, isStamp) === 1);

    const stored = JSON.parse(await direct.hget(`${prefix}operation:${id}`, "record"));
    expect(stored).toMatchObject({ format: 1, status: "SUCCEEDED", result: { dataSetId: expect.any(String) } });
    await expect.poll(() => announced).toContainEqual(stored);
    for (const client of replicas) {
      expect(await read(client, id)).toMatchObject({ status: "RUNNING", result: null, finishedAt: null });
      expect((await client.data("{ operations(status: [RUNNING]) { nodes { id } } }")).operations.nodes).toEqual([
        { id },
      ]);
    }
  });
});
