import { fieldText } from "../data/values.js";
import { RestError } from "../errors.js";
import { compareText, groupBy } from "../lists.js";
import type { State } from "../state.js";
import type { ContentItem, ContentSet, JobSet } from "../store/entities.js";
import type { ManagedFile } from "../store/file-store.js";
import { readJobPreset } from "./presets.js";

export interface JobRequest {
  contentSets: ContentSet[];
  preset?: ManagedFile;
  parameters?: Map<string, string>;
}

function requireUsable({ id, type, hasDataSet }: ContentSet, preset: ManagedFile | undefined): void {
  if (type !== "print") throw new RestError(500, `Content set ${id} holds email, which cannot be printed.`, String(id));
  if (preset && !hasDataSet) {
    throw new RestError(
      500,
      `Content set ${id} was made from inline data, so no job preset applies to it.`,
      String(id),
    );
  }
}

/** Each job gets one segment with one document set, and each content item is a document. */
export function createJobSet({ entities }: State, { contentSets, preset, parameters }: JobRequest): JobSet {
  for (const contentSet of contentSets) requireUsable(contentSet, preset);
  const items = contentSets.flatMap((contentSet) => entities.items.existing(contentSet.childIds));
  if (items.length === 0) throw new RestError(500, "There are no content items to create a job from.");

  const rules = readJobPreset(preset);
  const valueOf = (item: ContentItem, field: string) => {
    const record = entities.records.get(item.recordId);
    return (record && fieldText(record, field)) ?? "";
  };
  const { sortBy, groupBy: groupField, jobCount } = rules;
  if (sortBy) items.sort((a, b) => compareText(valueOf(a, sortBy), valueOf(b, sortBy)));
  const jobs = groupBy(items, (item, index) =>
    groupField ? valueOf(item, groupField) : Math.floor((index * jobCount) / items.length),
  );

  const properties = [...rules.parameters].map(
    ([name, byDefault]) => [name, parameters?.get(name) ?? byDefault] as const,
  );
  return entities.addJobSet(
    jobs.map((jobItems) => [[jobItems.map((item) => [item])]]),
    new Map(properties),
  );
}
