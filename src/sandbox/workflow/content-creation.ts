import { type Page, layOutHtml } from "../content/layout.js";
import { type RuntimeParameters, fillSection } from "../content/section.js";
import { type Template, readTemplate, requireSections } from "../content/template.js";
import type { RecordData } from "../data/record-data.js";
import { RestError } from "../errors.js";
import type { State } from "../state.js";
import type { ContentSet } from "../store/entities.js";
import type { ManagedFile } from "../store/file-store.js";
import { weighContent } from "../store/weights.js";
import { mapInTurns } from "../turns.js";

export interface ContentRequest {
  template: ManagedFile;
  records: RecordData[];
  parameters: RuntimeParameters;
}

/** The status for a context or section that the template lacks. */
export const absentSectionStatus = ({ since }: State) => (since("2021.2") ? 400 : 500);

/** Every print section in turn, each from a new page. */
export const composePages = (
  state: State,
  template: Template,
  record: RecordData,
  parameters: RuntimeParameters,
): Page[] =>
  requireSections(template, "print", absentSectionStatus(state)).flatMap((section) =>
    layOutHtml(fillSection(section, record, parameters)),
  );

export async function createContentSet(
  state: State,
  request: ContentRequest,
  signal?: AbortSignal,
): Promise<ContentSet> {
  if (request.records.length === 0) throw new RestError(500, "There are no records to create content from.");
  const template = readTemplate(request.template);
  const sectionCount = template.sections.filter((section) => section.context === "print").length;
  let weight = 0;
  const compose = (record: RecordData) => {
    const pages = composePages(state, template, record, request.parameters);
    state.entities.requireRoom((weight += weighContent({ pages })));
    return { record, pages, sectionCount, template: template.name, settings: template.settings };
  };
  return state.entities.addContentSet("print", await mapInTurns(request.records, compose, signal));
}
