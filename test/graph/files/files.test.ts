import { createHash } from "node:crypto";
import contentDisposition from "content-disposition";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { startGateway, VERSIONS } from "../../support/harness.js";
import { BY_HEADER, download, LETTER, range, setUpGraph } from "../graph.js";

const UPLOAD = "mutation ($input: UploadFileInput!) { file: uploadFile(input: $input) { id name kind size url } }";
const FILE = "query ($id: ID!) { file(id: $id) { id name size url } }";
const DELETE = "mutation ($id: ID!) { deleteFile(id: $id) }";

/** Every byte value, and no valid UTF-8. */
const BYTES = Buffer.concat(range(10_000).map((n) => createHash("sha256").update(String(n)).digest()));

describe.each(VERSIONS)("on %s", (version) => {
  it("passes files of every kind through byte for byte", async () => {
    const { data, upload } = await setUpGraph({ sandbox: { version } });
    for (const kind of ["DATA_FILE", "DATA_MAPPING_CONFIG", "TEMPLATE", "JOB_PRESET", "OUTPUT_PRESET", "OTHER"]) {
      const { file } = await data(UPLOAD, { input: { kind, content: { base64: BYTES.toString("base64") } } });
      const streamed = await (await upload(BYTES, { kind })).json();
      for (const stored of [file, streamed]) {
        expect(stored).toMatchObject({ kind, size: BYTES.length });
        expect((await download(stored.url)).equals(BYTES)).toBe(true);
      }
    }
    const text = "\uFEFFName\r\nŁąka\r\n";
    const { file } = await data(UPLOAD, { input: { kind: "DATA_FILE", content: { text } } });
    expect(await download(file.url)).toEqual(Buffer.from(text));
  });

  it("gives one object for a file's id and its name", async () => {
    const { data, upload, sandbox } = await setUpGraph({ sandbox: { version } });
    const find = async (id) => (await data("query ($id: ID!) { file(id: $id) { id name kind size } }", { id })).file;
    for (const [name, kind] of [
      ["x.csv", "DATA_FILE"],
      ["letters.csv", "DATA_FILE"],
      ["mine", "JOB_PRESET"],
    ]) {
      const { id } = await (await upload("Name\nAda", { name, kind })).json();
      for (const reference of [id, name]) expect(await find(reference)).toEqual({ id, name, kind, size: 8 });
    }
    expect(await find("letter.OL-template")).toMatchObject({ name: "letter.OL-template", kind: "TEMPLATE" });

    // Another client takes the name over, with a file of the same size.
    await fetch(`${sandbox.url}/rest/serverengine/filestore/DataFile?filename=x.csv`, {
      method: "POST",
      headers: { "content-type": "application/octet-stream" },
      body: "Name\nBob",
    });
    expect(String(await download((await data(FILE, { id: "x.csv" })).file.url))).toBe("Name\nBob");
  });

  it("describes a template's sections and model, and no other file's", async () => {
    const { data } = await setUpGraph({ sandbox: { version } });
    const template = "template { sections { name context } columns { name type } tables { name columns { name } } }";
    const { file, other } = await data(
      `{ file(id: "invoice.OL-template") { ${template} } other: file(id: "letters.csv") { ${template} } }`,
    );
    expect(other.template).toBeNull();
    expect(file.template.sections.map(({ context }) => context).sort()).toEqual(["EMAIL", "PRINT", "WEB"]);
    expect(file.template.columns).toContainEqual({ name: "Total", type: "CURRENCY" });
    expect(file.template.tables).toEqual([{ name: "lines", columns: expect.arrayContaining([{ name: "Price" }]) }]);
  });

  it("says that a template is damaged", async () => {
    const { data, error } = await setUpGraph({ sandbox: { version } });
    const zipOf = (xml) => zipSync({ "index.xml": strToU8(xml) });
    for (const bytes of [zipOf("<a/>").slice(0, 60), zipOf("<package><manifest"), Buffer.alloc(40)]) {
      const content = { base64: Buffer.from(bytes).toString("base64") };
      const { file } = await data(UPLOAD, { input: { kind: "TEMPLATE", name: "bad.OL-template", content } });
      expect(await error(`{ file(id: ${file.id}) { template { sections { name } } } }`)).toMatchObject({
        message: expect.stringContaining('The template "bad.OL-template" cannot be read.'),
        extensions: { code: "BAD_USER_INPUT", reason: "UNREADABLE_TEMPLATE" },
      });
    }
  });

  it("keeps awkward names, to read, map and delete by", async () => {
    const { data, store, run, error } = await setUpGraph({ sandbox: { version } });
    const names = [
      "Åsa.csv",
      "å ł.csv",
      "顧客.csv",
      'a "b".csv',
      "it's;x=1.csv",
      "#1 ?&+.csv",
      "100%.csv",
      "a%2Fb.csv",
      "..csv",
      "version",
    ];
    for (const name of names) {
      const id = await store("DATA_FILE", `Name\n${names.indexOf(name)}`, name);
      for (const reference of [id, name]) {
        const { file } = await data(FILE, { id: reference });
        expect(file.name).toBe(name);
        const response = await fetch(file.url);
        expect(contentDisposition.parse(response.headers.get("content-disposition")).parameters.filename).toBe(name);
        expect(await response.text()).toBe(`Name\n${names.indexOf(name)}`);
      }
      await run("startDataMapping", { dataFile: name, config: BY_HEADER });
      await data(DELETE, { id: name });
      expect(await data(FILE, { id })).toEqual({ file: null });
      expect((await error(DELETE, { id })).code).toBe("NOT_FOUND");
    }
  });
});

