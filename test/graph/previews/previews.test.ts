import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { decode } from "fast-png";
import { expect, it } from "vitest";
import { KEYS } from "../../server/support.js";
import { clientFor } from "../../support/client.js";
import { temporaryDirectory } from "../../support/harness.js";
import { BY_HEADER, codes, download, LETTER, PDF_PRESET, pdfPages, setUpGraph } from "../graph.js";

const previewOf = (id, args = "") => `{ dataRecord(id: ${id}) { previewUrl(template: "${LETTER}" ${args}) } }`;
const NOTE = 'parameters: { Note: "Łąka & co" }';
const INLINE = '{ records: [{ Name: "Ada" }] }';
/** In pixels, give or take the rounding. */
const a4Width = (dpi) => expect.closeTo((210 / 25.4) * dpi, -0.5);

it("lets a reader show a record as a PDF or an image, and leaves no file behind", async () => {
  const { url, samples, connect } = await setUpGraph({ apiKeys: KEYS, rateLimit: 100 });
  const { dataRecord } = await samples();
  const urlFor = async (args) =>
    (await clientFor(url, { key: "reader" }).data(previewOf(dataRecord, args))).dataRecord.previewUrl;
  const [pdf, png, jpeg] = await Promise.all(
    [NOTE, `format: PNG, dpi: 30, page: 1, ${NOTE}`, "format: JPEG, dpi: 10"].map(urlFor),
  );
  expect(connect.callsTo("preview")).toEqual([]);

  expect((await pdfPages({ url: pdf }))[0]).toContain("Łąka & co");
  const [{ path }] = connect.callsTo("GET /filestore/file");
  expect(connect.callsTo("/filestore/delete").map((call) => call.path)).toEqual([path.replace("file/", "delete/")]);
  expect(decode(await download(png)).width).toEqual(a4Width(30));
  expect(connect.callsTo("imagepreview")[0].body).toMatchObject({ archive: false, parameters: { Note: "Łąka & co" } });
  expect((await fetch(jpeg)).headers.get("content-type")).toBe("image/jpeg");

  for (const changed of [
    png.replace(`/preview/${dataRecord}`, "/preview/1"),
    png.replace("/preview/", "/export/"),
    png.replace("letter.", "invoice."),
    png.replace("PNG", "PDF"),
    png.replace("dpi=30", "dpi=31"),
    png.replace("page=1", "page=2"),
    png.replace("Note", "Nose"),
    png.replace("&dpi=30", ""),
    `${png}&dpi=600`,
    `${jpeg}&parameters={}`,
  ]) {
    expect((await fetch(changed)).status, changed).toBe(403);
  }
  expect((await fetch(png.replace(/&signature=\w+/, ""))).status).toBe(401);
  const repeated = await Promise.all(Array.from({ length: 10 }, async () => (await fetch(jpeg)).status));
  expect(repeated.filter((status) => status === 429)).toHaveLength(1);
});

it("refuses a preview that is out of bounds, and deletes one that it could not fetch", async () => {
  const { error, samples, url, answer, connect } = await setUpGraph();
  const { dataRecord } = await samples();
  for (const args of [
    "format: PNG, dpi: 601",
    "format: PNG, dpi: 0",
    "format: PNG, page: 0",
    "page: 2",
    "parameters: { a: [] }",
    `parameters: { a: "${"a".repeat(5000)}" }`,
  ]) {
    expect((await error(previewOf(dataRecord, args))).code, args).toBe("BAD_USER_INPUT");
  }
  const unsigned = `${url}/files/-/preview/${dataRecord}?template=${LETTER}`;
  for (const more of ["&format=PNG&dpi=9999", "&format=PNG&page=1-9", "&format=GIF", "&parameters=1"]) {
    expect((await fetch(unsigned + more)).status, more).toBe(400);
  }
  answer("imagepreview", "<script>", 200, { "content-type": "image/svg+xml" });
  answer("GET /filestore/file", "", 500);
  for (const more of ["&format=PNG", ""]) expect((await fetch(unsigned + more)).status).toBe(502);
  expect(connect.callsTo("/filestore/delete")).toHaveLength(1);
});

