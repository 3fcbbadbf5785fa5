/** Connect has one account and no owners, so the gateway keeps a set's owner in one of its properties. */
import type { Property } from "./entities.js";

export const TENANT_PROPERTY = "gateway.tenant";

export const tenantIn = (properties: readonly Property[]): string | undefined =>
  properties.find(({ name }) => name === TENANT_PROPERTY)?.value;

/** The same for all spellings that a database might take for one name. */
const folded = (name: string) =>
  name
    .normalize("NFKD")
    .replace(/[\p{M}\p{C}\s]/gu, "")
    .toLowerCase();

export const isGatewayProperty = (name: string): boolean => folded(name).startsWith("gateway.");
export const isTenantProperty = (name: string): boolean => folded(name) === TENANT_PROPERTY;
