/** The set-ups in docs/clients.md, with the real libraries. */
import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { ApolloClient, gql, HttpLink, InMemoryCache } from "@apollo/client";
import { getNamedType, getNullableType, isInterfaceType, isListType, isObjectType } from "graphql";
import { createElement, Suspense, useEffect } from "react";
import { createRoot } from "react-dom/client";
import { RelayEnvironmentProvider, useLazyLoadQuery, usePaginationFragment } from "react-relay";
import { fetchQuery } from "relay-runtime";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { printServedSchema } from "../../../src/graph/schema.js";
import { readSchema } from "../../../src/graph/sdl.js";
import { setUp } from "../../support/harness.js";
import { projectFrom } from "../../support/snippets.js";

async function start() {
  const gateway = await setUp();
  const { operation } = await gateway.data(`mutation {
    operation: startAllInOne(options: { waitSeconds: 20 }, input: {
      dataMapping: { dataFile: "letters.csv", config: "by-header.OL-datamapper" }
      contentCreation: { template: "letter.OL-template" }
      jobCreation: {}
      outputCreation: { preset: "pdf.OL-outputpreset" }
    }) { id }
  }`);
  const { dataSets } = await gateway.data("{ dataSets(first: 2) { nodes { id globalId records { nodes { id } } } } }");
  const dataSet = dataSets.nodes[1];
  const recordIds = dataSet.records.nodes.map(({ id }) => id);
  expect(recordIds.length).toBeGreaterThan(4);
  return { gateway, operation, dataSet, recordIds, project: await projectFrom("docs/clients.md", gateway.url) };
}

describe("Apollo Client", () => {
  const clientWith = (cache, { url }) => new ApolloClient({ cache, link: new HttpLink({ uri: `${url}/graphql` }) });

  it("keeps both of two selections of what has no id, where the plain cache loses one", async () => {
    const { gateway, operation, dataSet, recordIds, project } = await start();
    const record = (part) => `dataRecord(id: ${recordIds[0]}) { id ${part} }`;
    const pairs = [
      ["files { id }", "dataSet { id }"].map((part) => `operation(id: "${operation.id}") { id result { ${part} } }`),
      ["version", "sandbox"].map((part) => `server { ${part} }`),
      ["totalCount", "nodes { id }"].map((part) => `dataSet(id: ${dataSet.id}) { id records { ${part} } }`),
      ["name", "columns { name }"].map((part) => record(`table(name: "lines") { ${part} }`)),
      ["name", "value"].map((part) => record(`fields { ${part} }`)),
      ["totalCount", "nodes { id }"].map((part) => record(`tables { records { ${part} } }`)),
    ].map((pair) => pair.map((selection) => gql(`{ ${selection} }`)));
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());

    async function survivors(cache) {
      const client = clientWith(cache, gateway);
      let count = 0;
      for (const [one, other] of pairs) {
        const { data } = await client.query({ query: one });
        await client.query({ query: other });
        const cached = client.readQuery({ query: one });
        if (cached) count++;
        if (cached) expect(cached).toEqual(data);
      }
      return count;
    }
    expect(await survivors((await project.load("src/cache.ts")).cache)).toBe(pairs.length);
    expect(warn).not.toHaveBeenCalled();
    expect(await survivors(new InMemoryCache())).toBe(0);
  });

  it("grows a list page by page", async () => {
    const { gateway, dataSet, recordIds, project } = await start();
    const client = clientWith((await project.load("src/cache.ts")).cache, gateway);
    const request = { query: (await project.load("src/records.ts")).RECORDS, variables: { dataSetId: dataSet.id } };
    const cached = () => client.readQuery(request).dataSet.records;
    await client.query(request);
    const watched = client.watchQuery(request);
    const fetchMore = () => watched.fetchMore({ variables: { after: cached().pageInfo.endCursor } });
    // Twice at once, as after a double click.
    for (let pages = 1; cached().pageInfo.hasNextPage && pages < recordIds.length; pages++)
      await Promise.all([fetchMore(), fetchMore()]);
    expect(cached().nodes.map(({ id }) => id)).toEqual(recordIds);
  });

  it("knows every interface, and every list of objects with no id", async () => {
    const project = await projectFrom("docs/clients.md", "http://127.0.0.1:1");
    const { policies, config } = (await project.load("src/cache.ts")).cache;
    const schema = readSchema();
    const leavesOf = (name) => config.possibleTypes[name]?.flatMap(leavesOf) ?? [name];
    for (const type of Object.values(schema.getTypeMap()).filter(isInterfaceType))
      expect(new Set(leavesOf(type.name))).toEqual(new Set(schema.getPossibleTypes(type).map(String)));

    const hasNoId = (type) => isObjectType(type) && !type.getFields().id;
    const unmerged = schema.getPossibleTypes(schema.getType("Node")).flatMap((parent) =>
      Object.values(parent.getFields())
        .filter(({ type }) => isListType(getNullableType(type)) && hasNoId(getNamedType(type)))
        .filter(({ name }) => !policies.getMergeFunction(parent.name, name))
        .map(({ name }) => `${parent}.${name}`),
    );
    expect(unmerged).toEqual([]);
  });
});

