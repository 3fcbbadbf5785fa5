import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { SANDBOX_VERSIONS } from "../../src/sandbox/index.js";
import { pairs, pdfPages, startSandbox } from "./harness.js";

const LETTERS = {
  datamining: { identifier: "letters.csv", config: "by-header.OL-datamapper" },
  contentcreation: { config: "letter.OL-template" },
  jobcreation: {},
  outputcreation: { config: "pdf.OL-outputpreset", createOnly: true },
};

describe.each(SANDBOX_VERSIONS)("on %s", (version) => {
  it("starts with samples that have been through the workflow", async () => {
    const { ids, read } = await startSandbox({ version });
    const [letters, invoices] = await ids("datasets");
    expect(await ids(`datasets/${letters}`)).toHaveLength(12);
    expect(await ids(`datasets/${invoices}`)).toHaveLength(6);
    const [letterJobs, invoiceJobs] = await ids("jobsets");
    expect(await ids(`jobsets/${invoiceJobs}`)).toHaveLength(1);
    const jobs = await ids(`jobsets/${letterJobs}`);
    expect(jobs).toHaveLength(2);
    const [segment] = await ids(`jobs/${jobs[0]}`);
    const [documentSet] = await ids(`jobsegments/${segment}`);
    expect(await ids(`documentsets/${documentSet}`)).toHaveLength(6);
    const [{ item, record }] = await ids(`jobs/${jobs[0]}/contents`);
    expect(await read(`/entity/contentitems/${item}/datarecord`)).toEqual({ record });
  });

  it("takes a CSV through the four steps to a PDF that holds its text", async () => {
    const { map, run, read, sandbox } = await startSandbox({ version });
    const barcode = "12345678901234567890123456789012345678901234";
    const dataSet = (await map(`Name,Code,Note\nÅsa Łódź,${barcode},office <b>&amp; @Code@\nZoë,007,\n`)).text;
    const contentSet = (await run("contentcreation", `/letter.OL-template/${dataSet}`)).text;
    expect((await read(`/entity/contentsets/${contentSet}/pages`)).pages).toMatchObject([{ count: 2 }]);
    const jobSet = (await run("jobcreation", "/one-job.OL-jobpreset", { identifiers: [Number(contentSet)] })).text;
    const output = await run("outputcreation", "/pdf.OL-outputpreset", {
      identifier: Number(jobSet),
      createOnly: true,
    });
    const [first, second] = await pdfPages(output.bytes);
    expect(first).toContain("Dear Åsa Łódź,");
    expect(first).toContain(`Code: ${barcode}`);
    expect(first).toContain("Note: office <b>&amp; @Code@");
    expect(second).toContain("Code: 007");
    expect(sandbox.outbox).toEqual([]);
  });

  it("answers several output files with their paths, and delivers them to the outbox", async () => {
    const { ids, run, sandbox } = await startSandbox({ version });
    const [jobSet] = await ids("jobsets");
    const { text } = await run("outputcreation", `/pdf-per-job.OL-outputpreset/${jobSet}`);
    expect(text.split("\n")).toEqual(["C:\\Connect\\output\\output_0001.pdf", "C:\\Connect\\output\\output_0002.pdf"]);
    expect(sandbox.outbox).toHaveLength(1);
    expect(await pdfPages(sandbox.outbox[0].files[1].content)).toHaveLength(6);
  });

  it("runs an All-In-One up to each step", async () => {
    const { ids, run } = await startSandbox({ version });
    const { datamining, contentcreation, jobcreation } = LETTERS;
    const last = async (sets) => String((await ids(sets)).at(-1));
    expect((await run("print", "/submit", { datamining })).text).toBe(await last("datasets"));
    expect((await run("print", "/submit", { datamining, contentcreation })).text).toBe(await last("contentsets"));
    expect((await run("print", "/submit", { datamining, contentcreation, jobcreation })).text).toBe(
      await last("jobsets"),
    );
    const pages = await pdfPages(
      (await run("print", "/submit", { ...LETTERS, printRange: { printRange: "2-3, 12" } })).bytes,
    );
    expect(pages.map((page) => /Dear (\S+)/.exec(page)[1])).toEqual(["Åsa", "Michał", "Søren"]);
  });

  it("has getManagedResult only where the release does", async () => {
    const { ids, run } = await startSandbox({ version });
    const body = { identifier: (await ids("jobsets"))[0], createOnly: true };
    const output = await run("outputcreation", "/pdf.OL-outputpreset", body, "getManagedResult");
    expect(output.status).toBe(version === "2019.1" ? 404 : 200);
    expect((await run("print", "/submit", LETTERS, "getManagedResult")).status).toBe(version === "2024.2" ? 200 : 404);
  });
});

it("names the managed files and the sets that an All-In-One made", async () => {
  const { ids, run, succeed } = await startSandbox();
  const configuration = {
    ...LETTERS,
    jobcreation: { config: "two-jobs.OL-jobpreset" },
    outputcreation: { config: "pdf-per-job.OL-outputpreset", createOnly: true },
    returnIdInHeader: true,
  };
  const result = await run("print", "/submit", configuration, "getManagedResult");
  expect(result.headers.get("x-result-type")).toBe("Output-Managed-Info");
  expect(result.headers.get("x-job-set-id")).toBe(String((await ids("jobsets")).at(-1)));
  const { identifier, files } = result.json();
  const archive = unzipSync((await succeed("GET", `/filestore/file/${identifier}`)).bytes);
  expect(Object.keys(archive)).toEqual(files);
  const second = await succeed("GET", `/filestore/file/${identifier}/${files[1]}`);
  expect(second.bytes.equals(archive[files[1]])).toBe(true);
});

