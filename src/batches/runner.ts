import { randomUUID } from "node:crypto";
import type { Logger } from "pino";
import type { Operations } from "../operations/operations.js";
import type { OutboxHandler } from "../operations/outbox.js";
import type { Timing } from "../operations/timing.js";
import type { Reads } from "../reads/reads.js";
import { GatewayError, hasCode, notFound, toError } from "../shared/errors.js";
import { idOf } from "../shared/list.js";
import type { LeasedRow, NewRow } from "../store/outbox-store.js";
import { isRunning, type OperationRecord, type OperationState } from "../store/record.js";
import type { Cluster } from "../store/store.js";
import {
  conflict,
  isUnderWay,
  partKeysOf,
  type BatchRecord,
  type Changes,
  type Release,
  type Step,
} from "./records.js";
import { BATCH_PROPERTY, remainingSets } from "./stamps.js";
import type { BatchStorage, Transaction } from "./transactions.js";

const KIND = "batch";
const MAX_IDS_NAMED = 20;

/** Written with each change that calls for a start, so that the batch goes on if its process dies. */
export const rowOf = (batchId: string, { key }: Step): NewRow => ({ kind: KIND, key, payload: batchId });

const stepOf = (batch: BatchRecord): Step => batch.release ?? batch.assembly;

const withStep = ({ release, assembly }: BatchRecord, changes: Partial<Release>): Changes =>
  release ? { release: { ...release, ...changes } } : { assembly: { ...assembly, ...changes } };

/** The operation has its own copy of these. One that stayed in the batch would outlast `forgetOperation`. */
const withOperation = (batch: BatchRecord, { id }: OperationState): Changes => ({
  ...withStep(batch, { operationId: id, label: undefined }),
  properties: undefined,
});

const errorOf = (error: unknown): BatchRecord["error"] =>
  error instanceof GatewayError
    ? { code: error.code, message: error.message, extensions: error.extensions }
    : { code: "CONNECT_ERROR", message: "It failed. See the gateway's log." };

/** Why a step has not succeeded. Connect's own words stay with the operation, where they can be erased. */
function failureOf(what: string, operation: OperationState | undefined): BatchRecord["error"] {
  const message = operation
    ? `Its ${what} has ended ${operation.status}. See operation ${operation.id}.`
    : `Its ${what} may have started, but no operation of it is on record.`;
  return { code: operation?.status === "FAILED" ? "CONNECT_ERROR" : "OUTCOME_UNKNOWN", message };
}

const optionsOf = ({ id, tenant, itemCount, pageCount }: BatchRecord) => ({
  batchId: id,
  tenant,
  knownCounts: { records: itemCount, pages: pageCount },
});

const sameJobs = (a: string[][], b: string[][]) => {
  const textOf = (jobs: string[][]) => String(jobs.map((ids) => ids.toSorted().join(" ")).sort());
  return textOf(a) === textOf(b);
};

const wrongJobs = () => new GatewayError("CONNECT_ERROR", "Its jobs on Connect do not hold exactly its items.");

const cleanedUp = (what: string, ids: object) =>
  new GatewayError(
    "NOT_FOUND",
    `Connect no longer has ${what}. Nothing was printed. Discard the batch, and what is left waits again.`,
    { extensions: { reason: "CONTENT_GONE", ...ids } },
  );

/** Takes batches from ASSEMBLING and from DELIVERING to their next status. Any replica may do so, any number of times. */
export class BatchRunner implements OutboxHandler {
  readonly kind = KIND;
  readonly concurrency = 8;
  readonly retry: OutboxHandler["retry"];

  constructor(
    private readonly storage: BatchStorage,
    private readonly operations: Operations,
    private readonly cluster: Pick<Cluster, "withLock">,
    private readonly newReads: () => Reads,
    private readonly timing: Pick<Timing, "batchRetry" | "batchVerifyMs">,
    private readonly log: Logger,
  ) {
    this.retry = timing.batchRetry;
  }

  rowFor = ({ id, status, batchId }: OperationRecord) =>
    batchId === undefined || status === "RUNNING" ? undefined : { key: `${id} ${status}`, payload: batchId };

