import { cp, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Redis } from "ioredis";
import { describe, expect, it, onTestFinished } from "vitest";
import { parseConfig } from "../../src/config.js";
import { connectFor } from "../../src/server/setup.js";
import { Database } from "../../src/store/sqlite/database.js";
import { range } from "../graph/graph.js";
import { redisClient } from "../operations/support.js";
import { temporaryDirectory } from "../support/harness.js";
import { describeWithRedis, startRedis } from "../support/redis.js";
import { jobsOf, Plant, serve } from "./plant.js";
import { catalogFor, plantOf, progressOf, recordCounts, untilReady } from "./support.js";

const later = () => performance.now() + 20_000;
const sizesIn = ({ sets }) => sets.map(({ members }) => members.count);

/** A catalog whose reads of data sets are logged. `afterRead` runs between a read and its reply. */
async function watchedCatalog(connect, backend?) {
  const client = connectFor(parseConfig({}), connect.sandbox.url, await temporaryDirectory());
  onTestFinished(() => client.close());
  const watched = { reads: [], afterRead: undefined, catalog: await catalogFor(client, 6, backend) };
  const children = client.entities.children.bind(client.entities);
  client.entities.children = async (type, id, task) => {
    const list = await children(type, id, task);
    watched.reads.push(id);
    await watched.afterRead?.(id);
    return list;
  };
  return watched;
}

async function dataSets(count) {
  const plant = new Plant();
  const sets = range(count).map(() => plant.add("datasets", [plant.newId()]));
  const addRecord = (catalog, id) => (plant.datasets.get(id).push(plant.newId()), catalog.recordsChanged(id));
  return { sets, addRecord, ...(await serve(plant)) };
}

/** Records are added to the newest set all through a build, also while that set is being read. */
async function buildsWhileRecordsAreAdded(backend, hasReplica) {
  const { sets, addRecord, connect } = await dataSets(30);
  const builder = await watchedCatalog(connect, backend);
  const writer = hasReplica ? await watchedCatalog(connect, backend) : builder;
  let added = 0;
  builder.afterRead = () => added < 100 && ++added && addRecord(writer.catalog, sets.at(-1));
  await builder.catalog.snapshot("DataSet", later());
  builder.afterRead = undefined;
  expect(builder.reads).toHaveLength(30);

  const sizes = [...range(29).map(() => 1), added + 1];
  expect(sizesIn(await builder.catalog.snapshot("DataSet", later()))).toEqual(sizes);
  expect(builder.reads.length).toBeLessThanOrEqual(32);
  await builder.catalog.close();
  const restarted = await watchedCatalog(connect, backend);
  expect(sizesIn(await restarted.catalog.snapshot("DataSet", later()))).toEqual(sizes);
  expect(restarted.reads).toHaveLength(1);
}

it("reads each set once while records are being added to one", async () =>
  buildsWhileRecordsAreAdded({ type: "sqlite", directory: await temporaryDirectory() }, false));

describe("after a reset", () => {
  /** Each table has a sequence of its own, so the sets and their members get the ids that they had. */
  function refill(plant, sizes) {
    plant.reset();
    let next = 100;
    for (const [index, size] of sizes.entries()) {
      const records = range(size).map(() => String(next++));
      plant.datasets.set(String(index + 1), records);
      plant.contentsets.set(
        String(index + 1),
        records.map((id) => ({ item: id, record: id })),
      );
    }
  }

  it.each([false, true])("counts sets that were filling before it, and again (restart: %s)", async (restarts) => {
    const plant = new Plant();
    const { start } = await serve(plant);
    let gateway = await start();
    const sizes = range(8).map(() => 2);
    for (const operation of ["before", "after"]) {
      refill(plant, sizes);
      plant.running.add(operation);
      expect(await recordCounts(gateway)).toEqual(sizes);
    }
    if (restarts) {
      await gateway.gateway.close();
      gateway = await start({ stateDir: gateway.stateDir });
    }
    plant.datasets.get("1").push(...range(998).map((n) => String(1000 + n)));
    plant.running.clear();
    expect(await recordCounts(gateway)).toEqual(sizes.with(0, 1000));
  });

  it.each(["counts", "links"])("notices through %s that older sets differ, though the newest does not", async (via) => {
    const plant = new Plant();
    refill(plant, [10, 20, 30]);
    const gateway = await (await serve(plant)).start();
    const setOf = async (item) =>
      (await gateway.data(`{ contentItem(id: ${item}) { contentSet { id } } }`)).contentItem.contentSet?.id;
    expect(await setOf(115)).toBe("2");
    await untilReady(gateway);
    refill(plant, [20, 10, 30]);
    if (via === "links") expect(await setOf(115)).toBe("1");
    expect(await recordCounts(gateway)).toEqual([20, 10, 30]);
    expect(await setOf(115)).toBe("1");
  });

  it("comes round to each set whose count keeps being asked for", async () => {
    const { plant, runs, start } = await plantOf(6);
    const gateway = await start();
    await recordCounts(gateway);
    plant.datasets.get(runs[0].dataSet).push(plant.newId());
    for (let asked = 0; asked < 4; asked++) await recordCounts(gateway);
    expect(await recordCounts(gateway)).toEqual([3, 2, 2, 2, 2, 2]);
  });
});

