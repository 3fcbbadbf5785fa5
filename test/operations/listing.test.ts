import fc from "fast-check";
import { expect, it } from "vitest";
import { positionOf } from "../../src/store/operation-index.js";
import { finished, idsIn, list, loadFormat2, open, record } from "../store/support.js";
import { describeStores, everythingStored } from "./support.js";

const STATUSES = ["RUNNING", "SUCCEEDED", "FAILED", "LOST"];
const KINDS = ["DATA_MAPPING", "ALL_IN_ONE", "JOB_CREATION"];
/** Few times, half an hour apart, so that operations share them and bounds fall on them. */
const time = fc.integer({ min: 0, max: 9 }).map((n) => Date.parse("2024-05-01T22:00:00Z") + n * 1_800_000);
const text = fc.string({ unit: fc.constantFrom("a", "B", "å", "Å", "x"), maxLength: 4 });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const id = fc.integer({ min: 0, max: 59 }).map((n) => `op-${n}`);
const tenant = maybe(fc.constantFrom("acme", "Acme", "a b"));
const startedBy = maybe(fc.constantFrom("acme", "key:orders"));
const position = fc.tuple(time, id).map(([at, name]) => positionOf(at, name));

const operations = fc.record({
  status: fc.constantFrom(...STATUSES),
  kind: fc.constantFrom(...KINDS),
  startedAt: time.map((at) => new Date(at).toISOString()),
  tenant,
  startedBy,
  label: maybe(text),
  inputs: maybe(fc.array(fc.record({ kind: fc.constant("DATA_FILE"), name: maybe(text) }), { maxLength: 2 })),
});
const requests = fc
  .record({
    statuses: maybe(fc.array(fc.constantFrom(...STATUSES), { maxLength: 5 })),
    kinds: maybe(fc.subarray(KINDS)),
    tenant,
    startedBy,
    search: maybe(text.map((part) => part.slice(0, 2))),
    startedAfter: maybe(time),
    startedBefore: maybe(time),
    after: maybe(position),
    before: maybe(position),
    first: maybe(fc.nat(8)),
    last: maybe(fc.nat(8)),
  })
  .filter(({ first, last }) => first !== undefined || last !== undefined);

/** The page by Relay's own steps, from a scan of everything. */
function scan(all, { statuses, kinds, search, startedAfter, startedBefore, after, before, first, last, ...whose }) {
  const placeOf = (state) => state.startedAt + state.id;
  const texts = ({ label, inputs = [] }) => [label, ...inputs.map(({ name }) => name)];
  const matches = all
    .filter((state) => Object.entries(whose).every(([name, value]) => value === undefined || state[name] === value))
    .filter(({ status, kind }) => (statuses?.includes(status) ?? true) && (kinds?.includes(kind) ?? true))
    .filter((state) => !search || texts(state).some((one) => one?.toLowerCase().includes(search.toLowerCase())))
    .filter(({ startedAt }) => !(Date.parse(startedAt) <= startedAfter || Date.parse(startedAt) >= startedBefore))
    .sort((a, b) => (placeOf(a) < placeOf(b) ? 1 : -1));
  let start = matches.filter((state) => after && placeOf(state) >= after).length;
  let end = Math.max(start, matches.filter((state) => !before || placeOf(state) > before).length);
  if (first !== undefined) end = Math.min(end, start + first);
  if (last !== undefined) start = Math.max(start, end - last);
  return {
    operations: matches.slice(start, end),
    totalCount: matches.length,
    hasPreviousPage: start > 0,
    hasNextPage: end < matches.length,
  };
}

describeStores("a list of operations", (emptyStore) => {
  it("agrees with a scan for any filter and page, while operations start, end and are purged", async () => {
    const store = await open((await emptyStore()).settings);
    const [external, ...batches] = [1, 2, 3, 4].map((seed) => fc.sample(operations, { seed, numRuns: 15 }));
    const externals = external.map((state, n) => ({
      ...state,
      id: `op-${n}`,
      external: true,
      tenant: undefined,
      startedBy: undefined,
    }));
    const kept = new Map();
    const put = (state) => (kept.set(state.id, state), store.operations.put(state));
    for (const [round, batch] of batches.entries()) {
      const finishedAt = `2024-06-0${round + 1}T00:00:00.000Z`;
      for (const state of kept.values())
        if (state.status === "RUNNING") await put({ ...state, status: "FAILED", revision: 2, finishedAt });
      await Promise.all(
        batch.map((state, n) => put(record({ ...state, id: `op-${15 * (round + 1) + n}`, finishedAt }))),
      );
      if (round === 2) {
        await store.purge(Date.parse("2024-06-02T00:00:00Z"));
        for (const state of kept.values()) if (state.finishedAt < "2024-06-02") kept.delete(state.id);
      }
      const agrees = async (request) =>
        void expect(await list(store, request, externals)).toEqual(scan([...externals, ...kept.values()], request));
      await fc.assert(fc.asyncProperty(requests, agrees), { seed: round, numRuns: 200 });
    }
  });

  it("finds by caller what a release with an older index stored, and purges all trace of it", async () => {
    const { settings } = await emptyStore();
    await loadFormat2(settings);
    const store = await open(settings);
    const labels = async (request) =>
      (await list(store, { first: 9, ...request })).operations.map(({ label }) => label);
    expect(await labels({ startedBy: "key:2" })).toEqual(["Mail for Ylva Quist", "Output"]);
    expect(await labels({ startedBy: "key:1", search: "letter" })).toEqual(["Jobs"]);
    expect(await labels({ startedBy: "key:2", search: "letter" })).toEqual([]);
    const [maker] = await store.operations.findMakers("JobSet", ["1109"]);
    expect(maker.label).toBe("Jobs");

    await store.purge(Date.parse("9999-01-01"));
    expect(await list(store, { first: 9, startedBy: "key:1" })).toMatchObject({ totalCount: 0 });
    expect(await everythingStored(settings)).not.toContain(maker.id);
  });

  it("searches in any letter case and script, and takes the search as text", async () => {
    const store = await open((await emptyStore()).settings);
    const labels = {
      Straße: "STRASSE",
      ΟΔΟΣΤΡΩΜΑ: "οδος",
      İstanbul: "ist",
      "Ma\u030Andag": "MÅN",
      請求書: "求",
      "100%": "%",
      a_b: "_",
      "o'; DROP TABLE operations --": "'",
      'say "(.*)]]"': '"(.*)]',
      "C:\\in": "\\",
      "nul\0here": "\0H",
      "half \ud83d": "\ud83d",
    };
    await Promise.all(Object.keys(labels).map((label, n) => store.operations.put(finished({ id: `op-${n}`, label }))));
    for (const [n, search] of Object.values(labels).entries())
      expect(await idsIn(store, { search }), search).toEqual([`op-${n}`]);
  });
});
