import { Kind, type OperationDefinitionNode, type TypeNode, type VariableDefinitionNode } from "graphql";
import type { Caller } from "../../shared/caller.js";
import { GatewayError, quote } from "../../shared/errors.js";
import { isObject, type JsonObject } from "../../shared/json.js";

/** A claim by its name or dotted path. Names hold dots too, as in `https://example.com/roles`, so each split is tried. */
export function claimAt(claims: unknown, path: string): unknown {
  if (!isObject(claims)) return undefined;
  if (Object.hasOwn(claims, path)) return claims[path];
  return Object.keys(claims)
    .filter((name) => path.startsWith(`${name}.`))
    .map((name) => claimAt(claims[name], path.slice(name.length + 1)))
    .find((value) => value !== undefined);
}

export function claimNameOf({ directives }: VariableDefinitionNode): string | undefined {
  const value = directives?.find(({ name }) => name.value === "fromClaim")?.arguments?.[0]?.value;
  return value?.kind === Kind.STRING ? value.value : undefined;
}

export const isClaim = ({ variableDefinitions = [] }: OperationDefinitionNode, variable: string): boolean =>
  variableDefinitions.some((node) => node.variable.name.value === variable && claimNameOf(node) !== undefined);

/** An empty value would match records that belong to nobody, and a rounded number those of another customer. */
function isUsable(value: unknown): boolean {
  if (typeof value === "string") return value.trim() !== "";
  if (typeof value === "number") return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  if (typeof value !== "object") return value !== undefined;
  const parts = Object.values(value ?? {});
  return parts.length > 0 && parts.every(isUsable);
}

/** Issuers write a customer number as a JSON number, and filters take text. */
function fitted(value: unknown, type: TypeNode): unknown {
  if (Array.isArray(value)) return value.map((part) => fitted(part, type));
  if (type.kind !== Kind.NAMED_TYPE) return fitted(value, type.type);
  return typeof value === "number" && type.name.value === "String" ? String(value) : value;
}

/** The caller's variables, with each `@fromClaim` variable replaced by its claim. This holds whatever the scopes are. */
export function withClaims(
  { variableDefinitions = [] }: OperationDefinitionNode,
  given: JsonObject | undefined,
  { claims }: Caller,
): JsonObject | undefined {
  let variables = given;
  for (const definition of variableDefinitions) {
    const name = claimNameOf(definition);
    if (name === undefined) continue;
    const value = claimAt(claims, name);
    if (!isUsable(value)) {
      throw new GatewayError("FORBIDDEN", `This operation needs a token with a value in the claim ${quote(name)}.`);
    }
    variables = { ...variables, [definition.variable.name.value]: fitted(value, definition.type) };
  }
  return variables;
}
