import { stat } from "node:fs/promises";
import type { Logger } from "pino";
import { parseSetting, SETTINGS } from "../../config.js";
import { apiKeyList, type ApiKey } from "../../shared/api-key-list.js";
import { toError } from "../../shared/errors.js";
import { readSecret } from "../settings-files.js";
import type { ApiKeys } from "./api-keys.js";

const CHECK_EVERY_MS = 500;
const { variable } = SETTINGS.apiKeysFile;

const readKeys = (path: string): ApiKey[] => parseSetting(variable, apiKeyList, readSecret(variable, path, false));

/** Changes whenever the file does. A pipe has none, since it can be read only once. */
async function stampOf(path: string): Promise<string | undefined> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats || stats.isDirectory()) return "unreadable";
  return stats.isFile() ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : undefined;
}

/** Keeps `keys` as a file has them. It polls, since change events miss swapped links and network drives. */
export class KeysFile {
  #seenStamp: string | undefined;
  #readStamp: string | undefined;
  #loggedFault: string | undefined;
  #list: ApiKey[];

  /** Throws if the file is not fit to start with. */
  constructor(
    private readonly path: string,
    private readonly keys: ApiKeys,
    private readonly log: Logger,
  ) {
    keys.replace((this.#list = readKeys(path)));
  }

  /** Gives the function that stops it. */
  watch(): () => void {
    let checking: Promise<void> | undefined;
    const check = () => void (checking ??= this.check().finally(() => (checking = undefined)));
    const timer = setInterval(check, CHECK_EVERY_MS).unref();
    return () => clearInterval(timer);
  }

  async check(): Promise<void> {
    const stamp = await stampOf(this.path);
    // A line that is half written may lack its tenant, so a file must stay the same from one check to the next.
    const isSettled = stamp === this.#seenStamp;
    this.#seenStamp = stamp;
    if (!stamp || !isSettled || stamp === this.#readStamp) return;
    try {
      this.#apply(readKeys(this.path));
      this.#readStamp = stamp;
      this.#loggedFault = undefined;
    } catch (error) {
      const { message } = toError(error);
      if (this.#loggedFault !== stamp + message) this.log.error(`${message} The keys from before stay in use.`);
      this.#loggedFault = stamp + message;
    }
  }

  #apply(list: ApiKey[]): void {
    if (!this.#loggedFault && JSON.stringify(list) === JSON.stringify(this.#list)) return;
    const names = new Map(this.#list.map(({ key, name }) => [key, name]));
    const renamed = list.flatMap(({ key, name }) => {
      const before = names.get(key) ?? name;
      return before === name ? [] : { from: `key:${before}`, to: `key:${name}` };
    });
    const revoked = this.keys.replace((this.#list = list));
    this.log.info({ keys: list.length, revoked }, `${variable} was read again.`);
    if (renamed.length > 0)
      this.log.warn({ renamed }, "Some keys are now other callers. A key with no name= is named by its place.");
  }
}
