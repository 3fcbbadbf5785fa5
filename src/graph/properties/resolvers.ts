import type { EntityType, PropertyStore } from "../../connect/entities/entities.js";
import { entityId } from "../../connect/identifiers.js";
import type { GraphContext } from "../context.js";
import { bulkOutcome, edit } from "../mutations/edits.js";
import { andThen } from "../../shared/eventual.js";
import { SEARCHABLE_TYPES } from "../search/filters.js";
import type { MetadataEntityKind, PropertyUpdate, WriteMode } from "../generated/types.js";
import type { EntityRef } from "../refs.js";
import { writeProperties } from "./property-edits.js";
import { showInputErrors, type Domain, type Mutation } from "../mutations/declaration.js";

const METADATA_TYPES: Record<MetadataEntityKind, EntityType> = {
  JOB_SET: "JobSet",
  JOB: "Job",
  JOB_SEGMENT: "JobSegment",
  DOCUMENT_SET: "DocumentSet",
  DOCUMENT: "Document",
};

const hasProperties = {
  properties: ({ type, id }: EntityRef, _: unknown, { reads }: GraphContext) =>
    reads.properties(type, "properties", id),
  property: ({ type, id }: EntityRef, { name }: { name: string }, { reads }: GraphContext) =>
    andThen(reads.properties(type, "properties", id), (all) => all.find((entry) => entry.name === name)?.value ?? null),
};

const hasMetadata = {
  metadata: ({ type, id }: EntityRef, _: unknown, { reads }: GraphContext) => reads.properties(type, "metadata", id),
};

const writing = <Kind extends string>(
  store: PropertyStore,
  types: Record<Kind, EntityType>,
): Mutation<
  { entity: Kind; updates: readonly PropertyUpdate[]; mode: WriteMode },
  Promise<ReturnType<typeof bulkOutcome>>
> => ({
  scope: "write",
  replay: "receipt",
  errors: showInputErrors,
  touches: ({ entity }) => ({ "updates.id": types[entity] }),
  forTenants: "checksItself",
  async run({ entity, updates, mode }, context) {
    const failures = await edit(context, () => writeProperties(context, types[entity], store, updates, mode));
    return bulkOutcome(
      types[entity],
      updates.map(({ id }) => entityId(id)),
      failures,
    );
  },
});

export const properties: Domain = {
  Mutation: {
    setProperties: writing("properties", SEARCHABLE_TYPES),
    setMetadata: writing("metadata", METADATA_TYPES),
  },
  DataSet: hasProperties,
  DataRecord: hasProperties,
  ContentSet: hasProperties,
  ContentItem: hasProperties,
  JobSet: { ...hasProperties, ...hasMetadata },
  Job: { ...hasProperties, ...hasMetadata },
  JobSegment: hasMetadata,
  DocumentSet: hasMetadata,
  Document: hasMetadata,
};
