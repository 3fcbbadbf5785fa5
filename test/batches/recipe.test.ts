import { extractText } from "unpdf";
import { expect, it, onTestFinished, vi } from "vitest";
import { LETTER } from "../graph/graph.js";
import { clientFor } from "../support/client.js";
import { setUp } from "../support/quick.js";
import { projectFrom } from "../support/snippets.js";

it("prints a day's letters once with the manual's recipe, however often it is run", async () => {
  const { url, sandbox } = await setUp({ apiKeys: "room:read+write+deliver" });
  vi.stubEnv("API_KEY", "room");
  onTestFinished(() => void vi.unstubAllEnvs());
  const project = await projectFrom("docs/batches.md", url);
  expect(/\/\/ mailing\.ts\n([^]*?)\n```/.exec(project.text)[1].split("\n").length).toBeLessThan(20);
  const { mail } = await project.load("mailing.ts");
  const client = clientFor(url, { key: "room" });
  const [{ id }] = (await client.data("{ dataSets { nodes { id } } }")).dataSets.nodes;
  await client.data(`mutation { startContentCreation(input: { template: "${LETTER}", source: { dataSetId: ${id} } },
    options: { properties: { name: "day", value: "2024-05-17" }, waitSeconds: 20 }) { id } }`);

  const delivered = { status: "DELIVERED", itemCount: 12, unfinishedSetCount: 0 };
  expect(await Promise.all([mail("2024-05-17"), mail("2024-05-17")])).toEqual([delivered, delivered]);
  expect(await mail("2024-05-18")).toMatchObject({ status: "EMPTY" });
  expect(sandbox.outbox).toHaveLength(1);
  const { text } = await extractText(new Uint8Array(sandbox.outbox[0].files[0].content));
  expect([text.length, text[0]]).toEqual([12, expect.stringContaining("Aarhus")]);
  const { printBatches } = await client.data("{ printBatches(status: [DELIVERED]) { nodes { documentCount } } }");
  expect(printBatches.nodes).toEqual([{ documentCount: 11 }]);
});
