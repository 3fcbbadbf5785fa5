import type { Download } from "../connect/files/download.js";
import { directoryOf, isResource, type FileInfo, type FileKind } from "../connect/files/files.js";
import { givenName, isStoredFor } from "../connect/files/tenant-names.js";
import { filesBehind } from "../connect/workflow/managed-output.js";
import { GatewayError, notFound, quote } from "../shared/errors.js";
import type { Source } from "./lists/sources.js";
import type { Reads } from "./reads.js";
import { storedFile, tenantFile, usableFile, type FileUse } from "./tenants/files.js";

const WITH_PARAMETERS = new Set(["TEMPLATE", "DATA_MAPPING_CONFIG", "JOB_PRESET"]);

const withGivenName = <T extends { name?: string | undefined }>(file: T): T => ({
  ...file,
  name: givenName(file.name),
});

/** A file by its id or name, or null. */
export async function describeFile(reads: Reads, reference: string, use?: FileUse): Promise<FileInfo | null> {
  const { tenant } = reads.visibility;
  const admitted = tenant === undefined ? undefined : await tenantFile(reads, tenant, reference, use);
  // Of a file inside a directory, only the directory's owner is on record.
  const file = admitted === undefined || admitted?.id.includes("/") ? await storedFile(reads, reference) : admitted;
  return file && withGivenName(file);
}

/**
 * Changes when a template's name passes to another file, as far as the server's list or the gateway's own uploads show
 * that. Unlike `describeFile` it never begins a download, for which Connect would zip the template.
 */
export async function templateVersion(reads: Reads, reference: string): Promise<string> {
  const { files } = reads.upstream.connect;
  const [templates, noted] = await Promise.all([
    reads.once("templates", () => files.listAll(reads.task, ["TEMPLATE"])),
    files.notes.read(reference),
  ]);
  const listed = templates.findLast(({ id, name }) => id === reference || name === reference);
  return [listed?.id, listed?.size, noted?.id, noted?.size].join();
}

export function filesOf(reads: Reads, kinds: readonly FileKind[]): Source<FileInfo> {
  const { tenant } = reads.visibility;
  const key = `files:${kinds.join()}`;
  const isShown = ({ name, kind }: FileInfo) =>
    tenant === undefined || (isStoredFor(name) ? isStoredFor(name, tenant) : isResource(kind));
  const load = async () =>
    (await reads.upstream.connect.files.list(kinds, reads.task)).filter(isShown).map(withGivenName);
  return { key, load: () => reads.once(key, load) };
}

export const downloadFile = async (reads: Reads, reference: string, range?: string): Promise<Download> =>
  withGivenName(
    await reads.upstream.connect.files.download(await usableFile(reads, reference, "File"), reads.task, { range }),
  );

/** The reference to give Connect, which deletes a directory only whole. So a file in one goes only if it is alone there. */
export async function deletableFile(reads: Reads, given: string): Promise<string> {
  const reference = await usableFile(reads, given, "File");
  const directoryId = directoryOf(reference);
  if (directoryId === undefined) return reference;
  if (!(await storedFile(reads, reference))) throw notFound("file", given);
  const inside = await filesBehind(directoryId, reads.upstream.connect.files, reads.task);
  if (inside.length === 1 && inside[0]?.id !== directoryId) return directoryId;
  throw new GatewayError(
    "BAD_USER_INPUT",
    `${quote(given)} shares its directory with other files, and Connect deletes a directory only whole. ` +
      `To delete them all, give the id ${quote(directoryId)}.`,
    { extensions: { directoryId } },
  );
}

export const templateIn = (reads: Reads, file: FileInfo) =>
  // Loaded on first use, with its XML parser.
  reads.once(`template:${file.id}`, async () =>
    (await import("./template.js")).templateOf(file, reads.upstream.connect, reads.task),
  );

export const runtimeParametersOf = (reads: Reads, { id, kind }: FileInfo): unknown =>
  kind && WITH_PARAMETERS.has(kind)
    ? reads.once(`parameters:${id}`, () => reads.upstream.connect.files.runtimeParameters(id, kind, reads.task))
    : null;
