import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { createGateway } from "../../src/index.js";
import { clientFor } from "../support/client.js";
import { startGateway } from "../support/harness.js";

/** The gateway behind a page under test. With no `connectUrl` it embeds the sandbox, as `npm start` does. */
export async function servePages({ connectUrl = undefined, ...settings } = {}) {
  return withHelpers((await startGateway(connectUrl, { sandbox: { paceMs: 0 }, ...settings })).gateway);
}

/** The same for a whole suite. The object is filled before its first test. */
export function sharePages() {
  const shared = {} as ReturnType<typeof withHelpers>;
  let stateDir: string;
  beforeAll(async () => {
    stateDir = await mkdtemp(join(tmpdir(), "gateway-test-"));
    const settings = { port: 0, logLevel: "silent", rateLimit: 0, stateDir, sandbox: { paceMs: 0 } } as const;
    Object.assign(shared, withHelpers(await createGateway(settings)));
  });
  afterAll(async () => {
    await shared.close();
    await rm(stateDir, { recursive: true, force: true, maxRetries: 5 });
  });
  return shared;
}

function withHelpers(gateway) {
  const { data, upload } = clientFor(gateway.url);

  /** Starts a run as another user of the gateway would, and gives its id. */
  async function startRun(
    label: string,
    { waitSeconds = 0, createOnly = true, jobPreset = undefined, ...files } = {},
  ): Promise<string> {
    const { dataFile, config, template } = {
      dataFile: "letters.csv",
      config: "by-header.OL-datamapper",
      template: "letter.OL-template",
      ...files,
    };
    const { startAllInOne } = await data(
      "mutation ($input: AllInOneInput!, $options: StartOptions) { startAllInOne(input: $input, options: $options) { id } }",
      {
        input: {
          dataMapping: { dataFile, config, persistDataSet: true },
          contentCreation: { template },
          jobCreation: { preset: jobPreset },
          outputCreation: { preset: "pdf.OL-outputpreset", createOnly },
        },
        options: { label, waitSeconds },
      },
    );
    return startAllInOne.id;
  }

  const operations = async (key = undefined) =>
    (await clientFor(gateway.url, { key }).data("{ operations { nodes { id label status } } }")).operations.nodes;

  const found = async (search: string) =>
    (await data("query ($search: String) { operations(search: $search) { nodes { id label status } } }", { search }))
      .operations.nodes;

  /** Runs any start to its end, and gives the operation's id and the ids of its sets. */
  async function finish(start: string, input: string, label = "") {
    const { run } =
      await data(`mutation { run: ${start}(input: ${input}, options: { label: "${label}", waitSeconds: 30 }) {
      id result { dataSet { id } contentSets { id } jobSet { id } }
    } }`);
    const { dataSet, contentSets, jobSet } = run.result ?? {};
    return { id: run.id, dataSet: dataSet?.id, contentSet: contentSets?.[0]?.id, jobSet: jobSet?.id };
  }

  const map = (dataFile: string, label = "", config = "by-header.OL-datamapper") =>
    finish("startDataMapping", `{ dataFile: "${dataFile}", config: "${config}" }`, label);

  return { ...gateway, finish, map, data, upload, startRun, operations, found };
}
