import { describe, expect, it } from "vitest";
import { BY_HEADER, ids, LETTER, PDF_PRESET, pdfPages, startDocument, UNKNOWN_ID_MODES } from "../../graph/graph.js";
import { outcomeOf, TRANSPORTS } from "../../server/support.js";
import { VERSIONS } from "../../support/harness.js";
import { lettersOf, setUpBureau, work } from "./bureau.js";

const NAMES = 'query ($id: ID!) { dataSet(id: $id) { records { nodes { value(name: "Name") } } } }';
const firstName = async (caller, id) => (await caller.data(NAMES, { id })).dataSet?.records.nodes[0].value;
const MAP = { dataFile: "daily.json", config: BY_HEADER };
const PRINT = {
  dataMapping: MAP,
  contentCreation: { template: LETTER },
  jobCreation: {},
  outputCreation: { preset: PDF_PRESET },
};
const assign = (graph, id, value) =>
  graph.rest("PUT", `/entity/datasets/${id}/properties`, {
    id: Number(id),
    properties: [{ name: "gateway.tenant", value }],
  });

describe("two tenants", () => {
  it.each([VERSIONS[0], VERSIONS.at(-1)])("have their own file names, keys and output on %s", async (version) => {
    const { staff, acme, rival } = await setUpBureau({ version });
    for (const caller of [acme, rival, staff]) await caller.store("daily.json", lettersOf(caller.key));
    const runs = await Promise.all(
      [acme, rival, staff].map((caller) => caller.run("startAllInOne", PRINT, 'idempotencyKey: "daily"')),
    );
    const texts = await Promise.all(runs.map(async ({ files }) => (await pdfPages(files[0])).join()));
    expect(texts.map((text) => /Dear (\w+)/.exec(text)[1])).toEqual(["acme", "rival", "staff"]);
    expect((await acme.run("startAllInOne", PRINT, 'idempotencyKey: "daily"')).id).toBe(runs[0].id);

    const { id } = runs[0].files[0];
    expect(
      (await Promise.all([acme, rival, staff].map((caller) => caller.get(id)))).map(({ status }) => status),
    ).toEqual([200, 404, 200]);
    expect(
      (await acme.data("{ operations { totalCount nodes { tenant inputs { name } } } }")).operations,
    ).toMatchObject({
      totalCount: 1,
      nodes: [{ tenant: "acme", inputs: expect.arrayContaining([{ name: "daily.json" }]) }],
    });
  });

  it.each(UNKNOWN_ID_MODES)(
    "cannot tell another's id from an unknown one, where Connect answers with %s",
    async (unknownIds) => {
      const { url, acme, graph } = await setUpBureau({ unknownIds });
      const others = Object.fromEntries(
        Object.entries(await graph.samples()).filter(([kind]) => !kind.startsWith("invoice")),
      );
      for (const [name, send] of Object.entries(TRANSPORTS)) {
        for (const idOf of [(kind) => others[kind], () => 987654]) {
          const { data, errors } = await send(url, acme.key, {
            query: `{ ${Object.keys(others).map((kind) => `${kind}(id: ${idOf(kind)}) { id }`)} }`,
          });
          expect({ found: Object.values(data).filter(Boolean), errors }, name).toEqual({ found: [] });
        }
      }
    },
  );

  it("hear only of their own operations", async () => {
    const { acme, rival } = await setUpBureau();
    const updates = acme.ws().iterate({ query: "subscription { operationUpdates { tenant } }" });
    const first = updates.next();
    for (const caller of [rival, acme]) await work(caller, caller.key);
    expect((await first).value.data.operationUpdates).toEqual({ tenant: "acme" });
  });

  it.each([
    ["gives each set's owner as its sort key", (owner) => owner],
    ["gives no sort keys", () => undefined],
  ])("are told apart by a server that ignores the rule and %s", async (_, sortKeyOf) => {
    const { acme, graph } = await setUpBureau();
    const owners = ["acme", "ACME", "acme ", "ácme"];
    const sets = await Promise.all(owners.map(() => graph.numbered(1)));
    await Promise.all(sets.map((id, n) => assign(graph, id, owners[n])));
    graph.answer(
      "PUT /entity/find",
      JSON.stringify([sets.map((id, n) => ({ identifier: Number(id), sortkey: sortKeyOf(owners[n]) }))]),
    );
    expect(ids((await acme.data("{ dataSets { nodes { id } } }")).dataSets)).toEqual([sets[0]]);
  });
});

