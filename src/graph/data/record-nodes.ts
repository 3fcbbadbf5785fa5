import type { GraphQLResolveInfo } from "graphql";
import { NO_RECORD } from "../../connect/entities/entities.js";
import type { GraphContext } from "../context.js";
import { andThen, type Eventual } from "../../shared/eventual.js";
import { recordNeed } from "../lookahead.js";
import { entityRef, recordRef, type ItemRef, type RecordRef } from "../refs.js";

/** A page of records, with their values if the query selects any. `dataSetId` is given for a set's own records. */
export function recordNodes(
  ids: string[],
  { reads }: GraphContext,
  info: GraphQLResolveInfo,
  dataSetId?: string,
): Eventual<RecordRef[]> {
  const need = recordNeed(info);
  const parent = dataSetId === undefined ? undefined : null;
  if (need === "id") return ids.map((id) => recordRef(id, undefined, parent, dataSetId));
  return andThen(reads.records(ids, need === "tables"), (data) =>
    ids.map((id, index) => recordRef(id, data[index], parent, dataSetId)),
  );
}

/** A page of items whose records are known, with those records' values if the query selects any. */
export function itemNodes(
  entries: { id: string; recordId: string; contentSetId?: string }[],
  context: GraphContext,
  info: GraphQLResolveInfo,
  setId?: string,
): Eventual<ItemRef[]> {
  const recordIds = entries.map(({ recordId }) => recordId).filter((id) => id !== NO_RECORD);
  return andThen(recordNodes(recordIds, context, info), (records) => {
    let next = 0;
    return entries.map(({ id, recordId, contentSetId = setId }): ItemRef => {
      const record = recordId === NO_RECORD ? undefined : records[next++];
      return { type: "ContentItem", id, recordId, contentSetId, record };
    });
  });
}

/** A page of items that a search found. Each needs a call to name its record; their values then come in one. */
export function foundItemNodes(ids: string[], context: GraphContext, info: GraphQLResolveInfo): Eventual<ItemRef[]> {
  const items = ids.map((id) => entityRef("ContentItem", id));
  const need = recordNeed(info);
  if (need === "id") return items;
  // A failure is remembered, and shows at that item's own field.
  const lookups = ids.map((id) => Promise.resolve(context.reads.recordOfItem(id)).catch(() => NO_RECORD));
  return Promise.all(lookups).then(async (recordIds) => {
    await context.reads.records(
      recordIds.filter((id) => id !== NO_RECORD),
      need === "tables",
    );
    return items;
  });
}
