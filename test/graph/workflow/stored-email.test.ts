import { strToU8, zipSync } from "fflate";
import { expect, it } from "vitest";
import { describeStores } from "../../operations/support.js";
import { setUp, startConnect, startGateway } from "../../support/harness.js";

const META = { Cc: "@Manager@", Bcc: "archive@example.org", "Reply-To": "help@example.org", "X-Order": "@Order@" };
const TEMPLATE = zipSync({
  "email/Message.html": strToU8(`<html><head><title>Order @Order@</title>
    ${Object.entries(META)
      .map(([name, content]) => `<meta name="email:${name}" content="${content}">`)
      .join("")}
    </head><body><img src="logo.png"><p>Hej <b>@Name@</b></p></body></html>`),
  "print/Document.html": strToU8("<p>@Name@</p>"),
  "logo.png": strToU8("a logo"),
});
const RECORD = { Name: "Åsa", Email: "asa@example.org", Manager: "bo@example.org", Order: "1042" };
const STORE = `mutation ($input: EmailCreationInput!) {
  startEmailCreation(input: $input, options: { waitSeconds: 20 }) { id result { email { messages { eml { name } } } } }
}`;
const inputOf = (more) => ({
  input: { template: "letter.OL-template", source: { data: { records: [RECORD] } }, ...more },
});

describeStores("a stored email", (emptyStore) => {
  it("keeps all that a mail service needs, past a restart", async () => {
    const [{ settings }, { sandbox }] = [await emptyStore(), await startConnect()];
    const before = await startGateway(sandbox.url, settings);
    const template = (await (await before.upload(TEMPLATE, { kind: "TEMPLATE" })).json()).id;
    const { id } = (await before.data(STORE, inputOf({ template, attachPdf: true }))).startEmailCreation;
    await before.gateway.close();

    const client = await startGateway(sandbox.url, settings);
    const { operation } = await client.data(`{ operation(id: "${id}") { result { email { messages {
      to cc bcc replyTo headers { name value } text { url } eml { url } attachments { name } inlineAttachments { name url }
    } } } } }`);
    const [message] = operation.result.email.messages;
    expect(message).toMatchObject({
      to: "asa@example.org",
      cc: "bo@example.org",
      bcc: "archive@example.org",
      replyTo: "help@example.org",
      headers: [{ name: "X-Order", value: "1042" }],
      attachments: [{ name: "document.pdf" }, { name: "logo.png" }],
      inlineAttachments: [{ name: "logo.png" }],
    });
    const files = [message.text, message.eml, ...message.inlineAttachments];
    expect(await Promise.all(files.map(async ({ url }) => (await fetch(url)).text()))).toEqual([
      expect.stringMatching(/^Hej Åsa/),
      expect.stringContaining("\r\nCc: bo@example.org\r\n"),
      "a logo",
    ]);
  });
});

it("asks for EML files only where they can be had, and are wanted", async () => {
  const [old, recent] = [await setUp({ sandbox: { version: "2020.2" } }), await setUp()];
  const emlOf = async (client, more) =>
    (await client.data(STORE, inputOf(more))).startEmailCreation.result.email.messages[0].eml;
  expect([await emlOf(old, {}), await emlOf(recent, { eml: false })]).toEqual([null, null]);
  expect((await old.error(STORE, inputOf({ eml: true }))).code).toBe("UNSUPPORTED");
  expect((await recent.error(STORE, inputOf({ eml: true, delivery: "SEND" }))).message).toContain("STORE");
});
