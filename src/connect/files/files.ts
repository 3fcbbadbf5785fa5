import { hash } from "node:crypto";
import { BINARY_TYPE, type Call } from "../http/call.js";
import { declined } from "../entities/entities.js";
import { badInput, GatewayError, hasCode, nullIfMissing, quote } from "../../shared/errors.js";
import type { Http } from "../http/http.js";
import { compareIds, entityId, fileName, fileReference, queryString, relativePath } from "../identifiers.js";
import { asId, asList, asObject, optionalText } from "../http/decode.js";
import { Task } from "../../shared/task.js";
import type { VersionSource } from "../version.js";
import { asDownload, isDirectory, readStart, type Download } from "./download.js";
import { FileNotes } from "./file-notes.js";

const KINDS = {
  DATA_FILE: { route: "DataFile", contentType: BINARY_TYPE, listedAs: "DATA_FILE" },
  DATA_MAPPING_CONFIG: { route: "DataMiningConfig", contentType: BINARY_TYPE, listedAs: "DATA_MAPPING_CONFIG" },
  TEMPLATE: { route: "template", contentType: "application/zip", listedAs: "TEMPLATE" },
  JOB_PRESET: { route: "JobCreationConfig", contentType: "application/xml", listedAs: "JOB_CREATION_CONFIG" },
  OUTPUT_PRESET: { route: "OutputCreationConfig", contentType: "application/xml", listedAs: "OUTPUT_CREATION_CONFIG" },
  // Connect has no upload route for other files, and takes any bytes as a data file.
  OTHER: { route: "DataFile", contentType: BINARY_TYPE, listedAs: "GENERIC" },
} as const;

export type FileKind = keyof typeof KINDS;
export const FILE_KINDS = Object.keys(KINDS) as FileKind[];

export interface FileInfo {
  /** A managed file's id or name, or `<directory id>/<name>`. */
  id: string;
  name?: string;
  kind?: FileKind;
  size?: number;
}

export interface Upload {
  kind: FileKind;
  name?: string | null;
  persistent?: boolean | null;
  content: Uint8Array | AsyncIterable<Uint8Array>;
  /** Of a streamed body, where known. */
  size?: number;
}

const KINDS_BY_EXTENSION: Record<string, FileKind> = {
  datamapper: "DATA_MAPPING_CONFIG",
  template: "TEMPLATE",
  jobpreset: "JOB_PRESET",
  outputpreset: "OUTPUT_PRESET",
};

/** Inferred: a file that no list holds is what the Designer's extension says. */
const kindByName = (name = ""): FileKind | undefined =>
  KINDS_BY_EXTENSION[/\.ol-(datamapper|template|jobpreset|outputpreset)$/.exec(name.toLowerCase())?.[1] ?? ""];

/** Two files of one size that agree this far are taken for the same. */
export const COMPARED_BYTES = 64 * 1024;

/** Templates, configurations and presets. They run scripts on the Connect machine. */
export const isResource = (kind: FileKind | undefined): boolean =>
  kind !== undefined && kind !== "DATA_FILE" && kind !== "OTHER";

export const isPersistent = ({ kind, persistent }: Upload) => persistent ?? kind !== "DATA_FILE";

export const isFileId = (reference: string) => /^\d+$/.test(reference);

/** Inferred: a directory is zipped anew each time, with other dates in its headers, but its first entry begins alike. */
function firstEntryIn(zip: Buffer): Buffer {
  const data = zip.length < 30 ? 0 : 30 + zip.readUInt16LE(26) + zip.readUInt16LE(28);
  return zip.subarray(data, data + 128);
}

/** The directory's id for a file inside one, and otherwise the file's own. */
export const topIdOf = (id: string) => id.split("/")[0] ?? id;

/** Of a file inside a managed directory. */
export const directoryOf = (id: string) => /^(\d+)\//.exec(id)?.[1];

const segmentOf = (reference: string) => encodeURIComponent(String(fileReference(reference, "id")));

function downloadPath(id: string): string {
  const slash = id.indexOf("/");
  if (slash === -1) return `/filestore/file/${segmentOf(id)}`;
  return `/filestore/file/${entityId(id.slice(0, slash), "directory id")}/${relativePath(id.slice(slash + 1), "id")}`;
}

