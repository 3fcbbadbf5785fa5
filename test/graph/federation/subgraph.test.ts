import { readFileSync } from "node:fs";
import { composeServices } from "@apollo/composition";
import { parse } from "graphql";
import { describe, expect, it } from "vitest";
import { printServedSchema } from "../../../src/graph/schema.js";
import { setUp } from "../../support/harness.js";

const CUSTOMERS = /```gql\n([^]*?)```/.exec(readFileSync("docs/extending.md", "utf8"))[1];
const compose = (sdl) =>
  composeServices([
    { name: "connect", url: "http://127.0.0.1:1", typeDefs: parse(sdl) },
    { name: "customers", url: "http://127.0.0.1:2", typeDefs: parse(CUSTOMERS) },
  ]);

const RECORDS = `query ($representations: [_Any!]!) {
  _entities(representations: $representations) { ... on DataRecord { id value(name: "N") } }
}`;

async function fiftyRecords(gateway) {
  await gateway.upload(["N", ...Array.from({ length: 50 }, (_, index) => `n${index}`)].join("\n"), { name: "n.csv" });
  const { startDataMapping } = await gateway.data(`mutation {
    startDataMapping(input: { dataFile: "n.csv", config: "by-header.OL-datamapper" }, options: { waitSeconds: 20 }) {
      result { dataSet { records { nodes { __typename id } } } }
    }
  }`);
  gateway.connect.forgetCalls();
  return startDataMapping.result.dataSet.records.nodes;
}

describe("the gateway as a subgraph", () => {
  it("composes with the manual's subgraph, and prints the schema that it serves", async () => {
    const gateway = await setUp({ federation: true });
    const { sdl } = (await gateway.data("{ _service { sdl } }"))._service;
    const { errors, supergraphSdl } = compose(sdl);
    expect(errors).toBeUndefined();
    const keyed = [...supergraphSdl.matchAll(/^type (\w+)[^{]*graph: CONNECT, key: "id"/gm)].map(([, name]) => name);
    expect(keyed.join(" ")).toBe(
      "ContentItem ContentSet DataRecord DataSet Document DocumentSet File Job JobSegment JobSet Operation",
    );
    expect(printServedSchema({ federation: true })).toBe(sdl);
  });

  it("defines @oneOf in the plain schema too", () => {
    const typeDefs = parse(printServedSchema({}));
    expect(composeServices([{ name: "connect", url: "http://127.0.0.1:1", typeDefs }]).errors).toBeUndefined();
  });

  it("reads 50 records in one call, in the order asked for, also once the query is compiled", async () => {
    const gateway = await setUp({ federation: true });
    const representations = (await fiftyRecords(gateway)).reverse();
    for (let run = 1; run <= 4; run++) {
      const { _entities } = await gateway.data(RECORDS, { representations });
      expect(_entities).toEqual(representations.map(({ id }, index) => ({ id, value: `n${49 - index}` })));
      expect(gateway.connect.calls).toHaveLength(run);
    }
  });

  it("gives null for what is gone, and fails a bad representation alone", async () => {
    const gateway = await setUp({ federation: true });
    const [first] = await fiftyRecords(gateway);
    const representations = [
      { __typename: "DataRecord", id: "999999" },
      { __typename: "Server", id: "1" },
      { __typename: "DataSet", id: "../1" },
      { ...first, id: Number(first.id), values: { N: "forged" } },
      { __typename: "DataRecord" },
    ];
    for (let run = 0; run < 4; run++) {
      const { data, errors } = await gateway.ask(RECORDS, { representations });
      expect(data._entities).toEqual([null, null, null, { id: first.id, value: "n0" }, null]);
      expect(errors.map(({ path, extensions }) => [path[1], extensions.code])).toEqual(
        [1, 2, 4].map((index) => [index, "BAD_USER_INPUT"]),
      );
    }
  });

  it("keeps to scopes and limits", async () => {
    const representations = Array.from({ length: 50 }, (_, index) => ({ __typename: "DataSet", id: `${index + 1}` }));
    const gateway = await setUp({ federation: true, apiKeys: "writer:write,reader:read", maxCalls: 5 });
    const askAs = async (key) =>
      (
        await gateway.post({ query: RECORDS, variables: { representations } }, { authorization: `Bearer ${key}` })
      ).json();
    expect((await askAs("writer")).errors[0].extensions.requiredScope).toBe("read");
    expect((await askAs("reader")).errors[0].extensions.limit).toBe("GATEWAY_MAX_CALLS");
  });

  it("is off by default", async () => {
    expect((await (await setUp()).error("{ _service { sdl } }")).code).toBe("GRAPHQL_VALIDATION_FAILED");
  });
});
