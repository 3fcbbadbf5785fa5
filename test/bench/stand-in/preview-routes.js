// PDF previews. Each takes the same time however many run, so the gateway alone decides how many do.

import { setTimeout as sleep } from "node:timers/promises";
import { sized } from "../harness/size.js";
import { storeFile } from "./file-routes.js";
import { text } from "./replies.js";

export const RENDER_MS = sized(2000, 50);
/** The size of each template's previews. */
export const PREVIEW_BYTES = { letter: 50_000, brochure: 5 * 2 ** 20 };

export const renderings = { begun: 0, running: 0, mostAtOnce: 0 };

async function render({ query }) {
  renderings.begun++;
  renderings.mostAtOnce = Math.max(renderings.mostAtOnce, ++renderings.running);
  await sleep(RENDER_MS);
  renderings.running--;
  return text(storeFile("preview.pdf", { size: PREVIEW_BYTES[new URLSearchParams(query).get("templateId")] }));
}

export const previewRoutes = [
  { method: "GET", path: /^\/workflow\/contentcreation\/pdfpreviewdirect$/, answer: render },
];
