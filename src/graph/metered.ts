import { isNonNullType, type GraphQLFieldResolver } from "graphql";
import { toError } from "../shared/errors.js";
import { never } from "../shared/eventual.js";
import type { GraphContext } from "./context.js";

export type Resolver = GraphQLFieldResolver<unknown, GraphContext, Record<string, unknown>>;

/**
 * Charges a resolver's work to the request's meter. Errors are returned, not thrown:
 * both executors treat those alike, and graphql-jit mishandles some throws.
 */
export const metered =
  (resolve: Resolver, returnsObjects: boolean): Resolver =>
  (source, args, context, info) => {
    if (context.isBrief && info.path.prev && !isNonNullType(info.returnType)) return null;
    const { meter } = context.task;
    for (const name in args) meter.countArgument(args[name]);
    if (context.task.stopReason) return never();
    try {
      const value = resolve(source, args, context, info);
      if (value instanceof Promise) return meter.countPending(value, returnsObjects);
      if (returnsObjects) meter.countObjects(value);
      else meter.countText(value);
      return value;
    } catch (thrown) {
      const error = toError(thrown);
      meter.countObjects(error);
      return error;
    }
  };
