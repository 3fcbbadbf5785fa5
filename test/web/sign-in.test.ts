import { expect, it } from "vitest";
import { gauge } from "../operations/support.js";
import { clientFor } from "../support/client.js";
import { accessibilityFaults, describeInBrowser, enterKey, expectText, openPage } from "./browser.js";
import { button, connection } from "./dashboard.js";
import { runTab, whenReady } from "./explorer.js";
import { servePages } from "./gateway.js";
import { startProvider } from "./provider.js";
import { startProxy } from "./proxy.js";

const KEY = "staff-key-0123456789";

const signedIn = (page) => page.getByRole("note", { name: "Signed in as" });
const kept = (page) => page.evaluate(() => JSON.stringify([localStorage, sessionStorage, location.href]));

async function setUp(address, { settingsFor = (provider) => provider.settings, isUp = true, ...options } = {}) {
  const provider = await startProvider(options);
  const gateway = await servePages({ ...settingsFor(provider), apiKeys: `${KEY}:read+write name=desk` });
  const { url } = await startProxy(gateway.url, "/print");
  provider.register(url);
  provider.isUp = isUp;
  const page = await openPage(url + address, { mayAsk: provider.url });
  return { provider, gateway, url, page };
}

async function signIn(page, account) {
  await button(page, "Sign in").click();
  await page.getByLabel("Account").fill(account);
  await page.keyboard.press("Enter");
}

function startFor({ url }, label) {
  const input = '{ dataFile: "letters.csv", config: "by-header.OL-datamapper" }';
  const start = `mutation { startDataMapping(input: ${input}, options: { label: "${label}", tenant: "acme" }) { id } }`;
  return clientFor(url, { key: KEY }).data(start);
}

describeInBrowser("signing in", () => {
  it("returns to the address under a prefix, renews by the refresh token, and leaves nothing", async () => {
    const address = "/dashboard#/operations?search=Payslips";
    const { provider, gateway, url, page } = await setUp(address);
    await button(page, "Sign in").waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await signIn(page, "nobody");
    await expectText(page.getByRole("alert")).toBe("Signing in failed. No such account");
    expect(page.url()).toBe(url + address);

    provider.tokenSeconds = 3;
    await signIn(page, "ada");
    await expectText(signedIn(page)).toBe("Ada <b>Quill · acme");
    expect(page.url()).toBe(url + address);
    await page.getByLabel("Label").fill("Half typed");
    // The second of these replaces one that has expired.
    for (let sockets = 0; sockets < 2; sockets++) await page.waitForEvent("websocket");
    provider.tokenSeconds = 600;
    await startFor(gateway, "Payslips");
    await expectText(page.getByRole("listitem")).toContain("Payslips");
    await expectText(connection(page)).toBe("Live");
    expect(await page.getByLabel("Label").inputValue()).toBe("Half typed");
    expect(provider.seen.grants.filter((grant) => grant !== "refresh_token")).toEqual(["authorization_code"]);
    expect(await kept(page)).toContain("refresh_token");
    expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain("token");

    await button(page, "Sign out").click();
    await button(page, "End session").click();
    await button(page, "Sign in").waitFor();
    expect(await kept(page)).not.toMatch(/oidc|token|ada|Payslips/i);
    expect(provider.seen.revoked).toBe(1);
    await signIn(page, "bo");
    await expectText(signedIn(page)).toBe("Bo Marsh · birch");
  });

  it("keeps the explorer's subscription by a hidden frame where there is no refresh token", async () => {
    const { provider, gateway, page } = await setUp("/graphql", {
      refreshTokens: false,
      settingsFor: ({ url, settings }) => ({ ...settings, jwksUrl: `${url}/jwks`, jwtIssuer: url }),
    });
    provider.tokenSeconds = 4;
    await signIn(page, "ada");
    await expectText(signedIn(page)).toContain("acme");
    await whenReady(page);
    const [socket] = await Promise.all([page.waitForEvent("websocket"), runTab(page, "WatchJobs")]);
    await page.waitForEvent("websocket", (next) => next !== socket);
    provider.tokenSeconds = 600;
    await expect.poll(() => gauge(gateway, "subscribers"), { timeout: 30_000 }).toBe(1);
    // An event between two sockets is missed, so the work is kept running.
    gateway.sandbox.holdOperations();
    await startFor(gateway, "Payslips");
    await expectText(page.getByRole("region", { name: "Result Window" })).toContain("Payslips");
    expect(provider.seen.logins).toBe(1);
    expect(new Set(provider.seen.grants)).toEqual(new Set(["authorization_code"]));

    await page.getByRole("link", { name: "Dashboard" }).click();
    await expectText(page.getByRole("listitem")).toContain("Payslips");
  });

  it("says why a token is turned away, and takes a key, also while the provider is down", async () => {
    const { provider, url, page } = await setUp("/dashboard", { isUp: false });
    await button(page, "Sign in").click();
    await expectText(page.getByRole("alert")).toContain("cannot reach the identity provider");
    await enterKey(page, KEY);
    await expectText(signedIn(page)).toBe("API key desk");
    provider.isUp = true;
    const policy = async () => (await fetch(`${url}/dashboard`)).headers.get("content-security-policy");
    await expect.poll(policy, { timeout: 30_000 }).toContain(`connect-src 'self' ${provider.url}`);
    expect(await policy()).toContain("frame-ancestors 'none'");
    await button(page, "Sign out").click();

    await signIn(page, "stranger");
    await expectText(page.getByRole("alert")).toContain("names no tenant");
    expect(await kept(page)).not.toContain("access_token");
    // The provider still has the stranger's session, and must ask all the same.
    await button(page, "Sign in").click();
    await page.getByLabel("Account").waitFor();
  });
});
