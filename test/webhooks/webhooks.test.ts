import { describe, expect, it } from "vitest";
import { parseConfig } from "../../src/config.js";
import { TIMING } from "../../src/operations/timing.js";
import { namespaceOf } from "../../src/server/state.js";
import { backoffMs } from "../../src/shared/async.js";
import {
  cancel,
  describeStores,
  endOf,
  everythingStored,
  first,
  isProgress,
  isResult,
  map,
  redisClient,
  prefixOf,
  startExternal,
  until,
} from "../operations/support.js";
import { open, record } from "../store/support.js";
import { clientFor } from "../support/client.js";
import { QUICK, setUp, spawnDoomed, startConnect, startGateway } from "../support/quick.js";
import { describeWithRedis, startRedis } from "../support/redis.js";
import { newSecret, startReceiver, verified } from "./receiver.js";

const WAIT = { waitSeconds: 20 };
const DELIVERIES = "webhooks { endpoint status attempts lastError }";
const RESEND = `mutation ($id: ID!) { resendWebhooks(operationId: $id) { ${DELIVERIES} } }`;

const deliveriesOf = async (client, id) =>
  (await client.data(`query ($id: ID!) { operation(id: $id) { ${DELIVERIES} } }`, { id })).operation.webhooks;
const delivered = (endpoint, attempts = 1) => ({ endpoint, status: "DELIVERED", attempts, lastError: null });
const heard = (receiver, count) => expect.poll(() => receiver.requests.length).toBe(count);
const typesHeard = ({ requests }) => requests.map(({ event }) => event.type);
const idsHeard = ({ requests }) => new Set(requests.map(({ id }) => id));
const givingUpAfter = (attempts) => ({ webhookRetry: { ...QUICK.webhookRetry, attempts } });
const never = () => undefined;

