import { expect, it } from "vitest";
import { clientFor } from "../support/client.js";
import { setUp } from "../support/harness.js";
import { describeStores, first, isStart, print } from "./support.js";

const SOURCES = "sources { __typename id }";
const RESULT = `id ${SOURCES} result {
  dataSet { id records(first: 2) { nodes { id } } } contentSets { id items(first: 1) { nodes { id } } }
  jobSet { id jobs { nodes { id } } } files { id directoryId }
}`;
const LETTERS = 'dataFile: "letters.csv", config: "by-header.OL-datamapper"';
const PDF = 'preset: "pdf-per-job.OL-outputpreset"';

const start = async (client, mutation, args, selection = RESULT) =>
  (await client.data(`mutation { run: ${mutation}(${args}, options: { waitSeconds: 20 }) { ${selection} } }`)).run;
const idsOf = ({ nodes }) => nodes.map(({ id }) => id);
const outputsOf = async (client, id) =>
  (await client.data(`{ jobSet(id: ${id}) { outputs { id } } }`)).jobSet.outputs.map((output) => output.id);

describeStores("the links of an operation", (emptyStore) => {
  it("lead back to the sets that it read, and from a job set to its outputs", async () => {
    const client = await setUp((await emptyStore()).settings);
    const mapping = await start(client, "startDataMapping", `input: { ${LETTERS} }`);
    const { dataSet } = mapping.result;
    const content = (source) =>
      start(client, "startContentCreation", `input: { template: "letter.OL-template", source: { ${source} } }`);
    const [bySet, byRecords] = [
      await content(`dataSetId: ${dataSet.id}`),
      await content(`recordIds: [${idsOf(dataSet.records)}]`),
    ];
    const [contentSet] = bySet.result.contentSets;
    const preset = 'preset: "two-jobs.OL-jobpreset"';
    const job = await start(client, "startJobCreation", `input: { ${preset}, contentSetIds: [${contentSet.id}] }`);
    const documents = `documents: [{ contentItemIds: [${idsOf(contentSet.items)}] }]`;
    const byItems = await start(
      client,
      "startJobCreationFromStructure",
      `jobs: [{ segments: [{ documentSets: [{ ${documents} }] }] }]`,
    );
    const { jobSet } = job.result;
    expect(await outputsOf(client, jobSet.id)).toEqual([]);
    const whole = await start(client, "startOutputCreation", `input: { ${PDF}, source: { jobSetId: ${jobSet.id} } }`);
    const byJobs = await start(
      client,
      "startAllInOne",
      `input: { outputCreation: { ${PDF}, jobIds: [${idsOf(jobSet.jobs)}] } }`,
    );
    const allInOne = await print(client, { waitSeconds: 20 });

    const set = (__typename, { id }) => [{ __typename, id }];
    expect([mapping, bySet, byRecords, job, byItems, whole, byJobs].map(({ sources }) => sources)).toEqual([
      [],
      ...Array(2).fill(set("DataSet", dataSet)),
      ...Array(2).fill(set("ContentSet", contentSet)),
      ...Array(2).fill(set("JobSet", jobSet)),
    ]);
    expect((await start(client, "startJobCreation", `input: { ${preset} }`, SOURCES)).sources).toBeNull();
    expect(await outputsOf(client, jobSet.id)).toEqual([byJobs.id, whole.id]);
    const { operation } = await client.data(`{ operation(id: "${allInOne.id}") { result { jobSet { id } } } }`);
    expect(await outputsOf(client, operation.result.jobSet.id)).toEqual([allInOne.id]);
  });
});

