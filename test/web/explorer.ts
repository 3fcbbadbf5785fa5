import { expect } from "vitest";
import { expectText } from "./browser.js";

// The editor draws only the lines in view, so its text is read from its model.
export const paneText = (page, name) =>
  page.evaluate(
    (name) =>
      globalThis.__MONACO?.editor
        .getModels()
        .find(({ uri }) => uri.path.includes(name))
        ?.getValue() ?? "",
    name,
  );

export const setPane = (page, name, text) =>
  page.evaluate(
    ([name, text]) =>
      globalThis.__MONACO.editor
        .getModels()
        .find(({ uri }) => uri.path.includes(name))
        .setValue(text),
    [name, text],
  );

/** Until its editors are there, the Run button does nothing. */
export async function whenReady(page) {
  await expectText(page.getByRole("contentinfo")).toMatch(/\d+ types/);
  await page.getByRole("region", { name: "Result Window" }).getByRole("textbox").waitFor({ state: "attached" });
}

export async function runTab(page, name, headers?) {
  await whenReady(page);
  await page.getByRole("list", { name: "Select active operation" }).getByRole("button", { name }).click();
  await expect.poll(() => paneText(page, "operation")).toContain(` ${name} {`);
  if (headers) await setPane(page, "headers", JSON.stringify(headers));
  await page.getByRole("button", { name: "Run operation" }).click();
}
