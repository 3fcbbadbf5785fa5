/** Part of the storage's name, so that releases with different formats each keep their own. */
export const CATALOG_FORMAT = 1;

/** Stands for every set of a section, where an id is expected. */
export const ALL_SETS = "";

export type Row = readonly [id: string, text: string];

export interface Changes {
  revision: number;
  /** The ids that replicas have invalidated. `ALL_SETS` is among them if the storage cannot tell which. */
  invalidated: string[];
}

/** Where the catalog outlives a process: a text for each set, in sections. It is derived, and safe to delete. */
export interface CatalogStorage {
  /** `revision` is from the last such call, if there was one. */
  changesSince(section: string, revision: number | undefined): Promise<Changes>;
  ids(section: string): Promise<string[]>;
  /** Leaves out the ids that it lacks. */
  load(section: string, ids: string[]): Promise<Row[]>;
  /** False, and nothing is saved, if there are changes since `revision`: they may have outdated some of the rows. */
  save(section: string, revision: number, rows: Row[]): Promise<boolean>;
  remove(section: string, ids: string[]): Promise<void>;
  /** Removes a set, and has the other replicas forget it too. */
  invalidate(section: string, id: string): Promise<void>;
  close(): Promise<void>;
}
