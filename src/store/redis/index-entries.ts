/** An operation as the scripts take it, and as the sorted set `finished` holds it. */
import { z } from "zod";
import { madeBy, positionOf, searchEntryOf } from "../operation-index.js";
import type { OperationRecord } from "../record.js";

/** Keeps each script to a few milliseconds, in which Redis serves nobody else. */
export const BATCH = 200;

const summarySchema = z.object({ id: z.string(), claimKey: z.string().optional(), lastingKey: z.string().optional() });

/** Reads a member of `finished`. One that is damaged names no operation. */
export function parseSummary(summary: string): z.infer<typeof summarySchema> {
  try {
    return summarySchema.parse(JSON.parse(summary));
  } catch {
    return { id: "" };
  }
}

/** The last two arguments of the scripts' `index` function. */
export function indexArguments(record: OperationRecord | undefined): [entry: string, search: string] {
  if (!record) return ["", ""];
  const search = searchEntryOf(record);
  const [, group, , ...views] = search;
  return [[positionOf(record.startedAt), group, ...views, ...madeBy(record)].join(" "), JSON.stringify(search)];
}
