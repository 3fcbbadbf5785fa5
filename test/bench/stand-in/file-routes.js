import { Readable } from "node:stream";
import { filler, fingerprint } from "./filler.js";
import { json, missing, text } from "./replies.js";

const files = new Map();
let lastId = 0;

export function storeFile(name, received) {
  const id = String(++lastId);
  files.set(id, { name: name ?? id, received });
  return id;
}

const upload = async ({ request, query }) =>
  text(storeFile(new URLSearchParams(query).get("filename"), await fingerprint(request)));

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
  { method: "GET", path: /^\/filestore\/delete\/([^/]+)$/, answer: ({ params: [id] }) => text(files.delete(id)) },
  // It lists persistent files only, and the benchmark uploads none.
  { method: "GET", path: /^\/filestore\/resources$/, answer: () => json([]) },
];
