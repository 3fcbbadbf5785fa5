import type { Domain } from "../mutations/declaration.js";

export const viewer: Domain = {
  Query: { viewer: (_, __, { caller: { id, scopes, tenant } }) => ({ caller: id, scopes, tenant }) },
};
