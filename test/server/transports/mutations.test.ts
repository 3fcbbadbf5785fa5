import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { describe, expect, it, onTestFinished } from "vitest";
import WebSocket from "ws";
import { redisClient } from "../../operations/support.js";
import { collect } from "../../support/client.js";
import { setUp, startConnect, startGateway, temporaryDirectory } from "../../support/harness.js";
import { spawnGateway } from "../../support/process.js";
import { describeWithRedis, startRedis } from "../../support/redis.js";
import { expiringToken, outcomeOf, startIssuer, TRANSPORTS } from "../support.js";

const start = (answer, options = "{ waitSeconds: 20 }") => `startAllInOne(input: {
  dataMapping: { dataFile: "letters.csv", config: "by-header.OL-datamapper" }
  contentCreation: { template: "letter.OL-template" }
  jobCreation: {}
  outputCreation: { preset: "pdf.OL-outputpreset", createOnly: false }
}, options: ${options}) { ${answer} }`;
const PRINT = { query: `mutation { ${start("id status")} }` };
const ADD = `mutation ($id: ID!) { addDataRecords(dataSetId: $id, records: [{}]) { id records { totalCount } } }`;

const isStart = ({ route }) => route.endsWith("/workflow/print/submit");
const isAdd = ({ route }) => route === "POST /entity/datarecords";
const firstSet = async ({ data }) => (await data("{ dataSets(first: 1) { nodes { id } } }")).dataSets.nodes[0];

/** Delays the matching calls, and resolves when the first has reached Connect. */
const slowDown = (connect, matches, delayMs = 200) =>
  new Promise((resolve) => (connect.fault = (call) => (matches(call) ? (resolve(), { delayMs }) : undefined)));

/** Speaks the protocol by hand, to choose the message ids. */
async function openSocket(url, authorization = undefined) {
  const socket = new WebSocket(`${url.replace("http", "ws")}/graphql`, "graphql-transport-ws");
  onTestFinished(() => socket.terminate());
  const messages = [];
  socket.on("message", (data) => messages.push(JSON.parse(data)));
  const send = (message) => socket.send(JSON.stringify(message));
  const next = async (id, types) => {
    const find = () => messages.findIndex((message) => message.id === id && types.includes(message.type));
    while (find() === -1) await once(socket, "message");
    return messages.splice(find(), 1)[0];
  };
  await once(socket, "open");
  send({ type: "connection_init", payload: { authorization } });
  await next(undefined, ["connection_ack"]);
  return {
    send,
    messages,
    closed: once(socket, "close").then(([code]) => code),
    async ask(id, payload) {
      send({ id, type: "subscribe", payload });
      const answer = await next(id, ["next", "error"]);
      if (answer.type === "error") return { errors: answer.payload };
      await next(id, ["complete"]);
      return answer.payload;
    },
  };
}

describe("a running mutation", () => {
  it.each(["ws", "sse"])("is answered over %s before a shutdown", async (transport) => {
    const { url, gateway, connect } = await setUp();
    const reached = slowDown(connect, isStart);
    const answer = TRANSPORTS[transport](url, undefined, PRINT);
    await reached;
    await gateway.close();
    expect(await answer).toEqual({ data: { startAllInOne: { id: expect.any(String), status: expect.any(String) } } });
  });

  it("is answered after its token has expired, while all else on the socket stops", async () => {
    const issuer = await startIssuer();
    const { url, connect, sandbox } = await setUp(issuer.settings);
    const { token, expire } = await expiringToken(issuer, { scope: "read deliver" });
    const socket = await openSocket(url, `Bearer ${token}`);
    socket.send({ id: "events", type: "subscribe", payload: { query: "subscription { operationUpdates { id } }" } });
    const release = sandbox.holdOperations();
    const answers = Promise.all([socket.ask("1", PRINT), TRANSPORTS.sse(url, token, PRINT)]);
    await expect.poll(() => connect.calls.filter(isStart)).toHaveLength(2);
    await expire(2);
    expect(outcomeOf(await socket.ask("2", { query: "{ __typename }" }))).toBe("UNAUTHENTICATED");
    socket.messages.splice(0);
    release();
    expect((await answers).map(({ data }) => data.startAllInOne.status)).toEqual(["SUCCEEDED", "SUCCEEDED"]);
    expect(await socket.closed).toBe(4403);
    expect(socket.messages).toEqual([]);
  });
});

