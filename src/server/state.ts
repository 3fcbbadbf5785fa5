/** Decides where the state of one Connect server is kept, and opens it. */
import { hash, randomUUID } from "node:crypto";
import { rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { Logger } from "pino";
import { SetupError, type Config } from "../config.js";
import type { Finding } from "../connect/doctor/finding.js";
import { apiRootOf } from "../connect/http/http.js";
import { TIMING } from "../operations/timing.js";
import { toError } from "../shared/errors.js";
import { isLoopback } from "../shared/loopback.js";
import { StoreSetupError, type Store, type StoreNames } from "../store/store.js";
import { makeTemporaryDirectory } from "./setup.js";

/** A hash cannot be read back, so a store is found by trying the spellings that it may have been written under. */
const LOOPBACK_HOSTS = [
  ...["127.0.0.1", "localhost", "[::1]", "localhost.", "[::ffff:127.0.0.1]", "0.0.0.0", "127.0.1.1"],
  ...Array.from({ length: 253 }, (_, n) => `127.0.0.${n + 2}`),
];

/** Keeps what is stored for one Connect server apart from another's. */
export const namespaceOf = (connectUrl: string) =>
  hash("sha256", new URL(connectUrl).origin + apiRootOf(connectUrl)).slice(0, 16);

export function storeNamesOf(connectUrl: string): StoreNames {
  const url = new URL(connectUrl);
  const hosts = isLoopback(url.hostname) || LOOPBACK_HOSTS.includes(url.hostname) ? LOOPBACK_HOSTS : [];
  const aliases = hosts.map((hostname) => namespaceOf(Object.assign(url, { hostname }).href));
  return { own: namespaceOf(connectUrl), aliases };
}

/** env-paths throws as it loads for a user with no home, as in a container that runs under any user id. */
const defaultStateDir = () =>
  import("env-paths").then(
    ({ default: envPaths }) => envPaths("connect-gateway", { suffix: "" }).data,
    () => Promise.reject(new SetupError("This user has no home folder to keep the store in. Set GATEWAY_STATE_DIR.")),
  );

/** Under `import`, Node 20 reports a package that fails to load a second time, as an uncaught error. */
function loadSqlite(): void {
  try {
    createRequire(import.meta.url)("libsql");
  } catch (error) {
    const runtime = process.platform === "win32" ? "the Microsoft Visual C++ runtime (vc_redist.x64.exe), and " : "";
    throw new SetupError(
      `SQLite cannot be loaded for ${process.platform} ${process.arch} (${toError(error).message.split(/[\r\n]/)[0]}). ` +
        `Install ${runtime}the gateway for this platform with its optional dependencies, or set REDIS_URL.`,
    );
  }
}

export async function openStore(
  redisUrl: string | undefined,
  root: string,
  names: StoreNames,
  log: Logger,
  { leaseMs } = TIMING,
) {
  if (redisUrl) return (await import("../store/redis/redis-store.js")).RedisStore.open(redisUrl, names, log, leaseMs);
  loadSqlite();
  const { SqliteStore } = await import("../store/sqlite/sqlite-store.js");
  return SqliteStore.open(root, names, log).catch((error: unknown) => {
    const { message } = toError(error);
    if (error instanceof StoreSetupError) throw new SetupError(message);
    throw new SetupError(
      `The store in ${root} cannot be opened (${message}). ` +
        "GATEWAY_STATE_DIR must be a folder on a local disk, with free space, whose files this user can write.",
    );
  });
}

/** What `doctor` finds out about the Redis at REDIS_URL, if that is set. */
export async function examineStore({ redisUrl, stateName }: Config, connectUrl: string): Promise<Finding[]> {
  if (!redisUrl) return [];
  const { examineRedis } = await import("../store/redis/checks.js");
  return examineRedis(redisUrl, stateName ?? namespaceOf(connectUrl));
}

/** A changed CONNECT_URL opens a new, empty store. Warns if the idempotency keys may be in the old one. */
function warnOfNeighbours(store: Store, log: Logger): void {
  let looked = false;
  const look = async () => {
    if (looked) return;
    const names = await store.neighbours();
    looked = true;
    for (const name of names) {
      log.warn(
        `This store is empty, but the store ${name} beside it holds idempotency keys or running operations. ` +
          `If that is for the same Connect server, restart with GATEWAY_STATE_NAME=${name}, or a repeated key will start again.`,
      );
    }
  };
  look().catch(() => store.cluster.onEvent(({ type }) => type === "gap" && void look().catch(() => undefined)));
}

/** The store, and a directory for this process's files. */
export async function openState(config: Config, connectUrl: string, sandbox: boolean, log: Logger, timing = TIMING) {
  const { redisUrl, stateDir, stateName } = config;
  // An embedded sandbox forgets everything when it stops, so records of its operations would be of no use.
  const name = sandbox ? randomUUID() : stateName;
  const names = name === undefined ? storeNamesOf(connectUrl) : { own: name, aliases: [] };
  const temporary = sandbox || redisUrl ? await makeTemporaryDirectory() : undefined;
  const root = temporary ?? resolve(stateDir ?? (await defaultStateDir()));
  // libsql closes its file only at garbage collection, and Windows cannot remove a file that is open.
  const removeTemporary = async () =>
    temporary && rm(temporary, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);

  const store: Store = await openStore(redisUrl, root, names, log, timing).catch(async (error: unknown) => {
    await removeTemporary();
    throw error;
  });
  if (!sandbox) warnOfNeighbours(store, log);
  return {
    store,
    directory: store.backend.type === "sqlite" ? store.backend.directory : root,
    close: () => store.close().finally(removeTemporary),
  };
}
