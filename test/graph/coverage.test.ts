import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readSchema } from "../../src/graph/sdl.js";
import { METHODS_2019 } from "../sandbox/methods-2019.js";
import { BY_HEADER, download, LETTER, PDF_PRESET, setUpGraph, SMTP } from "./graph.js";

const PAGE = readFileSync(new URL("../../docs/reference/rest-coverage.md", import.meta.url), "utf8");

function expand(method) {
  const [, before, words, after] = /^(.*)\((.*)\)(.*)$/.exec(method) ?? [];
  return words ? words.split(", ").map((word) => before + word + after) : [method];
}

/** The rows under a heading: one for each method, with the code spans of its second cell. */
function rowsUnder(heading) {
  const section = PAGE.split(/^## /m).find((text) => text.startsWith(heading));
  return [...section.matchAll(/^\| `(.+?)` +\|(.+?)\|/gm)].flatMap(([, methods, cell]) =>
    expand(methods).map((method) => ({ method, names: [...cell.matchAll(/`(.+?)`/g)].map(([, name]) => name) })),
  );
}

const [USED, TWINS, LEFT_OUT] = ["Used", "Served by a twin", "Left out"].map(rowsUnder);
const methodsOf = (rows) => rows.map(({ method }) => method);

it("accounts for each of the 144 methods once, by a field that exists or a twin that is used", () => {
  expect(methodsOf([...USED, ...TWINS]).sort()).toEqual(
    METHODS_2019.map((method) => method.replace(" (second form)", "")).sort(),
  );
  expect(LEFT_OUT).toHaveLength(3);
  expect(PAGE).toContain(`calls ${USED.length}, serves ${TWINS.length} through`);
  expect(methodsOf(USED)).toEqual(expect.arrayContaining(TWINS.map(({ names }) => names[0])));

  const schema = readSchema();
  const exists = (name) => {
    const [field, type] = name.split(".").reverse();
    return (type ? [type] : ["Query", "Mutation", "Subscription"]).some(
      (owner) => schema.getType(owner).getFields()[field],
    );
  };
  const later = [...PAGE.matchAll(/\| 20\d\d\.\d +\|(.+)/g)].flatMap(([, cell]) => cell.match(/(?<=`)[\w.]+(?=`)/g));
  expect(later).toContain("File.template");
  const named = [...USED.flatMap(({ names }) => names), ...later];
  expect(named.filter((name) => name !== "POST /files" && !exists(name))).toEqual([]);
});

async function readAndEdit({ data, memberIds }, known) {
  const { dataSet } = await data(`{
    server { services { name } }
    dataSets(where: { idIn: [1] }) { totalCount }
    dataSet(id: ${known.invoices}) { records(first: 1) { nodes { tables { records { nodes { id } } } } } }
    contentItem(id: ${known.contentItem}) { pageCount }
    job(id: ${known.job}) { segments { nodes { documentSets { nodes { documents { totalCount } } } } } jobSet { id } }
  }`);
  await data(`{ dataRecord(id: ${dataSet.records.nodes[0].tables[0].records.nodes[0].id}) { parent { id } } }`);

  const write = (mutation, field, ids = [known[field]], value = `"${ids.length}"`) => {
    const entity = field.replace(/[A-Z]/, "_$&").toUpperCase();
    const updates = ids.map((id) => `{ id: ${id}, properties: [{ name: "a", value: ${value} }] }`);
    return `${mutation}(entity: ${entity}, updates: [${updates}]) { id }`;
  };
  const several = {
    dataRecord: `datasets/${known.dataSet}`,
    contentItem: `contentsets/${known.contentSet}`,
    job: `jobsets/${known.jobSet}`,
  };
  const edits = [
    ...["dataSet", "dataRecord", "contentSet", "contentItem", "jobSet", "job"].map((field) =>
      write("setProperties", field),
    ),
    ...["jobSet", "job", "jobSegment", "documentSet", "document"].map((field) => write("setMetadata", field)),
    `addDataRecords(dataSetId: ${known.dataSet}, records: [{ Name: "Bo" }]) { id }`,
    `updateDataRecords(updates: [{ id: ${known.dataRecord}, values: { Name: "Ada" } }]) { id }`,
  ];
  for (const [field, path] of Object.entries(several)) {
    edits.push(write("setProperties", field, await memberIds(path)));
    // Only a removal takes the route for one entity.
    edits.push(write("setProperties", field, [known[field]], null));
  }
  await data(`mutation { ${edits.map((edit, n) => `e${n}: ${edit}`)} }`);
}

const INLINE = '{ data: { records: [{ Name: "Ada" }] } }';

/** Gives the id of a PDF. */
async function useFilesAndPreviews({ data, store }, { dataRecord }) {
  for (const kind of ["DATA_FILE", "DATA_MAPPING_CONFIG", "TEMPLATE", "JOB_PRESET", "OUTPUT_PRESET"]) {
    await data(`mutation { deleteFile(id: ${await store(kind, "a")}) }`);
  }
  const render = (field, source) => `${field}(input: { template: "${LETTER}", source: ${source} })`;
  const byRecord = `{ recordId: ${dataRecord} }`;
  for (const source of [byRecord, INLINE, "null"]) await data(`{ ${render("renderHtml", source)} }`);
  await download((await data(`{ url: templateResourceUrl(template: "${LETTER}", path: "css/style.css") }`)).url);
  let file;
  for (const source of [
    byRecord,
    INLINE,
    `{ dataFile: { config: "${BY_HEADER}", content: { text: "Name\\nAda" } } }`,
  ]) {
    ({ file } = await data(`mutation { file: ${render("createPdfPreview", source)} { id url } }`));
  }
  await download(file.url);
  return file.id;
}

async function runEveryWorkflow({ run, start, data, sandbox }, known, pdf) {
  const [byRecords, inline] = [
    { recordIds: [known.dataRecord] },
    { data: { records: [{ Email: "ada@example.org" }] } },
  ];
  const documents = [{ contentItemIds: [known.contentItem] }];
  const jobs = { preset: PDF_PRESET, jobIds: [known.job] };
  const starts = [
    ["startDataMapping", { dataFile: "letters.csv", config: BY_HEADER }],
    ...["DATA_SET", "CONTENT_SET"].map((target) => ["startPdfVtMapping", { dataFile: pdf, target }]),
    ...[{ dataSetId: known.dataSet }, byRecords, inline].map((source) => [
      "startContentCreation",
      { template: LETTER, source },
    ]),
    ...[byRecords, inline].map((source) => ["startEmailCreation", { template: LETTER, source, delivery: "SEND" }]),
    ...[undefined, [known.contentSet]].map((contentSetIds) => [
      "startJobCreation",
      { preset: "one-job.OL-jobpreset", contentSetIds },
    ]),
    ["startJobCreationFromStructure", [{ segments: [{ documentSets: [{ documents }] }] }]],
    ["startOutputCreation", { preset: PDF_PRESET, source: { jobSetId: known.jobSet } }],
    ["startOutputCreation", { preset: PDF_PRESET, source: { jobIds: jobs.jobIds }, createOnly: false }],
    ...[true, false].map((createOnly) => ["startAllInOne", { outputCreation: { ...jobs, createOnly } }]),
  ];
  await Promise.all(starts.map(([mutation, input]) => run(mutation, input)));

  sandbox.holdOperations();
  for (const [mutation, input] of new Map(starts)) {
    await data(`mutation { cancelOperation(id: "${(await start(mutation, input, 0)).id}") { id } }`);
  }
}

it("reaches every route that the page calls used, and no other", async () => {
  const graph = await setUpGraph({ sandbox: { version: "2019.1" }, ...SMTP });
  const known = await graph.samples();
  await readAndEdit(graph, known);
  await runEveryWorkflow(graph, known, await useFilesAndPreviews(graph, known));
  await graph.data(`{ operations { totalCount } }`);
  await graph.data(`mutation {
    deleteJobSet(id: ${known.jobSet}) deleteContentSet(id: ${known.contentSet}) deleteDataSet(id: ${known.dataSet})
  }`);

  const [username, password] = ["desk", "example-only"];
  const secured = await setUpGraph({
    sandbox: { credentials: { username, password } },
    connectUsername: username,
    connectPassword: password,
  });
  await secured.data("{ server { version } }");

  // The test's own calls to Connect are made with fetch, which names itself.
  const calls = [...graph.connect.calls, ...secured.connect.calls].filter(({ headers }) => !headers["user-agent"]);
  const used = methodsOf(USED);
  expect([...new Set(calls.map(({ route }) => route))].sort()).toEqual([...new Set(used)].sort());

  // Two methods on one route differ by the keys of their bodies.
  for (const shared of used.filter((method, index) => used.indexOf(method) !== index)) {
    const forms = calls.filter(({ route }) => route === shared).map(({ body }) => Object.keys(body ?? {}).join());
    expect(new Set(forms).size, shared).toBe(2);
  }
});
