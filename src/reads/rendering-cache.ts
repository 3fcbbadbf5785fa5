import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { Content } from "../connect/files/download.js";
import { memoryBudget } from "../shared/memory-budget.js";
import { SharedTask, type Task } from "../shared/task.js";

const MAX_BYTES = 64 * 2 ** 20;
/** A small heap stands for a small machine, so the cache then takes no more than this share of the budget's size. */
const SHARE_OF_BUDGET = 1 / 4;
/** Its key, timer and other bookkeeping. */
const BYTES_PER_ENTRY = 1024;

export interface Rendering extends Content {
  /** Of the bytes, so it holds across replicas, and whatever else a template draws on. */
  digest: string;
}

export interface RenderJob {
  /** Names everything that decides the result. */
  key: string;
  render: (task: Task) => Promise<Content>;
  /** Asked after rendering, and only a yes lets the result be kept. */
  isKeyCurrent: (task: Task) => Promise<boolean>;
}

/** Lets equal renderings share one call to Connect, and keeps them for a time. */
export class RenderingCache {
  readonly #running = new Map<string, { task: SharedTask; result: Promise<Rendering> }>();
  readonly #kept: LRUCache<string, Rendering> | undefined;

  constructor(lifetimeMs: number) {
    if (lifetimeMs === 0) return;
    this.#kept = new LRUCache({
      ttl: lifetimeMs,
      ttlAutopurge: true,
      maxSize: Math.floor(Math.min(MAX_BYTES, memoryBudget.capacity * SHARE_OF_BUDGET)),
      sizeCalculation: ({ bytes }) => bytes.length + BYTES_PER_ENTRY,
    });
  }

  /** The rendering counts against the memory budget until `task` ends. */
  async get(job: RenderJob, task: Task): Promise<Rendering> {
    const rendering = this.#kept?.get(job.key) ?? (await this.#join(job, task));
    task.meter.reserveShared(rendering.bytes);
    if (task.stopReason) throw task.stopReason;
    return rendering;
  }

  #join(job: RenderJob, task: Task): Promise<Rendering> {
    task.meter.countCall();
    const running = this.#running.get(job.key);
    if (running && !running.task.stopReason) {
      running.task.join(task);
      return running.result;
    }
    const shared = new SharedTask([task], "counted");
    const result = this.#render(job, shared).finally(() => {
      shared.end();
      if (this.#running.get(job.key)?.task === shared) this.#running.delete(job.key);
    });
    this.#running.set(job.key, { task: shared, result });
    return result;
  }

  async #render({ key, render, isKeyCurrent }: RenderJob, task: Task): Promise<Rendering> {
    const content = await render(task);
    const rendering = { ...content, digest: hash("sha256", content.bytes, "base64url") };
    if (this.#kept && (await isKeyCurrent(task).catch(() => false))) this.#kept.set(key, rendering);
    return rendering;
  }
}
