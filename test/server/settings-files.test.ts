import { X509Certificate } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { generate } from "selfsigned";
import { describe, expect, it } from "vitest";
import { readCertificates, readManifest } from "../../src/server/settings-files.js";
import { setUp, temporaryDirectory } from "../support/harness.js";

async function fileOf(content) {
  const path = join(await temporaryDirectory(), "file");
  await writeFile(path, content);
  return path;
}

const utf16 = (text) => Buffer.from(text, "utf16le");

describe("a manifest", () => {
  const body = 'query Runs { operations(search: "Müller") { totalCount } }';
  const json = JSON.stringify({ runs: body }, null, 2);
  const apollo = JSON.stringify({
    format: "apollo-persisted-query-manifest",
    version: 1,
    operations: [{ id: "runs", name: "Runs", type: "query", body }],
  });

  it.each([
    ["with a byte order mark and CR LF", `\uFEFF${json.replaceAll("\n", "\r\n")}\r\n`],
    ["in UTF-16", utf16(`\uFEFF${json}`)],
    ["in UTF-16 with no mark", utf16(json)],
    ["in big-endian UTF-16", utf16(`\uFEFF${json}`).swap16()],
    ["in Apollo's format", apollo],
  ])("is read %s", async (_, content) => {
    expect(readManifest("LIST", await fileOf(content))).toEqual(new Map([["runs", body]]));
  });

  it("in Apollo's format runs its documents by id, and no other", async () => {
    const { url, error } = await setUp({ trustedDocuments: await fileOf(utf16(`\uFEFF${apollo}`)) });
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ extensions: { persistedQuery: { version: 1, sha256Hash: "runs" } } }),
    });
    expect((await response.json()).data).toEqual({ operations: { totalCount: 0 } });
    expect((await error("{ __typename }")).code).toBe("FORBIDDEN");
  });

  it.each([
    ['{\n  "a": "{ a }",\n\n}', "has a trailing comma on line 2"],
    ['{ "operations": [\n{ "id": "a", "body": "{ a }" },\n] }', "has a trailing comma on line 2"],
    ['{\r\n  // Staff\r\n  "a": "{ a }" }', "has a comment on line 2"],
    ['{ "a": "{\n a }" }', "has a line break inside a string on line 1"],
    ['{\n"a": "{ a }"\n"b": "{ b }" }', "is not JSON at line 3"],
    ["query { a }", "is not JSON at line 1"],
    ['["{ a }"]', "holds no object"],
    ['{ "a": { "value": "{ a }" } }', 'has no text under "a"'],
    ["\uFEFF\r\n", "is empty"],
    [Buffer.from(json, "latin1"), "is not text in UTF-8 or UTF-16"],
  ])("with %j is refused: it %s", async (content, cause) => {
    const path = await fileOf(content);
    expect(() => readManifest("LIST", path)).toThrow(`LIST names ${path}, which ${cause}.`);
  });

  it("that is missing or a folder is called so, with its whole path", () => {
    expect(() => readManifest("LIST", "none.json")).toThrow(
      `${join(process.cwd(), "none.json")}, which does not exist`,
    );
    expect(() => readManifest("LIST", "test")).toThrow("is a folder");
  });
});

it("reads a CA's certificate in any form that Windows saves, and refuses a key", async () => {
  const { cert, private: key } = await generate([{ name: "commonName", value: "ca" }], { keyType: "ec" });
  const { raw } = new X509Certificate(cert);
  for (const content of [raw, utf16(`\uFEFF${cert}`), `\uFEFF${cert}`, Buffer.from(`Växjö\r\n${cert}`, "latin1")])
    expect(new X509Certificate(readCertificates("CA", await fileOf(content))).raw).toEqual(raw);
  expect(readCertificates("CA", await fileOf(`${cert}\n${cert}`)).match(/BEGIN CERTIFICATE/g)).toHaveLength(2);
  const path = await fileOf(key);
  expect(() => readCertificates("CA", path)).toThrow("holds no certificate");
});
