import { getDocumentProxy } from "unpdf";
import { describe, expect, it } from "vitest";
import { INVOICES_CSV } from "../../src/sandbox/samples/data-files.js";
import { KEYS } from "../server/support.js";
import { clientFor } from "../support/client.js";
import { setUp, startConnect, startGateway } from "../support/quick.js";
import { count, describeStores, endOf, isResult, isStart, map, print, startExternal } from "./support.js";

const HISTORY = "id status label template startedBy inputs { kind fileId name } delivers recordCount pageCount";
const STEP = "status recordCount pageCount result { dataSet { id } contentSets { id } jobSet { id } }";
const WAIT = { waitSeconds: 20 };
/** Of the sample letters. */
const [RECORDS, PAGES] = [12, 12];
const LETTERS = 'dataFile: "letters.csv", config: "by-header.OL-datamapper"';

const start = async (client, mutation, input, selection = STEP, options = "") =>
  (
    await client.data(
      `mutation { operation: ${mutation}(input: { ${input} }, options: { waitSeconds: 20, ${options} }) { ${selection} } }`,
    )
  ).operation;
const historyOf = async (client, { id }) =>
  (await client.data(`{ operation(id: "${id}") { ${HISTORY} rerunOf { id } } }`)).operation;
const rerun = (id, options = "", selection = "id status label") =>
  `mutation { operation: rerunOperation(id: "${id}", options: { waitSeconds: 20, ${options} }) { ${selection} } }`;
const callersOf = ({ url }) =>
  Object.fromEntries(["reader", "writer", "editor", "admin"].map((key) => [key, clientFor(url, { key })]));

/** Mapping, content, job and output, each as an operation of its own. */
async function runSteps(client) {
  const mapping = await start(client, "startDataMapping", LETTERS, `id ${STEP}`);
  const dataSetId = mapping.result.dataSet.id;
  const source = `template: "letter.OL-template", source: { dataSetId: ${dataSetId} }`;
  const content = await start(client, "startContentCreation", source, `id ${STEP}`);
  const contentSetId = content.result.contentSets[0].id;
  const preset = `preset: "two-jobs.OL-jobpreset", contentSetIds: [${contentSetId}]`;
  const job = await start(client, "startJobCreation", preset, `id ${STEP}`);
  const jobSetId = job.result.jobSet.id;
  const outputInput = `preset: "pdf.OL-outputpreset", source: { jobSetId: ${jobSetId} }`;
  const output = await start(client, "startOutputCreation", outputInput, `id ${STEP}`);
  return { steps: [mapping, content, job, output], dataSetId, contentSetId, jobSetId };
}

describeStores("the history of an operation", (emptyStore) => {
  it("keeps its caller, inputs and counts past a restart and past its sets, which link back to it", async () => {
    const settings = { ...(await emptyStore()).settings, apiKeys: KEYS };
    const { sandbox } = await startConnect();
    const before = await startGateway(sandbox.url, settings);
    const { steps, dataSetId, contentSetId, jobSetId } = await runSteps(callersOf(before).editor);
    await before.gateway.close();

    const { admin } = callersOf(await startGateway(sandbox.url, settings));
    const [mapping, content, job] = steps.map(({ id }) => ({ operation: { id } }));
    const { dataSets, contentSet, jobSet } = await admin.data(`{
      dataSets { nodes { operation { id } } }
      contentSet(id: ${contentSetId}) { operation { id } }
      jobSet(id: ${jobSetId}) { operation { id } }
    }`);
    expect([dataSets.nodes[0], dataSets.nodes.at(-1), contentSet, jobSet]).toEqual([
      { operation: null },
      mapping,
      content,
      job,
    ]);

    await admin.data(`mutation {
      deleteJobSet(id: ${jobSetId}) deleteContentSet(id: ${contentSetId}) deleteDataSet(id: ${dataSetId})
    }`);
    expect(await historyOf(admin, steps[0])).toMatchObject({
      startedBy: "key:4",
      delivers: false,
      recordCount: RECORDS,
      pageCount: null,
      rerunOf: null,
      inputs: [
        { kind: "DATA_FILE", name: "letters.csv" },
        { kind: "DATA_MAPPING_CONFIG", name: "by-header.OL-datamapper" },
      ],
    });
    expect(await historyOf(admin, steps[3])).toMatchObject({ recordCount: RECORDS, pageCount: PAGES });
  });

  it("is searched by label, input and date", async () => {
    const client = await setUp((await emptyStore()).settings);
    const mapped = await map(client, { label: "Måndag", ...WAIT });
    const printed = await print(client, WAIT);
    const { startedAt } = (await client.data(`{ operation(id: "${mapped.id}") { startedAt } }`)).operation;
    const found = async (filter) =>
      (await client.data(`{ operations(${filter}) { nodes { id } } }`)).operations.nodes.map(({ id }) => id);
    expect(await found('search: "MÅN"')).toEqual([mapped.id]);
    expect(await found('search: "two-JOBS"')).toEqual([printed.id]);
    expect(await found('search: "letters.csv"')).toEqual([printed.id, mapped.id]);
    expect(await found(`search: "letters.csv", startedAfter: "${startedAt}"`)).toEqual([printed.id]);
    expect(await found(`startedBefore: "${startedAt}"`)).toEqual([]);
  });

  it("prints again only with deliver, and once for a key", async () => {
    const gateway = await setUp({ ...(await emptyStore()).settings, apiKeys: KEYS });
    const { reader, editor, admin } = callersOf(gateway);
    const first = await print(admin, { label: "May", idempotencyKey: "first", ...WAIT }, { createOnly: false });
    for (const caller of [reader, editor]) expect((await caller.error(rerun(first.id))).code).toBe("FORBIDDEN");

    const answers = await Promise.all([1, 2].map(() => admin.data(rerun(first.id, 'idempotencyKey: "again"'))));
    expect(answers[0]).toEqual(answers[1]);
    const { id } = answers[0].operation;
    expect(await historyOf(admin, { id })).toEqual({
      ...(await historyOf(admin, first)),
      id,
      delivers: true,
      pageCount: PAGES,
      rerunOf: { id: first.id },
    });
    expect((await admin.error(rerun(first.id, 'idempotencyKey: "first"'))).code).toBe("CONFLICT");
    expect((await admin.error(rerun(id, 'idempotencyKey: "again"'))).code).toBe("CONFLICT");
    const [sent, ...again] = gateway.connect.calls.filter(isStart).map(({ path, body }) => ({ path, body }));
    expect(again).toEqual([sent]);
  });
});

