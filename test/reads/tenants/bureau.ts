import { expect } from "vitest";
import { BY_HEADER, LETTER, PDF_PRESET, startDocument } from "../../graph/graph.js";
import { setUpModels } from "../../graph/models/support.js";
import { clientFor } from "../../support/client.js";
import { startGateway } from "../../support/harness.js";

const ALL = "read+write+deliver";
/** The two tenants differ only in letter case, which a database may ignore. */
export const TENANT_KEYS = `staff:${ALL} name=staff,acme:${ALL} name=acme tenant=acme,rival:${ALL} name=rival tenant=ACME`;

function callerAt(url, key) {
  const client = clientFor(url, { key });
  async function run(mutation, input, options = "") {
    const document = startDocument(mutation).replace("options: {", `options: { ${options}`);
    const { operation } = await client.data(document, { input });
    expect(operation).toMatchObject({ status: "SUCCEEDED" });
    // Counting goes on after the end, and its calls must not fall into what a test measures next.
    await client.data(`{ operation(id: "${operation.id}") { recordCount } }`);
    return { id: operation.id, ...operation.result };
  }
  async function store(name, text, more = {}) {
    const document = "mutation ($input: UploadFileInput!) { uploadFile(input: $input) { id name url } }";
    return (await client.data(document, { input: { kind: "DATA_FILE", name, content: { text }, ...more } })).uploadFile;
  }
  const get = (path) => fetch(`${url}/files/${path}`, { headers: { authorization: `Bearer ${key}` } });
  return { ...client, key, run, store, get };
}

/** Two tenants and staff, before one sandbox whose samples are staff's. `graph` reaches it past the keys. */
export async function setUpBureau(sandbox = {}, settings = {}) {
  const graph = await setUpModels({}, { sandbox });
  const { url } = await startGateway(graph.sandbox.url, { apiKeys: TENANT_KEYS, models: graph.models, ...settings });
  const [staff, acme, rival] = ["staff", "acme", "rival"].map((key) => callerAt(url, key));
  return { url, graph, connect: graph.connect, staff, acme, rival };
}

/** Records that fit the sample model Letter, each with a detail row. */
export const lettersOf = (mark, cities = ["Ghent", "Cork"]) =>
  JSON.stringify(
    cities.map((City, n) => ({
      ...Object.fromEntries(["Name", "Street", "Country", "Email", "Member"].map((name) => [name, `${mark} ${n}`])),
      City,
      lines: [{ Line: mark }],
    })),
  );

/** A day's work, from upload to PDF, with the mark in every value and label. */
export async function work(caller, mark, cities = undefined) {
  const file = await caller.store("daily.json", lettersOf(mark, cities), { persistent: true });
  const label = `label: "${mark}"`;
  const mapped = await caller.run("startDataMapping", { dataFile: "daily.json", config: BY_HEADER }, label);
  const source = { dataSetId: mapped.dataSet.id };
  const made = await caller.run("startContentCreation", { template: LETTER, source }, label);
  const jobs = await caller.run("startJobCreation", { contentSetIds: [made.contentSets[0].id] }, label);
  const output = await caller.run(
    "startOutputCreation",
    { preset: PDF_PRESET, source: { jobSetId: jobs.jobSet.id } },
    label,
  );
  return { file, dataSet: mapped.dataSet.id, contentSet: made.contentSets[0].id, jobSet: jobs.jobSet.id, output };
}

/** A batch that is READY, of a content set with one item withdrawn. */
export async function batchOf(caller, mark, { contentSet }) {
  const [{ id }] = (await caller.data(`{ contentSet(id: ${contentSet}) { items { nodes { id } } } }`)).contentSet.items
    .nodes;
  const { createPrintBatch } = await caller.data(`mutation {
    withdrawContentItems(ids: [${id}], reason: "${mark}") { id }
    createPrintBatch(options: { label: "${mark}", waitSeconds: 20 }, input: {
      source: { waiting: { contentSets: { idIn: [${contentSet}] } } }, outputPreset: "${PDF_PRESET}" }) { __typename id } }`);
  return createPrintBatch;
}

const INVENTORY = `{
  dataSets { nodes { ...N records { nodes { ...N tables { records { nodes { ...N } } } } } } }
  contentSets { nodes { ...N items { nodes { ...N } } } }
  jobSets { nodes { ...N jobs { nodes { ...N segments { nodes { ...N documentSets { nodes { ...N documents { nodes { ...N } } } } } } } } } }
  files { nodes { __typename id globalId name } }
  operations { nodes { __typename id globalId result { files { __typename id globalId } } } }
}
fragment N on Entity { __typename id globalId }`;

export const objectsIn = (value) =>
  typeof value === "object" && value !== null
    ? [...(Array.isArray(value) ? [] : [value]), ...Object.values(value).flatMap(objectsIn)]
    : [];

/** Every node that the caller can list. An older server lists no files. */
export const inventoryOf = async (caller) =>
  objectsIn((await caller.ask(INVENTORY)).data).filter(({ globalId }) => globalId);
