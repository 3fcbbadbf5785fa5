import { expect, it } from "vitest";
import { finished, loadFormat2, open } from "../../store/support.js";
import { setUp, spawnDoomed, startConnect, startGateway } from "../../support/quick.js";
import {
  cancel,
  count,
  describeStores,
  endOf,
  first,
  isList,
  isProgress,
  isResult,
  map,
  print,
  startExternal,
  until,
} from "../support.js";

const WAIT = { waitSeconds: 20 };
const DELIVER = { createOnly: false };
const done = { status: 200, body: "done" };

async function outcomeOf(client, id) {
  const { operation } = await client.data("query ($id: ID!) { operation(id: $id) { status ranToEnd } }", { id });
  return [operation.status, operation.ranToEnd];
}
const outcomeAtEnd = (client, id) => endOf(client, id).then(() => outcomeOf(client, id));

it("is true once Connect has finished, false if it stopped or forgot the run, and null while that is open", async () => {
  const { sandbox, connect, ...client } = await setUp();
  expect(await outcomeOf(client, (await map(client, WAIT)).id)).toEqual(["SUCCEEDED", true]);
  const { id: file } = await (await client.upload("[", { name: "broken.json" })).json();
  expect(await outcomeOf(client, (await map(client, WAIT, { file })).id)).toEqual(["FAILED", true]);
  connect.fault = first(isResult, { reset: "after" });
  expect(await outcomeOf(client, (await print(client, WAIT, DELIVER)).id)).toEqual(["LOST", true]);

  sandbox.holdOperations();
  const [cancelled, forgotten] = [await map(client), await map(client)];
  for (const id of [forgotten.id, await startExternal(sandbox)])
    expect(await outcomeOf(client, id)).toEqual(["RUNNING", null]);
  await cancel(client, cancelled.id);
  expect(await outcomeAtEnd(client, cancelled.id)).toEqual(["CANCELLED", false]);
  sandbox.forgetOperations();
  expect(await outcomeAtEnd(client, forgotten.id)).toEqual(["LOST", false]);
});

it('notes a "done" that comes only between two calls for the result', async () => {
  const { connect, ...client } = await setUp();
  connect.fault = (call) => {
    if (isResult(call)) return { status: 404 };
    if (isProgress(call)) return count(connect, isResult) === 1 ? done : { status: 404 };
  };
  expect(await outcomeOf(client, (await map(client, WAIT)).id)).toEqual(["LOST", true]);
});

it('notes a "done" that only a cancellation hears', async () => {
  const { connect, sandbox, ...client } = await setUp();
  sandbox.holdOperations();
  const { id } = await map(client);
  // While the list shows it as running, the poller makes no progress call.
  const [listed, saysDone] = [{ status: 200, body: [{ id, progress: 1 }] }, first(isProgress, done)];
  connect.fault = (call) => (isList(call) ? listed : undefined);
  await until(() => count(connect, isList) > 2);
  connect.fault = (call) => {
    if (isList(call) && listed.body.length > 0) return listed;
    if (isProgress(call)) {
      listed.body = [];
      sandbox.forgetOperations();
    }
    return saysDone(call);
  };
  await cancel(client, id);
  expect(await outcomeAtEnd(client, id)).toEqual(["LOST", true]);
});

describeStores("ranToEnd", (emptyStore) => {
  it("is true for what an older release saw succeed, and null for what it lost", async () => {
    const { settings } = await emptyStore();
    await loadFormat2(settings);
    const store = await open(settings);
    await store.operations.put(finished({ status: "LOST", result: undefined }));
    await store.close();
    const { data } = await setUp({ ...settings, stateName: "test" });
    const { operations } = await data("{ operations { nodes { status ranToEnd } } }");
    const outcomes = new Set(operations.nodes.map(({ status, ranToEnd }) => `${status} ${ranToEnd}`));
    expect(outcomes).toEqual(new Set(["SUCCEEDED true", "LOST null"]));
  });

  it("outlasts a gateway that dies while it fetches the result", async () => {
    const [{ settings, env }, connect] = [await emptyStore(), await startConnect()];
    const doomed = await spawnDoomed({ ...env, CONNECT_URL: connect.sandbox.url });
    connect.fault = first(isResult, { stall: true });
    const { id } = await print(doomed, {}, DELIVER);
    await until(() => count(connect, isResult) === 1);
    await doomed.kill();
    connect.sandbox.forgetOperations();
    expect(await outcomeAtEnd(await startGateway(connect.sandbox.url, settings), id)).toEqual(["LOST", true]);
  });
});
