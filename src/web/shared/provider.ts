/** Signing in with the company's identity provider, by an authorization code with PKCE. */
import type { OidcMetadata, User } from "oidc-client-ts";
import type { Identity } from "./credentials";
import { stored } from "./storage";
import { gatewayUrl, PAGE_URL } from "./urls";

/** A token this near its end might not last until the gateway has it. */
const RENEW_BEFORE_SECONDS = 5;
const TIMEOUT_SECONDS = 10;

interface Settings {
  clientId: string;
  scope: string;
  audience: string;
  metadata?: Partial<OidcMetadata> & { issuer: string };
}

const written = document.querySelector<HTMLMetaElement>('meta[name="sign-in"]')?.content;
const settings = written === undefined ? undefined : (JSON.parse(decodeURIComponent(written)) as Settings);

export const hasProvider = settings !== undefined;

/** The provider's own session may outlast a signing out, and would let the next person in with one click. */
export const mustLogInAnew = stored("localStorage", "provider:signed-out");

async function load() {
  if (!settings?.metadata) throw new Error("The gateway cannot reach the identity provider. Reload to try again.");
  if (!isSecureContext) throw new Error("It needs this page to be served over HTTPS.");
  const { clientId, scope, audience, metadata } = settings;
  const { OidcClient, UserManager, WebStorageStateStore } = await import("oidc-client-ts");
  const store = new WebStorageStateStore({ prefix: "connect-gateway:oidc:", store: sessionStorage });
  // Auth0 learns whom a token is for from `audience`, and others from RFC 8707's `resource`, which must be a URL.
  const target: Record<string, string> = /^https?:\/\//.test(audience) ? { resource: audience } : {};
  const manager = new UserManager({
    authority: metadata.issuer,
    metadata,
    client_id: clientId,
    scope,
    redirect_uri: PAGE_URL,
    // The smaller of the two pages.
    silent_redirect_uri: gatewayUrl("dashboard"),
    extraQueryParams: { audience, ...target },
    extraTokenParams: target,
    userStore: store,
    stateStore: store,
    automaticSilentRenew: false,
    requestTimeoutInSeconds: TIMEOUT_SECONDS,
  });
  return { manager, client: new OidcClient(manager.settings, manager.metadataService), target, metadata };
}

function identityOf(user: User, { manager, client, target, metadata }: Awaited<ReturnType<typeof load>>): Identity {
  let renewing: Promise<unknown> | undefined;
  // By the refresh token, or else in a hidden frame. After a failure the old token is sent, and the gateway decides.
  const renew = () =>
    (renewing ??= manager
      .signinSilent(target)
      .then((renewed) => (user = renewed ?? user))
      .catch(() => undefined)
      .finally(() => (renewing = undefined)));
  return {
    name: user.profile.name ?? user.profile.preferred_username ?? user.profile.email,
    async token(refused) {
      if (refused === user.access_token || (user.expires_in ?? Infinity) < RENEW_BEFORE_SECONDS) await renew();
      return user.access_token;
    },
    async endAtProvider() {
      const { refresh_token, id_token } = user;
      if (refresh_token) await client.revokeToken(refresh_token, "refresh_token").catch(() => undefined);
      if (!metadata.end_session_endpoint) return undefined;
      return (await client.createSignoutRequest({ id_token_hint: id_token, post_logout_redirect_uri: PAGE_URL })).url;
    },
  };
}

/** Leaves for the provider, which sends the browser back to this page. */
export async function signIn(): Promise<void> {
  const { manager } = await load();
  await manager.signinRedirect({ state: location.search + location.hash, prompt: mustLogInAnew.read() && "login" });
}

function returnTo({ state }: { state?: unknown }) {
  history.replaceState(null, "", PAGE_URL + (typeof state === "string" ? state : ""));
}

/** Who is signed in to this tab, which may just have come back from the provider. */
export async function providerIdentity(): Promise<Identity | undefined> {
  if (!settings?.metadata || !isSecureContext) return undefined;
  const provider = await load();
  const { manager } = provider;
  const answer = location.href;
  const isAnswer = new URLSearchParams(location.search).has("state");
  if (isAnswer && window.parent !== window) {
    // This is a renewal's hidden frame, which its page removes.
    await manager.signinSilentCallback(answer);
    return new Promise(() => undefined);
  }
  let user = await manager.getUser();
  if (isAnswer) {
    try {
      returnTo((user = await manager.signinRedirectCallback(answer)));
      mustLogInAnew.write(undefined);
    } catch (error) {
      returnTo(error as { state?: unknown });
      // The Back button can bring an answer that has been used already.
      if (!user) throw error;
    }
  }
  return user ? identityOf(user, provider) : undefined;
}

export const signInProblem = (error: unknown) =>
  `Signing in failed. ${error instanceof Error ? error.message : String(error)}`;
