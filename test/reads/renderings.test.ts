import { describe, expect, it } from "vitest";
import { RenderingCache } from "../../src/reads/rendering-cache.js";
import { Reads } from "../../src/reads/reads.js";
import { renderData } from "../../src/reads/renderings.js";
import { Task } from "../../src/shared/task.js";
import { download, LETTER, pdfPages, range } from "../graph/graph.js";
import { begin, setUpCallers, statusesOf } from "../server/fairness/support.js";

async function setUpPreview(settings = {}) {
  const api = await setUpCallers(settings);
  const { ann, connect, recordIds } = api;
  const { previewUrl } = (await ann.data(`{ dataRecord(id: ${recordIds[0]}) { previewUrl(template: "${LETTER}") } }`))
    .dataRecord;
  return {
    ...api,
    link: previewUrl,
    text: async () => (await pdfPages({ url: previewUrl }))[0],
    renderings: () => connect.callsTo("preview").length,
    rename: (Name) =>
      ann.data(
        `mutation { updateDataRecords(updates: [{ id: ${recordIds[0]}, values: { Name: "${Name}" } }]) { __typename } }`,
      ),
  };
}

describe("equal renderings", () => {
  it("share one call across callers, at once or one after another", async () => {
    const { link, renderings, ann, bob, previews } = await setUpPreview();
    await Promise.all(range(20).map(() => download(link)));
    await download(link);
    expect(renderings()).toBe(1);
    for (const caller of [ann, bob]) for (const url of await previews(caller, ["a", "b"])) await download(url);
    expect(renderings()).toBe(3);
  });

  it("share one call with the cache off too, which goes on when its first caller leaves", async () => {
    const { link, renderings, gate, connect, ann } = await setUpPreview({ previewCacheSeconds: 0 });
    gate.pattern = /preview/;
    const first = begin(link);
    await gate.holds(1);
    connect.forgetCalls();
    const second = begin(link);
    await expect.poll(() => connect.calls.length).toBe(2);
    await ann.data("{ dataSets { totalCount } }");
    first.leave();
    gate.open();
    expect([await second.status, renderings()]).toEqual([200, 1]);
    await download(link);
    expect(renderings()).toBe(2);
  });

  it("share one call with a caller who has left and come back", async () => {
    const { link, renderings, gate, url } = await setUpPreview();
    gate.pattern = /preview/;
    const first = begin(link);
    await gate.holds(1);
    first.leave();
    await first.status;
    await fetch(`${url}/readyz`);
    const second = begin(link);
    gate.open();
    expect([await second.status, renderings()]).toEqual([200, 1]);
  });

  it.each(["resources", "values"])("are served, but not kept, while Connect fails to give its %s", async (failing) => {
    const { link, renderings, connect } = await setUpPreview();
    connect.fault = ({ route }) => (route.includes(failing) ? { status: 500 } : undefined);
    await download(link);
    await download(link);
    expect(renderings()).toBe(2);
  });

  it("of HTML, inline data and pages are kept too, but not past their file", async () => {
    const { ann, connect, recordIds } = await setUpPreview();
    const source = `template: "${LETTER}", source: { recordId: ${recordIds[0]} }`;
    const { file } = await ann.data(
      `mutation { file: createPdfPreview(input: { ${source} }) { id pageImageUrl(dpi: 10) } }`,
    );
    for (const name of ["Ada", "Ada", "Eve"]) {
      const data = `data: { records: [{ Name: "${name}" }] }`;
      await ann.data(
        `{ renderHtml(input: { ${source} }) renderImage(input: { template: "${LETTER}", ${data}, dpi: 10 }) }`,
      );
      await download(file.pageImageUrl);
    }
    expect(["/html", "imagepreview", "rasterize"].map((route) => connect.callsTo(route).length)).toEqual([1, 2, 1]);
    await ann.data(`mutation { deleteFile(id: ${file.id}) }`);
    expect((await fetch(file.pageImageUrl)).status).toBe(404);
  });

  it("are kept apart by what their callers may see", async () => {
    let calls = 0;
    const connect = {
      files: { listAll: async () => [], notes: { read: async () => undefined } },
      previews: { imageOfData: async () => ({ bytes: Buffer.from(String(++calls)), contentType: "image/png" }) },
    };
    const upstream = { connect, renderings: new RenderingCache(60_000) };
    const seen = [];
    for (const key of ["one", "other", "one"]) {
      const reads = new Reads(upstream, { key }, new Task());
      seen.push(String((await renderData(reads, LETTER, { records: [{}] }, { format: "PNG" })).bytes));
    }
    expect(seen).toEqual(["1", "2", "1"]);
  });

  it("are kept for a time, and up to a size", async () => {
    let calls = 0;
    const bytes = Buffer.alloc(2 ** 20);
    const get = (cache, key) =>
      cache.get({ key, render: async () => (calls++, { bytes }), isKeyCurrent: async () => true }, new Task());
    const full = new RenderingCache(60_000);
    for (const key of [...range(65), 64, 0]) await get(full, String(key));
    expect(calls).toBe(66);
    const brief = new RenderingCache(20);
    await expect.poll(() => get(brief, "a").then(() => calls)).toBe(68);
  });

  it("keep no failure", async () => {
    const { link, connect } = await setUpPreview();
    connect.fault = ({ route }) => (route.includes("preview") ? { status: 500 } : undefined);
    expect((await fetch(link)).status).toBe(502);
    connect.fault = undefined;
    expect((await fetch(link)).status).toBe(200);
  });
});

