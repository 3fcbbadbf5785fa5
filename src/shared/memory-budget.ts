/** One count of the bytes that requests hold, for the whole process. */
import { getHeapStatistics } from "node:v8";
import { GatewayError, limitExceeded } from "./errors.js";

const MEGABYTE = 1024 * 1024;
/** What the process needs for itself: code, caches and the young generation. */
const SET_ASIDE = 80 * MEGABYTE;
/** The rest is for garbage, and for the copies that parsing and writing make. */
const SHARE = 0.6;
/** Requests up to this size may overdraw the budget by a quarter, so that large ones cannot lock them out. */
const SMALL_REQUEST = MEGABYTE;
const OVERDRAFT = 1.25;
/**
 * Finding that a request does not fit takes as long as filling the budget. So for a second after that, requests of more
 * than this share are refused early, unless they are alone. Otherwise a burst of them would each take that long in turn.
 */
const SHARE_WHILE_SHEDDING = 1 / 8;
const RETRY_SECONDS = 1;
/** V8 cannot make a string of much more than 500 MB, whatever the heap. */
export const MAX_FOR_ONE = 1000 * MEGABYTE;
/** An answer's text, which may take two bytes for each character, and its encoding. */
export const BYTES_PER_CHARACTER = 3;
const LIMIT = "--max-old-space-size";

export const memoryBudget = {
  capacity: Math.max(16 * MEGABYTE, SHARE * (getHeapStatistics().heap_size_limit - SET_ASIDE)),
  used: 0,
  shedsUntil: 0,
};

export const freeMemory = () => Math.max(0, memoryBudget.capacity - memoryBudget.used);

export const tooLargeForMemory = () =>
  limitExceeded(LIMIT, "The request or its answer is too large for the gateway's memory. Ask for less at a time.");

function memoryTaken(): GatewayError {
  const message = "The gateway's memory is taken by other requests. Try again in a second, or ask for less at a time.";
  return new GatewayError("RATE_LIMITED", message, { extensions: { limit: LIMIT, retryAfterSeconds: RETRY_SECONDS } });
}

/** The reason to refuse a request that now holds `held` bytes of the budget, if there is one. */
export function memoryRefusal(held: number): GatewayError | undefined {
  const { capacity, used } = memoryBudget;
  if (held <= SMALL_REQUEST) return used > capacity * OVERDRAFT ? memoryTaken() : undefined;
  const neverFits = held > Math.min(capacity, MAX_FOR_ONE);
  if (neverFits || used > capacity) {
    if (held > capacity / 2) memoryBudget.shedsUntil = performance.now() + RETRY_SECONDS * 1000;
    return neverFits ? tooLargeForMemory() : memoryTaken();
  }
  const crowds = held > capacity * SHARE_WHILE_SHEDDING && used - held > SMALL_REQUEST;
  return crowds && performance.now() < memoryBudget.shedsUntil ? memoryTaken() : undefined;
}

/** The length of the strings and keys in plain data, plus `perValue` for each value. It gives up once past `max`. */
export function sizeOf(value: unknown, perValue: number, max = Infinity): number {
  if (typeof value === "string") return perValue + value.length;
  let size = perValue;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length && size <= max; index++)
      size += sizeOf(value[index], perValue, max - size);
  } else if (typeof value === "object") {
    for (const key in value) size += key.length + sizeOf((value as Record<string, unknown>)[key], perValue, max - size);
  }
  return size;
}
