import { once } from "node:events";
import { request } from "node:http";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { memoryBudget } from "../../../src/shared/memory-budget.js";
import { Task } from "../../../src/shared/task.js";
import { setUp } from "../../support/harness.js";
import { LETTER, range, setUpGraph, VALUES_ROUTE } from "../../graph/graph.js";
import { begin, statusesOf } from "../fairness/support.js";
import { outcomeOf, TRANSPORTS } from "../support.js";
import { addNotes, aliases, NOTE, wide } from "./heavy-requests.js";

const MB = 2 ** 20;
const SMALL = "{ dataSets { nodes { records { nodes { values } } } } }";

function shrinkBudget(capacity) {
  const before = memoryBudget.capacity;
  memoryBudget.capacity = capacity;
  onTestFinished(() => void Object.assign(memoryBudget, { capacity: before, shedsUntil: 0 }));
}

/** Stands for other requests. */
function occupy(bytes) {
  const task = new Task(Infinity, "counted");
  task.meter.reserve(bytes);
  onTestFinished(() => task.end());
  return task;
}

describe("the memory budget", () => {
  it.each(Object.entries(TRANSPORTS))("refuses what can never fit over %s, and is given back", async (_, send) => {
    const gateway = await setUp();
    const variables = await addNotes(gateway, 100);
    shrinkBudget(4 * MB);
    const { errors } = await send(gateway.url, undefined, { query: wide(50), variables });
    expect(errors[0].extensions).toEqual({ code: "LIMIT_EXCEEDED", limit: "--max-old-space-size" });
    for (const query of [wide(2), "mutation ($id: ID!) { deleteDataSet(id: $id) }"])
      expect(outcomeOf(await send(gateway.url, undefined, { query, variables }))).toBe("ok");
    await expect.poll(() => memoryBudget.used).toBe(0);
  });

  it("counts long text once, though it does so as the answer is built", async () => {
    const gateway = await setUp();
    const variables = await addNotes(gateway, 100);
    shrinkBudget(4 * MB);
    expect(outcomeOf(await gateway.ask(wide(12, NOTE), variables))).toBe("ok");
    const refused = await gateway.ask(wide(24, NOTE), variables);
    expect([refused.data, outcomeOf(refused)]).toEqual([null, "--max-old-space-size"]);
  });

  it("tells a large body to retry while others hold the memory, and serves a small one", async () => {
    const { post, data } = await setUp();
    shrinkBudget(16 * MB);
    const others = occupy(16 * MB);
    const large = JSON.stringify({ query: SMALL }).padEnd(2 * MB);
    const refused = await post(large);
    expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "1"]);
    await data(SMALL);
    others.end();
    expect(outcomeOf(await (await post(large)).json())).toBe("ok");
  });

  it("sheds large requests for a second after one has filled it, unless they are alone", () => {
    shrinkBudget(80 * MB);
    vi.useFakeTimers({ toFake: ["performance"] });
    onTestFinished(() => void vi.useRealTimers());
    function outcomeFor(megabytes) {
      const task = new Task(Infinity, "limited");
      task.meter.reserve(megabytes * MB);
      task.end();
      return task.stopReason?.code ?? "ok";
    }
    expect([90, 20].map(outcomeFor)).toEqual(["LIMIT_EXCEEDED", "ok"]);
    occupy(5 * MB);
    vi.advanceTimersByTime(900);
    expect([20, 5].map(outcomeFor)).toEqual(["RATE_LIMITED", "ok"]);
    vi.advanceTimersByTime(100);
    expect(outcomeFor(20)).toBe("ok");
  });

  it("counts Connect's replies, but not those that a scan is done with", async () => {
    const gateway = await setUp();
    const variables = await addNotes(gateway, 4000);
    shrinkBudget(4 * MB);
    const sorted = 'records(first: 1, orderBy: { field: "Note" }) { nodes { id } }';
    await gateway.data(`query ($id: ID!) { dataSet(id: $id) { ${sorted} } }`, variables);
    shrinkBudget(MB);
    const unused = "records(first: 1000) { nodes { values(names: []) } }";
    const answer = await gateway.ask(`query ($id: ID!) { dataSet(id: $id) { ${unused} } }`, variables);
    expect(outcomeOf(answer)).toBe("--max-old-space-size");
  });

  it("counts the pages of a cycle as they are made", async () => {
    const gateway = await setUp();
    const variables = await addNotes(gateway, 300);
    const ofSet = (selection) => gateway.ask(`query ($id: ID!) { dataSet(id: $id) { ${selection} } }`, variables);
    shrinkBudget(4 * MB);
    const cycle = (size) => `records(first: ${size}) { nodes { dataSet { records(first: 300) { totalCount } } } }`;
    expect(outcomeOf(await ofSet(cycle(30)))).toBe("ok");
    expect(outcomeOf(await ofSet(cycle(300)))).toBe("--max-old-space-size");
  });

  it("is spared the long pages of a cycle that has too many objects", async () => {
    const gateway = await setUp({ maxObjects: 80_000 });
    const variables = await addNotes(gateway, 300);
    const cycle = (size) =>
      `query ($id: ID!) { dataSet(id: $id) { records(first: ${size}) { nodes { dataSet { records(first: 300) { nodes { id } } } } } } }`;
    const { nodes } = (await gateway.data(cycle(50), variables)).dataSet.records;
    expect(nodes.map(({ dataSet }) => dataSet.records.nodes.length)).toEqual(Array(50).fill(300));
    // Room to count the pages, but not to hold them as objects.
    shrinkBudget(16 * MB);
    expect(outcomeOf(await gateway.ask(cycle(300), variables))).toBe("GATEWAY_MAX_OBJECTS");
  });

  it("is given back by a caller who stops sending or reading, while one who waits is left alone", async () => {
    const gateway = await setUp({ connectStreamTimeoutMs: 300 });
    const variables = await addNotes(gateway, 100);
    const open = () =>
      request(`${gateway.url}/graphql`, { method: "POST", headers: { "content-type": "application/json" } });

    const sender = open();
    sender.write(" ".repeat(MB));
    await once(sender, "error");
    await expect.poll(() => memoryBudget.used).toBe(0);

    const reader = open().end(JSON.stringify({ query: wide(400, NOTE), variables }));
    onTestFinished(() => void reader.destroy());
    await once(reader, "response");
    expect(memoryBudget.used).toBeGreaterThan(MB);
    await expect.poll(() => memoryBudget.used).toBe(0);

    gateway.connect.fault = () => ({ delayMs: 500 });
    const waiter = await gateway.post(JSON.stringify({ query: "{ dataSets { totalCount } }" }).padEnd(MB));
    expect(outcomeOf(await waiter.json())).toBe("ok");
  });

  it("never tells a mutation that has run to retry", async () => {
    const gateway = await setUp();
    const { id } = await addNotes(gateway, 10);
    shrinkBudget(16 * MB);
    occupy(16 * MB);
    const { data, errors } = await gateway.ask(`mutation {
      addDataRecords(dataSetId: ${id}, records: [{ Note: "New" }]) { id records { nodes { ${aliases(400)} } } }
    }`);
    expect(data?.addDataRecords.id ?? errors[0].extensions.completed.addDataRecords).toBe(id);
    expect(errors[0].message).toContain("The mutation has run");
    expect(errors[0].extensions.code).toBe("LIMIT_EXCEEDED");
    expect(errors[0].extensions.retryAfterSeconds).toBeUndefined();
  });
});

