import type { GraphQLFieldResolver } from "graphql";
import { limitExceeded, toError } from "../connect/errors.js";
import type { Scope } from "../connect/scope.js";
import type { GraphContext } from "./context.js";

/** A field that waits for Connect holds about as much memory as this many finished objects. */
const OBJECTS_PER_WAITING_FIELD = 10;
const OBJECTS_PER_ERROR = 25;

type Resolver = GraphQLFieldResolver<unknown, GraphContext>;

/** Counts a request's objects as it runs, since the graph's cycles let a short query ask for billions. */
export class Budget {
  objects = 0;
  waiting = 0;

  constructor(
    private readonly scope: Scope,
    private readonly maxObjects: number,
    /** Aliases make objects wider, so that each counts for more. */
    private readonly weight: number,
  ) {}

  count(value: unknown): void {
    this.objects += Array.isArray(value) ? value.length : value instanceof Error ? OBJECTS_PER_ERROR : 1;
    if (this.objects * this.weight > this.maxObjects) this.#exceed();
  }

  follow(pending: Promise<unknown>, counted: boolean): Promise<unknown> {
    if (++this.waiting * OBJECTS_PER_WAITING_FIELD > this.maxObjects) this.#exceed();
    const settle = (value: unknown) => {
      this.waiting--;
      if (counted || value instanceof Error) this.count(value);
      return this.scope.stopReason ? never() : value;
    };
    return pending.then(settle, (error: unknown) => settle(toError(error)));
  }

  #exceed(): void {
    const message = `The answer would hold more than ${this.maxObjects} objects. Ask for smaller pages or fewer levels.`;
    this.scope.stop(limitExceeded("GATEWAY_MAX_OBJECTS", message));
  }
}

/** A stopped request is answered with one error. Its fields just go quiet, where throwing would make one for each. */
const never = () => new Promise<never>(() => undefined);

/** Errors are returned, not thrown: both executors treat those alike, and graphql-jit mishandles some throws. */
export const metered =
  (resolve: Resolver, returnsObjects: boolean): Resolver =>
  (source, args, context, info) => {
    if (context.scope.stopReason) return never();
    try {
      const value = resolve(source, args, context, info);
      if (value instanceof Promise) return context.budget.follow(value, returnsObjects);
      if (returnsObjects) context.budget.count(value);
      return value;
    } catch (thrown) {
      const error = toError(thrown);
      context.budget.count(error);
      return error;
    }
  };
