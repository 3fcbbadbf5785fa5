import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

const FOLDER = new URL("../", import.meta.url);

const modifiedAt = (path) => statSync(new URL(path, FOLDER), { throwIfNoEntry: false })?.mtimeMs ?? 0;

export function installPeers() {
  // npm writes its hidden lock file last, so an interrupted install counts as none.
  if (modifiedAt("node_modules/.package-lock.json") >= modifiedAt("package-lock.json")) return;
  console.error("Installing the benchmark's peers");
  // Through a shell, because npm is a .cmd file on Windows.
  const { status } = spawnSync("npm ci --no-audit --no-fund --loglevel=error", {
    cwd: FOLDER,
    shell: true,
    stdio: ["ignore", process.stderr, process.stderr],
  });
  if (status !== 0) throw new Error("Could not install the benchmark's peers. Run `npm ci` in test/bench to see why.");
}
