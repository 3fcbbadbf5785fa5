/** Puts a batch's items in order, in envelopes and in jobs. Connect's own groups would go by its database's collation. */
import { NO_RECORD } from "../connect/entities/entities.js";
import { valueAsText, type ColumnType } from "../connect/records/values.js";
import { comparesByValue, isNumeric } from "../connect/search/comparable.js";
import type { SortKey } from "../connect/search/rules.js";
import { requireFewTests, Scan, type Values } from "../reads/lists/scan.js";
import { scanProperties, scanRecords, SMALL_SCAN } from "../reads/lists/scanner.js";
import type { Reads } from "../reads/reads.js";
import { badInput, quote } from "../shared/errors.js";
import { idOf } from "../shared/list.js";
import { groupBy, type Item } from "./ledger.js";

export interface Order {
  orderBy: SortKey[];
  documentBy: SortKey[];
  jobBy: SortKey[];
}

/** One key's value for each item, by the item's place in the list. An object for each would take many times the memory. */
class Column {
  readonly values: unknown[];
  readonly types: (ColumnType | undefined)[];

  constructor(
    readonly key: SortKey,
    size: number,
  ) {
    this.values = new Array<unknown>(size);
    this.types = new Array<undefined>(size);
  }

  note(place: number, values: Values): void {
    const entry = values.find(({ name }) => name === this.key.name);
    this.values[place] = entry?.value;
    this.types[place] = entry?.type;
  }

  /** The items may come from data sets that disagree on a field's type. Text is then read as the others' type. */
  get typedKey(): SortKey {
    const { key } = this;
    const types = [...new Set(this.types)].filter(comparesByValue);
    const common = types.length > 1 ? (types.every(isNumeric) ? "FLOAT" : undefined) : types[0];
    return { ...key, type: key.type ?? (key.numeric ? "FLOAT" : common) };
  }

  /** Exactly as it is stored, or null where it is missing or blank. */
  textAt(place: number): string | null {
    const text = valueAsText(this.values[place] ?? "");
    return text.trim() === "" ? null : text;
  }
}

async function readFields(reads: Reads, items: Item[], columns: Column[]): Promise<void> {
  if (columns.length === 0) return;
  const places = [...items.keys()].filter((place) => items[place]?.recordId !== NO_RECORD);
  const recordIds = places.map((place) => items[place]?.recordId ?? NO_RECORD);
  await scanRecords(reads, recordIds, (index, { fields }) => {
    for (const column of columns) column.note(places[index] ?? 0, fields);
  });
  const unknown = columns.find(({ types }) => !types.some(Boolean));
  if (unknown) throw badInput(`None of these items has a record with the field ${quote(unknown.key.name)}.`);
}

/**
 * Connect has no bulk read of properties. For many items, a search sorted by one gives its values.
 * False if it gave none, as on a server that has no sort keys.
 */
async function findProperty({ upstream, task }: Reads, items: Item[], { key: { name }, values }: Column) {
  // "Not equal" could match the items that lack it too, whose sort key may be any text.
  const hits = await upstream.connect.search.withProperty("ContentItem", name, "", task, "gt");
  const texts = new Map(hits.map(({ id, value }) => [id, value]));
  items.forEach(({ id }, place) => (values[place] = texts.get(id)));
  return values.some(Boolean);
}

async function readProperties(reads: Reads, items: Item[], columns: Column[]): Promise<void> {
  for (const column of columns) {
    if (items.length > SMALL_SCAN && (await findProperty(reads, items, column))) continue;
    return scanProperties(reads, "ContentItem", items.map(idOf), (place, properties) => {
      for (const each of columns) each.note(place, properties);
    });
  }
}

/** The items' places, in the order of these columns. */
function sortBy(columns: Column[], items: Item[]): number[] {
  const keys = columns.map(({ typedKey }) => typedKey);
  const scan = new Scan(items.map(idOf), [], keys);
  for (const subject of new Set(keys.map((key) => key.subject))) {
    const own = columns.filter(({ key }) => key.subject === subject);
    for (const place of items.keys()) {
      const values = own.map(({ key, values, types }) => ({
        name: key.name,
        value: values[place],
        type: types[place],
      }));
      scan.note(subject, place, values);
    }
  }
  return scan.sortPlaces([...items.keys()]);
}

/**
 * Reads the values once. Gives the function that lays out the items' ids by job and document, less those that have
 * been lost to another caller. A document is never split: it goes where its first item's values put it.
 */
export async function arrange(reads: Reads, items: Item[], order: Order) {
  requireFewTests(order.orderBy.length + order.documentBy.length + order.jobBy.length);
  const columnsOf = (keys: SortKey[]) => keys.map((key) => new Column(key, items.length));
  const [orderBy, documentBy, jobBy] = [columnsOf(order.orderBy), columnsOf(order.documentBy), columnsOf(order.jobBy)];
  const about = (subject: string) => [...orderBy, ...documentBy, ...jobBy].filter(({ key }) => key.subject === subject);
  await readFields(reads, items, about("field"));
  await readProperties(reads, items, about("property"));
  const sorted = sortBy([...orderBy, ...documentBy], items);
  const jobRanks = new Uint32Array(items.length);
  sortBy(jobBy, items).forEach((place, rank) => (jobRanks[place] = rank));

  return (lost: Set<Item | undefined>, tenantOf: (item: Item | undefined) => string | undefined): string[][][] => {
    const envelopeOf = (place: number) => {
      const texts = documentBy.map((column) => column.textAt(place));
      return texts.length === 0 || texts.includes(null) ? place : JSON.stringify([tenantOf(items[place]), texts]);
    };
    const taken = sorted.filter((place) => !lost.has(items[place]));
    const documents = groupBy(taken, envelopeOf).values();
    const jobs = groupBy(documents, ([first]) => JSON.stringify(jobBy.map((column) => column.textAt(first))));
    return [...jobs.values()]
      .sort(([[a]], [[b]]) => (jobRanks[a] ?? 0) - (jobRanks[b] ?? 0))
      .map((job) => job.map((document) => document.map((place) => items[place]?.id ?? "")));
  };
}
