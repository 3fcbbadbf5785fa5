import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { createGateway, createSandbox } from "../../src/index.js";

/** A gateway over the sandbox, closed when the test ends. */
export async function startGateway(options: Parameters<typeof createGateway>[0] = {}) {
  const gateway = await createGateway({ port: 0, logLevel: "silent", sandbox: { paceMs: 0 }, ...options });
  onTestFinished(() => gateway.close());

  async function run(query: string, variables = {}, headers = {}) {
    const response = await fetch(`${gateway.url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = await response.json();
    expect(errors).toBeUndefined();
    return data;
  }

  /** Starts a run as another user of the gateway would, and gives its id. */
  async function startRun(label: string, { waitSeconds = 0, ...files } = {}): Promise<string> {
    const { dataFile, config, template } = {
      dataFile: "letters.csv",
      config: "by-header.OL-datamapper",
      template: "letter.OL-template",
      ...files,
    };
    const { startAllInOne } = await run(
      "mutation ($input: AllInOneInput!, $options: StartOptions) { startAllInOne(input: $input, options: $options) { id } }",
      {
        input: {
          dataMapping: { dataFile, config, persistDataSet: true },
          contentCreation: { template },
          jobCreation: {},
          outputCreation: { preset: "pdf.OL-outputpreset" },
        },
        options: { label, waitSeconds },
      },
    );
    return startAllInOne.id;
  }

  const operations = async (headers = {}) =>
    (await run("{ operations { nodes { id label status } } }", {}, headers)).operations.nodes;

  return { ...gateway, run, startRun, operations };
}

export async function startSandbox() {
  const sandbox = await createSandbox({ paceMs: 0 });
  onTestFinished(() => sandbox.close());
  return sandbox;
}

export async function temporaryFolder() {
  const folder = await mkdtemp(join(tmpdir(), "connect-gateway-"));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}
