import { sized } from "./size.js";

export const CONNECTIONS = sized(16, 4);

/** Keeps 16 calls of `task` in flight for a time. Only those that succeed count towards the rate and the latencies. */
export async function runLoad(seconds, task) {
  const latenciesMs = [];
  const failures = { count: 0, first: undefined };
  const start = performance.now();
  const end = start + seconds * 1000;

  async function keepBusy() {
    for (let sent = performance.now(); sent < end; sent = performance.now()) {
      try {
        await task();
        latenciesMs.push(performance.now() - sent);
      } catch (error) {
        failures.count++;
        failures.first ??= error.message;
      }
    }
  }

  await Promise.all(Array.from({ length: CONNECTIONS }, keepBusy));
  return { latenciesMs, failures, seconds: (performance.now() - start) / 1000 };
}

/** Runs `task` on every item, 16 at a time, and keeps the order. */
export async function mapConcurrently(items, task) {
  const results = [];
  const pending = items.entries();
  async function work() {
    for (const [index, item] of pending) results[index] = await task(item);
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, work));
  return results;
}
