import { SerialQueue } from "../../shared/async.js";
import { hasCode, nullIfMissing } from "../../shared/errors.js";
import { isObject } from "../../shared/json.js";
import type { Task } from "../../shared/task.js";
import type { Entities, MediaPages } from "../entities/entities.js";
import { asId, asNumber, asObject, optionalText } from "../http/decode.js";
import type { Http } from "../http/http.js";
import type { Version, VersionSource } from "../version.js";

/** A job set is nearly always made from recent content. */
const NEWEST_SETS_SEARCHED = 20;

export interface JobStatistics {
  documents: number;
  pages: number;
  sheets: number;
  media: MediaPages[];
}

export interface DocumentStatistics {
  id: string;
  /** The one item that Connect names, even where the document holds several. */
  itemId: string | undefined;
  recordId: string | undefined;
  pages: number;
  sheets: number;
  /** Pages, by the index of the media in the set's list. */
  media: Record<string, unknown>;
}

export interface SetStatistics {
  total: JobStatistics;
  documents: Map<string, DocumentStatistics>;
}

/** Inferred: a list of one may come as the object alone. */
const oneOrMany = (value: unknown, expected: string) => [value ?? []].flat().map((entry) => asObject(entry, expected));

function countsIn(counts: unknown) {
  const { pages, sheets } = asObject(counts, "counts");
  return { pages: asNumber(pages, "a page count"), sheets: asNumber(sheets, "a sheet count") };
}

function decodeStatistics(body: unknown): SetStatistics {
  const set = asObject(body, "statistics");
  const documents = new Map<string, DocumentStatistics>();
  for (const { documentId, contentItemId, dataRecordId, counts, media } of oneOrMany(set.documents, "a document")) {
    const id = asId(documentId);
    const [itemId, recordId] = [contentItemId, dataRecordId].map((value) =>
      Number(value) > 0 ? asId(value) : undefined,
    );
    documents.set(id, { id, itemId, recordId, ...countsIn(counts), media: isObject(media) ? media : {} });
  }
  const media = oneOrMany(set.media, "a media").map(({ name, size, count }) => {
    const { name: sizeName, width, height } = isObject(size) ? size : { name: size, width: null, height: null };
    return {
      count: asNumber(count, "a page count"),
      media: {
        name: optionalText(name),
        size: optionalText(sizeName),
        width: optionalText(width),
        height: optionalText(height),
      },
    };
  });
  const stated = asObject(set.counts, "counts").documents;
  const total = { documents: typeof stated === "number" ? stated : documents.size, ...countsIn(set.counts), media };
  return { total, documents };
}

const sum = <T>(list: readonly T[], count: (entry: T) => number) => list.reduce((all, entry) => all + count(entry), 0);

/** Inferred: a document whose content has been deleted is still listed, with no pages. A blank one looks the same. */
export const lacksPages = ({ pages }: { pages: number }) => pages === 0;

/** No job is made without items, so they have been deleted, or the job has. */
export const lacksItems = ({ length }: { length: number }) => length === 0;

/** The figures for some of a set's documents, such as those of one job. */
export const statisticsOf = (documents: DocumentStatistics[], { total }: SetStatistics): JobStatistics => ({
  documents: documents.length,
  pages: sum(documents, ({ pages }) => pages),
  sheets: sum(documents, ({ sheets }) => sheets),
  media: total.media
    .map(({ media }, index) => ({ media, count: sum(documents, (document) => Number(document.media[index] ?? 0)) }))
    .filter(({ count }) => count > 0),
});

/**
 * Adds up items' pages, which only their content sets report. `nextSet` gives the pages of a set that may hold the
 * item, or nothing when there is none left to try. Null if an item is in no set, since a part would be a wrong bill.
 */
export async function sumItemPages(
  itemIds: Iterable<string>,
  nextSet: (itemId: string) => Promise<Map<string, MediaPages[]> | undefined>,
): Promise<number | null> {
  const sets: Map<string, MediaPages[]>[] = [];
  let total = 0;
  for (const id of itemIds) {
    let pages = sets.findLast((set) => set.has(id))?.get(id);
    while (!pages) {
      const set = await nextSet(id);
      if (!set || sets.includes(set)) return null;
      sets.push(set);
      pages = set.get(id);
    }
    total += sum(pages, ({ count }) => count);
  }
  return total;
}

/** For `.catch()`: a server that gives no statistics can still count pages by items. */
export function withoutStatistics(error: unknown): undefined {
  if (hasCode(error, "UNSUPPORTED", "NOT_FOUND", "CONNECT_ERROR")) return undefined;
  throw error;
}

/** Inferred: before 2025.2.3, which mended them, statistics calls that overlap can go wrong. */
const takesParallelCalls = (version: Version) =>
  version.atLeast("2025.3") || Number(/^2025\.2\.(\d+)/.exec(version.reported ?? "")?.[1]) >= 3;

/** Pages, sheets and media of job sets. */
export class Statistics {
  readonly #calls = new SerialQueue();

  constructor(
    private readonly http: Http,
    private readonly version: VersionSource,
    private readonly entities: Entities,
  ) {}

  async requireVersion(): Promise<Version> {
    const version = await this.version.get();
    version.require("2024.1", "Reading job statistics");
    return version;
  }

  async ofJobSet(id: string, task: Task): Promise<SetStatistics> {
    const version = await this.requireVersion();
    const call = () => this.http.get("statistics", `/statistics/jobset/${id}`, decodeStatistics, task);
    return takesParallelCalls(version) ? call() : this.#calls.run(call);
  }

  /** On every version. `contentSetIds` are the sets that it was made from, where known. */
  async pageCount(jobSetId: string, task: Task, contentSetIds: readonly string[] = []): Promise<number | null> {
    const statistics = await this.ofJobSet(jobSetId, task).catch(withoutStatistics);
    if (statistics && ![statistics.total, ...statistics.documents.values()].some(lacksPages)) {
      return statistics.total.pages;
    }
    const { entities } = this;
    const jobIds = await entities.children("JobSet", jobSetId, task);
    const lists = await Promise.all(jobIds.map((id) => entities.items("Job", id, task)));
    if (lists.some(lacksItems)) return null;
    return this.pagesOfItems(
      lists.flatMap((list) => [...list]),
      task,
      contentSetIds,
    );
  }

  async pagesOfItems(items: readonly { id: string }[], task: Task, contentSetIds: readonly string[] = []) {
    const { entities } = this;
    const left = [
      ...(contentSetIds.length > 0
        ? contentSetIds
        : (await entities.allSets("ContentSet", task)).slice(-NEWEST_SETS_SEARCHED)),
    ];
    return sumItemPages(
      items.map(({ id }) => id),
      async () => {
        const id = left.pop();
        return id === undefined
          ? undefined
          : ((await entities.pagesByItem(id, task).catch(nullIfMissing)) ?? new Map());
      },
    );
  }
}
