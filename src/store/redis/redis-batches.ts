import type { BatchStore, Swap } from "../batch-store.js";
import type { NewRow } from "../outbox-store.js";
import { BATCHES, SWAP } from "./batch-scripts.js";
import type { RedisConnection } from "./connection.js";
import { rowArguments } from "./redis-outbox.js";

export class RedisBatches implements BatchStore {
  constructor(private readonly connection: RedisConnection) {}

  async get(section: string, keys: readonly string[]): Promise<(string | undefined)[]> {
    if (keys.length === 0) return [];
    const texts = await this.connection.ask((redis, key) => redis.hmget(key(BATCHES + section), ...keys));
    return texts.map((text) => text ?? undefined);
  }

  all = async (section: string) =>
    Object.entries(await this.connection.ask((redis, key) => redis.hgetall(key(BATCHES + section))));

  async swap(swaps: readonly Swap[], rows: readonly NewRow[]): Promise<boolean> {
    const args = swaps.flatMap(({ section, key, expected = "", next = "" }) => [section, key, expected, next]);
    // As one list, since there may be more of them than a function takes.
    const rest = [swaps.length, ...args, ...rowArguments(rows)];
    return (await this.connection.ask((redis, key) => redis.call("EVAL", [SWAP, 1, key(""), ...rest]))) === 1;
  }
}
