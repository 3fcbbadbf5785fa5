import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { parseConfig } from "../../src/config.js";
import { createGateway, createSandbox } from "../../src/index.js";
import { clientFor } from "./client.js";

export { SANDBOX_VERSIONS as VERSIONS } from "../../src/sandbox/versions.js";

export async function temporaryDirectory() {
  const directory = await mkdtemp(join(tmpdir(), "gateway-test-"));
  onTestFinished(() => rm(directory, { recursive: true, force: true, maxRetries: 5 }));
  return directory;
}

/** A sandbox that logs its calls, for this test alone. Set `connect.fault` to make it misbehave. */
export async function startConnect(options = {}) {
  const connect = {
    calls: [],
    fault: undefined,
    /** The calls whose route, such as "POST /entity/datarecords/values", holds this text. */
    callsTo: (text) => connect.calls.filter(({ route }) => route.includes(text)),
    forgetCalls: () => void connect.calls.splice(0),
    sandbox: await createSandbox({
      paceMs: 0,
      onCall: (call) => connect.calls.push(call),
      fault: (call) => connect.fault?.(call),
      ...options,
    }),
  };
  onTestFinished(() => connect.sandbox.close());
  return connect;
}

/** Timing is no setting, so this goes past `createGateway`. */
async function createWithTiming(options, timing) {
  const { startGateway } = await import("../../src/server/gateway.js");
  return startGateway(parseConfig(options), options.connectUrl, false, [], timing);
}

/** A gateway in this process, for this test alone, with a client for it. */
export async function startGateway(connectUrl, { timing, ...settings } = {}) {
  const stateDir = settings.stateDir ?? (await temporaryDirectory());
  const options = { port: 0, logLevel: "silent", rateLimit: 0, connectUrl, stateDir, ...settings };
  const gateway = await (timing ? createWithTiming(options, timing) : createGateway(options));
  onTestFinished(() => gateway.close());
  return { ...clientFor(gateway.url), gateway, stateDir };
}

/** A gateway in front of a sandbox. `sandbox` holds the sandbox's options; the rest are the gateway's. */
export async function setUp({ sandbox = {}, ...settings } = {}) {
  const connect = await startConnect(sandbox);
  return { ...(await startGateway(connect.sandbox.url, settings)), connect, sandbox: connect.sandbox };
}
