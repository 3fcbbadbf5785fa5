import { hash } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { getIntrospectionQuery } from "graphql";
import { describe, expect, it } from "vitest";
import { setUp, temporaryDirectory } from "../../support/harness.js";
import { nest, times } from "../execution/heavy-requests.js";
import { KEYS, outcomeOf, PRINT, TRANSPORTS } from "../support.js";

const READ = "{ dataSets { totalCount } }";
const UPLOAD = 'uploadFile(input: { kind: DATA_FILE, content: { text: "a" } }) { id }';
const TAG = 'setProperties(entity: DATA_SET, updates: [{ id: $id, properties: [{ name: "a", value: "b" }] }])';
const FILTERED = "query ($where: Filter!) { dataRecords(where: $where) { totalCount } }";
const mail = (delivery) => `mutation ($id: ID!) {
  startEmailCreation(input: { template: "letter.OL-template", source: { dataSetId: $id }, delivery: ${delivery} }) { id }
}`;
const hidingDepth = (name) =>
  `{ dataRecord(id: 1) { ...${name} ${nest(15, "parent {", `...${name}`, "}")} } }
   fragment ${name} on DataRecord { ${nest(15, "parent {", "id", "}")} }`;

/** What is sent, with which key, and how it must end. `$id` is a data set. */
const ALLOWED = [
  ["a query", "reader", READ],
  ["introspection", "reader", getIntrospectionQuery()],
  ["an upload", "writer", `mutation { ${UPLOAD} }`],
  ["an edit that gives an id", "writer", `mutation ($id: ID!) { ${TAG} { id __typename } }`],
  ["an edit that is read back", "editor", `mutation ($id: ID!) { ${TAG} { properties { name } } }`],
  ["output that stays on the server", "writer", PRINT],
  ["printing", "courier", PRINT, { createOnly: false }],
  ["storing mail", "writer", mail("STORE")],
  ["sending mail", "courier", mail("SEND")],
  ["a skipped mutation", "reader", `mutation { __typename ... @skip(if: true) { ${UPLOAD} } }`],
];

