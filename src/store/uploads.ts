import { createHash, hash } from "node:crypto";
import {
  COMPARED_BYTES,
  isFileId,
  isPersistent,
  isResource,
  type FileInfo,
  type Files,
  type Upload,
} from "../connect/files/files.js";
import { ifPossible } from "../connect/files/file-notes.js";
import { GatewayError, quote } from "../shared/errors.js";
import type { Task } from "../shared/task.js";
import type { FileOwners } from "./file-owners.js";
import type { Cluster, ExpiringValues } from "./store.js";

/** Part of each key, so that a release never reads an entry of another shape. */
const FORMAT = 1;

const keyOf = (kind: "key" | "name", tenant: string | undefined, text: string) =>
  `upload:${FORMAT}:${kind}:${hash("sha256", JSON.stringify([tenant, text]))}`;

/** What an idempotency key stands for. It holds no name, since a repeat brings that. */
interface KeyedUpload {
  /** Absent where Connect answered with the name. */
  id?: string;
  /** What then stood before the name, for a tenant. */
  prefix?: string;
  /** A hash of the bytes, the kind, the name and whether it is persistent. */
  fingerprint: string;
  /** A hash of the first bytes. */
  start: string;
}

/** Hashes of the data that was uploaded under one name. They differ after a repeat of an earlier upload. */
export interface NamedData {
  lastSent: string;
  lastStored: string;
}

/** Hashes an upload's bytes as they pass. */
class Digest {
  size = 0;
  readonly #whole = createHash("sha256");
  readonly #start = createHash("sha256");

  constructor(private readonly upload: Upload) {}

  /** The same upload, whose content is hashed as it is read. */
  passing(): Upload {
    const { upload } = this;
    if (!(upload.content instanceof Uint8Array)) return { ...upload, content: this.#passing(upload.content) };
    this.#add(upload.content);
    return upload;
  }

  async readAll(): Promise<void> {
    const { content } = this.upload;
    for await (const chunk of content instanceof Uint8Array ? [content] : content) this.#add(chunk);
  }

  get whole(): string {
    return this.#whole.copy().digest("hex");
  }

  get start(): string {
    return this.#start.copy().digest("hex");
  }

  get fingerprint(): string {
    const { upload } = this;
    return hash("sha256", JSON.stringify([this.whole, upload.kind, upload.name, isPersistent(upload)]));
  }

  async *#passing(content: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of content) yield this.#add(chunk);
  }

  #add(chunk: Uint8Array): Uint8Array {
    this.#whole.update(chunk);
    this.#start.update(chunk.subarray(0, Math.max(0, COMPARED_BYTES - this.size)));
    this.size += chunk.length;
    return chunk;
  }
}

/** A start may name such a file as its data. */
const isNamedData = (upload: Upload): upload is Upload & { name: string } =>
  upload.name != null && !isResource(upload.kind);

/** Callers' uploads. One with an idempotency key is stored once, and its repeats are only compared with it. */
export class Uploads {
  constructor(
    private readonly files: Files,
    private readonly owners: Pick<FileOwners, "upload">,
    private readonly notes: ExpiringValues,
    private readonly cluster: Pick<Cluster, "withLock">,
    private readonly keptMs: number,
  ) {}

  async upload(upload: Upload, tenant: string | undefined, key: string | undefined, task: Task): Promise<FileInfo> {
    const digest = new Digest(upload);
    if (key === undefined) {
      if (!isNamedData(upload)) return this.owners.upload(upload, tenant, task);
      return this.#store(upload, digest, tenant, task);
    }
    const name = keyOf("key", tenant, key);
    // The lock makes a parallel repeat wait for the first upload. Repeats are read outside it, so that none holds up another.
    const earlier = await this.cluster.withLock([name], async () => {
      const held = await this.#earlier(name, upload, task);
      if (held) return held;
      const file = await this.#store(upload, digest, tenant, task);
      const { fingerprint, start } = digest;
      const prefix = file.id.slice(0, file.id.length - (upload.name ?? "").length);
      const own: KeyedUpload = { ...(isFileId(file.id) ? { id: file.id } : { prefix }), fingerprint, start };
      // A replica that was cut off has lost the lock, and another may have stored the file meanwhile.
      const rival = await this.notes.setIfAbsent(name, JSON.stringify(own), this.keptMs);
      if (rival === undefined) return own;
      if (own.id) await this.files.discard(own.id);
      return JSON.parse(rival) as KeyedUpload;
    });

    // No file is empty, so nothing has been read only if nothing was stored.
    const isRepeat = digest.size === 0;
    if (isRepeat) await digest.readAll();
    if (earlier.fingerprint !== digest.fingerprint) {
      throw new GatewayError(
        "CONFLICT",
        `The idempotency key ${quote(key)} was used for a file with other bytes, or another name, kind or persistence.`,
      );
    }
    if (isRepeat && isNamedData(upload)) {
      const { lastStored = digest.whole } = (await this.dataNamed(upload.name, tenant)) ?? {};
      await this.#noteName(upload.name, tenant, { lastSent: digest.whole, lastStored });
    }
    return {
      id: earlier.id ?? (earlier.prefix ?? "") + (upload.name ?? ""),
      name: upload.name ?? undefined,
      kind: upload.kind,
      size: digest.size,
    };
  }

  /** Nothing if this name was not uploaded through the gateway, or too long ago. */
  dataNamed(name: string, tenant: string | undefined): Promise<NamedData | undefined> {
    return this.#read(keyOf("name", tenant, name));
  }

  async #store(upload: Upload, digest: Digest, tenant: string | undefined, task: Task): Promise<FileInfo> {
    const file = await this.owners.upload(digest.passing(), tenant, task);
    const { whole } = digest;
    if (isNamedData(upload)) await this.#noteName(upload.name, tenant, { lastSent: whole, lastStored: whole });
    return file;
  }

  /** A file that is gone keeps its key. One whose id a reset database has given to other data does not. */
  async #earlier(name: string, { kind }: Upload, task: Task): Promise<KeyedUpload | undefined> {
    const earlier = await this.#read<KeyedUpload>(name);
    // A resource may come back in other bytes than it went in: a template is zipped anew.
    const start = earlier?.id && !isResource(kind) && (await this.files.startOf(earlier.id, task).catch(() => null));
    if (!start || hash("sha256", start) === earlier.start) return earlier;
    await this.notes.delete(name);
    return undefined;
  }

  #noteName(name: string, tenant: string | undefined, data: NamedData): Promise<void> {
    return ifPossible(this.notes.set(keyOf("name", tenant, name), JSON.stringify(data), this.keptMs));
  }

  async #read<T>(key: string): Promise<T | undefined> {
    const text = await this.notes.get(key);
    return text === undefined ? undefined : (JSON.parse(text) as T);
  }
}
