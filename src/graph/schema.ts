import {
  assertScalarType,
  getNamedType,
  getNullableType,
  isCompositeType,
  isAbstractType,
  isListType,
  isObjectType,
  type GraphQLField,
  type GraphQLSchema,
} from "graphql";
import { metered, type Resolver } from "./metered.js";
import type { GraphContext } from "./context.js";
import type { Domain, Mutation } from "./mutations/declaration.js";
import type { MutationRun } from "./mutations/mutation-run.js";
import { redactOperation } from "./mutations/without-read.js";
import type { EntityRef, OperationState } from "./refs.js";
import { batches } from "./batches/resolvers.js";
import { catalog } from "./catalog/resolvers.js";
import { content } from "./content/resolvers.js";
import { data } from "./data/resolvers.js";
import { exports } from "./export/resolvers.js";
import { files } from "./files/resolvers.js";
import { jobs } from "./jobs/resolvers.js";
import { asSubgraph, printSubgraph } from "./federation/subgraph.js";
import { withTypedSource } from "./models/inline.js";
import type { Model } from "./models/names.js";
import { modelLookUps, modelResolvers } from "./models/resolvers.js";
import { withModels } from "./models/sdl.js";
import { NODE_LOOK_UPS } from "./node/look-up.js";
import { node } from "./node/resolvers.js";
import { operations } from "./operations/resolvers.js";
import { previews } from "./previews/resolvers.js";
import { properties } from "./properties/resolvers.js";
import { search } from "./search/resolvers.js";
import { server } from "./server/resolvers.js";
import { viewer } from "./viewer/resolvers.js";
import { workflow } from "./workflow/resolvers.js";
import { SCALARS } from "./common/scalars.js";
import { printSdl, readSchema } from "./sdl.js";

type Field = GraphQLField<unknown, GraphContext, Record<string, unknown>>;
type Given = Resolver | Partial<Pick<Field, "subscribe" | "resolve" | "extensions">> | Mutation;
type AnyDomain = Record<string, Record<string, Given> | undefined>;

// One entry for each folder of resolvers. Those of models and federation are added per gateway.
const DOMAINS: Domain[] = [
  batches,
  catalog,
  content,
  data,
  exports,
  files,
  jobs,
  node,
  operations,
  previews,
  properties,
  search,
  server,
  viewer,
  workflow,
];

export interface SchemaOptions {
  federation?: boolean;
  models?: readonly Model[];
}

/** The root value of a mutation request is its `MutationRun`. */
const mutationResolver =
  (mutation: Mutation, givesOperation: boolean): Resolver =>
  async (run, args, { caller, reads }, info) => {
    const value = await (run as MutationRun).field(mutation, args, info).finally(() => reads.clear());
    const isRedacted = givesOperation && !caller.scopes.includes("read");
    return isRedacted ? redactOperation(value as OperationState, mutation, args, caller) : value;
  };

/** The one place where a field gets its resolver, with every wrapper around it. */
function attach(field: Field, given: Given | undefined, models: readonly Model[]): void {
  const { name, type } = field;
  const named = getNamedType(type);
  const isList = isListType(getNullableType(type));
  let resolve: Resolver | undefined;
  if (typeof given === "function") {
    resolve = given;
  } else if (given && "run" in given) {
    field.extensions = { declaration: given };
    resolve = mutationResolver(given, named.name === "Operation");
  } else if (given) {
    Object.assign(field, given);
    resolve = given.resolve;
  } else if (isList) {
    // A list that needs no resolver still needs counting.
    resolve = (source) => (source as Record<string, unknown>)[name];
  }
  const holdsObjects = isList || isCompositeType(named) || named.name === "JSONObject";
  if (resolve) field.resolve = metered(withTypedSource(resolve, field, models), holdsObjects);
}

const lookUpsFor = (models: readonly Model[]) => new Map([...NODE_LOOK_UPS, ...modelLookUps(models)]);

/** The schema that `createSchema` serves, as text. */
export function printServedSchema({ federation, models = [] }: SchemaOptions): string {
  const schema = withModels(readSchema(), models);
  return federation ? printSubgraph(schema, lookUpsFor(models).keys()) : printSdl(schema);
}

export function createSchema({ federation, models = [] }: SchemaOptions = {}): GraphQLSchema {
  const written = withModels(readSchema(), models);
  const subgraph = federation ? asSubgraph(written, lookUpsFor(models)) : undefined;
  const schema = subgraph?.schema ?? written;
  const domains = [...DOMAINS, ...models.map(modelResolvers), subgraph?.resolvers ?? {}] as AnyDomain[];
  for (const [name, { serialize, parseValue, parseLiteral }] of Object.entries(SCALARS)) {
    Object.assign(assertScalarType(schema.getType(name)), { serialize, parseValue, parseLiteral });
  }
  for (const type of Object.values(schema.getTypeMap())) {
    if (isAbstractType(type))
      type.resolveType = (value: EntityRef & { __typename?: string }) => value.__typename ?? value.type;
    if (!isObjectType(type) || type.name.startsWith("__")) continue;
    for (const field of Object.values<Field>(type.getFields())) {
      attach(field, domains.map((domain) => domain[type.name]?.[field.name]).find(Boolean), models);
    }
  }
  return schema;
}
