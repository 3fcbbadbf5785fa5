import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { request } from "undici";
import { createRestClient } from "../rivals/rest-client.js";
import { createGraphqlClient } from "./graphql-client.js";
import { startServer } from "./server-process.js";
import { sized } from "./size.js";

const fileAt = (path) => new URL(path, import.meta.url);

function standInControls(url) {
  async function control(path, payload) {
    const options = payload && { method: "POST", body: JSON.stringify(payload) };
    const { statusCode, body } = await request(`${url}/control/${path}`, options);
    if (statusCode !== 200) throw new Error(`The stand-in refused "${path}": ${await body.text()}`);
    return body.json();
  }
  return {
    calls: () => control("calls"),
    bytes: () => control("bytes"),
    receivedFile: (id) => control(`files/${id}`),
    operationLog: () => control("operations"),
    advanceOperations: (ids, progress) => control("operations", { ids, progress }),
  };
}

/** Gives `measure` a fresh stand-in and the means to start contenders over it, and stops them all afterwards. */
export async function withTestbed({ gatewayFlags, latencyMs = 0, valueLength = 0, plant }, measure) {
  const cleanUps = [];

  async function start(options) {
    const server = await startServer(options);
    cleanUps.push(server.stop);
    return server;
  }

  try {
    const standIn = await start({
      name: "The stand-in",
      script: fileAt("../stand-in/server.js"),
      args: sized([], ["--tiny"]),
      env: {
        LATENCY_MS: String(latencyMs),
        VALUE_LENGTH: String(valueLength),
        ...(plant && { PLANT: JSON.stringify(plant) }),
      },
      readyPath: "/control/calls",
    });

    const startGraphqlServer = async (options) => {
      const server = await start({ ...options, env: { CONNECT_URL: standIn.url, ...options.env } });
      const client = createGraphqlClient(server.url);
      cleanUps.push(client.close);
      return { ...server, ...client };
    };

    return await measure({
      standIn: { ...standIn, ...standInControls(standIn.url) },

      startRival: (name) => startGraphqlServer({ name, script: fileAt(`../rivals/${name}.js`) }),

      async startGateway({ stateDir, nodeFlags = [], env } = {}) {
        stateDir ??= await mkdtemp(join(tmpdir(), "connect-gateway-bench-"));
        cleanUps.push(() => rm(stateDir, { recursive: true, force: true }));
        const gateway = await startGraphqlServer({
          name: "The gateway",
          script: fileAt("../../../dist/cli.js"),
          args: ["serve"],
          nodeFlags: [...gatewayFlags, ...nodeFlags],
          // The limiter stays on, so that its cost is counted, but out of reach.
          env: { GATEWAY_STATE_DIR: stateDir, GATEWAY_RATE_LIMIT: "1000000000", ...env },
          readyPath: "/readyz",
        });
        return { ...gateway, stateDir };
      },

      startRestClient() {
        const { query, close } = createRestClient(standIn.url);
        cleanUps.push(close);
        return { query, send: query };
      },
    });
  } finally {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  }
}
