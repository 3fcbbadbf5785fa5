import { stat, utimes, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, it } from "vitest";
import { temporaryDirectory } from "../support/harness.js";
import { accessibilityFaults, describeInBrowser, expectCount, expectText } from "./browser.js";
import {
  button,
  column,
  download,
  drop,
  dropData,
  FINISHED,
  holdOnce,
  interceptOnce,
  link,
  loseReply,
  main,
  messages,
  open,
  row,
  textOfPdf,
  visit,
} from "./dashboard.js";
import { sharePages } from "./gateway.js";

const DATA = "Name\nAda\n";
const chosen = (page, label) => page.getByLabel(label, { exact: true }).locator(":checked");
const uploads = (page) => page.getByRole("list", { name: "Chosen files" }).getByRole("listitem");
const outputLink = (page) => page.getByRole("link", { name: /^Download/ });

describeInBrowser("files on the dashboard", () => {
  const gateway = sharePages();
  const store = async (name, kind, text) => (await gateway.upload(text, { name, kind, persistent: "true" })).json();
  const outputOf = async (label) => {
    await expect.poll(() => gateway.found(label)).toMatchObject([{ status: "SUCCEEDED" }]);
    const { operations } = await gateway.data(
      `{ operations(search: "${label}") { nodes { result { files { id url } } } } }`,
    );
    return operations.nodes[0].result.files[0];
  };
  const printed = async (label) => textOfPdf(await (await fetch((await outputOf(label)).url)).arrayBuffer());

  it("run in their latest version, unless an older one is picked", async () => {
    await store("price.html", "TEMPLATE", "<p>Price 10</p>");
    const page = await open(gateway);
    async function run(label) {
      await dropData(page, `${label}.csv`);
      await button(page, "Run").click();
      await expectText(page.getByRole("form")).toContain(`Started ${label}`);
      return printed(label);
    }
    await page.getByLabel("Template").selectOption("price.html");
    await store("price.html", "TEMPLATE", "<p>Price 12</p>");
    expect(await run("corrected")).toContain("Price 12");

    await page.reload();
    await expectText(chosen(page, "Template")).toMatch(/^price.html \(latest/);
    const older = await page.getByRole("option", { name: "price.html (older" }).getAttribute("value");
    await page.getByLabel("Template").selectOption(older);
    await expectText(page.getByRole("form")).toContain("An older version");
    expect(await run("as-before")).toContain("Price 10");

    await visit(page, "/resources?name=price");
    await expectText(column(page, "Files", 1)).toBe("price.htmlOlder\nprice.htmlLatest");
    await link(page, "price.html").first().click();
    await link(page, "A newer file").waitFor();
  });

  it("that were mended after a failed run are offered for the next", async () => {
    const broken = await store("orders.json", "DATA_FILE", '[{"Name": ');
    const id = await gateway.startRun("Orders", { dataFile: broken.id, ...FINISHED });
    await gateway.upload('[{"Name": "Mended Moss"}]', { name: "orders.json" });
    const page = await open(gateway, `/operations/${id}`);
    await expectText(page.getByRole("dialog")).toContain("Newer since this run:orders.json");
    expect(await accessibilityFaults(page)).toEqual([]);
    await button(page, "Run with the newer file…").click();
    await expectText(chosen(page, "Template")).toBe("letter.OL-template");
    await expectText(chosen(page, "Or a stored data file")).toBe("orders.json");
    await page.getByLabel("Label").fill("Second try");
    await button(page, "Run").click();
    expect(await printed("Second try")).toContain("Mended Moss");

    // A stored file's name never means one that was dropped for a single run.
    await page.getByLabel("Or a stored data file").selectOption("orders.json");
    await store("orders.json", "DATA_FILE", '[{"Name": "Stored Fern"}]');
    await gateway.upload('[{"Name": "Dropped Reed"}]', { name: "orders.json" });
    await page.getByLabel("Label").fill("Third try");
    await button(page, "Run").click();
    expect(await printed("Third try")).toContain("Stored Fern");
  });

  it("all go up, as the kind that is shown, and tell how it went on another page", async () => {
    const page = await open(gateway, "/resources");
    await drop(page, ["hello.html", "<p>Hello</p>"]);
    await expectText(chosen(page, "Store as")).toBe("Template");
    await drop(page, ["a.csv", DATA], ["torn.OL-template", "PK\x03\x04 torn"]);
    const release = await holdOnce(page, "name=a.csv");
    await button(page, "Upload").click();
    await drop(page, ["late.csv", DATA]);
    await page.getByLabel("Store as").selectOption("Job preset");
    await drop(page, ["later.csv", DATA]);
    await expectText(uploads(page).last()).toContain("later.csvJob preset");
    await button(page, "Leave out later.csv").click();
    expect(await accessibilityFaults(page)).toEqual([]);

    await link(page, "Jobs").click();
    // The file is stored, and only the reply is lost.
    await release((route) => route.fetch({ postData: DATA }).then(() => route.abort()));
    await expectText(messages(page)).toMatch(/a\.csv was not uploaded.*torn\.OL-template.* cannot be read/);
    await link(page, "Back to Resources").first().click();
    await page.getByLabel("Store as").selectOption("Data file");
    await button(page, "Upload").click();
    await expectCount(uploads(page).filter({ hasText: /Uploaded (a|late)\.csv/ })).toBe(2);
    const { files } = await gateway.data("{ files { nodes { name kind } } }");
    expect(files.nodes.slice(-4).map(({ name, kind }) => `${name} ${kind}`)).toEqual([
      "hello.html TEMPLATE",
      "a.csv DATA_FILE",
      "torn.OL-template TEMPLATE",
      "late.csv DATA_FILE",
    ]);
    await link(column(page, "Files", 1), "torn.OL-template").click();
    await expectText(page.locator(".card").getByRole("alert")).toContain("Save it again in the Designer");
  });

  it("do not vanish from New run, and are not blamed on the gateway once edited", async () => {
    const page = await open(gateway);
    const form = page.getByRole("form");
    await dropData(page, "unused.csv");
    await drop(page, ["first.csv", DATA], ["extra.csv", DATA]);
    await expectText(form).toContain("Left out: extra.csv");
    const release = await holdOnce(page, "startAllInOne");
    await button(page, "Run").click();
    await drop(page, ["next.csv", DATA]);
    await link(page, "Data").click();
    await release();
    await expectText(messages(page)).toContain("“first.csv” has started");
    await page.goBack();
    await expectText(form).toMatch(/next\.csv.*waits for the next run.*Started first\.csv/);

    const path = join(await temporaryDirectory(), "edited.csv");
    await writeFile(path, DATA);
    await utimes(path, 1e9, 1e9);
    await page.getByLabel("Data file", { exact: true }).setInputFiles(path);
    await expectText(form).toContain("9 bytes");
    await writeFile(path, `${DATA}Tom\n`);
    await button(page, "Run").click();
    await expectText(page.getByRole("alert")).toContain("changed or moved since you chose it");
    await page.getByLabel("Data file", { exact: true }).setInputFiles(path);
    await button(page, "Run").click();
    await expectText(row(page, "edited.csv")).toMatch(/2\srecords/);
  });

  it("are saved whole under their own name, also when too large for the page to hold", async () => {
    const page = await open(gateway, "/resources");
    for (const [name, size] of Object.entries({ "Łódź; 100%.csv": 9, "plain name.csv": 9, "large.csv": 50e6 + 1 })) {
      await visit(page, `/file?id=${(await store(name, "DATA_FILE", "a".repeat(size))).id}`);
      await page.getByRole("heading", { name }).waitFor();
      const [saved] = await Promise.all([page.waitForEvent("download"), link(page, "Download").click()]);
      expect([saved.suggestedFilename(), (await stat(await saved.path())).size]).toEqual([name, size]);
    }
  });

  it("come by a new link when theirs has expired, and say when they are gone", async () => {
    const page = await open(gateway, `/operations/${await gateway.startRun("Fetched", FINISHED)}`);
    await expect.poll(() => page.frames()[1]?.url()).toContain("/files/");
    await interceptOnce(page, "signature=", (route) => route.fulfill({ status: 403, json: {} }));
    expect(await textOfPdf(await download(page, outputLink(page)))).toContain("Riverside Library");

    await gateway.data(`mutation { deleteFile(id: "${(await outputOf("Fetched")).id}") }`);
    await outputLink(page).click();
    await expectText(messages(page)).toMatch(/Could not download.*no longer on the server/);
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.reload();
    await expectText(page.getByRole("alert")).toContain("The output is gone");
    await page.getByRole("button", { name: /^Preview/ }).click();
    await expectText(page.getByRole("alert").last()).toContain("The preview could not be made");

    const { dataSet } = await gateway.map("letters.csv");
    await visit(page, `/data/${dataSet}`);
    await loseReply(page, "/export/");
    await button(page, "CSV").click();
    await expectText(messages(page)).toContain("as CSV. The gateway did not answer.");
    await gateway.data(`mutation { deleteDataSet(id: "${dataSet}") }`);
    await button(page, "CSV").click();
    await expectText(main(page).getByRole("alert")).toContain("no longer on the server");
  });
});
