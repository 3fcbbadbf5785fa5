import { describe, expect, it } from "vitest";
import { startGateway } from "../support/harness.js";
import { setUpGraph, VALUES_ROUTE } from "../graph/graph.js";

const page = (list) => `query ($id: ID!, $first: Int) { set: ${list} }`;
const RECORDS = page("dataSet(id: $id) { records(first: $first) { totalCount nodes { id values } } }");

/** Gives a list of members only once the page's values have been asked for, which only a guess can do. */
function answerListsAfterValues(connect) {
  const isList = (route) => /^GET \/entity\/((datasets|contentsets)\/\{id\}|jobs\/\{id\}\/contents)$/.test(route);
  connect.fault = ({ route }) =>
    isList(route) && connect.callsTo(VALUES_ROUTE).length === 0 ? { status: 503 } : undefined;
}

describe("a page of a list that was read in the last minute", () => {
  it.each([
    ["dataSet", RECORDS],
    ["dataSet", page("dataSet(id: $id) { records(last: $first) { nodes { tables { name } } } }")],
    ["contentSet", page("contentSet(id: $id) { items(first: $first) { nodes { record { values } } } }")],
    ["job", page("job(id: $id) { items(first: $first) { nodes { record { values } } } }")],
    ["jobSet", page("jobSet(id: $id) { jobs { nodes { items(first: $first) { nodes { record { values } } } } } }")],
  ])("is read beside its list, below a %s", async (kind, query) => {
    const graph = await setUpGraph();
    const id = (await graph.samples())[kind];
    const cold = await graph.measure(query, { id, first: 3 });
    await graph.data(query, { id, first: 2 });
    answerListsAfterValues(graph.connect);
    // From its third use the query is compiled.
    for (let use = 0; use < 2; use++) {
      const warm = await graph.measure(query, { id, first: 3 });
      expect(warm.data).toEqual(cold.data);
      expect(warm.calls.filter((route) => route === VALUES_ROUTE)).toHaveLength(1);
    }
  });

  it("shows what another client changed, and a wrong guess costs one call, outside the limit", async () => {
    const graph = await setUpGraph();
    const id = await graph.numbered(20);
    const [first, second] = await graph.memberIds(`datasets/${id}`);
    const tight = await startGateway(graph.sandbox.url, { maxCalls: 2 });
    const read = async () => {
      graph.connect.forgetCalls();
      const { set } = await tight.data(RECORDS, { id, first: 10 });
      return { ...set.records, reads: graph.connect.callsTo(VALUES_ROUTE).length };
    };
    await read();
    await graph.rest("PUT", `/entity/datarecords/${first}/values`, {
      id: Number(first),
      fields: [{ name: "N", value: "new" }],
    });
    const edited = await read();
    expect([edited.nodes[0].values.N, edited.reads]).toEqual(["new", 1]);

    // The list loses a record that the guess still names.
    const rest = (await graph.memberIds(`datasets/${id}`)).slice(1).map(Number);
    graph.sandbox.removeRecord(first);
    graph.answer("GET /entity/datasets/", JSON.stringify({ identifiers: rest }));
    const shorter = await read();
    expect([shorter.totalCount, shorter.nodes[0].id]).toEqual([19, second]);
    // The guess is dropped when the list comes, which may be before it has been sent.
    expect(shorter.reads).toBeLessThanOrEqual(2);
  });

  it.each([
    ["hangs", { stall: true }],
    ["fails", { status: 503 }],
  ])("is neither held up nor asked for again by a wrong guess that %s", async (_, fault) => {
    const graph = await setUpGraph({ connectConcurrency: 2 });
    const id = await graph.numbered(5);
    const ids = (await graph.memberIds(`datasets/${id}`)).map(Number);
    await graph.data(RECORDS, { id });
    for (const gone of [1, 2, 3]) {
      const isGuess = ({ body }) => body?.recordids?.[0] === ids[gone - 1];
      const guesses = () => graph.connect.calls.filter(isGuess).length;
      graph.connect.forgetCalls();
      // Refusing the list twice leaves the guess the time for a retry.
      graph.connect.fault = (call) => {
        if (call.route !== "GET /entity/datasets/{id}") return isGuess(call) ? fault : undefined;
        const isDue = graph.connect.callsTo(call.route).length > 2;
        return isDue ? { status: 200, body: { identifiers: ids.slice(gone) } } : { status: 503 };
      };
      const { set } = await graph.data(RECORDS, { id });
      expect([set.records.nodes.length, guesses()]).toEqual([5 - gone, 1]);
    }
  });

  it("is null once its set is gone, and reports bad arguments at their own field", async () => {
    const graph = await setUpGraph();
    const id = await graph.numbered(3);
    await graph.data(RECORDS, { id });
    expect(await graph.error(RECORDS, { id, first: -1 })).toMatchObject({
      code: "BAD_USER_INPUT",
      path: ["set", "records"],
    });
    await graph.rest("POST", `/entity/datasets/${id}/delete`);
    expect(await graph.data(RECORDS, { id })).toEqual({ set: null });
  });
});