it("refuses a name or content that could not come back, without calling Connect", async () => {
  const { error, connect } = await setUpGraph();
  const unsafe = ["", "..", "../version", "a/b.csv", "a\\b.csv", "a\r\nX-Evil: 1", "\uD800.csv", "x".repeat(256)];
  const input = (more) => ({ input: { kind: "DATA_FILE", content: { text: "a" }, ...more } });
  const attempts = [
    ...[...unsafe, "4107"].map((name) => [UPLOAD, input({ name })]),
    ...[{ text: "" }, { text: "\uD800" }, { base64: "data:text/csv;base64,QQ==" }, { base64: "QUJDR" }].map(
      (content) => [UPLOAD, input({ content })],
    ),
    ...[...unsafe, "5/../6", "5//a"].flatMap((id) => [
      [FILE, { id }],
      [DELETE, { id }],
    ]),
  ];
  for (const [document, variables] of attempts) expect((await error(document, variables)).code).toBe("BAD_USER_INPUT");
  expect(connect.callsTo("/filestore")).toEqual([]);
});

it("lists persistent files by kind", async () => {
  const { data, store } = await setUpGraph({ sandbox: { empty: true } });
  await store("DATA_FILE", "a", "passing.csv");
  const id = await store("JOB_PRESET", "<a/>", "mine.OL-jobpreset");
  await store("TEMPLATE", "<p>a</p>", "mine.OL-template");
  expect(
    await data("{ all: files { totalCount } files(kinds: [JOB_PRESET]) { nodes { id name kind size } } }"),
  ).toEqual({
    all: { totalCount: 2 },
    files: { nodes: [{ id, name: "mine.OL-jobpreset", kind: "JOB_PRESET", size: 4 }] },
  });
});

it("takes a name for an id, and a download whose name is absent or unquoted", async () => {
  const { answer, store, data } = await setUpGraph({ sandbox: { version: "2019.1" } });
  answer("POST /filestore/DataFile", "mine.csv");
  expect(await store("DATA_FILE", "a", "mine.csv")).toBe("mine.csv");
  answer("GET /filestore/file", "a");
  expect((await data(FILE, { id: 5 })).file).toMatchObject({ id: "5", name: null });
  for (const name of ["my letters (1).csv", "Łąka 顧客.csv"]) {
    const unquoted = Buffer.from(name).toString("latin1");
    answer("GET /filestore/file", "a", 200, { "content-disposition": `attachment; filename=${unquoted}` });
    expect((await data(FILE, { id: 5 })).file.name).toBe(name);
  }
});

