import { readFile } from "node:fs/promises";
import { extractText } from "unpdf";
import { expect, it } from "vitest";
import { startConnect, temporaryDirectory } from "../support/harness.js";
import { describeInBrowser, enterKey, expectCount, expectText, openPage } from "./browser.js";
import { servePages } from "./gateway.js";
import { startProxy } from "./proxy.js";

const FINISHED = { waitSeconds: 30 };
const HTML = "<img src=x onerror=alert(1)><b>bold</b>";

const connection = (page) => page.getByRole("status", { name: "Connection" });
const rows = (page) => page.getByRole("region", { name: "Operations" }).getByRole("listitem");
const row = (page, label) => rows(page).filter({ hasText: label });
const runButton = (page) => page.getByRole("button", { name: "Run", exact: true });
const records = (page) => page.getByRole("table", { name: "Records" });

async function openDashboard(url, options = {}) {
  const page = await openPage(`${url}/dashboard`, options);
  await expectText(connection(page)).toBe("Live");
  return page;
}

async function dropFile(page, name, text) {
  await expect.poll(() => page.getByLabel("Template").inputValue()).not.toBe("");
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.locator(".drop-zone").dispatchEvent("drop", { dataTransfer });
}

describeInBrowser("the dashboard", () => {
  it("runs a dropped file, follows it, and shows its records and PDF", async () => {
    const gateway = await servePages();
    const page = await openDashboard(gateway.url);
    await expectText(page.getByRole("main")).toMatch(/The sandbox is answering[^]*No operations yet/);

    const release = gateway.sandbox.holdOperations();
    await dropFile(page, "zoë & co.csv", "Name,City\nZoë Müller,Liège\nTom Reed,Leeds\n");
    await runButton(page).click();
    await expectText(row(page, "zoë & co.csv")).toMatch(/Running.*\d+%/);
    await expectCount(page.getByRole("progressbar")).toBe(1);
    release();
    await expectText(row(page, "zoë & co.csv")).toContain("Succeeded");

    const preview = page.waitForResponse((response) => response.request().frame() !== page.mainFrame());
    await row(page, "zoë & co.csv").click();
    await expectText(records(page).getByRole("cell")).toBe("Zoë Müller\nLiège\nTom Reed\nLeeds");
    expect((await preview).headers()["content-type"]).toBe("application/pdf");
    // A frame that the browser refuses to show becomes its error page.
    await expect.poll(() => page.frames()[1]?.url()).toContain("/files/");

    const download = page.waitForEvent("download");
    await page.getByRole("link", { name: /^Download/ }).click();
    const pdf = new Uint8Array(await readFile(await (await download).path()));
    expect((await extractText(pdf, { mergePages: true })).text).toContain("Zoë Müller");
  });

  it("shows HTML in a label and in a record as text", async () => {
    const gateway = await servePages();
    const page = await openDashboard(gateway.url);
    await dropFile(page, "markup.csv", `Name,Note\nAda,${HTML}\n`);
    await page.getByLabel("Label").fill(HTML);
    await runButton(page).click();

    await expectText(rows(page).getByRole("link")).toBe(HTML);
    await rows(page).getByRole("link").click();
    await expectText(page.getByRole("dialog").getByRole("heading", { level: 2 })).toBe(HTML);
    await expectText(records(page).getByRole("cell")).toBe(`Ada\n${HTML}`);
    expect(await page.locator("b, img[src=x]").count()).toBe(0);
  });

  it("pages through records", async () => {
    const gateway = await servePages();
    const page = await openDashboard(gateway.url);
    await dropFile(
      page,
      "many.csv",
      ["Name,City", ...Array.from({ length: 27 }, (_, n) => `P${n + 1},Ely`)].join("\n"),
    );
    await runButton(page).click();
    await rows(page).getByRole("link").click();

    await page.getByRole("button", { name: "Next" }).click();
    await expectText(records(page).getByRole("cell")).toBe("P26\nEly\nP27\nEly");
    await expectText(page.getByRole("dialog")).toContain("26–27 of 27");
    await page.getByRole("button", { name: "Previous" }).click();
    await expectText(records(page).getByRole("cell").first()).toBe("P1");
  });

  it("opens an operation from its address, with its detail rows", async () => {
    const gateway = await servePages();
    const invoices = { dataFile: "invoices.csv", config: "invoices.OL-datamapper", template: "invoice.OL-template" };
    const id = await gateway.startRun("Invoices", { ...invoices, ...FINISHED });
    const page = await openPage(`${gateway.url}/dashboard#operation=${id}`);

    await page
      .getByRole("button", { name: /^lines/ })
      .first()
      .click();
    const columns = page.getByRole("table", { name: "lines" }).getByRole("columnheader");
    await expectText(columns).toBe("Item\nQuantity\nWeight\nPrice");

    await page.goto(`${gateway.url}/dashboard#operation=00000000-0000-4000-8000-000000000000`);
    await expectText(page.getByRole("dialog")).toContain("no such operation");
  });

  it("starts one run for a double click", async () => {
    const gateway = await servePages();
    const page = await openDashboard(gateway.url);
    await dropFile(page, "once.csv", "Name,City\nAda,Ely\n");
    await runButton(page).dblclick();
    await expectText(rows(page)).toContain("Succeeded");

    await runButton(page).click();
    await expectText(page.getByRole("alert")).toContain("Drop a data file");
    expect(await gateway.operations()).toHaveLength(1);
  });

  it("starts one run when a reply is lost and Run is pressed again", async () => {
    const gateway = await servePages();
    const page = await openDashboard(gateway.url);
    let lost = false;
    await page.route("**/graphql", async (route) => {
      if (lost || !route.request().postData()?.includes("startAllInOne")) return route.continue();
      lost = true;
      await route.fetch();
      await route.abort();
    });

    await dropFile(page, "once.csv", "Name,City\nAda,Ely\n");
    await runButton(page).click();
    await expectText(page.getByRole("alert")).toBe("The gateway did not answer.");
    await runButton(page).click();
    await expectText(page.getByRole("form")).toContain("Started once.csv");
    expect(await gateway.operations()).toHaveLength(1);
  });

  it("gives the reason for a failure, and filters on failures", async () => {
    const gateway = await servePages();
    await gateway.startRun("Good", FINISHED);
    const page = await openDashboard(gateway.url);
    await dropFile(page, "broken.json", '[{"Name": ');
    await runButton(page).click();
    await expectText(row(page, "broken.json")).toContain("Failed");

    const { operations } = await gateway.data("{ operations(status: FAILED) { nodes { error { message } } } }");
    await expectText(row(page, "broken.json")).toContain(operations.nodes[0].error.message);
    await page.getByRole("button", { name: "Failed" }).click();
    await expectText(rows(page).getByRole("link")).toBe("broken.json");
  });

  it("shows a validation report and stored emails", async () => {
    const gateway = await servePages();
    const { validation, email } = await gateway.data(`mutation {
      validation: startDataValidation(input: { dataFile: "letters.csv", config: "by-header.OL-datamapper" }) { id }
      email: startEmailCreation(input: {
        template: "letter.OL-template"
        sender: "desk@example.com"
        source: { data: { records: [{ Name: "Ada", Email: "ada@example.com" }] } }
      }) { id }
    }`);
    const page = await openPage(`${gateway.url}/dashboard#operation=${validation.id}`);
    await expectText(page.getByRole("dialog")).toContain("maps without errors: 12 records");

    await page.goto(`${gateway.url}/dashboard#operation=${email.id}`);
    await expectText(page.getByRole("dialog")).toMatch(/1 message: 0 sent, 1 stored.*ada@example\.com/);
  });

  it("lists older operations on request", async () => {
    const gateway = await servePages();
    await Promise.all(Array.from({ length: 26 }, (_, n) => gateway.startRun(`Run ${n}`, FINISHED)));
    const page = await openDashboard(gateway.url);

    await expectCount(rows(page)).toBe(25);
    await page.getByRole("button", { name: "Show older" }).click();
    await expectCount(rows(page)).toBe(26);
    await expectCount(page.getByRole("button", { name: "Show older" })).toBe(0);
  });

  it("opens, closes and cancels by keyboard", async () => {
    const gateway = await servePages();
    gateway.sandbox.holdOperations();
    await gateway.startRun("Held");
    const page = await openDashboard(gateway.url);
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };

    await rows(page).getByRole("link").focus();
    await press("Enter");
    await expectText(page.getByRole("dialog")).toContain("Running");
    await press("Escape");
    await expectCount(page.getByRole("dialog")).toBe(0);
    await expectText(page.locator(":focus")).toBe("Held");

    await press("Tab", "Enter");
    await expectText(page.locator(":focus")).toBe("Keep running");
    expect(await gateway.operations()).toMatchObject([{ status: "RUNNING" }]);
    await press("Tab", "Enter");
    await expectText(row(page, "Held")).toContain("Cancelled");
  });

  it("says when it is offline, and catches up when it is back, under a path prefix", async () => {
    const gateway = await servePages();
    const proxy = await startProxy(gateway.url, "/print");
    const release = gateway.sandbox.holdOperations();
    await gateway.startRun("Before");
    const page = await openDashboard(proxy.url);
    await expectText(row(page, "Before")).toContain("Running");

    proxy.cut();
    await expectText(connection(page)).toBe("Offline");
    await expectText(page.getByRole("alert")).toContain("The gateway is offline");
    release();
    await expect.poll(() => gateway.operations()).toMatchObject([{ status: "SUCCEEDED" }]);

    proxy.restore();
    await expectText(connection(page)).toBe("Live");
    await expectText(row(page, "Before")).toContain("Succeeded");
    await expectCount(page.getByRole("alert")).toBe(0);
    await gateway.startRun("After");
    await expect.poll(() => row(page, "After").count()).toBe(1);
  });

  it("follows an open operation across a restart of the gateway", async () => {
    const { sandbox } = await startConnect();
    const settings = { connectUrl: sandbox.url, stateDir: await temporaryDirectory() };
    const first = await servePages(settings);
    const release = sandbox.holdOperations();
    const page = await openPage(`${first.url}/dashboard#operation=${await first.startRun("Long")}`);
    await expectText(page.getByRole("dialog")).toContain("Running");

    await first.close();
    await servePages({ ...settings, port: Number(new URL(first.url).port) });
    release();
    await expectCount(page.getByRole("link", { name: /^Download/ })).toBe(1);
    await page.getByRole("button", { name: "Close" }).click();
    await expectText(row(page, "Long")).toContain("Succeeded");
  });

  it("says when Connect does not answer, and recovers", async () => {
    const { sandbox } = await startConnect();
    const proxy = await startProxy(sandbox.url);
    proxy.cut();
    const gateway = await servePages({ connectUrl: proxy.url });
    const page = await openDashboard(gateway.url);
    await expectText(page.getByRole("alert")).toContain("Connect is not answering");

    proxy.restore();
    await expectCount(page.getByRole("alert")).toBe(0);
    await expectText(page.getByLabel("Template")).toContain("letter.OL-template");
    expect(await page.getByText("The sandbox is answering").count()).toBe(0);
  });

  it("takes typed names where Connect cannot list its files", async () => {
    const gateway = await servePages({ sandbox: { paceMs: 0, version: "2019.1" } });
    const page = await openDashboard(gateway.url);
    await page.getByRole("textbox", { name: "Or a stored data file" }).fill("letters.csv");
    await page.getByLabel("Template").fill("missing.OL-template");
    await runButton(page).click();
    await expectText(page.getByRole("alert")).toMatch(/template.*missing|missing.*template/i);

    await page.getByLabel("Template").fill("letter.OL-template");
    await runButton(page).click();
    await row(page, "Succeeded").click();
    await expectCount(page.getByRole("link", { name: /^Download/ })).toBe(1);
    await expectText(page.getByRole("dialog")).toContain("No records to show");
  });

  it("asks for a key, keeps it for the tab, and forgets it on sign-out", async () => {
    const gateway = await servePages({ apiKeys: "reader-key-0123456789:read,writer-key-0123456789:read+write" });
    const page = await openPage(`${gateway.url}/dashboard`);
    await enterKey(page, "wrong-key");
    await expectText(page.getByRole("alert")).toContain("did not accept");

    await enterKey(page, "reader-key-0123456789");
    await dropFile(page, "mine.csv", "Name,City\nAda,Ely\n");
    await runButton(page).click();
    await expectText(page.getByRole("alert")).toContain("write");

    await page.getByRole("button", { name: "Sign out" }).click();
    await page.reload();
    await enterKey(page, "writer-key-0123456789");
    await expectText(connection(page)).toBe("Live");
    await page.reload();
    await dropFile(page, "mine.csv", "Name,City\nAda,Ely\n");
    await runButton(page).click();
    await expectText(row(page, "mine.csv")).toContain("Succeeded");
    expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain("writer-key");
  });

  it("names the missing scope for a key that may not read, and stays connected", async () => {
    const gateway = await servePages({ apiKeys: "writer-key-0123456789:write" });
    const page = await openPage(`${gateway.url}/dashboard`);
    const refusalsBySocket = [];
    page.on("websocket", (socket) => {
      const index = refusalsBySocket.push(0) - 1;
      socket.on("framereceived", ({ payload }) => payload.includes("FORBIDDEN") && refusalsBySocket[index]++);
    });
    await enterKey(page, "writer-key-0123456789");
    await expectText(page.getByRole("alert")).toMatch(/^The operations could not be listed.*read/);

    // A second refusal on one socket shows that the first did not close it.
    await expect.poll(() => Math.max(...refusalsBySocket)).toBeGreaterThan(1);
    expect(await connection(page).textContent()).toBe("Live");
  });

  it.each([
    [true, "Dashboard\nExplorer"],
    [false, "Dashboard"],
  ])("links to the explorer only when it is on (%s)", async (explorer, links) => {
    const gateway = await servePages({ explorer });
    const page = await openDashboard(gateway.url);
    await page.waitForLoadState("networkidle");
    await expectText(page.getByRole("navigation").getByRole("link")).toBe(links);
  });

  it("fits a phone, follows the system's theme, and remembers another", async () => {
    const gateway = await servePages();
    await gateway.startRun("W".repeat(80), FINISHED);
    const page = await openDashboard(gateway.url, { viewport: { width: 320, height: 640 }, colorScheme: "dark" });
    const overflow = (selector) => page.locator(selector).evaluate((box) => box.scrollWidth - box.clientWidth);
    const redOfPage = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));

    expect(await redOfPage()).toBeLessThan(50);
    await page.getByRole("button", { name: "Switch between light and dark" }).click();
    await page.reload();
    expect(await redOfPage()).toBeGreaterThan(200);

    await expectCount(rows(page)).toBe(1);
    expect(await overflow("html")).toBe(0);
    await rows(page).click();
    await records(page).waitFor();
    expect(await overflow("dialog")).toBe(0);
  });
});
