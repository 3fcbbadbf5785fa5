import { NO_RECORD, type MediaPages } from "../../connect/entities/entities.js";
import type { GraphContext } from "../context.js";
import { deleteSet } from "../mutations/edits.js";
import { andThen, type Eventual } from "../../shared/eventual.js";
import { contentSetOfItem, jobSetsOfContentSet, jobsOfItem } from "../../reads/lineage.js";
import { dataSetsOfContentSet } from "../../reads/source-data-sets.js";
import { recordNeed } from "../lookahead.js";
import { entityRef, recordRef, type ItemRef } from "../refs.js";
import { foundItemNodes, itemNodes } from "../data/record-nodes.js";
import { listSets, lookUp, refsOf } from "../common/entities.js";
import { isVisible } from "../../reads/existence.js";
import { list } from "../../reads/lists/list.js";
import { itemsOf } from "../../reads/lists/sources.js";
import { searchOf } from "../search/filters.js";
import { type Domain } from "../mutations/declaration.js";

const total = (pages: MediaPages[] | null) => pages && pages.reduce((sum, { count }) => sum + count, 0);

const setIdOf = (item: ItemRef, context: GraphContext): Eventual<string | undefined> =>
  item.contentSetId ?? contentSetOfItem(context.reads, item.id);

/** An item has no page route of its own: its set reports on all its items at once. */
const pagesOf = (item: ItemRef, context: GraphContext): Eventual<MediaPages[] | null> =>
  andThen(setIdOf(item, context), (setId) =>
    setId ? andThen(context.reads.pagesByItem(setId), (pages) => pages.get(item.id) ?? null) : null,
  );

export const content: Domain = {
  Query: {
    contentSet: lookUp("ContentSet"),
    contentItem: lookUp("ContentItem"),
    contentSets: listSets("ContentSet"),
    contentItems: (_, args, context, info) =>
      list(
        context.reads,
        { search: searchOf("ContentItem", args, context, info), nodes: (ids) => foundItemNodes(ids, context, info) },
        args,
      ),
  },

  Mutation: { deleteContentSet: deleteSet("ContentSet") },

  ContentSet: {
    items: ({ id }, args, context, info) =>
      list(
        context.reads,
        {
          source: itemsOf(context.reads, "ContentSet", id),
          search: searchOf("ContentItem", args, context, info),
          nodes: (pairs) => itemNodes(pairs, context, info, id),
          need: recordNeed(info),
        },
        args,
      ),
    pages: ({ id }, _, { reads }) => reads.pages(id),
    pageCount: ({ id }, _, { reads }) => andThen(reads.pages(id), total),
    dataSets: async ({ id }, _, context) => refsOf("DataSet")(await dataSetsOfContentSet(context.reads, id)),
    jobSets: ({ id }, args, context) =>
      list(
        context.reads,
        {
          source: { key: `jobSets:${id}`, load: () => jobSetsOfContentSet(context.reads, id) },
          nodes: refsOf("JobSet"),
        },
        args,
      ),
  },

  ContentItem: {
    record: (item, _, { reads }) =>
      andThen(item.recordId ?? reads.recordOfItem(item.id), (id) =>
        // Staff may have made a tenant's content from records that are not the tenant's.
        andThen(id !== NO_RECORD && isVisible(reads, "DataRecord", id), (shown) =>
          shown ? (item.record ?? recordRef(id)) : null,
        ),
      ),
    pages: (item, _, context) => pagesOf(item, context),
    pageCount: (item, _, context) => andThen(pagesOf(item, context), total),
    contentSet: (item, _, context) =>
      andThen(setIdOf(item, context), (id) => (id ? entityRef("ContentSet", id) : null)),
    jobs: ({ id }, args, context) =>
      list(
        context.reads,
        { source: { key: `jobs:${id}`, load: () => jobsOfItem(context.reads, id) }, nodes: (found) => found },
        args,
      ),
  },
};
