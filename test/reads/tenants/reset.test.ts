import { strToU8, zipSync } from "fflate";
import { describe, expect, it, vi } from "vitest";
import { ids, LETTER } from "../../graph/graph.js";
import { startConnect } from "../../support/harness.js";
import { inventoryOf, setUpBureau } from "./bureau.js";

/** Puts a fresh sandbox in the place of the old one. It gives the same ids again. */
async function reset({ graph: { sandbox, rest } }) {
  await sandbox.close();
  await startConnect({ port: Number(new URL(sandbox.url).port) });
  // The first call may meet a connection that the old one closed.
  await vi.waitFor(() => rest("GET", "/entity/datasets"), 10_000);
}

/** Makes a set and gives it to a tenant as Connect's Workflow would, past the gateway. */
async function makeSet({ rest }, tenant, type, path, body) {
  const base = `/workflow/${type}creation`;
  const started = await rest("POST", base + path, body);
  const id = await (await rest("POST", `${base}/getResult/${started.headers.get("operationId")}`)).json();
  await rest("PUT", `/entity/${type}sets/${id}/properties`, {
    id,
    properties: [{ name: "gateway.tenant", value: tenant }],
  });
}

/** Two neighbours with these sizes, between sets that are the same each time, so that a check of those shows nothing. */
async function fill(make, before, own, theirs) {
  for (let made = 0; made < before; made++) await make("acme", 1);
  await make("acme", own);
  await make("ACME", theirs);
  await make("acme", 1);
}

describe("after a reset of the database", () => {
  it.each([
    ["few", 3],
    ["many", 25],
  ])("a search reads no item that has only come to have an id of the tenant's %s sets", async (_, others) => {
    const bureau = await setUpBureau();
    const { acme, rival, graph } = bureau;
    const recordIds = await graph.memberIds(`datasets/${(await graph.samples()).dataSet}`);
    const make = (tenant, size) =>
      makeSet(graph, tenant, "content", `/${LETTER}`, { identifiers: recordIds.slice(0, size).map(Number) });
    const search = "{ contentItems(where: { idNotIn: [0] }) { nodes { id properties { name } } } }";
    await fill(make, others, 4, 1);
    await acme.data(search);
    await reset(bureau);
    await fill(make, others, 1, 4);

    const { nodes } = (await acme.ask(search)).data.contentItems;
    const theirs = ids((await rival.data(search)).contentItems);
    expect(theirs).toHaveLength(4);
    const shown = nodes.filter(({ id }) => theirs.includes(id));
    expect(others > 3 ? shown.filter(({ properties }) => properties) : shown).toEqual([]);
  });

  it("no document is found that has only come to have an id of the tenant's", async () => {
    const bureau = await setUpBureau();
    const { acme, rival, graph } = bureau;
    const items = await graph.memberIds(`contentsets/${(await graph.samples()).contentSet}`);
    const make = (tenant, size) => {
      const documents = items.slice(0, size).map((id) => ({ documentpages: [{ contentitem: Number(id) }] }));
      return makeSet(graph, tenant, "job", "", { jobs: [{ segments: [{ documentsets: [{ documents }] }] }] });
    };
    const documentsOf = async (caller) =>
      (await inventoryOf(caller)).filter(({ __typename }) => __typename === "Document");
    const find = (documents) => acme.data(`{ ${documents.map(({ id }) => `d${id}: document(id: ${id}) { id }`)} }`);
    await fill(make, 1, 8, 1);
    const [own] = await documentsOf(acme);
    await find([own]);
    await reset(bureau);
    await fill(make, 1, 1, 8);
    const found = await find([own, ...(await documentsOf(rival))]);
    expect(Object.values(found).filter(Boolean)).toEqual([{ id: own.id }]);
  });

  it.each([true, false])("a shared image opens no other's email, with eml %s", async (eml) => {
    const bureau = await setUpBureau();
    const { acme, staff } = bureau;
    const zip = zipSync({
      "email/Letter.html": strToU8('<img src="logo.png">Dear @Name@'),
      "logo.png": strToU8("logo"),
    });
    async function bodyBy(caller) {
      const { id: template } = await (await staff.upload(zip, { kind: "TEMPLATE" })).json();
      const source = { data: { records: [{ Name: caller.key, Email: "desk@example.org" }] } };
      const [message] = (await caller.run("startEmailCreation", { template, source, eml })).email.messages;
      expect(message.attachments).toMatchObject([{ name: "logo.png" }]);
      return message.body.url;
    }
    const own = await bodyBy(acme);
    expect(await (await fetch(own)).text()).toContain("Dear acme");
    await reset(bureau);
    expect((await bodyBy(staff)).split("?")[0]).toBe(own.split("?")[0]);
    expect((await fetch(own)).status).toBe(404);
  });
});
