import type { Caller } from "../shared/caller.js";
import type { Visibility } from "./reads.js";
import { TenantGate } from "./tenants/gate.js";

export function visibilityOf({ scopes, tenant }: Pick<Caller, "scopes" | "tenant">): Visibility {
  const isConfined = !scopes.includes("read");
  const key = isConfined ? "confined" : "all";
  if (tenant === undefined) return { key, isConfined };
  return {
    key: `${key} of ${JSON.stringify(tenant)}`,
    isConfined,
    tenant,
    gateFor: (reads) => new TenantGate(reads, tenant),
  };
}
