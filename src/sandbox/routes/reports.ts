import { A4_MEDIA } from "../content/layout.js";
import { CONTEXTS, type Template, readTemplate } from "../content/template.js";
import { mediaTypeOf } from "../content/web-page.js";
import { readMappingConfig } from "../data/mapping-config.js";
import { RestError, quoted } from "../errors.js";
import { json } from "../http/answer.js";
import { type Handler, addedIn, get } from "../http/route.js";
import { type ContentItem, type JobDocument, sheetCount } from "../store/entities.js";
import { sum } from "../store/weights.js";
import { readJobPreset } from "../workflow/presets.js";

const LEVEL_MODES = ["documentOnly", "documentSetOnly", "documentSetAll"];

/** The parts of a template report, by the `filter` that selects each. */
function reportParts({ sections, settings, resources }: Template): Map<string, object> {
  const resourcesOf = (kind: string) => [...resources.keys()].filter((path) => mediaTypeOf(path).includes(kind));
  const contexts = CONTEXTS.filter((context) => sections.some((section) => section.context === context));
  const fields = new Set(sections.flatMap((section) => [...section.mentionedFields]));
  return new Map<string, object>([
    [
      "sections",
      { manifest: { sections: sections.map(({ name, context }) => ({ name, context: context.toUpperCase() })) } },
    ],
    ["contexts", { manifest: { contexts: contexts.map((context) => ({ type: context.toUpperCase() })) } }],
    ["media", { manifest: { medias: [{ name: settings.media, ...A4_MEDIA }] } }],
    ["images", { manifest: { images: resourcesOf("image/") } }],
    ["masters", { manifest: { masters: [] } }],
    ["scripts", { scripts: [] }],
    ["datamodel", { datamodelconfigadapter: { fields: [...fields] } }],
    ["locale", { locale: { source: "SYSTEM" } }],
    ["properties", {}],
  ]);
}

const templateReport: Handler = (call, { files }) => {
  const file = files.require("TEMPLATE", call.param("fileId"));
  if (!call.accepts("application/json")) throw new RestError(406, "The sandbox gives this report as JSON only.");
  const parts = reportParts(readTemplate(file));
  const filter = call.query.get("filter");
  if (filter !== null && !parts.has(filter)) throw new RestError(400, `Invalid filter ${quoted(filter)}.`);
  const chosen: { manifest?: object }[] = [...parts]
    .filter(([name]) => name === (filter ?? name))
    .map(([, part]) => part);
  const merge = (objects: (object | undefined)[]) =>
    Object.fromEntries(objects.flatMap((part) => Object.entries(part ?? {})));
  return json({
    properties: { application: "connect-gateway sandbox", file: file.name },
    template: { ...merge(chosen), manifest: merge(chosen.map((part) => part.manifest)) },
  });
};

const parameterList = (parameters: Map<string, string>) =>
  json([...parameters].map(([name, defaultValue]) => ({ name, defaultValue })));

const jobSetStatistics: Handler = (call, { entities }) => {
  const jobSet = entities.jobSets.require(call.param("jobSetId"));
  const mode = call.query.get("levelMode") ?? "documentOnly";
  if (!LEVEL_MODES.includes(mode)) throw new RestError(400, `levelMode must be one of ${LEVEL_MODES.join(", ")}.`);

  const childIdsOf = (parents: { childIds: number[] }[]) => parents.flatMap((parent) => parent.childIds);
  const segments = entities.segments.existing(childIdsOf(entities.jobs.existing(jobSet.childIds)));
  const documentSets = entities.documentSets.existing(childIdsOf(segments));
  const documents = entities.documents.existing(childIdsOf(documentSets));

  const itemsOf = (some: JobDocument[]) =>
    entities.items.existing(some.flatMap(({ contents }) => contents.map(({ item }) => item)));
  const pageCount = (items: ContentItem[], media?: string) =>
    sum(items, ({ pages, settings }) => (settings.media === (media ?? settings.media) ? pages.length : 0));
  const allItems = itemsOf(documents);
  const mediaNames = [...new Set(allItems.map((item) => item.settings.media))];
  const totalsOf = (items: ContentItem[]) => ({
    counts: { sheets: sum(items, sheetCount), pages: pageCount(items) },
    media: Object.fromEntries(
      mediaNames.map((name, index) => [index, pageCount(items, name)] as const).filter(([, count]) => count > 0),
    ),
  });
  const describeDocument = (document: JobDocument) => ({
    documentId: document.id,
    contentItemId: document.contents[0]?.item,
    dataRecordId: document.contents[0]?.record,
    ...totalsOf(itemsOf([document])),
  });
  const describeDocumentSet = ({ id, childIds }: { id: number; childIds: number[] }) => {
    const members = entities.documents.existing(childIds);
    return {
      documentSetId: id,
      ...totalsOf(itemsOf(members)),
      documents: mode === "documentSetAll" ? members.map(describeDocument) : undefined,
    };
  };

  const size = { width: A4_MEDIA.width, height: A4_MEDIA.height };
  return json({
    jobSetId: jobSet.id,
    counts: totalsOf(allItems).counts,
    media: mediaNames.map((name) => ({
      name,
      type: "Stationery",
      size,
      color: null,
      weight: "80",
      count: pageCount(allItems, name),
    })),
    ...(mode === "documentOnly"
      ? { documents: documents.map(describeDocument) }
      : { documentSets: documentSets.map(describeDocumentSet) }),
  });
};

const mappingParameters: Handler = (call, { files }) =>
  parameterList(readMappingConfig(files.require("DATA_MAPPING_CONFIG", call.param("fileId")).content).parameters);

const jobPresetParameters: Handler = (call, { files }) =>
  parameterList(readJobPreset(files.require("JOB_CREATION_CONFIG", call.param("fileId"))).parameters);

export const REPORT_ROUTES = [
  addedIn("2023.2", get("/filestore/template/report/{fileId}", templateReport)),
  addedIn("2024.2", get("/filestore/DataMiningConfig/runtimeparameters/{fileId}", mappingParameters)),
  addedIn("2024.2", get("/filestore/JobCreationConfig/runtimeparameters/{fileId}", jobPresetParameters)),
  addedIn("2024.1", get("/statistics/jobset/{jobSetId}", jobSetStatistics)),
];
