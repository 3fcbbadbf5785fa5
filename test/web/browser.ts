import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { chromium, type Browser, type BrowserContextOptions, type Locator, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe", "msedge.exe"];

const executablePath =
  process.env.CHROMIUM_PATH ||
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

// Chromium loads two pages for each window's address bar. This list replaces Playwright's, so it also has to name
// the features that would use the network.
const UNUSED = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "PreloadTopChromeWebUI",
  "SpareRendererForSitePerProcess",
  "MediaRouter",
  "DialMediaRouteProvider",
  "OptimizationHints",
  "Translate",
  "HttpsUpgrades",
  "AutofillServerCommunication",
  "HttpsFirstBalancedModeAutoEnable",
  "NetworkTimeServiceQuerying",
  "PreconnectToSearch",
  "AimEnabled",
  "LensOverlay",
  "SkipListAccountsWithoutGaiaCookies",
  "PaintHolding",
];

let browser: Browser;

/** A suite that needs Chromium. Without it the suite is skipped with a warning, or fails in CI. */
export function describeInBrowser(name: string, tests: () => void) {
  if (!executablePath) {
    const remedy = "Chromium was not found. Put it on PATH, or set CHROMIUM_PATH.";
    if (process.env.CI) throw new Error(remedy);
    // Not console.warn: vitest drops the console output of a file in which nothing runs.
    process.stderr.write(`\nSKIPPED: the browser tests of ${name}. ${remedy}\n`);
    return describe.skip(name, tests);
  }
  return describe(name, { timeout: 90_000 }, () => {
    beforeAll(async () => {
      browser = await chromium.launch({
        executablePath,
        args: ["--disable-gpu", "--disable-quic", `--disable-features=${UNUSED.join()}`],
      });
    });
    afterAll(() => browser.close());
    tests();
  });
}

/** With `clock`, the test can skip the page's waits through `page.clock`. `mayAsk` is one more origin that it may ask. */
type PageOptions = BrowserContextOptions & { clock?: boolean; mayAsk?: string };

/** Opens a page in a fresh profile. The test fails if the page throws, breaks its CSP or asks another origin. */
export async function openPage(url: string, { clock = false, mayAsk = url, ...options }: PageOptions = {}) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 900 },
    locale: "en-GB",
    // A spinner is drawn without a GPU here, and would take a core.
    reducedMotion: "reduce",
    ...options,
  });
  const page = await context.newPage();
  const requests: string[] = [];
  const faults: string[] = [];
  context.on("request", (request) => requests.push(request.url()));
  page.on("websocket", (socket) => requests.push(socket.url()));
  page.on("pageerror", (error) => faults.push(error.message));
  // The policy stops a request before it is made, so a blocked one shows only here.
  page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()));

  onTestFinished(async () => {
    await context.close();
    const hosts = requests.filter((address) => /^(http|ws)s?:/.test(address)).map((address) => new URL(address).host);
    expect(new Set(hosts)).toEqual(new Set([url, mayAsk].map((address) => new URL(address).host)));
    expect(faults).toEqual([]);
  });
  if (clock) await page.clock.install();
  await page.goto(url);
  return page;
}

/** Retries an assertion on the text of whatever the locator matches. */
export const expectText = (locator: Locator) =>
  expect.poll(async () => (await locator.allTextContents()).join("\n"), { interval: 40, timeout: 30_000 });

export const expectCount = (locator: Locator) => expect.poll(() => locator.count(), { interval: 40, timeout: 30_000 });

/** What axe finds wrong with the page as it is now. The PDF viewer's frame is the browser's own. */
export async function accessibilityFaults(page: Page, onlyRules?: string[]): Promise<string[]> {
  if (!(await page.evaluate("'axe' in window"))) {
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  }
  const options = { iframes: false, resultTypes: ["violations"], runOnly: onlyRules };
  return page.evaluate(`axe.run(${JSON.stringify(options)}).then(({ violations }) =>
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => id + ": " + html)))`);
}

export async function enterKey(page: Page, key: string) {
  await page.getByLabel("Key").fill(key);
  await page.keyboard.press("Enter");
}