describe("a tenant", () => {
  it("loses a set at once when another client of Connect gives it away, also during a walk", async () => {
    const { acme, rival, graph } = await setUpBureau();
    const id = await graph.numbered(300);
    await assign(graph, id, "acme");
    const page = `query ($a: String, $b: String) {
      dataSet(id: ${id}) { records(first: 1, after: $a) { nodes { id } pageInfo { endCursor } } }
      dataRecords(where: { idNotIn: [0] }, first: 1, after: $b) { totalCount nodes { id } pageInfo { endCursor } }
    }`;
    const { dataSet, dataRecords } = await acme.data(page);
    await assign(graph, id, "ACME");
    const next = await acme.data(page, { a: dataSet.records.pageInfo.endCursor, b: dataRecords.pageInfo.endCursor });
    expect(next).toMatchObject({ dataSet: null, dataRecords: { totalCount: 0, nodes: [] } });
    expect((await rival.data(page)).dataSet).toEqual(dataSet);
  });

  it("finds its own among more records than a page reads", async () => {
    const { acme, graph } = await setUpBureau();
    const [own] = await Promise.all([graph.numbered(400), graph.numbered(700)]);
    await assign(graph, own, "acme");
    const { dataRecords } = await acme.data(
      '{ dataRecords(where: { field: { name: "N", ne: "x" } }, first: 1000) { nodes { id } } }',
    );
    expect(ids(dataRecords)).toEqual(await graph.memberIds(`datasets/${own}`));
  });

  it("reads the records of its own inline data, which have no data set", async () => {
    const { acme, rival, staff } = await setUpBureau();
    const source = { data: { records: [{ Name: "mine", lines: [{ Line: "row" }] }] } };
    await acme.run("startContentCreation", { template: LETTER, source });
    const query = "{ contentSets(last: 1) { nodes { items { nodes { record { id values dataSet { id } } } } } } }";
    const answer = await acme.data(query);
    expect(answer).toEqual(await staff.data(query));
    const { id } = answer.contentSets.nodes[0].items.nodes[0].record;
    await staff.run("startContentCreation", { template: LETTER, source: { recordIds: [id] } }, 'tenant: "ACME"');
    expect(await rival.data(`{ dataRecord(id: ${id}) { id } }`)).toEqual({ dataRecord: null });
  });

  it("pays one call more than staff for a page", async () => {
    const { acme, staff, connect } = await setUpBureau();
    const { dataSet } = await work(acme, "mine");
    for (const query of [
      `{ dataSets(where: { idIn: [${dataSet}] }) { nodes { records { nodes { values } } } } }`,
      `{ dataSet(id: ${dataSet}) { records { nodes { values tables { records { nodes { values } } } } } } }`,
      '{ dataRecords(where: { field: { name: "Name", startsWith: "mine" } }) { nodes { values } } }',
    ]) {
      const callsOf = async (caller) => (
        connect.forgetCalls(),
        await caller.data(query),
        connect.callsTo("/entity").length
      );
      expect((await callsOf(acme)) - (await callsOf(staff)), query).toBeLessThanOrEqual(1);
    }
  });

  it("gets no file that has only come to have its id, after a reset of the database", async () => {
    const { acme, graph } = await setUpBureau();
    const { file, output } = await work(acme, "mine");
    const [pdf] = output.files;
    graph.connect.fault = ({ path }) =>
      path.startsWith("/filestore/file/")
        ? /file\/\d/.test(path)
          ? { status: 200, body: "another's" }
          : { status: 404 }
        : undefined;
    for (const url of [file.url, pdf.url]) expect((await fetch(url)).status).toBe(404);
    expect((await acme.error(startDocument("startDataMapping"), { input: { ...MAP, dataFile: file.id } })).code).toBe(
      "NOT_FOUND",
    );
  });

  it("means its latest file by a name, and the one before once that is deleted", async () => {
    const { acme } = await setUpBureau();
    for (const mark of ["old", "new"]) await acme.store("daily.json", lettersOf(mark));
    const { id, dataSet } = await acme.run("startDataMapping", MAP);
    expect(await firstName(acme, dataSet.id)).toBe("new 0");
    expect((await acme.get("daily.json")).headers.get("content-disposition")).toContain('filename="daily.json"');
    await acme.data('mutation { deleteFile(id: "daily.json") }');
    const { rerunOperation } = await acme.data(
      `mutation { rerunOperation(id: "${id}", options: { waitSeconds: 20 }) { result { dataSet { id } } } }`,
    );
    expect(await firstName(acme, rerunOperation.result.dataSet.id)).toBe("old 0");
  });

  it("may use a shared resource, and do nothing else with it or with its sets' owner", async () => {
    const { acme, connect } = await setUpBureau();
    const { dataSet } = await work(acme, "mine");
    const disguised = await acme.store(LETTER, "<h1>script</h1>");
    const write = (name, mode = "MERGE") =>
      `mutation { setProperties(entity: DATA_SET, mode: ${mode}, updates: { id: ${dataSet}, properties: { name: "${name}", value: "x" } }) { id } }`;
    const content = (template) =>
      `mutation { startContentCreation(input: { template: "${template}", source: { dataSetId: ${dataSet} } }) { id } }`;
    connect.forgetCalls();
    for (const [document, outcome = "FORBIDDEN"] of [
      ['mutation { uploadFile(input: { kind: TEMPLATE, content: { text: "x" } }) { id } }'],
      ['mutation { uploadFile(input: { kind: DATA_FILE, content: { text: "x" }, tenant: "ACME" }) { id } }'],
      [`mutation { deleteFile(id: "${BY_HEADER}") }`],
      [`mutation { startDataMapping(input: { dataFile: "${PDF_PRESET}", config: "${BY_HEADER}" }) { id } }`],
      [
        `mutation { startDataMapping(input: { dataFile: "daily.json", config: "${BY_HEADER}" }, options: { tenant: "ACME" }) { id } }`,
      ],
      ['mutation { startJobCreation(input: { preset: "one-job.OL-jobpreset" }) { id } }'],
      ...["gateway.tenant", "Gateway.Tenant", " gatéway.set"].map((name) => [write(name)]),
      [content(disguised.id), "NOT_FOUND"],
    ]) {
      expect.soft(outcomeOf(await acme.ask(document)), document).toBe(outcome);
    }
    const { file } = await acme.data(`{ file(id: "${BY_HEADER}") { url } }`);
    for (const response of [fetch(file.url), acme.get(BY_HEADER), acme.upload("x", { kind: "JOB_PRESET" })])
      expect((await response).status).toBe(403);
    expect(
      connect.calls.filter(({ route }) => /^(POST \/(workflow|filestore)|PUT .*properties|GET .*delete)/.test(route)),
    ).toEqual([]);

    await acme.data(write("tray", "REPLACE"));
    expect(await firstName(acme, dataSet)).toBe("mine 0");
  });
});

