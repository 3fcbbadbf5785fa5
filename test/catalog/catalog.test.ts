import { Redis } from "ioredis";
import { expect, it, onTestFinished, vi } from "vitest";
import { Catalog } from "../../src/catalog/catalog.js";
import { parseConfig } from "../../src/config.js";
import { connectFor } from "../../src/server/setup.js";
import { ids, range, setUpGraph } from "../graph/graph.js";
import { startGateway, temporaryDirectory } from "../support/harness.js";
import { describeWithRedis, startRedis } from "../support/redis.js";
import { jobsOf, Plant, serve } from "./plant.js";
import { catalogFor, plantOf, progressOf, recordCounts, untilReady } from "./support.js";

it("builds on first need outside the call budget, and then answers in few calls, also after a restart", async () => {
  const { runs, start, callsFor, trace } = await plantOf(50);
  const first = await start({ maxCalls: 5 });
  expect(await progressOf(first)).toEqual({ ready: false, setsKnown: 0, setsOnServer: 150 });
  await trace(first, runs[7]);
  await untilReady(first);
  expect(await callsFor(() => trace(first, runs[8]))).toBe(7);
  expect(await callsFor(async () => expect(await recordCounts(first)).toEqual(runs.map(() => 2)))).toBe(3);
  await first.gateway.close();

  const second = await start({ stateDir: first.stateDir });
  expect(await progressOf(second)).toEqual({ ready: true, setsKnown: 150, setsOnServer: 150 });
  expect(await callsFor(() => trace(second, runs[9]))).toBeLessThanOrEqual(12);
});

it("reads the newest sets first with a third of the slots, and tells its progress to a query that cannot wait", async () => {
  const { plant, runs, connect } = await plantOf(12);
  plant.datasets.clear();
  plant.jobsets.clear();
  const client = connectFor(parseConfig({}), connect.sandbox.url, await temporaryDirectory());
  onTestFinished(() => client.close());
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const asked = [];
  const items = client.entities.items.bind(client.entities);
  client.entities.items = async (type, id, task) => {
    if (asked.push(id) > 4) await held;
    return items(type, id, task);
  };
  const catalog = await catalogFor(client, 6);

  const patient = catalog.snapshot("ContentSet", performance.now() + 20_000);
  await expect.poll(() => asked.length, { interval: 5 }).toBe(6);
  await expect(catalog.snapshot("ContentSet", performance.now() + 20)).rejects.toMatchObject({
    extensions: { code: "CATALOG_BUILDING", retryAfterSeconds: 5, setsKnown: 4, setsOnServer: 12 },
  });
  expect(asked).toEqual(
    runs
      .map(({ contentSet }) => contentSet)
      .reverse()
      .slice(0, 6),
  );
  release();
  expect((await patient).sets).toHaveLength(12);
});

it("answers CATALOG_BUILDING after 20 s, and the whole answer once the build is done", async () => {
  const { runs, start, trace } = await plantOf(3);
  const gateway = await start();
  const { snapshot } = Catalog.prototype;
  const impatient = vi.spyOn(Catalog.prototype, "snapshot").mockImplementation(function (name, deadline) {
    return snapshot.call(this, name, deadline - 20_000);
  });
  onTestFinished(() => impatient.mockRestore());
  const { data, errors } = await gateway.ask(
    `{ dataRecord(id: ${runs[0].records[0]}) { contentItems { totalCount } } }`,
  );
  expect(data).toEqual({ dataRecord: { contentItems: null } });
  expect(errors).toMatchObject([{ extensions: { code: "CATALOG_BUILDING", retryAfterSeconds: 5, setsKnown: 0 } }]);
  impatient.mockRestore();
  await untilReady(gateway);
  await trace(gateway, runs[0]);
});

it("notices a reset database that reuses the same set ids, while running and after a restart", async () => {
  const { plant, runs, start, trace } = await plantOf(4);
  // The sets keep their ids and sizes. Only the records behind the items change.
  const resetWith = (order) => {
    for (const [index, run] of runs.entries()) {
      run.items.forEach((pair, row) => (pair.record = runs[order[index]].records[row]));
    }
    return (gateway, index) => trace(gateway, { ...runs[index], records: runs[order[index]].records });
  };
  const first = await start();
  await trace(first, runs[0]);
  await resetWith([1, 0, 2, 3])(first, 0);
  const traceAgain = resetWith([1, 0, 3, 2]);
  await first.gateway.close();
  const second = await start({ stateDir: first.stateDir });
  await traceAgain(second, 2);

  await untilReady(second);
  for (const [index, records] of [...plant.datasets.values()].entries()) records.splice(0, 2, String(900 + index));
  expect(await recordCounts(second)).toEqual([1, 1, 1, 1]);
});

