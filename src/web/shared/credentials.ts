import { GRAPHQL_URL } from "./urls";

/** A pasted key, or a sign-in with the identity provider. */
export interface Identity {
  /** The person's, where the provider tells it. */
  name?: string;
  /** Given a token that the gateway has refused, it gives a newer one if it can. */
  token(refused?: string): Promise<string>;
  /** Revokes what the provider has issued, and gives the address that ends its session. */
  endAtProvider?(): Promise<string | undefined>;
}

export interface Credentials {
  /** For an upload or a WebSocket. Ask anew for each, since a token is renewed. */
  headers: () => Promise<Record<string, string>>;
  /** Sends the credentials along. If the gateway refuses them, the page gives way to the prompt. */
  fetch: (url: RequestInfo | URL, init?: RequestInit) => Promise<Response>;
  /** Asks the gateway who is calling. Call it when an upload or a socket is refused. */
  recheck: () => Promise<void>;
  /** Forgets the credentials, and all that was done with them, in every tab. Absent when there are none. */
  signOut?: () => void;
}

export interface Viewer {
  caller: string;
  scopes: string[];
  tenant: string | null;
  name?: string;
}

export const keyIdentity = (key: string): Identity => ({ token: () => Promise.resolve(key) });

export const bearer = (token: string | undefined): Record<string, string> =>
  token === undefined ? {} : { authorization: `Bearer ${token}` };

/** A request that is answered with 401 has not run, so it is safe to send again with a newer token. */
export async function fetchAs(identity: Identity | undefined, url: RequestInfo | URL, init?: RequestInit) {
  const send = (token: string | undefined) =>
    fetch(url, { ...init, headers: { ...Object.fromEntries(new Headers(init?.headers)), ...bearer(token) } });
  const token = await identity?.token();
  const response = await send(token);
  const renewed = response.status === 401 ? await identity?.token(token) : token;
  return renewed === token ? response : send(renewed);
}

interface ViewerReply {
  data?: { viewer?: Viewer };
  errors?: { message: string }[];
}

/** Only a `viewer` shows that the gateway accepts the identity. A wrong key may get 429 as well as 401. */
export async function askViewer(identity: Identity | undefined) {
  const response = await fetchAs(identity, GRAPHQL_URL, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: "{ viewer { caller scopes tenant } }" }),
  }).catch(() => undefined);
  const reply = (await response?.json().catch(() => undefined)) as ViewerReply | undefined;
  const viewer: Viewer | undefined = reply?.data?.viewer && { ...reply.data.viewer, name: identity?.name };
  const problem = reply?.errors?.[0]?.message ?? "The gateway did not answer. Check that it is running, and try again.";
  return { viewer, status: response?.status, problem };
}
