import { hash } from "node:crypto";
import {
  isFileId,
  isPersistent,
  isResource,
  topIdOf,
  type FileInfo,
  type Files,
  type Upload,
} from "../connect/files/files.js";
import { newStoredName } from "../connect/files/tenant-names.js";
import { hasCode } from "../shared/errors.js";
import type { Task } from "../shared/task.js";
import type { Cluster, ExpiringValues } from "./store.js";

/** Part of each key, so that a release never reads an entry of another shape. */
const FORMAT = 1;
const DAY_MS = 24 * 60 * 60_000;
/** Far longer than Connect's clean-up keeps a file that is not persistent. */
const KEPT_MS = 90 * DAY_MS;
const PERSISTENT_KEPT_MS = 36_500 * DAY_MS;
/** When the latest file of a name is deleted, the name means the one before it, this far back. */
const VERSIONS_KEPT = 20;

/**
 * A database that was reset gives an id to another file. This shows that it has not: either the file's unique name on
 * Connect, which need only exist, or a file with its fingerprint.
 */
interface Proof {
  reference: string;
  fingerprint?: string;
}

export interface Ownership {
  tenant: string;
  /** As its owner knows it. For output, the directory. */
  file: FileInfo;
  /** Takes the place of a name that has been erased, so that the name still means this file. */
  nameKey?: string;
  proof: Proof;
  /** For a directory of which one file is not proof enough. */
  moreProofs?: Proof[];
}

const idKey = (id: string) => `owner:${FORMAT}:id:${topIdOf(id)}`;
const nameKey = (tenant: string, name: string, resource: boolean) =>
  `owner:${FORMAT}:name:${hash("sha256", JSON.stringify([tenant, name, resource]))}`;

/** Which tenant each file belongs to. Files have no properties, so this is in the store. What it does not list is no tenant's. */
export class FileOwners {
  constructor(
    private readonly files: Files,
    private readonly notes: ExpiringValues,
    private readonly cluster: Pick<Cluster, "withLock">,
  ) {}

  async upload(upload: Upload, tenant: string | undefined, task: Task): Promise<FileInfo> {
    if (tenant === undefined) return this.files.upload(upload, task);
    const { kind, name } = upload;
    const reference = newStoredName(tenant, name);
    const stored = await this.files.upload({ ...upload, name: reference }, task);
    // Where Connect answers with the name, its list still shows a number. The owner must be found by that.
    const listed = isFileId(stored.id) || !isPersistent(upload) ? [] : await this.files.listAll(task);
    const id = listed.find((file) => file.name === reference)?.id ?? stored.id;
    const file = { ...stored, id, name: name ?? undefined };
    const keptMs = isPersistent(upload) ? PERSISTENT_KEPT_MS : KEPT_MS;
    await this.#write(idKey(file.id), { tenant, file, proof: { reference } } satisfies Ownership, keptMs);
    if (name == null) return file;
    const key = nameKey(tenant, name, isResource(kind));
    await this.cluster.withLock([key], async () => {
      const earlier = (await this.#read<string[]>(key)) ?? [];
      await this.#write(key, [file.id, ...earlier].slice(0, VERSIONS_KEPT), PERSISTENT_KEPT_MS);
    });
    return file;
  }

  /** Gives a tenant the one file or directory that Connect has just made for it. These files in it are the proof. */
  async claim(witnesses: readonly FileInfo[], tenant: string | undefined, task: Task): Promise<void> {
    const [first] = witnesses;
    if (tenant === undefined || !first) return;
    const proofs: Proof[] = [];
    for (const { id: reference } of witnesses) {
      const fingerprint = await this.files.fingerprint(reference, task);
      if (fingerprint) proofs.push({ reference, fingerprint });
    }
    const [proof, ...moreProofs] = proofs;
    const id = topIdOf(first.id);
    const file: FileInfo = id === first.id ? first : { id, kind: "OTHER" };
    if (proof) await this.#write(idKey(id), { tenant, file, proof, moreProofs } satisfies Ownership, KEPT_MS);
  }

  /** The owner of the file that has this id now, or of its directory. An error must not show that it has one. */
  ofId(id: string, task: Task): Promise<Ownership | undefined> {
    return this.#proven(id, task).catch((error: unknown) => {
      if (hasCode(error, "CONNECT_ERROR")) return undefined;
      throw error;
    });
  }

  /**
   * A tenant's latest file of this name, or null if all that had it are gone. Resources have names of their own, so that
   * no data file can stand in for one.
   */
  async ofName(tenant: string, name: string, resource: boolean, task: Task): Promise<Ownership | null | undefined> {
    const key = nameKey(tenant, name, resource);
    const ids = await this.#read<string[]>(key);
    for (const id of ids ?? []) {
      // A failure must not pass for a file that is gone, or the name would mean yesterday's.
      const ownership = await this.#proven(id, task);
      if (ownership?.tenant === tenant && ownership.file.name === name && isResource(ownership.file.kind) === resource)
        return ownership;
      if (ownership?.nameKey === key) return { ...ownership, file: { ...ownership.file, name } };
    }
    return ids && null;
  }

  /**
   * Erases the name of a file from the store. A tenant keeps a data file that still exists, since other runs may need
   * it. It loses a directory of output, for which a name is the only proof.
   */
  async eraseName(reference: string, tenant: string | undefined, task: Task): Promise<void> {
    await this.files.notes.erase(reference);
    const key = idKey(reference);
    const ownership = await this.#read<Ownership>(key);
    if (!ownership || ownership.tenant !== tenant) return;
    const { name, ...file } = ownership.file;
    if (ownership.proof.reference.includes("/")) return this.notes.delete(key);
    if (name === undefined) return;
    const fingerprint = (await this.ofId(file.id, task)) && (await this.files.fingerprint(file.id, task));
    if (!fingerprint) return this.notes.delete(key);
    const proof = { reference: file.id, fingerprint };
    const nameless: Ownership = { tenant, file, nameKey: nameKey(tenant, name, false), proof };
    await this.#write(key, nameless, PERSISTENT_KEPT_MS);
  }

  async #proven(id: string, task: Task): Promise<Ownership | undefined> {
    const ownership = await this.#read<Ownership>(idKey(id));
    if (!ownership) return undefined;
    for (const { reference, fingerprint } of [ownership.proof, ...(ownership.moreProofs ?? [])]) {
      const found = await this.files.fingerprint(reference, task);
      if (found === null || found !== (fingerprint ?? found)) return undefined;
    }
    return ownership;
  }

  async #read<T>(key: string): Promise<T | undefined> {
    const text = await this.notes.get(key);
    return text === undefined ? undefined : (JSON.parse(text) as T);
  }

  #write(key: string, value: unknown, keptMs: number): Promise<void> {
    return this.notes.set(key, JSON.stringify(value), keptMs);
  }
}
