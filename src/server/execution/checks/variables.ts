import {
  getVariableValues,
  Kind,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type VariableDefinitionNode,
} from "graphql";
import type { Config } from "../../../config.js";
import { badInput, limitExceeded } from "../../../shared/errors.js";
import type { JsonObject } from "../../../shared/json.js";
import { Refusal } from "../../public-errors.js";
import { maxValueDepth, nestsTooDeep, type DocumentSize } from "../documents/document-limits.js";
import { MAX_NAME_LENGTH } from "../documents/suggestions.js";

const CHARACTERS_PER_OBJECT = 32;
const MAX_ERRORS = 20;
/** Each error quotes the value at fault in full, so variables larger than this get only the first. */
const MAX_SIZE_FOR_ALL_ERRORS = 10_000;

function objectsIn(value: unknown, levels: number): number {
  if (typeof value === "string") return 1 + value.length / CHARACTERS_PER_OBJECT;
  if (typeof value !== "object" || value === null) return 1;
  if (levels === 0) throw nestsTooDeep();
  if (Array.isArray(value)) return value.reduce<number>((sum, part) => sum + objectsIn(part, levels - 1), 1);
  let size = 1;
  for (const key of Object.keys(value)) {
    if (key.length > MAX_NAME_LENGTH) throw badInput(`A key may be ${MAX_NAME_LENGTH} characters long at most.`);
    size += key.length / CHARACTERS_PER_OBJECT + objectsIn((value as JsonObject)[key], levels - 1);
  }
  return size;
}

/** Most requests pass only ids, text and page sizes, which need no conversion. Gives nothing for any other. */
function asPlainScalars(definitions: readonly VariableDefinitionNode[], given: JsonObject): JsonObject | undefined {
  const variables: JsonObject = {};
  for (const { variable, type } of definitions) {
    const name = variable.name.value;
    const named = type.kind === Kind.NON_NULL_TYPE ? type.type : type;
    if (named.kind !== Kind.NAMED_TYPE || name === "__proto__") return undefined;
    const value = given[name];
    const fits =
      typeof value === "number"
        ? named.name.value === "Int" && value === (value | 0)
        : typeof value === "string" && (named.name.value === "ID" || named.name.value === "String");
    if (!fits) return undefined;
    variables[name] = value;
  }
  return variables;
}

/** Checks the variables against the limits, and then against their types. */
export function coerceVariables(
  schema: GraphQLSchema,
  { reusedVariables }: DocumentSize,
  { variableDefinitions = [] }: OperationDefinitionNode,
  given: JsonObject,
  limits: Config,
): JsonObject {
  const levels = maxValueDepth(limits);
  const maxErrors = objectsIn(given, levels) > MAX_SIZE_FOR_ALL_ERRORS ? 1 : MAX_ERRORS;
  // Each use of a variable may become a copy of it in a call to Connect.
  let copied = 0;
  for (const [name, uses] of reusedVariables) copied += (uses - 1) * objectsIn(given[name], levels);
  if (copied > limits.maxObjects) {
    throw limitExceeded("GATEWAY_MAX_OBJECTS", "The document uses a large variable too many times.");
  }
  const plain = asPlainScalars(variableDefinitions, given);
  if (plain) return plain;
  const { coerced, errors } = getVariableValues(schema, variableDefinitions, given, { maxErrors });
  if (errors) throw Refusal.of("BAD_USER_INPUT", errors);
  return coerced;
}
