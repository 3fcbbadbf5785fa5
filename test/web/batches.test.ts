import { expect, it } from "vitest";
import { isOutputStart, printedBy, roomOf } from "../batches/support.js";
import { first } from "../operations/support.js";
import { clientFor } from "../support/client.js";
import { startConnect } from "../support/harness.js";
import { accessibilityFaults, describeInBrowser, enterKey, expectCount, expectText, openPage } from "./browser.js";
import {
  button,
  column,
  download,
  facts,
  link,
  loseReply,
  main,
  messages,
  open,
  table,
  textOfPdf,
  visit,
} from "./dashboard.js";
import { servePages } from "./gateway.js";

const TODAY = "/batches?by=property&name=day&value=today";

async function setUp({ key = undefined, ...settings } = {}) {
  const connect = await startConnect();
  const gateway = await servePages({ connectUrl: connect.sandbox.url, ...settings });
  const room = roomOf(clientFor(gateway.url, { key }));
  return { connect, gateway, room, printed: () => printedBy(connect.sandbox) };
}

async function confirm(page, control, answer) {
  await button(page, control).click();
  await button(page.getByRole("alertdialog"), answer).click();
}

const expectStatus = (page) => expectText(facts(page).getByRole("status"));
const whyDisabled = (page, name) =>
  expect.poll(() => page.getByRole("button", { name, disabled: true }).first().getAttribute("title"));

