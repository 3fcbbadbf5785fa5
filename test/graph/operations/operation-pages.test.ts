import { expect, it } from "vitest";
import { namespaceOf } from "../../../src/server/state.js";
import { describeStores, map, startExternal } from "../../operations/support.js";
import { finished, open } from "../../store/support.js";
import { clientFor } from "../../support/client.js";
import { setUp, startConnect, startGateway } from "../../support/harness.js";

const PAGE = `query ($after: String, $search: String, $from: DateTime, $to: DateTime) {
  operations(first: 2, after: $after, search: $search, startedAfter: $from, startedBefore: $to) {
    totalCount nodes { id } pageInfo { endCursor hasNextPage }
  }
}`;

describeStores("operations", (emptyStore) => {
  it("filters by text and time, and follows a cursor whose operation is gone", async () => {
    const [{ settings }, { sandbox }] = [await emptyStore(), await startConnect()];
    const store = await open(settings, { own: namespaceOf(sandbox.url), aliases: [] });
    const finishedAt = new Date().toISOString();
    for (const day of [1, 2, 3, 4, 5]) {
      const inputs = [{ kind: "DATA_FILE", name: day % 2 ? "Räkningar.csv" : "brev.csv" }];
      await store.operations.put(
        finished({ id: `day-${day}`, startedAt: `2024-05-0${day}T10:00:00.000Z`, finishedAt, inputs }),
      );
    }
    await store.operations.put(finished({ id: "expired", startedAt: "2024-05-03T12:00:00.000Z" }));
    await store.purge(Date.parse(finishedAt));
    await store.close();
    const client = await startGateway(sandbox.url, settings);
    const page = async (variables = {}) => (await client.data(PAGE, variables)).operations;
    const ids = async (variables) => (await page(variables)).nodes.map(({ id }) => id);
    expect(await page()).toMatchObject({ totalCount: 5 });

    expect(await ids({ search: "RÄK", to: "2024-05-05T12:00:00+02:00" })).toEqual(["day-3", "day-1"]);
    expect(await ids({ from: "2024-05-04T10:00:00Z", to: "9999-12-31T23:59:59-12:00" })).toEqual(["day-5"]);

    const after = (await page()).pageInfo.endCursor;
    await map(client);
    expect(await ids({ after })).toEqual(["day-3", "day-2"]);
    expect((await client.error(PAGE, { after, search: "brev" })).code).toBe("BAD_USER_INPUT");

    const [tag] = JSON.parse(Buffer.from(after, "base64url").toString());
    const cursor = (...parts) => ({ after: Buffer.from(JSON.stringify([tag, ...parts])).toString("base64url") });
    expect(await ids(cursor("expired", Date.parse("2024-05-03T12:00:00Z"), null, null))).toEqual(["day-3", "day-2"]);
    // As release 0.1 made them.
    expect(await ids(cursor("day-2", 3, "day-3", "day-1"))).toEqual(["day-1"]);
    expect(await ids(cursor("expired", 2, "day-4", "day-3"))).toEqual(["day-3", "day-2"]);
  });
});

it("shows a tenant only its own operations, and lets staff ask by tenant and by caller", async () => {
  const apiKeys = "s:read+write name=staff,a:read+write name=orders tenant=acme,b:read+write tenant=Acme";
  const { url, sandbox } = await setUp({ apiKeys });
  const [staff, acme, other] = ["s", "a", "b"].map((key) => clientFor(url, { key }));
  for (const client of [acme, other]) await client.upload("Name\nAda\n", { name: "letters.csv" });
  await map(acme, { label: "own" });
  const { id: foreign } = await map(other, { label: "other" });
  await map(staff, { label: "on behalf", tenant: "acme" });
  await map(staff, { label: "staff" });
  sandbox.holdOperations();
  const external = await startExternal(sandbox);

  const LIST = `query ($tenant: String, $startedBy: String, $search: String, $after: String) {
    operations(tenant: $tenant, startedBy: $startedBy, search: $search, after: $after) {
      totalCount nodes { label } pageInfo { startCursor }
    }
  }`;
  for (const [client, variables, labels] of [
    [staff, {}, [null, "staff", "on behalf", "other", "own"]],
    [staff, { tenant: "acme" }, ["on behalf", "own"]],
    [staff, { tenant: "" }, []],
    [staff, { startedBy: "key:staff" }, ["staff", "on behalf"]],
    [staff, { startedBy: "key:staff", tenant: "acme" }, ["on behalf"]],
    [staff, { startedBy: "KEY:staff" }, []],
    [acme, {}, ["on behalf", "own"]],
    [acme, { tenant: "acme", search: "o" }, ["on behalf", "own"]],
    [acme, { startedBy: "key:staff" }, ["on behalf"]],
    [acme, { tenant: "Acme" }, []],
    [acme, { tenant: "Acme", search: "o" }, []],
    [other, {}, ["other"]],
  ]) {
    const { totalCount, nodes } = (await client.data(LIST, variables)).operations;
    expect([nodes.map(({ label }) => label), totalCount], JSON.stringify(variables)).toEqual([labels, labels.length]);
  }

  // Cursors of release 0.1 are looked up by id.
  const [tag] = JSON.parse(
    Buffer.from((await acme.data(LIST)).operations.pageInfo.startCursor, "base64url").toString(),
  );
  const after = (id) =>
    acme.ask(LIST, { after: Buffer.from(JSON.stringify([tag, id, 1, null, null])).toString("base64url") });
  const unknown = await after("unknown");
  expect(unknown.errors).toMatchObject([{ extensions: { code: "BAD_USER_INPUT" } }]);
  for (const id of [foreign, external]) expect((await after(id)).errors[0].message).toBe(unknown.errors[0].message);
});
