import { expect, it, onTestFinished } from "vitest";
import { first, isStart } from "../operations/support.js";
import { startConnect } from "../support/harness.js";
import { startReceiver } from "../webhooks/receiver.js";
import { accessibilityFaults, describeInBrowser, expectCount, expectText } from "./browser.js";
import { button, download, dropData, holdOnce, messages, open, row, rows, table } from "./dashboard.js";
import { servePages, sharePages } from "./gateway.js";

const EMAIL = `<title>Your card</title><meta name="email:Cc" content="desk@example.com">
<meta name="email:Bcc" content="file@example.com"><meta name="email:X-Campaign" content="&lt;b&gt;spring"><p>Dear @Name@</p>`;

describeInBrowser("how an operation ended", () => {
  const gateway = sharePages();

  it("says that a cancelled print may have gone out in part, and when a cancel came too late", async () => {
    const finish = gateway.sandbox.holdOperations();
    onTestFinished(finish);
    for (const label of ["Stopped", "Too late"]) await gateway.startRun(label, { createOnly: false });
    const page = await open(gateway);
    async function cancel(label) {
      await button(page, `Cancel: ${label}`).click();
      await button(page, "Stop it").click();
    }
    await cancel("Stopped");
    await expectText(row(page, "Stopped")).toMatch(/Cancelled.*Part of it may have printed/);

    const release = await holdOnce(page, "cancelOperation");
    await cancel("Too late");
    finish();
    await expectText(row(page, "Too late")).toContain("Succeeded");
    await release();
    await expectText(messages(page)).toMatch(/^It was too late to cancel “Too late”.*all of it has gone out/);
  });

  it("lets New run start anew after an unknown outcome, and only when asked", async () => {
    const connect = await startConnect();
    const page = await open(await servePages({ connectUrl: connect.sandbox.url }));
    for (const [label, name] of Object.entries({
      "Data mapping": "by-header.OL-datamapper",
      Template: "letter.OL-template",
      "Output preset": "pdf.OL-outputpreset",
    })) {
      await page.getByLabel(label).selectOption(name);
    }
    await dropData(page, "unsure.csv");
    connect.fault = first(isStart, { reset: "after" });
    for (let tries = 0; tries < 2; tries++) {
      const answered = page.waitForResponse((reply) => reply.request().postData()?.includes("startAllInOne"));
      await button(page, "Run").click();
      await answered;
      await expectText(page.getByRole("alert")).toContain("unless you start anew");
    }
    expect(connect.calls.filter(isStart)).toHaveLength(1);
    await button(page, "Start anew").click();
    await button(page.getByRole("alertdialog"), "Start anew").click();
    await expectText(page.getByRole("form")).toContain("Started unsure.csv");
    expect(connect.calls.filter(isStart)).toHaveLength(2);
  });

  it("shows all of a stored email, and forgets it after asking", async () => {
    await gateway.upload(EMAIL, { name: "card.html", kind: "TEMPLATE" });
    const source = '{ data: { records: [{ Name: "Ada", Email: "ada@example.com" }] } }';
    const input = `{ template: "card.html", sender: "club@example.com", source: ${source}, attachPdf: true }`;
    const { id } = await gateway.finish("startEmailCreation", input, "Card for Ada");
    const page = await open(gateway, `/operations/${id}`, { viewport: { width: 390, height: 800 } });
    const panel = page.getByRole("dialog");
    await button(page, "ada@example.com: Your card").click();
    await expectText(panel).toMatch(/Ccdesk@example.comBccfile@example.com.*X-Campaign<b>spring.*Text body.*\.pdf/);
    expect(String(await download(page, button(page, "Whole message")))).toContain("ada@example.com");
    expect(await accessibilityFaults(page)).toEqual([]);

    await button(page, "Forget…").click();
    await button(page, "Go back").click();
    expect(await gateway.found("Card for Ada")).toHaveLength(1);
    await button(page, "Forget…").click();
    await button(page, "Forget").click();
    await expectText(panel).toMatch(/cannot be run again.*Forgotten/);
    // Sooner than the list would be asked for again anyway.
    await expect.poll(() => rows(page).first().textContent()).toContain("Forgotten");
    expect(await page.locator("body").textContent()).not.toMatch(/Ada|example\.com/);
  });

  it("shows its webhooks, and sends them again", async () => {
    let status = 503;
    const receiver = await startReceiver(() => status);
    const own = await servePages({ webhooks: { orders: receiver.settings } });
    const page = await open(own, `/operations/${(await own.map("letters.csv")).id}`);
    await expectText(table(page, "Webhooks")).toMatch(/ordersPending\d.*503/);
    expect(await accessibilityFaults(page)).toEqual([]);
    status = 200;
    await button(page, "Send webhooks again").click();
    await expectCount(table(page, "Webhooks").getByText("Delivered")).toBe(1);
    const heard = receiver.requests.length;
    await button(page, "Send webhooks again").click();
    await expect.poll(() => receiver.requests.length).toBe(heard + 1);
  });
});
