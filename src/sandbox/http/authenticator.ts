import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { LRUCache } from "lru-cache";
import { RestError } from "../errors.js";
import { LIMITS } from "../limits.js";
import type { Release } from "../state.js";
import type { SandboxOptions } from "../types.js";
import { type Answer, errorAnswer, text, withHeaders } from "./answer.js";
import type { Call } from "./call.js";

const TOKEN_LIFETIME_SECONDS = 3600;

const digest = (secret: string | Buffer) => createHash("sha256").update(secret).digest();

/** Issues tokens, and refuses callers with the status that each release uses. */
export class Authenticator {
  readonly #expiryByToken = new LRUCache<string, number>({ maxSize: LIMITS.tokens, sizeCalculation: () => 1 });

  constructor(
    private readonly credentials: SandboxOptions["credentials"],
    private readonly since: (release: Release) => boolean,
  ) {}

  login(call: Call): Answer {
    if (this.credentials && !call.header("authorization")) return this.#challenge();
    if (!this.#hasValidBasic(call)) return this.#refuse(401, "The user name or password is wrong.");
    const token = randomBytes(24).toString("base64");
    this.#expiryByToken.set(token, Date.now() + TOKEN_LIFETIME_SECONDS * 1000);
    return withHeaders(text(token), this.since("2021.2") ? { "Token-Expires-In": String(TOKEN_LIFETIME_SECONDS) } : {});
  }

  /** The refusal for a call, or undefined if it may go on. */
  refusalFor(call: Call): Answer | undefined {
    if (this.#hasValidBasic(call)) return undefined;
    const token = call.header("auth_token");
    if (!token && !call.header("authorization")) return this.#challenge();
    const expiry = this.#expiryByToken.get(token);
    if (expiry === undefined) return this.#refuse(this.since("2023.1") ? 401 : 403, "The credentials are not valid.");
    if (expiry <= Date.now()) return this.#refuse(this.since("2020.1") ? 401 : 403, "The token has expired.");
    return undefined;
  }

  expireTokens(): void {
    for (const token of [...this.#expiryByToken.keys()]) this.#expiryByToken.set(token, 0);
  }

  /** With security off, every caller counts as known. */
  #hasValidBasic(call: Call): boolean {
    if (!this.credentials) return true;
    const encoded = /^Basic +(\S+)$/i.exec(call.header("authorization"))?.[1];
    if (encoded === undefined) return false;
    const { username, password } = this.credentials;
    return timingSafeEqual(digest(Buffer.from(encoded, "base64")), digest(`${username}:${password}`));
  }

  #challenge(): Answer {
    const answer = this.since("2023.1") ? this.#refuse(401, "Authentication is required.") : { status: 401 };
    return withHeaders(answer, { "WWW-Authenticate": 'BASIC realm="Connect sandbox"' });
  }

  #refuse(status: number, message: string): Answer {
    if (!this.since("2023.1")) return { ...text(message), status };
    return errorAnswer(new RestError(status, message), { since: this.since });
  }
}
