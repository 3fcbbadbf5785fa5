/** The files that a tenant sees: its own, and the resources that belong to nobody. */
import { isFileId, isResource, type FileInfo, type FileKind } from "../../connect/files/files.js";
import { isStoredFor, isUniqueReference } from "../../connect/files/tenant-names.js";
import { entityId, fileReference, relativePath } from "../../connect/identifiers.js";
import { GatewayError, hasCode, notFound, quote } from "../../shared/errors.js";
import type { Eventual } from "../../shared/eventual.js";
import type { Reads } from "../reads.js";

/** What a file is wanted as. "File" is for its bytes, whatever they are. */
export type FileUse = FileKind | "File";

const listedFiles = async (reads: Reads) =>
  reads.once("allFiles", () => reads.upstream.connect.files.listAll(reads.task));

/** As Connect has it, whoever owns it. All of a request's lookups share one list. */
export const storedFile = (reads: Reads, reference: string): Eventual<FileInfo | null> =>
  reads.once(`file:${reference}`, () =>
    reads.upstream.connect.files.describe(reference, reads.task, () => listedFiles(reads)),
  );

/** Checks a reference as Connect's client would, and gives the id of the file or directory that it names, unless it is a name. */
function topIdIn(reference: string): string | undefined {
  const [first = "", ...rest] = reference.split("/");
  if (rest.length > 0) relativePath(rest.join("/"), "id");
  else fileReference(reference, "id");
  if (rest.length > 0 || isFileId(first)) return entityId(first);
  return isUniqueReference(first) ? first : undefined;
}

const ownerOf = (reads: Reads, id: string) =>
  reads.once(`owner:${id}`, () => reads.upstream.fileOwners.ofId(id, reads.task));

const ownByName = (reads: Reads, tenant: string, name: string, resource: boolean) =>
  reads.once(`owner:${JSON.stringify([tenant, name, resource])}`, () =>
    reads.upstream.fileOwners.ofName(tenant, name, resource, reads.task),
  );

/**
 * For a file whose kind Connect does not tell: an extension shows that it is data or output. Where nothing is listed,
 * a resource may also be seen as the zip or XML that it is.
 */
async function mayBeResource(reads: Reads, { name = "" }: FileInfo): Promise<boolean> {
  const extension = /\.([a-z][a-z\d]*)$/.exec(name.toLowerCase())?.[1];
  return !extension || (["zip", "xml"].includes(extension) && (await listedFiles(reads)).length === 0);
}

/** A file of unknown kind serves only as `wanted`, where Connect would refuse another kind. */
async function sharedResource(reads: Reads, reference: string, wanted: FileKind | undefined): Promise<FileInfo | null> {
  const file = await Promise.resolve(storedFile(reads, reference)).catch((error: unknown) => {
    if (hasCode(error, "CONNECT_ERROR")) return null;
    throw error;
  });
  if (!file || isStoredFor(file.name) || !isResource(file.kind ?? wanted)) return null;
  return file.kind || (await mayBeResource(reads, file)) ? file : null;
}

/** With no `use`, or for its bytes, a name means a data file before a resource. */
export async function tenantFile(
  reads: Reads,
  tenant: string,
  reference: string,
  use: FileUse = "File",
): Promise<FileInfo | null> {
  const resource = use !== "File" && isResource(use) ? use : undefined;
  const id = topIdIn(reference);
  if (id === undefined) {
    const own =
      (!resource && (await ownByName(reads, tenant, reference, false))) ||
      (await ownByName(reads, tenant, reference, true));
    return own?.file ?? sharedResource(reads, reference, resource);
  }
  const isInside = reference.includes("/");
  const ownership = await ownerOf(reads, id);
  if (!ownership) return isInside ? null : sharedResource(reads, id, resource);
  if (ownership.tenant !== tenant) return null;
  return isInside ? { ...ownership.file, id: reference } : ownership.file;
}

export const refuseResource = (action: string) =>
  new GatewayError(
    "FORBIDDEN",
    `Only staff may ${action} a template, a configuration or a preset, since those run scripts on the server.`,
  );

/** The reference to give Connect for a file that the caller names. For staff, that is the reference itself. */
export function usableFile(reads: Reads, reference: string, use: FileUse): Eventual<string> {
  const { tenant } = reads.visibility;
  if (tenant === undefined) return reference;
  return tenantFile(reads, tenant, reference, use).then((file) => {
    const wantsResource = use !== "File" && isResource(use);
    // Uploaded as data, a template's bytes would otherwise get to run.
    if (!file || (wantsResource && (file.kind ?? use) !== use)) throw notFound("file", reference);
    if (!wantsResource && isResource(file.kind)) throw refuseResource("download, convert or delete");
    return file.id;
  });
}

/** For staff who start work for a tenant: a name means that tenant's file first, and no other tenant's file serves. */
export async function fileOnBehalf(reads: Reads, tenant: string, reference: string, use: FileUse): Promise<string> {
  const id = topIdIn(reference);
  if (id === undefined) {
    const own = await ownByName(reads, tenant, reference, use !== "File" && isResource(use));
    // Once the tenant's data is gone, a rerun must not take staff's of the same name.
    if (own === null && use === "DATA_FILE") throw notFound("file", reference);
    return own?.file.id ?? reference;
  }
  if (((await ownerOf(reads, id))?.tenant ?? tenant) === tenant) return reference;
  throw new GatewayError("FORBIDDEN", `The file ${quote(reference)} belongs to another tenant.`);
}
