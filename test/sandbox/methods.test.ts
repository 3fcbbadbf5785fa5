import { expect, it } from "vitest";
import { SANDBOX_VERSIONS } from "../../src/sandbox/index.js";
import { pairs, startSandbox } from "./harness.js";
import { METHODS_2019 } from "./methods-2019.js";

const TEMPLATE = "letter.OL-template";
const MAPPER = "by-header.OL-datamapper";
const OUTPUT_PRESET = "pdf.OL-outputpreset";
const CONFIGS = { datamining: MAPPER, jobcreation: "one-job.OL-jobpreset", outputcreation: OUTPUT_PRESET };
const CSV = "Name\nAda\n";

/** One entity of each kind, by the path segment of its service. */
async function sampleIds({ ids }) {
  const [[datasets], [contentsets], [jobsets]] = await Promise.all(["datasets", "contentsets", "jobsets"].map(ids));
  const [{ item: contentitems, record: datarecords }] = await ids(`contentsets/${contentsets}`);
  const [jobs] = await ids(`jobsets/${jobsets}`);
  const [jobsegments] = await ids(`jobs/${jobs}`);
  const [documentsets] = await ids(`jobsegments/${jobsegments}`);
  const [documents] = await ids(`documentsets/${documentsets}`);
  return { datasets, datarecords, contentsets, contentitems, jobsets, jobs, jobsegments, documentsets, documents };
}

function bodyFor(method, sample, version) {
  const record = sample.datarecords;
  const records = { identifiers: [record] };
  const data = { data: { Name: "Ada", Email: "ada@example.org" } };
  const smtp = { host: "smtp.example.org", sender: "desk@example.org" };
  const update = { id: record, fields: pairs({ Name: "Ada" }) };
  const documents = [{ documentpages: [{ contentitem: sample.contentitems }] }];
  const search =
    version === "2019.1" ? { operator: "AND", rules: [] } : { ruleType: "RULESET", condition: "ALL", rules: [] };
  const bodies = {
    "POST /entity/datarecords": [{ datasetid: sample.datasets, records: [{ fields: update.fields }] }],
    "POST /entity/datarecords/values": { recordids: [record] },
    "PUT /entity/datarecords": [update],
    "PUT /entity/datarecords/{id}/values": update,
    "PUT /entity/find": { entity: "JOBS", search },
    "POST /workflow/datamining/{configId}": { identifier: "letters.csv" },
    "POST /workflow/contentcreation/{templateId}": records,
    "POST /workflow/contentcreation/{templateId} (second form)": data,
    "POST /workflow/contentcreation/pdfpreview/{templateId}": data,
    "POST /workflow/contentcreation/pdfpreview/{templateId}/{dmConfigId}": CSV,
    "POST /workflow/contentcreation/email/{templateId}": { ...records, ...smtp },
    "POST /workflow/contentcreation/email/{templateId} (second form)": { ...data, ...smtp },
    "POST /workflow/contentcreation/html/{templateId}": data,
    "POST /workflow/contentcreation/html/{templateId}/{dataRecordId}": { inline: "ALL" },
    "POST /workflow/jobcreation/{configId} (second form)": { identifiers: [sample.contentsets] },
    "POST /workflow/jobcreation": { jobs: [{ segments: [{ documentsets: [{ documents }] }] }] },
    "POST /workflow/outputcreation/{configId}": { identifier: sample.jobsets, createOnly: true },
    "POST /workflow/outputcreation/{configId}/jobs": { identifiers: [sample.jobs], createOnly: true },
    "POST /workflow/print/submit": { datamining: { identifier: "letters.csv", config: MAPPER } },
    "POST /workflow/print/{dmConfigId}/{templateId}/{jcConfigId}/{ocConfigId}": CSV,
  };
  if (method in bodies) return bodies[method];
  if (method.startsWith("POST /filestore")) return CSV;
  if (!method.startsWith("PUT")) return undefined;
  const properties = { id: sample[method.split("/")[2]], properties: pairs({ batch: "007" }) };
  return method.includes("{id}") ? properties : [properties];
}

it.each(SANDBOX_VERSIONS)("answers all 141 methods of 2019.1 as %s", async (version) => {
  const routes = [];
  const api = await startSandbox({ version, onCall: (call) => routes.push(call.route) });
  const sample = await sampleIds(api);
  const previewQuery = `?templateId=${TEMPLATE}&dataRecordId=${sample.datarecords}`;
  const pdf = (await api.succeed("GET", `/workflow/contentcreation/pdfpreviewdirect${previewQuery}`)).text;
  const queries = {
    "/entity/datarecords/values": `?id=${sample.datarecords}`,
    "/workflow/contentcreation/pdfpreviewdirect": previewQuery,
  };

  /** A method that starts an operation of the same service. */
  const starterOf = (template) => {
    const base = template.replace(/\/\w+\/\{operationId\}$/, "");
    return METHODS_2019.find((method) => method.startsWith(`POST ${base}/{`));
  };

  async function perform(method) {
    const [verb, template] = method.split(" ");
    const service = template.split("/")[2];
    const params = {
      id: sample[service],
      configId: CONFIGS[service],
      dmConfigId: MAPPER,
      jcConfigId: 0,
      ocConfigId: OUTPUT_PRESET,
      templateId: TEMPLATE,
      relPath: "css/style.css",
      dataFileId: template.includes("pdfvt") ? pdf : "letters.csv",
      dataSetId: sample.datasets,
      dataRecordId: sample.datarecords,
      jobSetId: sample.jobsets,
      fileId: template.includes("{fileId}") && (await api.upload("DataFile", CSV)),
      operationId:
        template.includes("{operationId}") && (await perform(starterOf(template))).headers.get("operationId"),
    };
    const path = template.replace(/\{(\w+)\}/g, (_, name) => params[name]) + (queries[template] ?? "");
    const reply = await api.send(verb, path, bodyFor(method, sample, version));
    expect(routes.at(-1)).toBe(`${verb} ${template}`);
    return reply;
  }

  expect(METHODS_2019).toHaveLength(141);
  const isDeletion = (method) => Number(method.endsWith("/delete"));
  for (const method of METHODS_2019.toSorted((a, b) => isDeletion(a) - isDeletion(b))) {
    let reply = await perform(method);
    if (reply.status === 202) {
      const [, resultPath] = /serverengine(\S+)>; rel="result"/.exec(reply.headers.get("link"));
      reply = await api.send("POST", resultPath);
    }
    expect(reply.status, `${method}: ${reply.text}`).toBe(method.includes("/cancel/") ? 204 : 200);
  }
});

it.each([
  ["GET", "/filestore/resources", "2024.2"],
  ["HEAD", "/filestore/file/letters.csv", "2024.2"],
  ["POST", "/workflow/jobcreation/default/{contentSet}", "2024.2"],
  ["POST", `/workflow/contentcreation/email/${TEMPLATE}/{dataSet}`, "2021.2"],
])("answers %s %s with 404 before %s", async (verb, template, since) => {
  for (const version of SANDBOX_VERSIONS) {
    const api = await startSandbox({ version });
    const sample = await sampleIds(api);
    const { status } = await api.send(
      verb,
      template.replace("{contentSet}", sample.contentsets).replace("{dataSet}", sample.datasets),
    );
    expect(version >= since ? [200, 202] : [404]).toContain(status);
  }
});
