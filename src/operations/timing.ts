/** How often background work looks and how long it waits. It is passed in, so that a test need not wait as long. */
export const TIMING = {
  /** A replica that has been silent this long loses its lease and its locks. */
  leaseMs: 4000,
  heartbeatMs: 1000,
  /** The list of operations is polled fastest while one is young. */
  fastestPollMs: 100,
  slowestPollMs: 500,
  unreachablePollMs: 1000,
  /** The gap between repeated progress calls, however many operations run. */
  progressGapMs: 100,
  /** An operation that is off the list, and fails its progress calls for this long, is one that Connect has forgotten. */
  goneAfterMs: 2000,
  storeRetry: { firstMs: 100, maxMs: 2000 },
  resultRetry: { firstMs: 250, maxMs: 5000 },
  /** Both of these go on for a day. */
  stampRetry: { firstMs: 250, maxMs: 30_000, attempts: 2880 },
  webhookRetry: { firstMs: 1000, maxMs: 3_600_000, attempts: 36 },
  webhookTimeoutMs: 15_000,
  /** How often a print batch looks at its operation, in case the end goes unannounced. */
  batchRetry: { firstMs: 250, maxMs: 5000, attempts: Number.MAX_SAFE_INTEGER },
  /** A batch whose job set cannot be read for this long is discarded. */
  batchVerifyMs: 5 * 60_000,
  batchSweepMs: 60 * 60_000,
};

export type Timing = typeof TIMING;
