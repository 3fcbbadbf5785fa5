import { pino } from "pino";
import { expect, it, onTestFinished } from "vitest";
import { namespaceOf, openState, storeNamesOf } from "../../src/server/state.js";
import { count, describeStores, endOf, isStart, map } from "../operations/support.js";
import { record } from "../store/support.js";
import { startConnect, startGateway } from "../support/harness.js";

it("knows every spelling of loopback as one server, and no other address", () => {
  const { aliases } = storeNamesOf("http://127.0.0.1:9340");
  for (const host of [
    "LOCALHOST",
    "localhost.",
    "[::1]",
    "[0:0:0:0:0:0:0:1]",
    "127.1",
    "127.0.0.2",
    "[::ffff:7f00:1]",
  ]) {
    const names = storeNamesOf(`http://${host}:9340/rest/serverengine/`);
    expect(names.aliases).toEqual(aliases);
    expect(aliases).toContain(names.own);
  }
  for (const url of ["http://localhost:9341", "http://localhost:9340/other", "http://localhost.example:9340"])
    expect(storeNamesOf(url).aliases.filter((name) => aliases.includes(name))).toEqual([]);
  expect(storeNamesOf("http://connect.example:9340").aliases).toEqual([]);
});

describeStores("the state of a server", (emptyStore) => {
  it("keeps its keys and running operations when 127.0.0.1 becomes localhost", async () => {
    const [{ settings }, connect] = [await emptyStore(), await startConnect()];
    const release = connect.sandbox.holdOperations();
    const before = await startGateway(connect.sandbox.url, settings);
    const { id } = await map(before, { idempotencyKey: "k" });
    await before.gateway.close();

    const after = await startGateway(connect.sandbox.url.replace("127.0.0.1", "localhost"), settings);
    expect((await map(after, { idempotencyKey: "k" })).id).toBe(id);
    release();
    expect((await endOf(after, id)).status).toBe("SUCCEEDED");
    expect(count(connect, isStart)).toBe(1);
  });

  it("warns of a neighbour with keys or running operations, and GATEWAY_STATE_NAME adopts it", async () => {
    const { settings } = await emptyStore();
    // Opening the state makes no call to these addresses.
    async function open(host, stateName = undefined) {
      const warnings = [];
      const log = pino({ level: "warn" }, { write: (line) => warnings.push(JSON.parse(line).msg) });
      const state = await openState({ ...settings, stateName }, `http://${host}.example`, false, log);
      onTestFinished(state.close);
      return { ...state, warnings };
    }
    const [keyed, running, unused] = [await open("keyed"), await open("running"), await open("unused")];
    await keyed.store.operations.addClaim({ key: "k", fingerprint: "f", token: "t" });
    await running.store.operations.put(record());
    await unused.store.cluster.secret();
    await keyed.close();

    const { warnings } = await open("renamed");
    const names = ["keyed", "running"].map((host) => namespaceOf(`http://${host}.example`));
    await expect
      .poll(() => warnings.map((text) => /GATEWAY_STATE_NAME=(\w+)/.exec(text)[1]).sort())
      .toEqual(names.toSorted());
    const { store } = await open("renamed", names[0]);
    expect([await store.operations.getClaim("k"), await store.neighbours()]).toMatchObject([{ fingerprint: "f" }, []]);
  });
});
