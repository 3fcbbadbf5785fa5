/** Typed reads of the batches' store, and optimistic transactions over it. */
import { GatewayError, quote } from "../shared/errors.js";
import type { BatchStore, Swap } from "../store/batch-store.js";
import type { NewRow } from "../store/outbox-store.js";
import type { Sections } from "./records.js";

const FORMAT = 1;

type Section = keyof Sections;

function parseOrNothing<Name extends Section>(text: string): Sections[Name] | undefined {
  try {
    const value = JSON.parse(text) as Sections[Name] & { format: unknown };
    return value.format === FORMAT ? value : undefined;
  } catch {
    return undefined;
  }
}

/** What cannot be read must not pass for absent, or its items would wait again. */
const unreadable = (section: Section, key: string) =>
  new GatewayError(
    "CONNECT_UNAVAILABLE",
    `The entry ${quote(key)} among the print ${section} in the gateway's store is damaged, or from a newer release.`,
  );

export class BatchReader {
  constructor(protected readonly store: BatchStore) {}

  async getMany<Name extends Section>(section: Name, keys: readonly string[]): Promise<(Sections[Name] | undefined)[]> {
    return (await this.texts(section, keys)).map((text, index) => {
      const value = text === undefined ? undefined : parseOrNothing<Name>(text);
      if (text !== undefined && !value) throw unreadable(section, keys[index] ?? "");
      return value;
    });
  }

  async get<Name extends Section>(section: Name, key: string): Promise<Sections[Name] | undefined> {
    return (await this.getMany(section, [key]))[0];
  }

  /** For an entry that another one refers to. */
  async require<Name extends Section>(section: Name, key: string): Promise<Sections[Name]> {
    const value = await this.get(section, key);
    if (!value) throw unreadable(section, key);
    return value;
  }

  protected texts(section: Section, keys: readonly string[]): Promise<(string | undefined)[]> {
    return this.store.get(section, keys);
  }
}

export class Transaction extends BatchReader {
  readonly swaps = new Map<string, Swap>();
  readonly rows: NewRow[] = [];

  /** Undefined deletes. A key that has not been read must be free. */
  set<Name extends Section>(section: Name, key: string, value: Sections[Name] | undefined): void {
    const next = value && JSON.stringify({ ...value, format: FORMAT });
    this.swaps.set(`${section} ${key}`, { section, key, expected: this.#swapOf(section, key)?.expected, next });
  }

  async delete(section: Section, key: string): Promise<void> {
    await this.texts(section, [key]);
    this.set(section, key, undefined);
  }

  protected override async texts(section: Section, keys: readonly string[]): Promise<(string | undefined)[]> {
    const unread = keys.filter((key) => !this.#swapOf(section, key));
    const texts = await this.store.get(section, unread);
    unread.forEach((key, index) => {
      const text = texts[index];
      if (!this.#swapOf(section, key))
        this.swaps.set(`${section} ${key}`, { section, key, expected: text, next: text });
    });
    return keys.map((key) => this.#swapOf(section, key)?.next);
  }

  #swapOf = (section: Section, key: string) => this.swaps.get(`${section} ${key}`);
}

export class BatchStorage extends BatchReader {
  /** Leaves out what cannot be read. */
  async all<Name extends Section>(section: Name): Promise<[string, Sections[Name]][]> {
    return (await this.store.all(section)).flatMap(([key, text]) => {
      const value = parseOrNothing<Name>(text);
      return value ? [[key, value]] : [];
    });
  }

  /** Runs `work` until its writes go in with nothing that it read changed. `onWritten` is told if there were any. */
  async transact<T>(work: (transaction: Transaction) => Promise<T>, onWritten?: () => void): Promise<T> {
    for (;;) {
      const transaction = new Transaction(this.store);
      const result = await work(transaction);
      const swaps = [...transaction.swaps.values()];
      if (swaps.every(({ expected, next }) => next === expected)) return result;
      const isWritten = await this.store.swap(swaps, transaction.rows).catch((cause: unknown) => {
        const message = "The gateway's store did not confirm the change, which may have been made. Repeat the call.";
        throw new GatewayError("OUTCOME_UNKNOWN", message, { cause });
      });
      if (!isWritten) continue;
      onWritten?.();
      return result;
    }
  }
}
