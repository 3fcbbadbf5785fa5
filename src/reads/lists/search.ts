/** Finds what matches a rule: Connect gives candidates, they are restricted to the list, and the gateway scans the rest. */
import type { MediaPages } from "../../connect/entities/entities.js";
import { compareIds } from "../../connect/identifiers.js";
import type { RecordData } from "../../connect/records/record-format.js";
import type { Column } from "../../connect/records/values.js";
import { planRule, planSort, withExactEquality } from "../../connect/search/by-value.js";
import type { Dialect } from "../../connect/search/dialects.js";
import {
  leavesOf,
  simplify,
  type Hit,
  type Rule,
  type SearchableType,
  type SortKey,
} from "../../connect/search/rules.js";
import { badInput, nullIfMissing, quote } from "../../shared/errors.js";
import type { Eventual } from "../../shared/eventual.js";
import { idOf, type Entry, type List } from "../../shared/list.js";
import type { Task } from "../../shared/task.js";
import type { RecordShape } from "../models/fit.js";
import { fittingRecords } from "../models/fitting-records.js";
import { Reads } from "../reads.js";
import { requireFewTests, Scan } from "./scan.js";
import { requireScanRoom, scanFields, scanProperties, SMALL_SCAN } from "./scanner.js";
import type { Source } from "./sources.js";
import type { Sums } from "./sums.js";

/** What the caller asked for. As JSON, it names the list in cursors. */
export interface Criteria {
  type: SearchableType;
  /** Everything matches when it is absent. */
  rule?: Rule;
  sort: SortKey[];
  group?: SortKey[];
  model?: string;
}

export interface Search {
  criteria: Criteria;
  /** Only records that fit this model match. */
  fitting?: RecordShape;
  /** The page will need its records' detail rows. */
  deep?: boolean;
  /** Gets each matching record, if the search has to read them. */
  sums?: Sums;
}

interface Query extends Search {
  /** Only these can match. Unless the query sorts or groups, they keep this order. */
  within?: List<Entry>;
  contentSetIds?: string[];
  /** The columns that every candidate has. Their values are compared by type. */
  columns?: readonly Column[];
  /** All the records of the list, which may show a text column's notation where the candidates do not. */
  neighbours?: () => Eventual<List<Entry>>;
}

/** `member` is the entry of the source that it stands for. */
export type Match<E> = Hit & { member?: E };

/** `index` is the candidate's place in the scan. */
type Predicate = (id: string, index: number, scan: Scan) => boolean;

const isLocal = (rule: Rule, dialect: Dialect) => rule.kind === "value" || dialect.isLocal(rule);
const byId = (a: Hit, b: Hit) => compareIds(a.id, b.id);
const idsIn = (groups: Hit[][]) => new Set(groups.flat().map(idOf));

/** Connect leaves the order of ties open, and a cursor needs the same order each time. */
function breakTies(hits: Hit[]): Hit[] {
  const runs: Hit[][] = [];
  for (const hit of hits) {
    const run = runs.at(-1);
    if (run && hit.sortKey !== undefined && run[0]?.sortKey === hit.sortKey) run.push(hit);
    else runs.push([hit]);
  }
  return runs.flatMap((run) => run.sort(byId));
}

function ask(
  reads: Reads,
  type: SearchableType,
  dialect: Dialect,
  rule: Rule | true,
  sort?: SortKey[],
  group?: SortKey[],
) {
  const find = () => reads.upstream.connect.search.ask(type, dialect, rule, reads.task, sort, group);
  // A confined caller's page is searched a second time. For others, holding the reply would only cost memory.
  return reads.visibility.isConfined ? reads.once(`find:${JSON.stringify([type, rule, sort, group])}`, find) : find();
}

/** For a search of the whole server: what can match at all. `found` is absent where Connect had nothing to test. */
const restrictionOf = (reads: Reads, { criteria, fitting, deep = false }: Query, found: string[] | undefined) =>
  fitting ? fittingRecords(fitting, reads, found, deep) : reads.gate?.admitted(criteria.type, found ?? [], deep);

/** What Connect is asked in place of a test that the gateway makes. It can only match more. */
function standInFor(test: Rule, { criteria, within }: Query): Rule | true {
  if (test.kind !== "value") return true;
  // One call reads them all, so asking Connect first would only add a second.
  const isSmall = criteria.type === "DataRecord" && test.subject === "field" && within && within.length <= SMALL_SCAN;
  return (!isSmall && test.narrowedBy) || true;
}

