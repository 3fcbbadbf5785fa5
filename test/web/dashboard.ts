/** Finding things on the dashboard, and doing what an operator does. */
import { readFile } from "node:fs/promises";
import { extractText } from "unpdf";
import { expect } from "vitest";
import { expectText, openPage } from "./browser.js";

export const FINISHED = { waitSeconds: 30 };

export const connection = (page) => page.getByRole("status", { name: "Connection" });
export const rows = (page) => page.getByRole("region", { name: "Operations" }).getByRole("listitem");
export const row = (page, label) => rows(page).filter({ hasText: label });
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const link = (page, name) => page.getByRole("link", { name, exact: true });
export const table = (page, name) => page.getByRole("table", { name });
export const column = (page, name, position) => table(page, name).locator(`> tbody > tr > td:nth-child(${position})`);
export const facts = (page) => page.locator(".facts");
export const main = (page) => page.getByRole("main");

export async function open({ url }, address = "", options = {}) {
  const page = await openPage(`${url}/dashboard#${address}`, options);
  await expectText(connection(page)).toBe("Live");
  return page;
}

export const visit = (page, address) => page.evaluate((hash) => (location.hash = hash), address);

/** Drops each [name, text] at once. */
export async function drop(page, ...files) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of files) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.locator(".drop-zone").dispatchEvent("drop", { dataTransfer });
}

export async function dropData(page, name, text = "Name,City\nAda,Ely\n") {
  await expect.poll(() => page.getByLabel("Template").inputValue()).not.toBe("");
  await drop(page, [name, text]);
}

export async function download(page, control) {
  const started = page.waitForEvent("download");
  await control.click();
  return readFile(await (await started).path());
}

/** Gives the next request that holds `text` to `handle`. */
export async function interceptOnce(page, text, handle) {
  let done = false;
  await page.route(/\/(graphql|files)/, (route) => {
    if (done || !`${route.request().url()} ${route.request().postData()}`.includes(text)) return route.fallback();
    done = true;
    return handle(route);
  });
}

export const loseReply = (page, text) => interceptOnce(page, text, (route) => route.fetch().then(() => route.abort()));

/** Holds the next request that holds `text`. What it gives lets it go on, or hands it to `handle`. */
export async function holdOnce(page, text) {
  let arrive;
  const arrived = new Promise((resolve) => (arrive = resolve));
  await interceptOnce(page, text, arrive);
  return (handle = (route) => route.continue()) => arrived.then(handle);
}

export const messages = (page) => page.locator(".messages:visible");

export const textOfPdf = async (bytes) => (await extractText(new Uint8Array(bytes), { mergePages: true })).text;