describe("with a set that Connect cannot list", () => {
  const failing = (plant, path) => (call) => (call.path === `/entity/${path}` ? { status: 500 } : plant.answer(call));
  const itemsOf = (record) => `{ dataRecord(id: ${record}) { contentItems { nodes { id jobs { totalCount } } } } }`;

  it.each([
    ["content set", (run) => `contentsets/${run.contentSet}`],
    ["job set", (run) => `jobs/${run.job}/contents`],
  ])("fails only the links that may lead into that %s, and names it", async (noun, pathOf) => {
    const { plant, runs, connect, start, trace } = await plantOf(4);
    connect.fault = failing(plant, pathOf(runs[1]));
    const gateway = await start();
    await trace(gateway, runs[2]);
    const [{ item }] = runs[0].items;
    expect(
      await gateway.data(`{
        contentItem(id: ${item}) { contentSet { id } }
        job(id: ${runs[0].job}) { jobSet { id } }
        dataSet(id: ${runs[3].dataSet}) { contentSets { nodes { id } } }
        contentSet(id: ${runs[3].contentSet}) { jobSets { nodes { id } } }
      }`),
    ).toEqual({
      contentItem: { contentSet: { id: runs[0].contentSet } },
      job: { jobSet: { id: runs[0].jobSet } },
      dataSet: { contentSets: { nodes: [{ id: runs[3].contentSet }] } },
      contentSet: { jobSets: { nodes: [{ id: runs[3].jobSet }] } },
    });
    const named = `${noun} ${noun === "job set" ? runs[1].jobSet : runs[1].contentSet}`;
    for (const { records } of runs.slice(0, 2)) {
      const error = await gateway.error(itemsOf(records[0]));
      expect(error).toMatchObject({ code: "CONNECT_ERROR", message: expect.stringContaining(named) });
    }
    connect.fault = (call) => plant.answer(call);
    await trace(gateway, runs[1]);
  });

  it("rules nothing out by its id where each table has its own sequence", async () => {
    const plant = new Plant();
    plant.datasets.set("1", ["7", "8"]);
    plant.contentsets.set("1", [{ item: "1", record: "8" }]).set("2", [{ item: "2", record: "7" }]);
    const { connect, start } = await serve(plant);
    connect.fault = failing(plant, "contentsets/1");
    expect((await (await start()).error(itemsOf(8))).code).toBe("CONNECT_ERROR");
  });

  it("answers from what it knew of that set", async () => {
    const { plant, runs, connect, start, trace } = await plantOf(3);
    const gateway = await start();
    await trace(gateway, runs[0]);
    connect.fault = failing(plant, `contentsets/${runs[2].contentSet}`);
    for (const run of runs) await trace(gateway, run);
  });
});

/** The rows of a plant of two runs of two, as releases before the rows had a hash stored them. */
const OLD_ROWS = JSON.parse(await readFile(new URL("fixtures/rows-without-hash.json", import.meta.url), "utf8"));

/** `open` gives the settings of a store, and the means to read and write its catalog's rows as [section, id, text]. */
function checksItsRows(open) {
  async function built() {
    const world = await plantOf(2);
    const { settings, read, write } = await open();
    const first = await world.start(settings);
    await world.trace(first, world.runs[0]);
    await untilReady(first);
    await recordCounts(first);
    await world.trace(first, world.runs[0]);
    await first.gateway.close();
    return { ...world, settings, read, write };
  }

  it("opens the rows of earlier releases, and writes rows that those can read", async () => {
    const { runs, start, settings, read, write, trace } = await built();
    const parsed = (rows) => rows.toSorted().map(([section, id, text]) => [section, id, JSON.parse(text)]);
    expect(parsed(await read())).toMatchObject(parsed(OLD_ROWS));
    await write(OLD_ROWS);
    const gateway = await start(settings);
    expect(await progressOf(gateway)).toEqual({ ready: true, setsKnown: 6, setsOnServer: 6 });
    await trace(gateway, runs[0]);
  });

  it.each([
    ["a changed digit", (text) => text.replace('"1*2"', '"7*2"')],
    ["a changed key", (text) => text.replace("records", "recordz")],
    ["a changed bound", (text) => text.replace("[[1,2,", "[[2,2,")],
    ["a count that would fill the memory", (text) => text.replace('"1*2"', '"1*99999999999"')],
    ["another set's id", (text) => text.replace('"id":"4"', '"id":"5"')],
    ["its end cut off", (text) => text.slice(0, -9)],
  ])("reads a set again whose row has %s, and only that set", async (_, damage) => {
    const { runs, start, settings, read, write } = await built();
    for (const rows of [await read(), OLD_ROWS]) {
      const [section, id, text] = rows.find(([name, key]) => name === "ContentSet" && key === runs[0].contentSet);
      expect(damage(text)).not.toBe(text);
      await write([[section, id, damage(text)]]);
      const gateway = await start(settings);
      expect((await progressOf(gateway)).setsKnown).toBe(5);
      expect(await jobsOf(gateway, runs[0].records[0])).toEqual([runs[0].job]);
      await gateway.gateway.close();
      expect(await read()).not.toContainEqual([section, id, damage(text)]);
    }
  });
}