describeInBrowser("print batches in the dashboard", () => {
  it("go from waiting to a proof and out once, and show on the record", async () => {
    const gateway = await servePages();
    const page = await open(gateway, "/batches");
    await expectCount(column(page, "Waiting letters", 1)).toBe(12);
    await page.getByLabel("Sort by").selectOption("City");
    await page.getByLabel("Share an envelope").selectOption("Street");
    await page.getByLabel("Label").fill("<b>Evening");
    expect(await accessibilityFaults(page)).toEqual([]);
    await button(page, "Assemble").dblclick();
    await expectText(facts(page)).toMatch(/Not releasedLetters12Envelopes11Pages12.*pdf.OL-outputpreset/);
    await expectText(column(page, "Letters", 4).first()).toContain("Aarhus");

    await button(page, "Make a proof").click();
    expect(await textOfPdf(await download(page, page.getByRole("link", { name: /^Download/ })))).toMatch(
      /Søren.*Eero/s,
    );
    expect(await accessibilityFaults(page)).toEqual([]);
    await button(page, "Release…").dblclick();
    await expectText(page.getByRole("alertdialog")).toMatch(/<b>Evening.*12 letters, 11 envelopes, 12 pages/);
    await button(page, "Go back").click();
    expect(gateway.sandbox.outbox).toHaveLength(0);

    const finish = gateway.sandbox.holdOperations();
    await confirm(page, "Release…", "Print");
    await expectStatus(page).toBe("Going out");
    await page.getByRole("progressbar").waitFor();
    finish();
    await expectStatus(page).toBe("Gone out");
    expect(gateway.sandbox.outbox).toHaveLength(1);

    await link(page, "Output creation").click();
    await expectText(page.getByRole("dialog")).toContain("A batch goes out once");
    expect(await button(page, "Run again").count()).toBe(0);
    await link(page.getByRole("dialog"), "<b>Evening").click();
    await table(page, "Letters").getByRole("link").first().click();
    await expectText(page.getByRole("region", { name: "Printing" })).toMatch(
      /Gone out, released \d\d:\d\d: <b>Evening/,
    );
    await link(page, "Reprint…").click();
    await expectText(page.getByRole("form", { name: "Reprint" })).toContain("1 letter ticked");
    await link(page.getByRole("navigation"), "Batches").click();
    await expectText(column(page, "Batches", 2)).toBe("Gone out");
    await expectText(main(page)).toContain("Nothing is waiting here");
  });

  it("are made and released once, whatever replies are lost", async () => {
    const { gateway, room, printed } = await setUp();
    await room.write([1, 2]);
    const page = await open(gateway, TODAY);
    async function assemble() {
      await page.getByLabel("Output preset").selectOption({ label: "pdf.OL-outputpreset" });
      await button(page, "Assemble").click();
    }
    await loseReply(page, "createPrintBatch");
    await assemble();
    await expectText(main(page)).toContain("The last try may have made a batch");
    await room.write([3]);
    await page.reload();
    await page.getByLabel("Sort by").selectOption("Name");
    await assemble();
    await expectText(messages(page)).toContain("It has the choices of that try");
    await expectStatus(page).toBe("Not released");
    expect(await room.listed()).toMatchObject([{ itemCount: 2 }]);

    await button(page, "Release…").click();
    await page.route("**/graphql", (route) => route.abort());
    await button(page, "Print").click();
    await expectText(main(page)).toMatch(/Could not read its latest state.*It may have been released/);
    await page.unrouteAll();
    expect(await main(page).textContent()).not.toContain("This batch has printed nothing");
    await loseReply(page, "releasePrintBatch");
    await confirm(page, "Release…", "Print");
    await expectStatus(page).toBe("Gone out");
    await expectCount(page.getByText("may have been released")).toBe(0);
    expect(await printed()).toEqual([["L1", "L2"]]);
  });

  it("say what may have printed when in doubt, and reprint a stretch", async () => {
    const { connect, gateway, room, printed } = await setUp();
    await room.write(Array.from({ length: 30 }, (_, index) => index + 1));
    const page = await open(gateway, `/batches/${(await room.create()).id}`, { viewport: { width: 390, height: 800 } });
    connect.fault = first(isOutputStart, { reset: "before" });
    await confirm(page, "Release…", "Print");
    await expectStatus(page).toBe("In doubt");
    await expectText(page.getByRole("alert")).toMatch(/All, some or none of it may have printed.*reprint/);
    expect(await button(page, /Release|Discard/).count()).toBe(0);

    await whyDisabled(page, "Assemble").toContain("Tick the letters");
    await page.getByLabel("Reprint number 2", { exact: true }).check();
    await page.getByLabel("From no.").fill("29");
    await button(page, "Tick").click();
    await expectText(main(page)).toContain("3 letters ticked");
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await page.getByLabel("Reason").fill("Paper jam");
    await button(page, "Assemble").dblclick();
    await expectText(facts(page)).toMatch(/Not released.*Paper jam/);
    await confirm(page, "Release…", "Print");
    await expectStatus(page).toBe("Gone out");
    expect(await printed()).toEqual([["L2", "L29", "L30"]]);
    await table(page, "Letters").getByRole("link", { name: "Record" }).first().click();
    await expectText(page.getByRole("region", { name: "Printing" })).toMatch(
      /may not have printed.*Gone out.*Paper jam/,
    );
  });

  it("are blocked by a withdrawal or by content that is gone, and can then be discarded", async () => {
    const { gateway, room, printed } = await setUp();
    const [{ items }, cleaned] = [await room.write([1, 2]), await room.write([3])];
    const page = await open(gateway, `/batches/${(await room.create()).id}`);
    await button(page, `Withdraw letter ${items[0]}`).click();
    await expectText(page.getByRole("alertdialog")).toContain("Its batch can then never be released");
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByLabel("Reason").fill("Moved away");
    await page.keyboard.press("Enter");
    await expectText(table(page, "Letters")).toMatch(/Withdrawn.*Moved away/);
    await button(page, `Restore letter ${items[0]}`).click();
    await expectText(table(page, "Letters")).not.toContain("Withdrawn");
    await expectStatus(page).toBe("Blocked");
    await whyDisabled(page, "Release…").toBe("It can only be discarded.");
    await confirm(page, "Discard…", "Discard");
    await expectText(main(page)).toMatch(/It was discarded.*Waiting for a batch/);

    await visit(page, `/batches/${(await room.create()).id}`);
    await expectText(main(page)).toMatch(/Look at a proof.*L3/);
    await room.data(`mutation { deleteContentSet(id: ${cleaned.id}) }`);
    await confirm(page, "Release…", "Print");
    await expectText(page.getByRole("alert")).toMatch(
      /^Connect no longer has 1 of its 3 letters. This batch has printed nothing/,
    );
    await whyDisabled(page, "Release…").toBe("It can only be discarded.");
    expect(await printed()).toEqual([]);
  });

  it("say that a refused release printed nothing, and that a cancelled one may have", async () => {
    const { connect, gateway, room } = await setUp();
    await room.write([1]);
    const page = await open(gateway, `/batches/${(await room.create()).id}`);
    const body = JSON.stringify({ error: { status: 404, message: "No such preset" } });
    connect.fault = first(isOutputStart, { status: 404, headers: { "content-type": "application/json" }, body });
    await confirm(page, "Release…", "Print");
    await expectText(page.getByRole("alert")).toMatch(
      /^The last release was refused, and printed nothing. No such preset/,
    );

    connect.sandbox.holdOperations();
    await confirm(page, "Release…", "Print");
    await button(page, /^Cancel/).click();
    await button(page, "Stop it").click();
    await expectText(main(page)).toMatch(/In doubt.*may have printed.*Its output was cancelled/);
  });

  it("warn of letters that a run has printed outside them", async () => {
    const gateway = await servePages();
    await gateway.startRun("Straight to paper", {
      createOnly: false,
      waitSeconds: 30,
      template: "any-data.OL-template",
    });
    const page = await open(gateway, "/batches?by=template&value=any-data.OL-template");
    await expectText(column(page, "Waiting letters", 5).first()).toMatch(/outside batches.*Straight to paper$/);
  });

  it("show each caller what it may do, and a tenant only its letters' state in the staff's", async () => {
    const [STAFF, READER, ACME] = ["staff", "reader", "acme"].map((name) => `${name}-key-0123456789`);
    const apiKeys = `${STAFF}:read+write+deliver\n${READER}:read\n${ACME}:read+write tenant=acme`;
    const { gateway, room } = await setUp({ apiKeys, key: STAFF });
    const { id: setId } = await roomOf(clientFor(gateway.url, { key: ACME })).write([1]);
    const batch = await room.create();
    async function openAs(key, address) {
      const page = await openPage(`${gateway.url}/dashboard#${address}`);
      await enterKey(page, key);
      return page;
    }

    const reader = await openAs(READER, `/batches/${batch.id}`);
    const denied = {
      Release: "print or send",
      Discard: "discard",
      "Make a proof": "make proofs",
      Withdraw: "withdraw",
    };
    for (const [name, action] of Object.entries(denied)) {
      await whyDisabled(reader, name).toContain(`permission to ${action}`);
      await expectText(main(reader)).toContain(`permission to ${action}`);
    }
    await visit(reader, TODAY);
    await whyDisabled(reader, "Assemble").toContain("permission to assemble");

    await room.release(batch);
    const tenant = await openAs(ACME, `/content/${setId}`);
    await expectText(table(tenant, "Content items")).toContain("Released by staff");
    await link(tenant, "Batch what is waiting").click();
    await expectText(main(tenant)).toMatch(/No batches yet.*Nothing is waiting/);
  });
});
