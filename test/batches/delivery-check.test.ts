import { expect, it } from "vitest";
import { PDF_PRESET, startDocument } from "../graph/graph.js";
import { first } from "../operations/support.js";
import { isJobStart, setUpRoom } from "./support.js";

const OUTPUT = { preset: PDF_PRESET, createOnly: false };

async function waysToDeliver(room, jobSetId) {
  const [jobId] = await room.memberIds(`jobsets/${jobSetId}`);
  const { job } = await room.samples();
  return [
    ["startOutputCreation", { ...OUTPUT, source: { jobSetId: `00${jobSetId}` } }],
    ["startOutputCreation", { ...OUTPUT, source: { jobIds: [job, jobId] } }],
    ["startAllInOne", { outputCreation: { ...OUTPUT, jobIds: [jobId] } }],
  ];
}

async function expectRefusals(room, batch, jobSetId = batch.jobSet.id) {
  for (const [mutation, input] of await waysToDeliver(room, jobSetId)) {
    const { extensions } = await room.error(startDocument(mutation), { input });
    expect(extensions).toMatchObject({ code: "CONFLICT", reason: "PRINT_BATCH", batchId: batch.id });
  }
}

it("refuses every other way to deliver a batch's jobs, whatever its status", async () => {
  const room = await setUpRoom();
  const set = await room.write([1]);
  const discarded = await room.create();
  await expectRefusals(room, discarded);
  await room.discard(discarded);
  await expectRefusals(room, discarded);

  const delivered = await room.release(await room.create());
  await room.rest("PUT", `/entity/jobsets/${delivered.jobSet.id}/properties`, {
    id: Number(delivered.jobSet.id),
    properties: [],
  });
  await expectRefusals(room, delivered);
  for (const { id } of [delivered.jobCreation, delivered.outputCreation]) {
    const { extensions } = await room.error(`mutation { rerunOperation(id: "${id}") { id } }`);
    expect(extensions).toMatchObject({ code: "CONFLICT", reason: "PRINT_BATCH" });
    await room.data(`mutation { forgetOperation(id: "${id}") { id } }`);
  }
  expect(await room.release(delivered)).toMatchObject({ status: "DELIVERED" });
  await room.rest("POST", `/entity/contentsets/${set.id}/delete`);
  await expectRefusals(room, discarded);
  expect(await room.printed()).toEqual([["L1"]]);
});

it.each([
  [
    "is still assembling",
    "ASSEMBLING",
    (call) => (call.route.includes("jobcreation/getResult") ? { stall: true } : undefined),
  ],
  ["never heard of it", "DISCARDED", first(isJobStart, { reset: "after" })],
])("knows the job set of a batch that %s by its items, and lets others print", async (_, status, fault) => {
  const room = await setUpRoom();
  const set = await room.write([1]);
  const outside = await room.run("startJobCreation", { contentSetIds: [set.id] });
  room.connect.fault = fault;
  const batch = await room.create({}, { waitSeconds: 0 });
  await expect.poll(() => room.memberIds("jobsets")).toHaveLength(4);
  await expectRefusals(room, batch, (await room.memberIds("jobsets")).at(-1));
  expect(await room.listed()).toMatchObject([{ status, jobSet: null }]);

  // A proxy's 404 must not pass for "not the batch's".
  const [[mutation, input]] = await waysToDeliver(room, (await room.memberIds("jobsets")).at(-1));
  room.connect.fault = first(({ route }) => route.endsWith("{id}/contents"), { status: 404 });
  await room.error(startDocument(mutation), { input });
  expect(room.connect.callsTo("outputcreation")).toEqual([]);

  await room.run("startOutputCreation", { ...OUTPUT, source: { jobSetId: (await room.samples()).jobSet } });
  for (const [mutation, input] of await waysToDeliver(room, outside.jobSet.id)) await room.run(mutation, input);
  room.sandbox.forgetOperations();
});

it("costs other deliveries no call, and leaves them out of the ledger", async () => {
  const room = await setUpRoom();
  const set = await room.write([1]);
  const outside = await room.run("startJobCreation", { contentSetIds: [set.id] });
  const batch = await room.create();
  await room.data(`{ operation(id: "${batch.jobCreation.id}") { recordCount } }`);
  const ways = await waysToDeliver(room, outside.jobSet.id);
  const letGo = room.sandbox.holdOperations();
  for (const [mutation, input] of ways)
    expect((await room.measure(startDocument(mutation, 0), { input })).calls).toEqual([]);
  letGo();
  await expect.poll(() => room.sandbox.outbox).toHaveLength(3);
  expect(await room.states(set)).toEqual(["RESERVED"]);
});