describeStores("webhooks", (emptyStore) => {
  async function arrange(answer = undefined, more = {}) {
    const [receiver, { settings }] = [await startReceiver(answer), await emptyStore()];
    return { receiver, settings, ...(await setUp({ ...settings, webhooks: { orders: receiver.settings }, ...more })) };
  }

  it("tell of each kind of end, signed, and of no external operation", async () => {
    // With no heartbeat to fall back on, each event is sent because its end woke the outbox.
    const { receiver, connect, sandbox, ...client } = await arrange(undefined, {
      timing: { heartbeatMs: 3_600_000, leaseMs: 3_600_000 },
    });
    const { id, finishedAt } = await map(client, { ...WAIT, label: 'Å "1042"\n請求書' });
    await heard(receiver, 1);
    expect(receiver.requests[0]).toMatchObject({
      url: "/hooks?code=hush",
      headers: { "content-type": "application/json" },
    });
    const data = { id, kind: "DATA_MAPPING", status: "SUCCEEDED", label: 'Å "1042"\n請求書', tenant: null };
    expect(receiver.requests[0].event).toEqual({
      type: "operation.succeeded",
      timestamp: finishedAt,
      data: { ...data, startedBy: "address:127.0.0.1" },
    });
    await expect.poll(() => deliveriesOf(client, id)).toEqual([delivered("orders")]);

    connect.fault = first(isResult, { status: 500, body: { error: { status: 500, message: "No engine is free" } } });
    await map(client, WAIT);
    sandbox.holdOperations();
    const [cancelled, lost, external] = [await map(client), await map(client), await startExternal(sandbox)];
    expect(await deliveriesOf(client, lost.id)).toEqual([]);
    expect((await client.error(RESEND, lost)).extensions).toMatchObject({ code: "CONFLICT", reason: "RUNNING" });
    expect((await client.error(RESEND, { id: external })).extensions.reason).toBe("EXTERNAL");
    expect((await client.error(RESEND, { id: "unknown" })).code).toBe("NOT_FOUND");
    await cancel(client, external);
    await cancel(client, cancelled.id);
    sandbox.forgetOperations();
    await heard(receiver, 4);
    expect(typesHeard(receiver).sort()).toEqual(
      ["cancelled", "failed", "lost", "succeeded"].map((end) => `operation.${end}`),
    );
    expect(idsHeard(receiver).size).toBe(4);
  });

  it("are tried again under one id, given up, and sent again on request", async () => {
    const { receiver, ...client } = await arrange(() => 503, { timing: givingUpAfter(3) });
    const { id } = await map(client, WAIT);
    const failed = { endpoint: "orders", status: "FAILED", attempts: 3, lastError: "It answered 503." };
    await expect.poll(() => deliveriesOf(client, id)).toEqual([failed]);

    const statuses = [500, 200];
    receiver.answer = () => statuses.shift();
    expect((await client.data(RESEND, { id })).resendWebhooks.webhooks).toMatchObject([{ status: "PENDING" }]);
    await expect.poll(() => deliveriesOf(client, id)).toEqual([delivered("orders", 5)]);
    expect([receiver.requests.length, idsHeard(receiver).size]).toEqual([5, 1]);
    const metrics = await (await fetch(`${client.url}/metrics`)).text();
    for (const [outcome, count] of Object.entries({ retry: 3, failed: 1, done: 1 }))
      expect(metrics).toContain(`outbox_attempts_total{kind="webhook:orders",outcome="${outcome}"} ${count}`);
    expect(metrics).toContain('outbox_pending{kind="webhook:orders"} 0');
  });

  it("outlast a kill during an attempt, under one id", async () => {
    const [{ settings, env }, connect, receiver] = [
      await emptyStore(),
      await startConnect(),
      await startReceiver(never),
    ];
    const webhooks = JSON.stringify({ orders: receiver.settings });
    const doomed = await spawnDoomed({ ...env, CONNECT_URL: connect.sandbox.url, GATEWAY_WEBHOOKS: webhooks });
    const { id } = await map(doomed);
    await until(() => receiver.requests.length > 0);
    await doomed.kill();

    receiver.answer = () => 204;
    const client = await startGateway(connect.sandbox.url, { ...settings, webhooks });
    await expect.poll(() => deliveriesOf(client, id)).toMatchObject([{ status: "DELIVERED" }]);
    expect([receiver.requests.length > 1, idsHeard(receiver).size]).toEqual([true, 1]);
  });

  it("keep no label, address or secret, and send no label that has been forgotten", async () => {
    const { receiver, settings, ...client } = await arrange(() => 500);
    const { id } = await map(client, { ...WAIT, label: "Astrid Quill" });
    await until(() => receiver.requests.length > 0);
    await client.data(`mutation { forgetOperation(id: "${id}") { id } }`);
    receiver.answer = ({ event }) => (event.data.label === null ? 204 : 500);
    await expect.poll(() => deliveriesOf(client, id)).toMatchObject([{ status: "DELIVERED" }]);
    expect([receiver.requests.at(-1).event.data, idsHeard(receiver).size]).toMatchObject([{ id, startedBy: null }, 1]);
    await client.gateway.close();
    const stored = await everythingStored(settings);
    expect(stored).toContain(receiver.requests[0].id);
    for (const secret of ["Astrid", "hush", receiver.settings.secret]) expect(stored).not.toContain(secret);
  });

  it("name the print batch of an operation that has one", async () => {
    const [{ settings }, { sandbox }, receiver] = [await emptyStore(), await startConnect(), await startReceiver()];
    const store = await open(settings, { own: namespaceOf(sandbox.url), aliases: [] });
    await store.operations.put(record({ batchId: "evening" }));
    await store.close();
    await startGateway(sandbox.url, { ...settings, webhooks: { orders: receiver.settings } });
    await heard(receiver, 1);
    expect(receiver.requests[0].event).toMatchObject({ type: "operation.lost", data: { batchId: "evening" } });
  });
});

