/** Fetches what an issuer of tokens publishes. */
import { createLocalJWKSet, type JWK } from "jose";
import { EnvHttpProxyAgent, fetch, type Dispatcher } from "undici";
import { z } from "zod";

const TIMEOUT_MS = 5000;
const MAX_HOPS = 6;
const MAX_BYTES = 1024 * 1024;

export interface Published {
  keys: ReturnType<typeof createLocalJWKSet>;
  /** The discovery document that led to them. */
  discovery: z.output<typeof discoveryDocument> | undefined;
}

const keySet = z.object({ keys: z.array(z.looseObject({})).min(1) });
const discoveryDocument = z.looseObject({ jwks_uri: z.string(), issuer: z.string().optional() });

/** Like curl, takes a proxy that is written without a scheme. */
function proxyFrom(variable: string): string | undefined {
  const value = process.env[variable.toLowerCase()] || process.env[variable];
  return value && !value.includes("://") ? `http://${value}` : value;
}

/** WebCrypto will not import a public key whose `key_ops` also name an operation of the private one. */
const forVerifying = (key: JWK): JWK => (key.key_ops?.includes("verify") ? { ...key, key_ops: ["verify"] } : key);

async function follow(start: URL, dispatcher: Dispatcher): Promise<Published> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const headers = { accept: "application/json, application/jwk-set+json", "user-agent": "connect-gateway" };
  let discovery: Published["discovery"];
  for (let url = start, hops = 0; hops < MAX_HOPS; hops++) {
    if (url.protocol !== "https:" && url.protocol !== start.protocol) throw new Error("It leads away from https.");
    const response = await fetch(url, { dispatcher, signal, headers, redirect: "manual" });
    const text = await response.text();
    const location = response.status >= 300 && response.status < 400 && response.headers.get("location");
    if (location) {
      url = new URL(location, url);
      continue;
    }
    if (!response.ok) throw new Error(`It answered with status ${response.status}.`);
    const body: unknown = /^\s*\{/.test(text) && JSON.parse(text);
    const keys = keySet.safeParse(body).data?.keys;
    if (keys) return { keys: createLocalJWKSet({ keys: keys.map(forVerifying) }), discovery };
    discovery = discoveryDocument.safeParse(body).data;
    if (!discovery) throw new Error("It gave neither keys nor a discovery document.");
    url = new URL(discovery.jwks_uri, url);
  }
  throw new Error("It redirects too often.");
}

/** Takes the URL of a key set or of a discovery document. jose's own fetch follows no redirect and knows no proxy. */
export async function fetchPublished(url: string): Promise<Published> {
  // Fetches are minutes apart, so no connection is worth keeping.
  const dispatcher = new EnvHttpProxyAgent({
    httpProxy: proxyFrom("HTTP_PROXY"),
    httpsProxy: proxyFrom("HTTPS_PROXY"),
    // Proxies commonly allow a tunnel only to port 443. This leaves https tunnelled.
    proxyTunnel: false,
    maxResponseSize: MAX_BYTES,
  });
  try {
    return await follow(new URL(url), dispatcher);
  } finally {
    await dispatcher.destroy();
  }
}
