/** The prefixes that keep the stores in one Redis apart. */
import type { Redis } from "ioredis";

export const prefixOf = (name: string) => `connect-gateway:${name}:`;

export interface Namespace {
  prefix: string;
  /** The prefixes of the same server's other stores, whose idempotency keys count too. */
  siblings: string[];
}

export const scan = (redis: Redis, prefix: string): AsyncIterable<string[]> =>
  redis.scanStream({ match: `${prefix}*`, count: 1000 });

/** If the store at `prefix` is empty, the names of the others that hold keys or running operations. */
export async function findNeighbours(redis: Redis, prefix: string): Promise<string[]> {
  if (await redis.exists(`${prefix}running`, `${prefix}finished`)) return [];
  const names = new Set<string>();
  for await (const keys of scan(redis, "connect-gateway:")) {
    for (const key of keys) {
      const name = /^connect-gateway:([^:]+):(?:running$|claim:)/.exec(key)?.[1];
      if (name !== undefined) names.add(name);
    }
  }
  return [...names].some((name) => prefixOf(name) === prefix) ? [] : [...names];
}