describeWithRedis("webhooks on replicas", () => {
  async function arrange(answer, timing = {}) {
    const [{ url: redisUrl }, connect, receiver] = [
      await startRedis(),
      await startConnect(),
      await startReceiver(answer),
    ];
    const replica = () =>
      startGateway(connect.sandbox.url, { redisUrl, timing, webhooks: { orders: receiver.settings } });
    return { redisUrl, connect, receiver, replicas: [await replica(), await replica()] };
  }

  it("are sent once each", async () => {
    const { receiver, replicas } = await arrange();
    const ended = await Promise.all(Array.from({ length: 20 }, (_, n) => map(replicas[n % 2], WAIT)));
    for (const { id } of ended) await expect.poll(() => deliveriesOf(replicas[0], id)).toEqual([delivered("orders")]);
    expect([receiver.requests.length, idsHeard(receiver).size]).toEqual([20, 20]);
  });

  it("stay with the replica that waits for a slow answer, which renews its lease", async () => {
    const { redisUrl, connect, receiver, replicas } = await arrange(never);
    await map(replicas[0], WAIT);
    await heard(receiver, 1);
    const [direct, due] = [redisClient(redisUrl), `${prefixOf(connect.sandbox)}outbox:1:due:webhook:orders`];
    const leaseEnd = async () => Number(await direct.zscore(due, receiver.requests[0].id));
    const firstEnd = await leaseEnd();
    await expect.poll(leaseEnd).toBeGreaterThan(firstEnd);
    expect(receiver.requests).toHaveLength(1);
  });

  it("tell of a LOST that becomes SUCCEEDED twice", async () => {
    const { redisUrl, connect, receiver, replicas } = await arrange();
    // Progress says 404 too early, so the result call blocks until the end.
    const release = connect.sandbox.holdOperations();
    connect.fault = first(isProgress, { status: 404, body: "The specified Operation refers to a missing resource" });
    const { id } = await map(replicas[0]);
    await until(() => connect.calls.some(isResult));
    // As a replica that has taken the collector for dead leaves it.
    const store = await open({ redisUrl }, { own: namespaceOf(connect.sandbox.url), aliases: [] });
    const running = await store.operations.get(id);
    await store.operations.put({ ...running, revision: 100, status: "LOST", finishedAt: running.startedAt });
    await replicas[1].data(RESEND, { id });
    release();
    await heard(receiver, 2);
    expect([typesHeard(receiver).sort(), idsHeard(receiver).size]).toEqual([
      ["operation.lost", "operation.succeeded"],
      2,
    ]);
  });
});

