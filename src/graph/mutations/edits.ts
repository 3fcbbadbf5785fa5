/** What all edits share. */
import { nounOf, type SetType } from "../../connect/entities/entities.js";
import { GatewayError, notFound } from "../../shared/errors.js";
import { entityId } from "../../connect/identifiers.js";
import type { GraphContext } from "../context.js";
import { entityRef, type EntityRef } from "../refs.js";
import { showInputErrors, type Mutation } from "./declaration.js";

/** The most entities in one write to Connect. */
export const BULK_SIZE = 1000;

/** Runs a change so that it starts from fresh reads, and nothing read before it is served after it. */
export async function edit<T>({ reads, services }: GraphContext, change: () => Promise<T>): Promise<T> {
  reads.clear();
  try {
    return await change();
  } finally {
    reads.clear();
    await services.cluster.announce({ type: "listsChanged" });
  }
}

/** One entry for each update: the entity, or its own error. The first error also lists what did change. */
export function bulkOutcome(
  type: EntityRef["type"],
  ids: string[],
  failures: Map<string, Error>,
): (EntityRef | Promise<never>)[] {
  let changedIds: string[] | undefined = [...new Set(ids)].filter((id) => !failures.has(id));
  return ids.map((id) => {
    const failure = failures.get(id);
    if (!failure) return entityRef(type, id);
    const own = failure instanceof GatewayError && failure.extensions;
    const extensions = { ...own, id, ...(changedIds && { changedIds }) };
    changedIds = undefined;
    const entry = Promise.reject(
      failure instanceof GatewayError
        ? new GatewayError(failure.code, failure.message, { extensions, cause: failure.cause })
        : failure,
    );
    // The executor may never look at it, if the request is stopped.
    entry.catch(() => undefined);
    return entry;
  });
}

export const deleteSet = (type: SetType): Mutation<{ id: string }, Promise<string>> => ({
  scope: "write",
  replay: "receipt",
  errors: showInputErrors,
  touches: { id: type },
  forTenants: "checkIds",
  run: (args, context) =>
    edit(context, async () => {
      const id = entityId(args.id);
      // Connect's answer for an unknown set is the same `false` as for a refusal.
      if (!(await context.reads.sets(type)).includes(id)) throw notFound(nounOf(type), id);
      await context.services.writes.entities.deleteSet(type, id, context.task);
      return id;
    }),
});
