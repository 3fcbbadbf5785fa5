import { templateResourcePath, type PreviewSource } from "../../connect/previews.js";
import type { PdfPreviewInput, Resolvers } from "../generated/types.js";
import { bytesOf } from "./files.js";

function sourceOf({ source: { recordId, data, dataFile } }: PdfPreviewInput): PreviewSource {
  if (dataFile)
    return { config: dataFile.config, content: bytesOf(dataFile.content), persist: dataFile.persist === true };
  return data ? { data } : { recordId };
}

export const previews: Resolvers = {
  Query: {
    renderHtml: (_, { input }, { services, scope, load }) =>
      load.once(`html:${JSON.stringify(input)}`, () => services.connect.previews.html(input, scope)),
    templateResourceUrl: (_, { template, path }, { links }) => {
      templateResourcePath(template, path);
      return links.templateResource(template, path);
    },
  },
  Mutation: {
    createPdfPreview: (_, { input }, { services, scope }) =>
      services.connect.previews.pdf(input.template, sourceOf(input), scope),
  },
};