describe("an endpoint", () => {
  it("that hangs, is down, redirects or never ends its answer delays no other, and shows no address", async () => {
    const good = await startReceiver();
    const receivers = {
      hangs: await startReceiver(never),
      resets: await startReceiver((_, response) => void response.destroy()),
      redirects: await startReceiver(
        (_, response) => void response.writeHead(307, { location: good.settings.url }).end(),
      ),
      endless: await startReceiver((_, response) => void response.writeHead(200).write("x".repeat(100_000))),
      good,
    };
    const webhooks = Object.fromEntries(Object.entries(receivers).map(([name, { settings }]) => [name, settings]));
    const client = await setUp({ webhooks, timing: { ...givingUpAfter(1), webhookTimeoutMs: 3_600_000 } });
    const ended = await Promise.all(Array.from({ length: 20 }, () => map(client, WAIT)));
    for (const { id } of ended) {
      await expect
        .poll(async () => (await deliveriesOf(client, id)).map(({ status, lastError }) => [status, lastError]))
        .toEqual([
          ["PENDING", null],
          ["FAILED", "It gave no answer (UND_ERR_SOCKET)."],
          ["FAILED", "It answered 307. Redirects are not followed."],
          ["DELIVERED", null],
          ["DELIVERED", null],
        ]);
    }
    expect([good.requests.length, receivers.hangs.requests.length]).toEqual([20, 16]);
  });

  it("that does not answer in time has failed", async () => {
    const webhooks = { orders: (await startReceiver(never)).settings };
    const client = await setUp({ webhooks, timing: { ...givingUpAfter(1), webhookTimeoutMs: 50 } });
    const { id } = await map(client, WAIT);
    await expect
      .poll(() => deliveriesOf(client, id))
      .toMatchObject([{ lastError: "It did not answer within 0.05 s." }]);
  });

  it("gets a signature for each of its secrets, and the event only after the properties are written", async () => {
    const [receiver, next] = [await startReceiver(), newSecret()];
    const secret = [next, receiver.settings.secret];
    const { connect, ...client } = await setUp({ webhooks: { orders: { ...receiver.settings, secret } } });
    let writesSeen;
    receiver.answer = () => ((writesSeen ??= connect.callsTo("PUT /entity").length), 204);
    connect.fault = first(({ route }) => route.endsWith("/properties"), { delayMs: 100 });
    await endOf(client, (await map(client, { properties: [{ name: "order", value: "1" }] })).id);
    await heard(receiver, 1);
    const [{ body, headers }] = receiver.requests;
    expect([...secret, newSecret()].map((one) => verified(one, body, headers) !== undefined)).toEqual([
      true,
      true,
      false,
    ]);
    expect(writesSeen).toBe(1);
  });

  it("of a tenant hears only of that tenant, which sees and resends no other", async () => {
    const [all, ofAcme, ofBolt] = [await startReceiver(), await startReceiver(), await startReceiver()];
    const { url } = await setUp({
      apiKeys: "s:read+write,a:read+write tenant=acme,b:read+write tenant=bolt,r:read",
      webhooks: {
        all: all.settings,
        acme: { ...ofAcme.settings, tenant: "acme" },
        bolt: { ...ofBolt.settings, tenant: "Acme" },
      },
    });
    const [staff, acme, bolt, reader] = ["s", "a", "b", "r"].map((key) => clientFor(url, { key }));
    const { id } = await map(staff, { ...WAIT, tenant: "acme" });
    const own = await map(staff, WAIT);
    await expect.poll(() => deliveriesOf(staff, own.id)).toEqual([delivered("all")]);
    await expect.poll(() => deliveriesOf(staff, id)).toEqual([delivered("all"), delivered("acme")]);
    expect(await deliveriesOf(acme, id)).toEqual([delivered("acme")]);

    expect((await bolt.error(RESEND, { id })).code).toBe("NOT_FOUND");
    expect((await reader.error(RESEND, { id })).code).toBe("FORBIDDEN");
    await acme.data(RESEND, { id });
    await expect.poll(() => deliveriesOf(staff, id)).toEqual([delivered("all"), delivered("acme", 2)]);
    expect([ofAcme.requests.map(({ event }) => event.data.tenant), ofBolt.requests]).toEqual([["acme", "acme"], []]);
  });

  it("that has gone to another tenant gets nothing that was waiting for it", async () => {
    const [before, after] = [await startReceiver(() => 500), await startReceiver()];
    const { stateDir, sandbox, ...client } = await setUp({ webhooks: { orders: before.settings } });
    const { id } = await map(client, WAIT);
    await client.gateway.close();
    const webhooks = { orders: { ...after.settings, tenant: "bolt" } };
    const next = await startGateway(sandbox.url, { stateDir, webhooks, timing: givingUpAfter(1) });
    await expect.poll(async () => (await fetch(`${next.url}/metrics`)).text()).toContain('outcome="failed"} 1');
    expect([after.requests, await deliveriesOf(next, id)]).toEqual([[], []]);
  });
});

it("the waits between attempts add up to over a day", () => {
  const { webhookRetry } = TIMING;
  const waits = Array.from({ length: webhookRetry.attempts - 1 }, (_, retry) => backoffMs(webhookRetry, retry));
  expect(waits.reduce((sum, ms) => sum + ms) / 3_600_000).toBeCloseTo(24.1, 1);
});

it.each([
  ["{ hush", /must be JSON/],
  ['["hush"]', /must be JSON/],
  [{ "a hush": {} }, /"url"/],
  [{ a: { url: "ftp://hush.example" } }, /"url" as an http/],
  [{ a: { url: "https://user:hush@a.example" } }, /no credentials/],
  [{ a: { url: "https://a.example", secret: "hush" } }, /"secret" as whsec_/],
  [{ a: { url: "https://a.example", secret: "whsec_hush" } }, /24 or more bytes/],
  [{ a: { url: "https://a.example", secret: [] } }, /"secret"/],
  [{ a: { url: "https://a.example", secret: `whsec_${"hush".repeat(8)}`, tennant: "hush" } }, /nothing else/],
  [{ a: { url: "https://a.example", secret: `whsec_${"hush".repeat(8)}`, tenant: " " } }, /"tenant"/],
  [{ "a hush": { url: "https://a.example", secret: `whsec_${"hush".repeat(8)}` } }, /must name each/],
])("GATEWAY_WEBHOOKS refuses %j, and quotes none of it", (webhooks, reason) => {
  expect(() => parseConfig({ webhooks })).toThrow(new RegExp(`^(?!.*hush)GATEWAY_WEBHOOKS .*?${reason.source}`));
});