/** Mounts a component that draws nothing, and so needs next to no DOM. `current` is what the hook last gave. */
function renderHook(environment, useHook) {
  const result = { current: undefined };
  function Probe() {
    const value = useHook();
    useEffect(() => void (result.current = value));
    return null;
  }
  vi.stubGlobal("window", { HTMLIFrameElement: Function });
  const node = { nodeType: 1, tagName: "div", addEventListener: () => undefined };
  const root = createRoot({ ...node, ownerDocument: node });
  onTestFinished(async () => {
    root.unmount();
    // React finishes in a later task, which reads the window.
    await setTimeout(20);
    vi.unstubAllGlobals();
  });
  root.render(
    createElement(RelayEnvironmentProvider, { environment }, createElement(Suspense, {}, createElement(Probe))),
  );
  return result;
}

it("Relay pages and refetches the fragment through node, and keeps a file apart from a record with its id", async () => {
  const { gateway, dataSet, recordIds, project } = await start();
  // The sandbox never gives two things one id, as Connect does.
  const [id] = recordIds;
  gateway.connect.fault = ({ path }) => (path === `/filestore/file/${id}` ? { status: 200, body: "text" } : undefined);

  await project.write("schema.graphql", printServedSchema({}));
  await project.write("relay.config.json", /```json\n([^]*?)```/.exec(project.text)[1]);
  await project.write(
    "src/Twins.ts",
    "graphql`query TwinsQuery($id: ID!) { file(id: $id) { __typename id } dataRecord(id: $id) { __typename id } }`",
  );
  await project.write("src/Set.ts", "graphql`query SetQuery($id: ID!) { dataSet(id: $id) { ...DataSetRecords } }`");
  await promisify(execFile)(createRequire(import.meta.url)("relay-compiler"), ["--noWatchman"], {
    cwd: project.folder,
  });
  const { environment } = await project.load("src/relay.ts");
  const compiled = async (name) => (await project.load(`src/__generated__/${name}.graphql.ts`)).default;

  expect(await fetchQuery(environment, await compiled("TwinsQuery"), { id }).toPromise()).toEqual({
    file: { __typename: "File", id },
    dataRecord: { __typename: "DataRecord", id },
  });

  const [query, fragment] = [await compiled("SetQuery"), await compiled("DataSetRecords")];
  const list = renderHook(environment, () =>
    usePaginationFragment(fragment, useLazyLoadQuery(query, { id: dataSet.id }).dataSet),
  );
  const shown = () => list.current?.data.records.edges.map(({ node }) => node.id);
  const shows = (ids) => expect.poll(shown).toEqual(ids);
  for (let count = 2; count < recordIds.length; count += 2) {
    await shows(recordIds.slice(0, count));
    list.current.loadNext(2);
  }
  await shows(recordIds);
  expect(list.current.hasNext).toBe(false);
  list.current.refetch({ first: 3 });
  await shows(recordIds.slice(0, 3));
});
