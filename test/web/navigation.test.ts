import { beforeAll, expect, it } from "vitest";
import { describeInBrowser, expectCount, expectText } from "./browser.js";
import { button, column, holdOnce, link, messages, open, rows, table, visit } from "./dashboard.js";
import { sharePages } from "./gateway.js";

const heading = (page) => page.getByRole("heading", { level: 1 });
const scrolled = (locator) => locator.evaluate((element) => element.scrollTop);

describeInBrowser("moving about the dashboard", () => {
  const gateway = sharePages();
  let list;
  beforeAll(async () => {
    await gateway.upload(["Name", ...Array.from({ length: 60 }, (_, n) => `Member ${n}`)].join("\n"), {
      name: "list.csv",
    });
    list = await gateway.map("list.csv", "Batch list");
    await Promise.all(Array.from({ length: 26 }, (_, n) => gateway.map("letters.csv", `Batch ${n}`)));
  });

  it("comes back to the same search, rows and scroll position", async () => {
    const page = await open(gateway, "/operations?search=Batch&from=2020-01-01", {
      viewport: { width: 1280, height: 700 },
    });
    const [html, panel] = [page.locator("html"), page.getByRole("dialog")];
    await page.getByLabel("Label").fill("Half typed");
    await button(page, "Show older").click();
    await link(page, "Batch list").click();
    const [address, top] = [page.url(), await scrolled(html)];
    await button(panel, "Next").click();
    await expectText(column(page, "Records", 2).first()).toBe("Member 25");
    await table(page, "Records").getByRole("link").last().focus();
    const inPanel = await scrolled(panel);
    expect(Math.min(top, inPanel)).toBeGreaterThan(100);
    await page.keyboard.press("Enter");
    await expectText(heading(page)).toContain("Record");

    await page.goBack();
    await expectText(column(page, "Records", 2).first()).toBe("Member 25");
    await expect.poll(() => scrolled(panel)).toBe(inPanel);
    await button(page, "Close").click();
    await expect.poll(() => page.url()).toBe(address.replace(`/${list.id}`, ""));
    await expectCount(rows(page)).toBe(27);
    await expect.poll(() => scrolled(html)).toBe(top);
    expect(await page.getByLabel("Label").inputValue()).toBe("Half typed");
  });

  it("closes a panel onto the page that opened it, and leads up to a list as it was left", async () => {
    const page = await open(gateway, "/data", { viewport: { width: 1280, height: 700 } });
    await button(page, "Next").click();
    await link(page, `Data set ${list.dataSet}`).click();
    await button(page, "Name").click();
    await button(page, "Next").click();
    await expectText(page.locator(".pager")).toContain("26–50");
    const frame = page.getByRole("group", { name: "Records" });
    await frame.evaluate((element) => element.scrollTo(0, 200));
    const address = page.url();

    await link(page, "Batch list").click();
    await button(page, "Run again").click();
    await expectText(page.getByRole("dialog")).toContain("Repeats");
    await page.keyboard.press("Escape");
    await expect.poll(() => page.url()).toBe(address);
    await expect.poll(() => scrolled(frame)).toBe(200);

    await table(page, "Records").getByRole("link").nth(8).click();
    await link(page, `Data set ${list.dataSet}`).click();
    expect(page.url()).toBe(address);
    await page.locator(".crumb").click();
    await expectText(page.locator(".pager")).toContain("26–");
  });

  it("stays put when a reply comes late, and marks a list that is out of date", async () => {
    const { id } = await (await gateway.upload("Name\n", { name: "spare.csv", persistent: "true" })).json();
    const page = await open(gateway, `/operations/${list.id}`);
    const rerun = await holdOnce(page, "rerunOperation");
    await button(page, "Run again").click();
    await visit(page, `/file?id=${id}`);
    const deletion = await holdOnce(page, "deleteFile");
    await button(page, "Delete spare.csv").click();
    await button(page, "Delete").click();
    await link(page, "Operations").first().click();
    await rerun();
    await deletion();
    await expectText(messages(page)).toContain("“Batch list” has started again");
    await expectText(messages(page)).toContain("Deleted spare.csv");
    expect(page.url()).toMatch(/#\/operations$/);

    await expectCount(rows(page)).toBe(25);
    const search = await holdOnce(page, "Batch 7");
    await page.getByRole("searchbox").fill("Batch 7");
    await expectCount(page.locator("ul[inert]")).toBe(1);
    await search();
    await expectText(page.locator(".total")).toBe("1 operation");
  });

  it("leads from an output run to its job set, and back", async () => {
    const { jobSets } = await gateway.data("{ jobSets(first: 1) { nodes { id } } }");
    const [{ id }] = jobSets.nodes;
    const input = `{ preset: "pdf.OL-outputpreset", source: { jobSetId: "${id}" }, createOnly: false }`;
    const output = await gateway.finish("startOutputCreation", input, "Reprint");
    const page = await open(gateway, `/operations/${output.id}`);
    await link(page, `Job set ${id}`).click();
    await expectText(table(page, "Output runs")).toMatch(/Reprint PrintsSucceeded/);
    await link(page, "Reprint").click();
    await expectText(page.getByRole("dialog")).toContain("Made from");
  });
});
