import { badInput, hasCode, notFound } from "../../shared/errors.js";
import { directoryOf, FILE_KINDS, type FileInfo } from "../../connect/files/files.js";
import type { FileContent } from "../generated/types.js";
import { deletableFile, describeFile, filesOf, runtimeParametersOf, templateIn } from "../../reads/files.js";
import { list } from "../../reads/lists/list.js";
import { checkPageImage } from "../../reads/renderings.js";
import { uploadFor } from "../mutations/tenants.js";
import { showInputErrors, withholdErrors, type Domain } from "../mutations/declaration.js";

/** The formats that Connect rasterizes. A file with no extension may be any. */
const mayHavePages = ({ kind = "OTHER", name = "" }: FileInfo) =>
  (kind === "OTHER" || kind === "DATA_FILE") && (/\.(pdf|ps|afp|pcl)$/i.test(name) || !name.includes("."));

export function bytesOf({ text, base64 }: FileContent): Buffer {
  if (text != null) {
    if (!text.isWellFormed()) throw badInput('"text" holds broken Unicode. Send the bytes as "base64".');
    return Buffer.from(text);
  }
  // Node's decoder skips what it does not understand, which would store a damaged file.
  const digits = base64.replace(/\s/g, "").replace(/={1,2}$/, "");
  if (/[^\w+/-]/.test(digits) || digits.length % 4 === 1) {
    throw badInput('"base64" is not valid Base64. Leave out any "data:" prefix.');
  }
  return Buffer.from(digits, "base64");
}

export const files: Domain = {
  Query: {
    file: (_, { id }, { reads }) => describeFile(reads, id),
    files: (_, args, { reads }) =>
      list(reads, { source: filesOf(reads, args.kinds ?? FILE_KINDS), nodes: (found) => found }, args),
  },

  Mutation: {
    uploadFile: {
      scope: "write",
      replay: "receipt",
      errors: showInputErrors,
      touches: {},
      forTenants: "checksItself",
      run: ({ input }, { caller, services, task }) =>
        uploadFor(caller, { ...input, content: bytesOf(input.content) }, services, task),
    },
    convertToPdf: {
      scope: "write",
      replay: "receipt",
      errors: withholdErrors,
      touches: { file: "File" },
      forTenants: "checkIds",
      async run({ file, from }, { caller, services, task }) {
        const pdf = await services.writes.converter.toPdf(file, from, task);
        await services.fileOwners.claim([pdf], caller.tenant, task);
        return pdf;
      },
    },
    deleteFile: {
      scope: "write",
      replay: "receipt",
      errors: showInputErrors,
      touches: { id: "File" },
      forTenants: "checksItself",
      run: async ({ id }, { services, reads, task }) => {
        const reference = await deletableFile(reads, id);
        try {
          await services.writes.files.delete(reference, task);
          return id;
        } catch (error) {
          // Some servers answer for an unknown file as they do for a refusal.
          const unsure =
            (hasCode(error, "CONNECT_ERROR") || (hasCode(error, "OUTCOME_UNKNOWN") && error.status === 500)) &&
            (await describeFile(reads, id).catch(() => undefined));
          throw unsure === null || hasCode(error, "NOT_FOUND") ? notFound("file", id) : error;
        }
      },
    },
  },

  File: {
    directoryId: ({ id }) => directoryOf(id) ?? null,
    url: (file, _, { links }) => links.file(file),
    pageImageUrl: async (file, { page, dpi }, { reads, links }) => {
      if (!mayHavePages(file)) return null;
      await checkPageImage(reads, { format: "PNG", page, dpi });
      return links.rendered("page", file.id, { page: String(page), dpi: dpi?.toString() });
    },
    template: (file, _, { reads }) => templateIn(reads, file),
    runtimeParameters: (file, _, { reads }) => runtimeParametersOf(reads, file),
  },
};