it("reads a report whose references are ids or whole objects, and lists runtime parameters", async () => {
  const { answer, data } = await setUpGraph();
  const size = { name: "A4", width: "210mm", height: "297mm" };
  const sections = [
    {
      id: "s1",
      name: "Front",
      context: { id: "c1", type: "PRINT", defSection: "s1" },
      size,
      portrait: "true",
      duplex: "false",
    },
    { id: "s2", name: "Back", context: "c1" },
    "s3",
  ];
  const contexts = ["c1", { id: "c2", type: "HTML_EMAIL", sections: { id: "s3", name: "Mail", context: "c2" } }];
  answer("/template/report", { template: { manifest: { sections, contexts } } });
  answer("/template/runtimeparameters", [{ name: "Note" }]);
  const { file, other } = await data(`{
    file(id: "letter.OL-template") { runtimeParameters template { sections { name context size width portrait duplex } } }
    other: file(id: "letters.csv") { runtimeParameters }
  }`);
  expect(file.template.sections).toMatchObject([
    { name: "Front", context: "PRINT", size: "A4", width: "210mm", portrait: true, duplex: false },
    { name: "Back", context: "PRINT", size: null },
    { name: "Mail", context: "EMAIL" },
  ]);
  expect([file.runtimeParameters, other.runtimeParameters]).toEqual([[{ name: "Note" }], null]);
});

it("converts to PDF by the links that Connect gives, on the configured server alone", async () => {
  const { answer, data, error, connect } = await setUpGraph({ connectVersion: "2025.2" });
  const convert = (from) => `mutation { file: convertToPdf(file: "a.ps", from: ${from}) { id url } }`;
  expect((await error(convert("XPS"))).code).toBe("UNSUPPORTED");
  const links = (root) =>
    ["progress", "result", "cancel"]
      .map((rel) => `<http://connect.invalid${root}/converter/${rel}/1>; rel="${rel}"`)
      .join();
  answer("POST /converter/pstopdf", "", 202, { link: links("/rest/serverengine") });
  answer("GET /converter/progress", "done");
  answer("POST /converter/result", "%PDF-1.7 a");
  const { file } = await data(convert("POSTSCRIPT"));
  expect(String(await download(file.url))).toBe("%PDF-1.7 a");
  answer("POST /converter/result", file.id);
  expect((await data(convert("POSTSCRIPT"))).file.id).toBe(file.id);

  answer("POST /converter/pstopdf", "", 202, { link: links("/rest/serverengine/..") });
  connect.forgetCalls();
  expect((await error(convert("POSTSCRIPT"))).code).toBe("CONNECT_ERROR");
  expect(connect.calls).toHaveLength(1);
});

it("knows its own uploads after a restart", async () => {
  const { gateway, sandbox, stateDir, store } = await setUpGraph({ sandbox: { empty: true } });
  const id = await store("DATA_FILE", "a", "x.csv");
  await gateway.close();
  const { data } = await startGateway(sandbox.url, { stateDir });
  expect(await data('{ file(id: "x.csv") { id kind } }')).toEqual({ file: { id, kind: "DATA_FILE" } });
});

it("makes a content set of a print file's own pages", async () => {
  const { data, error, upload, connect } = await setUpGraph();
  const { file } = await data(`mutation {
    file: createPdfPreview(input: { template: "${LETTER}", source: { data: { records: [{ Name: "Ada" }] } } }) { url }
  }`);
  await upload(await download(file.url), { name: "ada.pdf" });
  const start = (sides) => `mutation {
    run: startContentSetMapping(input: { dataFile: "ada.pdf", config: "${BY_HEADER}", ${sides} }, options: { waitSeconds: 20 }) {
      result { contentSets { items { totalCount } } }
    }
  }`;
  expect((await error(start("tumble: true"))).code).toBe("BAD_USER_INPUT");
  expect((await data(start("duplex: true"))).run.result.contentSets).toEqual([{ items: { totalCount: 1 } }]);
  expect(connect.callsTo("createcontentset").map(({ body }) => body)).toEqual([
    { identifier: BY_HEADER, defaults: { duplex: true, tumble: false } },
  ]);
});
