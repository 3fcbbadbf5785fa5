import { mkdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import Libsql from "libsql";
import { pino } from "pino";
import { expect, onTestFinished } from "vitest";
import { listOperations } from "../../src/operations/listing.js";
import { openStore } from "../../src/server/state.js";
import { redisClient } from "../operations/support.js";

export const record = (changes = {}) => ({
  format: 1,
  revision: 1,
  id: "7c1e5a90-3b42-4d6f-9a18-52e0c4b7d3aa",
  kind: "DATA_MAPPING",
  service: "DATA_MAPPING",
  product: "dataSet",
  status: "RUNNING",
  progress: 0,
  startedAt: "2024-05-01T10:00:00.000Z",
  ...changes,
});

export const finished = (changes = {}) =>
  record({
    revision: 2,
    status: "SUCCEEDED",
    progress: 100,
    finishedAt: "2024-05-01T10:01:00.000Z",
    result: { dataSetId: "5", contentSetIds: [], files: [], paths: [] },
    ...changes,
  });

/** A store with no gateway around it. `logs` fills with what it logs. */
export async function open({ redisUrl, stateDir }, names = { own: "test", aliases: [] }, { ready = true } = {}) {
  const logs = [];
  const store = await openStore(redisUrl, stateDir, names, pino({}, { write: (line) => logs.push(JSON.parse(line)) }));
  onTestFinished(() => store.close());
  if (ready) await expect.poll(() => store.ping().then(() => true)).toBe(true);
  return Object.assign(store, { logs });
}

export const list = (store, request = {}, externals = []) =>
  listOperations(request, store.operations, externals, (id) => store.operations.get(id));

export const idsIn = async (store, request = {}) =>
  (await list(store, { first: 1000, ...request })).operations.map(({ id }) => id);

/**
 * Fills the store "test" with what the first release with SQLite and an index wrote: jobs made by key:1, and their
 * output and a stored email by key:2. Never change those files: every later release must open them.
 */
export async function loadFormat2({ redisUrl, stateDir }) {
  const fixture = (name) => readFile(new URL(`fixtures/format-2/${name}`, import.meta.url), "utf8");
  if (redisUrl) {
    const redis = redisClient(redisUrl);
    for (const [command, key, ...values] of JSON.parse(await fixture("redis.json")))
      await redis.call(command, `connect-gateway:test:${key}`, ...values);
    return;
  }
  await mkdir(join(stateDir, "test"));
  const database = new Libsql(join(stateDir, "test", "state.db"));
  database.exec(await fixture("state.sql"));
  database.close();
}
