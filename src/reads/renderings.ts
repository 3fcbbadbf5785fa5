/** What Connect renders on request: previews, page images, HTML and a template's resources. */
import { hash, randomUUID } from "node:crypto";
import type { Content } from "../connect/files/download.js";
import { entityId, fileReference } from "../connect/identifiers.js";
import type { ImageOptions } from "../connect/previews/images.js";
import { checkRecordPreview, type HtmlRequest, type RecordPreview } from "../connect/previews/previews.js";
import type { InlineData } from "../connect/records/inline-data.js";
import type { RuntimeParameters } from "../connect/workflow/runtime-parameters.js";
import { hasCode, notFound } from "../shared/errors.js";
import { stringifyExactly } from "../shared/json.js";
import type { Task } from "../shared/task.js";
import { isVisible } from "./existence.js";
import { describeFile, templateVersion } from "./files.js";
import { Reads } from "./reads.js";
import type { Rendering } from "./rendering-cache.js";
import { usableFile } from "./tenants/files.js";

/** Throws if this server cannot make the preview, and gives its runtime parameters. It renders nothing. */
export const checkPreview = async ({ upstream }: Reads, preview: RecordPreview) =>
  checkRecordPreview(preview, await upstream.connect.version.get());

export const checkPageImage = ({ upstream }: Reads, options: ImageOptions) =>
  upstream.connect.converter.checkPageImage(options);

/** The record must be the caller's, and the template one that it may use. */
async function admitted(reads: Reads, template: string, recordId?: string | null): Promise<string> {
  const usable = await usableFile(reads, template, "TEMPLATE");
  if (recordId == null || (await isVisible(reads, "DataRecord", entityId(recordId, "recordId")))) return usable;
  throw notFound("data record", recordId);
}

/** `inputs` reads all that decides the result. It runs for every request, so that an edit shows at once. */
async function renderOnce(
  reads: Reads,
  inputs: (reads: Reads) => unknown,
  render: (task: Task) => Promise<Content>,
): Promise<Rendering> {
  const { upstream, visibility } = reads;
  const keyBy = async (reads: Reads) => {
    try {
      return hash("sha256", stringifyExactly([visibility.key, await inputs(reads)]));
    } catch (error) {
      // Connect may render what it fails to describe. With a key of its own, that is neither shared nor kept.
      if (hasCode(error, "CONNECT_ERROR")) return randomUUID();
      throw error;
    }
  };
  const key = await keyBy(reads);
  // A rendering may wait for minutes. After an edit meanwhile, it shows other values than those in its key.
  const isKeyCurrent = async (task: Task) => key === (await keyBy(new Reads(upstream, visibility, task)));
  return upstream.renderings.get({ key, render, isKeyCurrent }, reads.task);
}

/** The inputs of a rendering from a template: its arguments, the template's version and the record's values. */
function fromTemplate(args: unknown[], template: string, recordId?: string | null) {
  const reference = String(fileReference(template, "template"));
  const id = recordId == null ? undefined : entityId(recordId, "recordId");
  return async (reads: Reads) => [
    args,
    reference,
    await Promise.all([templateVersion(reads, reference), id && reads.record(id, true)]),
  ];
}

export async function renderRecord(reads: Reads, asked: RecordPreview): Promise<Rendering> {
  const preview = { ...asked, template: await admitted(reads, asked.template, asked.recordId) };
  await checkPreview(reads, preview);
  const inputs = fromTemplate(["record", preview], preview.template, preview.recordId);
  return renderOnce(reads, inputs, (task) => reads.upstream.connect.previews.ofRecord(preview, task));
}

export async function renderPage(reads: Reads, reference: string, options: ImageOptions): Promise<Rendering> {
  const fileId = await usableFile(reads, reference, "File");
  await checkPageImage(reads, options);
  const file = await describeFile(reads, fileId);
  if (!file) throw notFound("file", reference);
  // What an id names never changes. A name whose id is unknown may, so its key is never the same twice.
  const inputs = () => ["page", options, file, /^\d+(\/|$)/.test(file.id) || randomUUID()];
  return renderOnce(reads, inputs, (task) => reads.upstream.connect.converter.pageImage(fileId, options, task));
}

export async function renderHtml(reads: Reads, asked: HtmlRequest): Promise<string> {
  const request = { ...asked, template: await admitted(reads, asked.template, asked.source?.recordId) };
  const inputs = fromTemplate(["html", request], request.template, request.source?.recordId);
  const { bytes } = await renderOnce(reads, inputs, async (task) => ({
    bytes: Buffer.from(await reads.upstream.connect.previews.html(request, task)),
    contentType: "text/html",
  }));
  return bytes.toString();
}

export async function renderData(
  reads: Reads,
  reference: string,
  data: InlineData,
  image: ImageOptions,
  parameters: RuntimeParameters,
): Promise<Rendering> {
  const template = await admitted(reads, reference);
  return renderOnce(reads, fromTemplate(["data", data, image, parameters], template), (task) =>
    reads.upstream.connect.previews.imageOfData(template, data, image, parameters, task),
  );
}

export const downloadTemplateResource = async (reads: Reads, template: string, path: string) =>
  reads.upstream.connect.previews.templateResource(await admitted(reads, template), path, reads.task);