const REFUSED = [
  ["no key", "UNAUTHENTICATED", undefined, READ],
  ["a wrong key", "UNAUTHENTICATED", "readers", READ],
  ["a query without read", "FORBIDDEN", "writer", READ],
  ["introspection without read", "FORBIDDEN", "courier", getIntrospectionQuery()],
  ["an upload without write", "FORBIDDEN", "reader", `mutation { ${UPLOAD} }`],
  ["an upload with deliver alone", "FORBIDDEN", "courier", `mutation { ${UPLOAD} }`],
  ["an upload in a fragment", "FORBIDDEN", "reader", `mutation { ...F } fragment F on Mutation { a: ${UPLOAD} }`],
  ["reading through an edit", "FORBIDDEN", "writer", `mutation ($id: ID!) { ${TAG} { properties { name } } }`],
  [
    "reading through an edit's fragment",
    "FORBIDDEN",
    "writer",
    `mutation ($id: ID!) { ${TAG} { ...F } } fragment F on DataSet { id: records { totalCount } }`,
  ],
  ["printing without deliver", "FORBIDDEN", "editor", PRINT, { createOnly: false }],
  ["printing by a default value", "FORBIDDEN", "editor", PRINT.replace("= true", "= false")],
  ["printing after an allowed upload", "FORBIDDEN", "editor", PRINT.replace("{", `{ ${UPLOAD}`), { createOnly: false }],
  [
    "printing a job set without deliver",
    "FORBIDDEN",
    "editor",
    'mutation { startOutputCreation(input: { preset: "p", source: { jobSetId: 1 }, createOnly: false }) { id } }',
  ],
  ["sending mail without deliver", "FORBIDDEN", "editor", mail("SEND")],
  ["sending mail to oneself without deliver", "FORBIDDEN", "editor", mail("SEND_TO_SENDER")],
  ["bad syntax", "GRAPHQL_PARSE_FAILED", "reader", "{ dataSets {"],
  ["bad syntax in the words of a limit", "GRAPHQL_PARSE_FAILED", "reader", '{ "Parsing aborted" }'],
  ["bad syntax before too many tokens", "GRAPHQL_PARSE_FAILED", "reader", `{ ) ${"a ".repeat(50_000)} }`],
  ["an end at the last token allowed", "GRAPHQL_PARSE_FAILED", "reader", `{ ${"a ".repeat(49_999)}`],
  ["a string with no end", "GRAPHQL_PARSE_FAILED", "reader", '{ file(id: "a'],
  ["an unknown field", "GRAPHQL_VALIDATION_FAILED", "reader", "{ nothing }"],
  ["two operations and no name", "OPERATION_RESOLUTION_FAILURE", "reader", `query A ${READ} query B ${READ}`],
  ["a variable of the wrong type", "BAD_USER_INPUT", "reader", FILTERED, { where: 1 }],
  ...[
    ["an argument", "$v: ID = 1", "dataSet(id: $v) { id }"],
    ["a list", "$v: ID = 1", "dataSets(where: { idIn: [$v] }) { totalCount }"],
    ["a condition", "$v: Boolean = true", "__typename @skip(if: $v)"],
  ].map(([place, variable, field]) => [
    `a null in ${place}`,
    "BAD_USER_INPUT",
    "reader",
    `query (${variable}) { ${field} }`,
    { v: null },
  ]),
  ["a malformed id", "BAD_USER_INPUT", "reader", '{ dataSet(id: "x") { id } }'],
  ["too many tokens", "GATEWAY_MAX_TOKENS", "reader", `{ ${"a ".repeat(50_000)} }`],
  ["depth in a reused fragment", "GATEWAY_MAX_DEPTH", "reader", hidingDepth("F")],
  ["depth in a fragment named __schema", "GATEWAY_MAX_DEPTH", "reader", hidingDepth("__schema")],
  [
    "depth in introspection",
    "GATEWAY_MAX_DEPTH",
    "reader",
    `{ __schema { types { ${nest(30, "ofType {", "name", "}")} } } }`,
  ],
  ["too many aliases", "GATEWAY_MAX_ALIASES", "reader", `{ ${times(501, (n) => `a${n}: __typename`)} }`],
  ["too many fields", "GATEWAY_MAX_FIELDS", "reader", `{ ${times(10_001, (n) => `a${n}`)} }`],
  [
    "a filter of 25 levels",
    "GATEWAY_MAX_FILTER_DEPTH",
    "reader",
    FILTERED,
    { where: JSON.parse(nest(25, '{"and":[', '{"duplex":true}', "]}")) },
  ],
  ["too large a page", "GATEWAY_MAX_PAGE_SIZE", "reader", "{ dataSets(first: 1001) { totalCount } }"],
];

