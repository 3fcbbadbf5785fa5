import { describe, expect, it } from "vitest";
import { parseConfig } from "../src/config.js";
import { createGateway } from "../src/index.js";

describe("settings", () => {
  it("have safe defaults", () => {
    expect(parseConfig({})).toMatchObject({
      host: "127.0.0.1",
      port: 4000,
      connectConcurrency: 30,
      connectTimeoutMs: 30_000,
      allowAnonymous: false,
      rateLimit: 6000,
      retentionDays: 7,
      maxDepth: 30,
    });
  });

  it("are read from text as the environment gives it", () => {
    const given = {
      port: "0",
      explorer: "False",
      apiKeys: "a:b:read+write, c:deliver",
      corsOrigins: "https://App.example/",
    };
    expect(parseConfig(given)).toMatchObject({
      port: 0,
      explorer: false,
      apiKeys: [
        { key: "a:b", scopes: ["read", "write"] },
        { key: "c", scopes: ["deliver"] },
      ],
      corsOrigins: ["https://app.example"],
    });
  });

  it("give each key its name or its place, and its tenant exactly", () => {
    const apiKeys = `# Ours, and theirs
      #a=:read\r
      b:c:read+write\tname=orders  tenant=urn:Acme:read, d:portal tenant=" Bïrch, Co. name=x" name=7\r
      e:old note:read`;
    expect(parseConfig({ apiKeys }).apiKeys).toEqual([
      { key: "#a=", scopes: ["read"], name: "1" },
      { key: "b:c", scopes: ["read", "write"], name: "orders", tenant: "urn:Acme:read" },
      { key: "d", scopes: ["portal"], name: "7", tenant: " Bïrch, Co. name=x" },
      { key: "e", scopes: ["read"], name: "4" },
    ]);
  });

  it.each([
    [{ port: "eighty" }, "PORT"],
    [{ port: 70_000 }, "PORT"],
    [{ connectUrl: "localhost:9340" }, "CONNECT_URL"],
    [{ connectUrl: "http://user:hunter2@localhost:9340" }, "CONNECT_URL"],
    [{ connectVersion: "latest" }, "CONNECT_VERSION"],
    [{ connectConcurrency: "0" }, "CONNECT_CONCURRENCY"],
    [{ connectTimeoutMs: "99999999999" }, "CONNECT_TIMEOUT_MS"],
    [{ connectPassword: "hunter2" }, "CONNECT_USERNAME"],
    [{ apiKeys: "hunter2" }, "GATEWAY_API_KEYS"],
    [{ apiKeys: "hunter2:admin" }, "GATEWAY_API_KEYS"],
    [{ apiKeys: " , " }, "GATEWAY_API_KEYS"],
    [{ apiKeys: "hunter2:read,hunter2:write" }, "GATEWAY_API_KEYS"],
    [{ apiKeys: "a:read name=x,hunter2:read name=x" }, "a name twice"],
    [{ apiKeys: "a:read,hunter2:read name=1" }, "a name twice"],
    [{ apiKeys: "a:read,hunter2:read tenat=acme" }, "See entry 2"],
    [{ apiKeys: "hunter2:read Tenant=org:read" }, "must look like"],
    [{ apiKeys: "hunter2:read tenant = org:read" }, "must look like"],
    [{ apiKeys: "hunter2:read tenant=" }, "must look like"],
    [{ apiKeys: "hunter2:read tenant=Acme Ltd" }, "must look like"],
    [{ apiKeys: "hunter2:read tenant='acme'" }, "must look like"],
    [{ apiKeys: "hunter2:read tenant=a tenant=b" }, "must look like"],
    [{ apiKeys: "hunter2:read\ntenant=acme" }, "must look like"],
    [{ apiKeys: 'hunter2:read tenant=" "' }, "not blank"],
    [{ apiKeys: "hunter2:read+staff tenant=acme" }, "staff"],
    [{ apiKeys: "a:read", apiKeysFile: "keys.txt" }, "not both"],
    [{ apiKeysFile: "hunter2:read" }, "GATEWAY_API_KEYS_FILE"],
    [{ oidcClientId: "pages" }, "GATEWAY_JWKS_URL"],
    [{ oidcClientId: "pages", jwksUrl: "http://127.0.0.1/keys", jwtIssuer: "id", jwtAudience: "a" }, "discovery"],
    [{ tenantClaim: "org" }, "GATEWAY_JWKS_URL"],
    [{ jwksUrl: "https://id.example/keys", jwtIssuer: "id" }, "GATEWAY_JWT_AUDIENCE"],
    [{ allowAnonymous: "perhaps" }, "GATEWAY_ALLOW_ANONYMOUS"],
    [{ rateLimit: "-1" }, "GATEWAY_RATE_LIMIT"],
    [{ redisUrl: "http://:hunter2@localhost" }, "REDIS_URL"],
    [{ redisUrl: "redis://:100%hunter2@localhost" }, "percent-encoded"],
    [{ connectCaFile: "no-such-file.pem" }, "CONNECT_CA_FILE"],
    [{ trustedDocuments: "no-such-file.json" }, "GATEWAY_TRUSTED_DOCUMENTS"],
    [{ conectUrl: "http://localhost" }, "conectUrl"],
  ])("refuse %j in one line that names %s, and no secret", async (settings, name) => {
    const { message } = await createGateway({ logLevel: "silent", port: 0, ...settings }).catch((error) => error);
    expect(message).toContain(name);
    expect(message).not.toMatch(/\n|hunter2/);
  });
});
