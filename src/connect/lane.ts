import { GatewayError } from "./errors.js";
import type { Scope } from "./scope.js";

export interface LaneTask {
  /** Called once the task holds a slot. It must then call `release` exactly once. */
  start(): void;
  /** Called in place of `start` when the task will get no slot. */
  refuse(reason: Error): void;
}

interface Queue {
  tasks: { task: LaneTask; since: number }[];
  next: number;
  onStop: (reason: Error) => void;
}

/** Caps the calls in flight. Waiting scopes take turns, so that a large query cannot starve a small one. */
export class Lane {
  #active = 0;
  #lastAnswerAt = 0;
  readonly #queues = new Map<Scope, Queue>();

  constructor(
    private readonly capacity: number,
    private readonly patienceMs: number,
  ) {}

  enter(scope: Scope, task: LaneTask): void {
    if (this.#active < this.capacity && this.#queues.size === 0) {
      this.#active++;
      return task.start();
    }
    let queue = this.#queues.get(scope);
    if (!queue) {
      queue = { tasks: [], next: 0, onStop: (reason) => this.#refuseAll(scope, reason) };
      this.#queues.set(scope, queue);
      scope.onStop(queue.onStop);
    }
    queue.tasks.push({ task, since: performance.now() });
  }

  release(answered: boolean): void {
    this.#active--;
    if (this.#queues.size === 0) return;
    if (answered) this.#lastAnswerAt = performance.now();
    // Deferred: a task that fails as it starts would otherwise recurse through the whole queue.
    queueMicrotask(() => this.#admit());
  }

  #admit(): void {
    for (const [scope, queue] of this.#queues) {
      if (this.#active >= this.capacity) return;
      const waiting = queue.tasks[queue.next++];
      this.#queues.delete(scope);
      if (queue.next < queue.tasks.length) this.#queues.set(scope, queue);
      else scope.offStop(queue.onStop);
      if (!waiting) continue;
      // Behind a silent server, each wave of waiting calls would otherwise sit out a whole deadline of its own.
      if (performance.now() - Math.max(waiting.since, this.#lastAnswerAt) > this.patienceMs) {
        waiting.task.refuse(new GatewayError("CONNECT_TIMEOUT", "Connect has stopped answering. Try again later."));
      } else {
        this.#active++;
        waiting.task.start();
      }
    }
  }

  #refuseAll(scope: Scope, reason: Error): void {
    const queue = this.#queues.get(scope);
    this.#queues.delete(scope);
    for (const { task } of queue?.tasks.slice(queue.next) ?? []) task.refuse(reason);
  }
}
