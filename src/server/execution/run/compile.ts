import {
  getArgumentValues,
  Kind,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type ExecutionResult,
  type FieldNode,
  type GraphQLField,
  type GraphQLSchema,
  type SelectionNode,
  type VariableDefinitionNode,
  type VariableNode,
} from "graphql";
import { compileQuery, isCompiledQuery } from "graphql-jit";
import type { GraphContext } from "../../../graph/context.js";
import type { Eventual } from "../../../shared/eventual.js";
import { isIncluded } from "../../../graph/lookahead.js";
import type { WrittenArgument } from "../../../graph/search/left-out.js";
import type { GraphQLOperation } from "../graphql-operation.js";

type Variables = Record<string, unknown>;

/** Gives nothing if these variables do not fit the arguments. graphql-js then reports that, at the right field. */
export type Compiled = (
  root: unknown,
  context: GraphContext,
  variables: Variables,
) => Eventual<ExecutionResult> | undefined;

interface ArgumentSite {
  definition: GraphQLField<unknown, unknown>;
  node: FieldNode;
  /** For each argument, the variable that carries it, and the caller's variable if that is all it holds. */
  carriers: { argument: string; carrier: string; source: string | undefined }[];
}

const variableNamed = (value: string): VariableNode => ({ kind: Kind.VARIABLE, name: { kind: Kind.NAME, value } });

const passThrough = (name: string): VariableDefinitionNode => ({
  kind: Kind.VARIABLE_DEFINITION,
  variable: variableNamed(name),
  type: { kind: Kind.NAMED_TYPE, name: { kind: Kind.NAME, value: "JSON" } },
});

/**
 * Compiles an operation for one setting of its `@skip` and `@include` conditions. graphql-jit gets a copy with
 * those already applied, and with each argument replaced by a variable that graphql-js has coerced. Left to itself it
 * overflows on a recursive input type, and differs from graphql-js on omitted variables and repeated fragments.
 */
export function compile(schema: GraphQLSchema, { node, document, variables }: GraphQLOperation): Compiled | undefined {
  const typeInfo = new TypeInfo(schema);
  const sites: ArgumentSite[] = [];
  const isActive = (selection: SelectionNode) => isIncluded(selection, variables);
  const used = new Set(namesOfSpreads(node));
  for (const name of used) for (const inner of namesOfSpreads(document.fragments[name])) used.add(inner);

  const fragments = [...used].flatMap((name) => document.fragments[name] ?? []);
  const rewritten = visit(
    { kind: Kind.DOCUMENT, definitions: [node, ...fragments] } as const,
    visitWithTypeInfo(typeInfo, {
      SelectionSet: (set) => ({
        ...set,
        selections: set.selections.filter(isActive).map((entry) => ({ ...entry, directives: [] })),
      }),
      Field: {
        leave(field) {
          const definition = typeInfo.getFieldDef();
          if (!definition || !field.arguments?.length) return undefined;
          const carrierOf = (argument: string) => `a${sites.length}${argument}`;
          const carried = field.arguments.map((argument): WrittenArgument => ({
            ...argument,
            written: argument.value,
            value: variableNamed(carrierOf(argument.name.value)),
          }));
          sites.push({
            definition,
            node: field,
            carriers: field.arguments.map(({ name, value }) => ({
              argument: name.value,
              carrier: carrierOf(name.value),
              source: value.kind === Kind.VARIABLE ? value.name.value : undefined,
            })),
          });
          return { ...field, arguments: carried };
        },
      },
    }),
  );

  const [operation, ...rest] = rewritten.definitions;
  const variableDefinitions = sites.flatMap(({ carriers }) => carriers.map(({ carrier }) => passThrough(carrier)));
  const compiled = compileQuery(schema, {
    kind: Kind.DOCUMENT,
    definitions: [{ ...operation, variableDefinitions }, ...rest],
  });
  if (!isCompiledQuery(compiled)) return undefined;

  return (root, context, given) => {
    const carried: Variables = {};
    try {
      for (const { definition, node: field, carriers } of sites) {
        let values: Variables | undefined;
        for (const { argument, carrier, source } of carriers) {
          // A variable that is the whole argument has been coerced already.
          const value =
            (source !== undefined && Object.hasOwn(given, source) ? given[source] : undefined) ??
            (values ??= getArgumentValues(definition, field, given))[argument];
          if (value !== undefined) carried[carrier] = value;
        }
      }
    } catch {
      return undefined;
    }
    return compiled.query(root, context, carried);
  };
}

function namesOfSpreads(node: Parameters<typeof visit>[0] | undefined): string[] {
  const names: string[] = [];
  if (node) visit(node, { FragmentSpread: ({ name }) => void names.push(name.value) });
  return names;
}
