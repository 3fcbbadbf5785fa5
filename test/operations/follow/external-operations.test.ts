import { once } from "node:events";
import { createServer, request } from "node:http";
import { expect, it, onTestFinished } from "vitest";
import { setUp, startConnect, startGateway } from "../../support/quick.js";
import {
  afterCalls,
  cancel,
  CANCEL,
  count,
  describeStores,
  endOf,
  follow,
  isList,
  isResult,
  isStart,
  map,
  print,
  read,
  startExternal,
  until,
  UPDATES,
  watch,
} from "../support.js";

const LIST = `query ($status: [OperationStatus!], $kinds: [OperationKind!], $first: Int, $after: String) {
  operations(status: $status, kinds: $kinds, first: $first, after: $after) {
    totalCount nodes { id external } pageInfo { endCursor }
  }
}`;

it("shows another client's operation to its end, and leaves the result to that client", async () => {
  const { sandbox, connect, ...client } = await setUp();
  const release = sandbox.holdOperations();
  const updates = follow(client.ws(), UPDATES);
  const id = await startExternal(sandbox);
  expect(await read(client, id)).toMatchObject({ external: true, status: "RUNNING", kind: "DATA_MAPPING" });
  const { ended } = await watch(client.sse(), id);
  await until(() => updates.states.length > 0);

  release();
  expect(await ended).toMatchObject({ external: true, status: "ENDED", result: null });
  await expect.poll(() => updates.states.at(-1)).toMatchObject({ id, status: "ENDED" });
  expect((await read(client, id)).status).toBe("ENDED");
  expect(count(connect, isResult)).toBe(0);
  const result = await fetch(`${sandbox.url}/rest/serverengine/workflow/datamining/getResult/${id}`, {
    method: "POST",
  });
  expect(await result.text()).toMatch(/^\d+$/);
});

it("cancels another client's operation, even if the list loses it before Connect answers", async () => {
  const { sandbox, connect, ...client } = await setUp();
  sandbox.holdOperations();
  const id = await startExternal(sandbox);
  const { ended } = await watch(client.ws(), id);
  let cancelling = false;
  connect.fault = (call) => {
    if (call.route.includes("/cancel/")) return ((cancelling = true), { delayMs: 1200 });
    if (cancelling && isList(call)) return { status: 200, body: [] };
  };
  await cancel(client, id);
  expect((await ended).status).toBe("CANCELLED");
  expect(count(connect, isResult)).toBe(0);
});

it("shows an unknown service as OTHER, and cannot cancel it", async () => {
  const { connect, ...client } = await setUp();
  const body = [{ id: "a-1", type: "NewRestService", progress: 7 }];
  connect.fault = (call) => (isList(call) ? { status: 200, body } : undefined);
  expect(await read(client, "a-1")).toMatchObject({ kind: "OTHER", progress: 7, external: true });
  expect((await client.error(CANCEL, { id: "a-1" })).code).toBe("UNSUPPORTED");
});

/** Passes calls on to Connect, and holds back its answer to a start until `answer` is called. */
async function startSlowProxy(connectUrl) {
  let answer;
  const answered = new Promise((resolve) => (answer = resolve));
  const server = createServer((incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const call = request(connectUrl + url, { method, headers }, async (reply) => {
      if (reply.statusCode === 202) await answered;
      reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers));
    });
    incoming.pipe(call.on("error", () => outgoing.destroy()));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, answer };
}

describeStores("an operation that Connect lists before its start is answered", (emptyStore) => {
  it("is never shown as external", async () => {
    const { settings } = await emptyStore();
    const connect = await startConnect();
    const proxy = await startSlowProxy(connect.sandbox.url);
    const starter = await startGateway(proxy.url, settings);
    const observer = settings.redisUrl ? await startGateway(proxy.url, settings) : starter;
    const { states } = follow(observer.ws(), UPDATES);
    connect.sandbox.holdOperations();
    const starting = map(starter);
    await until(() => count(connect, isStart) === 1);
    const external = await startExternal(connect.sandbox);
    await afterCalls(connect, isList, 2);
    expect((await observer.data(LIST)).operations.nodes).toEqual([]);

    proxy.answer();
    const { id } = await starting;
    const seen = () => [...new Set(states.map((state) => `${state.id} ${state.external}`))].sort();
    await expect.poll(seen).toEqual([`${id} false`, `${external} true`].sort());
  });
});

it("lists newest first, with filters and pages", async () => {
  const { sandbox, ...client } = await setUp();
  const done = await map(client, { waitSeconds: 20 });
  sandbox.holdOperations();
  const own = await print(client);
  const external = await startExternal(sandbox);
  const list = async (variables) => (await client.data(LIST, variables)).operations;
  const ids = async (variables) => (await list(variables)).nodes.map(({ id }) => id);

  expect(await ids()).toEqual([external, own.id, done.id]);
  expect(await ids({ status: ["RUNNING"] })).toEqual([external, own.id]);
  expect(await ids({ status: ["RUNNING"], kinds: ["ALL_IN_ONE"] })).toEqual([own.id]);
  const page = await list({ first: 2 });
  expect(page.totalCount).toBe(3);
  await map(client);
  expect(await ids({ after: page.pageInfo.endCursor })).toEqual([done.id]);
});

it("opens operationUpdates with what is running, and keeps to the kinds asked for", async () => {
  const { sandbox, ...client } = await setUp();
  const release = sandbox.holdOperations();
  const [earlier, other] = [await map(client), await print(client)];
  const { states } = follow(client.sse(), UPDATES, { kinds: ["DATA_MAPPING"] });
  await expect.poll(() => states[0]).toMatchObject({ id: earlier.id, status: "RUNNING" });
  const later = await map(client);
  release();
  await endOf(client, other.id);
  await expect.poll(() => states.filter(({ status }) => status === "SUCCEEDED").length).toBe(2);
  expect(new Set(states.map(({ id }) => id))).toEqual(new Set([earlier.id, later.id]));
});
