import { describe, expect, it } from "vitest";
import { codes, PDF_PRESET, pdfPages, range, SMTP } from "../graph/graph.js";
import { count, describeStores, first, isStart } from "../operations/support.js";
import { CREATE, DISCARD, inputOf, isOutputStart, RELEASE, reprintOf, setUpRoom, TODAY, WITHDRAW } from "./support.js";

const reasonOf = async (room, document, variables) => (await room.error(document, variables)).extensions.reason;

it.each(["2019.1", "2024.2"])("reserves, proves and delivers a day's letters once, on %s", async (version) => {
  const room = await setUpRoom({ sandbox: { version } });
  const [morning, noon] = [await room.write([3, 1]), await room.write([2])];
  expect(await room.waiting()).toEqual([...morning.items, ...noon.items]);

  const batch = await room.create({ orderBy: { field: "Name" } }, { label: "Evening" });
  expect(batch).toMatchObject({ status: "READY", itemCount: 3, documentCount: 3, pageCount: 3, error: null });
  expect(await room.states(morning)).toEqual(["RESERVED", "RESERVED"]);
  expect(await room.waiting()).toEqual([]);
  const empty = await room.create();
  expect(await room.release(empty)).toMatchObject({ status: "EMPTY", itemCount: 0, jobSet: null });

  const proof = await room.run("startOutputCreation", { preset: PDF_PRESET, source: { jobSetId: batch.jobSet.id } });
  expect(await pdfPages(proof.files[0])).toHaveLength(3);
  expect(await room.printed()).toEqual([]);

  const releases = await Promise.all(range(3).map(() => room.release(batch)));
  expect(releases[0].status).toBe("DELIVERED");
  expect([...releases, await room.release(batch)]).toEqual(range(4).map(() => releases[0]));
  expect(await room.printed()).toEqual([["L1", "L2", "L3"]]);
  expect(await reasonOf(room, DISCARD, { id: batch.id })).toBe("RELEASED");

  const { printBatch, printBatches } = await room.data(`{
    printBatches(status: [DELIVERED]) { totalCount }
    printBatch(id: "${batch.id}") {
      label createdBy releasedBy releasedAt outputCreation { label delivers pageCount printBatch { id } }
      items(first: 2) { totalCount nodes { printState printBatches { id } record { value(name: "Name") } } }
    } }`);
  const item = (value) => ({ printState: "RELEASED", printBatches: [{ id: batch.id }], record: { value } });
  expect(printBatches.totalCount).toBe(1);
  expect(printBatch).toEqual({
    label: "Evening",
    createdBy: "address:127.0.0.1",
    releasedBy: "address:127.0.0.1",
    releasedAt: expect.any(String),
    outputCreation: { label: "Evening", delivers: true, pageCount: 3, printBatch: { id: batch.id } },
    items: { totalCount: 3, nodes: [item("L1"), item("L2")] },
  });
  expect((await room.listed()).map(({ id }) => id)).toEqual([empty.id, batch.id]);
});

