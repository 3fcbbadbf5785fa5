import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, it } from "vitest";
import { clientFor } from "../support/client.js";
import { temporaryDirectory } from "../support/harness.js";
import { accessibilityFaults, describeInBrowser, enterKey, expectCount, expectText, openPage } from "./browser.js";
import { button, visit } from "./dashboard.js";
import { servePages } from "./gateway.js";

const [READER, DESK, ACME] = ["reader", "desk", "acme"].map((name) => `${name}-key-0123456789`);
const apiKeys = `${READER}:read name=audit\n${DESK}:read+write name=desk\n${ACME}:read+write name=orders tenant=acme`;

const signedIn = (page) => page.getByRole("note", { name: "Signed in as" });
const choose = (page, label, name) =>
  page
    .getByLabel(label, { exact: true })
    .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from("Name\nAda\n") });

async function open({ url }, key, address = "") {
  const page = await openPage(`${url}/dashboard#${address}`);
  await enterKey(page, key);
  await signedIn(page).waitFor();
  return page;
}

/** The button is off, the page says why, and pressing it sends nothing and asks nothing. */
async function expectDenied(page, name, reason) {
  const denied = page.getByRole("button", { name, disabled: true }).first();
  await expect.poll(() => denied.getAttribute("title")).toContain(reason);
  await expectText(page.getByRole("main")).toContain(reason);
  const changes = [];
  const note = (request) =>
    /^mutation|\/files\?/.test(request.postDataJSON()?.query ?? request.url()) && changes.push(request);
  page.on("request", note);
  await denied.press("Enter");
  expect([await page.getByRole("alertdialog").count(), await button(page, "Stop it").count(), changes]).toEqual([
    0,
    0,
    [],
  ]);
  page.off("request", note);
}

describeInBrowser("what a caller may do", () => {
  it("is shown to a reader before they try, and follows a change to their key", async () => {
    const apiKeysFile = join(await temporaryDirectory(), "keys");
    await writeFile(apiKeysFile, apiKeys);
    const gateway = await servePages({ apiKeysFile });
    const start = async (waitSeconds) => {
      const input = '{ dataFile: "letters.csv", config: "by-header.OL-datamapper" }';
      const mutation = `mutation { startDataMapping(input: ${input}, options: { waitSeconds: ${waitSeconds} }) { id } }`;
      return (await clientFor(gateway.url, { key: DESK }).data(mutation)).startDataMapping.id;
    };
    const finished = await start(30);
    gateway.sandbox.holdOperations();
    await start(0);

    const page = await open(gateway, READER);
    await expectText(signedIn(page)).toBe("API key audit");
    await expectDenied(page, /^Run$/, "You do not have permission to start runs.");
    await expectDenied(page, "Cancel", "permission to cancel runs");
    await visit(page, `/operations/${finished}`);
    await expectDenied(page, "Run again", "permission to start runs");
    await expectDenied(page, "Forget", "permission to forget operations");
    await visit(page, "/resources");
    await expectDenied(page, "Delete letters.csv", "permission to delete files");
    await expectDenied(page, "Upload", "permission to upload files");
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.setViewportSize({ width: 360, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

    await writeFile(apiKeysFile, `${READER}:read+write name=audit`);
    await expectCount(page.getByRole("button", { disabled: true })).toBe(0);
    await writeFile(apiKeysFile, `${DESK}:read`);
    await expectText(page.getByRole("alert")).toContain("no longer accepts");
  });

  it("lets staff work for a tenant, who can use resources but not change or fetch them", async () => {
    const gateway = await servePages({ apiKeys });
    const staff = await open(gateway, DESK);
    await expect.poll(() => staff.getByLabel("Template").inputValue()).not.toBe("");
    await choose(staff, "Data file", "payslips.csv");
    await staff.getByLabel("For tenant").fill("acme");
    await button(staff, "Run").click();
    await expectText(staff.getByRole("listitem")).toMatch(/payslips.csv.*For acme.*Succeeded/);
    await visit(staff, "/resources");
    await choose(staff, "File", "addresses.csv");
    await staff.getByLabel("For tenant").fill("acme");
    await button(staff, "Upload").click();
    await staff.getByText("Uploaded").waitFor();

    const page = await open(gateway, ACME);
    await expectText(signedIn(page)).toBe("API key orders · acme");
    await expectText(page.getByRole("listitem")).toContain("payslips.csv");
    expect([await page.getByLabel("For tenant").count(), await page.getByRole("alert").count()]).toEqual([0, 0]);
    await visit(page, "/resources");
    await expectDenied(page, "Delete letter.OL-template", "Only staff may delete");
    expect(await button(page, "Delete addresses.csv").isEnabled()).toBe(true);
    expect(await button(page, "Upload").isEnabled()).toBe(true);
    await choose(page, "File", "mine.OL-template");
    await expectDenied(page, "Upload", "Only staff may upload");
    await page.getByRole("link", { name: "letter.OL-template" }).click();
    await expectDenied(page, "Download", "Only staff may download");
  });

  it("does not take a wrong key for right when there have been too many", async () => {
    const { url } = await servePages({ apiKeys, rateLimit: 30 });
    for (let tries = 0; tries < 30; tries++) await clientFor(url, { key: "guess" }).ask("{ __typename }");
    const page = await openPage(`${url}/dashboard`);
    await enterKey(page, "guess");
    await expectText(page.getByRole("alert")).toContain("too many tries");
    await enterKey(page, READER);
    await expectText(signedIn(page)).toBe("API key audit");
  });
});