describe("a socket's repeat", () => {
  it("gets the first outcome, when the stock client has lost its socket and renewed its token", async () => {
    const issuer = await startIssuer();
    const { ws, connect, sandbox } = await setUp(issuer.settings);
    let socket;
    const client = ws({
      retryAttempts: 5,
      retryWait: async () => undefined,
      on: { connected: (opened) => (socket = opened) },
      connectionParams: async () => ({
        authorization: `Bearer ${await issuer.sign({ scope: "read write deliver", jti: randomUUID() })}`,
      }),
    });
    async function interrupted(payload, matches) {
      const reached = slowDown(connect, matches);
      const answers = collect(client.iterate(payload));
      await reached;
      socket.terminate();
      return (await answers).map(({ data }) => data);
    }
    const [{ data }] = await collect(client.iterate({ query: "{ dataSets { nodes { id records { totalCount } } } }" }));
    const { id, records } = data.dataSets.nodes[0];

    expect(await interrupted(PRINT, isStart)).toMatchObject([{ startAllInOne: { status: "SUCCEEDED" } }]);
    expect(sandbox.outbox).toHaveLength(1);
    expect(await interrupted({ query: ADD, variables: { id } }, isAdd)).toEqual([
      { addDataRecords: { id, records: { totalCount: records.totalCount + 1 } } },
    ]);
  });

  it("is known after a kill, and one that was cut off is not run again", async () => {
    const connect = await startConnect();
    const stateDir = await temporaryDirectory();
    const first = await spawnGateway({ CONNECT_URL: connect.sandbox.url, GATEWAY_STATE_DIR: stateDir });
    const { id } = await firstSet(first);
    const add = { query: ADD, variables: { id } };
    const upload = 'uploadFile(input: { kind: DATA_FILE, name: "a.csv", content: { text: "a" } }) { id name size }';
    const tag = `setProperties(entity: DATA_SET, updates: [{ id: ${id}, properties: [] }, { id: 999999, properties: [] }])`;
    const several = { query: `mutation { a: ${upload} b: ${start("id")} c: ${start("id")} d: ${tag} { id } }` };
    const [answered, cutOff] = [randomUUID(), randomUUID()];
    const before = await openSocket(first.url);
    const answer = await before.ask(answered, several);
    const reached = slowDown(connect, isAdd);
    before.send({ id: cutOff, type: "subscribe", payload: add });
    await reached;
    first.child.kill("SIGKILL");
    await first.exited;

    const after = await openSocket((await startGateway(connect.sandbox.url, { stateDir })).url);
    const { data, errors } = await after.ask(answered, several);
    expect(data).toEqual(answer.data);
    expect(errors.map(({ path, extensions }) => [path, extensions.code])).toEqual([[["d", 1], "NOT_FOUND"]]);
    expect(connect.sandbox.outbox).toHaveLength(2);
    expect(outcomeOf(await after.ask(cutOff, add))).toBe("OUTCOME_UNKNOWN");
    expect(connect.calls.filter(isAdd)).toHaveLength(1);
  });

  it("needs the same UUID, caller and input", async () => {
    const { url, connect, ...client } = await setUp({ apiKeys: "a:read+write,b:read+write" });
    const [a, b] = await Promise.all(["a", "b"].map((key) => openSocket(url, `Bearer ${key}`)));
    const { id } = (
      await (await client.post({ query: "{ dataSets { nodes { id } } }" }, { authorization: "Bearer a" })).json()
    ).data.dataSets.nodes[0];
    const add = { query: ADD, variables: { id } };
    const uuid = randomUUID();
    const added = [];
    for (const [socket, messageId, payload] of [
      [a, "1", add],
      [a, "1", add],
      [a, uuid, add],
      [a, uuid, add],
      [b, uuid, add],
      [a, uuid, { ...add, query: ADD.replace("[{}]", "[{}, {}]") }],
    ]) {
      await socket.ask(messageId, payload);
      added.push(connect.calls.filter(isAdd).length);
    }
    expect(added).toEqual([1, 2, 3, 3, 4, 5]);
  });

  it("is not told that it was refused, when the rate limit turns it away", async () => {
    const { url, sandbox } = await setUp({ rateLimit: 1 });
    const [socket, id] = [await openSocket(url), randomUUID()];
    expect(outcomeOf(await socket.ask(id, PRINT))).toBe("ok");
    expect(outcomeOf(await socket.ask(id, PRINT))).toBe("OUTCOME_UNKNOWN");
    expect((await socket.ask(randomUUID(), PRINT)).errors[0].extensions.code).toBe("RATE_LIMITED");
    expect(sandbox.outbox).toHaveLength(1);
  });

  it("runs if the first try failed before it wrote", async () => {
    const gateway = await setUp();
    const add = { query: ADD, variables: await firstSet(gateway) };
    const [socket, id] = [await openSocket(gateway.url), randomUUID()];
    gateway.connect.fault = () => ({ status: 500 });
    expect(outcomeOf(await socket.ask(id, add))).toBe("CONNECT_ERROR");
    gateway.connect.fault = undefined;
    expect(outcomeOf(await socket.ask(id, add))).toBe("ok");
  });
});