describe("a selection", () => {
  it("tests items by value across sets, with no call for each", async () => {
    const room = await setUpRoom();
    const sets = [await room.write([{ Due: "9" }, { Due: "10" }]), await room.write([{ Due: "100" }])];
    const selection = { contentSets: TODAY, items: { field: { name: "Due", type: "INTEGER", gt: "9" } } };
    expect(await room.waiting(selection)).toEqual([sets[0].items[1], ...sets[1].items]);
    expect(await room.create({ source: { waiting: selection } })).toMatchObject({ itemCount: 2, pageCount: 2 });
    expect(await room.states(sets[0])).toEqual(["WAITING", "RESERVED"]);
    expect(room.connect.callsTo("/datarecord").filter(({ method }) => method === "GET")).toEqual([]);
  });

  it("is refused if a test is empty, null or left out", async () => {
    const room = await setUpRoom();
    const selections = [
      '{ contentSets: { property: { name: "day", eq: $day } } }',
      '{ contentSets: { property: { name: "day", eq: $day, ne: "x" } } }',
      '{ contentSets: { property: { name: "day", startsWith: "" } } }',
      '{ contentSets: { property: { name: "day", eq: "" } } }',
      '{ contentSets: { property: { name: "day", ne: "" } } }',
      '{ contentSets: { property: { name: "day", gt: "" } } }',
      '{ contentSets: { property: { name: "day", in: [] } } }',
      '{ contentSets: { template: { ne: "" } } }',
      "{ contentSets: { and: [] } }",
      "{ contentSets: { idIn: [] } }",
      "{ contentSets: { idNotIn: [] } }",
      '{ contentSets: { idNotIn: ["1"] }, items: { field: { name: "City", eq: null } } }',
    ];
    for (const selection of selections) {
      const variables = selection.includes("$") ? "($day: String)" : "";
      const input = `{ source: { waiting: ${selection} }, outputPreset: "${PDF_PRESET}" }`;
      expect((await room.error(`mutation ${variables} { createPrintBatch(input: ${input}) { id } }`)).code).toBe(
        "BAD_USER_INPUT",
      );
      // The third use runs compiled.
      for (let use = 0; use < 4; use++) {
        const query = `query ${variables} { waitingItems(selection: ${selection}) { totalCount } }`;
        expect((await room.error(query)).code).toBe("BAD_USER_INPUT");
      }
    }
    expect(await room.listed()).toEqual([]);
  });

  it("is refused past the limit before anything is written", async () => {
    const room = await setUpRoom({ maxBatchItems: 2 });
    const set = await room.write([1, 2, 3]);
    room.connect.forgetCalls();
    for (const input of [inputOf(), inputOf(reprintOf(set.items))])
      expect((await room.error(CREATE, { input })).extensions.limit).toBe("GATEWAY_MAX_BATCH_ITEMS");
    expect(room.connect.callsTo("properties")).toEqual([]);
    await room.withdraw(set.items[0]);
    expect(await room.create()).toMatchObject({ status: "READY", itemCount: 2 });
  });

  it.each(["2021.2", "2024.2"])("leaves out sets of email, on %s", async (version) => {
    const room = await setUpRoom({ ...SMTP, sandbox: { version } });
    const { dataSet } = await room.samples();
    await room.run("startEmailCreation", {
      template: "letter.OL-template",
      source: { dataSetId: dataSet },
      delivery: "STORE",
    });
    expect(await room.create({}, {}, { template: { eq: "letter" } })).toMatchObject({ status: "READY", itemCount: 12 });
  });

  it("leaves a set that another client may be filling, says so, and takes it once that has ended", async () => {
    const room = await setUpRoom();
    const { dataSet, contentSet, invoiceContent } = await room.samples();
    const own = await room.write([1]);
    await room.rest("PUT", `/entity/contentsets/${contentSet}/properties`, {
      id: Number(contentSet),
      properties: [{ name: "day", value: "today" }],
    });
    const startOther = () => room.rest("POST", `/workflow/contentcreation/letter.OL-template/${dataSet}`);
    const sets = { idIn: [contentSet, invoiceContent, own.id] };
    const letGo = room.sandbox.holdOperations();
    const filler = (await startOther()).headers.get("operationid");
    // The invoices are the newest set that no result names. The sample letters have been tagged since they were made.
    const batch = await room.create({}, { waitSeconds: 0 }, sets);
    expect(batch).toMatchObject({ itemCount: 13, unfinishedSetCount: 1 });

    // A plant that is never idle still gets there.
    await startOther();
    await room.rest("POST", `/workflow/contentcreation/cancel/${filler}`);
    expect(await room.create({}, { waitSeconds: 0 }, sets)).toMatchObject({ itemCount: 6, unfinishedSetCount: 0 });
    letGo();
  });
});

