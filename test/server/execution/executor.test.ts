import fc from "fast-check";
import { execute, getOperationAST, getVariableValues } from "graphql";
import { pino } from "pino";
import { beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { parseConfig } from "../../../src/config.js";
import { Task } from "../../../src/shared/task.js";
import { visibilityOf } from "../../../src/reads/visibility.js";
import { catalogFor } from "../../catalog/support.js";
import { Reads } from "../../../src/reads/reads.js";
import { Snapshots } from "../../../src/reads/lists/snapshots.js";
import { createSchema } from "../../../src/graph/schema.js";
import { Documents } from "../../../src/server/execution/documents/documents.js";
import { Executor } from "../../../src/server/execution/run/executor.js";
import { mask } from "../../../src/server/public-errors.js";
import { connectFor } from "../../../src/server/setup.js";
import { setUp, startConnect, temporaryDirectory } from "../../support/harness.js";
import { randomQuery } from "./random-queries.js";

const jit = vi.hoisted(() => ({ compilations: 0, runs: 0 }));

// The real compiler, counted: without this the comparison could be graphql-js against itself.
vi.mock("graphql-jit", async (importOriginal) => {
  const real = await importOriginal();
  return {
    ...real,
    compileQuery(...given) {
      jit.compilations++;
      const compiled = real.compileQuery(...given);
      return compiled.query ? { query: (...args) => (jit.runs++, compiled.query(...args)) } : compiled;
    },
  };
});

beforeEach(() => void Object.assign(jit, { compilations: 0, runs: 0 }));

const schema = createSchema();
const config = parseConfig({});
const log = pino({ level: "silent" });

/** Both executors over one sandbox, in which one record is missing and some properties cannot be read. */
async function bothExecutors() {
  const server = await startConnect();
  const connect = connectFor(config, server.sandbox.url, await temporaryDirectory());
  onTestFinished(() => connect.close());
  const upstream = { connect, catalog: await catalogFor(connect), snapshots: new Snapshots(), ...config };
  const newContext = (task = new Task()) => ({
    services: { ...config, sandbox: true },
    task,
    reads: new Reads(upstream, visibilityOf({ scopes: ["read"] }), task),
  });

  const { reads } = newContext();
  const ids = {};
  for (const type of ["DataSet", "ContentSet", "JobSet"]) ids[type] = await reads.sets(type);
  for (const [child, parent] of Object.entries({
    DataRecord: "DataSet",
    Job: "JobSet",
    JobSegment: "Job",
    DocumentSet: "JobSegment",
    Document: "DocumentSet",
  })) {
    ids[child] = (await Promise.all(ids[parent].map((id) => reads.children(parent, id)))).flatMap((list) =>
      list.slice(0, 2),
    );
  }
  ids.ContentItem = (await reads.items("ContentSet", ids.ContentSet[1])).map(({ id }) => id);
  server.sandbox.removeRecord(ids.DataRecord[1]);
  server.fault = ({ path }) => (/[13579]\/properties$/.test(path) ? { status: 500 } : undefined);

  // Errors come in the order in which calls happen to fail, which neither executor fixes.
  const comparable = ({ data, errors = [] }) => ({
    data: JSON.stringify(data),
    errors: errors.map((error) => JSON.stringify(mask(error, "", log))).sort(),
  });

  function prepare(source) {
    const document = new Documents(schema, config, undefined).resolve(
      { query: source },
      { id: "test", scopes: ["read"] },
    );
    const node = getOperationAST(document.ast);
    const executor = new Executor(schema);
    return async (givenVariables = {}) => {
      const variables = getVariableValues(schema, node.variableDefinitions, givenVariables).coerced;
      const context = newContext();
      const reference = () =>
        execute({ schema, document: document.ast, variableValues: givenVariables, contextValue: context });
      const tuned = comparable(await executor.run({ document, node, givenVariables, variables }, newContext()));
      return { tuned, reference: comparable(await reference()) };
    };
  }
  return { ids, prepare };
}

describe("the executor, against graphql-js", () => {
  it("gives the same data and errors for seeded random queries", { timeout: 180_000 }, async () => {
    const { ids, prepare } = await bothExecutors();
    const numbers = fc.sample(fc.noBias(fc.nat()), { seed: Number(process.env.SEED ?? 2019), numRuns: 200_000 });
    const pick = (choices) => choices[numbers.pop() % choices.length];
    let withErrors = 0;

    for (let documents = 0; documents < 150;) {
      const { source, drawVariables } = randomQuery(schema, ids, pick);
      let run;
      try {
        run = prepare(source);
      } catch (refusal) {
        // A random alias may clash with a field.
        expect(refusal.errors[0].message).toMatch(/conflict/);
        continue;
      }
      documents++;
      for (let round = 0; round < 5; round++) {
        const variables = drawVariables();
        const { tuned, reference } = await run(variables);
        expect(tuned, `${source} ${JSON.stringify(variables)}`).toEqual(reference);
        if (reference.errors.length > 0) withErrors++;
      }
    }
    // Of 750 runs. The first two of a document are never compiled, and the share of the rest moves with the schema.
    expect(jit.runs).toBeGreaterThan(150);
    expect(withErrors).toBeGreaterThan(100);
  });

  it.each([
    [
      "an omitted variable inside an input object",
      'query($eq: String) { dataRecords(where: { field: { name: "City", startsWith: "G", eq: $eq } }) { totalCount } }',
      [{}, { eq: "Ghent" }, { eq: "Nowhere" }],
    ],
    [
      "one fragment under several conditions",
      `query($a: Boolean!, $b: Boolean!) { dataSets { ...F @skip(if: $a) ...F @include(if: $b) nodes { id } } }
       fragment F on DataSetConnection { totalCount nodes @skip(if: $b) { columns { name } } }`,
      [true, false].flatMap((a) => [true, false].map((b) => ({ a, b }))),
    ],
    [
      "a variable of a recursive type",
      "query($where: Filter) { dataSets(where: $where) { totalCount } }",
      [{}, { where: { or: [{ and: [{ idIn: ["1"] }] }] } }],
    ],
    [
      "an error in a field that cannot be null",
      "{ dataSets { nodes { records { nodes { tables { records(first: -1) { totalCount } again: records(last: -1) { totalCount } } } } } } }",
      [{}],
    ],
  ])("agrees on %s", async (_, source, cases) => {
    const run = (await bothExecutors()).prepare(source);
    for (const variables of [cases[0], cases[0], ...cases]) {
      const { tuned, reference } = await run(variables);
      expect(tuned).toEqual(reference);
    }
    expect(jit.runs).toBeGreaterThan(0);
  });
});

describe("compilation", () => {
  it("is not spent on a stream of distinct documents", async () => {
    const gateway = await setUp();
    for (let index = 0; index < 200; index++) await gateway.data(`{ a${index}: server { sandbox } }`);
    expect(jit.compilations).toBe(0);
  });

  it("happens once for a document that keeps coming", async () => {
    const gateway = await setUp();
    for (let index = 0; index < 10; index++) await gateway.data("{ server { sandbox } }");
    expect(jit).toEqual({ compilations: 1, runs: 8 });
  });

  it("pauses when it has used its share of the time", async () => {
    const run = (await bothExecutors()).prepare(
      "query($a: Boolean!, $b: Boolean!) { server { sandbox @skip(if: $a) __typename @skip(if: $b) } }",
    );
    // On this clock a compilation takes a second.
    const now = performance.now();
    const clock = vi.spyOn(performance, "now").mockImplementation(() => now + jit.compilations * 1000);
    onTestFinished(() => clock.mockRestore());
    for (const variables of Array(3).fill({ a: true, b: false })) await run(variables);
    const { tuned } = await run({ a: false, b: true });
    expect(jit.compilations).toBe(1);
    expect(tuned.data).toBe('{"server":{"sandbox":true}}');
  });
});
