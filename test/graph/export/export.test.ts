import { once } from "node:events";
import { get } from "node:http";
import { connect as openSocket } from "node:net";
import { text } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { cell } from "../../../src/graph/export/excel.js";
import { serve } from "../../server/support.js";
import { startGateway } from "../../support/harness.js";
import { download, range, setUpGraph, VALUES_ROUTE } from "../graph.js";

const urlOf = async ({ data }, id, args = "format: CSV") =>
  (await data(`{ dataSet(id: ${id}) { exportUrl(${args}) } }`)).dataSet.exportUrl;
const rowsOf = async (url) => parse(await download(url), { bom: true });
const linesOf = async (url) =>
  String(await download(url))
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

it.each([
  ...["=1+1", "+32 9", "-2+3", "-007", "@SUM(A1)", "  =1", "\tx", "\rx"].map((value) => ["STRING", value, `'${value}`]),
  ...["007", "1".repeat(44), "1E5", "3-4", "20-10-15"].map((value) => ["STRING", value, `="${value}"`]),
  ...[
    "01.5",
    "1E-5",
    "1.5e+3",
    ".5",
    "1,125",
    " 12",
    "12%",
    "$5",
    "(5)",
    "1/2/24",
    "9:30 PM",
    "Mar 3",
    "10 P",
    "true",
    "#N/A",
  ].map((value) => ["STRING", value, `="${value}"`]),
  ...["-1,040.50", "-12,50", "2024-05-17", "INV-1002", "12 Main St", "3 Marks", "P10", "A4", '1"'].map((value) => [
    "STRING",
    value,
    value,
  ]),
  ["STRING", "1".repeat(300), `'${"1".repeat(300)}`],
  ["STRING", "1250", "1250"],
  ["STRING", "-12.50", "-12.50"],
  ["STRING", "a=b", "a=b"],
  ["INTEGER", -5, "-5"],
  ["INTEGER", "9007199254740993", '="9007199254740993"'],
  ["INTEGER", "=1", "'=1"],
  ["CURRENCY", "-12.5000", "-12.5000"],
  ["CURRENCY", "-123456789012.5000", "-123456789012.5000"],
  ["CURRENCY", "123456789012345.6789", '="123456789012345.6789"'],
  ["FLOAT", -0.30000000000000004, "-0.30000000000000004"],
  ["DATETIME", "1969-07-20T20:17:00.000Z", "1969-07-20 20:17:00"],
  ["DATETIME", "2024-05-17T09:30:00.250Z", "2024-05-17 09:30:00.250"],
  ["BOOLEAN", false, "false"],
  ["OTHER", { a: [1] }, '{"a":[1]}'],
  ["STRING", null, ""],
])("writes the %s %j for Excel", (type, value, expected) => expect(cell(type, value)).toBe(expected));

it.each([
  ["FLOAT", 1.125, "1,125"],
  ["FLOAT", 1.5e-7, "1,5e-7"],
  ["CURRENCY", "-1040.50", "-1040,50"],
  ["CURRENCY", "123456789012345.6789", '="123456789012345,6789"'],
  ["DATETIME", "2024-05-17T09:30:00.250Z", "2024-05-17 09:30:00,250"],
  ...["1.125", "-12.50", "01,5", "1,5E-5", "1.2.3", "3. Mai", "WAHR"].map((value) => ["STRING", value, `="${value}"`]),
  ...["12,50", "-1.040,50"].map((value) => ["STRING", value, value]),
])("writes the %s %j for a spreadsheet with decimal commas", (type, value, expected) =>
  expect(cell(type, value, ",")).toBe(expected),
);

