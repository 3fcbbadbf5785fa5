import DataLoader from "dataloader";
import { finderOf, indexOf, keysAmong, shareKey } from "../../catalog/id-index.js";
import { isJobPart, JOB_PARTS, type JobPart, type Summary } from "../../catalog/summary.js";
import {
  isSetType,
  setTypeAbove,
  type EntityType,
  type ParentType,
  type SetType,
} from "../../connect/entities/entities.js";
import { TENANT_PROPERTY, tenantIn } from "../../connect/entities/ownership.js";
import { compareIds } from "../../connect/identifiers.js";
import type { RecordData } from "../../connect/records/record-format.js";
import type { RecordOutcomes } from "../../connect/records/record-reader.js";
import { hasCode, notFound, toError } from "../../shared/errors.js";
import { idOf, indexOfId, type Entry, type List } from "../../shared/list.js";
import { summaryOf } from "../counts.js";
import { jobSetOfPart } from "../lineage.js";
import { SMALL_SCAN } from "../lists/scanner.js";
import { makerOf } from "../operations.js";
import type { Gate, Reads } from "../reads.js";

const MEMBER_TYPES: Partial<Record<EntityType, EntityType>> = {
  DataSet: "DataRecord",
  ContentSet: "ContentItem",
  JobSet: "Job",
  Job: "JobSegment",
  JobSegment: "DocumentSet",
  DocumentSet: "Document",
};
/** A longer list is searched as it is, since a Set of its ids would take many times its memory. */
const MAX_UNPACKED = 100_000;
/** A search lists this many sets at most, to confirm that its finds are in them. */
const MAX_SETS_LISTED = 25;

/** Connect answers for an unknown id with 404 or 500, by route and version. Either must look like another's id. */
function noIfUnknown(error: unknown): false {
  if (hasCode(error, "NOT_FOUND", "CONNECT_ERROR")) return false;
  throw error;
}

/** The ids of one type that a request has reached from what it may see. Most lists are never asked about, so they wait. */
class Reached {
  readonly #ids = new Set<string>();
  readonly #waiting: List<Entry>[] = [];
  readonly #long: List<Entry>[] = [];

