import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { getOperationAST, parse } from "graphql";
import { describe, expect, it } from "vitest";
import { SETTINGS } from "../src/config.js";
import { VARIABLES } from "../src/environment.js";
import { startGateway } from "./support/harness.js";

const pages = ["README.md", ...readdirSync("docs", { recursive: true }).map((name) => join("docs", name))]
  .filter((path) => path.endsWith(".md"))
  .map((path) => ({ path, text: readFileSync(path, "utf8") }));

const PACKAGE = JSON.parse(readFileSync("package.json", "utf8"));
const isShipped = (path) => ["README.md", ...PACKAGE.files].includes(path.split(sep)[0]);

const examples = pages.flatMap(({ path, text }) =>
  [...text.matchAll(/```graphql\n([^]*?)```|graphql\(`([^]*?)`\)/g)].map((match) => ({
    place: `${path}:${text.slice(0, match.index).split("\n").length}`,
    query: match[1] ?? match[2],
  })),
);

/** What a reader would fill in: ids from the invoice sample, and from a run of their own. */
async function sampleVariables(gateway) {
  const { jobSets } = await gateway.data(
    "{ jobSets(last: 1) { nodes { id jobs { nodes { id items { nodes { id contentSet { id } record { id dataSet { id } } } } } } } } }",
  );
  const { startDataMapping } = await gateway.data(
    'mutation { startDataMapping(input: { dataFile: "letters.csv", config: "by-header.OL-datamapper" }) { id } }',
  );
  const [jobSet] = jobSets.nodes;
  const [job] = jobSet.jobs.nodes;
  const [item] = job.items.nodes;
  return {
    jobSetId: jobSet.id,
    jobId: job.id,
    contentItemId: item.id,
    contentSetId: item.contentSet.id,
    recordId: item.record.id,
    dataSetId: item.record.dataSet.id,
    operationId: startDataMapping.id,
    id: startDataMapping.id,
    city: "Ghent",
  };
}

describe("the manual", () => {
  it("has examples to run", () => expect(examples.length).toBeGreaterThan(20));

  // A portal's queries need a token, so test/server/auth/portal.test.ts runs those.
  it.each(examples.filter(({ query }) => !query.includes("@fromClaim")))(
    "runs the example at $place",
    async ({ query }) => {
      // Only the built-in sandbox comes with the sample models.
      const gateway = await startGateway(undefined, { sandbox: { paceMs: 0 } });
      const { sandbox } = gateway.gateway;
      const { operation } = getOperationAST(parse(query));
      const release =
        operation === "mutation" && !query.includes("cancelOperation") ? undefined : sandbox.holdOperations();
      const variables = await sampleVariables(gateway);
      const answer =
        operation === "subscription"
          ? (await gateway.ws().iterate({ query, variables }).next()).value
          : await gateway.ask(query, variables);
      release?.();

      expect(answer.errors).toBeUndefined();
      for (const value of Object.values(answer.data)) {
        expect(value).not.toBeNull();
        expect(value.nodes).not.toEqual([]);
      }
      const unfinished = "{ operations(status: [RUNNING, FAILED, LOST]) { nodes { status error { message } } } }";
      await expect.poll(async () => (await gateway.data(unfinished)).operations.nodes).toEqual([]);
    },
  );

  it("shows the true answer to its first query", async () => {
    const gateway = await startGateway(undefined);
    const [, shown] = /```json\n([^]*?)```/.exec(pages[0].text);
    expect({ data: await gateway.data(examples[0].query) }).toEqual(JSON.parse(shown));
  });

  it("names every setting, and none that does not exist", () => {
    const named = new Set(
      pages.flatMap(
        ({ text }) => text.match(/\b(GATEWAY|SMTP|CONNECT|REDIS|APOLLO)_[A-Z_]*[A-Z]\b(?![_*])|\b(HOST|PORT)\b/g) ?? [],
      ),
    );
    for (const code of ["CONNECT_ERROR", "CONNECT_UNAVAILABLE", "CONNECT_TIMEOUT", "CONNECT_AUTH_FAILED"])
      named.delete(code);
    expect([...named].filter((name) => !VARIABLES.includes(name))).toEqual([]);
    expect(Object.values(SETTINGS).filter(({ variable }) => !named.has(variable))).toEqual([]);
  });

  it("installs the version that the package has", () => {
    expect(readFileSync("docs/deployment.md", "utf8")).toContain(`connect-gateway-${PACKAGE.version}.tgz`);
  });

  it.each(pages)("links from $path only to what the package ships", ({ path, text }) => {
    const headingsOf = (file) =>
      (
        readFileSync(file, "utf8")
          .replace(/```[^]*?```/g, "")
          .match(/^#+ .*/gm) ?? []
      ).map((heading) =>
        heading
          .toLowerCase()
          .replace(/^#+ |[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    const broken = [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, target, anchor]) => {
      const file = target ? join(dirname(path), target) : path;
      return !existsSync(file) || !isShipped(file) || (anchor && !headingsOf(file).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
