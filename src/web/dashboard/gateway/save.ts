/** Saves a signed URL as a file. A browser's own download would fail without telling the page. */
import { isOwnOrigin } from "../../shared/urls";
import { refusalIn } from "./errors";

const GONE = "It is no longer on the server. It was deleted, or Connect has cleaned it up.";
/** A larger file is left to the browser, which asks for it anew and streams it to the disk. */
const MOST_BYTES_HELD = 50e6;
/** The browser may read a blob only some time after the click. */
const BLOB_KEPT_MS = 60_000;

/** Undefined if it is too large to hold. */
async function readWhole({ body, headers }: Response): Promise<Blob | undefined> {
  const reader = body?.getReader();
  const parts: BlobPart[] = [];
  const declared = Number(headers.get("content-length"));
  for (let size = 0; Math.max(size, declared) <= MOST_BYTES_HELD;) {
    const { value } = (await reader?.read()) ?? {};
    // Not its own type: a blob has this page's origin, so HTML in it must never be shown.
    if (!value) return new Blob(parts, { type: "application/octet-stream" });
    parts.push(value);
    size += value.length;
  }
  await reader?.cancel();
}

function fileNameIn({ headers }: Response) {
  const disposition = headers.get("content-disposition") ?? "";
  const [, encoded] = /; filename\*=UTF-8''([^;"]+)$/i.exec(disposition) ?? [];
  const [, quoted] = /; filename="((?:[^"\\]|\\.)*)"/.exec(disposition) ?? [];
  return encoded ? decodeURIComponent(encoded) : quoted?.replace(/\\(.)/g, "$1");
}

type Url = string | null | undefined;

/** `name` serves if the gateway gives none. `renew` gives a new URL in place of one that has expired. */
export async function save(name: string, url: Url, renew?: () => Promise<Url>): Promise<void> {
  if (!url) throw new Error(GONE);
  // Another origin cannot be read, but explains a failure in a tab of its own.
  if (!isOwnOrigin(url)) return void open(url, "_blank", "noreferrer");
  const response = await fetch(url).catch(() => undefined);
  if (response?.status === 403 && renew) return save(name, await renew());
  if (!response?.ok) throw new Error(response?.status === 404 ? GONE : await refusalIn(response));
  const blob = await readWhole(response).catch(() => {
    throw new Error("It broke off midway, so nothing was saved. Try again.");
  });
  const href = blob ? URL.createObjectURL(blob) : url;
  Object.assign(document.createElement("a"), { href, download: fileNameIn(response) ?? name }).click();
  if (blob) setTimeout(() => URL.revokeObjectURL(href), BLOB_KEPT_MS);
}
