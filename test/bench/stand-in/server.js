// A Connect 2024.2 server with security off, cut down to what the benchmark calls and built to cost little CPU.

import { createServer } from "node:http";
import { pipeline } from "node:stream";
import { entityRoutes } from "./entity-routes.js";
import { fileRoutes, receivedFile } from "./file-routes.js";
import { advanceOperations, operationLog, operationRoutes } from "./operation-routes.js";
import { plantRoutes } from "./plant-routes.js";
import { previewRoutes, renderings } from "./preview-routes.js";
import { failure, json, text } from "./replies.js";

const BASE_PATH = "/rest/serverengine";
const latencyMs = Number(process.env.LATENCY_MS ?? 0);

const handshake = () => text("Server Engine REST Service available: AuthenticationRestService");

const connectRoutes = [
  ...(process.env.PLANT ? plantRoutes(JSON.parse(process.env.PLANT)) : entityRoutes),
  ...operationRoutes,
  ...fileRoutes,
  ...previewRoutes,
  { method: "GET", path: /\/version$/, answer: () => text("2024.2.3.20001") },
  { method: "GET", path: /^\/authentication$/, answer: handshake },
  { method: "HEAD", path: /^\/authentication$/, answer: handshake },
];

let calls = 0;
let bytes = 0;

const controlRoutes = [
  { method: "GET", path: /^\/control\/calls$/, answer: () => json(calls) },
  { method: "GET", path: /^\/control\/bytes$/, answer: () => json(bytes) },
  { method: "GET", path: /^\/control\/files\/(\d+)$/, answer: ({ params: [id] }) => json(receivedFile(id)) },
  { method: "GET", path: /^\/control\/renderings$/, answer: () => json(renderings) },
  { method: "GET", path: /^\/control\/operations$/, answer: () => json(operationLog()) },
  {
    method: "POST",
    path: /^\/control\/operations$/,
    takesJson: true,
    answer({ body }) {
      advanceOperations(body);
      return json(null);
    },
  },
];

function readJson(request) {
  return new Promise((resolve, reject) => {
    let body = "";
    request.on("data", (chunk) => (body += chunk));
    request.on("end", () => resolve(body));
    request.on("error", reject);
  }).then(JSON.parse);
}

async function route(routes, url, request) {
  const [path, query] = url.split("?");
  for (const { method, path: pattern, takesJson, answer } of routes) {
    const match = method === request.method && pattern.exec(path);
    if (!match) continue;
    return answer({ request, params: match.slice(1), query, body: takesJson ? await readJson(request) : undefined });
  }
  console.error(`The stand-in has no route for ${request.method} ${path}`);
  return failure(501, "The stand-in has no such route.");
}

function send(response, { status, headers, body }) {
  response.writeHead(status, headers);
  if (typeof body === "string" || Buffer.isBuffer(body)) response.end(body, "latin1");
  // A download that breaks off is the client's to notice.
  else pipeline(body, response, () => {});
}

async function handle(request, response) {
  if (!request.url.startsWith(BASE_PATH)) return send(response, await route(controlRoutes, request.url, request));
  calls++;
  const reply = await route(connectRoutes, request.url.slice(BASE_PATH.length), request);
  bytes += Number(reply.headers["content-length"] ?? 0);
  if (latencyMs > 0) setTimeout(send, latencyMs, response, reply);
  else send(response, reply);
}

// Connections outlast the other contenders' rounds, so that nobody starts a round by reconnecting.
createServer({ keepAliveTimeout: 600_000 }, (request, response) => {
  handle(request, response).catch((error) => send(response, failure(500, error.message)));
}).listen(Number(process.env.PORT), "127.0.0.1");
