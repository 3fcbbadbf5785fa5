import { expect, it, onTestFinished, vi } from "vitest";
import { LocalLocks } from "../../src/shared/async.js";
import { RedisCluster } from "../../src/store/redis/redis-cluster.js";
import { PDF_PRESET, range } from "../graph/graph.js";
import { count, describeStores, everythingStored, first, redisClient } from "../operations/support.js";
import { startGateway } from "../support/quick.js";
import { describeWithRedis, startRedis } from "../support/redis.js";
import {
  CREATE,
  DISCARD,
  inputOf,
  isOutputStart,
  RELEASE,
  reprintOf,
  roomOf,
  setUpRoom,
  WAIT,
  WITHDRAW,
} from "./support.js";

const propertiesOf = async (room, path) => (await room.rest("GET", `/entity/${path}/properties`)).json();
const replaceProperties = (room, { id }, properties) =>
  room.rest("PUT", `/entity/contentsets/${id}/properties`, { id: Number(id), properties });
const DAY = { name: "day", value: "today" };

/**
 * As if every lock had lapsed. A batch keeps its own until it is given to the function that this returns: without it,
 * a start that is on its way passes for a lost one, and the batch is discarded before the race that a test is about.
 */
function withoutLocks() {
  const lapsed = new Set();
  for (const [prototype, name] of [
    [LocalLocks.prototype, "run"],
    [RedisCluster.prototype, "withLock"],
  ]) {
    const lock = prototype[name];
    const spy = vi.spyOn(prototype, name).mockImplementation(function (keys, work) {
      return keys[0]?.startsWith("batch:") && !lapsed.has(keys[0]) ? lock.call(this, keys, work) : work();
    });
    onTestFinished(() => spy.mockRestore());
  }
  return ({ id }) => lapsed.add(`batch:${id}`);
}

describeStores("callers who race, with no lock that holds", (newStore) => {
  async function setUpRivals() {
    const { settings } = await newStore();
    const room = await setUpRoom(settings);
    const other = settings.redisUrl ? roomOf(await startGateway(room.sandbox.url, settings)) : room;
    return { room, lapse: withoutLocks(), either: (n) => (n % 2 ? other : room) };
  }

  it("stamp each set alike, and print each letter once", async () => {
    const { room, either, lapse } = await setUpRivals();
    const sets = [await room.write([1, 2]), await room.write([3])];
    let delay = 0;
    room.connect.fault = ({ route }) => (route.endsWith("/properties") ? { delayMs: (delay++ * 17) % 60 } : undefined);
    const batches = await Promise.all(range(6).map((n) => either(n).create()));
    batches.forEach(lapse);
    await Promise.all(batches.flatMap((batch) => range(4).map((n) => either(n).release(batch))));
    await expect.poll(async () => (await room.listed()).filter(({ status }) => status === "DELIVERED")).toHaveLength(1);
    expect(await room.printed()).toEqual([["L1", "L2", "L3"]]);
    const written = room.connect
      .callsTo("PUT /entity/contentsets/{id}/properties")
      .flatMap(({ body }) => body.properties);
    expect(new Set(written.filter(({ name }) => name === "gateway.set").map(({ value }) => value)).size).toBe(
      sets.length,
    );
  });

  it("either release a batch or stop it, never both", async () => {
    const { room, either, lapse } = await setUpRivals();
    for (const n of range(6)) {
      const set = await room.write([n]);
      const { id } = await room.create({}, {}, { idIn: [set.id] });
      lapse({ id });
      const stop = n % 2 ? () => either(0).ask(DISCARD, { id }) : () => either(0).ask(WITHDRAW, { ids: set.items });
      const release = () => either(1).ask(RELEASE, { id, options: WAIT });
      const [released, stopped] =
        n < 3 ? await Promise.all([release(), stop()]) : (await Promise.all([stop(), release()])).reverse();
      expect([released.errors, stopped.errors].filter(Boolean)).toHaveLength(1);
      await expect.poll(async () => (await room.printed()).flat().includes(`L${n}`)).toBe(!released.errors);
    }
  });

  it("get one reprint of an item", async () => {
    const { room, either } = await setUpRivals();
    const set = await room.write([1]);
    await room.release(await room.create());
    await room.untilStatus("DELIVERED");
    const answers = await Promise.all(
      range(4).map((n) => either(n).ask(CREATE, { input: inputOf(reprintOf(set.items)) })),
    );
    expect(answers.filter(({ errors }) => !errors)).toHaveLength(1);
  });
});