  add(list: List<Entry>): void {
    (list.length > MAX_UNPACKED ? this.#long : this.#waiting).push(list);
  }

  has(id: string): boolean {
    for (const list of this.#waiting.splice(0)) for (const entry of list) this.#ids.add(idOf(entry));
    return this.#ids.has(id) || this.#long.some((list) => indexOfId(list, id) !== -1);
  }
}

/** A tenant sees the sets that name it as their owner, and all below them. Owners are read anew for each request. */
export class TenantGate implements Gate {
  readonly #reached: Partial<Record<EntityType, Reached>> = {};
  readonly #setOwners: Partial<Record<SetType, DataLoader<string, boolean>>> = {};

  constructor(
    private readonly reads: Reads,
    private readonly tenant: string,
  ) {}

  /** Connect may ignore letter case, or the whole rule, so each find is compared again here. */
  async sets(type: SetType): Promise<string[]> {
    const { upstream, task } = this.reads;
    const found = await upstream.connect.search.withProperty(type, TENANT_PROPERTY, this.tenant, task);
    const verdicts = await Promise.all(
      found.map(async ({ id, value }) => (value ? value === this.tenant : this.#ownsSet(type, id))),
    );
    const own = found.filter((_, index) => verdicts[index]).map(idOf);
    this.#reachedOf(type).add(own);
    return own.sort(compareIds);
  }

  async admits(type: EntityType, id: string): Promise<boolean> {
    if (this.#reachedOf(type).has(id)) return true;
    const { reads } = this;
    if (isSetType(type)) return (this.#setOwners[type] ??= new DataLoader((ids) => this.#ownsSets(type, ids))).load(id);
    if (type === "DataRecord") return Promise.resolve(reads.record(id, false)).then(() => true, noIfUnknown);
    if (isJobPart(type)) return this.#ownsPart(type, id).catch(noIfUnknown);

    const find = finderOf(id);
    const set = (await this.#summariesAbove(type)).find(({ members }) => find(members).length > 0);
    // The catalog may be from before a reset of the database, so the set's live list decides.
    if (set) await this.#listMembers(setTypeAbove(type), set.id);
    return this.#reachedOf(type).has(id);
  }

  async admitted(type: EntityType, ids: string[], deep: boolean): Promise<string[]> {
    if (isSetType(type)) {
      await this.reads.sets(type);
      return ids.filter((id) => this.#reachedOf(type).has(id));
    }
    // A record names its set, and its page would read it anyway.
    if (type === "DataRecord" && ids.length <= SMALL_SCAN) {
      const records = await this.reads.records(ids.toSorted(compareIds), deep);
      return records.flatMap((record) => (record instanceof Error ? noIfUnknown(record) || [] : record.id));
    }
    const found = await indexOf(ids, idOf);
    const sets = (await this.#summariesAbove(type)).filter(({ members }) => shareKey(found, members));
    const indexes = sets.map(({ members }) => members);
    const own = keysAmong(ids, indexes);
    // Too many to confirm here, so `admits` confirms each one that is read.
    if (sets.length > MAX_SETS_LISTED || indexes.some(({ count }) => count > MAX_UNPACKED)) return own;
    await Promise.all(sets.map(({ id }) => this.#listMembers(setTypeAbove(type), id)));
    return own.filter((id) => this.#reachedOf(type).has(id));
  }

  admitMembers(parent: EntityType, members: List<Entry>): void {
    const type = MEMBER_TYPES[parent];
    if (type) this.#reachedOf(type).add(members);
  }

  async screen(ids: readonly string[], outcomes: RecordOutcomes): Promise<RecordOutcomes> {
    const screenOne = async (id: string): Promise<RecordData | Error> => {
      const outcome = outcomes.get(id) ?? notFound("data record", id);
      if (outcome instanceof Error)
        return this.#reachedOf("DataRecord").has(id) ? outcome : noIfUnknown(outcome) || notFound("data record", id);
      if (!(await this.#ownsRecord(outcome))) return notFound("data record", id);
      this.#admitRows(outcome);
      return outcome;
    };
    return new Map(await Promise.all(ids.map(async (id) => [id, await screenOne(id).catch(toError)] as const)));
  }

  #admitRows({ tables = [] }: RecordData): void {
    for (const { rows } of tables) {
      this.#reachedOf("DataRecord").add(rows);
      for (const row of rows) this.#admitRows(row);
    }
  }

  /** A detail row names no set, so its ancestors are asked. They are read past the loader, which is waiting for this. */
  async #ownsRecord({ id, dataSetId }: RecordData): Promise<boolean> {
    if (dataSetId !== undefined) return this.admits("DataSet", dataSetId);
    if (this.#reachedOf("DataRecord").has(id)) return true;
    const { upstream, task } = this.reads;
    const { records } = upstream.connect;
    const parentId = await records.readUntyped(id, task).then((row) => row.parentId, noIfUnknown);
    if (parentId === null) return this.#ownsInlineRecord(id);
    const parent = parentId && (await records.read([parentId], false, task)).get(parentId);
    return parent instanceof Error ? noIfUnknown(parent) : !!parent && this.#ownsRecord(parent);
  }

  /**
   * The catalog may be from before a reset of the database. Walking a whole job set can take thousands of calls, so an
   * id between those of the set's first and last part is believed.
   */
  async #ownsPart(type: JobPart, id: string): Promise<boolean> {
    const { reads } = this;
    const setId = await jobSetOfPart(reads, type, id);
    if (setId === undefined) return false;
    const ends = (ids: string[]) => ids.filter((_, index) => index === 0 || index === ids.length - 1);
    const [first, last = first] = await reads.once(`ends:${type}:${setId}`, () => this.#walkDown(setId, type, ends));
    if (first && last && compareIds(first, id) <= 0 && compareIds(id, last) <= 0) return true;
    await reads.once(`parts:${type}:${setId}`, () => this.#walkDown(setId, type, (all) => all));
    return this.#reachedOf(type).has(id);
  }

  /** A job set's parts of this type. At each level, `follow` chooses those to go on with. */
  async #walkDown(setId: string, type: JobPart, follow: (ids: string[]) => string[]): Promise<string[]> {
    let ids = [setId];
    for (const level of ["JobSet", "Job", ...JOB_PARTS.slice(0, JOB_PARTS.indexOf(type))] as ParentType[]) {
      const lists = await Promise.all(ids.map(async (id) => (await this.reads.children(level, id)).slice()));
      ids = follow(lists.flat());
    }
    return ids;
  }

  /** Inline data has no data set. Its records follow the content set that the tenant made from them. */
  async #ownsInlineRecord(id: string): Promise<boolean> {
    const { reads } = this;
    const find = finderOf(id);
    const set = (await this.#summariesAbove("ContentItem")).find(({ records }) => find(records).length > 0);
    if (!set || (await makerOf(reads, "ContentSet", set.id))?.request?.omitted !== "INLINE_DATA") return false;
    const recordIds = await reads.once(`inlineRecords:${set.id}`, async () => {
      const items = await Promise.resolve(reads.items("ContentSet", set.id)).catch(noIfUnknown);
      return new Set(items ? items.map(({ recordId }) => recordId) : []);
    });
    return recordIds.has(id);
  }

  /** Reading a set's list marks its members as reached. */
  async #listMembers(type: SetType, id: string): Promise<void> {
    const { reads } = this;
    await Promise.resolve(type === "ContentSet" ? reads.items(type, id) : reads.children(type, id)).catch(noIfUnknown);
  }

  /** One call either way: a single set is asked, and for more the tenant's sets are listed. */
  async #ownsSets(type: SetType, ids: readonly string[]): Promise<boolean[]> {
    const [first] = ids;
    if (first !== undefined && ids.length === 1 && !this.reads.peek(`sets:${type}`))
      return [await this.#ownsSet(type, first)];
    await this.reads.sets(type);
    return ids.map((id) => this.#reachedOf(type).has(id));
  }

  #ownsSet(type: SetType, id: string): Promise<boolean> {
    const { upstream, task } = this.reads;
    return upstream.connect.entities
      .properties(type, "properties", id, task)
      .then((properties) => tenantIn(properties) === this.tenant, noIfUnknown);
  }

  /** What the catalog knows of the tenant's sets that hold entities of this type. */
  async #summariesAbove(type: EntityType): Promise<Summary[]> {
    const { reads } = this;
    const setType = setTypeAbove(type);
    return reads.once(`ownSummaries:${setType}`, async () => {
      const summaries = await Promise.all((await reads.sets(setType)).map((id) => summaryOf(reads, setType, id)));
      return summaries.filter((summary) => summary !== null);
    });
  }

  #reachedOf(type: EntityType): Reached {
    return (this.#reached[type] ??= new Reached());
  }
}
