import { type HTMLElement, parse } from "node-html-parser";
import { type Message, writeEml } from "../content/eml.js";
import { fillSection } from "../content/section.js";
import { type Template, readTemplate, requireSection } from "../content/template.js";
import { inlineResources } from "../content/web-page.js";
import { writePdf } from "../content/write-pdf.js";
import { type RecordData, fieldNames } from "../data/record-data.js";
import { fieldText } from "../data/values.js";
import { quoted } from "../errors.js";
import type { State } from "../state.js";
import type { NamedContent } from "../store/file-store.js";
import { mapInTurns } from "../turns.js";
import { type ContentRequest, absentSectionStatus, composePages } from "./content-creation.js";

export interface EmailRequest extends ContentRequest {
  section?: string;
  /** With a host the messages are "sent" to the outbox; without, they go to the file store. */
  host?: string;
  sender: string;
  useSender: boolean;
  attachPdfPage: boolean;
  attachWebPage: boolean;
  eml: boolean;
}

const RECIPIENT_FIELD = /^e-?mail ?(to|address)?$/i;

const ADDRESS_HEADERS = ["cc", "bcc", "reply-to"];

export const EMAIL_ADDRESS = /^[^\s@<>,;]+@[^\s@<>,;]+$/;

function recipientOf(record: RecordData): string {
  const field = fieldNames(record).find((name) => RECIPIENT_FIELD.test(name));
  return field === undefined ? "" : (fieldText(record, field) ?? "").trim();
}

async function composeMessage(
  state: State,
  template: Template,
  request: EmailRequest,
  record: RecordData,
  to: string,
): Promise<Message> {
  const fill = (context: "email" | "web", name?: string) =>
    fillSection(requireSection(template, context, name, absentSectionStatus(state)), record, request.parameters);
  const html = fill("email", request.section);
  const files: NamedContent[] = [];
  if (request.attachPdfPage) {
    files.push({
      name: "document.pdf",
      content: await writePdf(composePages(state, template, record, request.parameters)),
    });
  }
  if (request.attachWebPage) {
    files.push({ name: "page.html", content: Buffer.from(inlineResources(fill("web"), template, "ALL")) });
  }
  const title = parse(html).querySelector("title")?.text.replace(/\s+/g, " ").trim();
  return {
    from: request.sender,
    to,
    subject: title || template.name,
    html: inlineResources(html, template, "CSS"),
    files,
  };
}

/** Stands for the scripts with which a real template sets headers: `<meta name="email:Cc" content="@Manager@">`. */
const headersOf = (page: HTMLElement) =>
  page.querySelectorAll("meta").flatMap(({ attributes: { name = "", content = "" } }): [string, string][] => {
    const header = /^email:([\w-]+)$/.exec(name)?.[1];
    const value = content.replace(/\p{Cc}+/gu, " ").trim();
    return header && value ? [[header, value]] : [];
  });

/** The template's own images that the body shows. */
function imagesOf(page: HTMLElement, { resources }: Template): NamedContent[] {
  const paths = new Set(page.querySelectorAll("img").map((image) => image.getAttribute("src") ?? ""));
  return [...resources].filter(([name]) => paths.has(name)).map(([name, content]) => ({ name, content }));
}

/** Writes a message's files to the file store, and describes it as the Email Output List does. */
function storeMessage({ files }: State, template: Template, message: Message, withEml: boolean) {
  const page = parse(message.html);
  const [headers, images] = [headersOf(page), imagesOf(page, template)];
  const text = { name: "body.txt", content: Buffer.from((page.querySelector("body") ?? page).structuredText) };
  const body = { name: "body.html", content: Buffer.from(message.html) };
  const eml = withEml ? { name: "message.eml", content: writeEml(message, headers, images) } : undefined;
  const folder = files.addDirectory("email", [body, text, ...message.files, ...images, ...(eml ? [eml] : [])]);
  const { subject, to, from } = message;
  const [cc, bcc, replyTo] = ADDRESS_HEADERS.map(
    (wanted) => headers.find(([name]) => name.toLowerCase() === wanted)?.[1],
  );
  const others = headers.filter(([name]) => !ADDRESS_HEADERS.includes(name.toLowerCase()));
  return {
    ...{ subject, to, from, cc, bcc, replyTo, folder: folder.id, body: body.name, text: text.name, eml: eml?.name },
    headers: others.length > 0 ? others.map(([name, value]) => ({ [name]: value })) : undefined,
    attachments: [
      ...message.files.map(({ name }) => ({ name, disposition: "attachment" })),
      ...images.map(({ name }) => ({ name, disposition: "inline" })),
    ],
  };
}

/** The text of the result. A record without an address is reported, and does not fail the run. */
export async function createEmail(state: State, request: EmailRequest, signal: AbortSignal): Promise<string> {
  const { host, records } = request;
  const template = readTemplate(request.template);
  requireSection(template, "email", request.section, absentSectionStatus(state));

  const mailed: RecordData[] = [];
  const messages: ReturnType<typeof storeMessage>[] = [];
  const errors: { record: number; message: string }[] = [];
  const deliver = async (record: RecordData, index: number) => {
    const to = request.useSender ? request.sender : recipientOf(record);
    if (!EMAIL_ADDRESS.test(to)) {
      const message = to ? `${quoted(to)} is not an email address` : "No recipient: the record has no Email value";
      errors.push({ record: index + 1, message });
      return;
    }
    const message = await composeMessage(state, template, request, record, to);
    if (host) state.outbox.add({ kind: "email", host, ...message });
    else messages.push(storeMessage(state, template, message, request.eml));
    mailed.push(record);
  };
  await mapInTurns(records, deliver, signal);
  if (host) return `${mailed.length} of ${records.length} emails sent`;

  const contents = mailed.map((record) => ({
    record,
    pages: [],
    sectionCount: 1,
    template: template.name,
    settings: template.settings,
  }));
  return JSON.stringify({ messages, errors, contentSet: state.entities.addContentSet("email", contents).id });
}
