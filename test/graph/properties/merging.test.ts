import { expect, it } from "vitest";
import { startGateway } from "../../support/harness.js";
import { codes, setUpGraph } from "../graph.js";

const MERGE = `mutation ($updates: [PropertyUpdate!]!) {
  written: setProperties(entity: CONTENT_ITEM, updates: $updates) { id }
}`;
const MISSING = { status: 404, body: { error: { status: 404, message: "The item refers to a missing resource." } } };
const pairs = (values) => Object.entries(values).map(([name, value]) => ({ name, value }));

/** Three items that are ready, on a server whose bulk write behaves as told. `onCall` may give a fault. */
async function setUpItems({ bulkWrite = "merges", unknownIds = "refuses", values = { state: "ready" } } = {}) {
  const graph = await setUpGraph();
  const ids = (await graph.memberIds(`contentsets/${(await graph.samples()).contentSet}`)).slice(0, 3);
  const stored = new Map(ids.map((id) => [id, { ...values }]));
  const server = { onCall: undefined };
  graph.connect.fault = (call) => {
    const { method, path, body } = call;
    if (!path.endsWith("/properties")) return undefined;
    const fault = server.onCall?.(call);
    if (fault) return fault;
    if (method === "GET") {
      const own = stored.get(path.split("/").at(-2));
      return own ? { status: 200, body: pairs(own) } : MISSING;
    }
    const writes = [body].flat().map(({ id, properties }) => ({ id: String(id), properties }));
    if (unknownIds === "refuses" && writes.some(({ id }) => !stored.has(id))) return MISSING;
    for (const { id, properties } of writes.filter(({ id }) => stored.has(id))) {
      const kept = Array.isArray(body) && bulkWrite === "merges" ? stored.get(id) : {};
      stored.set(id, { ...kept, ...Object.fromEntries(properties.map(({ name, value }) => [name, value])) });
    }
    return { status: 200, body: "" };
  };
  const merge = (changes, ...some) =>
    graph.measure(MERGE, { updates: some.map((id) => ({ id, properties: pairs(changes) })) });
  return { graph, ids, stored, server, merge };
}

it.each([1, 2])("keeps what another client writes during a merge into %i items, and reads none", async (count) => {
  const { ids, stored, server, merge } = await setUpItems();
  await merge({ tray: "1" }, ids[2]);
  server.onCall = ({ method }) => void (method === "PUT" && (stored.get(ids[0]).state = "withdrawn"));
  const { errors, calls } = await merge({ tray: "2" }, ...ids.slice(0, count));
  expect(errors).toBeUndefined();
  expect(stored.get(ids[0])).toEqual({ state: "withdrawn", tray: "2" });
  expect(calls).toEqual(["PUT /entity/contentitems/properties"]);
});

it("does not learn again after a restart, unless Connect has been upgraded", async () => {
  const { graph, ids, stored, server, merge } = await setUpItems();
  await merge({ tray: "1" }, ids[2]);
  await graph.gateway.close();
  async function callsAfterRestart(tray, settings?) {
    const { data, gateway } = await startGateway(graph.sandbox.url, { stateDir: graph.stateDir, ...settings });
    let calls = 0;
    server.onCall = () => void calls++;
    await data(MERGE, { updates: [{ id: ids[0], properties: pairs({ tray }) }] });
    await gateway.close();
    expect(stored.get(ids[0])).toEqual({ state: "ready", tray });
    return calls;
  }
  expect(await callsAfterRestart("2")).toBe(1);
  expect(await callsAfterRestart("3", { connectVersion: "2026.1" })).toBeGreaterThan(1);
});

it("keeps what another client writes to an item that had no properties, before it has learned anything", async () => {
  const { ids, stored, server, merge } = await setUpItems({ values: {} });
  server.onCall = ({ method }) => void (method === "PUT" && (stored.get(ids[0]).state = "withdrawn"));
  await merge({ tray: "2" }, ids[0]);
  expect(stored.get(ids[0])).toEqual({ state: "withdrawn", tray: "2" });
});

it("does not take a write that replaces for a merge when another client puts the name back", async () => {
  const { ids, stored, server, merge } = await setUpItems({ bulkWrite: "replaces" });
  let hasWritten = false;
  server.onCall = ({ method }) => {
    if (method === "PUT") hasWritten = true;
    else if (hasWritten) stored.get(ids[0]).tray = "2";
  };
  await merge({ tray: "2" }, ...ids);
  expect([...stored.values()]).toEqual(ids.map(() => ({ state: "ready", tray: "2" })));
});

it("learns on the one item that has the least to lose, so the rest of the first merge is safe too", async () => {
  const { ids, stored, server, merge } = await setUpItems();
  stored.set(ids[1], { tray: "1", batch: "7", bin: "4" });
  stored.get(ids[0]).batch = "7";
  server.onCall = ({ method }) => {
    if (method === "PUT") stored.get(ids[0]).state = stored.get(ids[1]).batch = "theirs";
    if (method === "PUT") server.onCall = undefined;
  };
  await merge({ tray: "2" }, ...ids);
  expect([...stored.values()]).toEqual([
    { state: "theirs", batch: "7", tray: "2" },
    { batch: "theirs", bin: "4", tray: "2" },
    { state: "ready", tray: "2" },
  ]);
});

it.each([0, 1, 2, 3, 4, 5, 6, 7])(
  "never drops another's name where the bulk write replaces, though call %i fails",
  async (failing) => {
    const { ids, stored, server, merge } = await setUpItems({ bulkWrite: "replaces" });
    const states = new Set();
    let calls = 0;
    server.onCall = () => {
      for (const { state } of stored.values()) states.add(state);
      return calls++ === failing ? { status: 500, body: { error: { status: 500, message: "It failed." } } } : undefined;
    };
    const { data } = await merge({ tray: "2" }, ids[0], ids[1]);
    for (const { id } of data.written.filter(Boolean)) expect(stored.get(id).tray).toBe("2");
    server.onCall = undefined;
    await merge({ tray: "3" }, ...ids);
    await merge({ batch: "7" }, ...ids);
    expect([...states]).toEqual(["ready"]);
    expect([...stored.values()]).toEqual(ids.map(() => ({ state: "ready", tray: "3", batch: "7" })));
  },
);

it("concludes nothing from an item that has only one name", async () => {
  const { ids, stored, server, merge } = await setUpItems({ bulkWrite: "replaces", values: {} });
  server.onCall = ({ body }) => (body?.[0]?.properties.length === 0 ? { status: 200, body: "" } : undefined);
  await merge({ state: "ready" }, ...ids);
  await merge({ tray: "2" }, ...ids);
  expect([...stored.values()]).toEqual(ids.map(() => ({ state: "ready", tray: "2" })));
});

it.each(["refuses", "skips"])("names the item that is gone where the bulk write %s it", async (unknownIds) => {
  const { ids, stored, server, merge } = await setUpItems({ unknownIds });
  await merge({ tray: "1" }, ids[2]);
  server.onCall = ({ method, body }) => {
    if (method === "PUT" && body.length === 1) stored.get(ids[0]).state = "withdrawn";
  };
  const { data, errors } = await merge({ tray: "2" }, "987654", ids[0]);
  expect([data.written, codes(errors)]).toEqual([[null, { id: ids[0] }], ["NOT_FOUND"]]);
  expect(stored.get(ids[0])).toEqual({ state: "withdrawn", tray: "2" });
});
