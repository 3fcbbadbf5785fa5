import { describe, expect, it } from "vitest";
import { BY_HEADER, startDocument } from "../../graph/graph.js";
import { lettersOf, setUpBureau, work } from "./bureau.js";

const MAPPING = startDocument("startDataMapping");
const mapping = (dataFile, config = BY_HEADER) => ({ dataFile, config });

describe("where Connect answers an upload with the name", () => {
  it.each([{ persistent: true }, { idempotencyKey: "k" }, { idempotencyKey: "k", name: null }])(
    "a tenant alone uses its file by the id that it got, with %j",
    async (options) => {
      const { acme, rival } = await setUpBureau({ uploadAnswer: "name" });
      const file = await acme.store("daily.json", lettersOf("mine"), options);
      expect(await (await fetch(file.url)).text()).toBe(lettersOf("mine"));
      expect((await acme.get(file.id)).headers.get("content-disposition")).toBe(
        file.name ? 'attachment; filename="daily.json"' : "attachment",
      );
      const { id } = await acme.run("startDataMapping", mapping(file.id));
      const { operation, files } = await acme.data(
        `{ operation(id: "${id}") { inputs { fileId name } } files(kinds: DATA_FILE) { nodes { id } } }`,
      );
      expect(operation.inputs[0]).toEqual({ fileId: file.id, name: file.name });
      expect(files.nodes).toEqual(options.persistent ? [{ id: file.id }] : []);
      expect((await rival.get(file.id)).status).toBe(404);
    },
  );

  it("staff cannot use one tenant's file for another", async () => {
    const { acme, staff } = await setUpBureau({ uploadAnswer: "name" });
    const { id } = await acme.store("daily.json", lettersOf("mine"));
    const forRival = MAPPING.replace("options: {", 'options: { tenant: "ACME"');
    expect((await staff.error(forRival, { input: mapping(id) })).code).toBe("FORBIDDEN");
  });
});

it("never takes a name for the file before, because Connect failed once", async () => {
  const { acme, connect } = await setUpBureau();
  for (const mark of ["old", "new"]) await acme.store("daily.json", lettersOf(mark));
  const { filename } = connect.callsTo("POST /filestore").at(-1).query;
  connect.fault = ({ path }) => (path.endsWith(filename) ? { status: 500 } : undefined);
  expect((await acme.error(MAPPING, { input: mapping("daily.json") })).code).toBe("CONNECT_ERROR");
  expect(connect.callsTo("POST /workflow")).toEqual([]);
});

it.each(["2019.1", "2024.2"])("takes no data or output of staff's for a shared resource on %s", async (version) => {
  const { acme, staff, graph, connect } = await setUpBureau({ version });
  const storePast = async (route, name, body, type = "application/octet-stream") => {
    const url = `${graph.sandbox.url}/rest/serverengine/filestore/${route}?filename=${name}`;
    return (await fetch(url, { method: "POST", headers: { "content-type": type }, body })).text();
  };
  const output = (await work(staff, "staff")).output.files[0].id.split("/")[0];
  await acme.store("daily.json", lettersOf("mine"));
  for (const id of [output, await storePast("DataFile", "payroll.csv", "a\n1"), "payroll.csv", "987654"]) {
    const { message } = await acme.error(MAPPING, { input: mapping("daily.json", id) });
    expect(message).toBe(`There is no file "${id}".`);
  }
  expect(connect.callsTo("POST /workflow/datamining/{configId}")).toHaveLength(1);

  for (const name of ["plain", "notice.OL-template"]) {
    for (const template of [name, await storePast("template", name, "<p>Shared</p>", "application/zip")])
      expect((await acme.data(`{ renderHtml(input: { template: "${template}" }) }`)).renderHtml).toContain("Shared");
  }
});
