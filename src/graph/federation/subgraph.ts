/**
 * The graph as an Apollo Federation 2 subgraph. It does without `@apollo/subgraph`, which fails a whole `_entities` call
 * on one bad reference.
 */
import { extendSchema, parse, type GraphQLResolveInfo, type GraphQLSchema } from "graphql";
import { badInput, toError } from "../../shared/errors.js";
import { isObject } from "../../shared/json.js";
import type { GraphContext } from "../context.js";
import { withTypeName, type LookUp } from "../node/look-up.js";
import { printSdl } from "../sdl.js";

const LINK = 'extend schema @link(url: "https://specs.apollo.dev/federation/v2.0", import: ["@key", "@shareable"])';

/** What a router composes: the schema, with a key on each of these types. */
export function printSubgraph(schema: GraphQLSchema, entityTypes: Iterable<string>): string {
  let sdl = printSdl(schema);
  const mark = (type: string, directive: string) =>
    (sdl = sdl.replace(new RegExp(`^(type ${type}\\b.*) \\{$`, "m"), `$1 ${directive} {`));
  for (const type of entityTypes) mark(type, '@key(fields: "id")');
  // Any other subgraph with Relay connections has this type too.
  mark("PageInfo", "@shareable");
  return `${LINK}\n\n${sdl}`;
}

const routerFields = (entityTypes: string[]) => `
  "An entity's \`__typename\` and \`id\`."
  scalar _Any
  "A type that other subgraphs can refer to."
  union _Entity = ${entityTypes.join(" | ")}
  "This subgraph."
  type _Service {
    "Its schema, with the federation directives."
    sdl: String!
  }
  extend type Query {
    "For a federation router: finds entities by their keys."
    _entities("The entities to find." representations: [_Any!]!): [_Entity]!
    "For a federation router: describes this subgraph."
    _service: _Service!
  }`;

/** Gives the schema with the two fields that a router asks for, and their resolvers. */
export function asSubgraph(schema: GraphQLSchema, lookUps: ReadonlyMap<string, LookUp>) {
  const entityTypes = [...lookUps.keys()];
  const service = { sdl: printSubgraph(schema, entityTypes) };

  function find(representation: unknown, context: GraphContext, info: GraphQLResolveInfo) {
    const { __typename: type, id } = isObject(representation) ? representation : {};
    const lookUp = typeof type === "string" && lookUps.get(type);
    if (!lookUp || !(typeof id === "string" || Number.isSafeInteger(id))) {
      return badInput(`A representation needs an "id", and a "__typename" out of ${entityTypes.join(", ")}.`);
    }
    return withTypeName(type, lookUp(String(id), context, info));
  }

  const Query = {
    _service: () => service,
    // All look-ups start in one turn, so that records share a call. Each entry fails alone.
    _entities: (_: unknown, args: { representations: unknown[] }, context: GraphContext, info: GraphQLResolveInfo) =>
      Promise.all(
        args.representations.map(async (entry) => find(entry, context, info)).map((found) => found.catch(toError)),
      ),
  };
  return { schema: extendSchema(schema, parse(routerFields(entityTypes))), resolvers: { Query } };
}
