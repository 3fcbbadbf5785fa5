import { hash } from "node:crypto";
import type { Outbox } from "../operations/outbox.js";
import type { Timing } from "../operations/timing.js";
import { GatewayError, quote } from "../shared/errors.js";
import type { RowStatus } from "../store/outbox-store.js";
import { isRunning, type OperationState } from "../store/record.js";
import type { OperationStore } from "../store/store.js";
import { Sender } from "./sender.js";
import type { EndpointSettings } from "./settings.js";

const REQUESTS_AT_ONCE = 16;
const STATUSES = { PENDING: "PENDING", DONE: "DELIVERED", FAILED: "FAILED" } as const satisfies Record<
  RowStatus,
  string
>;

export interface Delivery {
  endpoint: string;
  status: (typeof STATUSES)[RowStatus];
  attempts: number;
  lastError?: string;
}

/** What the outbox keeps of an event. It has only what a forgotten operation keeps too. */
type StoredEvent = Pick<OperationState, "id" | "kind" | "status" | "finishedAt" | "tenant" | "batchId">;

const kindOf = ({ name }: EndpointSettings) => `webhook:${name}`;
const hears = ({ tenant }: EndpointSettings, event: StoredEvent) => tenant === undefined || tenant === event.tenant;

/** Its key is the `webhook-id`, which every replica derives alike from the operation and how it ended. */
function rowOf({ id, kind, status, startedAt, finishedAt, tenant, batchId }: OperationState) {
  const event: StoredEvent = { id, kind, status, finishedAt, tenant, batchId };
  const key = `msg_${hash("sha256", JSON.stringify([id, startedAt, status])).slice(0, 32)}`;
  return { key, payload: JSON.stringify(event) };
}

function bodyOf({ finishedAt, tenant, ...event }: StoredEvent, record: OperationState | undefined): string {
  return JSON.stringify({
    type: `operation.${event.status.toLowerCase()}`,
    timestamp: finishedAt,
    data: { ...event, label: record?.label ?? null, tenant: tenant ?? null, startedBy: record?.startedBy ?? null },
  });
}

/** Tells the configured endpoints how each operation has ended. Each endpoint is a kind of row in the outbox. */
export class Webhooks {
  readonly #senders: Sender[] = [];

  constructor(
    private readonly endpoints: EndpointSettings[],
    private readonly outbox: Outbox,
    store: Pick<OperationStore, "get">,
    timing: Pick<Timing, "webhookRetry" | "webhookTimeoutMs">,
  ) {
    for (const endpoint of endpoints) {
      const sender = new Sender(endpoint, timing.webhookTimeoutMs);
      this.#senders.push(sender);
      outbox.register({
        kind: kindOf(endpoint),
        concurrency: REQUESTS_AT_ONCE,
        retry: timing.webhookRetry,
        rowFor: (record) => (!isRunning(record) && hears(endpoint, record) ? rowOf(record) : undefined),
        async handle({ key, payload }) {
          const event = JSON.parse(payload) as StoredEvent;
          if (!hears(endpoint, event)) throw new Error("The endpoint has since been given to another tenant.");
          await sender.send(key, bodyOf(event, await store.get(event.id)));
        },
      });
    }
  }

  /** Of the operation's last event. `viewer` is the tenant that asks, if it is one. */
  async deliveriesOf(operation: OperationState, viewer: string | undefined): Promise<Delivery[]> {
    if (operation.external || isRunning(operation)) return [];
    const { key } = rowOf(operation);
    const deliveries = this.#endpointsFor(operation, viewer).map(async (endpoint) => {
      const state = await this.outbox.stateOf(kindOf(endpoint), key);
      return state ? [{ ...state, endpoint: endpoint.name, status: STATUSES[state.status] }] : [];
    });
    return (await Promise.all(deliveries)).flat();
  }

  /** Also to endpoints that were configured after its end. */
  async resend(operation: OperationState, viewer: string | undefined): Promise<void> {
    const refusal = (code: "CONFLICT" | "BAD_USER_INPUT", reason: string, why: string) =>
      new GatewayError(code, `Operation ${quote(operation.id)} has no event, because ${why}.`, {
        extensions: { reason },
      });
    if (operation.external) throw refusal("BAD_USER_INPUT", "EXTERNAL", "another client of the server started it");
    if (isRunning(operation)) throw refusal("CONFLICT", "RUNNING", "it is still running");
    const row = rowOf(operation);
    await this.outbox.requeue(
      this.#endpointsFor(operation, viewer).map((endpoint) => ({ kind: kindOf(endpoint), ...row })),
    );
  }

  close = () => Promise.all(this.#senders.map((sender) => sender.close()));

  #endpointsFor(operation: OperationState, viewer: string | undefined): EndpointSettings[] {
    return this.endpoints.filter((one) => hears(one, operation) && (viewer === undefined || one.tenant === viewer));
  }
}
