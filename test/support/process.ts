import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { clientFor } from "./client.js";
import { temporaryDirectory } from "./harness.js";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const WITH_TIMING = fileURLToPath(new URL("serve-with-timing.js", import.meta.url));

/** A process that lives for seconds spends a third of its time on optimising and collecting, and gains nothing. */
export const SHORT_LIVED = ["--no-opt", "--single-threaded-gc", "--min-semi-space-size=16"];

/**
 * The built gateway as a process of its own, with a client for it. It is killed when the test ends.
 * `logs` fills with its parsed log lines, and `exited` gives `{ code, signal, stderr }`.
 * With `timing` it handles no signal, and is for a test to kill.
 * Rejects, with what the process wrote to stderr, if it exits before it listens.
 */
export async function spawnGateway(env = {}, { nodeArgs = SHORT_LIVED, timing } = {}) {
  // A killed process cannot remove its temporary files, so they go where the test removes them.
  const temporary = await temporaryDirectory();
  const child = spawn(
    process.execPath,
    [...nodeArgs, ...(timing ? [WITH_TIMING, JSON.stringify(timing)] : [CLI, "serve"])],
    {
      env: {
        SystemRoot: process.env.SystemRoot,
        TMPDIR: temporary,
        TEMP: temporary,
        GATEWAY_STATE_DIR: temporary,
        PORT: "0",
        ...env,
      },
      stdio: ["ignore", "pipe", "pipe"],
    },
  );
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const exited = once(child, "close").then(([code, signal]) => ({ code, signal, stderr }));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exited;
  });

  const logs = [];
  const url = await new Promise((resolve, reject) => {
    createInterface({ input: child.stdout }).on("line", (line) => {
      logs.push(parse(line));
      const found = /^GraphQL.* at (\S+)\/graphql$/.exec(logs.at(-1).msg);
      if (found) resolve(found[1]);
    });
    exited.then(({ code }) => reject(new Error(`The gateway exited with code ${code}: ${stderr}`)), reject);
  });
  return { ...clientFor(url), child, logs, exited };
}

/** A kill can cut the last line short. */
function parse(line) {
  try {
    return JSON.parse(line);
  } catch {
    return { msg: line };
  }
}