it("keeps a set's other properties, and its witness's, whether or not bulk writes are known to merge", async () => {
  const room = await setUpRoom();
  const { dataRecord } = await room.samples();
  const source = { recordIds: [dataRecord] };
  const made = await Promise.all(
    range(12).map(() => room.run("startContentCreation", { template: "any-data.OL-template", source })),
  );
  const ids = made.map(({ contentSets }) => contentSets[0].id);
  const items = (await Promise.all(ids.map((id) => room.memberIds(`contentsets/${id}`)))).flat();
  await room.rest(
    "PUT",
    "/entity/contentitems/properties",
    items.map((id) => ({ id: Number(id), properties: [DAY] })),
  );
  await replaceProperties(room, { id: ids[0] }, [DAY]);
  await room.create({}, {}, { idIn: ids.slice(0, 1) });
  expect(room.connect.callsTo("PUT /entity/contentitems").at(-1).body[0].properties).toContainEqual(DAY);
  room.connect.forgetCalls();
  await room.create({}, {}, { idIn: ids });
  expect(room.connect.callsTo("GET /entity/contentitems/{id}/properties").length).toBeLessThan(ids.length / 2);
  for (const path of [`contentsets/${ids[0]}`, ...items.map((id) => `contentitems/${id}`)])
    expect(await propertiesOf(room, path)).toEqual([DAY, { name: "gateway.set", value: expect.any(String) }]);
});

it("keeps a ledger whose stamp is removed or overwritten, and gives none to a copy", async () => {
  const room = await setUpRoom();
  const [printed, held] = [await room.write([1]), await room.write([2, 3])];
  await room.withdraw(held.items[1]);
  await room.release(await room.create({}, {}, { idIn: [printed.id] }));
  const copy = await room.write([4]);
  const stamped = await propertiesOf(room, `contentsets/${printed.id}`);
  await replaceProperties(room, copy, stamped);
  await replaceProperties(room, held, stamped);
  await replaceProperties(room, printed, [DAY]);

  expect(await room.states(printed)).toEqual(["RELEASED"]);
  expect(await room.states(held)).toEqual(["WAITING", "WITHDRAWN"]);
  await room.release(await room.create());
  expect(await room.printed()).toEqual([["L1"], ["L2", "L4"]]);
  expect(await room.waiting()).toEqual([]);
});

it("reserves nothing if a stamp cannot be written, and goes on from there", async () => {
  const room = await setUpRoom();
  await room.write([1]);
  for (const route of ["PUT /entity/contentitems/properties", "PUT /entity/contentsets/{id}/properties"]) {
    room.connect.fault = first((call) => call.route === route, { reset: "before" });
    await room.error(CREATE, { input: inputOf() });
  }
  expect(await room.listed()).toEqual([]);
  expect(await room.create()).toMatchObject({ status: "READY", itemCount: 1 });
});

it("starts clean after a reset that reuses every id, and prints nothing for the batches from before", async () => {
  const before = await setUpRoom({ stateName: "plant" });
  const { contentSet, invoiceContent, contentItem } = await before.samples();
  const [letters, invoices] = [{ idIn: [contentSet] }, { idIn: [invoiceContent] }];
  await before.withdraw(contentItem);
  const delivered = await before.release(await before.create({}, {}, letters));
  const ready = await before.create({}, {}, invoices);
  await before.gateway.close();

  const room = await setUpRoom({ stateName: "plant", stateDir: before.stateDir });
  expect(new Set(await room.states({ id: contentSet }))).toEqual(new Set(["WAITING"]));
  const { jobSet } = await room.run("startJobCreation", { contentSetIds: [contentSet] });
  expect(jobSet.id).toBe(delivered.jobSet.id);
  await room.run("startOutputCreation", { preset: PDF_PRESET, source: { jobSetId: jobSet.id }, createOnly: false });

  expect(await room.create({}, {}, letters)).toMatchObject({ status: "READY", itemCount: 12 });
  expect((await room.error(RELEASE, { id: ready.id })).extensions.reason).toBe("CONTENT_GONE");
  expect(count(room.connect, isOutputStart)).toBe(1);
  const { printBatch } = await room.data(`{ printBatch(id: "${delivered.id}") { items { totalCount } } }`);
  expect(printBatch.items.totalCount).toBe(0);
});