  /** A replica of an older release adds no row when it ends an operation, so the step's own row waits for that. */
  async handle({ payload: id }: LeasedRow): Promise<void | "later"> {
    const batch = await this.storage.get("batches", id);
    if (batch && isUnderWay(await this.advance(id))) return "later";
  }

  /** The lock spares double work. Safety rests on the transactions alone. */
  advance(id: string): Promise<BatchRecord> {
    return this.cluster.withLock([`batch:${id}`], async () => {
      const batch = await this.storage.require("batches", id);
      if (stepOf(batch).sender !== undefined) return this.#follow(batch);
      return isUnderWay(batch) && !this.operations.isStopped ? this.#start(batch) : batch;
    });
  }

  /** Changes the batch, unless it has gone on to another step. */
  async #change(
    batch: BatchRecord,
    change: (current: BatchRecord, transaction: Transaction) => Changes | Promise<Changes>,
  ) {
    const [before, after] = await this.storage.transact(async (transaction) => {
      const current = await transaction.require("batches", batch.id);
      const next = {
        ...current,
        ...(stepOf(current).key === stepOf(batch).key && (await change(current, transaction))),
      };
      transaction.set("batches", batch.id, next);
      return [current, next];
    });
    const { id: batchId, status, error } = after;
    if (status !== before.status) this.log.info({ batchId, status, code: error?.code }, "print batch changed");
    return after;
  }

  async #start(batch: BatchRecord): Promise<BatchRecord> {
    const sender = randomUUID();
    let mayHaveSent = false;
    const beforeSending = async () => {
      const marked = await this.#change(batch, (current, transaction) => {
        if (!isUnderWay(current) || stepOf(current).sender !== undefined) return undefined;
        if (!current.release) transaction.set("unidentified", batch.id, {});
        return withStep(current, { sender });
      });
      if (stepOf(marked).sender !== sender) throw conflict("OVERTAKEN", "The batch has changed meanwhile.");
      mayHaveSent = true;
    };
    const { release } = batch;
    const started = await (
      release ? this.#deliver(batch, release, beforeSending) : this.#assemble(batch, beforeSending)
    ).catch(toError);
    if (!(started instanceof Error)) return this.#change(batch, (current) => withOperation(current, started));
    const isUnexpected = !(started instanceof GatewayError);
    if (isUnexpected) this.log.error({ batchId: batch.id, err: started }, "A print batch failed.");
    const isUnknown = hasCode(started, "OUTCOME_UNKNOWN");
    if (mayHaveSent && (isUnknown || isUnexpected))
      return this.#follow(await this.storage.require("batches", batch.id));

    return this.#change(batch, async (current, transaction) => {
      if ((stepOf(current).sender ?? sender) !== sender) return undefined;
      await transaction.delete("unidentified", batch.id);
      // An attempt that died before it could send has left the key taken.
      const unsent = withStep(current, { key: randomUUID(), sender: undefined });
      if (!isUnderWay(current) || isUnknown || this.operations.isStopped) return unsent;
      const error = errorOf(started);
      return release ? { status: "READY", release: undefined, error } : { ...unsent, status: "DISCARDED", error };
    });
  }

  async #assemble(batch: BatchRecord, beforeSending: () => Promise<void>): Promise<OperationState> {
    const { id: batchId, label, createdBy: startedBy, assembly, properties: given = [] } = batch;
    const jobs = (await this.storage.require("layouts", batchId)).jobs.map((documents) => ({
      segments: [{ documentSets: [{ documents: documents.map((contentItemIds) => ({ contentItemIds })) }] }],
    }));
    const properties = [
      ...given.filter(({ name }) => name !== BATCH_PROPERTY),
      { name: BATCH_PROPERTY, value: batchId },
    ];
    const options = { ...optionsOf(batch), label, startedBy, properties, idempotencyKey: assembly.key, beforeSending };
    return this.operations.start("startJobCreationFromStructure", { jobs }, options, this.newReads().task);
  }

  async #deliver(batch: BatchRecord, release: Release, beforeSending: () => Promise<void>): Promise<OperationState> {
    const { id: batchId, jobSetId = "", contentSetIds } = batch;
    const reads = this.newReads();
    const remaining = await remainingSets(reads, this.storage, batch);
    const gone = contentSetIds.filter((id) => !remaining.has(id));
    if (gone.length > 0) {
      const named = gone.slice(0, MAX_IDS_NAMED).join(", ") + (gone.length > MAX_IDS_NAMED ? " and more" : "");
      throw cleanedUp(`content set ${named}`, { contentSetIds: gone });
    }
    if (!(await reads.sets("JobSet")).includes(jobSetId)) throw cleanedUp(`job set ${jobSetId}`, { jobSetId });
    if (!(await this.#readJobs(reads, batchId, jobSetId)).isExact) throw wrongJobs();
    const { key: idempotencyKey, by: startedBy, label = batch.label, preset } = release;
    const input = { preset, source: { jobSetId }, createOnly: false };
    const options = { ...optionsOf(batch), label, startedBy, idempotencyKey, beforeSending };
    return this.operations.start("startOutputCreation", { input }, options, reads.task);
  }

  async #readJobs(reads: Reads, batchId: string, jobSetId: string) {
    if (!(await reads.sets("JobSet")).includes(jobSetId)) throw notFound("job set", jobSetId);
    const jobIds = [...(await reads.children("JobSet", jobSetId))];
    const found = await Promise.all(jobIds.map(async (id) => (await reads.items("Job", id)).map(idOf)));
    const planned = (await this.storage.require("layouts", batchId)).jobs.map((documents) => documents.flat());
    return { jobIds, isExact: sameJobs(found, planned) };
  }

  /** Doubt never frees a released item. An operation that succeeds after all still ends the doubt. */
  async #follow(batch: BatchRecord): Promise<BatchRecord> {
    if (batch.release ? batch.status === "DELIVERED" : batch.jobSetId !== undefined) return batch;
    const { key, operationId } = stepOf(batch);
    const { operations } = this;
    const operation = await (operationId === undefined
      ? operations.getByKey(key, batch.tenant)
      : operations.getOwn(operationId));
    const found = (current: BatchRecord) => operation && withOperation(current, operation);
    if (operation && isRunning(operation)) return this.#change(batch, found);

    if (batch.release) {
      const ending: Changes =
        operation?.status === "SUCCEEDED"
          ? { status: "DELIVERED", error: undefined }
          : { status: "IN_DOUBT", error: failureOf("output creation", operation) };
      return this.#change(batch, (current) =>
        current.status === "DELIVERED" ? undefined : { ...found(current), ...ending },
      );
    }

    const outcome = await this.#verify(batch, operation);
    return this.#change(batch, async (current, transaction) => {
      if (current.jobSetId !== undefined) return undefined;
      const { error, ...made } = outcome;
      const keys = partKeysOf({ ...current, ...made });
      // After a reset of the database, an earlier batch may have had the same ids.
      await transaction.getMany("parts", keys);
      for (const part of keys) transaction.set("parts", part, { batchId: batch.id });
      if (made.jobIds) await transaction.delete("unidentified", batch.id);
      const ending: Changes = current.status === "ASSEMBLING" ? { status: error ? "DISCARDED" : "READY", error } : {};
      return { ...found(current), ...made, ...ending };
    });
  }

  async #verify(
    batch: BatchRecord,
    operation: OperationState | undefined,
  ): Promise<Pick<BatchRecord, "jobSetId" | "jobIds" | "error">> {
    const jobSetId = operation?.result?.jobSetId;
    if (jobSetId === undefined) return { error: failureOf("job creation", operation) };
    try {
      const { jobIds, isExact } = await this.#readJobs(this.newReads(), batch.id, jobSetId);
      return { jobSetId, jobIds, error: isExact ? undefined : errorOf(wrongJobs()) };
    } catch (error) {
      const isGone = hasCode(error, "NOT_FOUND") && error.status === undefined;
      if (!isGone && Date.now() - Date.parse(operation?.finishedAt ?? "") < this.timing.batchVerifyMs) throw error;
      return { jobSetId, error: errorOf(error) };
    }
  }
}
