import type { ExecutionResult } from "graphql";
import type { Scope } from "../../connect/scope.js";
import type { Eventual } from "../../graph/eventual.js";
import { CALLER_LEFT } from "../visits.js";

type Step = IteratorResult<ExecutionResult, undefined>;
const DONE: Step = { done: true, value: undefined };

/** A subscription's answers. An event is run only when its reader asks, so a slow reader makes no backlog here. */
export class ResultStream implements AsyncIterableIterator<ExecutionResult> {
  /** graphql-ws ends only the iterators that call themselves this. */
  readonly [Symbol.toStringTag] = "AsyncGenerator";
  onEnd: (() => void) | undefined;
  #scope: Scope | undefined;
  #closed = false;

  constructor(
    private readonly events: AsyncIterator<unknown>,
    private readonly newScope: () => Scope,
    private readonly run: (event: unknown, scope: Scope) => Eventual<ExecutionResult>,
    private readonly mask: (error: unknown) => Error,
  ) {}

  async next(): Promise<Step> {
    try {
      const step = await this.events.next();
      if (step.done) return await this.return();
      const running = this.run(step.value, (this.#scope = this.newScope()));
      const value = running instanceof Promise ? await running : running;
      this.#scope = undefined;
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
    this.#scope?.stop(CALLER_LEFT);
    await this.events.return?.();
    return DONE;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
