import { clientFor } from "../support/client.js";
import { startGateway } from "../support/harness.js";

/** The gateway behind a page under test. With no `connectUrl` it embeds the sandbox, as `npm start` does. */
export async function servePages({ connectUrl = undefined, ...settings } = {}) {
  const { gateway, data } = await startGateway(connectUrl, { sandbox: { paceMs: 0 }, ...settings });

  /** Starts a run as another user of the gateway would, and gives its id. */
  async function startRun(label: string, { waitSeconds = 0, ...files } = {}): Promise<string> {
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
          jobCreation: {},
          outputCreation: { preset: "pdf.OL-outputpreset" },
        },
        options: { label, waitSeconds },
      },
    );
    return startAllInOne.id;
  }

  const operations = async (key = undefined) =>
    (await clientFor(gateway.url, { key }).data("{ operations { nodes { id label status } } }")).operations.nodes;

  return { ...gateway, data, startRun, operations };
}
