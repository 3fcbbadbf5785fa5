import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { brotliDecompressSync, gunzipSync, gzipSync } from "node:zlib";
import { gql } from "@apollo/client";
import { firstValueFrom } from "rxjs";
import { Client, fetchExchange } from "urql";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import WebSocket from "ws";
import { collect } from "../../support/client.js";
import { setUp } from "../../support/harness.js";
import { projectFrom } from "../../support/snippets.js";
import { outcomeOf } from "../support.js";

const query = "{ dataSets { totalCount } }";
const COUNTED = { data: { dataSets: { totalCount: 2 } } };
const START =
  'mutation { startDataMapping(input: { dataFile: "letters.csv", config: "by-header.OL-datamapper" }) { id } }';
const PROGRESS = "subscription ($id: ID!) { operationProgress(id: $id) { id status } }";
const JSON_BODY = { "content-type": "application/json" };

/** Sends exactly these headers, and leaves the answer encoded. */
async function send(url, headers, body = undefined) {
  const [response] = await once(request(url, { method: body ? "POST" : "GET", headers }).end(body), "response");
  return response;
}
const jsonOf = async (response) => JSON.parse(await buffer(await response));

describe("the manual's snippet", () => {
  async function clientFrom(file) {
    vi.stubGlobal("WebSocket", WebSocket);
    onTestFinished(() => vi.unstubAllGlobals());
    const { url } = await setUp();
    const project = await projectFrom("docs/clients.md", url);
    return (await project.load(file)).client;
  }

  it("for urql queries, mutates and subscribes", async () => {
    const client = await clientFrom("src/urql.ts");
    expect(await client.query(query, {})).toMatchObject(COUNTED);
    const { id } = (await client.mutation(START, {})).data.startDataMapping;
    expect((await client.subscription(PROGRESS, { id })).data.operationProgress.id).toBe(id);
  });

  it("for Apollo Client queries, mutates and subscribes", async () => {
    const client = await clientFrom("src/apollo.ts");
    expect(await client.query({ query: gql(query) })).toMatchObject(COUNTED);
    const { id } = (await client.mutate({ mutation: gql(START) })).data.startDataMapping;
    const { data } = await firstValueFrom(client.subscribe({ query: gql(PROGRESS), variables: { id } }));
    expect(data.operationProgress.id).toBe(id);
  });

  it.skipIf(spawnSync("sh", ["-c", "curl --version"]).status !== 0)("for curl gets its answer", async () => {
    const { text } = await projectFrom("docs/clients.md", (await setUp()).url);
    const { stdout } = await promisify(execFile)("sh", ["-c", `${/^curl .*/m.exec(text)[0]} --noproxy '*'`]);
    expect(JSON.parse(stdout)).toEqual(COUNTED);
  });
});

it("serves urql with no options", async () => {
  const client = new Client({ url: `${(await setUp()).url}/graphql`, exchanges: [fetchExchange] });
  expect(await client.query(query, {})).toMatchObject(COUNTED);
});

it("serves a request that offers h2c as HTTP/1.1, with its body", async () => {
  const { url } = await setUp();
  const h2c = { connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "AAMAAABk" };
  expect(await jsonOf(send(`${url}/graphql`, { ...h2c, ...JSON_BODY }, JSON.stringify({ query })))).toEqual(COUNTED);
  const content = "Name\n".repeat(50_000);
  const { id } = await jsonOf(send(`${url}/files?kind=DATA_FILE`, { ...h2c, "transfer-encoding": "chunked" }, content));
  expect(String(await buffer(await send(`${url}/files/${id}`, h2c)))).toBe(content);
});

it("accepts the harmless habits of other languages", async () => {
  const { url } = await setUp();
  const accented = '{ __type(name: "é") { name } dataSets { totalCount } }';
  const json = (more) => JSON.stringify({ query, ...more });
  for (const [body, headers, path = "/graphql"] of [
    [json({ variables: [] })],
    [json({ variables: "", operationName: "" })],
    [json({ variables: null, operationName: null, extensions: null })],
    [json({ query: "query ($n: Int!) { dataSets(first: $n) { totalCount } }", variables: '{"n":1}' })],
    [JSON.stringify({ Query: query, Variables: {} })],
    [query, { "content-type": "application/graphql" }],
    [json(), { "content-type": "Application/JSON;charset=UTF-8", "content-encoding": "UTF-8" }],
    [Buffer.from(json({ query: accented }), "latin1"), { "content-type": "application/json; charset=ISO-8859-1" }],
    [Buffer.from(`\uFEFF${json()}`, "utf16le")],
    [json(), { "content-type": "application/json, application/json" }],
    [json(), { "content-type": "application/json;" }],
    [json(), { "content-type": "application/graphql-response+json" }],
    [json(), { "content-type": 'application/json; charset="utf-8"' }],
    [gzipSync(json()), { "content-encoding": "gzip" }],
    [json(), { expect: "100-continue", accept: "text/plain" }],
    [json(), {}, "/graphql/"],
    [undefined, { accept: "text/html, image/gif, image/jpeg, */*; q=0.2" }, `/graphql?query=${encodeURI(query)}`],
  ]) {
    expect
      .soft(await jsonOf(send(url + path, { ...JSON_BODY, ...headers }, body)), String(body))
      .toMatchObject(COUNTED);
  }
});