describe("a kept preview", () => {
  it("shows an edit at once, and is gone with its record", async () => {
    const { link, text, rename, connect, recordIds } = await setUpPreview();
    await text();
    await rename("Wren");
    expect(await text()).toContain("Wren");
    connect.sandbox.removeRecord(recordIds[0]);
    expect((await fetch(link)).status).toBe(404);
  });

  it("does not open for a tenant whose record it is not", async () => {
    const { link, renderings } = await setUpPreview({ apiKeys: "ann:read+write,bob:read tenant=acme" });
    const unsigned = link.replace(/&expires.*/, "");
    for (const [key, status] of Object.entries({ ann: 200, bob: 404 }))
      expect(await begin(unsigned, { authorization: `Bearer ${key}` }).status).toBe(status);
    expect(renderings()).toBe(1);
  });

  it("is not one that an edit overtook while it waited", async () => {
    const { text, rename, gate } = await setUpPreview();
    await rename("Wren");
    gate.pattern = /preview/;
    const overtaken = text();
    await gate.holds(1);
    await rename("Lark");
    gate.open();
    expect(await overtaken).toContain("Lark");
    await rename("Wren");
    expect(await text()).toContain("Wren");
  });

  it.each([
    ["2024.2", "another client"],
    ["2019.1", "the gateway"],
  ])("on %s is made anew once %s has replaced the template", async (version, uploader) => {
    const { link, renderings, ann, connect } = await setUpPreview({ sandbox: { version } });
    const files = `${connect.sandbox.url}/rest/serverengine/filestore`;
    const body = await download(`${files}/file/${LETTER}`);
    await download(link);
    const headers = { "content-type": "application/zip" };
    const stored = await (uploader === "the gateway"
      ? ann.upload(body, { kind: "TEMPLATE", name: LETTER })
      : fetch(`${files}/template?filename=${LETTER}&persistent=true`, { method: "POST", headers, body }));
    expect(stored.ok).toBe(true);
    await download(link);
    await download(link);
    expect(renderings()).toBe(2);
  });

  it("answers 304 to its own ETag, weak or not, until an edit", async () => {
    const { link, rename, renderings } = await setUpPreview();
    const { headers } = await fetch(link);
    const etag = headers.get("etag");
    expect(headers.get("cache-control")).toBe("private, no-cache");
    const asked = [etag, `W/${etag}`, `"other", ${etag}`, '"other"'].map((tag) =>
      begin(link, { "if-none-match": tag }),
    );
    expect(await statusesOf(asked)).toEqual([304, 304, 304, 200]);
    expect((await asked[0].response).headers).toMatchObject({ etag, "cache-control": "private, no-cache" });
    expect(renderings()).toBe(1);
    await rename("Wren");
    const later = ["if-none-match", "if-match"].map((header) => begin(link, { [header]: etag }));
    expect(await statusesOf(later)).toEqual([200, 412]);
  });
});