describeStores("a selection", (newStore) => {
  it("leaves a set whose owner is not written yet", async () => {
    const { settings } = await newStore();
    const room = await setUpRoom({
      ...settings,
      timing: { stampRetry: { firstMs: 60_000, maxMs: 60_000, attempts: 9 } },
    });
    const { dataSet } = await room.samples();
    room.connect.fault = first(({ route }) => route === "PUT /entity/contentsets/{id}/properties", { status: 503 });
    await room.data(`mutation { startContentCreation(options: { tenant: "acme" }, input: {
      template: "any-data.OL-template", source: { dataSetId: ${dataSet} } }) { id } }`);
    await expect.poll(() => room.connect.callsTo("PUT /entity/contentsets")).toHaveLength(1);
    expect(await room.create({}, {}, { template: { eq: "any-data" } })).toMatchObject({
      status: "EMPTY",
      unfinishedSetCount: 1,
    });
  });
});

describe("a release", () => {
  it("leaves the batch READY if the start is refused, and can be repeated", async () => {
    const room = await setUpRoom();
    await room.write([1]);
    const batch = await room.create({ outputPreset: "later.OL-outputpreset" });
    expect((await room.error(RELEASE, { id: batch.id })).code).toBe("NOT_FOUND");
    expect(await room.listed()).toMatchObject([
      { status: "READY", outputCreation: null, error: { code: "NOT_FOUND" } },
    ]);
    await room.store("OUTPUT_PRESET", "<output-preset/>", "later.OL-outputpreset");
    expect(await room.release(batch)).toMatchObject({ status: "DELIVERED", error: null });
    expect(await room.printed()).toEqual([["L1"]]);
  });

  it.each([
    ["its start gets no answer", (room) => (room.connect.fault = first(isOutputStart, { reset: "after" }))],
    ["its output fails", (room) => room.store("OUTPUT_PRESET", '<output-preset separation="odd"/>', PDF_PRESET)],
    [
      "its result is lost",
      (room) => room.answer("outputcreation/getResult", { error: { status: 404, message: "Gone" } }, 404),
    ],
  ])("is IN_DOUBT and frees nothing if %s", async (_, spoil) => {
    const room = await setUpRoom();
    const set = await room.write([1]);
    const batch = await room.create();
    await spoil(room);
    expect(await room.release(batch)).toMatchObject({ status: "IN_DOUBT", error: { message: expect.any(String) } });
    expect(await room.release(batch)).toMatchObject({ status: "IN_DOUBT" });
    expect(count(room.connect, isOutputStart)).toBe(1);
    expect(await reasonOf(room, DISCARD, { id: batch.id })).toBe("RELEASED");
    expect(await room.states(set)).toEqual(["RELEASED"]);
    expect(await room.create(reprintOf(set.items))).toMatchObject({ status: "READY" });
  });

  it.each(["deleted", "listed with no items"])("names a content set that is %s, and prints nothing", async (how) => {
    const room = await setUpRoom({ sandbox: { unknownIds: "emptyList" } });
    const [kept, gone] = [await room.write([1]), await room.write([2])];
    const batch = await room.create();
    const identifiers = (await room.memberIds("contentsets")).map(Number);
    await room.rest("POST", `/entity/contentsets/${gone.id}/delete`);
    if (how !== "deleted")
      room.connect.fault = ({ path }) =>
        path === "/entity/contentsets" ? { status: 200, body: { identifiers } } : undefined;
    const { message, extensions } = await room.error(RELEASE, { id: batch.id });
    expect(message).toContain(`content set ${gone.id}.`);
    expect(extensions).toMatchObject({ code: "NOT_FOUND", contentSetIds: [gone.id] });
    expect(count(room.connect, isOutputStart)).toBe(0);
    await room.discard(batch);
    expect(await room.waiting()).toEqual(kept.items);
  });

  it("names a job set that is gone, and says how to go on", async () => {
    const room = await setUpRoom();
    await room.write([1]);
    const batch = await room.create();
    await room.rest("POST", `/entity/jobsets/${batch.jobSet.id}/delete`);
    const { message, extensions } = await room.error(RELEASE, { id: batch.id });
    expect(message).toMatch(new RegExp(`job set ${batch.jobSet.id}.*Discard`));
    expect(extensions).toMatchObject({ code: "NOT_FOUND", reason: "CONTENT_GONE", jobSetId: batch.jobSet.id });
    await room.discard(batch);
    await room.release(await room.create());
    expect(await room.printed()).toEqual([["L1"]]);
  });

  it("needs no search of items, which a server may refuse", async () => {
    const room = await setUpRoom();
    await room.write([1]);
    room.connect.fault = ({ body }) => (body?.entity === "CONTENTITEMS" ? { status: 500 } : undefined);
    expect(await room.release(await room.create())).toMatchObject({ status: "DELIVERED" });
  });

  it("is refused while the batch assembles, once it is discarded, and for an unknown id", async () => {
    const room = await setUpRoom();
    const set = await room.write([1]);
    const letGo = room.sandbox.holdOperations();
    const batch = await room.create({}, { waitSeconds: 0 });
    expect(batch).toMatchObject({ status: "ASSEMBLING", jobCreation: { id: expect.any(String) } });
    expect(await reasonOf(room, RELEASE, { id: batch.id })).toBe("ASSEMBLING");
    expect(await room.discard(batch)).toMatchObject({ status: "DISCARDED" });
    letGo();
    await expect.poll(async () => (await room.listed())[0].jobSet).not.toBeNull();
    expect(await reasonOf(room, RELEASE, { id: batch.id })).toBe("DISCARDED");
    expect(await room.states(set)).toEqual(["WAITING"]);
    for (const id of ["1", "", "\0\ud800"]) expect((await room.error(RELEASE, { id })).code).toBe("NOT_FOUND");
  });
});

