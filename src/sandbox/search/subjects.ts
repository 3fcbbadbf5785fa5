import type { ContentItem, DataRecord, ItemReference, WithProperties } from "../store/entities.js";
import type { EntityStore } from "../store/entity-store.js";

export const ENTITY_KINDS = ["DATARECORDS", "DATASETS", "CONTENTITEMS", "CONTENTSETS", "JOBS", "JOBSETS"] as const;

/** An entity under search, with the records and items by which it can match. */
export interface Subject {
  entity: WithProperties;
  records: DataRecord[];
  /** Absent for data, which rules about content do not suit. */
  items?: ContentItem[];
}

export function subjectsOf(entities: EntityStore, kind: (typeof ENTITY_KINDS)[number]): Subject[] {
  const { dataSets, records, contentSets, items, jobSets, jobs } = entities;
  const withItems = (entity: WithProperties, itemIds: number[]): Subject => {
    const found = items.existing(itemIds);
    return { entity, items: found, records: records.existing(found.map((item) => item.recordId)) };
  };
  const itemIdsOf = ({ contents }: { contents: ItemReference[] }) => contents.map(({ item }) => item);
  switch (kind) {
    case "DATARECORDS":
      return [...records.values()]
        .filter((record) => record.parentId === undefined)
        .map((record) => ({ entity: record, records: [record] }));
    case "DATASETS":
      return [...dataSets.values()].map((set) => ({ entity: set, records: records.existing(set.childIds) }));
    case "CONTENTITEMS":
      return [...items.values()].map((item) => withItems(item, [item.id]));
    case "CONTENTSETS":
      return [...contentSets.values()].map((set) => withItems(set, set.childIds));
    case "JOBS":
      return [...jobs.values()].map((job) => withItems(job, itemIdsOf(job)));
    case "JOBSETS":
      return [...jobSets.values()].map((set) => withItems(set, jobs.existing(set.childIds).flatMap(itemIdsOf)));
  }
}
