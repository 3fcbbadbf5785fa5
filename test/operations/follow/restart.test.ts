import { once } from "node:events";
import { connect as dial } from "node:net";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { spawnDoomed, startConnect, startGateway, temporaryDirectory } from "../../support/quick.js";
import { spawnGateway } from "../../support/process.js";
import {
  count,
  describeStores,
  endOf,
  first,
  isResult,
  isStart,
  MAP,
  map,
  print,
  read,
  until,
  watch,
} from "../support.js";

describeStores("a restart", (emptyStore) => {
  async function arrange(spawn = spawnGateway) {
    const { env, settings } = await emptyStore();
    const connect = await startConnect();
    const gateway = await spawn({ ...env, CONNECT_URL: connect.sandbox.url });
    return { connect, gateway, next: () => startGateway(connect.sandbox.url, settings) };
  }

  it("after a kill takes up a run, a result call and a start where they were", async () => {
    const { connect, gateway, next } = await arrange(spawnDoomed);
    connect.fault = first(isResult, { stall: true });
    const collecting = await map(gateway);
    await until(() => count(connect, isResult) === 1);

    const release = connect.sandbox.holdOperations();
    const running = await print(gateway, { idempotencyKey: "answered" });
    connect.fault = first(isStart, { stall: true });
    const options = { idempotencyKey: "unanswered" };
    gateway.ask(MAP, { options }).catch(() => undefined);
    await until(() => count(connect, isStart) === 3);
    await gateway.kill();
    release();

    const client = await next();
    const { status, result } = await endOf(client, running.id);
    expect(status).toBe("SUCCEEDED");
    expect(await (await fetch(result.files[0].url)).text()).toMatch(/^%PDF/);
    expect((await endOf(client, collecting.id)).status).toBe("SUCCEEDED");
    expect((await print(client, { idempotencyKey: "answered" })).id).toBe(running.id);
    expect((await client.error(MAP, { options })).code).toBe("OUTCOME_UNKNOWN");
    expect(count(connect, isStart)).toBe(3);
  });

  // Windows has no signal that a process can handle and a test can send.
  it.skipIf(process.platform === "win32")(
    "after SIGTERM with idle sockets, subscriptions, a start and a result call open loses nothing",
    async () => {
      const { connect, gateway, next } = await arrange();
      await fetch(`${gateway.url}/healthz`).then((idle) => idle.text());
      const silent = dial(Number(new URL(gateway.url).port), "127.0.0.1").on("error", () => undefined);
      onTestFinished(() => void silent.destroy());
      await once(silent, "connect");

      // The result is used up at once, and its reply takes a while.
      connect.fault = first(isResult, { dripMs: 600 });
      const collecting = await map(gateway);
      await until(() => count(connect, isResult) === 1);
      const release = connect.sandbox.holdOperations();
      const running = await map(gateway);
      const watching = [await watch(gateway.ws(), running.id), await watch(gateway.sse(), running.id)];
      connect.fault = first(isStart, { delayMs: 1000 });
      const starting = map(gateway, { waitSeconds: 300 });
      await until(() => count(connect, isStart) === 3);

      gateway.child.kill("SIGTERM");
      expect(await gateway.exited).toMatchObject({ code: 0 });
      for (const { ended } of watching) await expect(ended).rejects.toBeDefined();

      const client = await next();
      expect((await read(client, collecting.id)).status).toBe("SUCCEEDED");
      release();
      for (const { id } of [running, await starting]) expect((await endOf(client, id)).status).toBe("SUCCEEDED");
      expect(count(connect, isResult)).toBe(3);
    },
  );
});

it.skipIf(process.platform === "win32")("stores a result that is on its way at SIGHUP", async () => {
  const stateDir = await temporaryDirectory();
  const connect = await startConnect();
  const gateway = await spawnGateway({ GATEWAY_STATE_DIR: stateDir, CONNECT_URL: connect.sandbox.url });
  connect.fault = first(isResult, { dripMs: 300 });
  const { id } = await map(gateway);
  await until(() => count(connect, isResult) === 1);
  gateway.child.kill("SIGHUP");
  expect(await gateway.exited).toMatchObject({ code: 0 });
  expect((await read(await startGateway(connect.sandbox.url, { stateDir }), id)).status).toBe("SUCCEEDED");
  expect(count(connect, isResult)).toBe(1);
});

describe("the state directory", () => {
  it.each([
    ["short", "state"],
    ["too long for a socket", "deep-".repeat(20)],
  ])("admits one process, and the next after a kill, with a path that is %s", async (_, name) => {
    const stateDir = join(await temporaryDirectory(), name);
    const { sandbox } = await startConnect();
    const owner = await spawnDoomed({ GATEWAY_STATE_DIR: stateDir, CONNECT_URL: sandbox.url });
    await expect(startGateway(sandbox.url, { stateDir })).rejects.toThrow(
      /^Another gateway is using .*GATEWAY_STATE_DIR/,
    );
    const { id } = await map(owner);
    await owner.kill();
    expect(await read(await startGateway(sandbox.url, { stateDir }), id)).toMatchObject({ id, external: false });
  });

  it("admits at most one of several that start together", async () => {
    const stateDir = await temporaryDirectory();
    const { sandbox } = await startConnect();
    const attempts = await Promise.allSettled([1, 2, 3].map(() => startGateway(sandbox.url, { stateDir })));
    expect(attempts.filter(({ status }) => status === "rejected").length).toBeGreaterThanOrEqual(2);
  });
});
