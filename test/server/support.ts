import { once } from "node:events";
import { createServer, request } from "node:http";
import { exportJWK, generateKeyPair, SignJWT } from "jose";
import { expect, onTestFinished, vi } from "vitest";
import { clientFor, collect } from "../support/client.js";

export const KEYS = "reader:read,writer:write,courier:deliver,editor:read+write,admin:read+write+deliver";

export const PRINT = `mutation ($createOnly: Boolean! = true) {
  startAllInOne(input: {
    dataMapping: { dataFile: "letters.csv", config: "by-header.OL-datamapper" }
    contentCreation: { template: "letter.OL-template" }
    jobCreation: {}
    outputCreation: { preset: "pdf.OL-outputpreset", createOnly: $createOnly }
  }, options: { waitSeconds: 20 }) { status }
}`;

const firstOf = async (client, payload) => (await collect(client.iterate({ query: "", ...payload })))[0];

/** Each sends one request, and gives its answer in the shape that HTTP has. */
export const TRANSPORTS = {
  http: async (url, key, payload) => (await clientFor(url, { key }).post(payload)).json(),
  ws: (url, key, payload) =>
    firstOf(clientFor(url, { key }).ws(), payload).catch((failure) => {
      if (Array.isArray(failure)) return { errors: failure };
      if (failure.code === 4403) return { errors: [{ extensions: { code: "UNAUTHENTICATED" } }] };
      if (failure.code === 1013) return { errors: [{ extensions: { limit: "GATEWAY_RATE_LIMIT" } }] };
      throw failure;
    }),
  sse: (url, key, payload) =>
    firstOf(clientFor(url, { key }).sse(), payload).catch(
      (failure) => failure.response?.json() ?? Promise.reject(failure),
    ),
};

/** "ok", or the limit or else the code of the first error. */
export const outcomeOf = ({ errors }) => (errors ? (errors[0].extensions.limit ?? errors[0].extensions.code) : "ok");

/** Serves on a free loopback port until the test ends. Gives the origin. */
export async function serve(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** For the headers that fetch keeps to itself, such as Host. Gives the status. */
export async function statusWith(url, headers) {
  const [response] = await once(request(url, { headers, agent: false }).end(), "response");
  return response.resume().statusCode;
}

/** An issuer of JWTs, with the settings that make a gateway trust it. */
export async function startIssuer() {
  const { publicKey, privateKey } = await generateKeyPair("ES256");
  const keys = JSON.stringify({ keys: [await exportJWK(publicKey)] });
  const issuer = {
    isUp: true,
    settings: {
      jwksUrl: await serve((_, response) => (issuer.isUp ? response.end(keys) : response.writeHead(503).end())),
      jwtIssuer: "issuer",
      jwtAudience: "gateway",
    },
    sign: (claims = {}, key = privateKey, alg = "ES256") =>
      new SignJWT({ iss: "issuer", aud: "gateway", sub: "ann", scope: "read", exp: inSeconds(600), ...claims })
        .setProtectedHeader({ alg })
        .sign(key),
  };
  return issuer;
}

export const inSeconds = (seconds) => Math.ceil(Date.now() / 1000) + seconds;

/** A token that expires when the test says so, since a short-lived one would race the requests that use it. */
export async function expiringToken(issuer, claims = {}) {
  const lifeMs = 1e9;
  const timers = vi.spyOn(globalThis, "setTimeout");
  onTestFinished(() => timers.mockRestore());
  const expiries = () => timers.mock.calls.filter(([, ms]) => Math.abs(ms - lifeMs) < 60_000);
  return {
    token: await issuer.sign({ ...claims, exp: inSeconds(lifeMs / 1000) }),
    /** Sets off the timers that wait for the token's end, once there are this many. */
    async expire(count) {
      await expect.poll(expiries).toHaveLength(count);
      for (const [goOff] of expiries()) goOff();
    },
  };
}
