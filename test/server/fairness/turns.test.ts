import { describe, expect, it } from "vitest";
import { BY_HEADER, LETTER, range } from "../../graph/graph.js";
import { clientFor } from "../../support/client.js";
import { startGateway } from "../../support/harness.js";
import { KEYS, PRINT, serve, TRANSPORTS } from "../support.js";
import { begin, setUpCallers, statusesOf } from "./support.js";

const RENDERING = /preview|rasterize|contentcreation\/html/;
const notes = (count) => range(count).map(String);

describe("reads", () => {
  it.each(Object.entries(TRANSPORTS))(
    "over %s take turns by caller, however many requests one sends",
    async (_, send) => {
      const { url, gate, waiting, metric } = await setUpCallers({ connectConcurrency: 1 });
      const before = await metric("queue_wait_seconds_count", "ordinary");
      gate.pattern = /entity/;
      const asked = range(4).map(() => send(url, "ann", { query: "{ dataSets { totalCount } }" }));
      await waiting("ordinary", 3);
      asked.push(send(url, "bob", { query: "{ jobSets { totalCount } }" }));
      await waiting("ordinary", 4);
      gate.passOne();
      await expect.poll(() => gate.held[0]?.url).toContain("jobsets");
      gate.open();
      await Promise.all(asked);
      expect(await metric("queue_depth", "ordinary")).toBe(0);
      expect(await metric("queue_wait_seconds_count", "ordinary")).toBe(before + 4);
    },
  );

  it("and renderings in every slot hold up no start, no following and no readiness check", async () => {
    const settings = { connectConcurrency: 1, connectRenderConcurrency: 1 };
    const { url, gate, ann, previews, waiting, dataSetId, connect } = await setUpCallers(settings);
    gate.pattern = /preview|datarecords\/\d+\/properties/;
    for (const link of await previews(ann, notes(2))) begin(link);
    await waiting("render", 1);
    const blocked = ann.data(`{ dataSet(id: ${dataSetId}) { records(first: 2) { nodes { properties { name } } } } }`);
    await waiting("ordinary", 1);

    expect((await fetch(`${url}/readyz`)).status).toBe(200);
    expect((await ann.data(PRINT)).startAllInOne.status).toBe("SUCCEEDED");
    // This start first reads its data set.
    const input = `{ template: "${LETTER}", source: { dataSetId: ${dataSetId} } }`;
    const { started } = await ann.data(
      `mutation { started: startContentCreation(input: ${input}, options: { waitSeconds: 20 }) { status } }`,
    );
    expect(started.status).toBe("SUCCEEDED");
    expect(connect.callsTo("preview")).toEqual([]);
    gate.open();
    await blocked;
  });
});

