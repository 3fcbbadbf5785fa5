import { createHmac, randomBytes } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { startIssuer, TRANSPORTS } from "../../server/support.js";
import { clientFor } from "../../support/client.js";
import { startGateway, temporaryDirectory } from "../../support/harness.js";
import { download, range, setUpGraph, VALUES_ROUTE } from "../graph.js";

const EXPORT = `query ($id: ID!, $where: Filter, $orderBy: [Order!], $format: ExportFormat! = CSV, $table: String) {
  dataSet(id: $id) { exportUrl(where: $where, orderBy: $orderBy, format: $format, table: $table) }
}`;
const urlOf = async ({ data }, variables) => (await data(EXPORT, variables)).dataSet.exportUrl;
const rowsOf = async (url, delimiter = ",") => parse(await download(url), { bom: true, delimiter });
const idsIn = async (url, delimiter?) => (await rowsOf(url, delimiter)).slice(1).map((row) => row.at(-1));
const named = (name, rule) => ({ field: { name, ...rule } });

function changed(url, parameters) {
  const address = new URL(url);
  for (const [name, value] of Object.entries(parameters)) {
    if (value === undefined) address.searchParams.delete(name);
    else address.searchParams.set(name, value);
  }
  return address;
}

it("exports what the same filter and order list, in every format and for detail tables", async () => {
  const graph = await setUpGraph();
  const id = await graph.numbered(1200);
  const where = { and: [named("N", { type: "INTEGER", gte: "90" }), named("N", { notLike: "%5" })] };
  const orderBy = [{ field: "N", type: "INTEGER", direction: "DESC" }];
  const search = { id, where, orderBy };
  const { dataSet } = await graph.data(
    `query ($id: ID!, $where: Filter, $orderBy: [Order!]) {
      dataSet(id: $id) { records(where: $where, orderBy: $orderBy, first: 1000) { nodes { id } } }
    }`,
    search,
  );
  const listed = dataSet.records.nodes.map((node) => node.id);
  expect(listed).toHaveLength(999);

  expect(await idsIn(await urlOf(graph, search))).toEqual(listed);
  expect(await idsIn(await urlOf(graph, { ...search, format: "CSV_SEMICOLON" }), ";")).toEqual(listed);
  expect(await idsIn(await urlOf(graph, { ...search, table: "lines" }))).toEqual(listed.flatMap((id) => [id, id]));
  const lines = String(await download(await urlOf(graph, { ...search, format: "JSON_LINES" }))).trimEnd();
  expect(lines.split("\n").map((line) => JSON.parse(line).recordId)).toEqual(listed);
  expect((await rowsOf(await urlOf(graph, { id, orderBy })))[1][0]).toBe("1199");

  const none = { id, where: named("N", { eq: "none" }) };
  expect(await rowsOf(await urlOf(graph, none))).toEqual([["N", "ExtraData", "recordId"]]);
  expect(await rowsOf(await urlOf(graph, { ...none, table: "lines" }))).toEqual([["Line", "ExtraData", "recordId"]]);
  expect(await download(await urlOf(graph, { ...none, format: "JSON_LINES" }))).toHaveLength(0);
});

it("refuses a bad filter when the URL is asked for", async () => {
  const graph = await setUpGraph();
  const id = await graph.numbered(2);
  for (const [search, message] of [
    [{ where: named("M", { eq: "1" }) }, 'no field "M"'],
    [{ orderBy: [{ field: "M" }] }, 'no field "M"'],
    [{ where: named("N", {}) }, "has no test"],
    [{ where: named("N", { type: "FLOAT", gt: "many" }) }, "needs a number"],
    [{ where: { duplex: true } }, "does not apply"],
    [{ where: { or: range(251).map((n) => named("N", { type: "FLOAT", eq: String(n) })) } }, "250 times"],
    [{ where: named("N", { in: range(500).map(() => randomBytes(16).toString("hex")) }) }, "too long for a URL"],
  ] as const) {
    expect(await graph.error(EXPORT, { id, ...search })).toMatchObject({
      code: "BAD_USER_INPUT",
      message: expect.stringContaining(message),
    });
  }
  const long = named("N", { in: range(1000).map(String) });
  expect(await idsIn(await urlOf(graph, { id, where: long }))).toHaveLength(2);
});

