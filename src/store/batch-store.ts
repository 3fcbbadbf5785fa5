import type { NewRow } from "./outbox-store.js";

/** `expected` is the text that the key must still hold, and `next` what it holds afterwards. Undefined is no text. */
export interface Swap {
  section: string;
  key: string;
  expected: string | undefined;
  next: string | undefined;
}

/** Where print batches and their ledgers are kept: texts by section and key. Nothing in it expires or is purged. */
export interface BatchStore {
  get(section: string, keys: readonly string[]): Promise<(string | undefined)[]>;
  all(section: string): Promise<[key: string, text: string][]>;
  /** Makes every swap and adds the rows to the outbox. If one key holds anything else, it does nothing and gives false. */
  swap(swaps: readonly Swap[], rows: readonly NewRow[]): Promise<boolean>;
}
