/** The audit lines: one for each mutation field and each upload. They hold ids, and never a caller's text. */
import { hash } from "node:crypto";
import { getArgumentValues, getNamedType, type FieldNode, type GraphQLField, type GraphQLSchema } from "graphql";
import type { FileInfo } from "../../connect/files/files.js";
import { fieldsIn } from "../../graph/lookahead.js";
import { declarationOf } from "../../graph/mutations/declaration.js";
import type { EndedField } from "../../graph/mutations/mutation-run.js";
import { GatewayError } from "../../shared/errors.js";
import { isObject, type JsonObject } from "../../shared/json.js";
import type { OperationState } from "../../store/record.js";
import type { GraphQLOperation } from "../execution/graphql-operation.js";

const MAX_IDS = 100;
const NUMBER_OR_UUID = /^(\d{1,19}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/i;

type Field = GraphQLField<unknown, unknown>;
/** An id, with the type of what it names. */
type Reference = readonly [type: string, id: unknown];

export interface AuditEntry {
  field: string;
  outcome: string;
  [detail: string]: unknown;
}

export interface LoggedError {
  extensions: Record<string, unknown>;
  path?: readonly (string | number)[] | undefined;
}

const digest = (text: string) => `sha256:${hash("sha256", text).slice(0, 16)}`;

/** A file's name may stand for its id, and may be a person's name. Whoever knows the name can find its digest. */
function loggedId(id: string): string {
  if (NUMBER_OR_UUID.test(id)) return id.replace(/^0+(?=\d+$)/, "");
  const directory = /^\d{1,19}\//.exec(id)?.[0] ?? "";
  return directory + digest(id.slice(directory.length));
}

/** Each id once, by type. A list that is too long ends with the number left out. */
function byType(references: Reference[]): Record<string, string[]> | undefined {
  const lists = new Map<string, Set<string>>();
  for (const [type, id] of references) {
    if (typeof id === "string") lists.set(type, (lists.get(type) ?? new Set<string>()).add(id));
  }
  const bounded = (ids: Set<string>) => [
    ...[...ids].slice(0, MAX_IDS).map(loggedId),
    ...(ids.size > MAX_IDS ? [`${ids.size - MAX_IDS} more`] : []),
  ];
  return lists.size > 0 ? Object.fromEntries([...lists].map(([type, ids]) => [type, bounded(ids)])) : undefined;
}

function touchedBy(field: Field, args: JsonObject): Reference[] {
  const touches = declarationOf(field)?.touches ?? {};
  return Object.entries(typeof touches === "function" ? touches(args) : touches).flatMap(([path, type]) =>
    path
      .split(".")
      .reduce<unknown[]>((values, name) => values.flatMap((value) => (isObject(value) ? value[name] : [])), [args])
      .map((id) => [type, id] as const),
  );
}

const madeFile = ({ id, name }: FileInfo) => ({ made: byType([["File", id]]), fileName: name && digest(name) });

/** An operation has a result only if the mutation waited for it. */
const madeOperation = ({ id, result }: OperationState) => ({
  made: byType([
    ["Operation", id],
    ["DataSet", result?.dataSetId],
    ...(result?.contentSetIds ?? []).map((set) => ["ContentSet", set] as const),
    ["JobSet", result?.jobSetId],
    ...(result?.files ?? []).map((file) => ["File", file.id] as const),
  ]),
});

/** An edit gives back what it touched. Anything else that a mutation gives is new. */
function madeBy(field: Field, value: unknown, touched: Reference[]) {
  if (!isObject(value) || typeof value.id !== "string") return undefined;
  const given = loggedId(value.id);
  const { name } = getNamedType(field.type);
  if (touched.some(([type, id]) => type === name && typeof id === "string" && loggedId(id) === given)) return undefined;
  if (name === "File") return madeFile(value as unknown as FileInfo);
  return name === "Operation" ? madeOperation(value as unknown as OperationState) : { made: byType([[name, given]]) };
}

/** A mutation's error, or those among a bulk edit's entries, where one may be a rejected promise. */
async function errorsIn(result: unknown): Promise<Record<string, unknown>[]> {
  const entries = await Promise.allSettled([result].flat());
  return entries
    .map((entry): unknown => (entry.status === "rejected" ? entry.reason : entry.value))
    .filter((entry) => entry instanceof Error)
    .map((error) => (error instanceof GatewayError ? error.extensions : { code: "INTERNAL_SERVER_ERROR" }));
}

/** An operation and an upload each say whose they are. */
const tenantOf = (value: unknown) => (isObject(value) ? (value.tenant ?? undefined) : undefined);

export const uploadEntry = (outcome: string, file: FileInfo | undefined): AuditEntry => ({
  field: "POST /files",
  outcome,
  forTenant: tenantOf(file),
  ...(file && madeFile(file)),
});

/** A request that was refused for its variables may have none that a directive or an argument can use. */
function unlessInvalid<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Writes one line for each field of a mutation request, whether or not the field gets to run. */
export class MutationAudit {
  /** Set once they have passed their checks. */
  variables: JsonObject | undefined;
  /** By name in the answer. */
  readonly #written = new Set<string>();

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly operation: Omit<GraphQLOperation, "variables">,
    private readonly write: (entry: AuditEntry) => void,
  ) {}

  async fieldEnded({ info, args, result, isReplay }: EndedField): Promise<void> {
    const errors = await errorsIn(result);
    const field = this.#claim(String(info.path.key), info.fieldName);
    if (!field) return;
    const touched = touchedBy(field, args);
    const failedIds = new Set(errors.map(({ id }) => id));
    this.write({
      field: field.name,
      outcome: (errors[0]?.code as string | undefined) ?? "ok",
      forTenant: errors.length === 0 ? (tenantOf(result) ?? tenantOf(args.input)) : undefined,
      replayed: isReplay || undefined,
      touched: byType(touched),
      failed: byType(touched.filter(([, id]) => typeof id === "string" && failedIds.has(loggedId(id)))),
      // A start that could not be stored still names its operation.
      made: byType([["Operation", errors[0]?.code === "OUTCOME_UNKNOWN" ? errors[0].operationId : undefined]]),
      ...madeBy(field, result, touched),
    });
  }

  /** The request has ended. A field with no line yet was refused, cut short, or came after one that failed. */
  close(errors: readonly LoggedError[] = []): void {
    const { node, document, givenVariables } = this.operation;
    const { variables } = this;
    const scope = { fragments: document.fragments, variableValues: variables ?? givenVariables ?? {} };
    const nodes: FieldNode[] = unlessInvalid(() => fieldsIn(node.selectionSet.selections, scope)) ?? [];
    for (const fieldNode of nodes) {
      const key = (fieldNode.alias ?? fieldNode.name).value;
      const field = this.#claim(key, fieldNode.name.value);
      if (!field) continue;
      const args = unlessInvalid(() => getArgumentValues(field, fieldNode, variables));
      const error = errors.find(({ path }) => !path || path[0] === key);
      const outcome = error ? String(error.extensions.code) : "skipped";
      this.write({ field: field.name, outcome, touched: args && byType(touchedBy(field, args)) });
    }
  }

  /** Gives the field's definition, unless its line has been written. */
  #claim(key: string, name: string): Field | undefined {
    if (this.#written.has(key)) return undefined;
    this.#written.add(key);
    return this.schema.getMutationType()?.getFields()[name];
  }
}
