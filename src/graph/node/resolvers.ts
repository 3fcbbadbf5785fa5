import { badInput, quote } from "../../shared/errors.js";
import type { QueryResolvers } from "../generated/types.js";
import type { Domain } from "../mutations/declaration.js";
import { NODE_LOOK_UPS, NODE_TYPES, withTypeName } from "./look-up.js";

const globalIdOf = (type: string, id: string) => Buffer.from(`${type}:${id}`).toString("base64url");

const findNode = ((_, { globalId }, context, info) => {
  const [, type = "", id = ""] = /^(\w+):(.+)$/s.exec(Buffer.from(globalId, "base64url").toString()) ?? [];
  const lookUp = NODE_LOOK_UPS.get(type);
  // Node's decoder skips what it does not understand.
  if (!lookUp || globalIdOf(type, id) !== globalId) {
    throw badInput(`"globalId" must be the globalId of an object, not its id, got ${quote(globalId)}.`);
  }
  return withTypeName(type, lookUp(id, context, info));
}) as Extract<QueryResolvers["node"], (...args: never[]) => unknown>;

export const node: Domain = {
  Query: { node: findNode },
  ...Object.fromEntries(
    NODE_TYPES.map((type) => [type, { globalId: ({ id }: { id: string }) => globalIdOf(type, id) }]),
  ),
};
