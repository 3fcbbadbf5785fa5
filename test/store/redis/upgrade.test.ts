import fc from "fast-check";
import { expect, it } from "vitest";
import { redisClient } from "../../operations/support.js";
import { describeWithRedis, startRedis } from "../../support/redis.js";
import { finished, idsIn, list, open, record } from "../support.js";
import { releasedReplica } from "./released-replica.js";

const STATUSES = ["RUNNING", "LOST", "SUCCEEDED"];

async function arrange() {
  const { url } = await startRedis({ keepData: false });
  return { settings: { redisUrl: url }, redis: redisClient(url), url };
}

describeWithRedis("beside replicas of release 0.1", () => {
  it("each lists what either has written or purged, with no event to tell of it", async () => {
    const { settings, redis } = await arrange();
    const [released, store] = [releasedReplica(redis), await open(settings)];
    const kept = new Map();
    let clock = Date.parse("2024-05-02T00:00:00Z");
    const put = (writer, id, step) => {
      // The replicas' clocks differ, so an end is not always the latest.
      const finishedAt = new Date((clock += 1000) - (writer === store ? 0 : 5500)).toISOString();
      const state = finished({
        id,
        revision: step + 1,
        status: STATUSES[step],
        finishedAt,
        label: `Körning ${id}`,
        startedBy: "key:1",
      });
      kept.set(id, state);
      return (writer.operations ?? writer).put(state);
    };
    await Promise.all(Array.from({ length: 450 }, (_, n) => put(released, `old-${n}`, 1)));

    const steps = fc.tuple(fc.constantFrom(released, store), fc.constantFrom("old", "new", "new", "purge"), fc.nat(29));
    for (const [turn, [writer, action, n]] of fc.sample(steps, { seed: 7, numRuns: 160 }).entries()) {
      const id = action === "old" ? `old-${300 + n}` : `new-${n}`;
      const step = kept.get(id)?.revision ?? 0;
      if (action === "purge") {
        const before = Date.parse("2024-05-02T00:00:00Z") + turn * 1500;
        await writer.purge(before);
        for (const state of kept.values()) if (Date.parse(state.finishedAt) < before) kept.delete(state.id);
      } else if (step < STATUSES.length) {
        await put(writer, id, step);
      }
      if (turn % 3 > 0) continue;
      for (const status of STATUSES) {
        const totalCount = [...kept.values()].filter((state) => state.status === status).length;
        for (const filter of [{}, { search: "KÖR" }, { startedBy: "key:1" }])
          expect(await list(store, { statuses: [status], ...filter, first: 0 })).toMatchObject({ totalCount });
      }
    }
    expect(await released.statuses()).toEqual(Object.fromEntries([...kept].map(([id, { status }]) => [id, status])));
    expect(await idsIn(store)).toEqual([...kept.keys()].sort().reverse());

    expect(await redis.keys(released.key("index:[^2]*"))).toEqual([]);
    for (const id of await idsIn(store, { statuses: ["RUNNING"] })) await put(released, id, 2);
    await released.purge(Infinity);
    expect([await idsIn(store), await store.operations.findMakers("DataSet", ["5"])]).toEqual([[], [undefined]]);
    expect(await redis.keys(released.key("index:*"))).toEqual([]);
  });

  it.each([{}, { tenant: "acme" }])(
    "a page of %j takes as many commands with 1,000 operations as with 10",
    async (whose) => {
      const { settings, redis } = await arrange();
      const store = await open(settings);
      async function costWith(size) {
        await Promise.all(
          Array.from({ length: size }, (_, n) => store.operations.put(finished({ id: `op-${n}`, ...whose }))),
        );
        await redis.config("RESETSTAT");
        expect((await list(store, { first: 5, statuses: ["SUCCEEDED"], ...whose })).totalCount).toBe(size);
        const stats = await redis.info("stats");
        return ["commands_processed", "net_output_bytes"].map((name) =>
          Number(stats.split(`total_${name}:`)[1].match(/\d+/)),
        );
      }
      const [small, large] = [await costWith(10), await costWith(1000)];
      expect(large[0]).toBe(small[0]);
      expect(large[1]).toBeLessThan(small[1] * 1.1);
    },
  );

  const names = { own: "b", aliases: ["a", "b", "c"] };
  const claim = (key) => ({ key, fingerprint: "f" });

  it("a key outlives an operation that one of them has ended and purged, and then expires", async () => {
    const { settings, redis } = await arrange();
    const [released, store] = [releasedReplica(redis), await open(settings)];
    const { id } = record();
    await store.operations.put(record({ lastingClaim: claim("k") }));
    await released.put(finished({ lastingClaim: claim("k") }));
    await released.purge(Infinity);
    expect([await store.operations.get(id), await store.operations.getClaim("k")]).toMatchObject([
      undefined,
      { operationId: id },
    ]);
    await store.purge(Date.parse("9999-01-01"));
    expect(await store.operations.getClaim("k")).toBeUndefined();
  });

  it("it moves in with those that run under another spelling, and joins the stores that nobody uses", async () => {
    const { settings, redis, url } = await arrange();
    const [own, live] = [releasedReplica(redis, "b"), releasedReplica(redis, "c")];
    await redisClient(url).subscribe(live.key("events"));
    await live.put(finished({ id: "live", claim: claim("twice"), finishedAt: "2024-07-01T00:00:00.000Z" }));
    await own.put(finished({ id: "idle", claim: claim("twice") }));
    await own.put(record({ id: "running", claim: claim("once") }));

    const store = await open(settings, names);
    expect(await live.statuses()).toEqual({ live: "SUCCEEDED", idle: "SUCCEEDED", running: "RUNNING" });
    expect(await idsIn(store)).toEqual(["running", "live", "idle"]);
    expect(await redis.keys(own.key("*"))).toEqual([]);
    await store.purge(Date.parse("2024-06-01T00:00:00Z"));
    expect([await store.operations.getClaim("once"), await store.operations.getClaim("twice")]).toMatchObject([
      { operationId: "running" },
      { operationId: "live" },
    ]);
  });

  it("it stays with its own, if two spellings are in use, and honours the keys of both", async () => {
    const { settings, redis, url } = await arrange();
    const [other, own] = [releasedReplica(redis, "a"), releasedReplica(redis, "b")];
    await redisClient(url).subscribe(other.key("events"), own.key("events"));
    const store = await open(settings, names);
    await other.put(record({ id: "theirs", claim: claim("k") }));
    await store.operations.put(record({ id: "ours" }));

    expect([await other.statuses(), await own.statuses()]).toEqual([{ theirs: "RUNNING" }, { ours: "RUNNING" }]);
    expect(await store.operations.addClaim({ ...claim("k"), token: "t" })).toBe(false);
    expect(await store.operations.getClaim("k")).toMatchObject({ operationId: "theirs" });
    expect(store.logs).toMatchObject([{ level: 40, others: [other.key("")] }]);
  });
});
