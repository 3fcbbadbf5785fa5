import { expect, it } from "vitest";
import { spawnDoomed, startConnect, startGateway } from "../support/quick.js";
import { describeWithRedis, startRedis } from "../support/redis.js";
import {
  afterCalls,
  cancel,
  count,
  endOf,
  first,
  follow,
  gauge,
  isList,
  isResult,
  isStart,
  MAP,
  map,
  prefixOf,
  print,
  read,
  redisClient,
  startRelay,
  until,
  untilReady,
  UPDATES,
  watch,
} from "../operations/support.js";

async function arrange(redisOptions = {}) {
  const [redis, connect] = [await startRedis(redisOptions), await startConnect()];
  const replica = async (redisUrl = redis.url) => {
    const client = await startGateway(connect.sandbox.url, { redisUrl });
    await untilReady(client);
    return client;
  };
  return { redis, connect, sandbox: connect.sandbox, replica };
}

describeWithRedis("replicas", () => {
  it("give a subscriber on one the result after the starter is killed, collected once", async () => {
    const { redis, connect, sandbox, replica } = await arrange();
    const starter = await spawnDoomed({ REDIS_URL: redis.url, CONNECT_URL: sandbox.url });
    const release = sandbox.holdOperations();
    const { id } = await print(starter);
    await afterCalls(connect, isList, 1);
    const { ended } = await watch((await replica()).ws(), id);

    await starter.kill();
    release();
    const { status, result } = await ended;
    expect(status).toBe("SUCCEEDED");
    expect(await (await fetch(result.files[0].url)).text()).toMatch(/^%PDF/);
    expect(count(connect, isResult)).toBe(1);
  });

  it("start once for each key, collect once, and never take each other's operations for external", async () => {
    const { connect, replica } = await arrange();
    const replicas = [await replica(), await replica()];
    const updates = replicas.map((client) => follow(client.ws(), UPDATES));
    for (const client of replicas) await expect.poll(() => gauge(client, "subscribers")).toBe(1);
    // Each key has a file of its own, which its start names. So a call too many shows whose it is.
    const files = Array.from({ length: 10 }, (_, n) => `order-${n}.csv`);
    await Promise.all(files.map((name) => replicas[0].upload("Name\nAda\n", { name })));
    const answers = await Promise.all(
      files.flatMap((file) =>
        [...replicas, ...replicas].map((client) => map(client, { idempotencyKey: file, waitSeconds: 20 }, { file })),
      ),
    );
    expect(answers.map(({ status }) => status)).toEqual(Array(40).fill("SUCCEEDED"));
    expect(new Set(answers.map(({ id }) => id)).size).toBe(10);
    const started = connect.calls.filter(isStart).map(({ path, body }) => body?.identifier ?? path);
    expect([started.sort(), count(connect, isResult)]).toEqual([files, 10]);
    for (const { states } of updates) {
      await expect.poll(() => states.filter(({ status }) => status === "SUCCEEDED")).toHaveLength(10);
      expect(states.filter(({ external }) => external)).toEqual([]);
    }
  });

  it("share a lost reply, a refusal and a cancellation", async () => {
    const { connect, sandbox, replica } = await arrange();
    const [one, other] = [await replica(), await replica()];
    sandbox.holdOperations();
    connect.fault = first(isStart, { reset: "after" });
    for (const client of [one, other])
      expect((await client.error(MAP, { options: { idempotencyKey: "lost" } })).code).toBe("OUTCOME_UNKNOWN");
    expect(count(connect, isStart)).toBe(1);

    connect.fault = first(isStart, { status: 500, body: "No merge engine is free" });
    expect((await one.error(MAP, { options: { idempotencyKey: "refused" } })).code).toBe("CONNECT_ERROR");
    const { id } = await map(other, { idempotencyKey: "refused" });
    await cancel(other, id);
    expect((await endOf(one, id)).status).toBe("CANCELLED");
  });

  it("keep every property that they merge into one entity at once", async () => {
    const { replica } = await arrange();
    const replicas = [await replica(), await replica()];
    const { id } = (await map(replicas[0], { waitSeconds: 20 })).result.dataSet;
    const names = Array.from({ length: 20 }, (_, n) => `p${n}`);
    const merge = `mutation ($id: ID!, $name: String!) {
      setProperties(entity: DATA_SET, updates: [{ id: $id, properties: [{ name: $name, value: "x" }] }]) { id }
    }`;
    await Promise.all(names.map((name, n) => replicas[n % 2].data(merge, { id, name })));
    const { dataSet } = await replicas[1].data(`query ($id: ID!) { dataSet(id: $id) { properties { name } } }`, { id });
    expect(dataSet.properties.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
  });

  it("accept each other's file signatures, also after Redis has lost its data", async () => {
    const { redis, sandbox, replica } = await arrange({ keepData: false });
    const relay = await startRelay(redis.url);
    const one = await replica(relay.url);
    const { url } = (await print(one, { waitSeconds: 20 })).result.files[0];
    const statusAt = async (other, link = url) => {
      const response = await fetch(link.replace(one.url, other.url));
      await response.arrayBuffer();
      return response.status;
    };
    const other = await replica();
    expect(await statusAt(other)).toBe(200);
    expect(await statusAt(other, url.replace("expires=", "expires=1"))).toBe(403);
    await other.gateway.close();

    await redis.stop();
    // Its connection for commands is then the last to come back.
    relay.loseReplyTo(/signing-key/);
    await redis.start();
    const direct = redisClient(redis.url);
    await expect.poll(() => direct.exists(`${prefixOf(sandbox)}signing-key`)).toBe(1);
    expect(await statusAt(await replica())).toBe(200);
  });

  it("take the lease from one that is shutting down, and leave it the result that it is fetching", async () => {
    const { connect, replica } = await arrange();
    const [leaving, staying] = [await replica(), await replica()];
    connect.fault = first(isResult, { dripMs: 1000 });
    const slow = await map(leaving);
    await until(() => count(connect, isResult) === 1);
    const closing = leaving.gateway.close();

    const quick = await map(staying, { waitSeconds: 20 });
    await closing;
    const last = await endOf(staying, slow.id);
    expect([quick.status, last.status, count(connect, isResult)]).toEqual(["SUCCEEDED", "SUCCEEDED", 2]);
    expect(Date.parse(quick.finishedAt)).toBeLessThan(Date.parse(last.finishedAt));
  });

  it("finish a collection that has to be repeated after the lease has moved", async () => {
    const { redis, connect, sandbox, replica } = await arrange();
    const one = await replica();
    connect.fault = (call) => (isResult(call) ? { reset: "before" } : undefined);
    const { id } = await map(one);
    await afterCalls(connect, isResult, 1);
    const direct = redisClient(redis.url);
    const [alive] = await direct.keys(`${prefixOf(sandbox)}alive:*`);
    await direct
      .multi()
      .set(`${prefixOf(sandbox)}lease`, "another replica")
      .del(alive)
      .exec();
    // The heartbeat that restores this key also tells the replica that the lease has gone.
    await expect.poll(() => direct.exists(alive)).toBe(1);
    await afterCalls(connect, isResult, 1);
    connect.fault = undefined;
    expect((await endOf(one, id)).status).toBe("SUCCEEDED");
  });

  it("leave alone an operation that a newer release has taken over", async () => {
    const { redis, connect, sandbox, replica } = await arrange();
    const client = await replica();
    const release = sandbox.holdOperations();
    const { id } = await map(client);
    const [direct, key] = [redisClient(redis.url), `${prefixOf(sandbox)}operation:${id}`];
    const newer = { revision: "9", record: JSON.stringify({ format: 2, id }) };
    await direct.hset(key, newer);
    release();
    await expect.poll(() => gauge(client, "operations_running")).toBe(0);
    expect(await direct.hgetall(key)).toEqual(newer);
    expect(count(connect, isResult)).toBe(0);
  });

  it("wait after an outage for a replica that holds a result, and never call it LOST", async () => {
    const { redis, connect, replica } = await arrange({ keepData: false });
    const relay = await startRelay(redis.url);
    const [holder, other] = [await replica(relay.url), await replica()];
    const release = connect.sandbox.holdOperations();
    const { id } = await map(holder);
    const { ended } = await watch(other.ws(), id);
    connect.fault = (call) => (isResult(call) ? { delayMs: 200 } : undefined);
    release();
    await afterCalls(connect, isResult, 1);
    relay.cut();
    await redis.stop();
    await redis.start();

    // The other replica has the lease by now, and has found the operation ended.
    await untilReady(other);
    const direct = redisClient(redis.url);
    await until(async () => (await direct.exists(`${prefixOf(connect.sandbox)}lease`)) === 1);
    await afterCalls(connect, isList, 2);
    relay.mend();
    expect((await ended).status).toBe("SUCCEEDED");
  });
});

describeWithRedis("while Redis is away", () => {
  it.each([true, false])(
    "starts are refused, and operations stay RUNNING and then finish (data kept: %s)",
    async (keepData) => {
      const { redis, connect, sandbox, replica } = await arrange({ keepData });
      const client = await replica();
      const release = sandbox.holdOperations();
      const { id } = await map(client, { idempotencyKey: "before" });
      const { ended } = await watch(client.ws(), id);

      await redis.stop();
      release();
      for (const options of [{}, { idempotencyKey: "during" }])
        expect((await client.error(MAP, { options })).code).toBe("CONNECT_UNAVAILABLE");
      await afterCalls(connect, isList, 3);
      expect((await read(client, id)).status).toBe("RUNNING");
      expect([count(connect, isStart), count(connect, isResult)]).toEqual([1, 0]);

      await redis.start();
      expect((await ended).status).toBe("SUCCEEDED");
      expect((await map(client, { idempotencyKey: "before" })).id).toBe(id);
      expect((await map(client, { idempotencyKey: "during", waitSeconds: 20 })).status).toBe("SUCCEEDED");
    },
  );

  it("a start that Connect has accepted is recorded when Redis is back", async () => {
    const { redis, connect, replica } = await arrange();
    const relay = await startRelay(redis.url);
    const client = await replica(relay.url);
    connect.fault = (call) => void (isStart(call) && (relay.cut(), setTimeout(relay.mend, 300)));
    expect((await map(client, { waitSeconds: 20 })).status).toBe("SUCCEEDED");
  });

  it("the gateway starts, and recovers by itself", async () => {
    const { redis, sandbox } = await arrange();
    await redis.stop();
    const client = await startGateway(sandbox.url, { redisUrl: redis.url });
    expect((await fetch(`${client.url}/readyz`)).status).toBe(503);
    await redis.start();
    await untilReady(client);
    expect((await map(client, { waitSeconds: 20 })).status).toBe("SUCCEEDED");
  });

  it("connections that have gone silent are replaced, and what was missed is caught up", async () => {
    const { redis, sandbox, replica } = await arrange();
    const relay = await startRelay(redis.url);
    const [leader, other] = [await replica(), await replica(relay.url)];
    const release = sandbox.holdOperations();
    const { ended } = await watch(other.ws(), (await map(leader)).id);
    relay.silence();
    release();
    expect((await ended).status).toBe("SUCCEEDED");
  });

  it("a snapshot from before the end does not revive an operation", async () => {
    const { redis, connect, sandbox, replica } = await arrange({ keepData: false });
    const client = await replica();
    const release = sandbox.holdOperations();
    const { id } = await map(client);
    const direct = redisClient(redis.url);
    await direct.save();
    release();
    const last = await endOf(client, id);

    await redis.stop();
    await redis.start();
    await untilReady(client);
    expect(await endOf(client, id)).toEqual(last);
    await expect.poll(() => direct.scard(`${prefixOf(sandbox)}running`)).toBe(0);
    expect((await read(await replica(), id)).result).toEqual(last.result);
    expect(count(connect, isResult)).toBe(1);
  });
});
