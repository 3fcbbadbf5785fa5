import { messageOf } from "../errors.js";
import type { RawRecord } from "./record-data.js";

/** A record for each page, with its number and its text. */
export async function readPdf(bytes: Uint8Array): Promise<RawRecord[]> {
  const { extractText, getDocumentProxy } = await import("unpdf");
  try {
    // pdf.js takes over the buffer that it is given, so it gets a copy.
    const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
    const { text: pages } = await extractText(pdf).finally(() => pdf.loadingTask.destroy());
    return pages.map((text, index) => ({
      place: `Page ${index + 1}`,
      values: new Map([
        ["Page", String(index + 1)],
        ["Text", text],
      ]),
      tables: new Map(),
    }));
  } catch (error) {
    throw new Error(`The PDF cannot be read: ${messageOf(error)}`, { cause: error });
  }
}