it("names the subprotocol to a socket that offers the older one, or none", async () => {
  const { url } = await setUp();
  for (const offered of [["graphql-ws"], []]) {
    const [code, reason] = await once(new WebSocket(`${url.replace("http", "ws")}/graphql`, offered), "close");
    expect([code, String(reason)]).toEqual([4406, expect.stringContaining("graphql-transport-ws")]);
  }
});

it("takes a socket's key under headers too, and says why it refuses one", async () => {
  const { ws } = await setUp({ apiKeys: "reader:read" });
  const ask = (Authorization) => collect(ws({ connectionParams: { headers: { Authorization } } }).iterate({ query }));
  expect(await ask("Bearer reader")).toEqual([COUNTED]);
  await expect(ask("reader")).rejects.toMatchObject({ code: 4403, reason: expect.stringContaining("Bearer <key>") });
});

it("keeps each letter of a body in another charset", async () => {
  const { url } = await setUp();
  for (const [charset, value] of [
    ["windows-1252", Buffer.from([0x80, 0xe9, 0x92])],
    ["us-ascii", Buffer.from("€é’")],
  ]) {
    const body = Buffer.concat([Buffer.from('{ dataSet(id: "'), value, Buffer.from('") { id } }')]);
    const answer = await jsonOf(
      send(`${url}/graphql`, { "content-type": `application/graphql; charset=${charset}` }, body),
    );
    expect(answer.errors[0].message).toContain("€é’");
  }
});

it("refuses an upload that is compressed by its Transfer-Encoding", async () => {
  const { url } = await setUp();
  const response = await send(`${url}/files?kind=DATA_FILE`, { "transfer-encoding": "gzip, chunked" }, gzipSync("a"));
  expect(response.resume().statusCode).toBe(415);
});

it("names what is wrong with a compressed body", async () => {
  const { url } = await setUp({ maxBodyBytes: 10_000 });
  for (const [body, encoding, outcome] of [
    [gzipSync(" ".repeat(1_000_000)), "gzip", "GATEWAY_MAX_BODY_BYTES"],
    [gzipSync(JSON.stringify({ query })).subarray(0, 20), "gzip", "BAD_REQUEST"],
    ["{}", "lzma", "BAD_REQUEST"],
  ]) {
    const answer = await jsonOf(send(`${url}/graphql`, { ...JSON_BODY, "content-encoding": encoding }, body));
    expect(outcomeOf(answer)).toBe(outcome);
  }
});

describe("compression", () => {
  it("applies to long answers and pages, for clients that ask", async () => {
    const { url } = await setUp();
    const long = JSON.stringify({ query: "{ dataSets { nodes { records { nodes { values } } } } }" });
    for (const [path, body] of [["/graphql", long], ["/dashboard"]]) {
      const plain = String(await buffer(await send(url + path, JSON_BODY, body)));
      for (const [encoding, decode] of Object.entries({ gzip: gunzipSync, br: brotliDecompressSync })) {
        const response = await send(url + path, { ...JSON_BODY, "accept-encoding": encoding }, body);
        expect(response.headers).toMatchObject({ "content-encoding": encoding, vary: "accept-encoding" });
        expect(String(decode(await buffer(response)))).toBe(plain);
      }
      const unknown = await send(url + path, { ...JSON_BODY, "accept-encoding": "lzma" }, body);
      expect(String(await buffer(unknown))).toBe(plain);
    }
  });

  it("does not hold events back", async () => {
    const { url, data, sandbox } = await setUp();
    const release = sandbox.holdOperations();
    const body = JSON.stringify({ query: PROGRESS, variables: (await data(START)).startDataMapping });
    const headers = { ...JSON_BODY, accept: "text/event-stream", "accept-encoding": "gzip, br" };
    let events = "";
    (await send(`${url}/graphql`, headers, body)).on("data", (chunk) => (events += chunk));
    await expect.poll(() => events).toContain("RUNNING");
    release();
    await expect.poll(() => events).toContain("event: complete");
  });
});
