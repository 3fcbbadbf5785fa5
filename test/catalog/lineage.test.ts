import { expect, it } from "vitest";
import { VERSIONS } from "../support/harness.js";
import { ids, LETTER, setUpGraph, UNKNOWN_ID_MODES } from "../graph/graph.js";

const ITEMS_ROUTE = "GET /entity/contentsets/{id}";
const trace = (id) =>
  `{ dataRecord(id: ${id}) { contentItems { nodes { id contentSet { id } jobs { nodes { id jobSet { id } } } } } } }`;
const setsIn = (data) => data.dataRecord.contentItems.nodes.map(({ contentSet }) => contentSet.id);

it.each(VERSIONS)("follows every upward link on %s", async (version) => {
  const { samples, data } = await setUpGraph({ sandbox: { version } });
  const known = await samples();
  const only = (field, more = {}) => ({ nodes: [{ id: known[field], ...more }] });
  const jobSet = { id: known.jobSet };
  expect(
    await data(`{
      dataRecords(where: { field: { name: "Member", eq: "007" } }) { nodes { id dataSet { id } parent { id }
        contentItems { nodes { id jobs { nodes { id jobSet { id } } } } } } }
      contentItem(id: ${known.contentItem}) { contentSet { id } record { id } pageCount }
      job(id: ${known.job}) { jobSet { id } }
      dataSet(id: ${known.dataSet}) { contentSets { nodes { id } } }
      contentSet(id: ${known.contentSet}) { dataSets { id } jobSets { nodes { id } } }
    }`),
  ).toEqual({
    dataRecords: only("dataRecord", {
      dataSet: { id: known.dataSet },
      parent: null,
      contentItems: only("contentItem", { jobs: only("job", { jobSet }) }),
    }),
    contentItem: { contentSet: { id: known.contentSet }, record: { id: known.dataRecord }, pageCount: 1 },
    job: { jobSet },
    dataSet: { contentSets: only("contentSet") },
    contentSet: { dataSets: [{ id: known.dataSet }], jobSets: only("jobSet") },
  });
});

it("climbs from a detail record of any depth", async () => {
  const { map, data } = await setUpGraph();
  const id = await map(JSON.stringify([{ N: "a", boxes: [{ N: "b", parts: [{ N: "c" }] }] }]));
  const rows = (inner) => `tables { records { nodes { id ${inner} } } }`;
  const [top] = (await data(`{ dataSet(id: ${id}) { records { nodes { id ${rows(rows(""))} } } } }`)).dataSet.records
    .nodes;
  const [box] = top.tables[0].records.nodes;
  const [part] = box.tables[0].records.nodes;
  const { dataRecord } = await data(
    `{ dataRecord(id: ${part.id}) { dataSet { id } parent { id parent { id parent { id } } } } }`,
  );
  expect(dataRecord).toEqual({ dataSet: { id }, parent: { id: box.id, parent: { id: top.id, parent: null } } });
});

it("does not keep the members of a set that may still be filling", async () => {
  const { samples, connect, measure } = await setUpGraph();
  const { dataRecord, contentSet } = await samples();
  const running = (id) => ({
    status: 200,
    body: [{ id, type: "ContentCreationRestService", startTime: 1, progress: 5 }],
  });
  connect.fault = ({ route, path }) => {
    if (route.endsWith("getOperations")) return running("filler");
    if (path === `/entity/contentsets/${contentSet}`)
      return { status: 200, body: { identifiers: [{ item: 987654, record: 987653 }] } };
  };
  expect(setsIn((await measure(trace(dataRecord))).data)).toEqual([]);

  // An operation that started after the set was seen cannot be the one that fills it.
  connect.fault = ({ route }) => (route.endsWith("getOperations") ? running("later") : undefined);
  expect(setsIn((await measure(trace(dataRecord))).data)).toEqual([contentSet]);
  // But after a reset it could be filling a new set with that id, so the set is read once more when it has ended.
  connect.fault = undefined;
  await measure(trace(dataRecord));
  // One check of the newest set, and one of the set in the answer. Neither needs the list of operations.
  expect((await measure(trace(dataRecord))).calls.filter((route) => route === ITEMS_ROUTE)).toHaveLength(2);
  expect(connect.callsTo("getOperations")).toEqual([]);
});

it("fails rather than leave out a set that it could not read", async () => {
  const { samples, connect, error, data } = await setUpGraph();
  const { dataRecord, contentSet } = await samples();
  connect.fault = ({ path }) => (path === `/entity/contentsets/${contentSet}` ? { status: 500 } : undefined);
  expect((await error(trace(dataRecord))).code).toBe("CONNECT_ERROR");
  connect.fault = undefined;
  expect(setsIn(await data(trace(dataRecord)))).toEqual([contentSet]);
});

it.each(UNKNOWN_ID_MODES)("finds a content set's data sets, also after one is deleted (%s)", async (unknownIds) => {
  const { samples, numbered, memberIds, run, data, measure } = await setUpGraph({ sandbox: { unknownIds } });
  const { dataSet, dataRecord } = await samples();
  const large = await numbered(250);
  const recordIds = [...(await memberIds(`datasets/${large}`)), dataRecord];
  const [{ id }] = (await run("startContentCreation", { template: LETTER, source: { recordIds } })).contentSets;
  const query = `{ contentSet(id: ${id}) { nodes: dataSets { id } } }`;

  const both = await measure(query);
  expect(ids(both.data.contentSet)).toEqual([dataSet, large]);
  expect(both.calls).toHaveLength(4);
  await data(`mutation { deleteDataSet(id: ${large}) }`);
  const one = await measure(query);
  expect(ids(one.data.contentSet)).toEqual([dataSet]);
  expect(one.calls.length).toBeLessThan(60);
});