describe.each(["2019.1", "2024.2"])("on Connect %s", (version) => {
  it("each step is counted, and a template has its name however the run gave it", async () => {
    const client = await setUp({ sandbox: { version } });
    const { steps, dataSetId } = await runSteps(client);
    expect(steps.map(({ recordCount, pageCount }) => [recordCount, pageCount])).toEqual([
      [RECORDS, null],
      ...Array(3).fill([RECORDS, PAGES]),
    ]);
    const { jobSet } = await client.data(`{ jobSet(id: ${steps[2].result.jobSet.id}) { jobs { nodes { id } } } }`);
    const [preset, jobIds] = ['preset: "pdf.OL-outputpreset"', `jobIds: [${jobSet.jobs.nodes[0].id}]`];
    for (const oneJob of await Promise.all([
      start(client, "startOutputCreation", `${preset}, source: { ${jobIds} }`),
      start(client, "startAllInOne", `outputCreation: { ${preset}, ${jobIds} }`),
    ]))
      expect(oneJob).toMatchObject({ recordCount: RECORDS / 2, pageCount: PAGES / 2 });
    expect(await historyOf(client, await print(client, WAIT))).toMatchObject(
      version === "2019.1" ? { recordCount: null, pageCount: null } : { recordCount: RECORDS, pageCount: PAGES },
    );

    const { file } = await client.data('{ file(id: "letter.OL-template") { url } }');
    const bytes = await (await fetch(file.url)).arrayBuffer();
    const uploaded = await (await client.upload(bytes, { kind: "TEMPLATE", name: "Brev å.OL-template" })).json();
    for (const template of [uploaded.id, uploaded.name]) {
      const input = `template: "${template}", source: { dataSetId: ${dataSetId} }`;
      expect(await start(client, "startContentCreation", input, "template inputs { name }")).toEqual({
        template: uploaded.name,
        inputs: [{ name: uploaded.name }],
      });
    }
  });
});

it("counts the pages of the PDF, and the records of a data set that is not kept", async () => {
  const client = await setUp();
  const long = INVOICES_CSV + `${INVOICES_CSV.trim().split("\n").at(-1)}\n`.repeat(100);
  await client.upload(long, { name: "long.csv" });
  const input = `dataMapping: { dataFile: "long.csv", config: "invoices.OL-datamapper", persistDataSet: false }
    contentCreation: { template: "invoice.OL-template" }, jobCreation: {}, outputCreation: { preset: "pdf.OL-outputpreset" }`;
  const { dataSets } = await client.data("{ dataSets(last: 1) { nodes { records { totalCount } } } }");
  const run = await start(client, "startAllInOne", input, "recordCount pageCount result { files { url } }");
  const { numPages } = await getDocumentProxy(
    new Uint8Array(await (await fetch(run.result.files[0].url)).arrayBuffer()),
  );
  expect(run).toMatchObject({ recordCount: dataSets.nodes[0].records.totalCount, pageCount: numPages });
  expect(run.pageCount).toBeGreaterThan(run.recordCount);
});

