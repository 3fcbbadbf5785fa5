import { hash } from "node:crypto";
import { decodeProtectedHeader, errors, jwtVerify, type JWTPayload } from "jose";
import type { Logger } from "pino";
import type { Config } from "../../config.js";
import { isName, SCOPES, type Caller, type Scope } from "../../shared/caller.js";
import { GatewayError, toError } from "../../shared/errors.js";
import { claimAt } from "./claims.js";
import type { Published } from "./issuer.js";
import { tokenExpired, WrongCredential } from "./refusals.js";
import { keysUnavailable, SigningKeys } from "./signing-keys.js";

/** How far the issuer's clock may be ahead. */
const CLOCK_SKEW_SECONDS = 60;

const CHECKS: Record<string, string | undefined> = {
  iss: "issuer",
  aud: "audience",
  exp: "time",
  nbf: "time",
  iat: "time",
};

export type TokenSettings = Pick<
  Config,
  "jwtIssuer" | "jwtAudience" | "jwtScopeClaim" | "jwtScopePrefix" | "tenantClaim"
>;

const isSignedByAnother = (error: unknown) =>
  error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWSSignatureVerificationFailed;

function isJwt(token: string): boolean {
  try {
    return token.split(".").length === 3 && decodeProtectedHeader(token).alg !== undefined;
  } catch {
    return false;
  }
}

/** The name must outlast a renewal of the token, and a program's token may have no subject. */
function nameOf(claims: JWTPayload, token: string): string {
  const name = [claims.sub, claims.oid, claims.client_id, claims.azp, claims.appid].find(
    (value) => typeof value === "number" || (typeof value === "string" && value !== ""),
  ) as string | number | undefined;
  return `jwt:${name ?? hash("sha256", token).slice(0, 16)}`;
}

/** Checks JWTs. The log says which check failed; the caller is not told. */
export class Tokens {
  readonly #keys: SigningKeys;

  constructor(
    url: string,
    private readonly settings: TokenSettings,
    private readonly log: Logger,
  ) {
    this.#keys = new SigningKeys(url, log);
  }

  async identify(token: string): Promise<Caller> {
    if (!isJwt(token)) throw this.#refuse("format", "It is neither an API key nor a signed JWT.");
    let published = await this.#keys.current();
    const claims = await this.#verify(token, published)
      .catch(async (error: unknown) => {
        const newer = isSignedByAnother(error) && (await this.#keys.newerThan(published));
        if (!newer) throw error;
        return this.#verify(token, (published = newer));
      })
      .catch((error: unknown) => Promise.reject(this.#explain(error, published)));

    // An early expiry only makes a client renew, so no skew is allowed for there.
    const expiresAt = (claims.exp ?? 0) * 1000;
    if (expiresAt <= Date.now()) throw this.#expired();
    return this.#withTenant({ id: nameOf(claims, token), scopes: this.#scopesIn(claims), claims, expiresAt });
  }

  /** The claim outweighs `staff`, since some issuers grant any scope that a client asks for. */
  #withTenant(caller: Caller): Caller {
    const { tenantClaim } = this.settings;
    if (tenantClaim === undefined) return caller;
    const value = claimAt(caller.claims, tenantClaim);
    if (value === undefined && caller.scopes.includes("staff")) return caller;
    // Issuers write a customer number as a JSON number. A longer one may have been rounded to another customer's.
    const tenant = Number.isSafeInteger(value) ? JSON.stringify(value) : value;
    if (typeof tenant === "string" && isName(tenant))
      return { ...caller, tenant, scopes: caller.scopes.filter((scope) => scope !== "staff") };
    const reason =
      value === undefined
        ? 'The token names no tenant, and lacks the scope "staff".'
        : "The token's tenant claim must hold one name.";
    this.log.warn({ check: "tenant", reason, caller: caller.id, searched: tenantClaim }, "A token was refused.");
    throw new GatewayError("FORBIDDEN", reason);
  }

  async #verify(token: string, { keys, discovery }: Published): Promise<JWTPayload> {
    const options = {
      // With no name from either side, the empty list matches nothing.
      issuer: this.settings.jwtIssuer ?? discovery?.issuer ?? [],
      audience: this.settings.jwtAudience,
      requiredClaims: ["exp"],
      clockTolerance: CLOCK_SKEW_SECONDS,
    };
    try {
      return (await jwtVerify(token, keys, options)).payload;
    } catch (error) {
      if (!(error instanceof errors.JWKSMultipleMatchingKeys)) throw error;
      // During a rotation, a token with no `kid` fits several keys, and jose tries none of them.
      for await (const key of error) {
        try {
          return (await jwtVerify(token, key, options)).payload;
        } catch (failure) {
          if (!isSignedByAnother(failure)) throw failure;
        }
      }
      throw new errors.JWSSignatureVerificationFailed();
    }
  }

  #scopesIn(claims: JWTPayload): Scope[] {
    const { jwtScopeClaim, jwtScopePrefix = "" } = this.settings;
    const paths = jwtScopeClaim?.split(",").map((path) => path.trim()) ?? [claims.scope == null ? "scp" : "scope"];
    const found = paths.flatMap((path) => {
      const value = claimAt(claims, path);
      return typeof value === "string" ? value.split(/[\s,]+/) : (value ?? []);
    });
    // A name without the prefix belongs to another application.
    const scopes = SCOPES.filter((scope) => found.includes(jwtScopePrefix + scope));
    if (scopes.length === 0) {
      const message =
        "A token has no scope of the gateway's. See GATEWAY_JWT_SCOPE_CLAIM and GATEWAY_JWT_SCOPE_PREFIX.";
      this.log.warn({ check: "scope", searched: paths, claims: Object.keys(claims) }, message);
    }
    return scopes;
  }

  #explain(error: unknown, { discovery }: Published): Error {
    if (error instanceof errors.JWTExpired) return this.#expired();
    if (error instanceof errors.JWKSNoMatchingKey && this.#keys.isIssuerDown) return keysUnavailable();
    if (!(error instanceof errors.JWTClaimValidationFailed)) return this.#refuse("key", toError(error).message);
    // The signature has been verified by now, so the value is the issuer's own.
    const { claim, payload, message } = error;
    const { jwtIssuer = discovery?.issuer, jwtAudience } = this.settings;
    const expected = claim === "iss" ? jwtIssuer : claim === "aud" ? jwtAudience : undefined;
    return this.#refuse(CHECKS[claim] ?? claim, message, { expected, got: payload[claim] });
  }

  #expired(): Error {
    this.log.warn({ check: "time", reason: "It has expired." }, "A token was refused.");
    return tokenExpired();
  }

  #refuse(check: string, reason: string, values?: object): Error {
    this.log.warn({ check, reason, ...values }, "A token was refused.");
    return new WrongCredential();
  }
}