it("does not read every set again for each answer while a long operation runs", async () => {
  const { plant, runs, start, callsFor, trace } = await plantOf(105, 1);
  const [filling, stalled] = [runs[3].contentSet, runs[4].contentSet];
  const itemsOf = async (run) =>
    ids(
      (await gateway.data(`{ dataRecord(id: ${run.records[0]}) { contentItems { nodes { id } } } }`)).dataRecord
        .contentItems,
    );
  plant.jobsets.clear();
  plant.running.add("long");
  plant.addItems(filling, runs[0].records);
  const gateway = await start();
  expect(await itemsOf(runs[0])).toHaveLength(2);
  await untilReady(gateway);

  plant.addItems(filling, runs[1].records);
  expect(await callsFor(async () => expect(await itemsOf(runs[1])).toHaveLength(2))).toBeLessThanOrEqual(12);
  // What was presumed finished is read once more when the operation has ended.
  plant.addItems(stalled, runs[2].records);
  plant.running.clear();
  expect(await itemsOf(runs[2])).toHaveLength(2);
  await trace(gateway, plant.run(1));
});

it("follows the set of a long operation that others overtake, or whose members have low ids", async () => {
  const { plant, runs, start } = await plantOf(1);
  const gateway = await start();
  const itemCount = async (record) =>
    (await gateway.data(`{ dataRecord(id: ${record}) { contentItems { totalCount } } }`)).dataRecord.contentItems
      .totalCount;
  const [first, second] = runs[0].records;
  const reserved = range(2).map(plant.newId);
  await itemCount(first);
  plant.running.add("long");
  const overtaken = plant.add("contentsets");
  plant.addItems(overtaken, [first]);
  const between = range(101).map(() => plant.add("contentsets"));
  for (const id of between) plant.addItems(id, [first]);
  const low = plant.add("contentsets", [{ item: reserved[0], record: first }]);
  expect(await itemCount(second)).toBe(1);

  plant.addItems(overtaken, [second]);
  plant.contentsets.get(low).push({ item: reserved[1], record: second });
  expect(await itemCount(second)).toBe(3);

  // A set that was presumed finished is put right by any live list of it, and for counts too when the operation ends.
  plant.addItems(between[50], [second]);
  await gateway.data(`{ contentSet(id: ${between[50]}) { items { totalCount } } }`);
  expect(await itemCount(second)).toBe(4);
  plant.addItems(between[60], [second]);
  plant.running.clear();
  const { nodes } = (await gateway.data("{ contentSets(last: 50) { nodes { id itemCount } } }")).contentSets;
  expect(nodes).toContainEqual({ id: between[60], itemCount: 2 });
});

it("reads a listed set that is gone only once, and keeps the other jobs of a set that has lost one", async () => {
  const { plant, runs, connect, start, callsFor, trace } = await plantOf(9);
  plant.jobsets.get(runs[1].jobSet).unshift(plant.newId());
  let proxyFails = true;
  connect.fault = (call) => {
    if (call.path === `/entity/contentsets/${runs[0].contentSet}`) return { status: 404 };
    if (call.path !== `/entity/contentsets/${runs[1].contentSet}` || !proxyFails) return plant.answer(call);
    proxyFails = false;
    return { status: 404, body: "<html>No such upstream</html>" };
  };
  const gateway = await start();
  await trace(gateway, runs[1]);
  await untilReady(gateway);
  expect(await callsFor(() => trace(gateway, runs[2]))).toBe(7);
  const { nodes } = (await gateway.data("{ contentSets(first: 2) { nodes { itemCount } } }")).contentSets;
  expect(nodes).toEqual([{ itemCount: null }, { itemCount: 2 }]);
});

it("keeps the catalog when the clean-up takes some items from a job", async () => {
  const { plant, runs, start, callsFor, trace } = await plantOf(20);
  const gateway = await start();
  await trace(gateway, runs[0]);
  await untilReady(gateway);
  plant.jobs.get(runs[19].job).pop();
  expect(await callsFor(() => trace(gateway, runs[1]))).toBeLessThanOrEqual(12);
});

