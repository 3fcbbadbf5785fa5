import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "./server-process.js";

/** Gives `work` the address of an empty Redis, and stops that afterwards. */
async function withRedis(directory, work) {
  const port = String(await freePort());
  const child = spawn("redis-server", ["--port", port, "--bind", "127.0.0.1", "--dir", directory, "--save", ""]);
  const exited = once(child, "close");
  try {
    await Promise.race([once(child.stdout, "data"), exited]);
    child.stdout.resume();
    return await work(`redis://127.0.0.1:${port}`);
  } finally {
    child.kill();
    await exited;
  }
}

/** Measures each size in SQLite and then in Redis. Gives a list of results for each store, with its name in each. */
export async function inEachStore(sizes, measure) {
  const directory = await mkdtemp(join(tmpdir(), "connect-gateway-bench-"));
  async function measureSizes(store, redisUrl) {
    const results = [];
    for (const size of sizes) results.push({ store, ...(await measure({ store, directory, redisUrl, size })) });
    return results;
  }
  try {
    return [await measureSizes("SQLite"), await withRedis(directory, (url) => measureSizes("Redis", url))];
  } finally {
    await rm(directory, { recursive: true, force: true });
  }
}
