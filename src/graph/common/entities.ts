/** Resolvers that several domains share. */
import type { GraphQLResolveInfo } from "graphql";
import type { EntityType, SetType } from "../../connect/entities/entities.js";
import { entityId } from "../../connect/identifiers.js";
import { exists, isBeingPaged, isVisible } from "../../reads/existence.js";
import { guessPage, list } from "../../reads/lists/list.js";
import { setsOf } from "../../reads/lists/sources.js";
import { membersKey } from "../../reads/reads.js";
import { andThen, type Eventual } from "../../shared/eventual.js";
import type { GraphContext } from "../context.js";
import { followsCursor, recordPagesUnder } from "../lookahead.js";
import { entityRef, type EntityRef } from "../refs.js";
import { searchOf, type SearchArguments } from "../search/filters.js";

export const refsOf = (type: EntityType) => (ids: string[]) => ids.map((id) => entityRef(type, id));

export const listSets =
  (type: SetType) => (_: unknown, args: SearchArguments, context: GraphContext, info: GraphQLResolveInfo) =>
    list(
      context.reads,
      { source: setsOf(context.reads, type), search: searchOf(type, args, context, info), nodes: refsOf(type) },
      args,
    );

export const lookUp =
  (type: EntityType) =>
  (_: unknown, args: { id: string }, { reads }: GraphContext, info: GraphQLResolveInfo): Eventual<EntityRef | null> => {
    const id = entityId(args.id);
    const refIf = (found: boolean) => (found ? entityRef(type, id) : null);
    if (isBeingPaged(reads, type, id) && followsCursor(info)) return andThen(isVisible(reads, type, id), refIf);
    const existing = exists(reads, type, id);
    for (const { args, need } of recordPagesUnder(info, type))
      guessPage(reads, membersKey(type, id), args, need, existing);
    return existing.then(refIf);
  };
