import type { ExpiringValues } from "../store.js";
import type { RedisConnection } from "./connection.js";
import { SET_IF_ABSENT } from "./scripts.js";

export class RedisValues implements ExpiringValues {
  constructor(
    private readonly connection: RedisConnection,
    private readonly prefix: "receipt:" | "note:",
  ) {}

  async get(name: string): Promise<string | undefined> {
    return (await this.connection.ask((redis, key) => redis.get(key(this.prefix + name)))) ?? undefined;
  }

  async set(name: string, text: string, lifetimeMs: number): Promise<void> {
    await this.connection.ask((redis, key) => redis.set(key(this.prefix + name), text, "PX", Math.ceil(lifetimeMs)));
  }

  async setIfAbsent(name: string, text: string, lifetimeMs: number): Promise<string | undefined> {
    const held = await this.connection.run(SET_IF_ABSENT, [this.prefix + name], text, Math.ceil(lifetimeMs));
    return typeof held === "string" ? held : undefined;
  }

  async delete(name: string): Promise<void> {
    await this.connection.ask((redis, key) => redis.del(key(this.prefix + name)));
  }
}