it("shows a tenant neither staff's sets among its sources, nor staff's output of its jobs", async () => {
  const gateway = await setUp({ apiKeys: "s:read+write,a:read+write tenant=acme" });
  const [staff, acme] = ["s", "a"].map((key) => clientFor(gateway.url, { key }));
  const [jobSetId] = idsOf((await staff.data("{ jobSets { nodes { id } } }")).jobSets);
  const input = `input: { ${PDF}, source: { jobSetId: ${jobSetId} } }`;
  await start(staff, "startOutputCreation", input, "id");
  const { run } = await staff.data(
    `mutation { run: startOutputCreation(${input}, options: { tenant: "acme" }) { id } }`,
  );
  const sources = async () => (await acme.data(`{ operation(id: "${run.id}") { sources { id } } }`)).operation.sources;
  expect(await sources()).toEqual([]);

  await fetch(`${gateway.sandbox.url}/rest/serverengine/entity/jobsets/${jobSetId}/properties`, {
    method: "PUT",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ id: Number(jobSetId), properties: [{ name: "gateway.tenant", value: "acme" }] }),
  });
  expect([await sources(), await outputsOf(acme, jobSetId)]).toEqual([[{ id: jobSetId }], [run.id]]);
});

it.each(["2019.1", "2024.2"])("on %s, notes which file a name meant, and no id that may be wrong", async (version) => {
  const client = await setUp({ sandbox: { version } });
  const upload = async (text) => (await (await client.upload(text, { name: "orders.csv" })).json()).id;
  const uploadElsewhere = (body) =>
    fetch(`${client.sandbox.url}/rest/serverengine/filestore/DataFile?filename=orders.csv`, {
      method: "POST",
      headers: { "content-type": "application/octet-stream" },
      body,
    });
  const RUN = "id recordCount inputs { fileId name }";
  const map = () => start(client, "startDataMapping", `input: { ${LETTERS.replace("letters", "orders")} }`, RUN);
  const config = (await client.data('{ file(id: "by-header.OL-datamapper") { id } }')).file.id;
  const one = await upload("Name\nAda\n");
  const run = await map();
  expect(run.inputs).toEqual([
    { fileId: one, name: "orders.csv" },
    { fileId: version === "2019.1" ? null : config, name: "by-header.OL-datamapper" },
  ]);

  const two = await upload("Name\nAda\nBo\n");
  const again = await start(client, "rerunOperation", `id: "${run.id}"`, RUN);
  expect([again.recordCount, again.inputs[0].fileId]).toEqual([2, two]);

  let arrived;
  const starting = new Promise((resolve) => (arrived = resolve));
  client.connect.fault = first((call) => isStart(call) && (arrived(), true), { delayMs: 300 });
  const [raced] = await Promise.all([map(), starting.then(() => uploadElsewhere("Name\nCy\n"))]);
  expect([raced.inputs[0].fileId, (await map()).inputs[0].fileId]).toEqual([null, null]);
});

it("deletes an output file by its own id, unless that would take others", async () => {
  const client = await setUp();
  const DELETE = "mutation ($id: ID!) { deleteFile(id: $id) }";
  const exists = async ({ id }) =>
    (await client.data("query ($id: ID!) { file(id: $id) { id } }", { id })).file !== null;
  const output = async (job) =>
    (
      await start(
        client,
        "startAllInOne",
        `input: { dataMapping: { ${LETTERS} }, contentCreation: { template: "letter.OL-template" }, jobCreation: { ${job} }, outputCreation: { ${PDF} } }`,
      )
    ).result.files;
  const [[alone], [one, other]] = [await output(""), await output('preset: "two-jobs.OL-jobpreset"')];

  expect((await client.error(DELETE, { id: `${alone.directoryId}/absent.pdf` })).code).toBe("NOT_FOUND");
  expect(await client.data(DELETE, { id: alone.id })).toEqual({ deleteFile: alone.id });
  expect((await client.error(DELETE, { id: alone.id })).code).toBe("NOT_FOUND");

  const { directoryId } = one;
  expect((await client.error(DELETE, { id: one.id })).extensions).toEqual({ code: "BAD_USER_INPUT", directoryId });
  expect([await exists(one), await exists(other)]).toEqual([true, true]);
  await client.data(DELETE, { id: directoryId });
  expect(await exists(other)).toBe(false);
});
