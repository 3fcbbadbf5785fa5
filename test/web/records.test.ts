import { beforeAll, expect, it } from "vitest";
import { startConnect } from "../support/harness.js";
import { accessibilityFaults, describeInBrowser, expectCount, expectText } from "./browser.js";
import {
  button,
  column,
  download,
  holdOnce,
  link,
  main,
  messages,
  open,
  table,
  textOfPdf,
  visit,
} from "./dashboard.js";
import { servePages, sharePages } from "./gateway.js";

const CLUBS = `Club,Issued,Amount,Due,Weight,Item
Unique Rowing Club,2024-03-15T14:30:00Z,1040.00,01/02/2024,1.125,Oar
Unique Rowing Club,2024-03-15T14:30:00Z,1040.00,01/02/2024,1.125,Cap
Ely Chess ,2024-03-31T23:00:00Z,126.00,02/01/2024,2,Board
Rowing Friends,,9.00,03/01/2024,3,Flag
Harbour Choir,2024-04-01T00:00:00Z,n/a,,4,Score`;
const CONFIG = { columns: { Issued: "DATETIME", Weight: "FLOAT" }, key: "Club", tables: { lines: { Item: "STRING" } } };

const expectClubs = (page) =>
  expect.poll(async () =>
    (await column(page, "Records", 3).allTextContents()).map((club) => club.split(" ")[0]).join(),
  );

async function addFilter(page, field, test, value) {
  await page.getByLabel("Field", { exact: true }).selectOption(field);
  await page.getByLabel("Test").selectOption(test);
  await page.getByLabel("Value").fill(value);
  await button(page, "Add filter").click();
}

