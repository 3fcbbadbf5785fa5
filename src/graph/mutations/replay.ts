/** After a lost socket, the graphql-ws client sends each unanswered mutation again. Such a repeat gets the first outcome. */
import { hash } from "node:crypto";
import { getNamedType, type GraphQLResolveInfo } from "graphql";
import type { GraphContext } from "../context.js";
import { findOperation } from "../../reads/operations.js";
import { GatewayError, notFound, type ErrorCode } from "../../shared/errors.js";
import { isObject, type JsonObject } from "../../shared/json.js";
import type { Mutation } from "./declaration.js";

/** All that is stored of an entity or a file. Its other fields are read from Connect. */
const REFERENCE_KEYS = ["type", "id", "name", "kind", "size"];
export const RECEIPT_MS = 60 * 60_000;

export interface MutationField {
  run: (args: JsonObject) => Promise<unknown>;
  replay: Mutation["replay"];
  args: JsonObject;
  info: GraphQLResolveInfo;
}

/** An error is kept by its code alone, since its message may quote a record. */
type Outcome = { value: unknown } | { entries: Outcome[] } | { code: ErrorCode; id?: unknown; changedIds?: unknown };
type Receipt = { format: 1; outcome: Outcome };

const nameIn = ({ input }: JsonObject) => (isObject(input) ? input.name : undefined);

/** An upload's name may be a person's, and nothing could find its receipt to erase it. So the repeat supplies the name. */
const withName = (value: unknown, args: JsonObject, name: unknown) =>
  isObject(value) && nameIn(args) != null ? { ...value, name } : value;

function failureOf(error: unknown): Outcome {
  if (!(error instanceof GatewayError)) return { code: "OUTCOME_UNKNOWN" };
  return { code: error.code, id: error.extensions.id, changedIds: error.extensions.changedIds };
}

async function outcomeOf(value: unknown): Promise<Outcome> {
  if (value instanceof Promise) return value.then(outcomeOf, failureOf);
  if (value instanceof Error) return failureOf(value);
  if (Array.isArray(value)) return { entries: await Promise.all(value.map(outcomeOf)) };
  return { value: isObject(value) ? Object.fromEntries(REFERENCE_KEYS.map((key) => [key, value[key]])) : value };
}

function valueOf(outcome: Outcome): unknown {
  if ("entries" in outcome) return outcome.entries.map(valueOf);
  if (!("code" in outcome)) return outcome.value;
  const { code, ...extensions } = outcome;
  const message = `This repeats a mutation that ended with ${code}. It may have taken effect, so it was not run again.`;
  return new GatewayError(code, message, { extensions });
}

async function replayOutcome(outcome: Outcome, info: GraphQLResolveInfo, { reads }: GraphContext): Promise<unknown> {
  const value = valueOf(outcome);
  if (value instanceof Error) throw value;
  if (!isObject(value) || getNamedType(info.returnType).name !== "Operation") return value;
  const operation = await findOperation(reads, String(value.id));
  if (!operation) throw notFound("operation", String(value.id));
  return operation;
}

function withReceipt(key: string, { run, args, info }: MutationField, context: GraphContext): Promise<unknown> {
  const { task, services } = context;
  const { cluster, receipts } = services;
  // The lock makes a repeat wait for a first run that is still going. One that left its receipt empty was killed.
  return cluster.withLock([`repeat:${key}`], async () => {
    const held = await receipts.setIfAbsent(key, "", RECEIPT_MS);
    if (held === "") return replayOutcome({ code: "OUTCOME_UNKNOWN" }, info, context);
    if (held !== undefined) {
      const value = await replayOutcome((JSON.parse(held) as Receipt).outcome, info, context);
      return withName(value, args, nameIn(args));
    }
    const { writes } = task.meter;
    const running = run(args);
    const outcome = await outcomeOf(running.then((value) => withName(value, args, undefined)));
    const mayRunAgain = "code" in outcome && task.meter.writes === writes;
    const noting = mayRunAgain
      ? receipts.delete(key)
      : receipts.set(key, JSON.stringify({ format: 1, outcome } satisfies Receipt), RECEIPT_MS);
    // The change has been made, so a store that fails now must not fail the answer.
    await noting.catch(() => undefined);
    return running;
  });
}

export const isSocketKey = (key: string) => /^socket:[\da-f]{64}$/.test(key);

/** Under the replay "idempotencyKey", the mutation gets one in its `options`, unless the caller gave one. */
export function runOnce(repeatKey: string, field: MutationField, context: GraphContext): Promise<unknown> {
  const { run, args, info } = field;
  const key = hash("sha256", `${repeatKey}:${info.path.key}`);
  if (field.replay === "receipt") return withReceipt(key, field, context);
  const options = isObject(args.options) ? args.options : {};
  return run({ ...args, options: { ...options, idempotencyKey: options.idempotencyKey ?? `socket:${key}` } });
}