it("exports records and detail tables, for Excel and for programs", async () => {
  const graph = await setUpGraph();
  const records = [
    { "=Name": 'Łąka, "A"\nB', recordId: "007", Sum: "-5", lines: [{ Item: "@a", parts: [{ Part: "x;=1" }] }] },
    { "=Name": "=cmd()", recordId: "", Sum: "2", lines: [] },
  ];
  const id = await graph.map(JSON.stringify(records));
  const [first, second] = await graph.memberIds(`datasets/${id}`);

  const response = await fetch(await urlOf(graph, id));
  expect(response.headers.get("content-disposition")).toBe(`attachment; filename="data-set-${id}.csv"`);
  expect(Buffer.from(await response.arrayBuffer()).toString()).toBe(
    `\uFEFF'=Name,recordId,Sum,ExtraData,_recordId\r\n"Łąka, ""A""\nB","=""007""",-5,,${first}\r\n'=cmd(),,2,,${second}\r\n`,
  );
  expect(String(await download(await urlOf(graph, id, "format: CSV_SEMICOLON")))).toContain(
    `\r\n"Łąka, ""A""\nB";"=""007""";-5;;${first}\r\n`,
  );
  expect(await linesOf(await urlOf(graph, id, "format: JSON_LINES"))).toMatchObject([
    { ...records[0], _recordId: first },
    { ...records[1], _recordId: second },
  ]);
  expect(await rowsOf(await urlOf(graph, id, 'table: "lines"'))).toEqual([
    ["Item", "ExtraData", "recordId"],
    ["'@a", "", first],
  ]);
  const parts = await urlOf(graph, id, 'table: "parts"');
  expect(String(await download(parts))).toBe(`\uFEFFPart,ExtraData,recordId\r\n"x;=1",,${first}\r\n`);

  const unknown = await fetch(await urlOf(graph, id, 'table: "line"'));
  expect([unknown.status, (await unknown.json()).errors[0].message]).toEqual([
    400,
    expect.stringContaining("lines, parts"),
  ]);
  for (const changed of [
    parts.replace("parts", "lines"),
    parts.replace("CSV", "JSON_LINES"),
    parts.replace(`/${id}?`, "/1?"),
  ]) {
    expect((await fetch(changed)).status).toBe(403);
  }
});

it("skips records that are gone, and breaks off on any other failure", async () => {
  const graph = await setUpGraph({ maxCalls: 50 });
  const { connect, sandbox } = graph;
  const id = await graph.map(
    `N\n${range(2030)
      .map((n) => `n${n}`)
      .join("\n")}`,
  );
  const ids = await graph.memberIds(`datasets/${id}`);
  const url = await urlOf(graph, id);
  for (const gone of ids.splice(5, 60)) sandbox.removeRecord(gone);
  expect((await rowsOf(url)).slice(1).map((row) => row.at(-1))).toEqual(ids);

  const failAtEnd = (fault) =>
    (connect.fault = ({ route, body }) =>
      route === VALUES_ROUTE && body.recordids.includes(Number(ids.at(-1))) ? fault : undefined);
  failAtEnd({ status: 200, body: "<html>" });
  await expect((await fetch(url)).text()).rejects.toThrow();

  // As through a proxy that speaks HTTP/1.0, where a clean close would mean the end of the file.
  const { port, host, pathname, search } = new URL(url);
  const socket = openSocket(port, "127.0.0.1");
  socket.write(`GET ${pathname}${search} HTTP/1.0\r\nHost: ${host}\r\n\r\n`);
  await expect(text(socket)).rejects.toThrow("ECONNRESET");

  // The set is deleted midway, so that its last records only look cleaned up.
  failAtEnd({ status: 200, body: [] });
  let lists = 0;
  const others = connect.fault;
  connect.fault = (call) =>
    call.route === "GET /entity/datasets" && lists++ > 0 ? { status: 200, body: { identifiers: [] } } : others(call);
  await expect((await fetch(url)).text()).rejects.toThrow();

  // Too many are gone for the rest to pass for the whole.
  connect.fault = ({ route, body }) =>
    route === VALUES_ROUTE && body.recordids.includes(Number(ids[1200])) ? { status: 200, body: [] } : undefined;
  await expect((await fetch(url)).text()).rejects.toThrow();

  connect.fault = undefined;
  await graph.data(`mutation { deleteDataSet(id: ${id}) }`);
  expect((await fetch(url)).status).toBe(404);
});

it("reads from Connect no faster than the caller reads", async () => {
  const total = 30_000;
  const read = { unread: 0, other: 0 };
  const schema = { columns: { A: "STRING" } };
  const fields = { A: "a".repeat(2000) };
  const connect = await serve(async (request, response) => {
    const first = request.url.endsWith("/1") ? 1 : total + 1;
    if (!request.url.endsWith("/values"))
      return response.end(JSON.stringify({ identifiers: range(total).map((n) => first + n) }));
    const { recordids } = JSON.parse(await text(request));
    read[recordids[0] <= total ? "unread" : "other"] += recordids.length;
    response.end(JSON.stringify(recordids.map((id) => ({ id, schema, fields }))));
  });
  const { url } = await startGateway(connect, { connectVersion: "2019.1" });
  const open = async (id) => (await once(get(`${url}/files/-/export/${id}`, { agent: false }), "response"))[0];
  const unread = await open(1);
  // The other export is the clock: if nothing held the first back, it would get as far in that time.
  await once((await open(2)).resume(), "end");
  expect(read.other).toBe(total);
  expect(read.unread).toBeGreaterThan(0);
  expect(read.unread).toBeLessThan(total / 2);
  unread.on("error", () => undefined).destroy();
});
