import { hash, randomUUID } from "node:crypto";
import { describe, expect, it } from "vitest";
import { clientFor, collect } from "../../support/client.js";
import { startConnect } from "../../support/harness.js";
import { spawnGateway } from "../../support/process.js";
import { KEYS, TRANSPORTS } from "../support.js";

const NAME = "Private Person.csv";
const digest = (text) => `sha256:${hash("sha256", text).slice(0, 16)}`;

async function setUp() {
  const connect = await startConnect();
  const { url, logs } = await spawnGateway({ CONNECT_URL: connect.sandbox.url, GATEWAY_API_KEYS: KEYS });
  const admin = clientFor(url, { key: "admin" });
  let seen = 0;
  /** The audit lines since the last call. A request's own line comes after them, so a later one marks their end. */
  async function lines() {
    const marker = randomUUID();
    await admin.post({ query: "{ __typename }" }, { "x-request-id": marker });
    await expect.poll(() => logs.some(({ requestId }) => requestId === marker)).toBe(true);
    expect(JSON.stringify(logs)).not.toContain("Private");
    const fresh = logs.slice(seen, (seen = logs.length)).filter(({ msg }) => msg === "audit");
    return fresh.map((line) => ({ ...line, level: undefined, time: undefined, msg: undefined, requestId: undefined }));
  }
  return { url, admin, lines };
}

describe("the audit trail", () => {
  it("has a line for each field and upload on every transport, whatever became of it", async () => {
    const { url, admin, lines } = await setUp();
    for (const [transport, send] of Object.entries(TRANSPORTS)) {
      const { id } = await (await admin.upload("Private", { name: NAME })).json();
      const query = `mutation Harmless($name: ID!, $no: Boolean! = false) {
        a: deleteFile(id: $name) a: deleteFile(id: $name) __typename ... @include(if: $no) { deleteJobSet(id: 7) }
        b: deleteDataSet(id: "0999999") c: deleteFile(id: "12/${NAME}")
      }`;
      const fields = [
        { field: "deleteFile", touched: { File: [digest(NAME)] } },
        { field: "deleteDataSet", touched: { DataSet: ["999999"] } },
        { field: "deleteFile", touched: { File: [`12/${digest(NAME)}`] } },
      ];
      const expected = (caller, outcomes) =>
        fields.map((field, index) => ({ transport, caller, outcome: outcomes[index], ...field }));

      await send(url, "reader", { query, variables: { name: NAME } });
      await send(url, "admin", { query, variables: { name: NAME } });
      expect(await lines()).toEqual([
        {
          transport: "files",
          caller: "key:5",
          field: "POST /files",
          outcome: "ok",
          made: { File: [id] },
          fileName: digest(NAME),
        },
        ...expected("key:1", ["FORBIDDEN", "FORBIDDEN", "FORBIDDEN"]),
        ...expected("key:5", ["ok", "NOT_FOUND", "skipped"]),
      ]);

      await send(url, "admin", { query: "mutation ($id: ID!) { deleteFile(id: $id) }", variables: { id: { NAME } } });
      expect(await lines()).toEqual([{ transport, caller: "key:5", field: "deleteFile", outcome: "BAD_USER_INPUT" }]);
    }

    for (const key of ["reader", "a-wrong-key"]) await clientFor(url, { key }).upload("Private", { name: NAME });
    await admin.upload("Private", { kind: "Private" });
    expect(await lines()).toEqual([
      { transport: "files", caller: "key:1", field: "POST /files", outcome: "FORBIDDEN" },
      { transport: "files", field: "POST /files", outcome: "UNAUTHENTICATED" },
      { transport: "files", caller: "key:5", field: "POST /files", outcome: "BAD_USER_INPUT" },
    ]);
  });

  it("names the tenant that staff worked for", async () => {
    const { admin, lines } = await setUp();
    await admin.upload("Name\nPrivate", { name: NAME, tenant: "acme" });
    await admin.data(`mutation {
      uploadFile(input: { kind: DATA_FILE, content: { text: "Private" }, tenant: "birch" }) { id }
      startDataMapping(input: { dataFile: "${NAME}", config: "by-header.OL-datamapper" }, options: { tenant: "acme" }) { id }
    }`);
    expect(await lines()).toMatchObject([
      { forTenant: "acme", fileName: digest(NAME) },
      { forTenant: "birch" },
      { forTenant: "acme" },
    ]);
  });

  it("tells what was made, what failed in a bulk edit, and what was only replayed", async () => {
    const { admin, lines } = await setUp();
    const START = `mutation { startDataMapping(
      input: { dataFile: "letters.csv", config: "by-header.OL-datamapper" }
      options: { idempotencyKey: "Private", label: "Private", waitSeconds: 20 }
    ) { id result { dataSet { id records(first: 1) { nodes { id } } } } } }`;
    const { id, result } = (await admin.data(START)).startDataMapping;
    await admin.data(START);
    await admin.ask(`mutation { cancelOperation(id: "${id}") { id } }`);
    const started = {
      transport: "http",
      caller: "key:5",
      field: "startDataMapping",
      outcome: "ok",
      touched: { DATA_FILE: [digest("letters.csv")], DATA_MAPPING_CONFIG: [digest("by-header.OL-datamapper")] },
      made: { Operation: [id], DataSet: [result.dataSet.id] },
    };
    const [first, repeat, cancel] = await lines();
    expect([first, repeat]).toEqual([started, { ...started, replayed: true }]);
    expect([cancel.touched, cancel.made]).toEqual([{ Operation: [id] }, undefined]);

    const EDIT = "mutation ($updates: [DataRecordUpdate!]!) { updateDataRecords(updates: $updates) { id } }";
    const edit = (ids) => admin.ask(EDIT, { updates: ids.map((id) => ({ id, values: { Name: "Private" } })) });
    const [record] = result.dataSet.records.nodes;
    await edit([record.id, "999999"]);
    const many = Array.from({ length: 350 }, (_, index) => String(index + 1));
    await edit([...many, "Private"]);
    expect(await lines()).toMatchObject([
      { outcome: "NOT_FOUND", touched: { DataRecord: [record.id, "999999"] }, failed: { DataRecord: ["999999"] } },
      { outcome: "BAD_USER_INPUT", touched: { DataRecord: [...many.slice(0, 100), "251 more"] } },
    ]);

    const messageId = randomUUID();
    const query = `mutation { uploadFile(input: { kind: DATA_FILE, name: "${NAME}", content: { text: "Private" } }) { id } }`;
    const upload = async () => (await collect(admin.ws({ generateID: () => messageId }).iterate({ query })))[0];
    const made = { File: [(await upload()).data.uploadFile.id] };
    await upload();
    const uploaded = {
      transport: "ws",
      caller: "key:5",
      field: "uploadFile",
      outcome: "ok",
      made,
      fileName: digest(NAME),
    };
    expect(await lines()).toEqual([uploaded, { ...uploaded, replayed: true }]);
  });
});
