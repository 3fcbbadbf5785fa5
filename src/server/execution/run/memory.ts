/** What a request and its answer count for in the memory budget. The figures are estimates, on the high side. */
import type { ExecutionResult } from "graphql";
import type { GraphContext } from "../../../graph/context.js";
import { BYTES_PER_CHARACTER, MAX_FOR_ONE, sizeOf } from "../../../shared/memory-budget.js";
import { BYTES_PER_TOKEN, type CheckedDocument } from "../documents/documents.js";

/** A shorter document is most likely in the cache, which is bounded by itself. */
const MIN_COUNTED_TOKENS = 2000;
const BYTES_PER_VARIABLE_VALUE = 32;
/** Quotes, a colon and a comma, or a short number. */
const CHARACTERS_PER_VALUE = 6;

/** Variables are held twice: as given, and coerced. */
export function bytesOfRequest({ source, ast: { tokenCount = 0 } }: CheckedDocument, variables: unknown): number {
  const tokens = tokenCount < MIN_COUNTED_TOKENS ? 0 : tokenCount;
  return source.length + tokens * BYTES_PER_TOKEN + 2 * sizeOf(variables, BYTES_PER_VARIABLE_VALUE);
}

/** Gives the length of a result as JSON, if it can tell at a bounded cost. */
export type Measure = (result: ExecutionResult) => number | undefined;

/** Aliases and cycles repeat a long value at no cost until the answer is written. So it is measured before that. */
export function withinMemory(
  { task }: GraphContext,
  result: ExecutionResult | Error,
  measure?: Measure,
): ExecutionResult | Error {
  if (result instanceof Error) return result;
  const characters = measure?.(result) ?? sizeOf(result.data, CHARACTERS_PER_VALUE, MAX_FOR_ONE / BYTES_PER_CHARACTER);
  task.meter.reserve(BYTES_PER_CHARACTER * Math.max(0, characters - task.meter.characters));
  return task.stopReason ?? result;
}
