import { expect, it } from "vitest";
import { startConnect } from "../support/harness.js";
import { gauge } from "../operations/support.js";
import { describeInBrowser, enterKey, expectCount, expectText, openPage } from "./browser.js";
import { paneText, runTab, setPane, whenReady } from "./explorer.js";
import { servePages } from "./gateway.js";
import { startProxy } from "./proxy.js";

const expectResponse = (page) =>
  expect.poll(async () => JSON.parse((await paneText(page, "response")) || "null"), { interval: 100, timeout: 30_000 });

async function dataOfTab(page, name) {
  await runTab(page, name);
  await expectResponse(page).not.toBeNull();
  const { data, errors } = JSON.parse(await paneText(page, "response"));
  expect(errors).toBeUndefined();
  return data;
}

const everythingKept = (page) =>
  page.evaluate(() => {
    const editors = globalThis.__MONACO?.editor.getModels().map((model) => model.getValue());
    return JSON.stringify([localStorage, sessionStorage, location.href, document.body.innerText, editors]);
  });

const expectSubscribers = (gateway) => expect.poll(() => gauge(gateway, "subscribers"));

describeInBrowser("the explorer", () => {
  it("opens on tabs that run unedited on the sandbox", async () => {
    const gateway = await servePages();
    const page = await openPage(`${gateway.url}/graphql`);

    await expect.poll(() => paneText(page, "operation")).toContain("query TypedData");
    const { invoiceRecords, letterRecords } = await dataOfTab(page, "TypedData");
    expect(invoiceRecords.sum.total).toBe("185.90");
    expect(letterRecords.nodes.length).toBeGreaterThan(1);

    const { jobSets } = await dataOfTab(page, "ReadJobs");
    const records = jobSets.nodes
      .flatMap(({ jobs }) => jobs.nodes)
      .flatMap(({ items }) => items.nodes.map(({ record }) => record));
    expect(records.flatMap(({ tables }) => tables)[0].records.nodes[0].values).toHaveProperty("Item");

    const found = (await dataOfTab(page, "Search")).dataRecords.nodes;
    expect(found.length).toBeGreaterThan(1);
    expect(new Set(found.map(({ values }) => values.City))).toEqual(new Set(["Ghent"]));

    const [traced] = (await dataOfTab(page, "TraceRecord")).dataRecords.nodes;
    expect(jobSets.nodes.map(({ id }) => id)).toContain(traced.contentItems.nodes[0].jobs.nodes[0].jobSet.id);

    const { startAllInOne } = await dataOfTab(page, "RunJob");
    expect(await (await fetch(startAllInOne.result.files[0].url)).text()).toMatch(/^%PDF-/);

    const { createPrintBatch } = await dataOfTab(page, "AssembleBatch");
    expect(createPrintBatch).toMatchObject({ status: "READY", itemCount: 24, documentCount: 11 });
    expect(gateway.sandbox.outbox).toEqual([]);

    // The seventh is the subscription, below.
    await expectCount(page.getByRole("list", { name: "Select active operation" }).getByRole("listitem")).toBe(7);
  });

  it("watches a run to its end, also under a path prefix", async () => {
    const gateway = await servePages();
    const proxy = await startProxy(gateway.url, "/print");
    const release = gateway.sandbox.holdOperations();
    const id = await gateway.startRun("Watched");
    const page = await openPage(`${proxy.url}/graphql`);

    await runTab(page, "WatchJobs");
    await expectResponse(page).toMatchObject({ data: { operationUpdates: { id, status: "RUNNING" } } });
    release();
    await expectResponse(page).toMatchObject({ data: { operationUpdates: { id, status: "SUCCEEDED" } } });

    // The editor's workers may still be loading, and would throw if that were cut too.
    proxy.cutWebSockets();
    await expectResponse(page).toMatchObject({ errors: [{ message: expect.stringContaining("was lost") }] });
  });

  it("leaves out the typed tab where there are no models, and suggests fields from the schema", async () => {
    const gateway = await servePages({ connectUrl: (await startConnect()).sandbox.url });
    const page = await openPage(`${gateway.url}/graphql`);
    await whenReady(page);
    await expect.poll(() => paneText(page, "operation")).toContain("query ReadJobs");

    await page.getByRole("button", { name: "New tab" }).click();
    await page.getByRole("region", { name: "Operation Editor" }).click();
    await page.keyboard.type("{ server { sand");
    await page.keyboard.press("Control+Space");
    await expectText(page.locator(".suggest-widget")).toContain("sandbox");
  });

  it("prefers a key in the Headers pane, for subscriptions too", async () => {
    const gateway = await servePages({ apiKeys: "explorer-key-0123456789:read" });
    const page = await openPage(`${gateway.url}/graphql`);
    await enterKey(page, "explorer-key-0123456789");
    await runTab(page, "WatchJobs", { Authorization: "Bearer wrong" });
    await expectResponse(page).toMatchObject({ errors: [{ message: "The gateway did not accept the key." }] });
    await runTab(page, "Search", { Authorization: "Bearer wrong" });
    await expectResponse(page).toMatchObject({ errors: [{ extensions: { code: "UNAUTHENTICATED" } }] });
  });

  it("asks for a key, and sends it over HTTP and WebSocket", async () => {
    const gateway = await servePages({ apiKeys: "explorer-key-0123456789:read+write" });
    const page = await openPage(`${gateway.url}/graphql`);
    await enterKey(page, "explorer-key-0123456789");

    gateway.sandbox.holdOperations();
    await runTab(page, "RunJob");
    await expect.poll(() => gateway.operations("explorer-key-0123456789")).toHaveLength(1);
    await runTab(page, "WatchJobs");
    await expectResponse(page).toMatchObject({ data: { operationUpdates: { label: "Letters", status: "RUNNING" } } });

    await page.getByRole("link", { name: "Dashboard" }).click();
    await expectText(page.getByRole("listitem")).toContain("Letters");
  });

  it("keeps the typed tab for a key that may not read, and calls the refusal no connection error", async () => {
    const gateway = await servePages({ apiKeys: "explorer-key-0123456789:write" });
    const page = await openPage(`${gateway.url}/graphql`);
    await enterKey(page, "explorer-key-0123456789");
    await expectText(page.getByRole("contentinfo")).toContain("Error: see the response");
    await expectResponse(page).toMatchObject({ errors: [{ extensions: { code: "FORBIDDEN" } }] });
    expect(await paneText(page, "operation")).toContain("query TypedData");
  });

  it("fits a phone, shares the dashboard's theme, and renders descriptions", async () => {
    const gateway = await servePages();
    const page = await openPage(`${gateway.url}/dashboard`, { viewport: { width: 390, height: 800 } });
    await page.getByRole("button", { name: "Switch between light and dark" }).click();
    await page.getByRole("link", { name: "Explorer" }).click();
    await whenReady(page);
    const theme = () => page.locator(".graphiql-container").getAttribute("data-theme");
    await expect.poll(theme).toBe("dark");
    await page.getByRole("button", { name: "Theme" }).click();
    await expect.poll(theme).toBe("light");

    for (const part of [".graphiql-tabs", ".graphiql-query-editor", ".graphiql-response"]) {
      expect((await page.locator(part).boundingBox()).width, part).toBeGreaterThan(320);
    }
    expect(await page.locator(".graphiql-top-bar").evaluate((bar) => bar.scrollWidth)).toBe(390);

    await page.getByRole("button", { name: /Documentation/ }).click();
    const docs = page.locator(".graphiql-plugin");
    await docs.getByText("Query", { exact: true }).first().click();
    await expectText(docs.locator("li code")).toContain("orderBy");
    expect(await docs.textContent()).not.toContain("`");
  });

  const [GIVEN, TYPED, NEXT] = ["given-key-0123456789", "typed-key-0123456789", "next-key-0123456789"];
  const apiKeys = [GIVEN, TYPED, NEXT].map((key) => `${key}:read`).join();

  it("leaves nothing to the next person after signing out", async () => {
    const gateway = await servePages({ apiKeys });
    const page = await openPage(`${gateway.url}/graphql`);
    await enterKey(page, GIVEN);
    await whenReady(page);
    await page.getByRole("button", { name: "New tab" }).click();
    await setPane(page, "headers", `{ "Authorization": "Bearer ${TYPED}" }`);
    await setPane(page, "operation", "subscription Lovelace { operationUpdates { id } }");
    await expect.poll(() => page.evaluate(() => localStorage["graphiql:tabState"])).toContain("Lovelace");
    await runTab(page, "Lovelace");
    await expectSubscribers(gateway).toBe(1);
    // Closing the tab is no signing out, so a typed key must never reach the disk.
    const onDisk = await page.evaluate(() => ({ ...localStorage }));
    expect(onDisk["graphiql:queries"]).toContain("Lovelace");
    expect(JSON.stringify(onDisk)).not.toContain(TYPED);

    await page.getByRole("button", { name: "Sign out" }).click();
    await expectSubscribers(gateway).toBe(0);
    await enterKey(page, NEXT);
    await whenReady(page);
    expect(await everythingKept(page)).not.toMatch(/given-key|typed-key|Lovelace/);
    await expect.poll(() => paneText(page, "operation")).toContain("query TypedData");
  });

  it("signs out with the dashboard, as does a tab that is elsewhere just then", async () => {
    const gateway = await servePages({ apiKeys });
    const explorer = await openPage(`${gateway.url}/graphql`);
    await enterKey(explorer, GIVEN);
    await runTab(explorer, "WatchJobs");
    await expectSubscribers(gateway).toBe(1);
    async function openDashboard() {
      const page = await explorer.context().newPage();
      await page.goto(`${gateway.url}/dashboard#/operations?search=Lovelace`);
      await enterKey(page, GIVEN);
      await page.getByLabel("Template").selectOption({ label: "letter.OL-template" });
      return page;
    }
    const [away, dashboard] = [await openDashboard(), await openDashboard()];
    await away.goto(`${gateway.url}/healthz`);

    const reloaded = Promise.all([explorer, dashboard].map((page) => page.waitForEvent("load")));
    await dashboard.getByRole("button", { name: "Sign out" }).click();
    await reloaded;
    await expectSubscribers(gateway).toBe(0);
    for (const page of [explorer, dashboard]) {
      await page.getByLabel("Key").waitFor();
      expect(await everythingKept(page)).not.toMatch(/given-key|Lovelace|WatchJobs|choice/);
    }
    await away.goBack();
    await away.getByLabel("Key").waitFor();
    expect(await everythingKept(away)).not.toContain(GIVEN);
  });

  it("drops a typed key and its subscription when the page's own key is refused, and keeps the queries", async () => {
    const gateway = await servePages({ apiKeys });
    const page = await openPage(`${gateway.url}/graphql`);
    await enterKey(page, GIVEN);
    await runTab(page, "WatchJobs", { Authorization: `Bearer ${TYPED}` });
    await expectSubscribers(gateway).toBe(1);

    await page.route("**/graphql", (route) => route.fulfill({ status: 401, json: {} }), { times: 1 });
    await setPane(page, "headers", `{ "x-note": "${TYPED}" }`);
    await page.keyboard.press("Control+Shift+R");
    await expectText(page.getByRole("alert")).toContain("no longer accepts");
    await expectSubscribers(gateway).toBe(0);
    await enterKey(page, NEXT);
    await whenReady(page);
    expect(await everythingKept(page)).not.toContain(TYPED);
    await expect.poll(() => paneText(page, "operation")).toContain("WatchJobs");
  });
});
