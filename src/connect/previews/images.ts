import { badInput } from "../../shared/errors.js";
import { stringifyExactly } from "../../shared/json.js";
import type { Task } from "../../shared/task.js";
import { asDownload, readWhole, type Content } from "../files/download.js";
import { unexpected } from "../http/decode.js";
import type { Http } from "../http/http.js";

export const MAX_PREVIEW_BYTES = 64 * 2 ** 20;
const MIN_DPI = 10;
/** An A4 page is then 35 million pixels. */
const MAX_DPI = 600;
const DEFAULT_DPI = 96;

export interface ImageOptions {
  format: "PNG" | "JPEG";
  page?: number | null;
  dpi?: number | null;
}

/** Checks the options, and gives them as Connect's Image Parameters. Without `archive` it would zip every page. */
export function imageParameters({ format, page, dpi }: ImageOptions) {
  if (page != null && !(Number.isSafeInteger(page) && page >= 1))
    throw badInput(`"page" must be 1 or more, got ${page}.`);
  if (dpi != null && !(Number.isInteger(dpi) && dpi >= MIN_DPI && dpi <= MAX_DPI)) {
    throw badInput(`"dpi" must be ${MIN_DPI} to ${MAX_DPI}, got ${dpi}.`);
  }
  return { type: format === "PNG" ? "png" : "jpg", dpi: dpi ?? DEFAULT_DPI, archive: false, pages: String(page ?? 1) };
}

export async function requestImage(http: Http, name: string, path: string, body: object, task: Task): Promise<Content> {
  const reply = await http.send(
    { name, method: "POST", path, effect: "read", body: stringifyExactly(body), queue: "render", streamed: true },
    task,
  );
  const bytes = await readWhole(asDownload(reply), MAX_PREVIEW_BYTES, "The image");
  // The bytes decide the type, so that nothing but an image is served as one.
  const signature = bytes.toString("hex", 0, 3);
  if (signature !== "89504e" && signature !== "ffd8ff") throw unexpected("one PNG or JPEG image");
  return { bytes, contentType: signature === "89504e" ? "image/png" : "image/jpeg" };
}

/** Checks a preview's options. A PDF has none. */
export function imageOptions(format: string, page?: number | null, dpi?: number | null): ImageOptions | undefined {
  if (format !== "PDF" && format !== "PNG" && format !== "JPEG") throw badInput('"format" must be PDF, PNG or JPEG.');
  imageParameters({ format: "PNG", page, dpi });
  if (format !== "PDF") return { format, page, dpi };
  if ((page ?? 1) !== 1) throw badInput('A PDF preview has every page. For one "page", use the format PNG or JPEG.');
  return undefined;
}
