import { dataSets, jobSets, locateRecord } from "./catalog.js";
import { recordWriter } from "./record-json.js";
import { failure, json, missing, wireJson } from "./replies.js";

const idList = (identifiers) => json({ identifiers });
const idsOf = (entities) => entities.map(({ id }) => id);

function constant(reply) {
  return () => reply;
}

function childLists(thing, parents, childrenOf) {
  const replies = new Map(parents.map((parent) => [String(parent.id), idList(childrenOf(parent))]));
  return ({ params: [id] }) => replies.get(id) ?? missing(thing, id);
}

function optionsFromQuery(query) {
  const params = new URLSearchParams(query);
  return {
    recordids: params.getAll("id").map(Number),
    recursive: params.get("recursive") === "true",
    explicitTypes: params.get("explicitTypes") === "true",
    outputFormat: params.get("outputFormat"),
  };
}

function oneRecord({ params: [id], query }) {
  const write = recordWriter(optionsFromQuery(query));
  if (!write) return failure(500, "Unknown output format.");
  const place = locateRecord(Number(id));
  return place ? wireJson(write(place)) : missing("Data Record", id);
}

function manyRecords(options) {
  const write = recordWriter(options);
  if (!write || !(options.recordids?.length > 0)) return failure(500, "Invalid JSON structure.");
  const ids = options.optimized ? [...new Set(options.recordids)].sort((a, b) => a - b) : options.recordids;
  let body = "";
  for (const id of ids) {
    const place = locateRecord(id);
    if (!place) return missing("Data Record", id, 400);
    body += (body === "" ? "[" : ",") + write(place);
  }
  return wireJson(`${body}]`);
}

const jobs = jobSets.flatMap((jobSet) => jobSet.jobs);

export const entityRoutes = [
  { method: "POST", path: /^\/entity\/datarecords\/values$/, takesJson: true, answer: ({ body }) => manyRecords(body) },
  {
    method: "GET",
    path: /^\/entity\/datasets\/(\d+)$/,
    answer: childLists("Data Set", dataSets, (dataSet) => dataSet.recordIds),
  },
  { method: "GET", path: /^\/entity\/datarecords\/(\d+)\/values$/, answer: oneRecord },
  {
    method: "GET",
    path: /^\/entity\/datarecords\/values$/,
    // Unlike its two siblings, this route has no explicitTypes switch.
    answer: ({ query }) => manyRecords({ ...optionsFromQuery(query), explicitTypes: false }),
  },
  {
    method: "GET",
    path: /^\/entity\/jobsets\/(\d+)$/,
    answer: childLists("Job Set", jobSets, (jobSet) => idsOf(jobSet.jobs)),
  },
  { method: "GET", path: /^\/entity\/jobs\/(\d+)\/contents$/, answer: childLists("Job", jobs, (job) => job.items) },
  { method: "GET", path: /^\/entity\/datasets$/, answer: constant(idList(idsOf(dataSets))) },
  { method: "GET", path: /^\/entity\/jobsets$/, answer: constant(idList(idsOf(jobSets))) },
];
