import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import type { OperationPlan } from "../connect/workflow/model.js";
import type { Outbox } from "../operations/outbox.js";
import type { Timing } from "../operations/timing.js";
import { Reads, type Upstream } from "../reads/reads.js";
import { visibilityOf } from "../reads/visibility.js";
import { GatewayError, notFound } from "../shared/errors.js";
import { Task } from "../shared/task.js";
import type { Store } from "../store/store.js";
import { refuseBatchedJobs } from "./delivery-check.js";
import { conflict, isUnderWay, isVisibleTo, type BatchRecord, type Changes, type Release } from "./records.js";
import { earlierBatch, Reserver, type BatchRequest } from "./reservation.js";
import { BatchRunner, rowOf } from "./runner.js";
import { Selector } from "./selection.js";
import { SetStamper } from "./stamps.js";
import { sweep } from "./sweep.js";
import { BatchStorage, type BatchReader, type Transaction } from "./transactions.js";
import { BatchViews } from "./views.js";
import { Withdrawals } from "./withdrawals.js";

export interface BatchesOptions {
  upstream: Upstream;
  store: Pick<Store, "batches" | "cluster">;
  outbox: Pick<Outbox, "register">;
  maxItems: number;
  /** How long a batch and a ledger outlast their sets. */
  keptMs: number;
  timing: Timing;
  log: Logger;
}

async function requireBatch(reader: BatchReader, id: string, { visibility }: Reads): Promise<BatchRecord> {
  const batch = await reader.get("batches", id);
  if (batch && isVisibleTo(visibility.tenant, batch)) return batch;
  throw notFound("print batch", id);
}

function requireReleasable({ id, status, withdrawnItemIds }: BatchRecord): void {
  if (status !== "READY")
    throw conflict(status, `Print batch ${id} is ${status}, and only a READY one can be released.`);
  if (!withdrawnItemIds) return;
  const message = `Print batch ${id} cannot be released, since content item ${withdrawnItemIds.join(", ")} was withdrawn from it.`;
  throw conflict("WITHDRAWN", `${message} Discard it, and make a new one.`, { withdrawnItemIds });
}

/** Print batches: each reserves content items, so that they go out together and once. */
export class Batches {
  readonly views: BatchViews;
  readonly selector: Selector;
  readonly withdrawals: Withdrawals;
  readonly #storage: BatchStorage;
  readonly #reserver: Reserver;
  readonly #runner: BatchRunner;
  readonly #sweepTimer: NodeJS.Timeout;

  constructor(private readonly options: BatchesOptions) {
    const { upstream, store, outbox, maxItems, keptMs, timing, log } = options;
    const storage = (this.#storage = new BatchStorage(store.batches));
    const stamper = new SetStamper(storage, store.cluster);
    // These read in bulk, so they take turns like a caller.
    const backgroundReads = () => this.#readsOf(undefined, Object.assign(new Task(), { callerId: "batches" }));
    this.views = new BatchViews(storage);
    this.selector = new Selector(storage);
    this.withdrawals = new Withdrawals(storage, stamper);
    this.#reserver = new Reserver(storage, this.selector, stamper, maxItems);
    this.#runner = new BatchRunner(storage, upstream.operations, store.cluster, backgroundReads, timing, log);
    outbox.register(this.#runner);
    const sweepOnce = () => void sweep(backgroundReads(), storage, keptMs).catch(() => undefined);
    this.#sweepTimer = setInterval(sweepOnce, timing.batchSweepMs).unref();
  }

  /** `admit` checks the rest of the input, and is not called for a repeat. Gives the batch once its job creation has started. */
  async create(request: BatchRequest, tenant: string | undefined, admit: () => Promise<unknown>, task: Task) {
    const reserve = () => this.#reserver.reserve(this.#readsOf(tenant, task), request);
    return this.advance((await earlierBatch(this.#storage, request)) ?? (await admit().then(reserve)));
  }

  /** `presetOf` gives the batch's output preset as Connect must get it. A start that is refused is thrown. */
  async release(
    reads: Reads,
    id: string,
    { by, label }: Pick<Release, "by" | "label">,
    presetOf: (batch: BatchRecord) => Promise<string>,
  ): Promise<BatchRecord> {
    await this.advance(await requireBatch(this.#storage, id, reads));
    const released = await this.#change(reads, id, async (batch, transaction) => {
      if (batch.release || batch.status === "EMPTY") return undefined;
      requireReleasable(batch);
      const release = { key: randomUUID(), at: new Date().toISOString(), by, label, preset: await presetOf(batch) };
      transaction.rows.push(rowOf(id, release));
      return { status: "DELIVERING", release, error: undefined };
    });
    const batch = await this.advance(released);
    if (batch.status === "READY" && batch.error)
      throw new GatewayError(batch.error.code, batch.error.message, batch.error);
    return batch;
  }

  discard(reads: Reads, id: string): Promise<BatchRecord> {
    return this.#change(reads, id, ({ status, release }) => {
      if (release) throw conflict("RELEASED", `Print batch ${id} has been released, so its items cannot wait again.`);
      return status === "ASSEMBLING" || status === "READY" ? { status: "DISCARDED", error: undefined } : undefined;
    });
  }

  /** Takes its next step now. Never rejects: what fails here is left to the outbox. */
  advance(batch: BatchRecord): Promise<BatchRecord> {
    return isUnderWay(batch) ? this.#runner.advance(batch.id).catch(() => batch) : Promise.resolve(batch);
  }

  /** The batch once it is no longer ASSEMBLING or DELIVERING, or as it is after `ms`. Never rejects. */
  async waitFor(batch: BatchRecord, ms: number, task: Task): Promise<BatchRecord> {
    const { upstream, timing } = this.options;
    const deadline = performance.now() + ms;
    let latest = batch;
    while (isUnderWay(latest) && performance.now() < deadline && !task.stopReason && !upstream.operations.isStopped) {
      await sleep(timing.fastestPollMs);
      latest = (await this.#storage.get("batches", batch.id).catch(() => undefined)) ?? latest;
    }
    return latest;
  }

  /** Throws if the plan would deliver a batch's jobs. `reads` are the caller's. */
  checkDelivery(plan: OperationPlan, { task, visibility }: Reads): Promise<void> {
    return refuseBatchedJobs(this.#readsOf(undefined, task), this.#storage, plan, visibility.tenant);
  }

  close(): void {
    clearInterval(this.#sweepTimer);
  }

  #change(
    reads: Reads,
    id: string,
    change: (batch: BatchRecord, transaction: Transaction) => Changes | Promise<Changes>,
  ): Promise<BatchRecord> {
    const work = async (transaction: Transaction) => {
      const batch = await requireBatch(transaction, id, reads);
      const next = { ...batch, ...(await change(batch, transaction)) };
      transaction.set("batches", id, next);
      return next;
    };
    return this.#storage.transact(work, () => reads.task.meter.writes++);
  }

  #readsOf(tenant: string | undefined, task: Task): Reads {
    return new Reads(this.options.upstream, visibilityOf({ scopes: ["read"], tenant }), task);
  }
}
