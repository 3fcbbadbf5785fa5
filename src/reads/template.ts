/** A template's sections and data model, from the server's report or else from the template's own manifest. */
import type { Connect } from "../connect/client.js";
import { readStart, readWhole } from "../connect/files/download.js";
import type { FileInfo } from "../connect/files/files.js";
import { findDataModel } from "../models/data-model.js";
import { isZip, MAX_TEMPLATE_BYTES, readTemplate } from "../models/template.js";
import { childrenNamed, findElement, fromConvertedXml, valueOf, type XmlElement } from "../models/xml.js";
import { GatewayError, hasCode, quote } from "../shared/errors.js";
import type { Task } from "../shared/task.js";
import type { DataModel } from "../connect/records/values.js";

const CONTEXTS = ["PRINT", "EMAIL", "WEB"] as const;
type TemplateContext = (typeof CONTEXTS)[number];

interface TemplateSection extends Partial<Record<"size" | "width" | "height", string>> {
  name: string;
  context?: TemplateContext;
  portrait?: boolean;
  duplex?: boolean;
}

export interface Template extends DataModel {
  sections: TemplateSection[];
}

/** Inferred: a type holds one of these words, as `HTML_EMAIL` does. */
const contextNamed = (type: string | undefined) => CONTEXTS.find((context) => type?.toUpperCase().includes(context));

const flag = (text: string | undefined) => (text === "true" ? true : text === "false" ? false : undefined);

/** Inferred: a section or context is written out once, at any depth, and elsewhere stands as its id. */
function sectionsIn(manifest: XmlElement): TemplateSection[] {
  const contexts = new Map<string | undefined, TemplateContext>();
  const found: { section: XmlElement; around: TemplateContext | undefined }[] = [];
  const visit = (element: XmlElement, around: TemplateContext | undefined) => {
    const context = /^contexts?$/.test(element.name) ? contextNamed(valueOf(element, "type")) : undefined;
    if (context) contexts.set(valueOf(element, "id"), context);
    if (/^(sections?|defSection)$/.test(element.name) && valueOf(element, "name"))
      found.push({ section: element, around });
    for (const child of element.children) visit(child, context ?? around);
  };
  visit(manifest, undefined);

  const sections = new Map<string, TemplateSection>();
  for (const { section, around } of found) {
    const name = valueOf(section, "name") ?? "";
    const [whole] = childrenNamed(section, "context");
    const reference = (whole && valueOf(whole, "id")) ?? valueOf(section, "context")?.trim();
    const context =
      contextNamed(whole && valueOf(whole, "type")) ??
      (reference ? (contexts.get(reference) ?? contextNamed(reference)) : undefined) ??
      around;
    const [page] = childrenNamed(section, "size");
    const [size, width, height] = ["name", "width", "height"].map((key) => page && valueOf(page, key));
    const [portrait, duplex] = ["portrait", "duplex"].map((key) => flag(valueOf(section, key)));
    // A context's section names are unique.
    const key = `${context}:${name}`;
    sections.set(key, { name, context, size, width, height, portrait, duplex });
  }
  return [...sections.values()];
}

const describe = (manifest: XmlElement | undefined, model: DataModel | undefined): Template => ({
  sections: manifest ? sectionsIn(manifest) : [],
  columns: model?.columns ?? [],
  tables: model?.tables ?? [],
});

async function fromReport(id: string, connect: Connect, task: Task): Promise<Template | undefined> {
  if ((await connect.version.get()).isBaseline) return undefined;
  try {
    const report = fromConvertedXml(await connect.files.templateReport(id, task));
    const manifest = findElement(report, "manifest");
    return manifest && describe(manifest, findDataModel(report));
  } catch (error) {
    // The first version that has the report is not known.
    if (hasCode(error, "NOT_FOUND", "CONNECT_ERROR")) return undefined;
    throw error;
  }
}

function unreadable({ id, name = id }: FileInfo, cause: string): GatewayError {
  const message = `The template ${quote(name)} cannot be read. ${cause} Save it again in the Designer, and upload it.`;
  return new GatewayError("BAD_USER_INPUT", message, { extensions: { reason: "UNREADABLE_TEMPLATE" } });
}

/** The sandbox takes a page of HTML for a template. */
const isHtml = (bytes: Buffer) => /^[^\0]*(<[a-z!]|\{\{)/i.test(bytes.toString("latin1", 0, 4096));

async function fromZip(file: FileInfo, { files }: Connect, task: Task): Promise<Template | null> {
  const { id, kind } = file;
  // A file of unknown kind may be large output, which its first bytes rule out.
  if (!kind && !isZip(await readStart((await files.download(id, task)).body, 4))) return null;
  const zip = await readWhole(await files.download(id, task), MAX_TEMPLATE_BYTES, "The template");
  if (!isZip(zip)) {
    if (isHtml(zip)) return null;
    throw unreadable(file, "It is no zip archive.");
  }
  try {
    const { index, model } = readTemplate(zip);
    const manifest = index && findElement(index, "manifest");
    return manifest || kind ? describe(manifest, model) : null;
  } catch (error) {
    throw hasCode(error, "BAD_USER_INPUT") ? unreadable(file, error.message) : error;
  }
}

export async function templateOf(file: FileInfo, connect: Connect, task: Task): Promise<Template | null> {
  if (file.kind && file.kind !== "TEMPLATE") return null;
  return (await fromReport(file.id, connect, task)) ?? fromZip(file, connect, task);
}