describe.each(Object.entries(TRANSPORTS))("over %s", (transport, send) => {
  async function run(url, key, query, variables) {
    const { data } = await TRANSPORTS.http(url, "reader", { query: "{ dataSets(first: 1) { nodes { id } } }" });
    return () => send(url, key, { query, variables: { id: data.dataSets.nodes[0].id, ...variables } });
  }

  it("allows what the caller's scopes allow", async () => {
    const { url, sandbox } = await setUp({ apiKeys: KEYS, smtpHost: "mail.invalid", smtpSender: "a@mail.invalid" });
    for (const [what, key, query, variables] of ALLOWED) {
      expect.soft((await (await run(url, key, query, variables))()).errors, what).toBeUndefined();
    }
    expect(sandbox.outbox.filter(({ kind }) => kind === "print")).toHaveLength(1);
  });

  it("refuses the rest, and Connect hears of none of it", async () => {
    const { url, connect } = await setUp({ apiKeys: KEYS });
    for (const [what, outcome, key, query, variables] of REFUSED) {
      const request = await run(url, key, query, variables);
      connect.forgetCalls();
      expect.soft(outcomeOf(await request()), what).toBe(outcome);
      expect.soft(connect.calls, what).toEqual([]);
    }
  });

  it("refuses a subscription without read", async () => {
    const { url } = await setUp({ apiKeys: KEYS });
    const { errors } = await send(url, "writer", { query: "subscription { operationUpdates { id } }" });
    expect(errors[0].extensions).toEqual({ code: "FORBIDDEN", requiredScope: "read" });
  });

  it.each([
    ["GATEWAY_MAX_CALLS", { maxCalls: 5 }],
    ["GATEWAY_MAX_OBJECTS", { maxObjects: 100 }],
  ])("stops a running query at %s, with one error", async (limit, settings) => {
    const { url } = await setUp(settings);
    const query = "{ dataSets { nodes { records { nodes { properties { name } fields { name } } } } } }";
    expect(await send(url, undefined, { query })).toEqual({
      data: null,
      errors: [{ message: expect.stringContaining(limit), extensions: { code: "LIMIT_EXCEEDED", limit } }],
    });
  });

  it("counts each caller's requests", async () => {
    const { url } = await setUp({ apiKeys: KEYS, rateLimit: 2 });
    const outcomes = [];
    for (const key of ["reader", "reader", "reader", "editor"])
      outcomes.push(outcomeOf(await send(url, key, { query: READ })));
    expect(outcomes).toEqual(["ok", "ok", "GATEWAY_RATE_LIMIT", "ok"]);
  });

  it("passes on Connect's sentence, with its place, and nothing else", async () => {
    const { url, connect, sandbox } = await setUp();
    connect.fault = () => ({ status: 500, body: `No answer from ${sandbox.url}/db\n\tat com.ol.Db.read(Db.java:1)` });
    expect(await send(url, undefined, { query: READ })).toEqual({
      data: { dataSets: null },
      errors: [
        {
          message: "No answer from [address]",
          path: ["dataSets"],
          locations: [{ line: 1, column: 3 }],
          extensions: { code: "CONNECT_ERROR" },
        },
      ],
    });
  });

  it("reports the calls to Connect when asked", async () => {
    const { url, connect } = await setUp();
    const query = "{ dataSets { nodes { records { totalCount } } } }";
    const { extensions } = await send(url, undefined, { query, extensions: { connectCalls: true } });
    expect([extensions.connectCalls, connect.calls.length]).toEqual([3, 3]);
    expect(await send(url, undefined, { query })).not.toHaveProperty("extensions");
  });

  it("learns a persisted query, and checks its hash and its caller", async () => {
    const { url } = await setUp({ apiKeys: KEYS });
    const extensions = { persistedQuery: { version: 1, sha256Hash: hash("sha256", READ) } };
    const outcome = async (key, query = undefined) =>
      outcomeOf(await send(url, key, { extensions, ...(query && { query }) }));
    expect(await outcome("reader", "{ __typename }")).toBe("BAD_REQUEST");
    expect(await outcome("reader")).toBe("PERSISTED_QUERY_NOT_FOUND");
    expect(await outcome("reader", READ)).toBe("ok");
    expect(await send(url, "reader", { extensions })).toEqual({ data: { dataSets: { totalCount: 2 } } });
    expect(await outcome("writer")).toBe("FORBIDDEN");
  });

  it("runs trusted documents alone, when there is a list", async () => {
    const trustedDocuments = join(await temporaryDirectory(), `${transport}.json`);
    await writeFile(trustedDocuments, JSON.stringify({ abc: READ }));
    const { url } = await setUp({ trustedDocuments });
    const persisted = (sha256Hash) => ({ persistedQuery: { version: 1, sha256Hash } });
    const other = "{ __typename }";
    for (const payload of [
      { documentId: "abc" },
      { documentId: "sha256:abc" },
      { documentId: "abc", query: other },
      { extensions: persisted("abc") },
      { query: READ },
    ]) {
      expect(await send(url, undefined, payload)).toEqual({ data: { dataSets: { totalCount: 2 } } });
    }
    for (const payload of [
      { documentId: "constructor" },
      { query: other },
      { query: other, extensions: persisted(hash("sha256", other)) },
      { query: getIntrospectionQuery() },
    ]) {
      expect(outcomeOf(await send(url, undefined, payload))).toBe("FORBIDDEN");
    }
  });
});
