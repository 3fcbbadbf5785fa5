import { once } from "node:events";
import { auditServer } from "graphql-http";
import { describe, expect, it, onTestFinished } from "vitest";
import WebSocket from "ws";
import { parseJson } from "../../../src/server/execution/checks/parameters.js";
import { setUp } from "../../support/harness.js";
import { outcomeOf } from "../support.js";

describe("GraphQL over HTTP", () => {
  it("fails no MUST of the graphql-http audit", async () => {
    const results = await auditServer({ url: `${(await setUp()).url}/graphql` });
    const musts = results.filter(({ name }) => name.startsWith("MUST"));
    expect(musts.length).toBeGreaterThan(10);
    expect(musts.filter(({ status }) => status !== "ok")).toEqual([]);
  });

  it("gives every malformed request a status and a code", async () => {
    const { url } = await setUp();
    const post = (body, path = "/graphql") =>
      fetch(url + path, { method: "POST", headers: { "content-type": "application/json" }, body });
    for (const [response, status, code] of [
      [await post(""), 400, "BAD_REQUEST"],
      [await post("{"), 400, "BAD_REQUEST"],
      [await post("null"), 400, "BAD_REQUEST"],
      [await post('[{"query":"{ __typename }"}]'), 400, "BAD_REQUEST"],
      [await post('{"query":1}'), 400, "BAD_REQUEST"],
      [await post('{"query":"{ __typename }","variables":[1]}'), 400, "BAD_REQUEST"],
      [await post('{"query":"subscription { operationUpdates { id } }"}'), 400, "BAD_REQUEST"],
      [await post(Buffer.from('{"query":"{ file(id: \\"é\\") { id } }"}', "latin1")), 400, "BAD_REQUEST"],
      [await post("{}", "/nothing"), 404, "NOT_FOUND"],
      [await fetch(`${url}/graphql?query={__typename}&variables={`), 400, "BAD_REQUEST"],
      [await fetch(`${url}/graphql`, { method: "PUT" }), 405, "BAD_REQUEST"],
      [await fetch(`${url}/files/%E0%A4`), 400, "BAD_REQUEST"],
      [await fetch(`${url}/files/nothing.csv`), 404, "NOT_FOUND"],
    ]) {
      expect.soft([response.status, outcomeOf(await response.json())], response.url).toEqual([status, code]);
    }
  });

  it("answers a mutation that has run, whatever the caller accepts", async () => {
    const { post } = await setUp();
    const response = await post({ query: 'mutation { deleteFile(id: "letters.csv") }' }, { accept: "text/xml" });
    expect(await response.json()).toEqual({ data: { deleteFile: "letters.csv" } });
  });

  it("reads a body that starts with a byte order mark", async () => {
    const response = await (await setUp()).post('\uFEFF{"query":"{ __typename }"}');
    expect(await response.json()).toEqual({ data: { __typename: "Query" } });
  });

  it("suggests the enum value that was meant", async () => {
    const { error } = await setUp();
    const byVariable = await error("query ($kinds: [FileKind!]) { files(kinds: $kinds) { totalCount } }", {
      kinds: "TEMPLAT",
    });
    const byLiteral = await error('{ files(kinds: "TEMPLATE") { totalCount } }');
    for (const { message } of [byVariable, byLiteral])
      expect(message).toContain('Did you mean the enum value "TEMPLATE"');
  });
});

describe("a request's JSON", () => {
  const parse = (json) => parseJson(json, "It", { maxObjects: 1000 });

  it("keeps the digits of long numbers, and leaves text alone", () => {
    const json = String.raw`{"__proto__":-9007199254740993,"a\\":[9007199254740991,0.12345678901234567890e-3],"b":"\",12345678901234567890"}`;
    expect(Object.entries(parse(json))).toEqual([
      ["__proto__", "-9007199254740993"],
      ["a\\", [9007199254740991, "0.12345678901234567890e-3"]],
      ["b", '",12345678901234567890'],
    ]);
  });

  it("keeps them on a socket too, where graphql-ws would parse the message again", async () => {
    const { url, connect } = await setUp();
    connect.fault = () => ({ status: 200, body: '{"identifiers":[9007199254740993]}' });
    const socket = new WebSocket(`${url.replace("http", "ws")}/graphql`, "graphql-transport-ws");
    onTestFinished(() => socket.terminate());
    await once(socket, "open");
    socket.send('{"type":"connection_init"}');
    await once(socket, "message");
    const query = "query ($id: ID!) { dataSet(id: $id) { id } }";
    socket.send(`{"id":"1","type":"subscribe","payload":{"query":"${query}","variables":{"id":9007199254740993}}}`);
    const [answer] = await once(socket, "message");
    expect(JSON.parse(answer).payload).toEqual({ data: { dataSet: { id: "9007199254740993" } } });
  });

  it.each(["[012345678901234567890]", "[1234567890.1234567890.1]"])("is refused with the number in %s", (json) => {
    expect(() => parse(json)).toThrow("refused");
  });
});
