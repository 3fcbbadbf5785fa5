import { BINARY_TYPE, type Call } from "../http/call.js";
import { badInput, hasCode, notFound, quote } from "../../shared/errors.js";
import { asDownload, readWhole, type Content, type Download } from "../files/download.js";
import type { FileInfo, Files } from "../files/files.js";
import { hasParameters, runtimeParameters, type RuntimeParameters } from "../workflow/runtime-parameters.js";
import { imageParameters, MAX_PREVIEW_BYTES, requestImage, type ImageOptions } from "./images.js";
import type { Http } from "../http/http.js";
import { entityId, fileReference, fileSegment, queryString, relativePath } from "../identifiers.js";
import { singleRecord, type InlineData } from "../records/inline-data.js";
import { stringifyExactly } from "../../shared/json.js";
import { asId } from "../http/decode.js";
import type { Task } from "../../shared/task.js";
import type { DateUnit } from "../records/values.js";
import type { Version, VersionSource } from "../version.js";

const CONTENT = "/workflow/contentcreation";

export type PreviewSource =
  { recordId: string } | { data: InlineData } | { config: string; content: Uint8Array; persist: boolean };

export interface HtmlRequest {
  template: string;
  source?: { recordId?: string | null; data?: InlineData | null } | null;
  section?: string | null;
  inline?: string;
  cssSelector?: string | null;
  parameters?: RuntimeParameters;
}

/** A stored record as a PDF, or one of its pages as an image. */
export interface RecordPreview {
  template: string;
  recordId: string;
  image?: ImageOptions;
  parameters?: RuntimeParameters;
}

/**
 * Throws if this server cannot make the preview, and gives its runtime parameters.
 * The version decides, since an older server takes these routes for the start of a content creation.
 */
export function checkRecordPreview({ template, recordId, image, parameters }: RecordPreview, version: Version) {
  fileReference(template, "template");
  entityId(recordId, "recordId");
  if (image) version.require("2021.1", "An image of a stored record");
  return runtimeParameters(parameters, version, image ? "2021.1" : "2023.2");
}

const recordQuery = (template: string, recordId: string) =>
  queryString({
    templateId: String(fileReference(template, "template")),
    dataRecordId: entityId(recordId, "recordId"),
  });

/** Throws if the pair cannot name a resource. */
export function templateResourcePath(template: string, path: string): string {
  if (/^\d+$/.test(path)) throw badInput(`Connect reads the path ${quote(path)} as a record's id, not as a resource.`);
  return `${CONTENT}/html/${fileSegment(template, "template")}/${relativePath(path, "path")}`;
}

/** What Connect renders at once, with no operation: PDF and image previews, HTML and template resources. */
export class Previews {
  constructor(
    private readonly http: Http,
    private readonly version: VersionSource,
    private readonly files: Files,
    private readonly dateUnit: DateUnit,
  ) {}

  /** Leaves the PDF in the file store. */
  async pdf(template: string, source: PreviewSource, task: Task, parameters?: RuntimeParameters): Promise<FileInfo> {
    const id = await this.#storePdf(template, source, parameters, task);
    const file: FileInfo = { id, name: "preview.pdf", kind: "OTHER" };
    await this.files.notes.write(file, false);
    return file;
  }

  /** Leaves no file behind. */
  async ofRecord(preview: RecordPreview, task: Task): Promise<Content> {
    const { template, recordId, image } = preview;
    const parameters = checkRecordPreview(preview, await this.version.get());
    if (image) {
      const body = { context: "print", ...imageParameters(image), parameters };
      return requestImage(
        this.http,
        "imagePreview",
        `${CONTENT}/imagepreview${recordQuery(template, recordId)}`,
        body,
        task,
      );
    }
    const id = await this.#storePdf(template, { recordId }, parameters, task);
    try {
      const bytes = await readWhole(await this.files.quickDownload(id, task), MAX_PREVIEW_BYTES, "The preview");
      return { bytes, contentType: "application/pdf" };
    } finally {
      await this.files.discard(id);
    }
  }

