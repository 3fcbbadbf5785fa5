import type { GraphQLField, GraphQLResolveInfo } from "graphql";
import type { EntityType } from "../../connect/entities/entities.js";
import type { FileKind } from "../../connect/files/files.js";
import type { Reads } from "../../reads/reads.js";
import type { Scope } from "../../shared/caller.js";
import type { Eventual } from "../../shared/eventual.js";
import type { JsonObject } from "../../shared/json.js";
import type { GraphContext } from "../context.js";
import type { MutationResolvers, Resolvers } from "../generated/types.js";

/** What the id at each place in the arguments names, as in `{ "updates.id": "DataRecord" }`. A path runs through lists. */
export type Touches = Record<string, EntityType | FileKind | "File" | "Operation" | "PrintBatch">;

/** Tells from an error's extensions whether a caller without `read` may see its message. */
export type ErrorPolicy = (extensions: Record<string, unknown>) => boolean;

/** For a mutation whose complaints about its input quote nothing but that input. */
export const showInputErrors: ErrorPolicy = ({ code }) =>
  ["BAD_USER_INPUT", "NOT_FOUND", "CONFLICT"].includes(String(code));
/** For one whose messages may quote stored data, such as a data set's columns. */
export const withholdErrors: ErrorPolicy = () => false;

/** All that the gateway knows of a mutation. One that has no declaration cannot run. */
export interface Mutation<Args = JsonObject, Result = unknown> {
  /** A function is awaited before anything in the request runs. */
  scope: Scope | ((args: Args, reads: Reads) => Eventual<Scope>);
  /** What keeps it from running twice when a client sends it again after losing its socket. */
  replay: "receipt" | "idempotencyKey";
  errors: ErrorPolicy;
  touches: Touches | ((args: Args) => Touches);
  /**
   * With "checkIds", all that it touches must be the tenant's before it runs. With "checksItself", `run` sees to that,
   * as where each entry of a list fails alone. Without either, only staff may run it.
   */
  forTenants?: "checkIds" | "checksItself";
  /** Its arguments are the whole input of the operation that it gives, so whoever sends them may see that result. */
  carriesInput?: true;
  run(args: Args, context: GraphContext, info: GraphQLResolveInfo): Result;
}

type ResolverOf<Name extends keyof MutationResolvers> = Extract<MutationResolvers[Name], (...args: never[]) => unknown>;
export type ArgumentsOf<Name extends keyof MutationResolvers> = Parameters<ResolverOf<Name>>[1];

/** One folder's part of the graph: resolvers, and a declaration for each mutation. */
export type Domain = Omit<Resolvers, "Mutation"> & {
  Mutation?: { [Name in keyof MutationResolvers]?: Mutation<ArgumentsOf<Name>, ReturnType<ResolverOf<Name>>> };
};

export const declarationOf = (field: GraphQLField<unknown, unknown> | undefined) =>
  field?.extensions.declaration as Mutation | undefined;