it("signs the filter, and signs a URL without one as earlier releases do", async () => {
  const secret = "s".repeat(40);
  const graph = await setUpGraph({ secret });
  const id = await graph.numbered(3);
  const [one, other] = await Promise.all(["1", "2"].map((eq) => urlOf(graph, { id, where: named("N", { eq }) })));
  const statusOf = async (parameters) => (await fetch(changed(one, parameters))).status;
  expect(await statusOf({ selection: new URL(other).searchParams.get("selection") })).toBe(403);
  // A release that knows no selection checks the URL as if it had none.
  expect(await statusOf({ selection: undefined })).toBe(403);
  expect(await statusOf({ signature: undefined })).toBe(400);

  const { searchParams } = new URL(await urlOf(graph, { id }));
  const signed = JSON.stringify([`-/export/${id}`, null, searchParams.get("expires"), ["format", "CSV"]]);
  expect(searchParams.get("signature")).toBe(createHmac("sha256", secret).update(signed).digest("hex"));
});

it("keeps a tenant's export to its own set", async () => {
  const graph = await setUpGraph();
  const id = await graph.numbered(3);
  await graph.numbered(3);
  const giveTo = (value) =>
    graph.rest("PUT", `/entity/datasets/${id}/properties`, {
      id: Number(id),
      properties: [{ name: "gateway.tenant", value }],
    });
  await giveTo("acme");
  const key = "k".repeat(32);
  const { url } = await startGateway(graph.sandbox.url, { apiKeys: `${key}:read name=acme tenant=acme` });
  const address = await urlOf(clientFor(url, { key }), { id, where: named("N", { eq: "1" }) });
  expect(await idsIn(address)).toEqual([(await graph.memberIds(`datasets/${id}`))[1]]);
  await giveTo("other");
  expect((await fetch(address)).status).toBe(404);
});

it("gives a portal's customer exactly their own records, by the values in the file", async () => {
  const graph = await setUpGraph();
  const id = await graph.map(`Owner,N\nADA,0\n${"ada,1\n".repeat(1100)}`);
  const [stranger, ...own] = await graph.memberIds(`datasets/${id}`);
  const mine = `query ($me: String! @fromClaim(name: "sub")) {
    dataSet(id: ${id}) { exportUrl(where: { field: { name: "Owner", eq: $me } }) }
  }`;
  const portalDocuments = join(await temporaryDirectory(), "portal.json");
  await writeFile(portalDocuments, JSON.stringify({ mine }));
  const { settings, sign } = await startIssuer();
  const { url } = await startGateway(graph.sandbox.url, { ...settings, portalDocuments });
  const { data } = await TRANSPORTS.http(url, await sign({ scope: "portal", sub: "ada" }), { documentId: "mine" });

  // The database ignores case. The last record is given away after the search, while the first are being sent.
  const given = own.pop();
  const everything = [[stranger, ...own, given].map((each) => ({ identifier: Number(each) }))];
  const schema = { columns: { Owner: "STRING", N: "STRING" } };
  let readsOfLast = 0;
  graph.connect.fault = ({ route, body }) => {
    if (route.endsWith("/find")) return { status: 200, body: everything };
    if (route !== VALUES_ROUTE || !body.recordids.includes(Number(given)) || readsOfLast++ === 0) return undefined;
    const ownerOf = (each) => (String(each) === given ? "bo" : "ada");
    return {
      status: 200,
      body: body.recordids.map((each) => ({ id: each, schema, fields: { Owner: ownerOf(each) } })),
    };
  };
  expect(await idsIn(data.dataSet.exportUrl)).toEqual(own);
  expect((await fetch(changed(data.dataSet.exportUrl, { caller: undefined }))).status).toBe(403);
});
