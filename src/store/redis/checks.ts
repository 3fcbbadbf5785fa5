/** Tries what the store needs of a Redis server, for the log and for `doctor`. */
import { once } from "node:events";
import { ReplyError, type Redis } from "ioredis";
import { fail, ok, warn, type Finding, type Verdict } from "../../connect/doctor/finding.js";
import { toError } from "../../shared/errors.js";
import { COMMAND_TIMEOUT_MS, connectRedis } from "./connection.js";
import { prefixOf } from "./namespaces.js";
import { TRY_RECORDING, TRY_THE_REST } from "./scripts.js";

const NEEDS =
  "It needs Redis 6.2 or later, room to write, and the rights ~connect-gateway:* resetchannels &connect-gateway:* +@all -@dangerous +info.";
const NO_EVICTION = "Set maxmemory-policy to noeviction.";

/** Only Redis's own answer is a finding. A lost connection says nothing of the server. */
function refusalIn(error: unknown): string {
  if (error instanceof ReplyError) return toError(error).message;
  throw error;
}

async function checkEviction(redis: Redis): Promise<Verdict> {
  const policy = /^maxmemory_policy:(\S+)/m.exec(await redis.info("memory").catch(refusalIn))?.[1];
  if (policy === "noeviction") return ok("Redis evicts nothing.");
  if (!policy) return warn("Whether Redis evicts keys is not known, since INFO does not say.", NO_EVICTION);
  // The volatile policies spare idempotency keys, which have no expiry, but not receipts and locks.
  const loss = policy.startsWith("volatile") ? "a repeated mutation can run twice" : "a repeated key prints again";
  return warn(`With the policy ${policy}, a full Redis drops data in silence, and ${loss}.`, NO_EVICTION);
}

/** ioredis stays in database 0 if it is refused another. */
async function checkDatabase(redis: Redis): Promise<Finding[]> {
  const { db } = redis.options;
  const said = db && (await redis.select(db).then(() => undefined, refusalIn));
  if (!said) return [];
  const remedy = "Take the number out of REDIS_URL: once Redis allows it, a repeated key prints again.";
  return [{ check: "Database", ...warn(`Redis refuses database ${db}, so the store is in database 0.`, remedy), said }];
}

/** `tryMore` adds to the commands that are tried. */
export async function checkRedis(redis: Redis, prefix: string, tryMore?: () => Promise<unknown>): Promise<Finding[]> {
  const [eviction, database] = [await checkEviction(redis), await checkDatabase(redis)];
  const commands = await redis
    .eval(TRY_RECORDING + TRY_THE_REST, 2, `${prefix}trial`, `${prefix}events`)
    .then(tryMore)
    .then(
      () => ok("Redis allows all that the store needs."),
      (error: unknown) => ({ ...fail("Redis refuses a command of the store.", NEEDS), said: refusalIn(error) }),
    );
  return [{ check: "Redis", ...commands }, { check: "Eviction", ...eviction }, ...database];
}

/** Checks the server at `url` without opening a store in it, which might join two. */
export async function examineRedis(url: string, storeName: string): Promise<Finding[]> {
  const prefix = prefixOf(storeName);
  const redis = connectRedis(url);
  try {
    await once(redis, "ready", { signal: AbortSignal.timeout(2 * COMMAND_TIMEOUT_MS) });
    return await checkRedis(redis, prefix, () => redis.subscribe(`${prefix}events`));
  } catch (error) {
    return [{ check: "Redis", ...fail("Redis cannot be reached.", "Check REDIS_URL."), said: toError(error).message }];
  } finally {
    redis.disconnect();
  }
}
