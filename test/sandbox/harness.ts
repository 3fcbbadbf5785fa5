import { extractText } from "unpdf";
import { expect, onTestFinished } from "vitest";
import { createSandbox } from "../../src/sandbox/index.js";

/** A sandbox that closes with the test, and a plain REST client for it. */
export async function startSandbox(options = {}) {
  const sandbox = await createSandbox({ paceMs: 0, ...options });
  onTestFinished(() => sandbox.close());

  /** Text and bytes are sent as they are, and anything else as JSON. */
  async function send(method, path, body?, headers = {}) {
    const isRaw = typeof body === "string" || body instanceof Uint8Array;
    const type = body === undefined ? {} : { "content-type": isRaw ? "application/octet-stream" : "application/json" };
    const response = await fetch(`${sandbox.url}/rest/serverengine${path}`, {
      method,
      headers: { ...type, ...headers },
      body: isRaw ? body : JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    return { status: response.status, headers: response.headers, bytes, text, json: () => JSON.parse(text) };
  }

  async function succeed(method, path, body?) {
    const reply = await send(method, path, body);
    expect(reply.status, reply.text).toBe(200);
    return reply;
  }

  /** Starts an operation below /workflow, and gives its id. */
  async function start(service, path, body?) {
    const reply = await send("POST", `/workflow/${service}${path}`, body);
    expect(reply.status, reply.text).toBe(202);
    return reply.headers.get("operationId");
  }

  const run = async (service, path, body?, resultRoute = "getResult") =>
    send("POST", `/workflow/${service}/${resultRoute}/${await start(service, path, body)}`);
  const read = async (path) => (await succeed("GET", path)).json();
  const ids = async (path) => (await read(`/entity/${path}`)).identifiers;
  const upload = async (kind, content, query = "") =>
    (await succeed("POST", `/filestore/${kind}${query}`, content)).text;
  const map = async (content, config = "by-header.OL-datamapper", query = "") =>
    run("datamining", `/${config}/${await upload("DataFile", content)}${query}`);

  /** Maps a data file, and gives each record's fields and detail rows as text. */
  async function mapToRecords(content, config?) {
    const result = await map(content, config);
    expect(result.status, result.text).toBe(200);
    const batch = { recordids: await ids(`datasets/${result.text}`), recursive: true };
    return (await succeed("POST", "/entity/datarecords/values", batch)).json().map(plainRecord);
  }

  return { sandbox, send, succeed, start, run, read, ids, upload, map, mapToRecords };
}

function plainRecord({ fields, records }) {
  const values = Object.fromEntries(fields.map(({ name, value }) => [name, value]));
  return records ? { ...values, details: records.map(plainRecord) } : values;
}

export const pairs = (values) => Object.entries(values).map(([name, value]) => ({ name, value }));

/** The text of each page, as pdf.js reads it. */
export const pdfPages = async (bytes) => (await extractText(new Uint8Array(bytes))).text;