it("notices a reset of large sets whose items keep their records", async () => {
  const plant = new Plant();
  const fill = (size) => {
    for (const n of [1, 2]) {
      const records = range(size).map((row) => String(1000 + (n - 1) * size + row));
      plant.datasets.set(String(n), records);
      plant.contentsets.set(
        String(n),
        records.map((id) => ({ item: id, record: id })),
      );
    }
  };
  const { start } = await serve(plant);
  const { data } = await start();
  const itemsOf = async (id) =>
    (await data(`{ dataRecord(id: ${id}) { contentItems { totalCount } } }`)).dataRecord.contentItems.totalCount;
  fill(2100);
  expect(await itemsOf(1000)).toBe(1);
  await untilReady({ data });
  fill(2200);
  expect(await recordCounts({ data })).toEqual([2200, 2200]);
  expect(await itemsOf(5399)).toBe(1);
});

it("finds a content set's data sets on a large server, after one is deleted and records are added to another", async () => {
  const plant = new Plant();
  const sets = range(102).map((n) => plant.add("datasets", range(n === 1 ? 60 : 1).map(plant.newId)));
  const { data } = await (await serve(plant)).start();
  await recordCounts({ data });
  await untilReady({ data });
  plant.datasets.get(sets[5]).push(plant.newId());
  const id = plant.add("contentsets");
  plant.addItems(id, [...plant.datasets.get(sets[0]), ...plant.datasets.get(sets[1]), plant.datasets.get(sets[5])[1]]);
  plant.datasets.delete(sets[1]);
  expect(ids((await data(`{ contentSet(id: ${id}) { nodes: dataSets { id } } }`)).contentSet)).toEqual([
    sets[0],
    sets[5],
  ]);
});

describeWithRedis("the catalog in Redis", () => {
  it("is shared by replicas, which count added records at once", async () => {
    const { url: redisUrl } = await startRedis({ keepData: false });
    const a = await setUpGraph({ redisUrl });
    const { dataSet, dataRecord, job } = await a.samples();
    const [letters, invoices] = await recordCounts(a);
    await untilReady(a);
    const b = await startGateway(a.sandbox.url, { redisUrl });
    await untilReady(b);
    expect(await jobsOf(b, dataRecord)).toEqual([job]);
    expect(await recordCounts(b)).toEqual([letters, invoices]);

    await a.data(`mutation { addDataRecords(dataSetId: ${dataSet}, records: [{ Name: "New" }]) { id } }`);
    expect(await recordCounts(b)).toEqual([letters + 1, invoices]);
    // What another client adds is counted once any replica has read that set's list.
    await a.rest("POST", "/entity/datarecords", [{ datasetid: Number(dataSet), records: [{ fields: [] }] }]);
    expect((await b.data(`{ dataSet(id: ${dataSet}) { recordCount } }`)).dataSet.recordCount).toBe(letters + 2);
    await expect.poll(() => recordCounts(a)).toEqual([letters + 2, invoices]);
  });

  it("spares a new replica the scan", async () => {
    const { url: redisUrl } = await startRedis({ keepData: false });
    const { runs, start, callsFor, trace } = await plantOf(20);
    const first = await start({ redisUrl });
    await trace(first, runs[0]);
    await untilReady(first);
    // An answer waits for the update before it, and so for the build's last save.
    await trace(first, runs[1]);
    const second = await start({ redisUrl });
    expect(await callsFor(() => trace(second, runs[2]))).toBeLessThanOrEqual(12);
  });

  it("leaves a Redis that is short of room alone, and answers while it is away", async () => {
    const server = await startRedis({ keepData: false });
    const { plant, runs, start, trace } = await plantOf(3);
    const gateway = await start({ redisUrl: server.url });
    const redis = new Redis(server.url);
    const used = Number(/used_memory:(\d+)/.exec(await redis.info("memory"))[1]);
    await redis.config("SET", "maxmemory", Math.round(used * 1.5));
    await trace(gateway, runs[0]);
    expect(await redis.keys("*catalog*")).toEqual([]);
    await redis.config("SET", "maxmemory", 0);
    await trace(gateway, plant.run(1));
    expect(await redis.keys("*catalog*")).not.toEqual([]);
    redis.disconnect();
    await server.stop();
    await trace(gateway, plant.run(1));
  });
});