it("keeps no records when told not to persist them", async () => {
  const { ids, run } = await startSandbox();
  const before = await ids("datasets");
  const result = await run("print", "/submit", {
    ...LETTERS,
    datamining: { ...LETTERS.datamining, persistDataset: false },
  });
  expect(await pdfPages(result.bytes)).toHaveLength(12);
  expect(await ids("datasets")).toEqual(before);
});

it.each([
  [{}, "no step"],
  [{ contentcreation: LETTERS.contentcreation }, "needs datamining or identifiers"],
  [{ ...LETTERS, jobcreation: undefined }, "needs jobcreation"],
  [{ ...LETTERS, printRange: { printRange: "4-2" } }, "print range"],
  [{ ...LETTERS, contentcreation: { config: "letters.csv" } }, "Template passed into this method refers to a missing"],
])("refuses the All-In-One %j", async (configuration, reason) => {
  const { send } = await startSandbox();
  const reply = await send("POST", "/workflow/print/submit", configuration);
  expect([reply.status, reply.json().error.message]).toEqual([400, expect.stringContaining(reason)]);
});

it("prints adhoc data in one call", async () => {
  const { succeed } = await startSandbox();
  const path =
    "/workflow/print/by-header.OL-datamapper/any-data.OL-template/0/pdf.OL-outputpreset?async=false&createOnly=True";
  expect(await pdfPages((await succeed("POST", path, "Fish\nPike\n")).bytes)).toEqual(["Record\nFish: Pike"]);
  expect((await succeed("POST", `${path}&resultAsTxt=true`, "Fish\nPike\n")).text).toMatch(/output\.pdf$/);
});

it("counts the pages that a long record really takes", async () => {
  const { read, run, ids } = await startSandbox();
  const rows = Array.from({ length: 100 }, (_, index) => ({ Item: `row-${index}` }));
  const contentSet = (await run("contentcreation", "/any-data.OL-template", { data: [{ rows }, { Name: "Short" }] }))
    .text;
  const details = await read(`/entity/contentsets/${contentSet}/pages?detail=true`);
  expect(details.map(({ pages }) => pages[0].count)).toEqual([3, 1]);

  const refused = await run("jobcreation", "/one-job.OL-jobpreset", { identifiers: [Number(contentSet)] });
  expect(refused.json().error.message).toContain("inline data");
  const jobSet = (await run("jobcreation", `/default/${contentSet}`)).text;
  const output = await run("outputcreation", "/pdf.OL-outputpreset/jobs", {
    identifiers: await ids(`jobsets/${jobSet}`),
  });
  const pages = await pdfPages(output.bytes);
  expect(pages).toHaveLength(4);
  expect(pages[2]).toContain("row-99");
  expect((await read(`/statistics/jobset/${jobSet}`)).counts).toEqual({ sheets: 4, pages: 4 });
});

it("builds a job set as a structure says, and prints content as it was composed", async () => {
  const { ids, run, succeed } = await startSandbox();
  const [first, second] = await ids(`contentsets/${(await ids("contentsets"))[0]}`);
  await succeed("PUT", "/entity/datarecords", [{ id: first.record, fields: pairs({ Name: "Edited" }) }]);
  const documents = [{ documentpages: [{ contentitem: second.item }, { contentitem: first.item }] }];
  const jobSet = (await run("jobcreation", "", { jobs: [{ segments: [{ documentsets: [{ documents }] }] }] })).text;
  expect(await ids(`jobs/${(await ids(`jobsets/${jobSet}`))[0]}/contents`)).toEqual([second, first]);
  const pages = await pdfPages((await run("outputcreation", `/pdf.OL-outputpreset/${jobSet}`)).bytes);
  expect(pages[1]).toContain("Dear Ada Okafor");
});

it("groups jobs and records parameters as a job preset says", async () => {
  const { ids, read, run, upload } = await startSandbox();
  const preset = await upload(
    "JobCreationConfig",
    '<job-preset group-by="Country"><parameter name="run" default="day"/></job-preset>',
  );
  const body = { identifiers: [(await ids("contentsets"))[0]], parameters: { run: "night" } };
  const jobSet = (await run("jobcreation", `/${preset}`, body)).text;
  expect(await ids(`jobsets/${jobSet}`)).toHaveLength(9);
  expect(await read(`/entity/jobsets/${jobSet}/properties`)).toEqual(pairs({ run: "night" }));
  expect(await read(`/filestore/JobCreationConfig/runtimeparameters/${preset}`)).toEqual([
    { name: "run", defaultValue: "day" },
  ]);
});

it("turns a PDF into a record or a content item for each page", async () => {
  const { ids, run, upload, mapToRecords } = await startSandbox();
  const pdf = (await run("outputcreation", `/pdf.OL-outputpreset/${(await ids("jobsets"))[1]}`)).bytes;
  expect((await mapToRecords(pdf))[2]).toEqual({ Page: "3", Text: expect.stringContaining("Łąka Garden Supply") });
  const file = await upload("DataFile", pdf);
  expect(await ids(`datasets/${(await run("datamining", `/pdfvtds/${file}`)).text}`)).toHaveLength(6);
  expect(await ids(`contentsets/${(await run("datamining", `/pdfvtcs/${file}`)).text}`)).toHaveLength(6);
  const made = await run("datamining", `/createcontentset/${file}`, { identifier: "by-header.OL-datamapper" });
  expect(await ids(`contentsets/${made.text}`)).toHaveLength(6);
  expect((await run("datamining", "/pdfvtds/letters.csv")).json().error.message).toContain("not a PDF");
});
