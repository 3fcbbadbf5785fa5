import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { first, isResult } from "../operations/support.js";
import { startConnect, temporaryDirectory } from "../support/harness.js";
import { accessibilityFaults, describeInBrowser, enterKey, expectCount, expectText, openPage } from "./browser.js";
import {
  button,
  column,
  connection,
  download,
  drop,
  dropData,
  facts,
  FINISHED,
  interceptOnce,
  link,
  loseReply,
  main,
  open,
  row,
  rows,
  table,
  textOfPdf,
  visit,
} from "./dashboard.js";
import { servePages, sharePages } from "./gateway.js";
import { startProxy } from "./proxy.js";

const INVOICES = {
  dataFile: "invoices.csv",
  config: "invoices.OL-datamapper",
  template: "invoice.OL-template",
  jobPreset: "two-jobs.OL-jobpreset",
};
const HTML = "<img src=x onerror=alert(1)><b>bold";
const RETRY_MS = 5000;

describeInBrowser("the dashboard", () => {
  const gateway = sharePages();
  let invoices;
  let people;

  async function finishedRun(label, files) {
    const { operation } = await gateway.data(
      `query ($id: ID!) { operation(id: $id) { id result {
        dataSet { id records(first: 1) { nodes { id } } } contentSets { id } jobSet { id jobs { nodes { id } } }
      } } }`,
      { id: await gateway.startRun(label, { ...FINISHED, ...files }) },
    );
    const { dataSet, contentSets, jobSet } = operation.result;
    return {
      operation: operation.id,
      dataSet: dataSet.id,
      record: dataSet.records.nodes[0].id,
      contentSet: contentSets[0].id,
      jobSet: jobSet.id,
      job: jobSet.jobs.nodes[0].id,
    };
  }

  function hold() {
    const release = gateway.sandbox.holdOperations();
    onTestFinished(() => release());
    return release;
  }

  beforeAll(async () => {
    invoices = await finishedRun("May invoices", INVOICES);
    const lines = Array.from({ length: 27 }, (_, n) => `P${n + 1},${n % 9 ? "Ely" : "100% A&B"},${HTML}`);
    await gateway.upload([`Name,City,${HTML}`, ...lines].join("\n"), { name: "people.csv" });
    const files = { dataFile: "people.csv", template: "any-data.OL-template", jobPreset: "one-job.OL-jobpreset" };
    people = await finishedRun(HTML + "W".repeat(60), files);
  });

  describe("operations", () => {
    it("runs a dropped file once for a double click, follows it, and shows its records and PDF", async () => {
      const page = await open(gateway);
      await expectText(main(page)).toContain("The sandbox is answering");
      const release = hold();
      await dropData(page, "zoë & co.csv", "Name,City\nZoë Müller,Liège\nTom Reed,Leeds\n");
      await button(page, "Run").dblclick();
      await expectText(row(page, "zoë & co.csv")).toMatch(/Running.*\d+%/);
      release();
      await expectText(row(page, "zoë & co.csv")).toMatch(/2\srecords · 2\spages.*by 127\.0\.0\.1Succeeded/);
      await button(page, "Run").click();
      await expectText(page.getByRole("alert")).toContain("Drop a data file");
      expect(await gateway.found("zoë")).toHaveLength(1);

      await row(page, "zoë & co.csv").click();
      await expectText(column(page, "Records", 2)).toBe("Zoë Müller\nTom Reed");
      // A frame that the browser refuses to show becomes its error page.
      await expect.poll(() => page.frames()[1]?.url()).toContain("/files/");
      const pdf = await download(page, page.getByRole("link", { name: /^Download/ }));
      expect(await textOfPdf(pdf)).toContain("Zoë Müller");
    });

    it("starts one run when a reply is lost, and gives the reason for its failure", async () => {
      const page = await open(gateway);
      await loseReply(page, "startAllInOne");
      await dropData(page, "broken.json", '[{"Name": ');
      await button(page, "Run").click();
      await expectText(page.getByRole("alert")).toBe("The gateway did not answer.");
      await button(page, "Run").click();
      await expectText(page.getByRole("form")).toContain("Started broken.json");
      expect(await gateway.found("broken")).toHaveLength(1);

      await button(page, "Failed").click();
      await expectText(rows(page).getByRole("link")).toBe("broken.json");
      await expectText(rows(page)).toContain("not valid JSON");
    });

    it("searches by text and date, stays live while it does, and lists older matches", async () => {
      const page = await open(gateway);
      await page.getByRole("searchbox").fill("INVOICES.csv");
      await expectText(rows(page).getByRole("link")).toBe("May invoices");
      await page.getByLabel("To", { exact: true }).fill("2020-01-01");
      await expectText(main(page)).toContain("No operation matches");
      await button(page, "Clear").click();

      const today = await page.evaluate(() => new Date().toLocaleDateString("sv"));
      await page.getByLabel("From").fill(today);
      await page.getByRole("searchbox").fill("50%41 & up");
      await expectCount(rows(page)).toBe(0);
      const map = `mutation ($label: String) { startDataMapping(
        input: { dataFile: "letters.csv", config: "by-header.OL-datamapper" }, options: { label: $label, waitSeconds: 30 }
      ) { id } }`;
      const labels = ["Another", ...Array(26).fill("50%41 & up")];
      await Promise.all(labels.map((label) => gateway.data(map, { label })));
      await expectText(page.locator(".total")).toBe("26 operations");

      await page.reload();
      await expectText(page.locator(".total")).toBe("26 operations");
      expect(await rows(page).count()).toBe(25);
      await button(page, "Show older").click();
      await expectCount(rows(page)).toBe(26);
      await expectCount(button(page, "Show older")).toBe(0);
    });

    it("asks before it prints again, and prints once although the reply is lost and the page reloaded", async () => {
      const id = await gateway.startRun("Statements", { createOnly: false, ...FINISHED });
      const printed = gateway.sandbox.outbox.length;
      const page = await open(gateway, `/operations/${id}?search=Statements`);
      await expectText(row(page, "Statements").locator(".delivers")).toBe("Prints");

      await button(page, "Run again").dblclick();
      await expectText(page.getByRole("alertdialog")).toMatch(/Print “Statements” again\?.*12 records and 12 pages/);
      expect(await accessibilityFaults(page)).toEqual([]);
      await page.keyboard.press("Escape");
      await expectCount(page.getByRole("alertdialog")).toBe(0);
      expect(await gateway.found("Statements")).toHaveLength(1);

      await loseReply(page, "rerunOperation");
      await button(page, "Run again").click();
      await expectText(page.locator(":focus")).toBe("Go back");
      await button(page, "Print again").click();
      await expectText(page.getByRole("alert")).toBe("The gateway did not answer.");
      await page.reload();
      await expectText(page.getByRole("dialog")).toContain("The last try may have started");
      await button(page, "Run again").click();
      await button(page, "Print again").click();
      await expectText(page.getByRole("dialog")).toMatch(/Succeeded.*Repeats/);
      expect(await gateway.found("Statements")).toHaveLength(2);
      expect(gateway.sandbox.outbox).toHaveLength(printed + 1);
    });

    it("shows reports at the addresses of release 0.1, and runs again without asking what delivers nothing", async () => {
      const { validation, email } = await gateway.data(`mutation {
        validation: startDataValidation(
          input: { dataFile: "letters.csv", config: "by-header.OL-datamapper" }, options: { label: "Check" }
        ) { id }
        email: startEmailCreation(input: {
          template: "letter.OL-template"
          sender: "desk@example.com"
          source: { data: { records: [{ Name: "Ada", Email: "ada@example.com" }] } }
        }) { id }
      }`);
      const page = await open(gateway, `operation=${validation.id}`);
      await expectText(page.getByRole("dialog")).toContain("maps without errors: 12 records");
      await button(page, "Run again").dblclick();
      await expectText(page.getByRole("dialog")).toMatch(/Succeeded.*Repeats/);
      expect(await gateway.found("Check")).toHaveLength(2);

      await visit(page, `operation=${email.id}`);
      await expectText(page.getByRole("dialog")).toMatch(/1 message: 0 sent, 1 stored.*ada@example\.com/);
      await expectText(page.getByRole("dialog")).toContain("cannot be run again, since its input is not kept");
      expect(await button(page, "Run again").isDisabled()).toBe(true);

      const { id: dataFile } = await (await gateway.upload("Name\nAda\n", { name: "deleted.csv" })).json();
      await visit(page, `/operations/${(await gateway.map(dataFile)).id}`);
      await gateway.data(`mutation { deleteFile(id: "${dataFile}") }`);
      await button(page, "Run again").click();
      await expectText(page.getByRole("alert")).toContain(dataFile);
      expect(await page.getByText("The last try").count()).toBe(0);

      await visit(page, "operation=00000000-0000-4000-8000-000000000000");
      await expectText(page.getByRole("dialog")).toContain("no such operation");
    });

    it("opens, closes and cancels by keyboard", async () => {
      hold();
      await gateway.startRun("Held");
      const page = await open(gateway, "/operations?search=Held");
      const press = async (...keys) => {
        for (const key of keys) await page.keyboard.press(key);
      };

      await rows(page).getByRole("link").focus();
      await press("Enter");
      await expectText(page.getByRole("dialog")).toContain("Running");
      expect(await button(page, "Run again").count()).toBe(0);
      await press("Escape");
      await expectCount(page.getByRole("dialog")).toBe(0);
      await expectText(page.locator(":focus")).toBe("Held");

      await press("Tab", "Enter");
      await expectText(page.locator(":focus")).toBe("Keep running");
      expect(await gateway.found("Held")).toMatchObject([{ status: "RUNNING" }]);
      await press("Tab", "Enter");
      await expectText(rows(page)).toContain("Cancelled");
    });
  });

  describe("data, jobs and resources", () => {
    it("pages, filters, sorts and exports records, and keeps its place across a reload", async () => {
      const page = await open(gateway, `/data/${people.dataSet}`);
      const names = column(page, "Records", 2);
      await button(page, "Next").click();
      await expectText(names).toBe("P26\nP27");
      await page.reload();
      await expectText(page.locator(".pager")).toContain("26–27 of 27");

      await page.getByLabel("Value").fill("100% A&B");
      await page.keyboard.press("Enter");
      await expectText(names).toBe("P1\nP10\nP19");
      await button(page, "Name").dblclick();
      await page.reload();
      await expectText(names).toBe("P19\nP10\nP1");
      await page.getByRole("button", { name: /^Remove filter/ }).click();
      await expectText(names.first()).toBe("P9");

      const csv = String(await download(page, button(page, "CSV")));
      expect(csv.trim().split("\n")).toHaveLength(28);
      expect(csv).toContain(",100% A&B,");

      await visit(page, `/data/${invoices.dataSet}`);
      await page.getByLabel("Field", { exact: true }).selectOption("Total");
      await page.getByLabel("Test").selectOption("is at least");
      await page.getByLabel("Value").fill("400");
      await page.keyboard.press("Enter");
      await expectText(column(page, "Records", 3)).toBe("INV-1003\nINV-1005");
      await button(page, "lines (3)").click();
      await expectText(table(page, "lines").getByRole("columnheader")).toBe("Record\nItem\nQuantity\nWeight\nPrice");

      for (const [test, value, expected] of [
        ["eq", "2024-05-06", "INV-1002"],
        ["lte", "2024-05-06", "INV-1001\nINV-1002"],
        ["ne", "2024-05-06", "INV-1001\nINV-1003\nINV-1004\nINV-1005\nINV-1006"],
        ["eq", "2024-05-02 09:30:00 UTC", "INV-1001"],
      ]) {
        await visit(page, `/data/${invoices.dataSet}?filter=${JSON.stringify([["Issued", test, value]])}`);
        await expectText(column(page, "Records", 3)).toBe(expected);
      }
      await expectText(column(page, "Records", 6)).toBe("2024-05-02 09:30:00 UTC");
    });

    it("lists sets newest first, both ways, and shows the catalog's progress until it has their sizes", async () => {
      const start = `startDataMapping(input: { dataFile: "letters.csv", config: "by-header.OL-datamapper" }, options: { waitSeconds: 30 }) { id }`;
      const count = async () => (await gateway.data("{ dataSets { totalCount } }")).dataSets.totalCount;
      while ((await count()) <= 25) await gateway.data(`mutation { ${start} }`);
      const { dataSets } = await gateway.data("{ dataSets(first: 100) { nodes { id } } }");
      const names = dataSets.nodes.map(({ id }) => `Data set ${id}`).reverse();

      const page = await open(gateway, "/nowhere", { clock: true });
      await expectText(main(page)).toContain("Nothing has this address");
      // The gateway gives this answer only after 20 seconds.
      const extensions = { code: "CATALOG_BUILDING", retryAfterSeconds: 60, setsKnown: 40, setsOnServer: 1200 };
      const json = { data: { dataSets: null }, errors: [{ message: "Still learning.", extensions }] };
      await interceptOnce(page, "DataSetSizes", (route) => route.fulfill({ json }));
      await link(page, "Data").click();
      await expectText(main(page)).toMatch(/still learning.*40 of 1,200/);
      await expectText(column(page, "Data sets", 1)).toBe(names.slice(0, 25).join("\n"));
      await page.clock.fastForward(60_000);
      await expectText(column(page, "Data sets", 2)).toMatch(/^[\d\n]+$/);
      expect(await page.getByRole("progressbar").count()).toBe(0);

      await button(page, "Next").click();
      await expectText(column(page, "Data sets", 1)).toBe(names.slice(25).join("\n"));
      await button(page, "Previous").click();
      await expectText(column(page, "Data sets", 1).first()).toBe(names[0]);
    });

    it("leads from an operation to a record and its preview, and up through its job to the operation", async () => {
      const page = await open(gateway, `/operations/${invoices.operation}`);
      await link(page, `Data set ${invoices.dataSet}`).click();
      await expectText(facts(page)).toMatch(/Records6Made byMay invoicesData fileinvoices\.csv/);
      const preview = page.waitForResponse((response) => response.request().frame() !== page.mainFrame());
      await link(page, invoices.record).click();
      await expectText(page.getByRole("region", { name: "Fields" })).toContain("CustomerHarbour Books");
      await expectText(column(page, "lines", 2)).toBe("Tide tables\nMoss atlas\nBookmarks");
      const pdf = await (await fetch((await preview).url())).arrayBuffer();
      expect(await textOfPdf(pdf)).toContain("Invoice INV-1001");
      await page.evaluate(() => Object.defineProperty(navigator, "pdfViewerEnabled", { value: false }));
      await page.getByLabel("Template").selectOption("any-data.OL-template");
      await expect
        .poll(() => page.getByAltText("First page").evaluate((image) => image.naturalWidth))
        .toBeGreaterThan(900);

      await link(page, `Job ${invoices.job}`).click();
      await expectText(facts(page)).toContain("Items3Documents3Pages3Sheets3");
      await link(page, `Job set ${invoices.jobSet}`).click();
      await expectText(facts(page)).toContain("Jobs2Documents6Pages6Sheets6");
      await expectText(table(page, "Media").getByRole("cell")).toBe("Invoice A4\n210mm × 297mm\n6");
      await link(facts(page), "May invoices").click();
      await link(page, `Content set ${invoices.contentSet} · 6 pages`).click();
      await expectText(table(page, "Content items")).toContain("INV-1006");
      await page.goBack();
      await link(page, "invoice.OL-template").click();
      await expectText(table(page, "Sections")).toContain("DocumentPrintA4Duplex");
      await expectText(table(page, "Data model")).toContain("lines › QuantityInteger");

      await visit(page, "/jobs/999999");
      await expectText(main(page)).toContain("There is no such job");
    });

    it("uploads a resource as the kind that its name tells, and deletes it after asking", async () => {
      const name = `${HTML}.OL-jobpreset`;
      const stored = async () => (await gateway.data("{ files(kinds: JOB_PRESET) { nodes { name } } }")).files.nodes;
      const page = await open(gateway, "/resources?kind=JOB_PRESET");
      await drop(page, [name, '<job-preset jobs="3"/>']);
      await button(page, "Upload").dblclick();
      await expectText(column(page, "Files", 1)).toBe(`${name}\none-job.OL-jobpreset\ntwo-jobs.OL-jobpreset`);

      await button(page, `Delete ${name}`).click();
      await button(page, "Go back").click();
      expect(await stored()).toContainEqual({ name });
      await button(page, `Delete ${name}`).click();
      await button(page, "Delete").click();
      await expectCount(column(page, "Files", 1)).toBe(2);
      expect(await stored()).not.toContainEqual({ name });
    });

    it.each([
      ["light", 1280, undefined],
      // Only these rules depend on the theme or the width.
      ["dark", 390, ["color-contrast", "link-in-text-block", "scrollable-region-focusable"]],
    ])(
      "is accessible in %s at %i px, fits, and shows HTML as text on every page",
      async (colorScheme, width, rules) => {
        const page = await open(gateway, "/nowhere", { colorScheme, viewport: { width, height: 700 } });
        const pages = {
          "/operations?search=people": HTML,
          [`/operations/${people.operation}?search=people`]: "1–25 of 27",
          [`/records/${people.record}`]: "Open the PDF",
          [`/data/${people.dataSet}?filter=[["Name","eq","P1"]]`]: `A&B${HTML}`,
          "/data": "12",
          "/jobs": "Plain A4",
          [`/job-sets/${people.jobSet}`]: HTML,
          [`/jobs/${invoices.job}`]: "Invoice A4",
          [`/content/${invoices.contentSet}`]: "Invoice A4",
          "/resources?kind=TEMPLATE": "letter.OL-template",
          "/file?id=invoice.OL-template": "Duplex",
        };
        for (const [address, text] of Object.entries(pages)) {
          await visit(page, address);
          await expectText(main(page)).toContain(text);
          expect(await accessibilityFaults(page, rules), address).toEqual([]);
          expect(await page.locator("b, img[src=x]").count(), address).toBe(0);
          const overflows = (boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).length;
          expect(await page.locator("html, dialog, .card").evaluateAll(overflows), address).toBe(0);
        }

        await visit(page, `/data/${people.dataSet}`);
        await expectCount(column(page, "Records", 1)).toBe(25);
        await page.getByRole("cell").last().scrollIntoViewIfNeeded();
        await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
        const header = await page.getByRole("columnheader").last().boundingBox();
        expect(header.y).toBeGreaterThanOrEqual(0);
        expect(header.x + header.width).toBeLessThanOrEqual(width);
      },
    );
  });

  describe("when something is missing", () => {
    it("says when it is offline, and catches up when it is back, under a path prefix", async () => {
      const proxy = await startProxy(gateway.url, "/print");
      const release = hold();
      await gateway.startRun("Before");
      const page = await open(proxy);
      await expectText(row(page, "Before")).toContain("Running");
      await expectText(page.getByRole("navigation").getByRole("link").last()).toBe("Explorer");

      proxy.cut();
      await expectText(connection(page)).toBe("Offline");
      await expectText(page.getByRole("alert")).toContain("The gateway is offline");
      release();
      await expect.poll(() => gateway.found("Before")).toMatchObject([{ status: "SUCCEEDED" }]);

      proxy.restore();
      await expectText(row(page, "Before")).toContain("Succeeded");
      await expectCount(page.getByRole("alert")).toBe(0);
      await gateway.startRun("After");
      await expectCount(row(page, "After")).toBe(1);
    });

    it("says when Connect does not answer, and follows an operation across a restart of the gateway", async () => {
      const { sandbox } = await startConnect();
      const proxy = await startProxy(sandbox.url);
      proxy.cut();
      const settings = { connectUrl: proxy.url, stateDir: await temporaryDirectory() };
      const first = await servePages(settings);
      const page = await open(first, "", { clock: true });
      await expectText(page.getByRole("alert")).toContain("Connect is not answering");

      proxy.restore();
      const afterRetry = (read) => expect.poll(() => page.clock.runFor(RETRY_MS).then(read), { interval: 200 });
      await afterRetry(() => page.getByRole("alert").count()).toBe(0);
      await afterRetry(() => page.getByLabel("Template").textContent()).toContain("letter.OL-template");
      await expectText(main(page)).toMatch(/^OperationsNew run.*No operations yet/);

      const release = sandbox.holdOperations();
      await visit(page, `/operations/${await first.startRun("Long")}`);
      await expectText(page.getByRole("dialog")).toContain("Running");
      await first.close();
      await servePages({ ...settings, port: Number(new URL(first.url).port) });
      release();
      await expectCount(page.getByRole("link", { name: /^Download/ })).toBe(1);
      await button(page, "Close").click();
      await expectText(row(page, "Long")).toContain("Succeeded");
    });

    it("prints no more after an unknown outcome, until it is told to start anew", async () => {
      const connect = await startConnect();
      const own = await servePages({ connectUrl: connect.sandbox.url });
      const page = await open(own, `/operations/${await own.startRun("Cheques", { createOnly: false, ...FINISHED })}`);
      const isStart = ({ route }) => route.endsWith("/print/submit");
      const print = async (name) => {
        await button(page, name).click();
        const answered = page.waitForResponse((reply) => reply.request().postData()?.includes("rerunOperation"));
        await button(page, "Print again").click();
        await answered;
        return connect.calls.filter(isStart).length;
      };

      connect.fault = (call) => (isStart(call) ? { reset: "after" } : undefined);
      expect(await print("Run again")).toBe(2);
      connect.fault = undefined;
      expect(await print("Run again")).toBe(2);
      await expectText(page.getByRole("alert")).toContain("It may have run");
      expect(await print("Start anew")).toBe(3);
    });

    it("tells a lost run that ran to its end from one that Connect forgot", async () => {
      const connect = await startConnect();
      const own = await servePages({ connectUrl: connect.sandbox.url });
      connect.fault = first(isResult, { reset: "after" });
      await own.startRun("Cheques", { createOnly: false, ...FINISHED });
      connect.sandbox.holdOperations();
      await own.startRun("Reminders", { createOnly: false });
      connect.sandbox.forgetOperations();

      const page = await open(own);
      await expectCount(row(page, "Lost")).toBe(2);
      await expectText(row(page, "Ran to its end").getByRole("link")).toBe("Cheques");
      await link(page, "Cheques").click();
      await expectText(page.getByRole("dialog")).toContain("It has probably gone out");
      await button(page, "Run again").click();
      await expectText(page.locator("dialog").last()).toContain("The first run ran to its end");
    });

    it("says what Connect 2019.1 is too old for, and takes typed names", async () => {
      const old = await servePages({ sandbox: { paceMs: 0, version: "2019.1" }, explorer: false });
      const page = await open(old);
      await page.getByRole("textbox", { name: "Or a stored data file" }).fill("letters.csv");
      await page.getByLabel("Template").fill("missing.OL-template");
      await button(page, "Run").click();
      await expectText(page.getByRole("alert")).toMatch(/template.*missing|missing.*template/i);
      await page.getByLabel("Template").fill("letter.OL-template");
      await button(page, "Run").click();
      await row(page, "Succeeded").click();
      await expectText(page.getByRole("dialog")).toMatch(/Download.*No records to show/);

      await visit(page, "/jobs");
      await expectText(main(page)).toMatch(/too old for documents, sheets and media.*2024\.1/);
      await expectText(column(page, "Job sets", 3).last()).toBe("12");

      await link(page, "Resources").click();
      await expectText(main(page)).toContain("too old for a list of files");
      await page.getByLabel("Name or id").fill("letter.OL-template");
      await expectCount(page.getByRole("link", { name: /^Look up/ })).toBe(1);
      await page.keyboard.press("Enter");
      await expectText(table(page, "Data model")).toContain("Street");

      const { dataSets } = await old.data("{ dataSets(first: 1) { nodes { records(first: 1) { nodes { id } } } } }");
      await visit(page, `/records/${dataSets.nodes[0].records.nodes[0].id}?template=missing.OL-template`);
      await expectText(page.getByRole("alert")).toMatch(/preview could not be made.*missing/);
      expect(await link(page, "Explorer").count()).toBe(0);
    });

    it("asks for a key, names a missing scope, keeps the key for the tab, and remembers a theme", async () => {
      const apiKeys = "reader-key-0123456789:read,writer-key-0123456789:write";
      const page = await openPage(`${(await servePages({ apiKeys })).url}/dashboard`, {
        clock: true,
        colorScheme: "dark",
      });
      await enterKey(page, "wrong-key");
      await expectText(page.getByRole("alert")).toContain("did not accept");

      const refusalsBySocket = [];
      page.on("websocket", (socket) => {
        const index = refusalsBySocket.push(0) - 1;
        socket.on("framereceived", ({ payload }) => payload.includes("FORBIDDEN") && refusalsBySocket[index]++);
      });
      await enterKey(page, "writer-key-0123456789");
      await expectText(page.getByRole("alert")).toMatch(/^The operations could not be listed.*read/);
      await expectText(connection(page)).toBe("Live");
      // A second refusal on one socket shows that the first did not close it.
      const refusals = () => page.clock.runFor(RETRY_MS).then(() => Math.max(...refusalsBySocket));
      await expect.poll(refusals, { interval: 200 }).toBeGreaterThan(1);

      const redOfPage = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
      expect(await redOfPage()).toBeLessThan(50);
      await button(page, "Switch between light and dark").click();
      await button(page, "Sign out").click();
      await page.getByLabel("Key").waitFor();
      expect(await page.evaluate(() => JSON.stringify(sessionStorage))).not.toContain("writer-key");
      await enterKey(page, "reader-key-0123456789");
      await expectText(connection(page)).toBe("Live");
      await page.reload();
      expect(await redOfPage()).toBeGreaterThan(200);
      await expectText(connection(page)).toBe("Live");
      expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain("reader-key");
    });
  });
});