it.each([
  ["an item too few", (pairs) => pairs.slice(1)],
  ["an item twice", (pairs) => [...pairs, pairs[0]]],
  ["another item", (pairs) => [pairs[0], { item: 1, record: 1 }]],
])("discards a batch whose job has %s", async (_, spoil) => {
  const room = await setUpRoom();
  const set = await room.write([1, 2]);
  room.answer("{id}/contents", { identifiers: spoil(set.items.map((id) => ({ item: Number(id), record: 1 }))) });
  expect(await room.create()).toMatchObject({ status: "DISCARDED", error: { code: "CONNECT_ERROR" } });
  expect(await room.waiting()).toEqual(set.items);
});

describe("a withdrawn item", () => {
  it("is never taken, until it is restored", async () => {
    const room = await setUpRoom();
    const set = await room.write([1, 2, 3]);
    const [one, two] = set.items;
    const { data, errors } = await room.ask(WITHDRAW, { ids: [one, "987654", two] });
    expect(data.items).toEqual([{ id: one, printState: "WITHDRAWN" }, null, { id: two, printState: "WITHDRAWN" }]);
    expect(codes(errors)).toEqual(["NOT_FOUND"]);
    expect(await room.restore(two)).toEqual([{ id: two, printState: "WAITING" }]);
    const { contentItem } = await room.data(`{ contentItem(id: ${one}) { withdrawal { reason withdrawnBy } } }`);
    expect(contentItem.withdrawal).toEqual({ reason: "Moved away", withdrawnBy: "address:127.0.0.1" });
    await room.release(await room.create());
    await room.restore(one);
    await room.release(await room.create());
    expect(await room.printed()).toEqual([["L2", "L3"], ["L1"]]);
  });

  it("blocks its batch until that is discarded, also once it is restored", async () => {
    const room = await setUpRoom();
    const set = await room.write([1, 2, 3]);
    const batch = await room.create();
    await room.withdraw(set.items[0], set.items[1]);
    expect(await room.restore(set.items[1])).toMatchObject([{ printState: "RESERVED" }]);
    expect((await room.error(RELEASE, { id: batch.id })).message).toContain(set.items[0]);
    await room.restore(set.items[0]);
    expect(await reasonOf(room, RELEASE, { id: batch.id })).toBe("WITHDRAWN");
    await room.withdraw(set.items[0]);
    await room.discard(batch);
    expect(await room.states(set)).toEqual(["WITHDRAWN", "WAITING", "WAITING"]);
    const second = await room.release(await room.create());
    expect(await room.printed()).toEqual([["L2", "L3"]]);

    const refusal = await room.error(WITHDRAW, { ids: [set.items[1]] });
    expect(refusal.message).toContain(second.id);
    expect(refusal.extensions).toMatchObject({ code: "CONFLICT", batchId: second.id });
  });
});

