import { request } from "node:http";
import { describe, expect, it } from "vitest";
import { codes, setUpGraph } from "../graph.js";

const FIGURES = "pageCount statistics { documents pages sheets media { count media { name width } } }";
const DOCUMENTS =
  "segments { nodes { documentSets { nodes { documents { nodes { id item { id record { id } } } } } } } }";

const documentsOf = (job) =>
  job.segments.nodes.flatMap((segment) => segment.documentSets.nodes.flatMap((set) => set.documents.nodes));

/** Makes a job set from lists of jobs, documents and items. Gives it with a letter and an invoice, of known pages. */
async function withJobs(layout, sandbox = {}) {
  const graph = await setUpGraph({ sandbox });
  const known = await graph.samples();
  const { letters, invoices } = await graph.data(`{
    letters: contentSet(id: ${known.contentSet}) { items(first: 2) { nodes { id pageCount record { id } } } }
    invoices: contentSet(id: ${known.invoiceContent}) { items(first: 1) { nodes { id pageCount record { id } } } }
  }`);
  const [[letter, other], [invoice]] = [letters.items.nodes, invoices.items.nodes];
  const items = { letter, other, invoice };
  const structure = layout(items).map((documents) => ({
    segments: [
      { documentSets: [{ documents: documents.map((held) => ({ contentItemIds: held.map(({ id }) => id) })) }] },
    ],
  }));
  const { jobSet } = await graph.run("startJobCreationFromStructure", structure);
  graph.connect.forgetCalls();
  return { ...graph, ...items, known, id: jobSet.id };
}

const twoJobs = ({ letter, other, invoice }) => [[[letter], [other]], [[invoice]]];

describe("from 2024.1", () => {
  it.each(["array", "loneObject"])("bills a set and its jobs from one call, with lists as %s", async (repeatedKeys) => {
    const { data, connect, id, letter, other, invoice, known } = await withJobs(twoJobs, { repeatedKeys });
    const { jobSet } = await data(`{ jobSet(id: ${id}) { ${FIGURES} jobs { nodes { ${FIGURES} ${DOCUMENTS} } } } }`);
    expect(connect.callsTo("/statistics")).toHaveLength(1);
    const [letters, invoices] = jobSet.jobs.nodes;
    const pages = letter.pageCount + other.pageCount;
    expect(letters).toMatchObject({ pageCount: pages, statistics: { documents: 2, pages, sheets: pages } });
    expect(invoices.statistics).toEqual({
      documents: 1,
      pages: invoice.pageCount,
      sheets: Math.ceil(invoice.pageCount / 2),
      media: [{ count: invoice.pageCount, media: { name: "Invoice A4", width: "210mm" } }],
    });
    expect(jobSet).toMatchObject({
      pageCount: pages + invoice.pageCount,
      statistics: { documents: 3, media: [...letters.statistics.media, ...invoices.statistics.media] },
    });
    expect(documentsOf(letters).map(({ item }) => item)).toEqual(
      [letter, other].map(({ id, record }) => ({ id, record })),
    );

    const alone = await data(`{
      jobSet(id: ${known.jobSet}) { statistics { media { count } } pageCount }
      first: document(id: ${known.document}) { item { id } }
      last: document(id: ${documentsOf(invoices)[0].id}) { item { id } }
    }`);
    expect(alone.jobSet.statistics.media).toEqual([{ count: alone.jobSet.pageCount }]);
    expect([alone.first.item.id, alone.last.item.id]).toEqual([known.contentItem, invoice.id]);
  });

  it("bills an item to each job that prints it, and to no other", async () => {
    const { data, id, letter, other } = await withJobs(({ letter, other }) => [[[letter, other]], [[other], [other]]]);
    const { jobSet } = await data(`{ jobSet(id: ${id}) { jobs { nodes { statistics { documents pages } } } } }`);
    expect(jobSet.jobs.nodes.map(({ statistics }) => statistics)).toEqual([
      { documents: 1, pages: letter.pageCount + other.pageCount },
      { documents: 2, pages: 2 * other.pageCount },
    ]);
  });

  it.each(["all", "some"])("bills no job too little when the statistics leave %s documents out", async (part) => {
    const { ask, answer, id, letter, invoice } = await withJobs(twoJobs);
    const counts = { pages: 9, sheets: 9 };
    const some = {
      counts: { ...counts, documents: 3 },
      documents: [{ documentId: 1, contentItemId: letter.id, counts }],
    };
    answer("/statistics", part === "all" ? { counts } : some);
    const { data, errors } = await ask(`{ jobSet(id: ${id}) { jobs(last: 1) { nodes { ${FIGURES} } } } }`);
    expect(codes(errors)).toEqual(["CONNECT_ERROR"]);
    expect(data.jobSet.jobs.nodes).toEqual([{ pageCount: invoice.pageCount, statistics: null }]);
  });

  it("bills a job set with a blank document, whose content is still there", async () => {
    const { data, answer, id, letter, other, invoice } = await withJobs(twoJobs);
    const documents = [letter, other, invoice].map((item, index) => ({
      documentId: index + 1,
      contentItemId: item.id,
      counts: { pages: index, sheets: index },
    }));
    answer("/statistics", { counts: { pages: 3, sheets: 3 }, documents });
    const { jobSet } = await data(`{ jobSet(id: ${id}) { pageCount statistics { documents } } }`);
    expect(jobSet).toEqual({ pageCount: 3, statistics: { documents: 3 } });
  });

  it("sends one statistics call at a time", async () => {
    const { url, data, connect } = await setUpGraph();
    connect.fault = ({ route }) => (route.includes("/statistics") ? { stall: true } : undefined);
    const query = "{ jobSets { nodes { pageCount } } }";
    const waiting = request(`${url}/graphql?${new URLSearchParams({ query })}`).on("error", () => undefined);
    waiting.end();
    await expect.poll(() => connect.callsTo("/statistics")).not.toEqual([]);
    // This takes more round trips than a second call would need to arrive.
    await data("{ jobSets { nodes { jobs { nodes { items { nodes { record { values } } } } } } } }");
    expect(connect.callsTo("/statistics")).toHaveLength(1);

    waiting.destroy();
    connect.fault = undefined;
    connect.forgetCalls();
    await data(query);
    expect(connect.callsTo("/statistics").length).toBeGreaterThan(1);
  });
});

