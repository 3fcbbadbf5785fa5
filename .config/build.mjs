// Compiles the server and bundles the web pages into dist/. Pass "server" or "web" to build that part alone.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
const only = process.argv[2];

/** Runs a package's command through Node, which needs no shell on any system. */
function run(packageName, command, args) {
  const folder = join(root, "node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  // Output goes to stderr, so that `npm pack --json` and `npm start -- schema` keep a clean stdout.
  execFileSync(process.execPath, [join(folder, bin[command]), ...args], { cwd: root, stdio: ["ignore", 2, 2] });
}

if (!only && existsSync(dist)) for (const entry of readdirSync(dist)) rmSync(join(dist, entry), { recursive: true });
if (only !== "web") {
  // Types are checked by `npm run typecheck`; leaving that out here shortens a first start.
  run("typescript", "tsc", ["--noCheck"]);
  chmodSync(join(dist, "cli.js"), 0o755);
}
if (only !== "server") run("vite", "vite", ["build", "--config", "src/web/vite.config.ts", "--logLevel", "warn"]);
