import { generateKeyPair, UnsecuredJWT } from "jose";
import { describe, expect, it } from "vitest";
import { clientFor, collect } from "../../support/client.js";
import { setUp, startConnect, startGateway } from "../../support/harness.js";
import { describeWithRedis, startRedis } from "../../support/redis.js";
import { expiringToken, inSeconds, KEYS, outcomeOf, startIssuer, TRANSPORTS } from "../support.js";

const PING = { query: "{ __typename }" };
const WATCH = { query: "subscription { operationUpdates { id } }" };

describe("API keys", () => {
  it("are asked for before the body is read", async () => {
    const { post } = await setUp({ apiKeys: KEYS });
    for (const authorization of ["", "reader", "Basic reader", "Bearer", "Bearer reader writer", "Bearer READER"]) {
      const response = await post("not JSON", { authorization });
      expect([response.status, response.headers.get("www-authenticate")]).toEqual([401, "Bearer"]);
    }
    expect((await post(PING, { authorization: "bearer reader" })).status).toBe(200);
  });

  it("must exist before the gateway listens beyond loopback", async () => {
    await expect(setUp({ host: "0.0.0.0" })).rejects.toThrow(/GATEWAY_API_KEYS.*GATEWAY_ALLOW_ANONYMOUS/);
  });
});

describe("JWTs", () => {
  it.each(Object.entries(TRANSPORTS))("are checked over %s, beside API keys", async (_, send) => {
    const { settings, sign } = await startIssuer();
    const { url } = await setUp({ ...settings, apiKeys: KEYS });
    const claims = { iss: "issuer", aud: "gateway", scope: "read", exp: inSeconds(600) };
    for (const [what, token, outcome] of [
      ["an API key", "reader", "ok"],
      ["a good token", sign({ scope: "openid read" }), "ok"],
      ["scopes as a list", sign({ scope: ["read"] }), "ok"],
      ["an expiry past a timer's reach", sign({ exp: inSeconds(1e9) }), "ok"],
      ["another scope", sign({ scope: "write reader" }), "FORBIDDEN"],
      ["no scope", sign({ scope: undefined }), "FORBIDDEN"],
      ["another issuer", sign({ iss: "other" }), "UNAUTHENTICATED"],
      ["another audience", sign({ aud: "other" }), "UNAUTHENTICATED"],
      ["expired", sign({ exp: inSeconds(-5) }), "UNAUTHENTICATED"],
      ["no expiry", sign({ exp: undefined }), "UNAUTHENTICATED"],
      ["from a clock that is ahead", sign({ nbf: inSeconds(30), iat: inSeconds(30) }), "ok"],
      ["not yet valid", sign({ nbf: inSeconds(300) }), "UNAUTHENTICATED"],
      ["another key", sign({}, (await generateKeyPair("ES256")).privateKey), "UNAUTHENTICATED"],
      ["a shared secret", sign({}, new Uint8Array(32), "HS256"), "UNAUTHENTICATED"],
      ["no signature", new UnsecuredJWT(claims).encode(), "UNAUTHENTICATED"],
      ["no token at all", "a.b.c", "UNAUTHENTICATED"],
    ]) {
      expect.soft(outcomeOf(await send(url, await token, PING)), what).toBe(outcome);
    }
  });

  it("name their tenant exactly, or are staff's, or are refused", async () => {
    const { settings, sign } = await startIssuer();
    const seen = [];
    const plugins = [{ requestDidStart: async ({ contextValue }) => void seen.push(contextValue.caller) }];
    const { url } = await setUp({ ...settings, tenantClaim: "org.id", plugins });
    const tokenOf = (id, scope) => sign({ org: { id }, scope });
    for (const [id, scope, caller] of [
      [" Bïrch ", "read", { tenant: " Bïrch ", scopes: ["read"] }],
      [4107, "read", { tenant: "4107", scopes: ["read"] }],
      ["acme", "read staff", { tenant: "acme", scopes: ["read"] }],
      [undefined, "read staff", { tenant: undefined, scopes: ["read", "staff"] }],
    ]) {
      await TRANSPORTS.http(url, await tokenOf(id, scope), PING);
      const { tenant, scopes } = seen.pop();
      expect({ tenant, scopes }).toEqual(caller);
    }
    for (const id of ["", " ", null, [], ["acme"], { name: "acme" }, true, 1.5, 2 ** 53, "a\nb", "a".repeat(201)])
      expect.soft(outcomeOf(await TRANSPORTS.http(url, await tokenOf(id, "read staff"), PING)), id).toBe("FORBIDDEN");
    const unowned = await tokenOf(undefined, "read write");
    for (const send of Object.values(TRANSPORTS)) expect((await send(url, unowned, PING)).data).toBeUndefined();
    expect((await clientFor(url, { key: unowned }).upload("a")).status).toBe(403);
  });

  it("end a socket and a stream when they expire", async () => {
    const issuer = await startIssuer();
    const { url } = await setUp(issuer.settings);
    const { token, expire } = await expiringToken(issuer);
    const { ws, sse } = clientFor(url, { key: token });
    const [closed, events] = await Promise.all([
      collect(ws().iterate(WATCH)).catch((event) => event),
      collect(sse().iterate(WATCH)),
      expire(2),
    ]);
    expect([closed.code, closed.reason]).toEqual([4403, "The token has expired"]);
    expect(events.map(outcomeOf)).toEqual(["UNAUTHENTICATED"]);
  });

  it("are refused while their keys cannot be fetched, and accepted after", async () => {
    const issuer = await startIssuer();
    const client = clientFor((await setUp(issuer.settings)).url, { key: await issuer.sign() });
    issuer.isUp = false;
    expect(await client.error(PING.query)).toMatchObject({
      code: "UNAUTHENTICATED",
      message: expect.stringContaining("cannot be fetched"),
    });
    issuer.isUp = true;
    expect(await client.data(PING.query)).toEqual({ __typename: "Query" });
  });
});