it("shows pages of output through one copy, which it then deletes", async () => {
  const { data, run, samples, connect } = await setUpGraph({ connectConcurrency: 1 });
  const { files } = await run("startOutputCreation", {
    preset: PDF_PRESET,
    source: { jobSetId: (await samples()).jobSet },
  });
  const { file, other } = await data(`{
    file(id: "${files[0].id}") { kind first: pageImageUrl(dpi: 30) second: pageImageUrl(page: 2, dpi: 30) }
    other: file(id: "letters.csv") { pageImageUrl }
  }`);
  expect([file.kind, other.pageImageUrl]).toEqual(["OTHER", null]);
  connect.forgetCalls();
  const [first, second] = await Promise.all([file.first, file.second].map(download));
  expect(decode(first).width).toEqual(a4Width(30));
  expect(first.equals(second)).toBe(false);
  expect(["/filestore/DataFile", "/filestore/delete"].map((route) => connect.callsTo(route).length)).toEqual([1, 1]);
});

it("passes runtime parameters to every kind of preview", async () => {
  const { data, samples, connect } = await setUpGraph();
  const sources = [`{ recordId: ${(await samples()).dataRecord} }`, `{ data: ${INLINE} }`];
  const input = (source) => `input: { template: "${LETTER}", source: ${source}, ${NOTE} }`;
  for (const source of [...sources, "null"])
    expect((await data(`{ renderHtml(${input(source)}) }`)).renderHtml).toMatch(/Łąka &#?\w+; co/);
  for (const source of sources) {
    const { file } = await data(`mutation { file: createPdfPreview(${input(source)}) { url } }`);
    expect((await pdfPages(file))[0]).toContain("Łąka & co");
  }
  const { renderImage } = await data(
    `{ renderImage(input: { template: "${LETTER}", data: ${INLINE}, dpi: 30, ${NOTE} }) }`,
  );
  expect(decode(await download(renderImage)).width).toEqual(a4Width(30));
  expect(connect.callsTo("imagepreview")[0].body.parameters).toEqual({ Note: "Łąka & co" });
});

it.each(["2019.2", "2020.2"])("says what %s is too old for, and still previews a PDF", async (version) => {
  const { ask, data, samples, connect } = await setUpGraph({ sandbox: { version } });
  const { dataRecord } = await samples();
  for (const query of [
    previewOf(dataRecord, "format: PNG"),
    previewOf(dataRecord, NOTE),
    `{ renderHtml(input: { template: "${LETTER}", ${NOTE} }) }`,
    `{ renderHtml(input: { template: "${LETTER}", inline: LOCAL }) }`,
  ]) {
    expect(codes((await ask(query)).errors), query).toEqual(["UNSUPPORTED"]);
  }
  expect(connect.callsTo("/html")).toHaveLength(version === "2019.2" ? 0 : 1);
  expect((await pdfPages({ url: (await data(previewOf(dataRecord))).dataRecord.previewUrl }))[0]).toContain("Dear");
});

it("gives a reader the parameters that a run gave its template", async () => {
  const { samples, start, data } = await setUpGraph();
  const { dataSet, dataRecord } = await samples();
  const parameters = { Note: "Copy" };
  const content = { template: LETTER, source: { dataSetId: dataSet } };
  const selection = (id) => `{ operation(id: "${id}") { templateParameters } }`;
  for (const [mutation, input, expected] of [
    ["startContentCreation", { ...content, parameters }, parameters],
    ["startContentCreation", content, {}],
    ["startContentCreation", { ...content, source: { data: { records: [{ Name: "Ada" }] } }, parameters }, null],
    ["startDataMapping", { dataFile: "letters.csv", config: BY_HEADER }, null],
    ["startAllInOne", { contentCreation: { template: LETTER, recordIds: [dataRecord], parameters } }, parameters],
  ]) {
    const { id } = await start(mutation, input);
    expect((await data(selection(id))).operation.templateParameters).toEqual(expected);
  }
});

it("keeps a run's parameters from a portal's customer", async () => {
  const portalDocuments = join(await temporaryDirectory(), "portal.json");
  const query = "{ operations { nodes { templateParameters } } }";
  await writeFile(portalDocuments, JSON.stringify({ query }));
  const { url } = await setUpGraph({ apiKeys: `${KEYS},kiosk:portal`, portalDocuments });
  await clientFor(url, { key: "writer" }).data(`mutation {
    startDataMapping(input: { dataFile: "letters.csv", config: "${BY_HEADER}" }) { id }
  }`);
  expect((await clientFor(url, { key: "kiosk" }).error(query)).code).toBe("FORBIDDEN");
});
