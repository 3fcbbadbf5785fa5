import { expect, it, onTestFinished, vi } from "vitest";
import { BatchRunner } from "../../src/batches/runner.js";
import { Operations } from "../../src/operations/operations.js";
import { Outbox } from "../../src/operations/outbox.js";
import { count, first, isResult } from "../operations/support.js";
import { open } from "../store/support.js";
import { spawnDoomed, startConnect, startGateway } from "../support/quick.js";
import { describeWithRedis, startRedis } from "../support/redis.js";
import { CREATE, inputOf, isJobStart, isOutputStart, printedBy, RELEASE, roomOf, setUpRoom } from "./support.js";

const isJobRead = ({ route }) => route === "GET /entity/jobs/{id}/contents";
const NO_WAIT = { waitSeconds: 0 };

function mock(prototype, name, implementation) {
  const spy = vi.spyOn(prototype, name).mockImplementation(implementation);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describeWithRedis("a replica that is killed", () => {
  /** Each gateway is killed at the next of these calls, which Connect never answers, and the next one takes over. */
  it("leaves each batch to the next, with no caller's help", { timeout: 120_000 }, async () => {
    const { url: redisUrl } = await startRedis();
    const connect = await startConnect();
    const spawn = async () => roomOf(await spawnDoomed({ REDIS_URL: redisUrl, CONNECT_URL: connect.sandbox.url }));
    let room = await spawn();
    async function killAt(kind, query, variables) {
      connect.forgetCalls();
      connect.fault = (call) => (kind(call) ? { stall: true } : undefined);
      room.ask(query, variables).catch(() => undefined);
      await expect.poll(() => count(connect, kind)).toBeGreaterThan(0);
      await room.kill();
      connect.fault = undefined;
    }
    const set = await room.write([1]);

    await killAt(isJobStart, CREATE, { input: inputOf() });
    room = await spawn();
    await room.untilStatus("DISCARDED");
    expect(await room.states(set)).toEqual(["WAITING"]);

    await killAt(isJobRead, CREATE, { input: inputOf() });
    room = await spawn();
    await room.untilStatus("READY");

    await killAt(isJobRead, RELEASE, { id: (await room.listed())[0].id });
    room = await spawn();
    await room.untilStatus("DELIVERED");

    await room.write([2]);
    const { id } = await room.create();
    await killAt(isOutputStart, RELEASE, { id });
    room = roomOf(await startGateway(connect.sandbox.url, { redisUrl }));
    await room.untilStatus("IN_DOUBT");
    expect(await room.release({ id })).toMatchObject({ status: "IN_DOUBT" });
    expect(count(connect, isOutputStart)).toBe(1);
    expect(await printedBy(connect.sandbox)).toEqual([["L1"]]);
  });
});

/** These steps make no call to Connect at which a process could be caught, so it is stopped there by a mock. */
async function restart(room, spy, between = async () => {}) {
  await room.gateway.close();
  spy.mockRestore();
  await between();
  return roomOf(await startGateway(room.sandbox.url, { stateDir: room.stateDir, stateName: "test" }));
}

it("starts the job creation of a batch that was only reserved", async () => {
  const room = await setUpRoom({ stateName: "test" });
  await room.write([1]);
  const spy = mock(BatchRunner.prototype, "advance", () => Promise.reject(new Error("Stopped")));
  expect(await room.create({}, NO_WAIT)).toMatchObject({ status: "ASSEMBLING", jobCreation: null });
  await (await restart(room, spy)).untilStatus("READY");
});

it.each([
  ["is on record", "DELIVERED"],
  ["has been purged with its key", "IN_DOUBT"],
])("prints no second time for a start that the batch never noted, and that %s", async (_, status) => {
  const room = await setUpRoom({ stateName: "test" });
  await room.write([1]);
  const { id } = await room.create();
  const { start } = Operations.prototype;
  const spy = mock(Operations.prototype, "start", async function (...args) {
    await start.apply(this, args);
    return new Promise(() => {});
  });
  const leaving = new AbortController();
  fetch(`${room.url}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: RELEASE, variables: { id } }),
    signal: leaving.signal,
  }).catch(() => undefined);
  const outputs = "{ operations(kinds: [OUTPUT_CREATION], status: [SUCCEEDED]) { totalCount } }";
  await expect.poll(async () => (await room.data(outputs)).operations.totalCount).toBe(1);
  leaving.abort();

  const next = await restart(room, spy, async () => {
    const store = await open({ stateDir: room.stateDir });
    if (status === "IN_DOUBT") await store.operations.purge(Date.now() + 1000, Date.now() + 1000);
    await store.close();
  });
  await next.untilStatus(status);
  await next.release({ id });
  expect(await room.printed()).toEqual([["L1"]]);
});

it("follows operations whose ends add no row to the outbox, as on a replica of an older release", async () => {
  const { rowsFor } = Outbox.prototype;
  mock(Outbox.prototype, "rowsFor", function (record) {
    return rowsFor.call(this, record).filter(({ kind }) => kind !== "batch");
  });
  const room = await setUpRoom({ sandbox: { paceMs: 200 } });
  await room.write([1]);
  expect(await room.release(await room.create())).toMatchObject({ status: "DELIVERED" });
});

it.each([
  [
    "is refused",
    isJobStart,
    {
      status: 404,
      body: {
        error: {
          status: 404,
          message: "The specified Content Item passed into this method refers to a missing resource.",
          parameter: "1",
        },
      },
    },
  ],
  ["is lost", isResult, { status: 404, body: { error: { status: 404, message: "Gone" } } }],
  ["cannot be checked", isJobRead, { status: 500 }],
])("has the items wait again if job creation %s", async (_, kind, fault) => {
  const room = await setUpRoom({ timing: { batchVerifyMs: 300 } });
  const set = await room.write([1]);
  room.connect.fault = first(kind, fault, Infinity);
  expect(await room.create()).toMatchObject({ status: "DISCARDED", error: { message: expect.any(String) } });
  room.connect.fault = undefined;
  expect(await room.waiting()).toEqual(set.items);
  await room.release(await room.create());
  expect(await room.printed()).toEqual([["L1"]]);
});

it("is IN_DOUBT once its output is cancelled", async () => {
  const room = await setUpRoom();
  await room.write([1]);
  const batch = await room.create();
  const letGo = room.sandbox.holdOperations();
  const { outputCreation } = await room.release(batch, NO_WAIT);
  await room.data(`mutation { cancelOperation(id: "${outputCreation.id}") { id } }`);
  letGo();
  await room.untilStatus("IN_DOUBT");
});

it("ends the doubt if the output succeeds after all", async () => {
  const room = await setUpRoom();
  await room.write([1]);
  const batch = await room.create();
  const letGo = room.sandbox.holdOperations();
  await room.release(batch, NO_WAIT);
  const spy = mock(Operations.prototype, "getOwn", async () => undefined);
  await room.untilStatus("IN_DOUBT");
  spy.mockRestore();
  letGo();
  await room.untilStatus("DELIVERED");
  expect(await room.listed()).toMatchObject([{ error: null }]);
});