it("refuses a set whose ledger is in another store, until its stamp is removed", async () => {
  const room = await setUpRoom();
  const set = await room.write([1, 2]);
  await room.release(await room.create());
  const other = roomOf(await startGateway(room.sandbox.url));
  const attempts = [
    [CREATE, { input: inputOf() }],
    [`{ waitingItems(selection: { contentSets: { idIn: [${set.id}] } }) { totalCount } }`],
    [`{ contentItem(id: ${set.items[0]}) { printState } }`],
  ];
  for (const attempt of attempts)
    expect((await other.error(...attempt)).extensions).toMatchObject({
      reason: "LEDGER_MISSING",
      contentSetId: set.id,
    });
  expect(await room.states(set)).toEqual(["RELEASED", "RELEASED"]);

  await other.data(`mutation { setProperties(entity: CONTENT_SET, updates: {
    id: ${set.id}, properties: { name: "gateway.set", value: null } }) { __typename } }`);
  await other.withdraw(set.items[0]);
  expect(await other.create()).toMatchObject({ itemCount: 1 });
});

describeStores("forgetting a batch's operations", (newStore) => {
  it("erases what was given for them alone", async () => {
    const { settings } = await newStore();
    const room = await setUpRoom(settings);
    await room.write([1]);
    const ready = await room.create({}, { properties: { name: "for", value: "Okafor" } });
    const { jobCreation, outputCreation } = await room.release(ready, { label: "Lindqvist" });
    expect(await everythingStored(settings)).toMatch(/Lindqvist/);
    for (const { id } of [jobCreation, outputCreation])
      await room.data(`mutation { forgetOperation(id: "${id}") { id } }`);
    expect((await everythingStored(settings)).match(/Lindqvist|Okafor/g)).toBeNull();
  });
});

describeStores("retention", (newStore) => {
  it("keeps a ledger and its batch as long as the set, and no longer", async () => {
    const { settings } = await newStore();
    const room = await setUpRoom({ ...settings, retentionDays: 0.5 / 86_400, timing: { batchSweepMs: 50 } });
    const set = await room.write([1]);
    const batch = await room.release(await room.create({}, { idempotencyKey: "evening" }));
    await expect.poll(async () => (await room.listed())[0].outputCreation).toBeNull();
    expect(await room.create({}, { idempotencyKey: "evening" })).toMatchObject({ id: batch.id });
    expect(await room.release(batch)).toMatchObject({ status: "DELIVERED" });
    expect(await room.states(set)).toEqual(["RELEASED"]);
    expect(await room.printed()).toEqual([["L1"]]);

    await room.rest("POST", `/entity/contentsets/${set.id}/delete`);
    await room.rest("POST", `/entity/jobsets/${batch.jobSet.id}/delete`);
    await expect.poll(room.listed).toEqual([]);
    if (settings.redisUrl) expect(await everythingStored(settings)).not.toContain("batches:1:");
  });
});

describeWithRedis("a ledger that cannot be read", () => {
  it.each(['{"format":2}', "{"])("stops its set, and is left as it is: %s", async (text) => {
    const { url } = await startRedis();
    const room = await setUpRoom({ redisUrl: url, stateName: "plant" });
    const set = await room.write([1]);
    const redis = redisClient(url);
    await redis.hset("connect-gateway:plant:batches:1:ledgers", set.id, text);
    expect((await room.error(CREATE, { input: inputOf() })).message).toContain("damaged, or from a newer release");
    expect(await redis.hget("connect-gateway:plant:batches:1:ledgers", set.id)).toBe(text);
  });
});