function decodeResources(body: unknown): FileInfo[] {
  return asList(body, "a list of files").map((entry) => {
    const { id, name, type, size } = asObject(entry, "a file");
    return {
      id: asId(id),
      name: optionalText(name),
      kind: FILE_KINDS.find((kind) => KINDS[kind].listedAs === type) ?? "OTHER",
      size: typeof size === "number" ? size : undefined,
    };
  });
}

const emptyFile = () => badInput("The file is empty. Connect stores no empty files.");

async function* counted(content: AsyncIterable<Uint8Array>, sent: { bytes: number }): AsyncGenerator<Uint8Array> {
  for await (const chunk of content) {
    sent.bytes += chunk.length;
    yield chunk;
  }
  if (sent.bytes === 0) throw emptyFile();
}

/** Connect's file store. */
export class Files {
  readonly notes = new FileNotes<FileInfo>();

  constructor(
    private readonly http: Http,
    private readonly version: VersionSource,
  ) {}

  async upload(upload: Upload, task: Task): Promise<FileInfo> {
    const { kind, name, content, size } = upload;
    if ((content instanceof Uint8Array ? content.length : size) === 0) throw emptyFile();
    const sent = { bytes: content instanceof Uint8Array ? content.length : 0 };
    const query = queryString({
      filename: name == null ? undefined : fileName(name),
      persistent: isPersistent(upload),
    });
    const call: Call = {
      name: "upload",
      method: "POST",
      path: `/filestore/${KINDS[kind].route}${query}`,
      effect: "write",
      queue: "upload",
      body: content instanceof Uint8Array ? content : counted(content, sent),
      contentType: KINDS[kind].contentType,
      contentLength: size,
    };
    const id = (await this.http.send(call, task)).text.trim();
    // Later versions may answer with the name in place of the id.
    const file = { id: id === name ? id : asId(id), name: name ?? undefined, kind, size: sent.bytes };
    await this.notes.write(file);
    return file;
  }

  async download(id: string, task: Task, options?: Pick<Call, "range" | "queue">): Promise<Download> {
    const call: Call = { name: "download", method: "GET", path: downloadPath(id), effect: "read", queue: "download" };
    return asDownload(await this.http.send({ ...call, ...options, streamed: true }, task));
  }

  /** For what the gateway itself reads or drops at once. It does not wait behind downloads, which callers can pause. */
  quickDownload(id: string, task: Task): Promise<Download> {
    return this.download(id, task, { queue: undefined });
  }