async function candidatesOf(
  reads: Reads,
  query: Query,
  rule: Rule | true,
  sort: SortKey[],
  scans: boolean,
  dialect: Dialect,
): Promise<Hit[][]> {
  const { type, group = [] } = query.criteria;
  const { fitting } = query;
  const widened =
    rule === true || simplify(rule, (part) => (isLocal(part, dialect) ? standInFor(part, query) : part)) || true;
  const keepsOrder = (query.within ?? fitting) !== undefined && sort.length + group.length === 0;
  const found = keepsOrder && widened === true ? undefined : await ask(reads, type, dialect, widened, sort, group);

  const within = query.within ?? (await restrictionOf(reads, query, found?.flat().map(idOf)));
  // Refused before millions of ids are unpacked.
  if (within && !found && scans) requireScanRoom(reads, within.length);
  const matched = within && found && idsIn(found);
  const members: string[] = [];
  for (const entry of within ?? []) if (matched?.has(idOf(entry)) ?? true) members.push(idOf(entry));
  if (keepsOrder) return [members.map((id) => ({ id }))];
  const allowed = within && new Set(members);
  return (found ?? [])
    .map((hits) => (allowed ? hits.filter(({ id }) => allowed.has(id)) : hits))
    .map((hits) => (sort.length === 0 ? hits.sort(byId) : breakTies(hits)));
}

async function usingMedia(reads: Reads, name: string, { criteria, contentSetIds }: Query): Promise<Set<string>> {
  const setIds = contentSetIds ?? (await reads.sets("ContentSet"));
  const uses = (pages: MediaPages[]) => pages.some(({ media }) => media.name === name);
  const perSet = setIds.map(async (setId) => {
    const pages = await reads
      .about("ContentSet", setId, ({ entities }, task) => entities.pagesByItem(setId, task))
      .catch(nullIfMissing);
    return [...(pages ?? [])]
      .filter(([, item]) => uses(item))
      .map(([id]) => (criteria.type === "ContentSet" ? setId : id));
  });
  return new Set((await Promise.all(perSet)).flat());
}

/** `implied` means that every candidate already meets the parts of this rule that Connect tests. */
async function predicateOf(
  reads: Reads,
  rule: Rule,
  implied: boolean,
  query: Query,
  dialect: Dialect,
): Promise<Predicate> {
  if (!leavesOf(rule).some((leaf) => isLocal(leaf, dialect))) {
    if (implied) return () => true;
    const matched = idsIn(await ask(reads, query.criteria.type, dialect, rule));
    return (id) => matched.has(id);
  }
  if ("rules" in rule) {
    const parts = await Promise.all(
      rule.rules.map((part) => predicateOf(reads, part, implied && rule.kind === "and", query, dialect)),
    );
    const quantifier = rule.kind === "and" ? "every" : "some";
    return (id, index, scan) => parts[quantifier]((part) => part(id, index, scan));
  }
  if (rule.kind === "value") return (_, index, scan) => scan.holds(rule, index);
  if (rule.kind !== "id" && rule.kind !== "mediaName") throw new Error(`The gateway cannot test ${rule.kind}.`);
  const members = rule.kind === "id" ? new Set(rule.ids) : await usingMedia(reads, rule.name, query);
  return (id) => members.has(id) !== rule.negate;
}

/** Divides the criteria between Connect and the gateway. Throws if they do not suit the columns. */
function planOf(reads: Reads, criteria: Criteria, columns: readonly Column[] = []) {
  const asked =
    criteria.rule && reads.visibility.isConfined ? withExactEquality(criteria.rule, columns) : criteria.rule;
  const rule = asked ? simplify(planRule(asked, columns)) : true;
  const tests = leavesOf(rule || true).filter((leaf) => leaf.kind === "value");
  const localSort = planSort(criteria.sort, columns);
  requireFewTests(tests.length + (localSort?.length ?? 0));
  return { rule, tests, localSort };
}

