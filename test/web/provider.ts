import { generateKeyPairSync } from "node:crypto";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";
import { serve } from "../server/support.js";

const AUDIENCE = "https://print.example/api";
const ACCOUNTS = {
  ada: { name: "Ada <b>Quill", org: "acme" },
  bo: { name: "Bo Marsh", org: "birch" },
  stranger: { name: "Sam Stray" },
};

/** A real OpenID provider. Its pages are replaced, since the stock ones load fonts from the internet. */
export async function startProvider({ refreshTokens = true } = {}) {
  let handle;
  const url = await serve((request, response) => handle(request, response));
  const seen = { grants: [], logins: 0, revoked: 0 };
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });

  /** The pages' addresses are known only once the gateway, which needs the provider's, has started. */
  function register(gatewayUrl: string) {
    const pages = [`${gatewayUrl}/dashboard`, `${gatewayUrl}/graphql`];
    const provider = new Provider(url, {
      clients: [
        {
          client_id: "pages",
          token_endpoint_auth_method: "none",
          grant_types: ["authorization_code", "refresh_token"],
          redirect_uris: pages,
          post_logout_redirect_uris: pages,
        },
      ],
      jwks: { keys: [privateKey.export({ format: "jwk" })] },
      cookies: { keys: ["test"], long: { sameSite: "lax" } },
      claims: { profile: ["name"] },
      pkce: { required: () => true },
      ttl: {
        AccessToken: () => result.tokenSeconds,
        ...Object.fromEntries(
          ["Grant", "IdToken", "Interaction", "RefreshToken", "Session"].map((name) => [name, 600]),
        ),
      },
      clientBasedCORS: (_, origin) => origin === new URL(gatewayUrl).origin,
      issueRefreshToken: () => refreshTokens,
      findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, name: ACCOUNTS[sub].name }) }),
      extraTokenClaims: (_, { accountId }) => ({ org: ACCOUNTS[accountId].org }),
      renderError: (context, error) => void (context.body = JSON.stringify(error)),
      features: {
        devInteractions: { enabled: false },
        revocation: { enabled: true },
        rpInitiatedLogout: {
          logoutSource(context, form) {
            context.body = `<html>${form}<button form="op.logoutForm" name="logout" value="yes">End session</button>`;
          },
        },
        resourceIndicators: {
          getResourceServerInfo: (_, audience) => ({ audience, scope: "read write", accessTokenFormat: "jwt" }),
        },
      },
    });
    provider.on("grant.success", ({ oidc }) => seen.grants.push(oidc.params.grant_type));
    provider.on("refresh_token.destroyed", () => seen.revoked++);

    async function logIn(request, response) {
      if (request.method === "GET") {
        response.setHeader("content-type", "text/html");
        return response.end('<form method="post"><input name="account" aria-label="Account"></form>');
      }
      const accountId = new URLSearchParams(await text(request)).get("account");
      if (!ACCOUNTS[accountId])
        return provider.interactionFinished(request, response, {
          error: "access_denied",
          error_description: "No such account",
        });
      const grant = new provider.Grant({ accountId, clientId: "pages" });
      grant.addOIDCScope("openid profile");
      grant.addResourceScope(AUDIENCE, "read write");
      seen.logins++;
      return provider.interactionFinished(request, response, {
        login: { accountId },
        consent: { grantId: await grant.save() },
      });
    }
    const callback = provider.callback();
    handle = (request, response) =>
      result.isUp
        ? (request.url.startsWith("/interaction/") ? logIn : callback)(request, response)
        : response.writeHead(503).end();
  }

  const result = {
    url,
    seen,
    register,
    isUp: true,
    tokenSeconds: 600,
    settings: {
      jwksUrl: `${url}/.well-known/openid-configuration`,
      jwtAudience: AUDIENCE,
      oidcClientId: "pages",
      tenantClaim: "org",
    },
  };
  return result;
}
