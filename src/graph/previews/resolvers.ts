import { imageOptions } from "../../connect/previews/images.js";
import { rewriteHtml } from "../../connect/previews/resource-links.js";
import { badInput, GatewayError } from "../../shared/errors.js";
import { templateResourcePath, type PreviewSource } from "../../connect/previews/previews.js";
import { checkPreview, renderData, renderHtml } from "../../reads/renderings.js";
import type { ContentCreationStep, PdfPreviewInput } from "../generated/types.js";
import { bytesOf } from "../files/resolvers.js";
import { showInputErrors, type Domain } from "../mutations/declaration.js";

/** Proxies commonly refuse a URL of more than 8 KB. */
const MAX_PARAMETERS_LENGTH = 4096;

type TemplateStep = Partial<ContentCreationStep>;

function sourceOf({ source: { recordId, data, dataFile } }: PdfPreviewInput): PreviewSource {
  if (dataFile)
    return { config: dataFile.config, content: bytesOf(dataFile.content), persist: dataFile.persist === true };
  return data ? { data } : { recordId };
}

export const previews: Domain = {
  Query: {
    renderHtml: (_, { input }, { reads, links }) =>
      reads.once(`html:${JSON.stringify(input)}`, async () =>
        rewriteHtml(await renderHtml(reads, input), await links.templateResources(input.template)),
      ),
    renderImage: async (_, { input: { template, data, format = "PNG", parameters, ...options } }, { reads }) => {
      if (format === "PDF") throw badInput('"format" must be PNG or JPEG. For a PDF, use createPdfPreview.');
      const image = await renderData(reads, template, data, { format, ...options }, parameters);
      return `data:${image.contentType};base64,${image.bytes.toString("base64")}`;
    },
    templateResourceUrl: async (_, { template, path }, { links }) => {
      templateResourcePath(template, path);
      return (await links.templateResources(template))(path);
    },
  },

  Mutation: {
    createPdfPreview: {
      scope: "write",
      replay: "receipt",
      errors: showInputErrors,
      touches: {
        "input.template": "TEMPLATE",
        "input.source.recordId": "DataRecord",
        "input.source.dataFile.config": "DATA_MAPPING_CONFIG",
      },
      forTenants: "checkIds",
      async run({ input }, { caller, services, task }) {
        const pdf = await services.writes.previews.pdf(input.template, sourceOf(input), task, input.parameters);
        await services.fileOwners.claim([pdf], caller.tenant, task);
        return pdf;
      },
    },
  },

  Operation: {
    templateParameters: ({ request }, _, { caller }) => {
      if (!caller.scopes.includes("read"))
        throw new GatewayError("FORBIDDEN", 'Operation.templateParameters needs the scope "read".');
      const { input } = JSON.parse(request?.arguments ?? "{}") as {
        input?: TemplateStep & { contentCreation?: TemplateStep | null };
      };
      const step = input?.contentCreation ?? input;
      return step?.template === undefined ? null : (step.parameters ?? {});
    },
  },

  DataRecord: {
    previewUrl: async ({ id }, { template, format, page, dpi, parameters }, { reads, links }) => {
      const preview = { template, recordId: id, image: imageOptions(format, page, dpi), parameters };
      const checked = await checkPreview(reads, preview);
      const json = checked && JSON.stringify(checked);
      if (encodeURIComponent(json ?? "").length > MAX_PARAMETERS_LENGTH) {
        throw badInput(
          `"parameters" may take ${MAX_PARAMETERS_LENGTH} characters of a URL. For more, use createPdfPreview.`,
        );
      }
      return links.rendered("preview", id, {
        template,
        format,
        page: page?.toString(),
        dpi: dpi?.toString(),
        parameters: json,
      });
    },
  },
};