it("leaves whole the records that a request shares with one that has ended", async () => {
  const { data, connect } = await setUp();
  const { dataSets } = await data("{ dataSets { nodes { records { nodes { id values } } } } }");
  const [{ id, values }] = dataSets.nodes[0].records.nodes;
  connect.fault = ({ route }) => (route.includes("properties") ? { delayMs: 50 } : undefined);
  const quick = `{ dataRecord(id: ${id}) { values } }`;
  const slow = `{ dataRecord(id: ${id}) { id values dataSet { properties { name } records(first: 1) { nodes { values } } } } }`;
  const answers = await Promise.all(Array.from({ length: 20 }, (_, n) => data(n % 2 ? slow : quick)));
  for (const { dataRecord } of answers.filter((_, n) => n % 2))
    expect(dataRecord.dataSet.records.nodes).toEqual([{ values }]);
});

describe("an export", () => {
  /** Records of 4 KB, so that a batch of 500 counts as about 12 MB. */
  async function setUpExport(count) {
    const api = await setUpGraph();
    const id = await api.map(`Note\n${`${"n".repeat(4096)}\n`.repeat(count)}`);
    api.connect.forgetCalls();
    const batches = () => api.connect.callsTo(VALUES_ROUTE).map(({ body }) => body.recordids.length);
    return { ...api, batches, link: `${api.url}/files/-/export/${id}` };
  }
  const rowsIn = async (response) => (await response.text()).trim().split("\n").length - 1;

  it("holds its memory while it is open, so that the next is told to retry", async () => {
    const { link, connect, batches } = await setUpExport(501);
    shrinkBudget(20 * MB);
    connect.fault = ({ body }) => (body?.recordids?.length === 1 ? { stall: true } : undefined);
    const open = begin(link);
    expect(await open.status).toBe(200);
    await expect.poll(batches).toEqual([500, 1]);
    const refused = await fetch(link);
    expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "1"]);
    open.leave();
    await expect.poll(() => memoryBudget.used).toBe(0);
  });

  it("is not broken off for memory once it has begun", async () => {
    const { link, connect } = await setUpExport(501);
    shrinkBudget(20 * MB);
    connect.fault = ({ body }) => void (body?.recordids?.length === 1 && occupy(100 * MB));
    expect(await rowsIn(await fetch(link))).toBe(501);
  });

  it("takes smaller batches where later records outgrow its claim, and locks nobody out", async () => {
    const { url, map, connect, ask } = await setUpGraph();
    const id = await map(`Note\n${"n\n".repeat(500)}${`${"n".repeat(4096)}\n`.repeat(501)}`);
    shrinkBudget(20 * MB);
    occupy(15 * MB);
    const last = Number(
      (await ask(`{ dataSet(id: ${id}) { records(last: 1) { nodes { id } } } }`)).data.dataSet.records.nodes[0].id,
    );
    let usedAtEnd;
    connect.fault = ({ body }) => void (body?.recordids?.includes(last) && (usedAtEnd = memoryBudget.used));
    expect(await rowsIn(await fetch(`${url}/files/-/export/${id}`))).toBe(1001);
    expect(usedAtEnd).toBeLessThan(20 * MB);
  });

  it("takes smaller batches where a whole one could never fit", async () => {
    const { link, batches } = await setUpExport(120);
    shrinkBudget(2 * MB);
    expect(await rowsIn(await fetch(link))).toBe(120);
    expect(batches()).toEqual([120, 50, 50, 20]);
  });
});