describeWithRedis("a socket's repeat, while the store fails", () => {
  it("gets its operation from a full store, and is never told that nothing has run", async () => {
    const redis = await startRedis();
    const gateway = await setUp({ redisUrl: redis.url });
    const add = { query: ADD, variables: await firstSet(gateway) };
    const [socket, id] = [await openSocket(gateway.url), randomUUID()];
    const answer = await socket.ask(id, PRINT);
    await socket.ask(id, add);

    await redisClient(redis.url).config("SET", "maxmemory", 1);
    expect(await socket.ask(id, PRINT)).toEqual(answer);
    expect(outcomeOf(await socket.ask(id, add))).toBe("OUTCOME_UNKNOWN");
    expect(outcomeOf(await socket.ask(randomUUID(), PRINT))).toBe("CONNECT_UNAVAILABLE");

    await redis.stop();
    expect(outcomeOf(await socket.ask(id, PRINT))).toBe("OUTCOME_UNKNOWN");
    expect(outcomeOf(await socket.ask("1", PRINT))).toBe("CONNECT_UNAVAILABLE");
    expect(gateway.sandbox.outbox).toHaveLength(1);
  });
});

describe("a client's complete", () => {
  it("stops its query, and frees its id and its place", async () => {
    const { url, connect } = await setUp({ maxSubscriptions: 1 });
    const socket = await openSocket(url);
    const reached = slowDown(connect, () => true, 100);
    socket.send({ id: "1", type: "subscribe", payload: { query: "{ dataSets { nodes { properties { name } } } }" } });
    await reached;
    socket.send({ id: "1", type: "complete" });
    expect(await socket.ask("1", { query: "{ jobSets { totalCount } }" })).toHaveProperty("data.jobSets");
    await socket.ask("2", { query: "{ jobSets { totalCount } }" });
    expect(connect.callsTo("properties")).toEqual([]);
  });

  it("leaves a mutation running, in its place", async () => {
    const { url, connect, sandbox } = await setUp({ maxSubscriptions: 1 });
    const socket = await openSocket(url);
    const reached = slowDown(connect, isStart);
    socket.send({ id: "1", type: "subscribe", payload: PRINT });
    await reached;
    socket.send({ id: "1", type: "complete" });
    expect(outcomeOf(await socket.ask("2", PRINT))).toBe("GATEWAY_MAX_SUBSCRIPTIONS");
    await expect.poll(() => sandbox.outbox).toHaveLength(1);
  });
});

describe("once a mutation has begun", () => {
  const DEEP = "id status result { dataSet { records { nodes { properties { name } fields { name } } } } }";

  it.each([
    ["GATEWAY_MAX_CALLS", { maxCalls: 5 }],
    ["GATEWAY_MAX_OBJECTS", { maxObjects: 100 }],
  ])("%s shortens its answer, and every field still runs once", async (limit, settings) => {
    const { ask, sandbox } = await setUp(settings);
    const { data, errors } = await ask(`mutation { a: ${start(DEEP)} b: ${start("status")} }`);
    expect(data).toEqual({
      a: { id: expect.any(String), status: "SUCCEEDED", result: { dataSet: null } },
      b: { status: "SUCCEEDED" },
    });
    expect(errors).toMatchObject([{ message: expect.stringContaining("has run"), extensions: { limit } }]);
    expect(sandbox.outbox).toHaveLength(2);
  });

  it("no limit on calls leaves it half made", async () => {
    const gateway = await setUp({ maxCalls: 5 });
    const { id } = await firstSet(gateway);
    const fields = ["a", "b", "c", "d"].map(
      (name) => `${name}: addDataRecords(dataSetId: ${id}, records: [{}]) { id }`,
    );
    const answer = await gateway.post({
      query: `mutation { ${fields.join(" ")} }`,
      extensions: { connectCalls: true },
    });
    const { errors, extensions } = await answer.json();
    expect(errors).toBeUndefined();
    expect(extensions.connectCalls).toBeGreaterThan(5);
    expect(gateway.connect.calls.filter(isAdd)).toHaveLength(4);
  });

  it("a later field's error tells what was done before it", async () => {
    const { ask, data } = await setUp();
    const answer = await ask(`mutation { printed: ${start("id")} deleteDataSet(id: 999999) }`);
    const [{ id }] = (await data("{ operations { nodes { id } } }")).operations.nodes;
    expect(answer).toMatchObject({
      data: null,
      errors: [{ extensions: { code: "NOT_FOUND", completed: { printed: id } } }],
    });
  });
});
