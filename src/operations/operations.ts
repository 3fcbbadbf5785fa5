import type { Logger } from "pino";
import { GatewayError, notFound } from "../shared/errors.js";
import type { Connect } from "../connect/client.js";
import type { SetType } from "../connect/entities/entities.js";
import type { OperationCounts } from "../connect/workflow/counts.js";
import type { Planner } from "../connect/workflow/planner.js";
import type { Task } from "../shared/task.js";
import { Subscribers } from "./subscribe/subscribers.js";
import { BackgroundWork } from "./background-work.js";
import { within } from "../shared/async.js";
import { RunningOperations } from "./running-operations.js";
import { Canceller } from "./follow/canceller.js";
import { Collector } from "./follow/collector.js";
import { Counter } from "./follow/counter.js";
import { ExternalOperations } from "./follow/external-operations.js";
import { Poller } from "./follow/poller.js";
import { Eraser } from "./eraser.js";
import { Stamper } from "./follow/stamper.js";
import { StampWriter } from "./follow/stamps.js";
import type { Outbox } from "./outbox.js";
import type { FileOwners } from "../store/file-owners.js";
import { listOperations, listOutputs, type ListRequest, type OperationPage } from "./listing.js";
import { startPurging } from "./purging.js";
import { isRunning, type OperationRecord, type OperationState } from "../store/record.js";
import { planOf, STARTS, type StartArguments, type StartName } from "./start/plans.js";
import { propertiesOfRerun, requestToStore, startToRepeat } from "./start/rerun.js";
import { claimKeyOf, Starter, type PlannedWork, type StartOptions, type StartRequest } from "./start/starter.js";
import type { OperationStore, Store } from "../store/store.js";
import type { Subscriber } from "./subscribe/subscriber.js";
import type { Timing } from "./timing.js";

/** How long a cancellation waits to be able to answer with the final state. */
const CANCEL_WAIT_MS = 2000;
/** How long a listing waits for Connect before it answers with the external operations last seen. */
const EXTERNALS_WAIT_MS = 2000;

export interface OperationsOptions {
  connect: Pick<Connect, "workflow" | "planner" | "entities" | "records">;
  fileOwners: FileOwners;
  outbox: Outbox;
  store: Pick<Store, "operations" | "cluster" | "purge" | "eraseCopies">;
  log: Logger;
  timing: Timing;
  retentionMs: number;
  keyRetentionMs: number;
  onFinished: (record: OperationRecord) => void;
}

const shuttingDown = () => new GatewayError("CONNECT_UNAVAILABLE", "The gateway is shutting down. Try again.");

/** Starts operations, follows each to its end, and serves every reader from the store. */
export class Operations {
  readonly #store: OperationStore;
  readonly #planner: Planner;
  readonly #subscribers = new Subscribers();
  readonly #background: BackgroundWork;
  readonly #runningOperations: RunningOperations;
  readonly #externals: ExternalOperations;
  readonly #starter: Starter;
  readonly #canceller: Canceller;
  readonly #counter: Counter;
  readonly #eraser: Eraser;
  readonly #poller: Poller;
  #purgeTimer: NodeJS.Timeout | undefined;
  #stopped = false;