it("refuses no page for the memory that a wrong guess at it took", async () => {
  const { map, data, memberIds, connect } = await setUpGraph();
  const id = await map(`Note\n${`${"n".repeat(4096)}\n`.repeat(300)}small\n`);
  const identifiers = (await memberIds(`datasets/${id}`)).slice(-1).map(Number);
  await data(`{ dataSet(id: ${id}) { records { totalCount } } }`);
  shrinkBudget(1.5 * MB);
  // The list is refused until the guess has been, and the gateway asks again.
  connect.fault = ({ route }) =>
    route !== "GET /entity/datasets/{id}"
      ? undefined
      : memoryBudget.shedsUntil > 0
        ? { status: 200, body: { identifiers } }
        : { status: 503, headers: { "retry-after": "1" } };
  const { dataSet } = await data(`{ dataSet(id: ${id}) { records(first: 300) { nodes { values } } } }`);
  expect(dataSet.records.nodes).toMatchObject([{ values: { Note: "small" } }]);
  await expect.poll(() => memoryBudget.used).toBe(0);
});

it("counts a preview once while any reader holds it, and tells the reader of another to retry", async () => {
  const { url, samples, connect } = await setUpGraph();
  const link = `${url}/files/-/preview/${(await samples()).dataRecord}?template=${LETTER}`;
  // More than a socket's buffers take, so that a reader who pauses keeps it.
  const body = "p".repeat(24 * MB);
  connect.fault = ({ route }) => (route.includes("GET /filestore/file") ? { status: 200, body } : undefined);
  shrinkBudget(40 * MB);
  const readers = range(3).map(() => begin(link));
  expect(await statusesOf(readers)).toEqual([200, 200, 200]);
  expect(Math.round(memoryBudget.used / MB)).toBe(24);
  expect(await begin(`${link}&parameters={"Note":"other"}`).status).toBe(429);
  for (const { leave } of readers) leave();
  await expect.poll(() => memoryBudget.used).toBe(0);
});
