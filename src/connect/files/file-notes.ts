import { within } from "../../shared/async.js";

/** Longer than Connect's clean-up keeps a file that is not persistent, as it is usually set. */
const KEPT_MS = 7 * 24 * 60 * 60_000;
const MAX_WAIT_MS = 2000;
/** Part of each key, so that a release never reads a note of another shape. */
const FORMAT = 1;

const keyOf = (reference: string) => `file:${FORMAT}:${reference}`;

/** A store that is away must not fail or hold up the work on the file itself. */
export const ifPossible = <T>(work: Promise<T>) => within(MAX_WAIT_MS, work).catch(() => undefined);

export interface NoteStore {
  get(key: string): Promise<string | undefined>;
  set(key: string, text: string, lifetimeMs: number): Promise<void>;
  delete(key: string): Promise<void>;
}

/**
 * What the gateway knows of the files that it stored. Connect lists only persistent files, and has no route for
 * one file's details. A note may be stale or lost, so the reader checks it against the file.
 */
export class FileNotes<File extends { id: string; name?: string }> {
  /** Without one, as in the doctor, nothing is remembered. */
  store: NoteStore | undefined;

  /** Under its id, and under its name unless `byName` is false. */
  async write(file: File, byName = true): Promise<void> {
    const references = byName && file.name ? [file.id, file.name] : [file.id];
    const text = JSON.stringify(file);
    const { store } = this;
    if (store) await ifPossible(Promise.all(references.map((key) => store.set(keyOf(key), text, KEPT_MS))));
  }

  /** Under its id and its name alike. This one rejects if the store is away. */
  async erase(reference: string): Promise<void> {
    const text = await this.store?.get(keyOf(reference));
    if (text === undefined) return;
    const { id, name = id } = JSON.parse(text) as File;
    // The one that was asked for goes last, so that a second try still finds the other.
    for (const key of [id === reference ? name : id, reference]) await this.store?.delete(keyOf(key));
  }

  async read(reference: string): Promise<File | undefined> {
    const text = this.store && (await ifPossible(this.store.get(keyOf(reference))));
    return text === undefined ? undefined : (JSON.parse(text) as File);
  }
}
