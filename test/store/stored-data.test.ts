import { cp, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { startConnect, startGateway, temporaryDirectory } from "../support/harness.js";
import { spawnGateway } from "../support/process.js";
import { describeWithRedis, startRedis } from "../support/redis.js";
import {
  count,
  describeStores,
  directoryOf,
  endOf,
  everythingStored,
  isStart,
  MAP,
  map,
  prefixOf,
  read,
  redisClient,
} from "../operations/support.js";

/** What release 0.1 wrote. Never change these files: every later release must open them. */
const FIXTURE = new URL("fixtures/format-1/", import.meta.url);
const FOR_EVER = { retentionDays: 1_000_000 };

async function diskFixture(sandbox) {
  const stateDir = await temporaryDirectory();
  const directory = directoryOf(stateDir, sandbox);
  await cp(new URL("disk", FIXTURE), directory, { recursive: true });
  const pathOf = (id) => join(directory, "operations", `${id}.json`);
  return {
    settings: { stateDir },
    env: { GATEWAY_STATE_DIR: stateDir },
    record: (id) => readFile(pathOf(id), "utf8"),
    setRecord: (id, text) => writeFile(pathOf(id), text),
    setAside: (id) => readFile(`${pathOf(id)}.damaged`, "utf8"),
    async damageClaims() {
      for (const name of await readdir(join(directory, "claims")))
        await writeFile(join(directory, "claims", name), "{");
    },
  };
}

async function redisFixture(sandbox) {
  const { url } = await startRedis();
  const redis = redisClient(url);
  const prefix = prefixOf(sandbox);
  for (const [command, key, ...values] of JSON.parse(await readFile(new URL("redis.json", FIXTURE), "utf8")))
    await redis.call(command, prefix + key, ...values);
  return {
    settings: { redisUrl: url },
    env: { REDIS_URL: url },
    record: (id) => redis.hget(`${prefix}operation:${id}`, "record"),
    setRecord: (id, text) => redis.hset(`${prefix}operation:${id}`, "record", text),
    setAside: (id) => redis.hget(`${prefix}damaged:${id}`, "record"),
    async damageClaims() {
      for (const key of await redis.keys(`${prefix}claim:*`)) await redis.set(key, "{");
    },
  };
}

const IDS = Object.fromEntries(
  ["mapped", "printed", "failed", "cancelled", "running"].map((name, n) => [
    name,
    `00000000-0000-4000-8000-00000000000${n + 1}`,
  ]),
);

function formatSuite(loadFixture) {
  it("opens, with its results, its keys, and its running operation", async () => {
    const connect = await startConnect();
    connect.fault = ({ path }) =>
      path.endsWith(`/getResult/${IDS.running}`) ? { status: 200, body: "42" } : undefined;
    const client = await startGateway(connect.sandbox.url, {
      ...(await loadFixture(connect.sandbox)).settings,
      ...FOR_EVER,
    });

    expect(await read(client, IDS.printed)).toMatchObject({
      kind: "ALL_IN_ONE",
      status: "SUCCEEDED",
      label: "Brev på måndag",
      result: { files: [{ name: expect.stringMatching(/\.pdf$/) }] },
    });
    expect(await read(client, IDS.failed)).toMatchObject({ status: "FAILED", error: { message: "Out of memory" } });
    expect((await read(client, IDS.cancelled)).status).toBe("CANCELLED");
    expect(await endOf(client, IDS.running)).toMatchObject({ status: "SUCCEEDED", result: { dataSet: { id: "42" } } });
    expect(await map(client, { idempotencyKey: "answered" })).toMatchObject({ id: IDS.mapped, status: "SUCCEEDED" });
    expect((await client.error(MAP, { options: { idempotencyKey: "unanswered" } })).code).toBe("OUTCOME_UNKNOWN");
    expect(await client.data("{ operations { totalCount } }")).toEqual({ operations: { totalCount: 5 } });

    const { operations } = await client.data("{ operations { nodes { id ranToEnd } } }");
    const ranToEnd = (name) => operations.nodes.find(({ id }) => id === IDS[name]).ranToEnd;
    expect(["printed", "running", "failed", "cancelled"].map(ranToEnd)).toEqual([true, true, null, null]);

    const history = "startedBy inputs { name } delivers recordCount pageCount rerunOf { id }";
    const unknown = { startedBy: null, inputs: [], delivers: null, recordCount: null, pageCount: null, rerunOf: null };
    expect(
      await client.data(`{
        found: operations(search: "PÅ MÅN") { nodes { id ${history} } }
        operation(id: "${IDS.running}") { ${history} result { dataSet { operation { id } } } }
      }`),
    ).toEqual({
      found: { nodes: [{ id: IDS.printed, ...unknown }] },
      operation: { ...unknown, result: { dataSet: { operation: { id: IDS.running } } } },
    });
    const refusal = await client.error(`mutation { rerunOperation(id: "${IDS.printed}") { id } }`);
    expect(refusal.extensions).toMatchObject({ code: "BAD_USER_INPUT", reason: "NOT_STORED" });
    expect(count(connect, isStart)).toBe(0);
  });

  it("sets damaged records aside with a warning, leaves newer ones alone, and loads the rest", async () => {
    const connect = await startConnect();
    const fixture = await loadFixture(connect.sandbox);
    const damaged = { [IDS.running]: '{"format":1,"revi', [IDS.failed]: '{"format":1}' };
    const newer = JSON.stringify({ format: 2, id: IDS.cancelled });
    for (const [id, text] of Object.entries({ ...damaged, [IDS.cancelled]: newer })) await fixture.setRecord(id, text);
    await fixture.damageClaims();
    const gateway = await spawnGateway({
      ...fixture.env,
      CONNECT_URL: connect.sandbox.url,
      GATEWAY_RETENTION_DAYS: "1000000",
    });

    for (const id of [IDS.running, IDS.failed, IDS.cancelled]) expect(await read(gateway, id)).toBeNull();
    const { operations } = await gateway.data("{ operations { nodes { id } } }");
    expect(operations.nodes).toEqual([{ id: IDS.printed }, { id: IDS.mapped }]);
    for (const [id, text] of Object.entries(damaged)) expect(await fixture.setAside(id)).toBe(text);
    expect(await fixture.record(IDS.cancelled)).toBe(newer);
    await expect
      .poll(() => gateway.logs.filter(({ level, msg }) => level === 40 && /Set aside/.test(msg)))
      .toHaveLength(2);
    expect((await gateway.error(MAP, { options: { idempotencyKey: "unanswered" } })).code).toBe("OUTCOME_UNKNOWN");
    expect(count(connect, isStart)).toBe(0);
  });
}

describe("format 1, on disk", () => formatSuite(diskFixture));
describeWithRedis("format 1, in Redis", () => formatSuite(redisFixture));

describeStores("what is stored", (emptyStore) => {
  it("holds no secret, idempotency key or inline data", async () => {
    const { settings } = await emptyStore();
    const connect = await startConnect({ credentials: { username: "ol-admin", password: "hush-connect" } });
    const client = await startGateway(connect.sandbox.url, {
      ...settings,
      connectUsername: "ol-admin",
      connectPassword: "hush-connect",
      secret: "hush-signing",
      smtpHost: "mail.invalid",
      smtpSender: "post@example.com",
      smtpUser: "post",
      smtpPassword: "hush-smtp",
    });
    const input = `template: "any-data.OL-template", parameters: { pin: "hush-parameter" }
      source: { data: { records: [{ Name: "hush-name", Email: "hush@example.com" }] } }`;
    const { content, email } = await client.data(`mutation {
      content: startContentCreation(input: { ${input} }, options: { idempotencyKey: "hush-1", waitSeconds: 20 }) { id status }
      email: startEmailCreation(input: { ${input}, delivery: SEND }, options: { idempotencyKey: "hush-2", waitSeconds: 20 }) { id status }
    }`);
    expect([content.status, email.status]).toEqual(["SUCCEEDED", "SUCCEEDED"]);

    const stored = await everythingStored(settings);
    expect(stored).toContain(content.id);
    expect(stored).toContain(email.id);
    expect(stored).not.toContain("hush");
    expect(stored).not.toContain(connect.calls.at(-1).headers.auth_token);
  });

  it("goes after the retention time, with its key, unless it is still running", async () => {
    const { settings } = await emptyStore();
    const { sandbox } = await startConnect();
    const client = await startGateway(sandbox.url, { ...settings, retentionDays: 0.5 / 86_400 });
    const old = await map(client, { idempotencyKey: "monthly", waitSeconds: 20 });
    sandbox.holdOperations();
    const running = await map(client);
    await expect.poll(() => read(client, old.id)).toBeNull();
    await expect.poll(() => everythingStored(settings)).not.toContain(old.id);
    expect((await read(client, running.id)).status).toBe("RUNNING");
    expect((await map(client, { idempotencyKey: "monthly" })).id).not.toBe(old.id);
  });

  it("keeps a key for longer, if asked to, and then says that it has run", async () => {
    const [{ settings }, connect] = [await emptyStore(), await startConnect()];
    const client = await startGateway(connect.sandbox.url, {
      ...settings,
      retentionDays: 0.5 / 86_400,
      keyRetentionDays: 1,
    });
    const { id } = await map(client, { idempotencyKey: "monthly", waitSeconds: 20 });
    await expect.poll(() => read(client, id)).toBeNull();
    const { extensions } = await client.error(MAP, { options: { idempotencyKey: "monthly" } });
    expect(extensions).toEqual({ code: "CONFLICT", reason: "ALREADY_RUN", operationId: id });
    expect(count(connect, isStart)).toBe(1);
  });

  it("is kept apart for each Connect server", async () => {
    const { settings } = await emptyStore();
    const open = async () => startGateway((await startConnect()).sandbox.url, settings);
    const [one, other] = [await open(), await open()];
    const { id } = await map(one, { idempotencyKey: "k" });
    expect(await read(other, id)).toBeNull();
    expect((await map(other, { idempotencyKey: "k" })).id).not.toBe(id);
  });
});
