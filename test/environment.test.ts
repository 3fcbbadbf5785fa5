import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { createServer as createHttpServer } from "node:http";
import { createServer as createHttpsServer } from "node:https";
import { connect } from "node:net";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { generate } from "selfsigned";
import { describe, expect, it, onTestFinished } from "vitest";
import { readVariable, unknownVariables } from "../src/environment.js";
import { startIssuer } from "./server/support.js";
import { clientFor } from "./support/client.js";
import { temporaryDirectory } from "./support/harness.js";
import { spawnGateway } from "./support/process.js";

async function fileOf(content) {
  const path = join(await temporaryDirectory(), "secret");
  await writeFile(path, content);
  return path;
}

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return server.address().port;
}

describe("a secret in a file", () => {
  it.each([
    ["connectPassword", "CONNECT_PASSWORD_FILE", " pass word \r\n", " pass word "],
    ["smtpPassword", "SMTP_PASSWORD_FILE", "\uFEFFwörd\n", "wörd"],
    ["secret", "GATEWAY_SECRET_FILE", Buffer.from("\uFEFFwörd\r\n", "utf16le"), "wörd"],
    ["connectPassword", "CONNECT_PASSWORD_FILE", Buffer.from("\uFEFFwörd\r\n", "utf16le").swap16(), "wörd"],
    ["secret", "GATEWAY_SECRET_FILE", Buffer.from([0x61, 0, 0x80]), "a\0\uFFFD"],
    ["redisUrl", "REDIS_URL_FILE", "redis://:word@localhost\n", "redis://:word@localhost"],
  ])("is read for %s", async (name, variable, content, expected) => {
    expect(readVariable(name, { [variable]: await fileOf(content) })).toBe(expected);
  });

  it("is refused in a code page, which would change its letters", async () => {
    const environment = { CONNECT_PASSWORD_FILE: await fileOf(Buffer.from("wörd", "latin1")) };
    expect(() => readVariable("connectPassword", environment)).toThrow("Save it as UTF-8");
  });

  it("is never taken as unset when it is missing, empty or given twice", async () => {
    const read = (environment) => () => readVariable("secret", environment);
    expect(read({ GATEWAY_SECRET_FILE: "hunter2:read" })).toThrow(
      /^GATEWAY_SECRET_FILE names a path, which does not exist. Correct the path.$/,
    );
    expect(read({ GATEWAY_SECRET_FILE: await fileOf("\n") })).toThrow("empty");
    expect(read({ GATEWAY_SECRET_FILE: await fileOf("a:read"), GATEWAY_SECRET: "b:read" })).toThrow("not both");
  });
});

describe("an unknown variable", () => {
  it.each([
    ["GATEWAY_API_KEY", "GATEWAY_API_KEYS"],
    ["gateway_api_keys", "GATEWAY_API_KEYS"],
    ["GATEWAY_APIKEYS_FILE", "GATEWAY_API_KEYS_FILE"],
    ["CONNECT_PASWORD", "CONNECT_PASSWORD"],
    ["GATEWAY_PORT", "PORT"],
    ["GATEWAY_REDIS_URL", "REDIS_URL"],
  ])("such as %s gets the hint %s", (name, nearest) => {
    expect(unknownVariables({ [name]: "hunter2" })).toEqual([
      `Warning: ${name} is not a setting, and is ignored. Did you mean ${nearest}?`,
    ]);
  });

  it("is not reported when Kubernetes or CGI has set it", () => {
    const environment = {
      GATEWAY_INTERFACE: "CGI/1.1",
      GATEWAY_PORT: "tcp://10.0.0.7:4000",
      CONNECT_GATEWAY_SERVICE_HOST: "10.0.0.7",
      CONNECT_GATEWAY_SERVICE_PORT_HTTP: "4000",
      CONNECT_PORT_9340_TCP_PROTO: "tcp",
      CONNECT_PASSWORD_FILE: "password.txt",
      PATH: "/bin",
    };
    expect(unknownVariables(environment)).toEqual([]);
  });
});

describe("the command", () => {
  it("reads files, warns, and fetches keys by HTTPS_PROXY and NO_PROXY from a private authority", async () => {
    const issuer = await startIssuer();
    const keys = await (await fetch(issuer.settings.jwksUrl)).text();
    const { private: key, cert } = await generate([{ name: "commonName", value: "issuer" }], {
      keyType: "ec",
      algorithm: "sha256",
      extensions: [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }],
    });
    const serveTls = (body) => listen(createHttpsServer({ key, cert }, (_, response) => response.end(body)));
    const keysPort = await serveTls(keys);
    const discoveryPort = await serveTls(
      JSON.stringify({ issuer: "issuer", jwks_uri: `https://127.0.0.1:${keysPort}` }),
    );
    const tunnels = [];
    const proxy = createHttpServer().on("connect", ({ url }, socket) => {
      tunnels.push(url);
      socket.write("HTTP/1.1 200 OK\r\n\r\n");
      pipeline(socket, connect(keysPort, "127.0.0.1"), socket, () => undefined);
    });

    const { url, child, exited } = await spawnGateway({
      GATEWAY_API_KEYS_FILE: await fileOf("reader:read\n"),
      GATEWAY_JWKS_URL: `https://127.0.0.1:${discoveryPort}/.well-known/openid-configuration`,
      GATEWAY_JWT_AUDIENCE: "gateway",
      GATEWAY_RATELIMIT: "5",
      HTTPS_PROXY: `127.0.0.1:${await listen(proxy)}`,
      NO_PROXY: `127.0.0.1:${discoveryPort}`,
      NODE_EXTRA_CA_CERTS: await fileOf(cert),
    });
    const statusFor = async (key) => (await clientFor(url, { key }).post({ query: "{ __typename }" })).status;
    expect([await statusFor(), await statusFor("reader"), await statusFor(await issuer.sign())]).toEqual([
      401, 200, 200,
    ]);
    expect(tunnels).toEqual([`127.0.0.1:${keysPort}`]);
    child.kill("SIGKILL");
    expect((await exited).stderr).toContain("Did you mean GATEWAY_RATE_LIMIT?");
  });
});
