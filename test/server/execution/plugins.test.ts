import { hash } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { ApolloServerPluginUsageReportingDisabled } from "@apollo/server/plugin/disabled";
import { ApolloServerPluginInlineTrace } from "@apollo/server/plugin/inlineTrace";
import protobuf from "@apollo/usage-reporting-protobuf";
import { GraphQLError } from "graphql";
import { describe, expect, it } from "vitest";
import { collect } from "../../support/client.js";
import { setUp } from "../../support/harness.js";
import { spawnGateway } from "../../support/process.js";
import { projectFrom } from "../../support/snippets.js";
import { KEYS, outcomeOf, serve } from "../support.js";

const DELETE = 'mutation Delete { deleteFile(id: "letters.csv") }';
const DELETED = { data: { deleteFile: "letters.csv" } };
const FIND = "query Find($id: ID!) { file(id: $id) { name } }";

const withHooks = (hooks, settings = {}) => setUp({ plugins: [{ requestDidStart: async () => hooks }], ...settings });
const fail = async () => Promise.reject(new GraphQLError("No.", { extensions: { code: "NO", http: { status: 403 } } }));

describe("a plugin", () => {
  it("sees the request, its variables and its result, by POST and GET but not on a socket", async () => {
    const seen = [];
    const { url, post, ws } = await withHooks({
      willSendResponse: async ({ request, operationName, response }) =>
        void seen.push([request.http.headers.get("x-team"), operationName, request.variables, response.body]),
    });
    const request = { query: FIND, variables: { id: "letters.csv" } };
    const headers = { "x-team": "billing" };
    const answer = await (await post(request, headers)).json();
    expect(answer).toEqual({ data: { file: { name: "letters.csv" } } });
    const search = new URLSearchParams({ query: FIND, variables: JSON.stringify(request.variables) });
    await fetch(`${url}/graphql?${search}`, { headers });
    expect(await collect(ws().iterate(request))).toEqual([answer]);
    const expected = ["billing", "Find", request.variables, { kind: "single", singleResult: answer }];
    expect(seen).toEqual([expected, expected]);
  });

  it("sees errors, and leaves answers and statuses as they are without it", async () => {
    const seen = [];
    const didEncounterErrors = async ({ errors }) => void seen.push(errors[0].message);
    const settings = { apiKeys: KEYS };
    const [watched, plain] = [await withHooks({ didEncounterErrors }, settings), await setUp(settings)];
    for (const request of [
      { query: "{ dataSets(first: -1) { totalCount } }" },
      { query: "{ nothing }" },
      { query: "{" },
      { query: FIND },
      { query: FIND, operationName: "Other" },
      { query: DELETE },
    ]) {
      const send = async ({ post }) => {
        const response = await post(request, { authorization: "Bearer reader" });
        return [response.status, await response.json()];
      };
      expect.soft(await send(watched)).toEqual(await send(plain));
      expect.soft(seen.splice(0), request.query).toHaveLength(1);
    }
  });

  it("from the manual sets a header, and refuses before anything runs", async () => {
    const { audit } = await (await projectFrom("docs/extending.md", "http://127.0.0.1")).load("src/audit.ts");
    const { post, connect } = await setUp({ plugins: [audit] });
    const refused = await post({ query: DELETE.replace("Delete", "") });
    expect([refused.status, (await refused.json()).errors[0].message]).toEqual([400, "Name the operation."]);
    expect(connect.calls).toEqual([]);
    const allowed = await post({ query: DELETE });
    expect(await allowed.json()).toEqual(DELETED);
    expect(allowed.headers.get("x-caller")).toContain("127.0.0.1");
  });

  it.each([
    ["willSendResponse", { willSendResponse: fail }],
    ["executionDidEnd", { executionDidStart: async () => ({ executionDidEnd: fail }) }],
  ])("cannot hide a mutation that has run, by throwing in %s", async (_, hooks) => {
    const response = await (await withHooks(hooks)).post({ query: DELETE });
    expect([response.status, await response.json()]).toEqual([200, DELETED]);
  });

  it("cannot hide it with a header that HTTP does not allow either, and adds to Vary", async () => {
    const { post, url } = await withHooks({
      willSendResponse: async ({ response }) => void response.http.headers.set("x-name", "Łucja").set("vary", "x-team"),
    });
    const response = await post({ query: DELETE }, { origin: url });
    expect([response.status, await response.json()]).toEqual([200, DELETED]);
    expect([response.headers.get("x-name"), response.headers.get("vary")]).toEqual([null, "x-team, Origin"]);
  });

  it("withholds a query's answer by throwing, and the request counts once", async () => {
    const { post, url } = await withHooks({ willSendResponse: fail });
    expect((await post({ query: "{ __typename }" })).status).toBe(500);
    const metrics = await (await fetch(`${url}/metrics`)).text();
    expect(metrics.match(/request_duration_seconds_count.* \d+/g)).toHaveLength(1);
  });

  it("is refused if it is a factory that was not called", async () => {
    await expect(setUp({ plugins: [() => ({})] })).rejects.toThrow("call it first");
  });

  it("sees the refusal of a request that names its document by hash", async () => {
    const seen = [];
    const { post } = await withHooks({
      didEncounterErrors: async ({ operationName }) => void seen.push(operationName),
    });
    await post({ query: FIND, variables: { id: "letters.csv" } });
    const response = await post({ extensions: { persistedQuery: { version: 1, sha256Hash: hash("sha256", FIND) } } });
    expect([response.status, outcomeOf(await response.json()), seen]).toEqual([400, "BAD_USER_INPUT", ["Find"]]);
  });

  it("gets a valid document that Apollo has not parsed again", async () => {
    const steps = [];
    const { data } = await withHooks({
      parsingDidStart: async () => void steps.push("parse"),
      didResolveOperation: async () => void steps.push("resolve"),
    });
    await data("{ __typename }");
    expect(steps).toEqual(["resolve"]);
  });

  it("may be one of Apollo's own that is otherwise disabled", async () => {
    const { post } = await setUp({ plugins: [ApolloServerPluginInlineTrace()] });
    const response = await post({ query: "{ __typename }" }, { "apollo-federation-include-trace": "ftv1" });
    expect((await response.json()).extensions).toEqual({ ftv1: expect.any(String) });
  });

  it("works with persisted queries", async () => {
    const { post } = await withHooks({});
    const sha256Hash = "7f56e67dd21ab3f30d1ff8b7bed08893f0a0db86449836189b361dd1e56ddb4b";
    const extensions = { persistedQuery: { version: 1, sha256Hash } };
    const outcomes = [];
    for (const query of [undefined, "{ __typename }", undefined])
      outcomes.push(outcomeOf(await (await post({ query, extensions })).json()));
    expect(outcomes).toEqual(["PERSISTED_QUERY_NOT_FOUND", "ok", "ok"]);
  });
});

