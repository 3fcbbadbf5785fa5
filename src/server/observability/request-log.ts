import { randomBytes } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { Logger } from "pino";
import type { FileInfo } from "../../connect/files/files.js";
import type { CallObserver } from "../../connect/http/call.js";
import { GatewayError } from "../../shared/errors.js";
import { Task } from "../../shared/task.js";
import { uploadEntry, type AuditEntry, type LoggedError, type MutationAudit } from "./audit.js";
import type { Metrics } from "./metrics.js";
import type { EndSpan, Tracing } from "./tracing.js";
import type { Caller } from "../../shared/caller.js";

export type Transport = "http" | "ws" | "sse" | "files";

export const CALLER_LEFT = new GatewayError("CONNECT_UNAVAILABLE", "The caller has left.");

/** One request from a caller, over any transport. */
export interface RequestRecord {
  id: string;
  transport: Transport;
  request: IncomingMessage;
  task: Task;
  startedAt: number;
  caller?: Caller;
  type: "query" | "mutation" | "subscription" | "upload" | "download" | "unknown";
  operationName?: string;
  endSpan: EndSpan | undefined;
  audit?: MutationAudit;
  /** The file that an upload has stored, with the tenant that it named. */
  uploaded?: FileInfo & { tenant?: string | null };
}

/** From here on, the request is logged under the caller's name, and its calls take that caller's turns. */
export function attribute(requestRecord: RequestRecord, caller: Caller): void {
  requestRecord.caller = caller;
  requestRecord.task.callerId = caller.id;
}

/** A mutation runs to its end, so that a caller who leaves cannot leave a change half made. */
export function abandon(requestRecord: RequestRecord): void {
  if (requestRecord.type !== "mutation") requestRecord.task.stop(CALLER_LEFT);
}

/** Gives each request its id, and its log line, metric and span. None of them holds a secret or a record's value. */
export class RequestLog {
  readonly #prefix = randomBytes(4).toString("hex");
  #count = 0;

  constructor(
    readonly log: Logger,
    private readonly metrics: Metrics,
    private readonly tracing: Tracing | undefined,
    private readonly maxCalls: number,
  ) {}

  open(transport: Transport, request: IncomingMessage): RequestRecord {
    const given = transport === "ws" ? undefined : request.headers["x-request-id"];
    const task = new Task(this.maxCalls, "limited");
    return {
      id: typeof given === "string" && /^[\w.:-]{1,64}$/.test(given) ? given : `${this.#prefix}-${++this.#count}`,
      transport,
      request,
      task,
      startedAt: performance.now(),
      caller: undefined,
      type: "unknown",
      operationName: undefined,
      endSpan: this.tracing?.request(transport, request.headers, task),
    };
  }

  audit({ id: requestId, transport, caller }: RequestRecord, entry: AuditEntry): void {
    const line = { requestId, transport, caller: caller?.id, tenant: caller?.tenant, ...entry };
    this.log[entry.outcome === "ok" ? "info" : "warn"](line, "audit");
  }

  /** Only codes are logged: a message may quote the caller's data. */
  close(requestRecord: RequestRecord, errors?: readonly LoggedError[]): void {
    const { id: requestId, transport, type, operationName, task } = requestRecord;
    const left = task.stopReason === CALLER_LEFT;
    const codes = errors && !left ? [...new Set(errors.map(({ extensions }) => String(extensions.code)))] : undefined;
    const outcome = left ? "left" : (codes?.[0] ?? "ok");
    requestRecord.audit?.close(left ? undefined : errors);
    if (type === "upload") this.audit(requestRecord, uploadEntry(outcome, requestRecord.uploaded));
    const ms = performance.now() - requestRecord.startedAt;
    requestRecord.endSpan?.(codes !== undefined, {
      "graphql.operation.type": type,
      "graphql.operation.name": operationName,
      "request.id": requestId,
    });
    const line = {
      requestId,
      transport,
      type,
      operationName,
      caller: requestRecord.caller?.id,
      tenant: requestRecord.caller?.tenant,
      outcome,
      codes,
      connectCalls: task.meter.calls,
      ms: Math.round(ms),
    };
    this.metrics.requests.observe({ transport, type, outcome }, ms / 1000);
    this.log[codes ? "warn" : "info"](line, "request");
  }
}

export const observeCalls = (metrics: Metrics, tracing: Tracing | undefined): CallObserver => ({
  callStarted(call, task) {
    const startedAt = performance.now();
    const { name } = call;
    const endSpan = tracing?.call(call, task);
    return (status) => {
      const labels = { call: name, status: status === undefined ? "none" : `${Math.floor(status / 100)}xx` };
      metrics.calls.observe(labels, (performance.now() - startedAt) / 1000);
      endSpan?.(status === undefined || status >= 400, { "http.response.status_code": status });
    };
  },
  callWaits(queue) {
    metrics.queueDepths.inc({ queue });
    const observeWait = metrics.queueWaits.startTimer({ queue });
    return () => {
      metrics.queueDepths.dec({ queue });
      observeWait();
    };
  },
  recordsRead: (batchSize) => metrics.batchSizes.observe(batchSize),
});
