import type { Logger } from "pino";
import { MAX_TIMER_MS, type Config } from "../../config.js";
import { GatewayError } from "../../shared/errors.js";
import type { Eventual } from "../../shared/eventual.js";
import { SCOPES, type Caller, type Scope } from "../../shared/caller.js";
import { ApiKeys } from "./api-keys.js";
import { KeysFile } from "./keys-file.js";
import { keyRevoked, tokenExpired, WrongCredential } from "./refusals.js";
import { Tokens, type TokenSettings } from "./tokens.js";

export function requireScope(caller: Caller, scope: Scope, action: string): void {
  if (caller.scopes.includes(scope)) return;
  throw new GatewayError("FORBIDDEN", `${action} needs the scope "${scope}".`, {
    extensions: { requiredScope: scope },
  });
}

type Settings = TokenSettings & Pick<Config, "apiKeys" | "apiKeysFile" | "jwksUrl" | "portalDocuments">;

/** Tells who is calling, from an API key or a JWT. */
export class Authenticator {
  /** Decided by the settings alone, so that no change to a keys file can open the gateway. */
  readonly isAnonymous: boolean;
  readonly keysFile: KeysFile | undefined;
  readonly #keys = new ApiKeys();
  readonly #tokens: Tokens | undefined;

  constructor(config: Settings, log: Logger) {
    const { apiKeys, apiKeysFile, jwksUrl } = config;
    this.isAnonymous = (apiKeys ?? apiKeysFile ?? jwksUrl) === undefined;
    this.#keys.replace(apiKeys ?? []);
    this.keysFile = apiKeysFile === undefined ? undefined : new KeysFile(apiKeysFile, this.#keys, log);
    this.#tokens = jwksUrl === undefined ? undefined : new Tokens(jwksUrl, config, log);
    if (this.isAnonymous && config.portalDocuments !== undefined)
      log.warn("GATEWAY_PORTAL_DOCUMENTS confines nobody, since callers are anonymous. Set GATEWAY_JWKS_URL.");
  }

  /** A missing credential throws, and a wrong one rejects. */
  identify(authorization: unknown, address: string | undefined): Eventual<Caller> {
    if (this.isAnonymous) return { id: `address:${address}`, scopes: SCOPES };
    const credential = typeof authorization === "string" ? /^Bearer +(\S+) *$/i.exec(authorization)?.[1] : undefined;
    if (credential === undefined)
      throw new GatewayError("UNAUTHENTICATED", 'Send an API key or a token, as "Authorization: Bearer <key>".');
    return this.#keys.find(credential) ?? this.#tokens?.identify(credential) ?? Promise.reject(new WrongCredential());
  }

  /**
   * Calls back, never at once, when the caller's token expires or its key is revoked. Gives the function to call when
   * the connection ends.
   */
  onLapse(caller: Caller, lapse: (reason: GatewayError) => void): () => void {
    let timer: NodeJS.Timeout | undefined;
    const lapseIn = (ms: number, reason: () => GatewayError) => {
      timer = setTimeout(() => lapse(reason()), Math.min(MAX_TIMER_MS, ms));
    };
    const revoke = () => lapseIn(0, keyRevoked);
    const revocation = this.#keys.revocationOf(caller);
    if (caller.expiresAt !== undefined) lapseIn(caller.expiresAt - Date.now(), tokenExpired);
    if (revocation?.aborted) revoke();
    revocation?.addEventListener("abort", revoke);
    return () => {
      clearTimeout(timer);
      revocation?.removeEventListener("abort", revoke);
    };
  }
}
