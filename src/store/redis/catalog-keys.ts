import type { Redis } from "ioredis";
import { within } from "../../shared/async.js";
import { ALL_SETS, CATALOG_FORMAT, type CatalogStorage, type Changes, type Row } from "../catalog-storage.js";
import { inChunks } from "../../shared/list.js";

const CONNECT_WAIT_MS = 1000;
const BATCH = 500;
/** Renewed by each save. It clears what a retired gateway left, and marks the keys as the first to evict. */
const LIFETIME_SECONDS = 30 * 24 * 3600;
/** Shares of `maxmemory`: the most that one section may take, and the use past which nothing is saved. */
const SECTION_SHARE = 0.05;
const USED_SHARE = 0.5;
/** A replica that is more invalidations behind than this loads the whole section again. */
const LOG_SIZE = 1000;

const SAVE = `
  if tonumber(redis.call('HGET', KEYS[1], ARGV[1]) or 0) ~= tonumber(ARGV[2]) then return 0 end
  for index = 3, #ARGV, 2 do redis.call('HSET', KEYS[2], ARGV[index], ARGV[index + 1]) end
  redis.call('EXPIRE', KEYS[2], ${LIFETIME_SECONDS})
  return 1`;

/**
 * Raises the section's revision, and logs "<revision>:<id>" in a ring of fields beside it. Earlier releases raise it and
 * log nothing. The removal comes first because a full Redis allows it, and then lets the script go on.
 */
const INVALIDATE = `
  if ARGV[2] == '' then redis.call('UNLINK', KEYS[2]) else redis.call('HDEL', KEYS[2], ARGV[2]) end
  local revision = redis.call('HINCRBY', KEYS[1], ARGV[1], 1)
  redis.call('HSET', KEYS[1], ARGV[1] .. ':' .. (revision % ${LOG_SIZE}), revision .. ':' .. ARGV[2])`;

/** The catalog in Redis, on its own connection and in short commands, so that a start never waits behind it. */
export class CatalogKeys implements CatalogStorage {
  private constructor(
    private readonly redis: Redis,
    private readonly prefix: string,
  ) {}

  static async open(redis: Redis, prefix: string): Promise<CatalogKeys> {
    await within(CONNECT_WAIT_MS, new Promise((resolve) => redis.once("ready", resolve).once("error", resolve)));
    return new CatalogKeys(redis, `${prefix}catalog:${CATALOG_FORMAT}:`);
  }

  async changesSince(section: string, since: number | undefined): Promise<Changes> {
    const key = `${this.prefix}revisions`;
    const revision = Number(await this.redis.hget(key, section));
    if (revision === since) return { revision, invalidated: [] };
    if (since === undefined || !(revision > since && revision - since <= LOG_SIZE)) {
      return { revision, invalidated: [ALL_SETS] };
    }
    const missed = Array.from({ length: revision - since }, (_, index) => since + index + 1);
    const entries = await this.redis.hmget(key, ...missed.map((number) => `${section}:${number % LOG_SIZE}`));
    const invalidated = missed.map((number, index) => {
      const [logged, id = ALL_SETS] = entries[index]?.split(":") ?? [];
      return Number(logged) === number ? id : ALL_SETS;
    });
    return { revision, invalidated };
  }

  ids(section: string): Promise<string[]> {
    return this.redis.hkeys(this.prefix + section);
  }

  async load(section: string, ids: string[]): Promise<Row[]> {
    const texts = ids.length > 0 ? await this.redis.hmget(this.prefix + section, ...ids) : [];
    return ids.flatMap((id, index) => (texts[index] ? [[id, texts[index]] as const] : []));
  }

  async save(section: string, revision: number, rows: Row[]): Promise<boolean> {
    const bytes = rows.reduce((sum, [, text]) => sum + text.length, 0);
    if (!(await this.#hasRoom(section, bytes))) return true;
    return (await this.#run(SAVE, section, String(revision), ...rows.flat())) === 1;
  }

  async remove(section: string, ids: string[]): Promise<void> {
    for (const batch of inChunks(ids, BATCH)) await this.redis.hdel(this.prefix + section, ...batch);
  }

  async invalidate(section: string, id: string): Promise<void> {
    await this.#run(INVALIDATE, section, id);
  }

  close(): Promise<void> {
    return Promise.resolve(this.redis.disconnect());
  }

  #run(script: string, section: string, ...args: string[]): Promise<unknown> {
    return this.redis.eval(script, 2, `${this.prefix}revisions`, this.prefix + section, section, ...args);
  }

  /** A full Redis refuses prints, so the catalog leaves it most of the room. Where INFO is denied, no limit is known. */
  async #hasRoom(section: string, bytes: number): Promise<boolean> {
    const info = await this.redis.info("memory").catch(() => "");
    const figure = (name: string) => Number(new RegExp(`^${name}:(\\d+)`, "m").exec(info)?.[1] ?? 0);
    const limit = figure("maxmemory");
    if (limit === 0) return true;
    const own = await this.redis.memory("USAGE", this.prefix + section, "SAMPLES", 100).catch(() => 0);
    return figure("used_memory") + bytes <= limit * USED_SHARE && (own ?? 0) + bytes <= limit * SECTION_SHARE;
  }
}
