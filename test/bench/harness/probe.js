// Preloaded into every measured process, to report on it from the inside in the same way on every platform.

import { existsSync, readFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

const STATUS_FILE = "/proc/self/status";

function peakRss() {
  // On Linux, maxRSS starts from the parent's size at the fork, so the kernel's own high-water mark is preferred.
  const highWaterMark = existsSync(STATUS_FILE) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS_FILE, "utf8"));
  return 1024 * (highWaterMark ? Number(highWaterMark[1]) : process.resourceUsage().maxRSS);
}

if (isMainThread && process.send) {
  process.on("message", ({ collectGarbage }) => {
    if (collectGarbage) globalThis.gc();
    const { user, system } = process.cpuUsage();
    process.send({ ...process.memoryUsage(), peakRss: peakRss(), cpuSeconds: (user + system) / 1e6 });
  });
  // Unlike a signal, this lets --cpu-prof write its file. It also leaves no orphan if the benchmark is killed.
  process.on("disconnect", () => process.exit());
  process.channel.unref();
}