const fileIn = async (stateDir) =>
  join(
    stateDir,
    (await readdir(stateDir, { recursive: true })).find((name) => name.endsWith("catalog-1.sqlite")),
  );

describe("the catalog's file", () => {
  checksItsRows(async () => {
    const stateDir = await temporaryDirectory();
    const use = async (work) => {
      const database = new Database(await fileIn(stateDir));
      return database.write(work).finally(() => database.close());
    };
    return {
      settings: { stateDir },
      read: () => use((sql) => sql.all("SELECT section, id, summary FROM sets").map(Object.values)),
      write: (rows) => use((sql) => rows.map((row) => sql.run("REPLACE INTO sets VALUES (?, ?, ?)", ...row))),
    };
  });

  it.each([
    ["from its first byte", (bytes) => bytes.fill("no database ")],
    ["past its first page", (bytes) => bytes.fill("no database ", 4096)],
    ["so that a row is no text", (bytes) => bytes.fill(0xff, bytes.indexOf("members"), bytes.indexOf("members") + 2)],
  ])("is mended when it is damaged %s", async (_, damage) => {
    const { runs, start, trace } = await plantOf(3);
    const first = await start();
    await trace(first, runs[0]);
    await first.gateway.close();
    // A copy, since this process may still hold the first file open. The emptied logs beside it go at any moment.
    const [stateDir, original] = [await temporaryDirectory(), await fileIn(first.stateDir)];
    const file = original.replace(first.stateDir, stateDir);
    await cp(original, file);
    await writeFile(file, damage(await readFile(file)));

    const second = await start({ stateDir });
    await trace(second, runs[1]);
    await untilReady(second);
    await trace(second, runs[2]);
    await recordCounts(second);
    await second.gateway.close();
    expect(await progressOf(await start({ stateDir }))).toMatchObject({ ready: true });
  });
});

describeWithRedis("the catalog's keys", () => {
  async function backendOf() {
    const { url } = await startRedis({ keepData: false });
    return { type: "redis", prefix: "test:", connect: () => new Redis(url), redis: redisClient(url) };
  }

  checksItsRows(async () => {
    const { url } = await startRedis({ keepData: false });
    const redis = redisClient(url);
    const keyOf = async (section) => (await redis.keys(`*catalog:1:${section}`))[0];
    const rowsOf = async (section) =>
      Object.entries(await redis.hgetall(await keyOf(section))).map((row) => [section, ...row]);
    return {
      settings: { redisUrl: url },
      read: async () => (await Promise.all(["DataSet", "ContentSet", "JobSet"].map(rowsOf))).flat(),
      write: (rows) => Promise.all(rows.map(async ([section, ...row]) => redis.hset(await keyOf(section), ...row))),
    };
  });

  it("are each read once while another replica adds records to one set", async () =>
    buildsWhileRecordsAreAdded(await backendOf(), true));

  it("carry invalidations to and from a replica of an earlier release", async () => {
    const { sets, addRecord, connect } = await dataSets(3);
    const backend = await backendOf();
    const { catalog } = await watchedCatalog(connect, backend);
    await catalog.snapshot("DataSet", later());
    const [rows, revisions] = ["test:catalog:1:DataSet", "test:catalog:1:revisions"];
    // Such a replica removes the row and raises the revision. It reads all rows again when the revision differs.
    const earlier = {
      recordsChanged: (id) => backend.redis.multi().hdel(rows, id).hincrby(revisions, "DataSet", 1).exec(),
    };
    await addRecord(earlier, sets[0]);
    await addRecord(catalog, sets[1]);
    expect(await backend.redis.hget(revisions, "DataSet")).toBe("2");
    expect(await backend.redis.hkeys(rows)).toEqual([sets[2]]);
    expect(sizesIn(await catalog.snapshot("DataSet", later()))).toEqual([2, 2, 1]);
  });
});
