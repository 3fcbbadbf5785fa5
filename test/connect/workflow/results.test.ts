import { expect, it } from "vitest";
import { isPathList, pathsIn, readResult } from "../../../src/connect/workflow/results.js";
import { download, PDF_PRESET, setUpGraph } from "../../graph/graph.js";
import { print } from "../../operations/support.js";
import { setUp } from "../../support/harness.js";

const read = (product, text, headers = {}) => readResult(product, { status: 200, headers, text });

it.each([
  "7,9007199254740993",
  "7, 9007199254740993",
  "7;9007199254740993\n",
  "7\r\n9007199254740993",
  "[7 9007199254740993]",
])("reads the content sets in %j", (text) =>
  expect(read("contentSets", text).contentSetIds).toEqual(["7", "9007199254740993"]),
);

it.each(["\n", "\r\n", ",", ", ", ";", "|", "\t", " "])("splits paths at %j, but not inside one", (separator) => {
  const paths = ["C:\\out\\a, b; c.pdf", "\\\\host\\share\\d e.pdf", "D:/out/f.pdf"];
  expect(pathsIn(paths.join(separator))).toEqual(paths);
  expect(isPathList(paths.join(separator))).toBe(true);
});

it("reads the paths of a preset with a relative folder", () => {
  expect(read("paths", "out\\a b.pdf\nc.PS").paths).toEqual(["out\\a b.pdf", "c.PS"]);
  expect(() => read("paths", "No route to print.example")).toThrow("unexpected shape");
});

it("does not take output for paths, or a page for an id", () => {
  expect(["%PDF-1.7\n/Type /Page", "/F1 12 Tf\nBT", "", "Dear Ada"].filter(isPathList)).toEqual([]);
  for (const text of ["", "<h1>Error 502</h1>", "Error 502", '{"":200}'])
    expect(() => read("jobSet", text)).toThrow("unexpected shape");
});

it("reads what the earlier steps made from headers, and no id where there is none", () => {
  const headers = { "x-data-set-id": "-1", "x-content-set-id": "4,5", "x-job-set-id": "0" };
  expect(read("paths", "/out/a.pdf", headers)).toEqual({ contentSetIds: ["4", "5"], files: [], paths: ["/out/a.pdf"] });
  expect(read("dataSet", "-1").dataSetId).toBeUndefined();
});

it("reads reports that leave out their optional parts", () => {
  expect(read("validation", '{"result":"OK","recordcount":3}').validation).toEqual({
    valid: true,
    recordCount: 3,
    problems: [],
  });
  expect(read("storedEmail", '{"messages":[{"to":"a@example.org","folder":4}]}').email).toEqual({
    total: 1,
    sent: 0,
    messages: [{ to: "a@example.org", attachments: [] }],
    problems: [],
  });
  expect(read("files", '{"identifier":"6","files":["a b.pdf"]}').files).toMatchObject([{ id: "6/a b.pdf" }]);
});

it("keeps a stored email's addresses and headers, in whatever shape they come", () => {
  const messageWith = (fields) => read("storedEmail", `{"messages":[{"folder":4,${fields}}]}`).email.messages[0];
  expect(messageWith('"cc":["a@example.org","b@example.org"],"bcc":null,"text":""')).toEqual({
    cc: "a@example.org, b@example.org",
    attachments: [],
  });
  const headers = [
    { name: "__proto__", value: "1" },
    { name: "X-Tag", value: "a" },
    { name: "X-Tag", value: "b" },
  ];
  for (const given of ['[{"__proto__":"1","X-Tag":"a"},{"X-Tag":"b"},null]', '{"__proto__":1,"X-Tag":["a","b"]}'])
    expect(messageWith(`"headers":${given}`).headers).toEqual(headers);
});

async function setUpOutput(version) {
  const graph = await setUpGraph({ sandbox: { version } });
  const input = { preset: PDF_PRESET, source: { jobSetId: (await graph.samples()).jobSet } };
  return { ...graph, print: () => graph.run("startOutputCreation", input) };
}

it.each([
  ["directoryId", PDF_PRESET, 1],
  ["directoryId", "pdf-per-job.OL-outputpreset", 2],
  ["fileId", PDF_PRESET, 1],
])("serves each file of output that is named by a bare %s, with %s", async (managedResult, preset, length) => {
  const setup = await setUp({ sandbox: { managedResult } });
  const { files } = (await print(setup, { waitSeconds: 20 }, { preset })).result;
  expect(files).toHaveLength(length);
  for (const { name, url } of files) {
    expect(name).toMatch(/\.pdf$/);
    expect(String(await download(url))).toMatch(/^%PDF/);
  }
});

it("stores an old server's output unchanged, whatever its format", async () => {
  const { answer, print } = await setUpOutput("2019.1");
  for (const [content, name] of [
    ["\x1bE\0page", /\.pcl$/],
    ["%!PS\n/a 1 def", /\.ps$/],
    ["Ł\0\x01", /\.bin$/],
  ]) {
    answer("getResult", content);
    const [file] = (await print()).files;
    expect(file.name).toMatch(name);
    expect(await download(file.url)).toEqual(Buffer.from(content));
  }
});
