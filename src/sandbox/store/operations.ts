import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import { RestError, missingResource } from "../errors.js";
import { LIMITS } from "../limits.js";
import type { ManagedFile } from "./file-store.js";

export interface OutputFiles {
  directoryId: number;
  names: string[];
}

export interface OperationResult {
  /** An id, a sentence or JSON; for output, the paths. */
  text: string;
  output?: OutputFiles;
  /** Present when an All-In-One was asked to return its ids in headers. */
  ids?: { dataSet?: number; contentSet?: number; jobSet?: number };
}

export interface Task {
  /** The name of the service, which is the operation's `type`. */
  service: string;
  steps: string[];
  template?: string;
  inputs: (ManagedFile | undefined)[];
  run(signal: AbortSignal): OperationResult | Promise<OperationResult>;
}

type Outcome = { result: OperationResult } | { error: unknown };

interface Running {
  task: Task;
  startTime: number;
  stop: AbortController;
  ended: Promise<void>;
}

interface Finished {
  service: string;
  endTime: number;
  outcome: Outcome;
}

/** Progress rests at 100 for the last part of a run, because on a real server 100 is not the end. */
const RISING_SHARE = 0.9;

/** Later than this, a finished operation has no progress, though its result can still be collected. */
const DONE_VISIBLE_MS = 60_000;

const weigh = ({ outcome }: Finished) => 2048 + ("result" in outcome ? 2 * outcome.result.text.length : 0);

const unknownOperation = (id: string) => missingResource("Operation", id);

/** Runs the asynchronous work of all six services. */
export class Operations {
  readonly #running = new Map<string, Running>();
  readonly #finished = new LRUCache<string, Finished>({ maxSize: LIMITS.resultBytes, sizeCalculation: weigh });
  readonly #holds = new Set<Promise<void>>();

  constructor(private readonly paceMs: number) {}

  start(task: Task): string {
    if (this.#running.size >= LIMITS.runningOperations) {
      throw new RestError(503, `The sandbox runs up to ${LIMITS.runningOperations} operations at once.`);
    }
    const id = randomUUID();
    const stop = new AbortController();
    const stopped = new Promise<void>((resolve) => stop.signal.addEventListener("abort", () => resolve()));
    const finished = this.#perform(task, stop.signal).then((outcome) => {
      if (this.#running.delete(id)) this.#finished.set(id, { service: task.service, endTime: Date.now(), outcome });
    });
    this.#running.set(id, { task, startTime: Date.now(), stop, ended: Promise.race([finished, stopped]) });
    return id;
  }

  list() {
    return [...this.#running].map(([id, { task, startTime }]) => {
      const progress = this.#progressSince(startTime);
      const subTask = task.steps[Math.floor((progress / 100) * task.steps.length)] ?? task.steps.at(-1);
      return { id, type: task.service, subTask, startTime, progress, template: task.template };
    });
  }

  progress(service: string, id: string): number | "done" {
    const running = this.#findRunning(service, id);
    if (running) return this.#progressSince(running.startTime);
    if (Date.now() - this.#requireFinished(service, id).endTime > DONE_VISIBLE_MS) throw unknownOperation(id);
    return "done";
  }

  /** Waits for the end, and hands the result out once. A failure shows here and nowhere else. */
  async collect(service: string, id: string): Promise<OperationResult> {
    const running = this.#findRunning(service, id);
    await running?.ended;
    running?.stop.signal.throwIfAborted();
    const { outcome } = this.#requireFinished(service, id);
    this.#finished.delete(id);
    if ("error" in outcome) throw outcome.error;
    return outcome.result;
  }

  /** Too late for a finished operation, which keeps its result. */
  cancel(service: string, id: string): void {
    if (this.#findRunning(service, id)) this.#stop(id, new RestError(500, "The operation was cancelled.", id));
    else this.#requireFinished(service, id);
  }

  isUsing(fileId: number): boolean {
    return [...this.#running.values()].some(({ task }) => task.inputs.some((file) => file?.id === fileId));
  }

  hold(): () => void {
    let release = () => {};
    const hold = new Promise<void>((resolve) => (release = resolve));
    this.#holds.add(hold);
    return () => {
      this.#holds.delete(hold);
      release();
    };
  }

  forgetAll(): void {
    for (const id of [...this.#running.keys()]) this.#stop(id, unknownOperation(id));
    this.#finished.clear();
  }

  /** The work comes after the wait, so that an operation cancelled in time leaves nothing behind. */
  async #perform(task: Task, signal: AbortSignal): Promise<Outcome> {
    let outcome: Outcome;
    try {
      await sleep(this.paceMs, undefined, { signal });
      await this.#released();
      signal.throwIfAborted();
      outcome = { result: await task.run(signal) };
    } catch (error) {
      outcome = { error };
    }
    await this.#released();
    return outcome;
  }

  async #released(): Promise<void> {
    while (this.#holds.size > 0) await Promise.all(this.#holds);
  }

  #stop(id: string, reason: RestError): void {
    this.#running.get(id)?.stop.abort(reason);
    this.#running.delete(id);
  }

  #progressSince(startTime: number): number {
    if (this.paceMs <= 0) return 100;
    const share = (Date.now() - startTime) / (this.paceMs * RISING_SHARE);
    return Math.max(0, Math.min(100, Math.floor(share * 100)));
  }

  #findRunning(service: string, id: string): Running | undefined {
    const running = this.#running.get(id);
    return running?.task.service === service ? running : undefined;
  }

  #requireFinished(service: string, id: string): Finished {
    const finished = this.#finished.get(id);
    if (finished?.service !== service) throw unknownOperation(id);
    return finished;
  }
}