  async imageOfData(
    template: string,
    data: InlineData,
    image: ImageOptions,
    parameters: RuntimeParameters,
    task: Task,
  ) {
    const path = `${CONTENT}/imagepreview/${fileSegment(template, "template")}`;
    (await this.version.get()).require("2020.2", "An image of inline data");
    const body = { context: "print", ...imageParameters(image), ...(await this.#withData(data, parameters)) };
    return requestImage(this.http, "imagePreview", path, body, task);
  }

  async html({ template, source, section, inline, cssSelector, parameters }: HtmlRequest, task: Task): Promise<string> {
    const base = `${CONTENT}/html/${fileSegment(template, "template")}`;
    const version = await this.version.get();
    if (cssSelector != null) version.require("2020.1", '"cssSelector"');
    // LOCAL is absent from 2019.2 and present in 2021.2. The versions between are asked.
    const lacksLocal = () => version.tooOld("2021.2", "The inline mode LOCAL");
    if (inline === "LOCAL" && !version.atLeast("2020.1")) throw lacksLocal();
    const options = { section: section ?? undefined, inline, cssSelector: cssSelector ?? undefined };
    const checked = runtimeParameters(parameters, version, "2021.1");
    // The route for no data has no body, so parameters go with an empty record.
    const data = source?.data ?? (checked && { records: [{}] });
    const request =
      source?.recordId != null
        ? {
            path: `${base}/${entityId(source.recordId, "recordId")}`,
            body: stringifyExactly({ ...options, parameters: checked }),
          }
        : { path: base + queryString(options), body: data && stringifyExactly(await this.#withData(data, checked)) };
    try {
      return (await this.http.send({ name: "html", method: "POST", effect: "read", queue: "render", ...request }, task))
        .text;
    } catch (error) {
      if (inline !== "LOCAL" || version.atLeast("2021.2") || !hasCode(error, "CONNECT_ERROR", "NOT_FOUND")) throw error;
      // Inferred: a server that lacks a mode fails with 500, or names it.
      throw error.status === 500 || /LOCAL|inline/.test(error.message) ? lacksLocal() : error;
    }
  }

  async templateResource(template: string, resource: string, task: Task): Promise<Download> {
    const path = templateResourcePath(template, resource);
    const call: Call = { name: "templateResource", method: "GET", path, effect: "read" };
    try {
      return asDownload(await this.http.send({ ...call, queue: "download", streamed: true }, task));
    } catch (error) {
      // Whatever its words, this is how the route reports a missing resource.
      throw hasCode(error, "CONNECT_ERROR") && error.status === 400 ? notFound("template resource", resource) : error;
    }
  }

  /** Inferred: the routes that take inline data took parameters when content creation did. */
  async #withData(data: InlineData, parameters: RuntimeParameters) {
    const records = singleRecord(data, this.dateUnit);
    return { data: records, parameters: runtimeParameters(parameters, await this.version.get(), "2021.1") };
  }

  async #storePdf(template: string, source: PreviewSource, parameters: RuntimeParameters, task: Task): Promise<string> {
    // A write, since it leaves a file and perhaps a record.
    const call: Call = {
      name: "pdfPreview",
      effect: "write",
      queue: "render",
      ...(await this.#pdfRequest(template, source, parameters)),
    };
    return asId((await this.http.send(call, task)).text.trim());
  }

  async #pdfRequest(
    template: string,
    source: PreviewSource,
    parameters: RuntimeParameters,
  ): Promise<Pick<Call, "method" | "path" | "body" | "contentType">> {
    if ("recordId" in source) {
      const path = `${CONTENT}/pdfpreviewdirect${recordQuery(template, source.recordId)}`;
      const checked = checkRecordPreview({ template, ...source, parameters }, await this.version.get());
      return checked
        ? { method: "POST", path, body: stringifyExactly({ parameters: checked }) }
        : { method: "GET", path };
    }
    const base = `${CONTENT}/pdfpreview/${fileSegment(template, "template")}`;
    if ("data" in source) {
      return { method: "POST", path: base, body: stringifyExactly(await this.#withData(source.data, parameters)) };
    }
    if (hasParameters(parameters)) {
      throw badInput("Connect takes no runtime parameters with a data file. Map it first, and preview a record.");
    }
    if (source.content.length === 0) throw badInput("The data file is empty.");
    const path = `${base}/${fileSegment(source.config, "config")}?persist=${source.persist}`;
    return { method: "POST", path, body: source.content, contentType: BINARY_TYPE };
  }
}
