/** The harness, with gateways that poll and retry about ten times as often. */
import { TIMING } from "../../src/operations/timing.js";
import * as harness from "./harness.js";
import { spawnGateway } from "./process.js";

export { startConnect, temporaryDirectory, VERSIONS } from "./harness.js";

/** The lease keeps its length, or a busy machine would make a living replica seem dead. */
export const QUICK = {
  ...TIMING,
  heartbeatMs: 100,
  fastestPollMs: 20,
  slowestPollMs: 50,
  unreachablePollMs: 50,
  progressGapMs: 10,
  goneAfterMs: 200,
  storeRetry: { firstMs: 10, maxMs: 100 },
  resultRetry: { firstMs: 25, maxMs: 250 },
  batchRetry: { ...TIMING.batchRetry, firstMs: 25, maxMs: 100 },
  stampRetry: { ...TIMING.stampRetry, firstMs: 5, maxMs: 50 },
  webhookRetry: { firstMs: 5, maxMs: 50, attempts: 10_000 },
};

const quick = ({ timing, ...settings } = {}) => ({ ...settings, timing: { ...QUICK, ...timing } });

export const setUp = (settings) => harness.setUp(quick(settings));
export const startGateway = (connectUrl, settings) => harness.startGateway(connectUrl, quick(settings));

/** A process for the test to kill. Its lease is short, so that the next replica need not wait for it. */
export async function spawnDoomed(env) {
  const gateway = await spawnGateway(env, { timing: { ...QUICK, leaseMs: 500 } });
  return { ...gateway, kill: () => (gateway.child.kill("SIGKILL"), gateway.exited) };
}
