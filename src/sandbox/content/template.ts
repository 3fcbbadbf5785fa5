import { unzipSync } from "fflate";
import { z } from "zod";
import { decodeText, isZip } from "../data/decode-text.js";
import { RestError, messageOf, quoted } from "../errors.js";
import { checkShape, parseJson } from "../json.js";
import { LIMITS, inMegabytes } from "../limits.js";
import type { ManagedFile } from "../store/file-store.js";
import { type Section, compileSection } from "./section.js";

export const CONTEXTS = ["print", "email", "web"] as const;

export type Context = (typeof CONTEXTS)[number];

const settingsShape = z.strictObject({
  media: z.string().default("Plain A4"),
  duplex: z.boolean().default(false),
  frontCoating: z.string().default("UNSPECIFIED"),
  backCoating: z.string().default("UNSPECIFIED"),
  bindingStyle: z.string().default("NONE"),
  bindingEdge: z.string().default("DEFAULT"),
  bindingType: z.string().default("DEFAULT"),
  bindingAngle: z.string().default("DEFAULT"),
});

export type PrintSettings = z.output<typeof settingsShape>;

export const DEFAULT_SETTINGS: PrintSettings = settingsShape.parse({});

export interface Template {
  /** Without its extension, as operations and search rules name it. */
  name: string;
  settings: PrintSettings;
  sections: (Section & { context: Context; name: string })[];
  resources: Map<string, Uint8Array>;
}

const SETTINGS_FILE = "template.json";
const SECTION_PATH = /^(print|email|web)\/([^/]+)\.html$/;
const DEFAULT_SECTION_NAME = "Section 1";

/** It mentions no field, so every field is listed. */
const BLANK_PAGE = '<!DOCTYPE html>\n<html><head><meta charset="utf-8"></head><body></body></html>';

export const templateName = (file: ManagedFile) => file.name.replace(/\.OL-template$/i, "");

const inEveryContext = (html: string) =>
  CONTEXTS.map((context) => ({ ...compileSection(html), context, name: DEFAULT_SECTION_NAME }));

function unzip(content: Uint8Array): Map<string, Uint8Array> {
  let unpackedBytes = 0;
  const entries = unzipSync(content, {
    filter: ({ name, originalSize }) => {
      unpackedBytes += originalSize;
      if (unpackedBytes > LIMITS.templateBytes)
        throw new Error(`It unpacks to over ${inMegabytes(LIMITS.templateBytes)}.`);
      return !/[/\\]$/.test(name);
    },
  });
  // Windows PowerShell writes backslashes into archives.
  return new Map(Object.entries(entries).map(([path, bytes]) => [path.replaceAll("\\", "/"), bytes]));
}

function textOf(content: Uint8Array): string {
  const text = decodeText(content);
  if (text === undefined) throw new Error("It is neither a zip archive nor HTML.");
  return text;
}

function readContent(content: Uint8Array): Omit<Template, "name"> {
  if (!isZip(content)) {
    return { settings: DEFAULT_SETTINGS, sections: inEveryContext(textOf(content)), resources: new Map() };
  }
  const resources = unzip(content);
  const sections = [...resources].flatMap(([path, bytes]) => {
    const [, folder, name] = SECTION_PATH.exec(path) ?? [];
    const context = CONTEXTS.find((known) => known === folder);
    return context && name ? [{ ...compileSection(textOf(bytes)), context, name }] : [];
  });
  const settings = resources.get(SETTINGS_FILE);
  return {
    settings: settings ? checkShape(settingsShape, parseJson(textOf(settings)), SETTINGS_FILE) : DEFAULT_SETTINGS,
    // A template from the real Designer has none of the sandbox's sections.
    sections: sections.length > 0 ? sections : inEveryContext(BLANK_PAGE),
    resources,
  };
}

export function readTemplate(file: ManagedFile): Template {
  try {
    return { name: templateName(file), ...readContent(file.content) };
  } catch (error) {
    throw new RestError(500, `The template ${quoted(file.name)} cannot be read. ${messageOf(error)}`, String(file.id));
  }
}

export function requireSections(template: Template, context: Context, status: number) {
  const [first, ...others] = template.sections.filter((section) => section.context === context);
  if (!first) throw new RestError(status, `Context not found: ${quoted(template.name)} has no ${context} section.`);
  return [first, ...others] as const;
}

/** Without a name, the context's first section. */
export function requireSection(
  template: Template,
  context: Context,
  name: string | undefined,
  status: number,
): Section {
  const sections = requireSections(template, context, status);
  const section = name ? sections.find((candidate) => candidate.name === name) : sections[0];
  if (section) return section;
  const known = sections.map((candidate) => quoted(candidate.name)).join(", ");
  throw new RestError(status, `Section not found: ${quoted(name ?? "")}. The ${context} context has ${known}.`);
}
