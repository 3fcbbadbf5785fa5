import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import { QUEUES } from "../../connect/http/call.js";
import type { Outbox } from "../../operations/outbox.js";
import { within } from "../../shared/async.js";

const SECONDS = [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60];
/** A store that is away must not hold up the other metrics. */
const STORE_WAIT_MS = 1000;
const OUTCOMES = { DONE: "done", PENDING: "retry", FAILED: "failed" };

let processMetrics: Registry | undefined;

/** No label holds anything that a caller chooses, so their number is bounded. */
export function createMetrics(counts: () => { running: number; subscribers: number }) {
  // These watch the process and cannot be stopped, so all gateways in it share them.
  if (!processMetrics) collectDefaultMetrics({ register: (processMetrics = new Registry()) });
  const registry = Registry.merge([processMetrics]);
  const named = (name: string, help: string) => ({ name: `connect_gateway_${name}`, help, registers: [registry] });
  const gauge = (name: string, help: string, read: () => number) =>
    new Gauge({
      ...named(name, help),
      collect() {
        this.set(read());
      },
    });
  gauge("operations_running", "Operations started through the gateway that are running", () => counts().running);
  gauge("subscribers", "Subscriptions and waits that follow operations", () => counts().subscribers);
  const queueDepths = new Gauge({
    ...named("queue_depth", "Calls to Connect that wait for a slot"),
    labelNames: ["queue"],
  });
  const queueWaits = new Histogram({
    ...named("queue_wait_seconds", "Calls to Connect that found no free slot, by how long they waited"),
    labelNames: ["queue"],
    buckets: SECONDS,
  });
  for (const queue of QUEUES) {
    queueDepths.set({ queue }, 0);
    queueWaits.zero({ queue });
  }

  return {
    registry,
    queueDepths,
    queueWaits,
    requests: new Histogram({
      ...named("request_duration_seconds", "Requests, by how long they took to answer"),
      labelNames: ["transport", "type", "outcome"],
      buckets: SECONDS,
    }),
    calls: new Histogram({
      ...named("connect_call_duration_seconds", "Calls to Connect, by how long they took"),
      labelNames: ["call", "status"],
      buckets: SECONDS,
    }),
    batchSizes: new Histogram({
      ...named("record_batch_size", "Records in each bulk read"),
      buckets: [1, 10, 50, 100, 250, 1000],
    }),
    finishedOperations: new Counter({
      ...named("operations_finished_total", "Operations that this replica saw to their end"),
      labelNames: ["kind", "status"],
    }),
  };
}

export type Metrics = ReturnType<typeof createMetrics>;

/** A kind is "stamp", or "webhook:" and an endpoint's name. */
export function observeOutbox({ registry }: Metrics, outbox: Outbox): void {
  const attempts = new Counter({
    name: "connect_gateway_outbox_attempts_total",
    help: "Webhook deliveries and stamps that this replica attempted",
    labelNames: ["kind", "outcome"],
    registers: [registry],
  });
  outbox.onAttempt = (kind, status) => attempts.inc({ kind, outcome: OUTCOMES[status] });
  new Gauge({
    name: "connect_gateway_outbox_pending",
    help: "Webhook deliveries and stamps that wait, on all replicas together",
    labelNames: ["kind"],
    registers: [registry],
    async collect() {
      const count = async (kind: string) => this.set({ kind }, await outbox.countPending(kind));
      await within(STORE_WAIT_MS, Promise.allSettled(outbox.kinds.map(count)));
    },
  });
}
