import { GraphQLError, type ExecutionResult, type GraphQLResolveInfo } from "graphql";
import type { GraphContext } from "../context.js";
import { GatewayError, toError } from "../../shared/errors.js";
import { isObject, type JsonObject } from "../../shared/json.js";
import type { Mutation } from "./declaration.js";
import { runOnce } from "./replay.js";
import { argumentsFor } from "./tenants.js";

/** A bulk edit's entry that failed is an error or a rejected promise, and has no id. */
const idOf = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(idOf) : isObject(value) ? (value.id ?? null) : value;

export interface EndedField {
  info: GraphQLResolveInfo;
  args: JsonObject;
  /** Its value, or its error. */
  result: unknown;
  /** It repeated an earlier request, and got that one's outcome. */
  isReplay: boolean;
}

/** Keeps a mutation's changes apart from the reading of its answer, so that a limit on the answer cannot stop or hide them. */
export class MutationRun {
  /** By name in the answer. */
  readonly #fields = new Map<string, Promise<unknown>>();
  readonly #completed = new Map<string, unknown>();

  constructor(
    /** What the changes are made with. */
    private readonly context: GraphContext,
    /** The same for every repeat of the request. */
    private readonly repeatKey: string | undefined,
    private readonly onFieldEnded: (field: EndedField) => Promise<void> | undefined,
  ) {}

  /** From each field that has run to the id, or ids, that it gave. */
  get completed(): JsonObject | undefined {
    if (this.#completed.size === 0) return undefined;
    return Object.fromEntries([...this.#completed].map(([name, value]) => [name, idOf(value)]));
  }

  /** Makes a field's change the first time, and after that gives the same value. */
  field(mutation: Mutation, args: JsonObject, info: GraphQLResolveInfo): Promise<unknown> {
    const name = String(info.path.key);
    let running = this.#fields.get(name);
    if (!running) this.#fields.set(name, (running = this.#change(mutation, args, info)));
    return running;
  }

  /** `execute` runs the document, or gives the reason why it was stopped. It then runs again, for a brief answer. */
  async answer(execute: (brief: boolean) => Promise<ExecutionResult | Error>): Promise<ExecutionResult> {
    const full = await execute(false);
    if (!(full instanceof Error)) return full;
    if (this.#fields.size === 0) throw full;
    const brief = await execute(true);
    await Promise.allSettled(this.#fields.values());
    const { data = null, errors = [] } = brief instanceof Error ? {} : brief;
    const message = `The mutation has run, but parts of its answer are null. Read them with a query. ${full.message}`;
    const originalError = full instanceof GatewayError ? new GatewayError(full.code, message, full) : full;
    return { data, errors: [new GraphQLError(message, { originalError }), ...errors] };
  }

  async #change(mutation: Mutation, args: JsonObject, info: GraphQLResolveInfo): Promise<unknown> {
    const { context, repeatKey } = this;
    const { task } = context;
    const { writes } = task.meter;
    let hasRun = false;
    const run = async (given: JsonObject) => {
      hasRun = true;
      const value: unknown =
        task.stopReason ??
        (await mutation.run(await argumentsFor(mutation, given, context.caller, context.reads), context, info));
      if (task.stopReason) throw task.stopReason;
      return value;
    };
    context.reads.clear();
    const { replay } = mutation;
    const running = repeatKey ? runOnce(repeatKey, { run, replay, args, info }, context) : run(args);
    const result = await running.catch(toError);
    const hasFailed = result instanceof Error;
    if (!hasFailed) this.#completed.set(String(info.path.key), result);
    // A start that succeeds and sends Connect nothing has found its idempotency key.
    const isReplay = !hasFailed && (!hasRun || (replay === "idempotencyKey" && task.meter.writes === writes));
    await this.onFieldEnded({ info, args, result, isReplay });
    return running;
  }
}
