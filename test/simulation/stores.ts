/** The stores that a plant runs on. Each gives its gateways' number and variables, and disasters to add or replace. */
import { execFile } from "node:child_process";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { redisClient } from "../operations/support.js";
import { temporaryDirectory } from "../support/harness.js";
import { startRedis } from "../support/redis.js";

/** It closes the file properly, as the sqlite3 program does, and so removes a log that it takes for abandoned. */
const READER = `const database = new (require("libsql"))(process.argv[1]);
  database.exec("PRAGMA busy_timeout = 5000; BEGIN; SELECT count(*) FROM claims");
  setTimeout(() => (database.exec("COMMIT"), database.close()), Number(process.argv[2]));`;

export const STORES = {
  async Redis(chance) {
    const redis = await startRedis();
    const admin = redisClient(redis.url);
    const disasters = {
      async fillStore() {
        await admin.config("SET", "maxmemory", "1");
        await sleep(chance.below(1000));
        await admin.config("SET", "maxmemory", "0");
      },
      // Sometimes for longer than a command's deadline, and than the lease.
      freezeStore: () => redis.freeze(chance.pick([300, 300, 2500, 4500])),
    };
    return { replicas: 2, env: { REDIS_URL: redis.url }, disasters };
  },

  async SQLite(chance, replaceReplica) {
    const stateDir = await temporaryDirectory();
    async function readOutside(ms) {
      const file = (await readdir(stateDir, { recursive: true })).find((path) => path.endsWith("state.db"));
      await promisify(execFile)(process.execPath, ["-e", READER, join(stateDir, file), String(ms)]);
    }
    const disasters = {
      readStore: () => readOutside(chance.below(1000)),
      // What a reader does to a reopened database shows only in what the next kill loses.
      async kill() {
        await replaceReplica("SIGKILL");
        await readOutside(0);
        await sleep(700);
        await replaceReplica("SIGKILL");
      },
    };
    return { replicas: 1, env: { GATEWAY_STATE_DIR: stateDir }, disasters };
  },
};
