/** An entity is its id, plus whatever was learned on the way down to it. */
import type { EntityType } from "../connect/entities/entities.js";
import type { RecordData } from "../connect/records/record-format.js";

export interface EntityRef {
  type: EntityType;
  id: string;
}

export interface RecordRef extends EntityRef {
  /** Set when its values came with its page or its parent. */
  data?: RecordData | Error;
  /** Null for a record known to be top-level. */
  parent?: RecordRef | null;
  dataSetId?: string;
}

export interface ItemRef extends EntityRef {
  recordId?: string;
  contentSetId?: string;
  record?: RecordRef;
}

export interface JobRef extends EntityRef {
  jobSetId?: string;
}

/** Every record takes this one shape, which keeps the hottest resolvers fast. */
export const recordRef = (
  id: string,
  data?: RecordData | Error,
  parent?: RecordRef | null,
  dataSetId?: string,
): RecordRef => ({
  type: "DataRecord",
  id,
  data,
  parent,
  dataSetId,
});

export const entityRef = (type: EntityType, id: string): EntityRef =>
  type === "DataRecord" ? recordRef(id) : { type, id };