  private constructor({ connect, fileOwners, outbox, store: wholeStore, log, timing, onFinished }: OperationsOptions) {
    const { operations: store, cluster } = wholeStore;
    const { workflow, planner } = connect;
    this.#store = store;
    this.#planner = planner;
    this.#background = new BackgroundWork(timing.storeRetry);
    this.#runningOperations = new RunningOperations(store, outbox, this.#subscribers);
    this.#externals = new ExternalOperations(workflow, store, this.#runningOperations, this.#subscribers);
    this.#starter = new Starter(workflow, store, this.#runningOperations, cluster, this.#background, log);
    this.#canceller = new Canceller(workflow, cluster, this.#runningOperations, this.#externals);
    this.#eraser = new Eraser(wholeStore, this.#runningOperations, fileOwners, workflow.results, this.#background);
    this.#counter = new Counter(workflow.counts, this.#runningOperations, this.#background);
    const finish = (record: OperationRecord) => {
      onFinished(record);
      this.#counter.countAndStore(record);
    };
    const collector = new Collector(
      workflow,
      cluster,
      this.#runningOperations,
      this.#background,
      timing.resultRetry,
      log,
      finish,
    );
    const stampWriter = new StampWriter(connect, fileOwners, store, cluster);
    outbox.register(new Stamper(stampWriter, workflow, this.#runningOperations, timing.stampRetry, finish));
    this.#poller = new Poller(workflow, cluster, this.#runningOperations, this.#externals, collector, timing, log);
    cluster.onEvent((event) => {
      if (event.type === "progress") event.reports.forEach((report) => this.#runningOperations.applyProgress(report));
      if (event.type === "gap") this.#poller.resyncNow();
      if (event.type !== "record") return;
      this.#externals.forget(event.record.id);
      this.#runningOperations.applyRecord(event.record);
      this.#poller.wake();
    });
  }

  /** Takes up the operations that the store shows as running. */
  static async open(options: OperationsOptions): Promise<Operations> {
    const operations = new Operations(options);
    await operations.#poller.start();
    operations.#purgeTimer = startPurging(options.store, options.retentionMs, options.keyRetentionMs);
    return operations;
  }

  get counts(): { running: number; subscribers: number } {
    return { running: this.#runningOperations.running.size, subscribers: this.#subscribers.size };
  }

  /** The gateway's own, on any replica. */
  get running(): OperationRecord[] {
    return [...this.#runningOperations.running.values()];
  }

  get isStopped(): boolean {
    return this.#stopped;
  }

  /** Starts work by its name. A repeat of the idempotency key must bring the same name and arguments. */
  start<Name extends StartName>(
    name: Name,
    args: StartArguments<Name>,
    options: StartOptions,
    task: Task,
  ): Promise<OperationState> {
    const { kind } = STARTS[name];
    const { startedBy: by, batchId } = options;
    // Without its arguments, not even an older replica can run a batch's operation again.
    const request = batchId === undefined ? requestToStore(name, args, by) : { mutation: name, by };
    const plan = async () => ({ ...(await this.#plan(name, args, options, task)), request });
    return this.#start({ ...options, input: [kind, [name, args]], plan }, task);
  }

  /** Starts the work of an earlier operation, planned for the server and the mail settings of today. */
  rerun(id: string, options: StartOptions & { mayDeliver: boolean }, task: Task): Promise<OperationState> {
    const plan = async () => {
      const first = await this.get(id);
      if (!first) throw notFound("operation", id);
      const { name, args, request } = startToRepeat(first, options.mayDeliver);
      const properties = propertiesOfRerun(first, options.properties);
      const work = await this.#plan(name, args, { ...options, properties }, task);
      return { ...work, request, label: first.label, rerunOf: id };
    };
    return this.#start({ ...options, input: ["rerunOperation", id], plan }, task);
  }

  async #plan(name: StartName, args: object, options: StartOptions, task: Task): Promise<PlannedWork> {
    const { admit, checkPlan, properties } = options;
    const plan = await planOf(this.#planner, name, (await admit?.(name, args)) ?? args, task);
    await checkPlan?.(plan);
    if (properties) await this.#planner.requireNamedSets(plan);
    return { kind: STARTS[name].kind, plan, properties };
  }

  async #start(request: StartRequest, task: Task): Promise<OperationState> {
    if (this.#stopped) throw shuttingDown();
    const record = await this.#background.track(task.urgently(() => this.#starter.start(request, task)));
    return this.#runningOperations.running.get(record.id) ?? record;
  }

  /** One that this gateway started. It makes no call to Connect. */
  getOwn(id: string): Promise<OperationState | undefined> {
    return this.#runningOperations.read(id);
  }

  async getByKey(key: string, tenant: string | undefined): Promise<OperationState | undefined> {
    const id = (await this.#store.getClaim(claimKeyOf(key, tenant)))?.operationId;
    return id === undefined ? undefined : this.getOwn(id);
  }

  /** For each set, the operation whose result names it. */
  makersOf(type: SetType, ids: readonly string[]): Promise<(OperationState | undefined)[]> {
    return this.#store.findMakers(type, ids);
  }

  outputsOf(jobSetId: string, jobIds: readonly string[]): Promise<OperationState[]> {
    return listOutputs(jobSetId, jobIds, this.#store, (id) => this.#runningOperations.read(id));
  }

  /** Waits a moment for those of an operation that has only just ended. */
  countsOf(state: OperationState): Promise<OperationCounts | undefined> {
    return this.#counter.read(state);
  }

  async get(id: string): Promise<OperationState | undefined> {
    const own = await this.getOwn(id);
    if (own) return own;
    if (!this.#externals.ended.has(id)) await this.#poller.list();
    return this.#externals.get(id) ?? this.#runningOperations.running.get(id);
  }

  /** With the external operations last seen. `refreshExternals` brings those up to date. */
  list(request: ListRequest): Promise<OperationPage> {
    const externals = [...this.#externals.ended.values(), ...this.#externals.running.values()];
    return listOperations(request, this.#store, externals, (id) => this.#runningOperations.read(id));
  }

  /** The current state, then each change, up to the final one. */
  async watch(id: string): Promise<Subscriber> {
    const stored = await this.get(id);
    if (!stored) throw notFound("operation", id);
    if (this.#stopped) throw shuttingDown();
    const live = this.#runningOperations.running.get(id) ?? this.#externals.get(id);
    // It finished between the read and now, and its event has gone by.
    if (!live && isRunning(stored)) return this.watch(id);
    const subscriber = this.#subscribers.watchOne(id);
    subscriber.offer(live ?? stored);
    this.#poller.wake();
    return subscriber;
  }

  /** Every running operation, then each start, change and end. */
  watchAll(isWanted: (state: OperationState) => boolean): Subscriber {
    if (this.#stopped) throw shuttingDown();
    // What is known of other clients' operations may be stale, so they show only after a fresh look.
    let showsExternals = false;
    const wants = (state: OperationState) => (showsExternals || !state.external) && isWanted(state);
    const subscriber = this.#subscribers.watchAll(wants);
    const offerAll = (states: Iterable<OperationState>) =>
      [...states].filter(wants).forEach((state) => subscriber.offer(state));
    offerAll(this.#runningOperations.running.values());
    void this.refreshExternals().then(() => {
      showsExternals = true;
      offerAll(this.#externals.running.values());
      this.#poller.wake();
    });
    return subscriber;
  }

  /** The final state, or the latest one after `ms`. Never rejects: the caller must learn of an operation that runs. */
  async waitForEnd(state: OperationState, ms: number): Promise<OperationState> {
    if (ms === 0 || !isRunning(state)) return state;
    let latest = state;
    const subscriber = await this.watch(state.id).catch(() => undefined);
    const follow = async () => {
      for await (const next of subscriber ?? []) latest = next;
    };
    await within(ms, follow()).catch(() => undefined);
    await subscriber?.return();
    return latest;
  }

  async cancel(id: string, task: Task): Promise<OperationState> {
    const state = await this.get(id);
    if (!state) throw notFound("operation", id);
    if (!isRunning(state)) return state;
    await task.urgently(() => this.#canceller.cancel(state, task));
    return this.waitForEnd(state, CANCEL_WAIT_MS);
  }

  forget(id: string, task: Task): Promise<OperationState | undefined> {
    return this.#eraser.forget(id, task);
  }

  /** Refuses new starts, ends every wait and subscription, and stops polling. */
  stop(): void {
    this.#stopped = true;
    this.#poller.stop();
    clearInterval(this.#purgeTimer);
    this.#subscribers.dismiss(shuttingDown());
  }

  /** Gives starts and results that are under way time to reach the store. */
  async close(graceMs: number): Promise<void> {
    this.stop();
    await this.#background.close(graceMs);
    this.#poller.close();
  }

  async refreshExternals(): Promise<void> {
    await within(EXTERNALS_WAIT_MS, this.#poller.list()).catch(() => undefined);
  }
}
