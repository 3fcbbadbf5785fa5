import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseConfig } from "../../../src/config.js";
import { createSchema } from "../../../src/graph/schema.js";
import { Documents } from "../../../src/server/execution/documents/documents.js";
import { range, setUpGraph } from "../../graph/graph.js";
import { clientFor } from "../../support/client.js";
import { setUp, startGateway, temporaryDirectory } from "../../support/harness.js";
import { outcomeOf, startIssuer, TRANSPORTS } from "../support.js";

const RECIPE = /```graphql\n(query MyLetters[^]*?)```/.exec(readFileSync("docs/tenants.md", "utf8"))[1];
const NAMES = 'nodes { name: value(name: "Name") }';
const DOCUMENTS = {
  "my-letters": RECIPE,
  towns: `
    query Paged($city: String = "Ghent" @fromClaim(name: "home.city"), $after: String) {
      dataRecords(where: { field: { name: "City", eq: $city } }, first: 1, after: $after) { ${NAMES} pageInfo { endCursor } }
    }
    query Listed($cities: [String!]! @fromClaim(name: "cities")) {
      dataRecords(where: { field: { name: "City", in: $cities } }) { ${NAMES} }
    }`,
  number:
    'query ($n: String! @fromClaim(name: "n")) { dataRecords(where: { field: { name: "Member", eq: $n } }) { totalCount } }',
  terms: '{ file(id: "invoices.csv") { url } }',
};
const ALL = `{ dataRecords(where: { field: { name: "Name", ne: "" } }) { ${NAMES} } }`;

const byHash = (query) => ({ extensions: { persistedQuery: { version: 1, sha256Hash: hash("sha256", query) } } });
const namesIn = ({ data }) => data.dataRecords.nodes.map(({ name }) => name);

async function manifestOf(documents) {
  const path = join(await temporaryDirectory(), "manifest.json");
  await writeFile(path, JSON.stringify(documents));
  return path;
}

async function setUpPortal(more = {}) {
  const { settings, sign } = await startIssuer();
  const portalDocuments = await manifestOf(DOCUMENTS);
  const gateway = await setUp({ ...settings, apiKeys: "staff:read,kiosk:portal", portalDocuments, ...more });
  const customer = (claims) => sign({ scope: "openid portal", ...claims });
  const ada = await customer({ sub: "ada", member_no: "007", home: { city: "Ghent" }, cities: ["Porto", "Cork"] });
  return { ...gateway, customer, ada };
}

describe.each(Object.entries(TRANSPORTS))("a portal over %s", (_, send) => {
  it("gives a customer their own records, whatever they send", async () => {
    const { url, ada, customer } = await setUpPortal();
    const variables = { member: "012", city: "Malmö", cities: ["Malmö"] };
    for (const naming of [{ documentId: "my-letters" }, { query: RECIPE }, byHash(RECIPE)]) {
      expect(namesIn(await send(url, ada, { ...naming, variables }))).toEqual(["Ada Okafor"]);
    }
    expect(namesIn(await send(url, ada, { documentId: "my-letters", query: ALL }))).toEqual(["Ada Okafor"]);
    const listed = await send(url, ada, { documentId: "towns", operationName: "Listed", variables });
    expect(namesIn(listed)).toEqual(["Tomás Reyl", "Liam O'Connell"]);

    // The query is compiled by now, and must not have kept the first customer's value.
    const asa = await customer({ sub: "asa", member_no: "012", home: { city: "Malmö" } });
    expect(namesIn(await send(url, asa, { documentId: "my-letters" }))).toEqual(["Åsa Lindqvist"]);

    const page = (key, after) => send(url, key, { documentId: "towns", operationName: "Paged", variables: { after } });
    const { endCursor } = (await page(ada)).data.dataRecords.pageInfo;
    expect(namesIn(await page(ada, endCursor))).toEqual(["Zoë Peeters"]);
    expect(outcomeOf(await page(asa, endCursor))).toBe("BAD_USER_INPUT");
    // A cursor is not signed. One that is forged to fit the list still finds only what the list holds.
    const partsOf = (cursor) => JSON.parse(Buffer.from(cursor, "base64url").toString());
    const [tag] = partsOf((await page(asa)).data.dataRecords.pageInfo.endCursor);
    const forged = Buffer.from(JSON.stringify([tag, ...partsOf(endCursor).slice(1)])).toString("base64url");
    expect(namesIn(await page(asa, forged))).toEqual(["Åsa Lindqvist"]);
  });

  it("refuses all else, and Connect hears of none of it", async () => {
    const { url, ada, customer, connect } = await setUpPortal();
    expect(outcomeOf(await send(url, "staff", { query: ALL, ...byHash(ALL) }))).toBe("ok");
    connect.forgetCalls();
    const paged = { documentId: "towns", operationName: "Paged", variables: { city: "Ghent" } };
    const listed = { documentId: "towns", operationName: "Listed" };
    for (const [what, key, payload, outcome = "FORBIDDEN"] of [
      ["another query", ada, { query: ALL }],
      ["a query that staff has persisted", ada, byHash(ALL)],
      ["a new persisted query", ada, { query: "{ __typename }", ...byHash("{ __typename }") }],
      ["a listed query with another beside it", ada, { query: `${RECIPE} query All ${ALL}`, operationName: "All" }],
      ["a listed query without its directive", ada, { query: RECIPE.replace(/@fromClaim\(.*?\)/, "") }],
      ["a misspelt field, which would get a hint", ada, { query: "{ dataRecord }" }],
      ["introspection", ada, { query: "{ __schema { types { name } } }" }],
      ["a mutation", ada, { query: "mutation { deleteDataSet(id: 1) }" }],
      ["a subscription", ada, { query: "subscription { operationUpdates { id } }" }],
      ["an id that every object has", ada, { documentId: "constructor" }],
      ["another document's operation", ada, { ...paged, documentId: "my-letters" }, "OPERATION_RESOLUTION_FAILURE"],
      ["no claim, with a default", customer({}), paged],
      ["a blank claim", customer({ home: { city: " " } }), paged],
      ["a null claim", customer({ home: { city: null } }), paged],
      ["an empty list", customer({ cities: [] }), listed],
      ["an empty entry", customer({ cities: ["Cork", ""] }), listed],
      ["a number that has been rounded", customer({ n: 2 ** 60 }), { documentId: "number" }],
      ["a portal key", "kiosk", paged],
      ["a key with read", "staff", paged],
      ["a token with another scope", customer({ scope: "write", home: { city: "Ghent" } }), paged],
    ]) {
      expect.soft(outcomeOf(await send(url, await key, payload)), what).toBe(outcome);
    }
    expect(connect.calls).toEqual([]);
  });
});