  /** The same object by id and by name, where the id can be learned. Null if there is no such file. */
  async describe(reference: string, task: Task, list = () => this.listAll(task)): Promise<FileInfo | null> {
    downloadPath(reference);
    if (reference.includes("/")) {
      const seen = await this.#sample(reference, task);
      return seen && { id: reference, name: reference.replace(/^\d+\//, ""), kind: "OTHER", size: seen.size };
    }
    const byId = isFileId(reference);
    const wanted = byId ? entityId(reference) : reference;
    const [all, noted] = await Promise.all([list(), this.notes.read(wanted)]);
    const listed = all.findLast((file) => (byId ? file.id : file.name) === wanted);
    // A name means the latest file that has it.
    const newer = noted && (!listed || compareIds(noted.id, listed.id) > 0) ? noted : undefined;
    if (listed && (byId || (!newer && listed.kind !== "DATA_FILE"))) return listed;

    const candidates = [newer, listed].filter((file) => file !== undefined);
    const seen = await this.#sample(wanted, task, !byId && candidates.length > 0);
    if (!seen) return null;
    for (const file of candidates) {
      // Another client may have stored a newer file under the name, and a database that was reset uses ids again.
      const other = byId ? { size: file.size, start: undefined } : await this.#sample(file.id, task, true);
      if (!other || other.start !== seen.start) continue;
      if (seen.isDirectory || (other.size ?? seen.size) === (seen.size ?? other.size)) {
        return { ...file, name: file.name ?? seen.name, size: file.size ?? seen.size };
      }
    }
    const name = byId ? seen.name?.replace(/(?<=\.OL-template)\.zip$/i, "") : wanted;
    return { id: wanted, name, kind: kindByName(name), size: seen.size };
  }

  /** Whatever can be listed: nothing on an older server, or without the role for resources. */
  async listAll(task: Task, kinds: readonly FileKind[] = FILE_KINDS): Promise<FileInfo[]> {
    try {
      return (await this.#listIfPossible(kinds, task)) ?? [];
    } catch (error) {
      if (hasCode(error, "CONNECT_AUTH_FAILED") && error.status === 403) return [];
      throw error;
    }
  }

  /** Persistent files only, by ascending id. */
  async list(kinds: readonly FileKind[], task: Task): Promise<FileInfo[]> {
    const files = await this.#listIfPossible(kinds, task);
    if (!files) throw (await this.version.get()).tooOld("2023.2", "Listing files");
    return files;
  }

  async delete(id: string, task: Task): Promise<void> {
    const path = `/filestore/delete/${segmentOf(id)}`;
    const { text } = await this.http.send({ name: "deleteFile", method: "GET", path, effect: "write" }, task);
    if (text.trim() === "false") throw declined(`delete the file ${quote(id)}`);
  }

  /** For a file that the gateway made for a moment. It outlives its request, and Connect's clean-up is the fallback. */
  discard(id: string): Promise<void> {
    return this.delete(id, new Task()).catch(() => undefined);
  }

  /** The names and defaults of a resource's runtime parameters, in a shape that is not documented. */
  async runtimeParameters(id: string, kind: FileKind, task: Task): Promise<unknown> {
    (await this.version.get()).require("2024.2", "Listing runtime parameters");
    // Inferred: a template's list lies under its upload route, as the other two do.
    const path = `/filestore/${KINDS[kind].route}/runtimeparameters/${segmentOf(id)}`;
    return this.http
      .get("runtimeParameters", path, (body) => body, task)
      .catch((error: unknown) => {
        if (!isMissingRoute(error)) throw error;
        throw new GatewayError(
          "UNSUPPORTED",
          `Connect lists no runtime parameters for ${quote(id)}, or the file is gone.`,
        );
      });
  }

  /** The report holds scripts, the author and sample values, so it must not be passed on whole. */
  templateReport(id: string, task: Task): Promise<unknown> {
    return this.http.get("templateReport", `/filestore/template/report/${segmentOf(id)}`, (body) => body, task);
  }

  /** Differs for another file that has come to have this id or name. Null if there is no such file. */
  async fingerprint(reference: string, task: Task): Promise<string | null> {
    const download = await this.quickDownload(reference, task).catch(nullIfMissing);
    if (!download) return null;
    const start = await readStart(download.body, COMPARED_BYTES);
    return hash(
      "sha256",
      isDirectory(download) ? firstEntryIn(start) : Buffer.concat([Buffer.from(`${download.size} `), start]),
    );
  }

  async startOf(id: string, task: Task): Promise<Buffer> {
    return readStart((await this.quickDownload(id, task)).body, COMPARED_BYTES);
  }

  /** Only new versions answer HEAD, so a download is begun and dropped. */
  async #sample(reference: string, task: Task, withStart = false) {
    const download = await this.quickDownload(reference, task).catch(nullIfMissing);
    if (!download) return null;
    const { body, name, size } = download;
    const start = withStart && !isDirectory(download) ? await readStart(body, COMPARED_BYTES) : undefined;
    body.destroy();
    return { name, size, isDirectory: isDirectory(download), start: start?.toString("latin1") };
  }

  async #listIfPossible(kinds: readonly FileKind[], task: Task): Promise<FileInfo[] | undefined> {
    if ((await this.version.get()).isBaseline) return undefined;
    if (kinds.length === 0) return [];
    const path = `/filestore/resources?type=${[...new Set(kinds)].map((kind) => KINDS[kind].listedAs).join()}`;
    try {
      const files = await this.http.get("listFiles", path, decodeResources, task);
      return files.sort((a, b) => compareIds(a.id, b.id));
    } catch (error) {
      if (isMissingRoute(error)) return undefined;
      throw error;
    }
  }
}

export const isMissingRoute = (error: unknown) =>
  error instanceof GatewayError && (error.status === 404 || error.status === 405);
