import { describe, expect, it, onTestFinished, vi } from "vitest";
import { startPurging } from "../../src/operations/purging.js";
import { finished, open } from "../store/support.js";
import { startConnect, startGateway, temporaryDirectory } from "../support/quick.js";
import { movableClock, passingTime } from "./clock.js";
import {
  afterCalls,
  count,
  describeStores,
  endOf,
  isList,
  isProgress,
  isResult,
  isStart,
  map,
  print,
  read,
} from "./support.js";

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const KEYED_UPLOAD = `mutation {
  uploadFile(input: { kind: DATA_FILE, content: { text: "Name\\nAda" }, idempotencyKey: "k" }) { id }
}`;

const jumpClock = (ms) => void vi.setSystemTime(Date.now() + ms);

describeStores("a wrong clock", (emptyStore) => {
  it("costs no key at a start", async () => {
    const [{ settings }, connect] = [await emptyStore(), await startConnect()];
    const [ids, files] = [new Set(), new Set()];
    movableClock();
    for (const jump of [0, 8 * DAY, -8 * DAY]) {
      jumpClock(jump);
      const client = await startGateway(connect.sandbox.url, settings);
      ids.add((await print(client, { idempotencyKey: "k", waitSeconds: 20 })).id);
      files.add((await client.data(KEYED_UPLOAD)).uploadFile.id);
      await client.gateway.close();
    }
    expect([ids.size, files.size, count(connect, isStart)]).toEqual([1, 1, 1]);
  });

  /** A store that keeps operations for 5 hours, with time in the test's hands. */
  async function arrange() {
    const store = await open((await emptyStore()).settings);
    vi.useFakeTimers({ toFake: ["Date", "performance", "setInterval", "clearInterval"] });
    onTestFinished(() => void vi.useRealTimers());
    const purge = vi.spyOn(store, "purge");
    const claim = { key: "k", fingerprint: "f" };
    let purging;
    return {
      store,
      start: () => (clearInterval(purging), (purging = startPurging(store, 5 * HOUR))),
      finish: () => store.operations.put(finished({ claim, finishedAt: new Date().toISOString() })),
      hasKey: async () => (await store.operations.getClaim(claim.key)) !== undefined,
      async pass(ms) {
        for (let passed = 0; passed < ms; passed += MINUTE) {
          vi.advanceTimersByTime(MINUTE);
          await purge.mock.results.at(-1)?.value;
        }
      },
    };
  }

  // "wrong" and "right" set the clock, and a number lets that many minutes pass.
  it.each([
    ["ahead from the start", 8 * DAY, ["finish", "wrong", "start", 10, "right"]],
    ["ahead during a purge", 8 * DAY, ["start", 30, "finish", "wrong", 10, "right"]],
    ["behind from the first start", -8 * DAY, ["wrong", "start", "finish", 10, "right"]],
    ["behind between two purges", -8 * DAY, ["start", 12, "wrong", "finish", 1, "right", 9]],
    ["behind until a restart", -8 * DAY, ["start", 11, "wrong", "start", "finish", 10, "right", "start"]],
  ])("%s leaves a key its time, and no more", async (_, error, steps) => {
    const { hasKey, pass, ...actions } = await arrange();
    const act = { ...actions, wrong: () => jumpClock(error), right: () => jumpClock(-error) };
    for (const step of steps) await (typeof step === "number" ? pass(step * MINUTE) : act[step]());
    await pass(4.5 * HOUR);
    expect(await hasKey()).toBe(true);
    await pass(HOUR);
    expect(await hasKey()).toBe(false);
  });

  it("frees no receipt", async () => {
    const { store, start, pass } = await arrange();
    start();
    await pass(11 * MINUTE);
    await store.receipts.setIfAbsent("before", "held", HOUR);
    jumpClock(-DAY);
    await store.receipts.setIfAbsent("behind", "held", HOUR);
    jumpClock(2 * DAY);
    await pass(MINUTE);
    expect(await store.receipts.setIfAbsent("before", "held", HOUR)).toBe("held");
    jumpClock(-DAY);
    await pass(30 * MINUTE);
    for (const key of ["before", "behind"]) expect(await store.receipts.setIfAbsent(key, "held", HOUR)).toBe("held");
  });
});

it("a jump of the clock ends no run whose result is hidden for a moment", async () => {
  const connect = await startConnect();
  const client = await startGateway(connect.sandbox.url);
  movableClock();
  connect.fault = (call) =>
    isResult(call) && count(connect, isResult) <= 4
      ? (jumpClock(DAY), { status: 502, body: "Bad Gateway" })
      : undefined;
  expect((await map(client, { waitSeconds: 20 })).status).toBe("SUCCEEDED");
});

describe("a run without progress", () => {
  it.each([
    ["ahead", 25 * HOUR, ["start", "run", 20, "wrong", 10, "right"]],
    ["ahead at a restart", 25 * HOUR, ["start", "run", "wrong", "start", 10, "right"]],
    ["behind as it starts", -25 * HOUR, ["wrong", "start", "run", 10, "right"]],
    ["a year ahead as it starts", 365 * DAY, ["wrong", "start", "run", 10, "right"]],
  ])("is given up after a real day, with a clock that was %s", async (_, error, steps) => {
    const [connect, stateDir] = [await startConnect(), await temporaryDirectory()];
    connect.fault = (call) => {
      if (isList(call)) return { status: 200, body: [] };
      if (isProgress(call)) return { status: 200, body: "0" };
    };
    const skip = passingTime();
    let client, id;
    const act = {
      async start() {
        await client?.gateway.close();
        client = await startGateway(connect.sandbox.url, { stateDir });
      },
      run: async () => ({ id } = await map(client)),
      wrong: () => jumpClock(error),
      right: () => jumpClock(-error),
    };
    async function pass(minutes) {
      await afterCalls(connect, isList, 2);
      skip(minutes * MINUTE);
    }
    for (const step of [...steps, 23 * 60, 0]) await (typeof step === "number" ? pass(step) : act[step]());
    expect((await read(client, id)).status).toBe("RUNNING");
    skip(2 * HOUR);
    expect((await endOf(client, id)).status).toBe("LOST");
  });
});
