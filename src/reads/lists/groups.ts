import type { Hit, SearchableType } from "../../connect/search/rules.js";
import { hashOf } from "../../shared/hash.js";
import { idOf, type List } from "../../shared/list.js";
import type { Reads } from "../reads.js";
import { findGroups, type Criteria } from "./search.js";
import type { Source } from "./sources.js";

export interface MatchGroup extends Hit {
  type: SearchableType;
  hits: Hit[];
  /** Names the search, for cursors. */
  searchKey: string;
}

/**
 * Names each group for cursors. Connect gives a group no label, and any member may leave it. So with `forCursors`, the
 * first members are sorted by what they are grouped by, and that sort key is the label. Otherwise the first member has to do.
 */
async function namedGroups(
  reads: Reads,
  criteria: Criteria,
  searchKey: string,
  forCursors: boolean,
): Promise<List<MatchGroup>> {
  const { type, group = [] } = criteria;
  const groups = await reads.once(searchKey, () => findGroups(reads, { criteria }));
  const firstIds = groups.map(([first]) => first?.id ?? "");
  const findLabels = () => findGroups(reads, { criteria: { ...criteria, sort: group, group: [] }, within: firstIds });
  const found = forCursors ? (await reads.once(`labels:${searchKey}`, findLabels)).flat() : [];
  const labels = new Map(found.flatMap(({ id, sortKey }) => (sortKey ? [[id, sortKey]] : [])));
  const taken = new Set<string>();
  const named = groups.map((hits, index) => {
    const first = firstIds[index] ?? "";
    const label = labels.get(first) ?? "";
    if (labels.size === 0 || taken.has(label)) return { id: first, type, hits, searchKey };
    taken.add(label);
    return {
      id: `g${hashOf(label).toString(36)}`,
      sortKey: label,
      membersHash: hashOf(hits.map(idOf).sort().join()),
      type,
      hits,
      searchKey,
    };
  });
  // Cursors of release 0.1 name a group by its first member.
  return Object.assign(named, { indexOfId: (id: string) => firstIds.indexOf(id) });
}

export function groupsOf(reads: Reads, criteria: Criteria, forCursors: boolean): Source<MatchGroup> {
  const key = JSON.stringify(criteria);
  return { key, load: () => namedGroups(reads, criteria, key, forCursors), sorted: true };
}
