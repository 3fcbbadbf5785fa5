import type { Property } from "../../connect/entities/entities.js";
import { isGatewayProperty, isTenantProperty } from "../../connect/entities/ownership.js";
import type { Caller } from "../../shared/caller.js";
import { badInput, GatewayError, quote } from "../../shared/errors.js";
import type { PropertyInput } from "../generated/types.js";

/** They are stored with the operation, whose record must stay small. */
const MAX_CHARACTERS = 16_000;

/** In the order of their names, so that a repeated key matches however it lists them. Nothing, if there are none. */
export function checkStartProperties(given: readonly PropertyInput[], { tenant }: Caller): Property[] | undefined {
  for (const { name } of given) {
    if (name === "") throw badInput('One of "properties" has an empty name. Give it one.');
    if (tenant !== undefined && isGatewayProperty(name))
      throw new GatewayError("FORBIDDEN", 'Only staff may give a property whose name starts with "gateway.".');
    if (isTenantProperty(name))
      throw badInput(`The property ${quote(name)} names a set's owner. Give "tenant" in the options instead.`);
  }
  const values = new Map(given.map(({ name, value }) => [name, value]));
  const properties = [...values].flatMap(([name, value]) => (value == null ? [] : { name, value }));
  if (JSON.stringify(properties).length > MAX_CHARACTERS)
    throw badInput(`"properties" may be ${MAX_CHARACTERS} characters long at most, as JSON.`);
  return properties.length > 0 ? properties.sort((a, b) => (a.name < b.name ? -1 : 1)) : undefined;
}
