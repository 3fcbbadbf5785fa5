import { readFile } from "node:fs/promises";
import { expect, it } from "vitest";
import { historiesIn, printStateOf } from "../../src/batches/ledger.js";
import { BatchStorage } from "../../src/batches/transactions.js";
import { describeStores, redisClient } from "../operations/support.js";
import { describeWithRedis, startRedis } from "../support/redis.js";
import { releasedReplica } from "./redis/released-replica.js";
import { loadFormat2, open } from "./support.js";

const swap = (key, expected, next) => ({ section: "ledgers", key, expected, next });
const ROW = { kind: "batch", key: "step", payload: "" };

describeStores("the store of batches", (emptyStore) => {
  it("makes all of its swaps with their rows, or none", async () => {
    const { settings } = await emptyStore();
    await loadFormat2(settings);
    const store = await open(settings);
    const { batches, outbox } = store;
    const outcomes = await Promise.all(
      ["å", "ä"].map((text) => batches.swap([swap("a", undefined, text), swap("b", undefined, text)], [])),
    );
    expect(outcomes).toEqual([true, false]);
    expect(await batches.swap([swap("c", undefined, "new"), swap("a", "ä", "ä")], [ROW])).toBe(false);
    expect([await batches.get("ledgers", ["c", "b"]), await outbox.get(ROW)]).toEqual([[undefined, "å"], undefined]);
    expect(await batches.swap([swap("a", "å", "å"), swap("b", "å", undefined)], [ROW])).toBe(true);
    expect(await outbox.get(ROW)).toMatchObject({ status: "PENDING" });

    await store.purge(Date.now() + 1e12, Date.now() + 1e12);
    await store.close();
    expect(await (await open(settings)).batches.all("ledgers")).toEqual([["a", "å"]]);
  });

  // Never change that file: every later release must read it.
  it("reads a ledger and its batches of format 1", async () => {
    const { batches } = await open((await emptyStore()).settings);
    await batches.swap(JSON.parse(await readFile(new URL("fixtures/batches-1.json", import.meta.url), "utf8")), []);
    const storage = new BatchStorage(batches);
    const [[, ledger]] = await storage.all("ledgers");
    const historyOf = await historiesIn(ledger, storage);
    const stateAt = (place) => printStateOf(historyOf(String(Number(ledger.witnessId) + place)));
    expect([0, 1, 2, 3, 4].map(stateAt)).toEqual(["WITHDRAWN", "RELEASED", "RELEASED", "RESERVED", "WAITING"]);
  });
});

describeWithRedis("batches in Redis", () => {
  it("outlast the purge of an older replica, and are joined from another spelling of the address", async () => {
    const settings = { redisUrl: (await startRedis()).url };
    for (const own of ["a", "b"]) {
      const store = await open(settings, { own, aliases: [] });
      await store.batches.swap([swap(own, undefined, own)], []);
      await store.close();
    }
    await releasedReplica(redisClient(settings.redisUrl), "a").purge(Infinity);
    const joined = await open(settings, { own: "a", aliases: ["a", "b"] });
    expect(await joined.batches.get("ledgers", ["a", "b"])).toEqual(["a", "b"]);
  });
});
