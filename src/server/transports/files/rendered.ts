/** What is made on request, not stored: previews, page images, exports and a template's resources. */
import { isUtf8 } from "node:buffer";
import { Readable } from "node:stream";
import { lookup } from "mime-types";
import { readWhole, type Download } from "../../../connect/files/download.js";
import { entityId } from "../../../connect/identifiers.js";
import { imageOptions } from "../../../connect/previews/images.js";
import { rewriteCss } from "../../../connect/previews/resource-links.js";
import { decodeSelection } from "../../../graph/export/selection.js";
import type { LinkArguments, Links, RenderedKind } from "../../../graph/files/links.js";
import { badInput } from "../../../shared/errors.js";
import { isObject, type JsonObject } from "../../../shared/json.js";
import type { Reads } from "../../../reads/reads.js";
import type { Rendering } from "../../../reads/rendering-cache.js";
import { downloadTemplateResource, renderPage, renderRecord } from "../../../reads/renderings.js";

const MAX_STYLESHEET_BYTES = 16 * 2 ** 20;

/** With a tag, a browser may keep it, and asks each time whether it is still current. */
export interface Rendered extends Download {
  etag?: string;
}

export interface RenderRequest {
  reads: Reads;
  isSigned: boolean;
  /** Tells how many of an export's records Connect had cleaned up. */
  onSkipped: (count: number) => void;
}

const whole = (bytes: Buffer) => ({ body: Readable.from([bytes], { objectMode: false }), size: bytes.length });

const named = (stem: string, { bytes, contentType, digest }: Rendering): Rendered => ({
  ...whole(bytes),
  contentType,
  etag: `"${digest}"`,
  name: `${stem}.${contentType.split("/")[1]}`,
});

const numberIn = (text: string | undefined) => (text === undefined ? undefined : Number(text));

function parametersIn(json: string | undefined): JsonObject | undefined {
  try {
    const parameters: unknown = JSON.parse(json ?? "{}");
    if (isObject(parameters)) return parameters;
  } catch {
    // Refused below.
  }
  throw badInput('"parameters" must be a JSON object.');
}

export const RENDERERS: Record<
  RenderedKind,
  (id: string, args: LinkArguments, request: RenderRequest) => Promise<Rendered>
> = {
  async preview(recordId, { template = "", format = "PDF", page, dpi, parameters }, { reads }) {
    const image = imageOptions(format, numberIn(page), numberIn(dpi));
    const preview = { template, recordId, image, parameters: parametersIn(parameters) };
    return named(`record-${recordId}`, await renderRecord(reads, preview));
  },

  async page(fileId, { page = "1", dpi }, { reads }) {
    const options = { format: "PNG", page: Number(page), dpi: numberIn(dpi) } as const;
    return named(`page-${options.page}`, await renderPage(reads, fileId, options));
  },

  async export(id, { format = "CSV", table, selection }, { reads, isSigned, onSkipped }) {
    const { exportDataSet, isExportFormat } = await import("../../../graph/export/export.js");
    if (!isExportFormat(format)) throw badInput('"format" must be CSV, CSV_SEMICOLON or JSON_LINES.');
    if (selection !== undefined && !isSigned)
      throw badInput("A filtered export needs its URL whole, with the signature.");
    const criteria = selection === undefined ? undefined : decodeSelection(selection, reads.visibility);
    return exportDataSet(reads, { id: entityId(id), format, table, criteria, onSkipped });
  },
};

/** A stylesheet's own links need signatures too. */
export async function templateResource(target: string, links: Links, reads: Reads): Promise<Download> {
  const [template = "", ...segments] = target.split("/");
  const path = segments.join("/");
  const download = await downloadTemplateResource(reads, template, path);
  // A browser applies a stylesheet or script only under its right type, which the extension tells best.
  const byName = lookup(path);
  const contentType = byName && !download.contentType?.startsWith(byName) ? byName : download.contentType;
  const resource = { ...download, contentType, name: segments.at(-1) };
  if (!contentType?.startsWith("text/css")) return resource;
  const bytes = await readWhole(download, MAX_STYLESHEET_BYTES, "The stylesheet");
  const encoding = isUtf8(bytes) ? "utf8" : "latin1";
  const css = rewriteCss(bytes.toString(encoding), path, await links.templateResources(template));
  return { ...resource, ...whole(Buffer.from(css, encoding)) };
}
