import { A4_MEDIA } from "../content/layout.js";
import { CONTEXTS, type Template, readTemplate } from "../content/template.js";
import { mediaTypeOf } from "../content/web-page.js";
import { RestError, quoted } from "../errors.js";
import { json } from "../http/answer.js";
import type { Handler } from "../http/route.js";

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

export const templateReport: Handler = (call, { files }) => {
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