describeInBrowser("records on the dashboard", () => {
  const gateway = sharePages();
  let clubs;
  beforeAll(async () => {
    await gateway.upload(CLUBS, { name: "clubs.csv" });
    await gateway.upload(JSON.stringify(CONFIG), { name: "clubs.OL-datamapper", kind: "DATA_MAPPING_CONFIG" });
    clubs = `/data/${(await gateway.map("clubs.csv", "Clubs", "clubs.OL-datamapper")).dataSet}`;
  });

  it("are found whatever their case or spaces, and by whole days, months and years", async () => {
    const page = await open(gateway, "/nowhere");
    for (const [rule, expected] of [
      [["", "contains", "unique rowing "], "Unique"],
      [["Club", "startsWith", " rowing"], "Rowing"],
      [["Club", "eq", "Ely Chess "], "Ely"],
      [["Club", "ne", "harbour choir "], "Unique,Ely,Rowing"],
      [["Due", "empty", ""], "Harbour"],
      [["Due", "filled", ""], "Unique,Ely,Rowing"],
      [["Issued", "ne", "2024-03-15"], "Ely,Rowing,Harbour"],
      [["Issued", "lte", "2024-03"], "Unique,Ely"],
      [["Issued", "ne", "2024-03"], "Rowing,Harbour"],
      [["Issued", "eq", "2024"], "Unique,Ely,Harbour"],
      [["Issued", "empty", ""], "Rowing"],
    ]) {
      await visit(page, `${clubs}?${new URLSearchParams({ filter: JSON.stringify([rule]) })}`);
      await expectClubs(page).toBe(expected);
    }
  });

  it("sort and filter text as numbers or dates, and say when they are still the old ones", async () => {
    const page = await open(gateway, clubs);
    await expectClubs(page).toBe("Unique,Ely,Rowing,Harbour");
    await button(page, "Amount").click();
    const release = await holdOnce(page, "CURRENCY");
    await page.getByLabel("Sorted by Amount as").selectOption("number");
    await expectText(main(page).getByRole("status")).toContain("Loading records");
    expect(await table(page, "Records").locator("tbody").getAttribute("inert")).toBe("");
    expect(await accessibilityFaults(page)).toEqual([]);
    await release();
    await expectClubs(page).toBe("Rowing,Ely,Unique,Harbour");
    await expectCount(page.locator("[inert]")).toBe(0);

    await addFilter(page, "Amount", "is at least", "1.040");
    expect(await page.getByLabel("Value").evaluate((input) => input.validity.patternMismatch)).toBe(true);
    await addFilter(page, "Amount", "is at least", "100");
    await expectClubs(page).toBe("Ely,Unique");
    await page.getByLabel("Treat as").selectOption("Text");
    await expectClubs(page).toBe("Unique,Ely,Rowing,Harbour");

    await button(page, "Due").click();
    await page.getByLabel("Sorted by Due as").selectOption("date");
    await expectText(main(page)).toMatch(/do not show whether the day or the month is first.*exact forms/);
    await page.getByLabel("Sorted by Due as").selectOption("Date, day first");
    await page.reload();
    await expectClubs(page).toBe("Ely,Rowing,Unique,Harbour");
    await addFilter(page, "Due", "is", "2024-01");
    await expectClubs(page).toBe("Ely,Rowing");
  });

  it("are exported as they are shown, in the notation of the browser's language", async () => {
    const filter = JSON.stringify([["Club", "contains", "rowing"]]);
    const page = await open(gateway, `${clubs}?filter=${filter}&sort=Amount&as.Amount=number`, { locale: "de-DE" });
    const rowsOf = async (name) =>
      String(await download(page, button(page, name)))
        .trim()
        .split("\r\n")
        .slice(1);

    expect(await rowsOf("CSV")).toEqual([
      expect.stringMatching(/^Rowing Friends;/),
      expect.stringMatching(/^Unique.*;"?1,125"?;/),
    ]);
    expect((await rowsOf("CSV of lines")).map((line) => line.split(";")[0])).toEqual(["Flag", "Oar", "Cap"]);
    await page.getByLabel("Decimal sign").selectOption(".");
    await page.reload();
    expect((await rowsOf("CSV"))[1]).toContain(",1.125,");
  });

  it("are searched once for an export, and not saved if it breaks off", async () => {
    const connect = await startConnect();
    const own = await servePages({ connectUrl: connect.sandbox.url });
    await own.upload(`Name\n${"Ada\n".repeat(1001)}`, { name: "many.csv" });
    const { dataSet } = await own.map("many.csv");
    const page = await open(own, `/data/${dataSet}?filter=[["Name","eq","ada"]]`);
    await expectText(main(page)).toContain("of 1,001");
    connect.forgetCalls();
    const [saved] = await Promise.all([page.waitForEvent("download"), button(page, "CSV").click()]);
    expect([saved.suggestedFilename(), await saved.failure()]).toEqual([`data-set-${dataSet}.csv`, null]);
    expect(connect.callsTo("/entity/find")).toHaveLength(1);

    await visit(page, `/data/${dataSet}`);
    await expectText(main(page)).toContain("Export all");
    await expectCount(page.locator("[inert]")).toBe(0);
    const answered = page.waitForResponse(/\/export\//);
    const last = String(Number(dataSet) + 1001);
    connect.fault = ({ body }) =>
      JSON.stringify(body ?? "").includes(last) ? { status: 403, delayMs: 300 } : undefined;
    await button(page, "CSV").click();
    expect((await answered).status()).toBe(200);
    await expectText(messages(page)).toContain("It broke off midway");
  });

  it("are previewed with their run's parameters, also once their content is deleted", async () => {
    const { dataSet, contentSet } = await gateway.finish(
      "startAllInOne",
      `{ dataMapping: { dataFile: "letters.csv", config: "by-header.OL-datamapper", persistDataSet: true }
         contentCreation: { template: "letter.OL-template", parameters: { Note: "Closed in August" } }
         jobCreation: {}, outputCreation: { preset: "pdf.OL-outputpreset" } }`,
      "Renewals",
    );
    const page = await open(gateway, `/data/${dataSet}`);
    const shown = async () =>
      textOfPdf(await (await fetch(await link(page, "Open the PDF").getAttribute("href"))).arrayBuffer());
    await table(page, "Records").getByRole("link").first().click();
    await expectText(main(page)).toMatch(/not a copy of what went out.*Renewals used this version/);
    expect(await shown()).toContain("Closed in August");
    await page.getByLabel("With the run's parameters").uncheck();
    await expect.poll(shown).not.toContain("Closed in August");

    await gateway.data(`mutation { deleteContentSet(id: "${contentSet}") }`);
    await page.reload();
    await expectText(main(page)).toMatch(/“Renewals” made content.*may have been deleted.*Renewals used this version/);
    await page.getByLabel("Template").selectOption("any-data.OL-template");
    await expectText(main(page)).toContain("Renewals used another template");
  });
});
