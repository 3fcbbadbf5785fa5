import { expect, it } from "vitest";
import { setUp, startConnect, startGateway } from "../../support/quick.js";
import { describeWithRedis, startRedis } from "../../support/redis.js";
import {
  count,
  describeStores,
  endOf,
  first,
  isStart,
  MAP,
  map,
  print,
  PRINT,
  startRelay,
  untilReady,
} from "../support.js";

const options = { idempotencyKey: "order-1" };

describeStores("an idempotency key", (emptyStore) => {
  async function arrange(more = {}) {
    const { settings } = await emptyStore();
    const connect = await startConnect();
    const open = () => startGateway(connect.sandbox.url, { ...settings, ...more });
    const client = await open();
    return { connect, client, restart: () => client.gateway.close().then(open) };
  }

  it("prints once for parallel calls, later ones, and those after a restart", async () => {
    const { connect, client, restart } = await arrange();
    const answers = await Promise.all(Array.from({ length: 20 }, () => print(client, options, { createOnly: false })));
    const { id } = answers[0];
    expect(answers.map((answer) => answer.id)).toEqual(Array(20).fill(id));
    const last = await endOf(client, id);
    expect(await print(client, { ...options, label: "again", waitSeconds: 5 }, { createOnly: false })).toEqual(last);
    expect(await print(await restart(), options, { createOnly: false })).toEqual(last);
    expect(count(connect, isStart)).toBe(1);
    expect(connect.sandbox.outbox).toHaveLength(1);
  });

  it("gives CONFLICT for other input, or another mutation", async () => {
    const { connect, client } = await arrange();
    const { id } = await map(client, options);
    const { extensions } = await client.error(MAP, { options, file: "invoices.csv" });
    expect(extensions).toEqual({ code: "CONFLICT", operationId: id });
    expect((await client.error(PRINT, { options })).code).toBe("CONFLICT");
    expect(count(connect, isStart)).toBe(1);
  });

  it.each([{ reset: "after" }, { stall: true }, { status: 520 }])(
    "never starts again after the reply %j",
    async (fault) => {
      const { connect, client, restart } = await arrange(fault.stall && { connectTimeoutMs: 1000 });
      connect.fault = first(isStart, fault);
      expect((await client.error(MAP, { options })).code).toBe("OUTCOME_UNKNOWN");
      expect((await client.error(MAP, { options })).code).toBe("OUTCOME_UNKNOWN");
      expect((await (await restart()).error(MAP, { options })).code).toBe("OUTCOME_UNKNOWN");
      expect(count(connect, isStart)).toBe(1);
    },
  );

  it("is free again after a plain refusal, for the same input or other", async () => {
    const { connect, client, restart } = await arrange();
    expect((await client.error(MAP, { options, file: "absent.csv" })).code).toBe("NOT_FOUND");
    connect.fault = first(isStart, { status: 500, body: "No merge engine is free" });
    expect((await client.error(MAP, { options })).message).toBe("No merge engine is free");
    expect((await map(await restart(), { ...options, waitSeconds: 20 })).status).toBe("SUCCEEDED");
  });
});

it("sends a start with no key once, even if its kept-alive socket is reset", async () => {
  const setup = await setUp();
  await map(setup, { waitSeconds: 20 });
  for (const reset of ["before", "after"]) {
    setup.connect.forgetCalls();
    setup.connect.fault = first(isStart, { reset });
    expect((await setup.error(MAP)).code).toBe("OUTCOME_UNKNOWN");
    expect(count(setup.connect, isStart)).toBe(1);
  }
});

it("matches inline data whatever the order of its keys, and tells long numbers apart", async () => {
  const setup = await setUp();
  const start = (record) => `mutation {
    startContentCreation(options: { idempotencyKey: "k" },
      input: { template: "any-data.OL-template", source: { data: { records: [${record}] } } }) { id }
  }`;
  const started = await setup.data(start('{ a: "x", n: 12345678901234567 }'));
  expect(await setup.data(start('{ n: 12345678901234567, a: "x" }'))).toEqual(started);
  expect((await setup.error(start('{ a: "x", n: 12345678901234568 }'))).code).toBe("CONFLICT");
});

describeWithRedis("an idempotency key, when a reply from Redis is lost", () => {
  async function arrange() {
    const relay = await startRelay((await startRedis()).url);
    return { relay, ...(await setUp({ redisUrl: relay.url })) };
  }

  it("is free again if the start was never sent", async () => {
    const { relay, connect, ...client } = await arrange();
    relay.loseReplyTo(/\bset\b[^]*:claim:[^]*\bNX\b/i);
    expect((await client.error(MAP, { options })).code).toBe("CONNECT_UNAVAILABLE");
    expect(count(connect, isStart)).toBe(0);
    await untilReady(client);
    expect((await map(client, { ...options, waitSeconds: 20 })).status).toBe("SUCCEEDED");
  });

  it.each(["RUNNING", "SUCCEEDED"])("gives the one operation if it was the reply to the %s record", async (status) => {
    const { relay, connect, ...client } = await arrange();
    relay.loseReplyTo(new RegExp(`"status":"${status}"`));
    const done = await map(client, { ...options, waitSeconds: 20 });
    expect(done.status).toBe("SUCCEEDED");
    await untilReady(client);
    expect(await map(client, options)).toEqual(done);
    expect(count(connect, isStart)).toBe(1);
  });
});
