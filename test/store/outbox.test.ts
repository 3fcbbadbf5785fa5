import { expect, it } from "vitest";
import { describeStores } from "../operations/support.js";
import { describeWithRedis, startRedis } from "../support/redis.js";
import { finished, open } from "./support.js";

const HOUR = 3_600_000;
const row = (key, kind = "mail") => ({ kind, key, payload: `på ${key}` });
const lease = async (store, ms = HOUR, most = 10) => (await store.outbox.lease([["mail", most]], ms)).rows;

describeStores("the outbox", (emptyStore) => {
  async function arrange(...rows) {
    const { settings } = await emptyStore();
    const store = await open(settings);
    await store.operations.put(finished(), rows);
    return { store, outbox: store.outbox, reopen: () => store.close().then(() => open(settings)) };
  }

  it("gains a row only with its record, and each key only once", async () => {
    const { store, reopen } = await arrange(row("a"));
    expect(await store.operations.put(finished({ label: "too late" }), [row("b")])).toBe(false);
    const again = await reopen();
    const rows = await lease(again);
    expect(rows).toEqual([{ ...row("a"), attempts: 1, attemptsSinceQueued: 1 }]);
    await again.outbox.settle(rows[0], { status: "DONE" });
    await again.operations.put(finished({ revision: 3 }), [row("a")]);
    expect([await lease(again), await again.outbox.get(row("a"))]).toEqual([[], { status: "DONE", attempts: 1 }]);
  });

  it("leases each row to one taker, by kind, and tells when the next is due", async () => {
    const { store, outbox } = await arrange(row("a"), row("b"), row("c"), row("a", "other"));
    const taken = await Promise.all([lease(store, HOUR, 2), lease(store, HOUR, 2)]);
    expect(taken.map((rows) => rows.map(({ key }) => key))).toEqual([["a", "b"], ["c"]]);
    await outbox.settle(taken[1][0], { status: "PENDING", error: "No answer.", retryInMs: HOUR / 2 });
    const { rows, nextInMs } = await outbox.lease([["mail", 1]], HOUR);
    expect([rows, Math.round((nextInMs / HOUR) * 10)]).toEqual([[], 5]);
    expect(await outbox.get(row("c"))).toEqual({ status: "PENDING", attempts: 1, lastError: "No answer." });
    expect([await outbox.countPending("mail"), await outbox.countPending("other")]).toEqual([3, 1]);
  });

  it("gives a row again when its lease runs out or it is queued anew, and ignores the earlier holder", async () => {
    const { store, outbox } = await arrange(row("a"));
    const [lapsed] = await lease(store, 0);
    const [renewed] = await lease(store, 0);
    await outbox.renew([renewed], HOUR);
    await outbox.renew([lapsed], 0);
    await outbox.settle(lapsed, { status: "FAILED", error: "Stale." });
    expect([await lease(store), await outbox.get(row("a"))]).toEqual([[], { status: "PENDING", attempts: 2 }]);

    await outbox.requeue([row("a")]);
    await outbox.settle(renewed, { status: "DONE" });
    expect(await lease(store)).toMatchObject([{ attempts: 3, attemptsSinceQueued: 1 }]);
  });

  it("purges finished rows with the operations, and those that nobody handles a week later", async () => {
    const { store, outbox } = await arrange(row("a"), row("b", "removed"));
    await outbox.settle((await lease(store))[0], { status: "DONE" });
    const left = async (hours) => {
      await store.purge(Date.now() + hours * HOUR);
      return [(await outbox.get(row("a")))?.status, await outbox.countPending("removed")];
    };
    expect([await left(-1), await left(1), await left(8 * 24)]).toEqual([
      ["DONE", 1],
      [undefined, 1],
      [undefined, 0],
    ]);
  });
});

describeWithRedis("the outbox of another spelling of the address", () => {
  it("is joined with the rest of its store", async () => {
    const settings = { redisUrl: (await startRedis()).url };
    for (const own of ["a", "b"]) {
      const store = await open(settings, { own, aliases: [] });
      await store.operations.put(finished({ id: own }), [row(own)]);
      await store.close();
    }
    const joined = await open(settings, { own: "a", aliases: ["a", "b"] });
    expect(await lease(joined)).toMatchObject([row("a"), row("b")]);
  });
});
