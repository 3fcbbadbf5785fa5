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
    [{ jwksUrl: "https://id.example/keys", jwtIssuer: "id" }, "GATEWAY_JWT_AUDIENCE"],
    [{ allowAnonymous: "perhaps" }, "GATEWAY_ALLOW_ANONYMOUS"],
    [{ rateLimit: "-1" }, "GATEWAY_RATE_LIMIT"],
    [{ redisUrl: "http://:hunter2@localhost" }, "REDIS_URL"],
    [{ connectCaFile: "no-such-file.pem" }, "CONNECT_CA_FILE"],
    [{ trustedDocuments: "no-such-file.json" }, "GATEWAY_TRUSTED_DOCUMENTS"],
    [{ conectUrl: "http://localhost" }, "conectUrl"],
  ])("refuse %j in one line that names %s, and no secret", async (settings, name) => {
    const { message } = await createGateway({ logLevel: "silent", port: 0, ...settings }).catch((error) => error);
    expect(message).toContain(name);
    expect(message).not.toMatch(/\n|hunter2/);
  });
});
