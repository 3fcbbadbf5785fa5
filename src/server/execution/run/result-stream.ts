import type { ExecutionResult } from "graphql";
import type { Task } from "../../../shared/task.js";
import type { Eventual } from "../../../shared/eventual.js";
import { CALLER_LEFT } from "../../observability/request-log.js";

type Step = IteratorResult<ExecutionResult, undefined>;
const DONE: Step = { done: true, value: undefined };

/** A subscription's answers. An event is run only when its reader asks, so a slow reader makes no backlog here. */
export class ResultStream implements AsyncIterableIterator<ExecutionResult> {
  /** graphql-ws ends only the iterators that call themselves this. */
  readonly [Symbol.toStringTag] = "AsyncGenerator";
  onEnd: (() => void) | undefined;
  #task: Task | undefined;
  #closed = false;

  constructor(
    private readonly events: AsyncIterator<unknown>,
    private readonly newTask: () => Task,
    private readonly run: (event: unknown, task: Task) => Eventual<ExecutionResult>,
    private readonly mask: (error: unknown) => Error,
  ) {}

  async next(): Promise<Step> {
    try {
      const step = await this.events.next();
      if (step.done) return await this.return();
      const running = this.run(step.value, (this.#task = this.newTask()));
      const value = running instanceof Promise ? await running : running;
      this.#task.end();
      this.#task = undefined;
      return this.#closed ? DONE : { done: false, value };
    } catch (error) {
      await this.return();
      throw this.mask(error);
    }
  }

  /** Takes effect at once, where a generator would first wait for its next event. */
  async return(): Promise<Step> {
    this.#closed = true;
    this.onEnd?.();
    this.#task?.stop(CALLER_LEFT);
    await this.events.return?.();
    return DONE;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