it("gives the result when counting fails or hangs, and starts when a file's name cannot be had", async () => {
  const client = await setUp();
  const { connect } = client;
  const { file } = await client.data('{ file(id: "letter.OL-template") { id } }');
  const watching = client.ws().iterate({ query: "subscription { operationUpdates { id status } }" });
  const { id, result } = await map(client, WAIT);
  await historyOf(client, { id });

  for (const fault of [{ status: 500 }, { stall: true }]) {
    connect.fault = ({ path }) => (/^\/(entity|filestore)\//.test(path) ? fault : undefined);
    const input = `template: ${file.id}, source: { dataSetId: ${result.dataSet.id} }`;
    expect(await start(client, "startContentCreation", input, `${STEP} inputs { fileId name }`)).toMatchObject({
      status: "SUCCEEDED",
      result: { contentSets: [{ id: expect.any(String) }] },
      inputs: [{ fileId: file.id, name: null }],
      recordCount: null,
      pageCount: null,
    });
  }
  expect(count(connect, isResult)).toBe(3);

  // Noting the counts changes a record that has ended, which is no news to a subscriber.
  const ended = [];
  for await (const { data } of watching)
    if (data.operationUpdates.status !== "RUNNING" && ended.push(data.operationUpdates.id) === 3) break;
  expect(new Set(ended).size).toBe(3);
});

describe("a rerun", () => {
  it("is refused with the reason, and starts nothing", async () => {
    const gateway = await setUp({ apiKeys: KEYS });
    const { writer, admin } = callersOf(gateway);
    const inlineInput = 'template: "any-data.OL-template", source: { data: { records: [{ Name: "Ada" }] } }';
    const inline = await start(admin, "startContentCreation", inlineInput, "id");
    const large = await admin.data(
      `mutation ($parameters: JSONObject) {
        startDataMapping(input: { ${LETTERS}, parameters: $parameters }, options: { waitSeconds: 20 }) { id }
      }`,
      { parameters: { note: "x".repeat(300_000) } },
    );
    gateway.sandbox.holdOperations();
    const refused = {
      INLINE_DATA: inline.id,
      TOO_LARGE: large.startDataMapping.id,
      RUNNING: (await map(admin)).id,
      EXTERNAL: await startExternal(gateway.sandbox),
    };
    gateway.connect.forgetCalls();
    await expect
      .poll(() => historyOf(admin, { id: refused.EXTERNAL }))
      .toMatchObject({ startedBy: null, delivers: null, inputs: [] });
    for (const [reason, id] of Object.entries(refused)) {
      const { message, extensions } = await writer.error(rerun(id));
      expect(extensions).toEqual({ code: reason === "RUNNING" ? "CONFLICT" : "BAD_USER_INPUT", reason });
      expect(message).toContain("cannot be run again, because");
    }
    expect((await admin.error(rerun("none"))).code).toBe("NOT_FOUND");
    expect(count(gateway.connect, isStart)).toBe(0);
  });

  it("takes up a failed run, with its parameters and today's mail account", async () => {
    const connect = await startConnect();
    const mail = { smtpHost: "mail.invalid", smtpSender: "post@example.com", smtpUser: "post" };
    const before = await startGateway(connect.sandbox.url, { ...mail, smtpPassword: "old" });
    const { result } = await map(before, WAIT);
    connect.fault = (call) =>
      isResult(call) ? { status: 500, body: { error: { status: 500, message: "No engine is free." } } } : undefined;
    const input = `template: "any-data.OL-template", source: { dataSetId: ${result.dataSet.id} }, delivery: SEND, parameters: { month: "May" }`;
    const failed = await start(before, "startEmailCreation", input, "id status recordCount");
    expect(failed).toMatchObject({ status: "FAILED", recordCount: null });
    await before.gateway.close();

    connect.fault = undefined;
    const client = await startGateway(connect.sandbox.url, { ...mail, smtpPassword: "new", stateDir: before.stateDir });
    const { operation } = await client.data(rerun(failed.id, 'label: "Second try"', HISTORY));
    expect(operation).toMatchObject({ status: "SUCCEEDED", label: "Second try", delivers: true, recordCount: RECORDS });
    const [old, sent] = connect.calls
      .filter(isStart)
      .slice(1)
      .map(({ body }) => JSON.stringify(body));
    expect(old).toContain("May");
    expect(sent).toBe(old.replace("old", "new"));
  });

  it("shows a caller without read nothing that another caller supplied", async () => {
    const gateway = await setUp({ apiKeys: KEYS });
    const { writer, admin } = callersOf(gateway);
    const selection = "id status label template result { files { url } }";
    const first = await print(admin, { label: "Debtors", ...WAIT });
    const { operation } = await writer.data(rerun(first.id, "", selection));
    const bare = { id: expect.any(String), status: "SUCCEEDED", label: null, template: null, result: null };
    for (const query of [
      rerun(operation.id, "", selection),
      `mutation { operation: cancelOperation(id: "${operation.id}") { ${selection} } }`,
    ])
      expect([operation, (await writer.data(query)).operation]).toEqual([bare, bare]);
    expect(await endOf(admin, operation.id)).toMatchObject({ label: "Debtors", result: { files: [{}] } });

    const own = await start(writer, "startDataMapping", LETTERS, "id");
    expect((await writer.data(rerun(own.id, "", "result { dataSet { id } }"))).operation.result.dataSet).not.toBeNull();

    const { id } = await map(admin, WAIT);
    await admin.data('mutation { deleteFile(id: "letters.csv") }');
    expect((await admin.error(rerun(id))).message).toContain("letters.csv");
    expect(JSON.stringify(await writer.error(rerun(id)))).not.toContain("letters.csv");
  });
});
