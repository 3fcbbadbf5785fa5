import { once } from "node:events";
import { request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import WebSocket from "ws";
import { KEEP_ALIVE_MS } from "../../../src/server/transports/sse.js";
import { collect } from "../../support/client.js";
import { QUICK, setUp } from "../../support/quick.js";
import {
  afterCalls,
  endOf,
  follow,
  gauge,
  isList,
  isProgress,
  map,
  PROGRESS,
  startExternal,
  until,
  UPDATES,
  watch,
} from "../support.js";

const subscribers = (client) => expect.poll(() => gauge(client, "subscribers"));

/** Subscriptions with no client library, so that a test decides when they read and how they leave. */
const RAW = {
  async ws({ url }, payload, options = {}) {
    const socket = new WebSocket(`${url.replace("http", "ws")}/graphql`, "graphql-transport-ws", options);
    onTestFinished(() => socket.terminate());
    await once(socket, "open");
    socket.send(JSON.stringify({ type: "connection_init" }));
    await once(socket, "message");
    const answers = [];
    const completed = new Promise((resolve) =>
      socket.on("message", (data) => {
        const message = JSON.parse(data);
        if (message.type === "next") answers.push(message.payload);
        else resolve(answers);
      }),
    );
    await new Promise((resolve) => socket.send(JSON.stringify({ id: "1", type: "subscribe", payload }), resolve));
    return { source: socket, completed, leave: () => socket.terminate() };
  },

  async sse({ url }, payload) {
    const headers = { "content-type": "application/json", accept: "text/event-stream" };
    const call = request(`${url}/graphql`, { method: "POST", headers, agent: false }).end(JSON.stringify(payload));
    onTestFinished(() => void call.destroy());
    const [response] = await once(call, "response");
    let text = "";
    response.setEncoding("utf8").on("data", (chunk) => (text += chunk));
    const answers = () => [...text.matchAll(/^data: (\{.*)$/gm)].map(([, json]) => JSON.parse(json));
    const completed = new Promise((resolve) => response.on("end", () => resolve(answers())));
    return { source: response, completed, leave: () => call.destroy(), text: () => text };
  },
};

/** Makes Connect report whatever the test sets for one operation. */
function dictate(connect, id) {
  const shown = { id, type: "DataMiningRestService", progress: 0 };
  connect.fault = (call) => {
    if (isList(call)) return { status: 200, body: [shown] };
    if (isProgress(call)) return { status: 200, body: String(shown.progress) };
  };
  return shown;
}

async function heldOperation(options = {}) {
  const setup = await setUp(options);
  const release = setup.sandbox.holdOperations();
  setup.connect.fault = (call) =>
    isList(call) ? { status: 500 } : isProgress(call) ? { status: 200, body: "0" } : undefined;
  const { id } = await map(setup);
  const finish = () => ((setup.connect.fault = undefined), release());
  return { ...setup, id, shown: dictate(setup.connect, id), finish };
}

describe.each(["ws", "sse"])("over %s", (transport) => {
  it("returns to no watchers and no polling after 100 clients leave during set-up", async () => {
    const { connect, sandbox, ...client } = await setUp();
    sandbox.holdOperations();
    const id = await startExternal(sandbox);
    // Set-up waits for this list, as the operation is another client's.
    connect.fault = (call) => (isList(call) ? { delayMs: 300 } : undefined);
    const payloads = [{ query: PROGRESS, variables: { id } }, { query: UPDATES }];
    await Promise.all(
      Array.from({ length: 100 }, async (_, n) => (await RAW[transport](client, payloads[n % 2])).leave()),
    );

    const last = await watch(client[transport](), id);
    await subscribers(client).toBe(1);
    last.stop();
    await subscribers(client).toBe(0);
    // Silence shows only over time: this spans two of the slowest polls.
    await until(
      async () => (connect.forgetCalls(), await sleep(2.2 * QUICK.slowestPollMs), connect.calls.length === 0),
    );
  });

  it("reads afresh for each event", async () => {
    const { connect, ...client } = await setUp();
    const done = await map(client, { waitSeconds: 20 });
    const { id } = done.result.dataSet;
    // Every result names this one data set.
    connect.fault = ({ route }) => (route.includes("/getResult/") ? { status: 200, body: id } : undefined);
    const query = `subscription { operationUpdates { result { dataSet { property(name: "stage") } } } }`;
    const { states } = follow(client[transport](), query);
    await subscribers(client).toBe(1);
    for (const value of ["first", "second"]) {
      await client.data(
        `mutation ($id: ID!, $value: String) {
          setProperties(entity: DATA_SET, updates: [{ id: $id, properties: [{ name: "stage", value: $value }] }]) { id }
        }`,
        { id, value },
      );
      await map(client);
      await expect.poll(() => states.at(-1)?.result?.dataSet.property).toBe(value);
    }
  });

  it("goes on with one subscription when another of the same client fails", async () => {
    const { id, finish, ...setup } = await heldOperation();
    const client = setup[transport]();
    const { ended } = await watch(client, id);
    for (const [query, code] of [
      [PROGRESS, "NOT_FOUND"],
      ["subscription { nothing }", "GRAPHQL_VALIDATION_FAILED"],
    ]) {
      await expect(follow(client, query, { id: "unknown" }).ended).rejects.toMatchObject([{ extensions: { code } }]);
    }
    const failing = collect(
      client.iterate({
        query: `subscription { operationProgress(id: "${id}") { status result { dataSet { properties { name } } } } }`,
      }),
    );
    await subscribers(setup).toBe(2);
    finish();
    setup.connect.fault = ({ path }) =>
      path.endsWith("/properties") ? { status: 500, body: "Database is down" } : undefined;
    expect((await failing).at(-1)).toMatchObject({
      data: { operationProgress: { status: "SUCCEEDED" } },
      errors: [{ extensions: { code: "CONNECT_ERROR" } }],
    });
    expect((await ended).status).toBe("SUCCEEDED");
  });

  it("skips progress for a client that has stopped reading, and keeps the final state", async () => {
    const STEPS = 12;
    const { id, shown, finish, ...setup } = await heldOperation();
    // 4 MB an event, so that a few fill the system's buffers.
    const padding = Array.from({ length: 400 }, (_, n) => `s${n}: step`).join(" ");
    const query = `subscription { operationProgress(id: "${id}") { status progress ${padding} } }`;
    const stalled = await RAW[transport](setup, { query });
    stalled.source.pause();
    const reading = await watch(setup[transport](), id);
    await subscribers(setup).toBe(2);
    for (let progress = 1; progress <= STEPS; progress++) {
      Object.assign(shown, { progress, subTask: "x".repeat(10_000) });
      await until(() => reading.states.at(-1).progress === progress);
    }
    finish();
    expect((await reading.ended).status).toBe("SUCCEEDED");

    stalled.source.resume();
    const states = (await stalled.completed).map(({ data }) => data.operationProgress);
    expect(states.at(-1).status).toBe("SUCCEEDED");
    expect(states.length).toBeLessThan(STEPS);
  });

  it("never lets progress go back", async () => {
    const { id, shown, ...setup } = await heldOperation();
    const { states } = await watch(setup[transport](), id);
    for (const progress of [60, 20, 70]) {
      shown.progress = progress;
      await afterCalls(setup.connect, isList, 2);
    }
    await expect.poll(() => states.map(({ progress }) => progress)).toEqual([0, 60, 70]);
  });

  it("ends with a cue to connect again at shutdown, and not as if the operation had ended", async () => {
    const { id, gateway, ...setup } = await heldOperation();
    const { ended } = await watch(setup[transport](), id);
    await gateway.close();
    await expect(ended).rejects.toMatchObject(transport === "ws" ? { code: 1001 } : { name: "NetworkError" });
  });
});

it("follows an operation that nobody watches, and answers a wait that runs out with RUNNING", async () => {
  const setup = await setUp();
  const release = setup.sandbox.holdOperations();
  const { id, status } = await map(setup, { waitSeconds: 1 });
  expect(status).toBe("RUNNING");
  expect([await gauge(setup, "subscribers"), await gauge(setup, "operations_running")]).toEqual([0, 1]);
  release();
  await expect.poll(() => gauge(setup, "operations_running")).toBe(0);
  setup.sandbox.forgetOperations();
  expect((await endOf(setup, id)).status).toBe("SUCCEEDED");
});

describe("keep-alives", () => {
  function fakeIntervals() {
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
    onTestFinished(() => void vi.useRealTimers());
  }

  it("are comments over SSE, whose timer goes with the client", async () => {
    fakeIntervals();
    const setup = await setUp();
    const timers = vi.getTimerCount();
    const { source, text, leave } = await RAW.sse(setup, { query: UPDATES });
    await until(() => text() === ":\n\n");
    vi.advanceTimersByTime(KEEP_ALIVE_MS);
    await once(source, "data");
    expect(text()).toBe(":\n\n:\n\n");
    leave();
    await expect.poll(() => vi.getTimerCount()).toBe(timers);
  });

  it("are pings over WebSocket, and a client that answers none is dropped", async () => {
    fakeIntervals();
    const setup = await setUp();
    const { source: answering } = await RAW.ws(setup, { query: UPDATES });
    const { source: deaf } = await RAW.ws(setup, { query: UPDATES }, { autoPong: false });
    const dropped = once(deaf, "close");
    for (let round = 0; round < 7; round++) {
      vi.advanceTimersByTime(KEEP_ALIVE_MS);
      await once(answering, "ping");
      // The gateway answers this only after it has read the pong.
      answering.ping();
      await once(answering, "pong");
    }
    await dropped;
    expect(answering.readyState).toBe(WebSocket.OPEN);
    await subscribers(setup).toBe(1);
  });
});
