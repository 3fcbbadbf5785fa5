import {
  execute,
  Kind,
  OperationTypeNode,
  visit,
  type ExecutionResult,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from "graphql";
import { LRUCache } from "lru-cache";
import type { GraphContext } from "../../../graph/context.js";
import { andThen, type Eventual } from "../../../shared/eventual.js";
import { compile, type Compiled } from "./compile.js";
import type { GraphQLOperation } from "../graphql-operation.js";

/** Compiling costs as much as many runs, so a document must come back before it earns that. */
const RUNS_BEFORE_COMPILING = 2;
const MAX_COMPILED_FIELDS = 400;
const MAX_COMPILED_SOURCE = 32 * 1024;
const CACHED_FIELDS = 8000;
/** Compilation may take this share of the process's time, and this much at a stretch. */
const COMPILE_SHARE = 0.1;
const COMPILE_BURST_MS = 250;

interface Profile {
  key: string;
  runs: number;
  compilable: boolean;
  /** The variables that `@skip` and `@include` read. */
  conditions: string[];
}

function profileOf({ document, node }: GraphQLOperation): Profile {
  const conditions = new Set<string>();
  // graphql-jit goes on after a failed mutation, where the specification stops. A write's time is spent in Connect anyway.
  let compilable =
    node.operation !== OperationTypeNode.MUTATION &&
    document.fields <= MAX_COMPILED_FIELDS &&
    document.source.length <= MAX_COMPILED_SOURCE;
  if (compilable) {
    visit(document.ast, {
      Directive(directive) {
        for (const { value } of directive.arguments ?? [])
          if (value.kind === Kind.VARIABLE) conditions.add(value.name.value);
      },
      Field({ alias, name }) {
        // It keeps names in plain objects, where these already mean something.
        if (name.value === "__schema" || name.value === "__type" || (alias && alias.value in Object.prototype))
          compilable = false;
      },
      FragmentDefinition({ name }) {
        if (name.value in Object.prototype) compilable = false;
      },
    });
  }
  return { key: `${document.sha256}:${node.name?.value}`, runs: 0, compilable, conditions: [...conditions] };
}

/** True if an error has turned some field above its own into null. */
const hasBubbled = ({ data, errors }: ExecutionResult) =>
  errors?.some(
    ({ path = [] }) =>
      path.reduce<unknown>((value, key) => (value as Record<string, unknown> | null)?.[key], data) === undefined,
  );

/** Runs operations with graphql-jit where that pays, and with graphql-js elsewhere. The answers are the same. */
export class Executor {
  readonly #profiles = new WeakMap<OperationDefinitionNode, Profile>();
  readonly #compiled = new LRUCache<string, Compiled>({ maxSize: CACHED_FIELDS });
  #allowanceMs = COMPILE_BURST_MS;
  #refilledAt = performance.now();

  constructor(private readonly schema: GraphQLSchema) {}

  run(operation: GraphQLOperation, context: GraphContext, root?: unknown): Eventual<ExecutionResult> {
    const result = this.#compiledFor(operation)?.(root, context, operation.variables);
    if (!result) return this.#interpret(operation, context, root);
    return andThen(result, (answer) => {
      if (!hasBubbled(answer)) return answer;
      // graphql-jit would also report the errors of fields that graphql-js never reaches. Reads are memoised, so a rerun is cheap.
      context.task.meter.objects = 0;
      return this.#interpret(operation, context, root);
    });
  }

  #interpret(
    { document, node, givenVariables }: GraphQLOperation,
    contextValue: GraphContext,
    rootValue: unknown,
  ): Eventual<ExecutionResult> {
    const operationName = node.name?.value;
    return execute({
      schema: this.schema,
      document: document.ast,
      operationName,
      variableValues: givenVariables,
      contextValue,
      rootValue,
    });
  }

  #compiledFor(operation: GraphQLOperation): Compiled | undefined {
    let profile = this.#profiles.get(operation.node);
    if (!profile) this.#profiles.set(operation.node, (profile = profileOf(operation)));
    if (!profile.compilable) return undefined;
    let { key } = profile;
    for (const name of profile.conditions) {
      if (operation.variables[name] === null) return undefined;
      key += operation.variables[name] ? ":1" : ":0";
    }
    const known = this.#compiled.get(key);
    if (known || profile.runs++ < RUNS_BEFORE_COMPILING) return known;

    const now = performance.now();
    this.#allowanceMs = Math.min(COMPILE_BURST_MS, this.#allowanceMs + (now - this.#refilledAt) * COMPILE_SHARE);
    this.#refilledAt = now;
    if (this.#allowanceMs <= 0) return undefined;
    const compiled = compile(this.schema, operation);
    this.#allowanceMs -= performance.now() - now;
    if (compiled) this.#compiled.set(key, compiled, { size: operation.document.fields + 10 });
    else profile.compilable = false;
    return compiled;
  }
}