describe("a portal", () => {
  it("signs each URL for one preview or file, and opens no other", async () => {
    const { url, ada, customer } = await setUpPortal();
    const answerTo = async (key, documentId) => (await TRANSPORTS.http(url, key, { documentId })).data;
    const [mine] = (await answerTo(ada, "my-letters")).dataRecords.nodes;
    const [other] = (await answerTo(await customer({ member_no: "012" }), "my-letters")).dataRecords.nodes;
    const { file } = await answerTo("kiosk", "terms");
    const open = (address) => fetch(address, { headers: { authorization: `Bearer ${ada}` } });
    const typeAt = async (address) => (await fetch(address)).headers.get("content-type");
    expect(await Promise.all([mine.thumbnail, mine.pdf, file.url].map(typeAt))).toEqual([
      "image/png",
      "application/pdf",
      expect.stringContaining("text/csv"),
    ]);

    const { search } = new URL(mine.pdf);
    for (const address of [
      other.pdf.replace(/\?.*/, search),
      other.pdf.replace(/&expires.*/, ""),
      mine.pdf.replace("letter.", "invoice."),
      mine.thumbnail.replace("dpi=24", "dpi=600"),
      `${mine.pdf}&parameters=%7B%7D`,
      `${url}/files/${mine.id}${search}`,
      file.url.replace(/\/files\/[^?]+/, "/files/letters.csv"),
      `${url}/files/letters.csv`,
    ]) {
      expect.soft((await open(address)).status, address).toBe(403);
    }
    expect((await clientFor(url, { key: ada }).upload("a")).status).toBe(403);
  });

  it("keeps customers apart where Connect finds too much, as a database that ignores case does", async () => {
    const { url, ada, customer, connect } = await setUpPortal();
    const { data } = await TRANSPORTS.http(url, "staff", { query: ALL.replace("nodes {", "nodes { id") });
    const all = data.dataRecords.nodes.map(({ id }) => ({ identifier: Number(id) }));
    connect.fault = ({ path }) => (path === "/entity/find" ? { status: 200, body: JSON.stringify([all]) } : undefined);
    const namesFor = async (key, documentId, operationName) =>
      namesIn(await TRANSPORTS.http(url, await key, { documentId, operationName }));
    expect(await namesFor(customer({ scope: "read", member_no: "007" }), "my-letters")).toHaveLength(all.length);
    expect(await namesFor(ada, "my-letters")).toEqual(["Ada Okafor"]);
    expect(await namesFor(ada, "towns", "Listed")).toEqual(["Tomás Reyl", "Liam O'Connell"]);
    expect(await namesFor(customer({ cities: ["porto", "Malmo", "Cork "] }), "towns", "Listed")).toEqual([]);
  });

  it.each([
    ["an exact rule", "eq", 3],
    ["a rule that Connect tests", "startsWith", 300],
  ])("stops showing a record that another client gave away during a walk, under %s", async (_, test, count) => {
    const { settings, sign } = await startIssuer();
    const mine = `query ($owner: String! @fromClaim(name: "sub"), $after: String) {
      dataRecords(where: { field: { name: "Owner", ${test}: $owner } }, first: 1, after: $after) {
        nodes { id values } totalCount pageInfo { endCursor }
      }
    }`;
    const graph = await setUpGraph();
    const setId = await graph.map(
      `Owner,N\n${range(count)
        .map((n) => `ada,${n}\n`)
        .join("")}`,
    );
    const [, second, third] = await graph.memberIds(`datasets/${setId}`);
    const { url } = await startGateway(graph.sandbox.url, { ...settings, portalDocuments: await manifestOf({ mine }) });
    const ada = await sign({ scope: "portal", sub: "ada" });
    const page = async (after) =>
      (await TRANSPORTS.http(url, ada, { documentId: "mine", variables: { after } })).data.dataRecords;
    const { endCursor } = (await page(null)).pageInfo;
    await graph.rest("PUT", `/entity/datarecords/${second}/values`, {
      id: Number(second),
      fields: [{ name: "Owner", value: "bo" }],
    });
    for (let asked = 0; asked < 2; asked++) {
      expect(await page(endCursor)).toMatchObject({
        totalCount: count - 1,
        nodes: [{ id: third, values: { Owner: "ada" } }],
      });
    }
  });

  it("signs nothing outside its documents, for a customer who may also write", async () => {
    const { url, ada, customer } = await setUpPortal();
    const [{ id }] = (await TRANSPORTS.http(url, ada, { documentId: "my-letters" })).data.dataRecords.nodes;
    const key = await customer({ scope: "portal write", member_no: "012" });
    const writer = clientFor(url, { key });
    const { createPdfPreview } = await writer.data(`mutation {
      createPdfPreview(input: { template: "letter.OL-template", source: { recordId: ${id} } }) { url }
    }`);
    for (const file of [createPdfPreview, await (await writer.upload("a")).json()]) {
      expect((await fetch(file.url)).status).toBe(401);
    }
    const [own] = (await TRANSPORTS.http(url, key, { documentId: "my-letters" })).data.dataRecords.nodes;
    expect((await fetch(own.pdf)).status).toBe(200);
  });

  it("warns at start-up of a document that takes no claim", async () => {
    const warnings = [];
    const config = parseConfig({ portalDocuments: await manifestOf(DOCUMENTS) });
    new Documents(createSchema(), config, undefined, (message) => warnings.push(message));
    expect(warnings).toEqual([
      expect.stringContaining('"terms" in GATEWAY_PORTAL_DOCUMENTS has a query with no @fromClaim'),
    ]);
  });

  it("fills claims for callers with read too, and keeps customers from the trusted documents", async () => {
    const { url, ada, customer } = await setUpPortal({ trustedDocuments: await manifestOf({ all: ALL }) });
    const clerk = await customer({ scope: "read portal", n: 102 });
    const { data } = await TRANSPORTS.http(url, clerk, { documentId: "number", variables: { n: "none" } });
    expect(data.dataRecords.totalCount).toBe(1);
    expect(outcomeOf(await TRANSPORTS.http(url, clerk, { documentId: "all" }))).toBe("ok");
    expect(outcomeOf(await TRANSPORTS.http(url, ada, { documentId: "all" }))).toBe("FORBIDDEN");
  });

  it.each([
    ["{ dataSets {", "Syntax Error"],
    ["{ nothing }", '"nothing"'],
    ["query A { __typename } mutation B { deleteDataSet(id: 1) }", "only queries"],
    ["subscription { operationUpdates { id } }", "only queries"],
    ['query ($id: ID! @fromClaim(name: "")) { dataSet(id: $id) { id } }', "names no claim"],
    [
      'query A($id: ID! @fromClaim(name: "a")) { ...F } query B($id: ID!) { ...F } fragment F on Query { dataSet(id: $id) { id } }',
      "not in another",
    ],
  ])("does not start with %s", async (bad, reason) => {
    const { message } = await setUp({ portalDocuments: await manifestOf({ bad }) }).catch((error) => error);
    expect(message).toContain('"bad" in GATEWAY_PORTAL_DOCUMENTS');
    expect(message).toContain(reason);
  });
});