describe.each(["2024.2", "2019.1"])("once content is deleted, on %s", (version) => {
  const figures = version === "2019.1" ? "pageCount" : "pageCount statistics { pages }";
  const billOf = (pages) => ({
    pageCount: pages,
    ...(version !== "2019.1" && { statistics: pages === null ? null : { pages } }),
  });
  const billsOf = async ({ data, id }) =>
    (await data(`{ jobSet(id: ${id}) { ${figures} jobs { nodes { ${figures} } } } }`)).jobSet;

  it.each([
    ["a job of its own", twoJobs],
    [
      "a document of its own",
      ({ letter, other, invoice }) => [
        [[letter], [other]],
        [[letter], [invoice]],
      ],
    ],
    ["the end of a document", ({ letter, other, invoice }) => [[[letter], [other]], [[letter, invoice]]]],
  ])("bills only the jobs that are whole, when it was %s", async (_, layout) => {
    const graph = await withJobs(layout, { version });
    const { data, known, letter, other } = graph;
    expect((await billsOf(graph)).pageCount).toBeGreaterThan(letter.pageCount + other.pageCount);

    await data(`mutation { deleteContentSet(id: ${known.invoiceContent}) }`);
    const nodes = [billOf(letter.pageCount + other.pageCount), billOf(null)];
    expect(await billsOf(graph)).toEqual({ ...billOf(null), jobs: { nodes } });
    await data(`mutation { deleteContentSet(id: ${known.contentSet}) }`);
    expect(await billsOf(graph)).toEqual({ ...billOf(null), jobs: { nodes: [billOf(null), billOf(null)] } });
  });

  it("gives no bill where the server also empties the job", async () => {
    const graph = await withJobs(({ letter }) => [[[letter]]], { version });
    graph.answer("/contents", { identifiers: [] });
    graph.answer("/statistics", { counts: { pages: 0, sheets: 0 } });
    expect(await billsOf(graph)).toEqual({ ...billOf(null), jobs: { nodes: [billOf(null)] } });
  });
});

it("counts pages on 2019.1, and says what needs a later version", async () => {
  const { ask, id, letter, other, invoice, known } = await withJobs(twoJobs, { version: "2019.1" });
  const query = `{ jobSet(id: ${id}) { ${FIGURES} jobs { nodes { pageCount } } } document(id: ${known.document}) { item { id } } }`;
  const answer = await ask(query);
  expect(codes(answer.errors)).toEqual(["UNSUPPORTED", "UNSUPPORTED"]);
  const pages = [letter.pageCount + other.pageCount, invoice.pageCount];
  expect(answer.data.jobSet).toEqual({
    pageCount: pages[0] + pages[1],
    statistics: null,
    jobs: { nodes: pages.map((pageCount) => ({ pageCount })) },
  });
});
