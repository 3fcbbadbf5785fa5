import type { SetType } from "../../connect/entities/entities.js";
import { sourcesOf } from "../../reads/operation-sources.js";
import { countsOf, findStoredOperation, makerOf, outputsOf } from "../../reads/operations.js";
import type { GraphContext } from "../context.js";
import type { Resolvers } from "../generated/types.js";
import type { EntityRef } from "../refs.js";

const madeBy = (type: SetType) => ({
  operation: ({ id }: EntityRef, _: unknown, { reads }: GraphContext) => makerOf(reads, type, id),
});

export const history = {
  Operation: {
    inputs: ({ inputs = [] }) => inputs,
    sources: (state, _, { reads }) => sourcesOf(reads, state),
    recordCount: async (state, _, { reads }) => (await countsOf(reads, state))?.records ?? null,
    pageCount: async (state, _, { reads }) => (await countsOf(reads, state))?.pages ?? null,
    rerunOf: ({ rerunOf: id }, _, { reads }) => (id === undefined ? null : findStoredOperation(reads, id)),
  },
  DataSet: madeBy("DataSet"),
  ContentSet: madeBy("ContentSet"),
  JobSet: { ...madeBy("JobSet"), outputs: ({ id }, _, { reads }) => outputsOf(reads, id) },
} satisfies Resolvers;