/** The matches, in groups that are never empty. Without a sort, matches run by ascending id. */
export async function findGroups(reads: Reads, query: Query): Promise<Hit[][]> {
  const { criteria, sums } = query;
  const { search } = reads.upstream.connect;
  const { rule, tests, localSort } = planOf(reads, criteria, query.columns);
  if (rule === false || query.within?.length === 0) return [];
  const scans = tests.length > 0 || localSort !== undefined;

  const dialect = await search.dialect();
  const [groups, holds] = await Promise.all([
    candidatesOf(reads, query, rule, localSort ? [] : criteria.sort, scans, dialect),
    rule === true ? () => true : predicateOf(reads, rule, true, query, dialect),
  ]);
  const ids = groups.flat().map(idOf);
  await search.requireApplied(rule, dialect, ids.length > 0, reads.task);

  if (scans) requireScanRoom(reads, ids.length);
  const scan = new Scan(ids, tests, localSort ?? []);
  const matches = (index: number) => holds(ids[index] ?? "", index, scan);
  if (scan.needs("property"))
    await scanProperties(reads, criteria.type, ids, (index, values) => scan.note("property", index, values));
  if (scan.needs("field")) {
    await scanFields(reads, criteria.type, ids, query.contentSetIds, (index, record) => {
      scan.note("field", index, record.fields);
      if (sums && matches(index)) sums.add(record);
    });
  }

  if (scan.needsNotation && criteria.type === "DataRecord" && query.neighbours) {
    const others = await query.neighbours();
    const sample = others.length > ids.length ? others.slice(0, SMALL_SCAN).map(idOf) : [];
    for await (const batch of reads.recordBatches(sample)) {
      for (const record of batch.values()) if (!(record instanceof Error)) scan.learnNotation(record.fields);
    }
  }

  let end = 0;
  return groups
    .map((hits) => {
      const start = (end += hits.length) - hits.length;
      if (!localSort) return hits.filter((_, offset) => matches(start + offset));
      return scan.sorted(hits.map((_, offset) => start + offset).filter(matches));
    })
    .filter((hits) => hits.length > 0);
}

/** The source's columns, if the criteria name any. Connect would answer a misspelt name with no matches. */
async function columnsFor({ rule, sort }: Criteria, source: Source<Entry>) {
  const names = [...leavesOf(rule), ...sort].flatMap((part) =>
    "subject" in part && part.subject === "field" ? part.name : [],
  );
  const columns = names.length > 0 ? await source.columns?.() : undefined;
  const known = columns?.map(({ name }) => name);
  const unknown = known && names.find((name) => !known.includes(name));
  if (unknown) throw badInput(`There is no field ${quote(unknown)}. The fields are: ${known.join(", ")}.`);
  return columns;
}

/** Throws what a search by these criteria would, before it is made. */
export async function checkCriteria(reads: Reads, source: Source<Entry>, criteria: Criteria): Promise<void> {
  planOf(reads, criteria, await columnsFor(criteria, source));
}

/** The matches among a source's members, or on the whole server. With `only`, just those ids are tested. */
export async function findMatches<E extends Entry>(
  reads: Reads,
  source: Source<E> | undefined,
  search: Search,
  only?: string[],
): Promise<Match<E>[]> {
  const all = only ? undefined : await source?.load();
  const columns = source ? await columnsFor(search.criteria, source) : search.fitting?.columns;
  const { contentSetIds, load: neighbours } = source ?? {};
  const hits = (await findGroups(reads, { ...search, within: only ?? all, columns, contentSetIds, neighbours })).flat();
  if (!all) return hits;

  const places = new Map(hits.map(({ id }, place) => [id, place]));
  const matches = new Array<Match<E> | undefined>(hits.length);
  for (const member of all) {
    const id = idOf(member);
    const place = places.get(id);
    if (place !== undefined) matches[place] = { id, sortKey: hits[place]?.sortKey, member };
    // Connect may leave out what lacks the sort key. An order alone must not hide anything.
    else if (!search.criteria.rule) matches.push({ id, sortKey: "", member });
  }
  return matches.filter((match) => match !== undefined);
}

/** Those of a source's records that match with the very values that they have here. `task` pays for it. */
export async function retest(
  reads: Reads,
  task: Task,
  source: Source<string>,
  criteria: Criteria,
  records: RecordData[],
): Promise<RecordData[]> {
  const own = new Reads(reads.upstream, reads.visibility, task);
  own.knowRecords(records);
  const matches = await findMatches(own, source, { criteria: { ...criteria, sort: [] } }, records.map(idOf));
  const passing = new Set(matches.map(idOf));
  return records.filter(({ id }) => passing.has(id));
}
