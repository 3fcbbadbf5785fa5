import { type HTMLElement, parse } from "node-html-parser";
import { z } from "zod";
import { decodeText } from "../data/decode-text.js";
import { checkShape } from "../json.js";
import type { ManagedFile } from "../store/file-store.js";

const jobPresetShape = z.strictObject({
  jobs: z.coerce.number().int().positive().default(1),
  "group-by": z.string().optional(),
  "sort-by": z.string().optional(),
});

const outputPresetShape = z.strictObject({
  separation: z.enum(["none", "job"]).default("none"),
  folder: z.string().default("C:\\Connect\\output"),
});

/** A preset from the real Designer has no such element, and so gets the defaults. */
const findElement = (file: ManagedFile | undefined, tag: string): HTMLElement | null =>
  parse((file && decodeText(file.content)) ?? "").querySelector(tag);

export function readJobPreset(file: ManagedFile | undefined) {
  const element = findElement(file, "job-preset");
  const rules = checkShape(jobPresetShape, { ...element?.attributes }, "The job preset");
  const parameters = (element?.querySelectorAll("parameter") ?? []).map(
    (parameter) => [parameter.getAttribute("name") ?? "", parameter.getAttribute("default") ?? ""] as const,
  );
  return {
    jobCount: rules.jobs,
    groupBy: rules["group-by"],
    sortBy: rules["sort-by"],
    parameters: new Map(parameters),
  };
}

export const readOutputPreset = (file: ManagedFile) =>
  checkShape(outputPresetShape, { ...findElement(file, "output-preset")?.attributes }, "The output preset");
