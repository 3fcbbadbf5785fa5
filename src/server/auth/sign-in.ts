import type { Logger } from "pino";
import { z } from "zod";
import { isDiscoveryUrl, type Config } from "../../config.js";
import { SigningKeys } from "./signing-keys.js";

const endpoint = z.url({ protocol: /^https?$/ });
const discovery = z.object({
  issuer: z.string(),
  authorization_endpoint: endpoint,
  token_endpoint: endpoint,
  revocation_endpoint: endpoint.optional(),
  end_session_endpoint: endpoint.optional(),
});

/** Where the gateway reads roles from a claim of their own, the provider may know no such scopes, and refuse them. */
const defaultScope = ({ jwtScopeClaim, jwtScopePrefix = "" }: Config) =>
  [
    "openid",
    "profile",
    ...(jwtScopeClaim ? [] : ["read", "write", "deliver"].map((scope) => jwtScopePrefix + scope)),
  ].join(" ");

/** How the pages sign in. The gateway reads the provider's endpoints itself, since a page's policy must name them. */
export class SignIn {
  readonly #issuer: SigningKeys;

  constructor(
    private readonly config: Config,
    private readonly log: Logger,
  ) {
    const { jwksUrl = "", jwtIssuer = "" } = config;
    const url = isDiscoveryUrl(jwksUrl) ? jwksUrl : `${jwtIssuer.replace(/\/$/, "")}/.well-known/openid-configuration`;
    this.#issuer = new SigningKeys(url, log, "The provider's discovery document, for signing in, cannot be fetched.");
  }

  /** Nothing here is secret. `metadata` is missing while the provider cannot be reached. */
  async settings() {
    const { oidcClientId: clientId, oidcScope: scope = defaultScope(this.config), jwtAudience: audience } = this.config;
    const published = await this.#issuer.current().catch(() => undefined);
    const metadata = discovery.safeParse(published?.discovery).data;
    if (published && !metadata) this.log.warn("The provider's discovery document has no endpoints for signing in.");
    return { clientId, scope, audience, metadata };
  }
}