it("reprints only what has gone out, one reprint at a time, and never lets it wait again", async () => {
  const room = await setUpRoom();
  const set = await room.write([1, 2]);
  const reprint = reprintOf([set.items[1]]);
  const refused = async () => (await room.error(CREATE, { input: inputOf(reprint) })).code;
  expect(await refused()).toBe("CONFLICT");
  const batch = await room.create();
  expect(await refused()).toBe("CONFLICT");
  await room.release(batch);

  const dropped = await room.create(reprint);
  expect(await refused()).toBe("CONFLICT");
  expect((await room.error(WITHDRAW, { ids: [set.items[1]] })).message).toContain("To stop its reprint, discard");
  await room.discard(dropped);
  expect(await room.states(set)).toEqual(["RELEASED", "RELEASED"]);
  expect(await room.waiting()).toEqual([]);

  const second = await room.release(await room.create(reprint));
  expect(await room.printed()).toEqual([["L1", "L2"], ["L2"]]);
  const { contentItem } = await room.data(`{ contentItem(id: ${set.items[1]}) { printBatches { id reprintReason } } }`);
  expect(contentItem.printBatches).toEqual([
    { id: batch.id, reprintReason: null },
    { id: second.id, reprintReason: "Jammed" },
  ]);
  expect((await room.error(CREATE, { input: inputOf(reprintOf(["987654"])) })).code).toBe("NOT_FOUND");
  const noReason = { source: { reprint: { itemIds: set.items, reason: " " } } };
  expect((await room.error(CREATE, { input: inputOf(noReason) })).code).toBe("BAD_USER_INPUT");
});

it("gives the first batch for a repeated key, even when more is waiting or its sets are gone", async () => {
  const room = await setUpRoom();
  const set = await room.write([1]);
  const options = { idempotencyKey: "evening" };
  const batches = await Promise.all(range(3).map(() => room.create({}, options)));
  await room.write([2]);
  await room.rest("POST", `/entity/contentsets/${set.id}/delete`);
  room.connect.forgetCalls();
  expect([...batches, await room.create({}, options)]).toEqual(range(4).map(() => batches[0]));
  expect(count(room.connect, isStart)).toBe(0);
  const { extensions } = await room.error(CREATE, { input: inputOf({ orderBy: { field: "Name" } }), options });
  expect(extensions).toMatchObject({ code: "CONFLICT", batchId: batches[0].id });
  expect(await room.listed()).toHaveLength(1);
});

it("gives the first batch to a socket that sends its mutation again", async () => {
  const room = await setUpRoom();
  await room.write([1]);
  const letGo = room.sandbox.holdOperations();
  const sockets = [];
  const client = room.ws({
    retryAttempts: 3,
    retryWait: async () => {},
    on: { connected: (one) => sockets.push(one) },
  });
  const answer = client
    .iterate({ query: CREATE, variables: { input: inputOf(), options: { waitSeconds: 20 } } })
    .next();
  await room.untilStatus("ASSEMBLING");
  sockets[0].terminate();
  await expect.poll(() => sockets).toHaveLength(2);
  letGo();
  expect((await answer).value.data.batch).toMatchObject({ status: "READY", itemCount: 1 });
  expect(await room.listed()).toHaveLength(1);
});
