import { badInput } from "../../shared/errors.js";
import { andThen, type Eventual } from "../../shared/eventual.js";
import { SEARCHABLE_TYPES, toRule, toSortKeys } from "./filters.js";
import { whereOf } from "./left-out.js";
import type { Domain } from "../mutations/declaration.js";
import { entityRef, type EntityRef } from "../refs.js";
import { list } from "../../reads/lists/list.js";
import { groupsOf } from "../../reads/lists/groups.js";
import { selects } from "../lookahead.js";
import { foundItemNodes, recordNodes } from "../data/record-nodes.js";

export const search: Domain = {
  Query: {
    entityGroups: (_, args, context, info) => {
      const type = SEARCHABLE_TYPES[args.entity];
      if (args.groupBy.length === 0) throw badInput('"groupBy" is empty. Give at least one field or property.');
      if (args.groupBy.some((key) => key.type))
        throw badInput('Connect makes the groups, so "groupBy" takes no "type".');
      const criteria = {
        type,
        rule: toRule(whereOf(args, context, info), type, context.services.maxFilterDepth),
        sort: toSortKeys(args.orderBy, type),
        group: toSortKeys(args.groupBy, type),
      };
      const usesCursors = (args.after ?? args.before) != null || selects(info, "pageInfo") || selects(info, "edges");
      return list(
        context.reads,
        { source: groupsOf(context.reads, criteria, usesCursors), nodes: (groups) => groups },
        args,
      );
    },
  },

  EntityGroup: {
    matches: ({ type, hits, searchKey }, args, context, info) =>
      list(
        context.reads,
        {
          source: { key: `matches:${searchKey}`, load: () => hits, sorted: true },
          nodes: (page) => {
            const ids = page.map(({ id }) => id);
            const preload = type === "DataRecord" ? recordNodes : type === "ContentItem" ? foundItemNodes : undefined;
            const entities: Eventual<EntityRef[]> =
              preload?.(ids, context, info) ?? ids.map((id) => entityRef(type, id));
            return andThen(entities, (refs) =>
              refs.map((entity, index) => ({ entity, sortKey: page[index]?.sortKey })),
            );
          },
        },
        args,
      ),
  },
};