describe("staff", () => {
  it("upload and start for a tenant, whose resource serves it alone", async () => {
    const { staff, acme, rival } = await setUpBureau();
    const template = await staff.store(LETTER, "<h1>Acme's own, @Name@</h1>", { kind: "TEMPLATE", tenant: "acme" });
    expect((await staff.upload(lettersOf("given"), { name: "daily.json", tenant: "acme" })).status).toBe(201);
    await rival.store("daily.json", lettersOf("rival"));
    const [forAcme, own] = await Promise.all([
      staff.run("startAllInOne", PRINT, 'tenant: "acme"'),
      rival.run("startAllInOne", PRINT),
    ]);
    const { operation } = await acme.data(`{ operation(id: "${forAcme.id}") { template result { files { url } } } }`);
    expect(operation.template).toBe(LETTER);
    expect((await pdfPages(operation.result.files[0]))[0]).toContain("Acme's own, given 0");
    expect((await pdfPages(own.files[0]))[0]).toContain("Riverside Library");
    expect(await firstName(acme, forAcme.dataSet.id)).toBe("given 0");

    const theirs = startDocument("startAllInOne").replace("options: {", 'options: { tenant: "ACME"');
    expect((await staff.error(theirs, { input: { ...PRINT, contentCreation: { template: template.id } } })).code).toBe(
      "FORBIDDEN",
    );
    const letters = async (caller) =>
      (await caller.data("{ files { nodes { name } } }")).files.nodes.filter(({ name }) => name === LETTER).length;
    expect(await Promise.all([acme, rival, staff].map(letters))).toEqual([2, 1, 2]);
  });
});