describe("usage reporting", () => {
  async function startGraphOs() {
    const reports = [];
    const url = await serve(async (request, response) => {
      reports.push({ key: request.headers["x-api-key"], bytes: gunzipSync(await buffer(request)) });
      response.end("{}");
    });
    return { url, reports };
  }

  it.each([[[]], [[{}]]])(
    "sends operations and their errors, and no values, beside the plugins %j",
    async (plugins) => {
      const { url, reports } = await startGraphOs();
      const { ask, gateway } = await setUp({
        apolloKey: "service:a:b",
        apolloGraphRef: "a@test",
        apolloUsageUrl: url,
        plugins,
      });
      await ask(FIND, { id: "private-variable" });
      await ask('query Literal { file(id: "private-literal") { name } }');
      expect(outcomeOf(await ask("mutation Fail($id: ID!) { deleteFile(id: $id) }", { id: "private" }))).not.toBe("ok");
      await gateway.close();

      expect(reports.map(({ key }) => key)).toEqual(["service:a:b"]);
      const { header, tracesPerQuery } = protobuf.Report.decode(reports[0].bytes);
      expect(header.graphRef).toBe("a@test");
      expect(Object.keys(tracesPerQuery).map((key) => key.split("\n")[0])).toEqual(["# Find", "# Literal", "# Fail"]);
      expect(Object.values(tracesPerQuery)[0].referencedFieldsByType.File.fieldNames).toEqual(["name"]);
      expect(reports[0].bytes.toString("latin1")).not.toContain("private");
    },
  );

  it("gives way to a plugin that turns it off", async () => {
    const { url, reports } = await startGraphOs();
    const settings = { apolloKey: "service:a:b", apolloGraphRef: "a@test", apolloUsageUrl: url };
    const { data, gateway } = await setUp({ ...settings, plugins: [ApolloServerPluginUsageReportingDisabled()] });
    await data("{ __typename }");
    await gateway.close();
    expect(reports).toEqual([]);
  });

  it("only warns of a key without a graph", async () => {
    const { url, reports } = await startGraphOs();
    const { data, child, exited, logs } = await spawnGateway({ APOLLO_KEY: "service:a:b", APOLLO_USAGE_URL: url });
    await data("{ __typename }");
    child.kill();
    await exited;
    expect(logs.filter(({ msg }) => msg.includes("APOLLO_GRAPH_REF"))).toHaveLength(1);
    expect(reports).toEqual([]);
  });
});
