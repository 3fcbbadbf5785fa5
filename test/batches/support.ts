import { extractText } from "unpdf";
import { expect } from "vitest";
import { BY_HEADER, PDF_PRESET, setUpGraph, startDocument } from "../graph/graph.js";
import { QUICK } from "../support/quick.js";

export const WAIT = { waitSeconds: 20 };
export const BATCH = `id status itemCount documentCount pageCount unfinishedSetCount error { code message }
  jobSet { id } jobCreation { id } outputCreation { id }`;
export const CREATE = `mutation ($input: PrintBatchInput!, $options: StartOptions) {
  batch: createPrintBatch(input: $input, options: $options) { ${BATCH} } }`;
export const RELEASE = `mutation ($id: ID!, $options: StartOptions) {
  batch: releasePrintBatch(id: $id, options: $options) { ${BATCH} } }`;
export const DISCARD = `mutation ($id: ID!) { batch: discardPrintBatch(id: $id) { ${BATCH} } }`;
export const WITHDRAW = `mutation ($ids: [ID!]!) { items: withdrawContentItems(ids: $ids, reason: "Moved away") { id printState } }`;
export const RESTORE = "mutation ($ids: [ID!]!) { items: restoreContentItems(ids: $ids) { id printState } }";
export const TODAY = { property: { name: "day", eq: "today" } };

export const inputOf = (more = {}, contentSets = TODAY) => ({
  source: { waiting: { contentSets } },
  outputPreset: PDF_PRESET,
  ...more,
});
export const reprintOf = (itemIds) => ({ source: { reprint: { itemIds, reason: "Jammed" } } });

const UPLOAD = "mutation ($input: UploadFileInput!) { file: uploadFile(input: $input) { id } }";

export const isJobStart = ({ route }) => route === "POST /workflow/jobcreation";
export const isOutputStart = ({ route }) => route === "POST /workflow/outputcreation/{configId}";

/** The words like "L7" on the pages of a delivery, which is how these tests name letters. */
export async function lettersIn({ files }) {
  const texts = files.map(async ({ content }) => (await extractText(new Uint8Array(content))).text.join(" "));
  return (await Promise.all(texts)).join(" ").match(/\bL\d+\b/g) ?? [];
}

export const printedBy = (sandbox) => Promise.all(sandbox.outbox.map(lettersIn));

/** What a print room does, through this client. */
export function roomOf(client) {
  const run = async (mutation, input, options = "") => {
    const { operation } = await client.data(startDocument(mutation).replace("options: {", `options: { ${options}`), {
      input,
    });
    expect(operation).toMatchObject({ status: "SUCCEEDED" });
    return operation.result;
  };
  const change = (document) => async (variables) => (await client.data(document, variables)).batch;
  /** From the list, which unlike the look-up by id never takes a batch's next step. */
  const listed = async () => (await client.data(`{ printBatches { nodes { ${BATCH} } } }`)).printBatches.nodes;

  return {
    ...client,
    listed,
    untilStatus: (status) => expect.poll(async () => (await listed())[0]?.status).toBe(status),
    create: (more, options, sets) => change(CREATE)({ input: inputOf(more, sets), options: { ...WAIT, ...options } }),
    release: ({ id }, options) => change(RELEASE)({ id, options: { ...WAIT, ...options } }),
    discard: ({ id }) => change(DISCARD)({ id }),
    withdraw: async (...ids) => (await client.data(WITHDRAW, { ids })).items,
    restore: async (...ids) => (await client.data(RESTORE, { ids })).items,

    /** A content set of today's, with a letter for each record. A number stands for the record `{ Name: "L<number>" }`. */
    async write(records, columns = undefined) {
      const json = JSON.stringify(records.map((entry) => (typeof entry === "number" ? { Name: `L${entry}` } : entry)));
      // Not streamed, since a stream cannot be sent again if the login expires under it.
      const upload = async (text, kind) => (await client.data(UPLOAD, { input: { kind, content: { text } } })).file.id;
      const config = columns ? await upload(JSON.stringify({ columns }), "DATA_MAPPING_CONFIG") : BY_HEADER;
      const { dataSet } = await run("startDataMapping", { dataFile: await upload(json, "DATA_FILE"), config });
      const content = { template: "any-data.OL-template", source: { dataSetId: dataSet.id } };
      const [{ id }] = (await run("startContentCreation", content, 'properties: { name: "day", value: "today" }'))
        .contentSets;
      const { contentSet } = await client.data(`{ contentSet(id: ${id}) { items(first: 1000) { nodes { id } } } }`);
      return { id, items: contentSet.items.nodes.map((item) => item.id) };
    },

    async states({ id }) {
      const { contentSet } = await client.data(`{ contentSet(id: ${id}) { items { nodes { printState } } } }`);
      return contentSet.items.nodes.map(({ printState }) => printState);
    },

    async waiting(selection = { contentSets: TODAY }) {
      const query = "query ($selection: PrintBatchSelection!) { waitingItems(selection: $selection) { nodes { id } } }";
      return (await client.data(query, { selection })).waitingItems.nodes.map(({ id }) => id);
    },
  };
}

export async function setUpRoom({ timing = {}, ...settings } = {}) {
  const graph = await setUpGraph({ ...settings, timing: { ...QUICK, ...timing } });
  return { ...roomOf(graph), printed: () => printedBy(graph.sandbox) };
}
