import { setImmediate as turn } from "node:timers/promises";
import { expect, it } from "vitest";
import { describeStores } from "../operations/support.js";
import { finished, idsIn, open, record } from "./support.js";

const { id } = record();
const claim = { key: "a".repeat(64), fingerprint: "f" };

describeStores("a store", (emptyStore) => {
  async function arrange() {
    const { settings } = await emptyStore();
    const store = await open(settings);
    return { store, reopen: () => store.close().then(() => open(settings)) };
  }

  it("moves a record from running to finished, announces each write, and has it after a restart", async () => {
    const { store, reopen } = await arrange();
    const announced = [];
    store.cluster.onEvent((event) => event.type === "record" && announced.push(event.record));
    expect(await store.operations.get(id)).toBeUndefined();
    await store.operations.put(record());
    expect([await store.operations.running(), await idsIn(store)]).toEqual([[record()], [id]]);
    await store.operations.put(finished({ status: "LOST" }));
    await store.operations.put(finished({ revision: 3 }));
    expect(announced.map(({ status }) => status)).toEqual(["RUNNING", "LOST", "SUCCEEDED"]);

    const again = await reopen();
    expect(await again.operations.get(id)).toEqual(finished({ revision: 3 }));
    expect([await again.operations.running(), await idsIn(again, { statuses: ["SUCCEEDED"] })]).toEqual([[], [id]]);
    expect(await idsIn(again, { statuses: ["RUNNING", "LOST"] })).toEqual([]);
  });

  it("lets one of many writers have a revision, and none an older one", async () => {
    const { store } = await arrange();
    const written = await Promise.all(
      ["a", "b", "c"].map((label) => store.operations.put(record({ revision: 2, label }))),
    );
    expect(written).toEqual([true, false, false]);
    expect(await store.operations.put(record())).toBe(false);
    expect((await store.operations.get(id)).label).toBe("a");
  });

  it("takes any text as an id", async () => {
    const { store, reopen } = await arrange();
    const ids = ["../../x", "CON", "con", "å:*?", "x".repeat(200)];
    for (const id of ids) await store.operations.put(finished({ id }));
    const again = await reopen();
    for (const id of ids) expect((await again.operations.get(id)).id).toBe(id);
    expect(await idsIn(again)).toEqual(ids.toSorted().reverse());
  });

  it("gives a key to one start, which alone can free it, and only until its operation is on record", async () => {
    const { store, reopen } = await arrange();
    expect(await Promise.all(["one", "two"].map((token) => store.operations.addClaim({ ...claim, token })))).toEqual([
      true,
      false,
    ]);
    await store.operations.dropClaim(claim.key, "two");
    expect(await store.operations.getClaim(claim.key)).toMatchObject(claim);
    await store.operations.dropClaim(claim.key, "one");
    expect(await store.operations.addClaim({ ...claim, token: "three" })).toBe(true);
    await store.operations.put(record({ claim }));
    await store.operations.dropClaim(claim.key, "three");
    expect(await (await reopen()).operations.getClaim(claim.key)).toEqual({ ...claim, operationId: id });
  });

  it("purges what finished before a time, with its key, and nothing else", async () => {
    const { store, reopen } = await arrange();
    const unanswered = { key: "b".repeat(64), fingerprint: "f" };
    await store.operations.addClaim({ ...claim, token: "one" });
    await store.operations.addClaim({ ...unanswered, token: "two" });
    await store.operations.put(finished({ claim }));
    await store.operations.put(finished({ id: "recent", finishedAt: "2024-06-01T00:00:00.000Z" }));
    await store.operations.put(record({ id: "running" }));
    await store.purge(Date.parse("2024-06-01T00:00:00.000Z"));

    const again = await reopen();
    expect([await again.operations.get(id), await again.operations.getClaim(claim.key)]).toEqual([
      undefined,
      undefined,
    ]);
    expect(await idsIn(again)).toEqual(["running", "recent"]);
    expect(await again.operations.getClaim(unanswered.key)).toMatchObject(unanswered);
  });

  it.each(["claim", "lastingClaim"])("lets a %s outlive its operation", async (field) => {
    const { store } = await arrange();
    await store.operations.put(finished({ [field]: claim }));
    const end = Date.parse(finished().finishedAt);
    await store.purge(end + 1, undefined, end);
    expect([await store.operations.get(id), await store.operations.getClaim(claim.key)]).toEqual([
      undefined,
      { ...claim, operationId: id },
    ]);
    await store.purge(end + 1);
    expect(await store.operations.getClaim(claim.key)).toBeUndefined();
  });

  it("keeps the key of an operation that runs for longer than keys are kept", async () => {
    const { store } = await arrange();
    await store.operations.put(record({ lastingClaim: claim }));
    await store.purge(Date.parse("9999-01-01"));
    expect(await store.operations.getClaim(claim.key)).toMatchObject({ operationId: id });
  });

  it("finds the operation that made a set: the latest of those that are kept", async () => {
    const { store } = await arrange();
    const result = { dataSetId: "5", contentSetIds: ["6", "55"], jobSetId: "7", files: [], paths: [] };
    await store.operations.put(finished({ id: "later", startedAt: "2024-05-01T10:00:30.000Z" }));
    await store.operations.put(finished({ id: "all", result, finishedAt: "2024-06-01T00:00:00.000Z" }));
    const sets = { DataSet: ["5"], ContentSet: ["6", "5", "55"], JobSet: ["7", "6"] };
    const makers = async () =>
      (await Promise.all(Object.entries(sets).map((entry) => store.operations.findMakers(...entry))))
        .flat()
        .map((one) => one?.id);
    expect(await makers()).toEqual(["later", "all", undefined, "all", "all", undefined]);
    await store.purge(Date.parse("2024-06-01T00:00:00.000Z"));
    expect(await makers()).toEqual(["all", "all", undefined, "all", "all", undefined]);
  });

  it("gives a key to one taker, and its value to the others, until it is deleted or expires", async () => {
    const { store, reopen } = await arrange();
    const takers = await Promise.all(["", "late"].map((text) => store.receipts.setIfAbsent("a", text, 60_000)));
    expect(takers).toEqual([undefined, ""]);
    await store.receipts.set("a", "outcome", 60_000);
    const again = await reopen();
    const take = () => again.receipts.setIfAbsent("a", "", 20);
    expect([await take(), await again.notes.get("a")]).toEqual(["outcome", undefined]);
    await again.receipts.delete("a");
    expect(await take()).toBeUndefined();
    await expect.poll(() => again.purge(0, Date.now()).then(take)).toBeUndefined();
  });

  it("keeps a note for its lifetime", async () => {
    const { store, reopen } = await arrange();
    await store.notes.set("long", "first", 60_000);
    await store.notes.set("long", "brev på måndag", 60_000);
    await store.notes.set("short", "x", 1);
    const again = await reopen();
    await expect.poll(() => again.purge(0, Date.now()).then(() => again.notes.get("short"))).toBeUndefined();
    expect(await again.notes.get("long")).toBe("brev på måndag");
  });

  it("knows the open starts", async () => {
    const { store } = await arrange();
    await Promise.all([store.operations.openStart("one"), store.operations.openStart("two")]);
    await store.operations.closeStart("one");
    expect(await store.operations.openStarts()).toEqual(["two"]);
  });

  it("runs work that shares a name in turn, whatever the order of names, and goes on after a failure", async () => {
    const { store } = await arrange();
    let inside = 0;
    const work = async () => {
      const seen = ++inside;
      await turn();
      inside--;
      return seen;
    };
    const failing = store.cluster.withLock(["a"], () => Promise.reject(new Error("failed")));
    const others = [["a", "b"], ["b", "a"], ["a"]].map((names) => store.cluster.withLock(names, work));
    await expect(failing).rejects.toThrow("failed");
    expect(await Promise.all(others)).toEqual([1, 1, 1]);
    expect(await store.cluster.withLock(["a"], () => store.cluster.withLock(["b"], work))).toBe(1);
  });

  it("keeps its secret, and hands the lease to the next process at once", async () => {
    const { store, reopen } = await arrange();
    const [secret, same] = await Promise.all([store.cluster.secret(), store.cluster.secret()]);
    expect(secret.length).toBeGreaterThanOrEqual(32);
    expect(same).toBe(secret);
    expect([await store.cluster.heartbeat(true), await store.cluster.isAlive(store.cluster.instance)]).toEqual([
      true,
      true,
    ]);
    const again = await reopen();
    expect([await again.cluster.heartbeat(true), await again.cluster.isAlive(store.cluster.instance)]).toEqual([
      true,
      false,
    ]);
    expect(await again.cluster.secret()).toBe(secret);
  });

  it("refuses to write once it is closed", async () => {
    const { store } = await arrange();
    await store.close();
    await expect(store.operations.put(record())).rejects.toMatchObject({ code: "CONNECT_UNAVAILABLE" });
  });
});