describe("renderings", () => {
  it("of every kind share CONNECT_RENDER_CONCURRENCY, and leave reads alone", async () => {
    const { gate, ann, previews, waiting, recordIds } = await setUpCallers({
      connectRenderConcurrency: 2,
      connectConcurrency: 2,
    });
    const [[pdf], [png]] = await Promise.all([previews(ann, ["a"]), previews(ann, ["a"], "format: PNG, dpi: 10")]);
    const makePdf = `mutation { createPdfPreview(input: { template: "${LETTER}", source: { recordId: ${recordIds[0]} } }) { pageImageUrl(dpi: 10) } }`;
    const { pageImageUrl } = (await ann.data(makePdf)).createPdfPreview;
    gate.pattern = RENDERING;
    const images = [pdf, png, pageImageUrl].map((link) => begin(link));
    const answers = [
      makePdf,
      `{ renderHtml(input: { template: "${LETTER}" }) }`,
      `{ renderImage(input: { template: "${LETTER}", data: { records: [{ Name: "Ada" }] }, dpi: 10 }) }`,
    ].map((query) => ann.data(query));
    await waiting("render", 4);
    await gate.holds(2);
    await ann.data("{ dataSets { totalCount } }");
    gate.open();
    await Promise.all(answers);
    expect(await statusesOf(images)).toEqual([200, 200, 200]);
  });

  it.each([
    ["one of its own", "own"],
    ["the one that the other asked for last", "3"],
  ])("put a second caller behind one at most, when it asks for %s", async (_, note) => {
    const { gate, ann, bob, previews, waiting, connect } = await setUpCallers({ connectRenderConcurrency: 1 });
    gate.pattern = RENDERING;
    for (const [n, link] of (await previews(ann, notes(4))).entries()) {
      begin(link);
      await (n === 0 ? gate.holds(1) : waiting("render", n));
    }
    const [link] = await previews(bob, [note]);
    connect.forgetCalls();
    const wanted = begin(link);
    // Once these have been answered, Bob's rendering has its place.
    await expect.poll(() => connect.callsTo("values").length + connect.callsTo("resources").length).toBe(2);
    await bob.data("{ dataSets { totalCount } }");
    gate.passOne();
    await gate.holds(1);
    gate.passOne();
    expect(await wanted.status).toBe(200);
    expect(connect.callsTo("preview").map(({ body }) => body.parameters.Note)).toEqual(["0", note]);
  });

  it("wait up to a backlog for each caller, and one who leaves frees the places and leaves no file", async () => {
    const { gate, ann, bob, previews, waiting, connect } = await setUpCallers({ connectRenderConcurrency: 1 });
    const [first, tooMany, ...rest] = await previews(ann, notes(4));
    gate.pattern = RENDERING;
    const opened = [begin(first)];
    await gate.holds(1);
    opened.push(...rest.map((link) => begin(link)));
    const pages = notes(248).map((n) => `p${n}: renderHtml(input: { template: "${LETTER}", section: "${n}" })`);
    const socket = ann.ws();
    opened.push({
      leave: socket.subscribe({ query: `{ ${pages.join(" ")} }` }, { next() {}, error() {}, complete() {} }),
    });
    await waiting("render", 250);
    const refusal = await fetch(tooMany);
    expect([refusal.status, refusal.headers.get("retry-after")]).toEqual([429, "5"]);
    expect((await refusal.json()).errors[0].extensions.limit).toBe("CONNECT_RENDER_CONCURRENCY");
    const other = begin((await previews(bob, ["own"]))[0]);
    await waiting("render", 251);

    for (const { leave } of opened) leave();
    // Connect is still at work on the first, so Bob's goes on waiting.
    await waiting("render", 1);
    gate.open();
    expect(await other.status).toBe(200);
    await expect.poll(() => connect.callsTo("/filestore/delete").length).toBe(2);
    expect(connect.callsTo("contentcreation")).toHaveLength(2);
  });

  it("keep their slot while Connect draws an image whose caller has left", async () => {
    const { gate, ann, previews, waiting } = await setUpCallers({ connectRenderConcurrency: 1 });
    const [first, second, third] = await previews(ann, notes(3), "format: PNG, dpi: 10");
    gate.pattern = RENDERING;
    const drawn = begin(first);
    await gate.holds(1);
    const [leaver] = [begin(second), begin(third)];
    await waiting("render", 2);
    drawn.leave();
    leaver.leave();
    await waiting("render", 1);
    expect(gate.held).toHaveLength(1);
  });

  it("of one caller that never end fail no other caller's", async () => {
    const settings = { connectRenderConcurrency: 1, connectTimeoutMs: 1500, connectStreamTimeoutMs: 1500 };
    const { ann, bob, previews, connect } = await setUpCallers(settings);
    const [[endless], [sound]] = await Promise.all([previews(ann, ["endless"]), previews(bob, ["sound"])]);
    const other = new Promise((resolve) => {
      connect.fault = ({ body }) =>
        body?.parameters?.Note === "endless" ? (resolve(begin(sound).status), { stall: true }) : undefined;
    });
    expect([await begin(endless).status, await other]).toEqual([502, 200]);
  });

  it("have the longer of the two deadlines", async () => {
    const { ann, previews, connect } = await setUpCallers({ connectTimeoutMs: 1000 });
    connect.fault = ({ route }) => (route.includes("preview") ? { delayMs: 1100 } : undefined);
    expect(await begin((await previews(ann, ["a"]))[0]).status).toBe(200);
  });
});

it("serves other transfers while one caller's downloads stand still in every slot", async () => {
  const connect = await serve((incoming, response) => {
    if (incoming.url.endsWith("/file/1")) response.write("never ends");
    else incoming.resume().on("end", () => response.end("7"));
  });
  const { url } = await startGateway(connect, { apiKeys: KEYS, connectConcurrency: 2 });
  const paused = range(2).map(() => begin(`${url}/files/1`, { authorization: "Bearer editor" }));
  expect(await statusesOf(paused)).toEqual([200, 200]);
  for (const key of ["writer", "editor"]) expect((await clientFor(url, { key }).upload("a")).status).toBe(201);
  expect(await begin(`${url}/files/7`, { authorization: "Bearer reader" }).status).toBe(200);
});

it("holds up neither a tenant's start nor its preview behind its own downloads", async () => {
  const settings = { apiKeys: "ann:read+write,bob:read+write tenant=acme", connectConcurrency: 1 };
  const { bob, gate, connect } = await setUpCallers(settings);
  const [large] = await Promise.all(
    ["large.csv", "data.csv"].map(async (name) => (await bob.upload("Name\nAda\n", { name })).json()),
  );
  gate.pattern = new RegExp(`/file/${large.id}$`);
  begin(large.url);
  await gate.holds(1);
  const { started } = await bob.data(`mutation {
    started: startDataMapping(input: { dataFile: "data.csv", config: "${BY_HEADER}" }, options: { waitSeconds: 20 }) {
      result { dataSet { records { nodes { previewUrl(template: "${LETTER}") } } } }
    }
  }`);
  expect(await begin(started.result.dataSet.records.nodes[0].previewUrl).status).toBe(200);
  expect(connect.callsTo("preview")).toHaveLength(1);
});

it("is ready by ?check=store while Connect is away, and asks Connect nothing for it", async () => {
  let calls = 0;
  const { url } = await startGateway(await serve((_, response) => (calls++, response.writeHead(500).end())));
  const ready = await fetch(`${url}/readyz?check=store`);
  expect([ready.status, await ready.json(), calls]).toEqual([200, { status: "ready", store: true }, 0]);
  expect(await begin(`${url}/readyz?check=store`, { host: "pod.internal" }).status).toBe(200);
  expect((await fetch(`${url}/readyz`)).status).toBe(503);
  expect((await fetch(`${url}/readyz?check=stor`)).status).toBe(400);
});