describe("the rate limit", () => {
  it("says how long to wait, and covers uploads and downloads", async () => {
    const { url, post, upload } = await setUp({ rateLimit: 3 });
    const requests = [() => post(PING), () => upload("a"), () => fetch(`${url}/files/letters.csv`)];
    for (const request of requests) expect((await request()).ok).toBe(true);
    for (const request of requests) {
      const response = await request();
      const [{ extensions }] = (await response.json()).errors;
      expect([response.status, extensions.code]).toEqual([429, "RATE_LIMITED"]);
      expect(response.headers.get("retry-after")).toBe(String(extensions.retryAfterSeconds));
    }
  });

  it("counts a subject's tokens as one caller", async () => {
    const { settings, sign } = await startIssuer();
    const { url } = await setUp({ ...settings, rateLimit: 1 });
    const statuses = [];
    for (const claims of [{ jti: "1" }, { jti: "2" }, { sub: "bob" }]) {
      statuses.push((await clientFor(url, { key: await sign(claims) }).post(PING)).status);
    }
    expect(statuses).toEqual([200, 429, 200]);
  });
});

describe("wrong keys", () => {
  const STRONG = "0f3c9a71d2b84e65";

  it("are limited on every transport, and lock out only a short key that is new to the address", async () => {
    const { settings, sign } = await startIssuer();
    const apiKeys = `${KEYS},${STRONG}:read`;
    const { url } = await setUp({ ...settings, apiKeys, rateLimit: 4 });
    const outcome = async (key, send = TRANSPORTS.http) => outcomeOf(await send(url, key, PING));
    const senders = Object.values(TRANSPORTS);
    const download = async () => (await fetch(`${url}/files/1`, { headers: { authorization: "Bearer guess" } })).status;
    expect(await outcome("reader")).toBe("ok");

    for (const send of senders) expect(await outcome("guess", send)).toBe("UNAUTHENTICATED");
    expect([await download(), await download()]).toEqual([401, 429]);
    for (const send of senders) {
      for (const key of ["guess", "editor"]) expect(await outcome(key, send)).toBe("GATEWAY_RATE_LIMIT");
      for (const key of ["reader", STRONG, await sign()]) expect(await outcome(key, send)).toBe("ok");
    }
    // A client must still learn that it should renew its token, or send a key.
    for (const key of [await sign({ exp: inSeconds(-5) }), undefined])
      expect(await outcome(key)).toBe("UNAUTHENTICATED");
  });
});

describe("signed URLs", () => {
  it("are limited one by one, and apart from forged ones and from their maker's requests", async () => {
    const reader = clientFor((await setUp({ apiKeys: KEYS, rateLimit: 2 })).url, { key: "reader" });
    const { a, b } = await reader.data('{ a: file(id: "letters.csv") { url } b: file(id: "invoices.csv") { url } }');
    const forged = a.url.replace("expires=", "expires=9");
    const statuses = [];
    for (const url of [forged, forged, forged, a.url, a.url, a.url, b.url]) statuses.push((await fetch(url)).status);
    expect(statuses).toEqual([403, 403, 429, 200, 200, 429, 200]);
    expect((await reader.post(PING)).status).toBe(200);
  });
});

describeWithRedis("the rate limit, with Redis", () => {
  it("is shared by replicas, and falls back on each one's own count", async () => {
    const [redis, { sandbox }] = await Promise.all([startRedis(), startConnect()]);
    const replica = () => startGateway(sandbox.url, { redisUrl: redis.url, rateLimit: 4 });
    const [a, b] = [await replica(), await replica()];
    const statuses = async (...replicas) => {
      const seen = [];
      for (const { post } of replicas) seen.push((await post(PING)).status);
      return seen;
    };
    expect(await statuses(a, b, a, b, a, b)).toEqual([200, 200, 200, 200, 429, 429]);
    await redis.stop();
    expect(await statuses(a, a)).toEqual([200, 429]);
  });
});
