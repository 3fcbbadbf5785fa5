import { Readable } from "node:stream";
import { filler, fingerprint } from "./filler.js";
import { json, missing, text } from "./replies.js";

const files = new Map();

async function upload({ request, query }) {
  const received = await fingerprint(request);
  const id = String(files.size + 1);
  files.set(id, { name: new URLSearchParams(query).get("filename") ?? id, received });
  return text(id);
}

function download({ request, params: [id] }) {
  const file = files.get(id);
  if (!file) return missing("File", id);
  return {
    status: 200,
    headers: {
      "content-type": "application/octet-stream",
      "content-length": file.received.size,
      "content-disposition": `attachment; filename=${file.name}`,
    },
    body: request.method === "HEAD" ? "" : Readable.from(filler(file.received.size)),
  };
}

export const receivedFile = (id) => files.get(id)?.received ?? null;

export const fileRoutes = [
  { method: "POST", path: /^\/filestore\/DataFile$/, answer: upload },
  { method: "GET", path: /^\/filestore\/file\/([^/]+)$/, answer: download },
  { method: "HEAD", path: /^\/filestore\/file\/([^/]+)$/, answer: download },
  // It lists persistent files only, and the benchmark uploads none.
  { method: "GET", path: /^\/filestore\/resources$/, answer: () => json([]) },
];
