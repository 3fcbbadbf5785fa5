import type { GraphQLResolveInfo } from "graphql";
import { printStateOf, type Item } from "../../batches/ledger.js";
import { isVisibleTo, type BatchRecord, type Step } from "../../batches/records.js";
import { isVisible } from "../../reads/existence.js";
import { list } from "../../reads/lists/list.js";
import type { PageArguments } from "../../reads/lists/page.js";
import { findStoredOperation } from "../../reads/operations.js";
import { within } from "../../shared/async.js";
import type { GraphContext } from "../context.js";
import { itemNodes } from "../data/record-nodes.js";
import type { Domain } from "../mutations/declaration.js";
import { redactFailure } from "../mutations/without-read.js";
import { entityRef } from "../refs.js";
import { markLeftOut } from "../search/left-out.js";
import { mutations, toSelection } from "./mutations.js";

/** How long a look-up waits for a batch to catch up with an operation that has just ended. */
const CATCH_UP_MS = 1000;

const listItems = (
  key: string,
  load: () => Promise<Item[]>,
  args: PageArguments,
  context: GraphContext,
  info: GraphQLResolveInfo,
) =>
  list(
    context.reads,
    {
      source: { key, load: () => context.reads.once(key, load), costsCall: true, spans: "ContentSet" },
      nodes: (items) => itemNodes(items, context, info),
    },
    args,
  );

const operationOf = (step: Step | undefined, { reads }: GraphContext) =>
  step?.operationId === undefined ? null : findStoredOperation(reads, step.operationId);

export const batches: Domain = {
  Query: {
    async printBatch(_, { id }, { services, reads }) {
      const batch = await services.batches.views.find(reads, id);
      return batch && ((await within(CATCH_UP_MS, services.batches.advance(batch))) ?? batch);
    },
    printBatches(_, args, { services, reads }) {
      const load = () => services.batches.views.list(reads, args.status ?? undefined);
      const source = { key: `printBatches:${args.status?.join()}`, load };
      return list(reads, { source, nodes: (page: BatchRecord[]) => page }, args);
    },
    waitingItems(_, args, context, info) {
      const selection = toSelection(markLeftOut(args, "selection", info), context);
      const load = () => context.services.batches.selector.waiting(context.reads, selection);
      return listItems(`waitingItems:${JSON.stringify(selection)}`, load, args, context, info);
    },
  },

  Mutation: mutations,

  PrintBatch: {
    releasedAt: ({ release }) => release?.at ?? null,
    releasedBy: ({ release }) => release?.by ?? null,
    hasWithdrawnItems: ({ withdrawnItemIds }) => withdrawnItemIds !== undefined,
    items: (batch, args, context, info) =>
      listItems(
        `batchItems:${batch.id}`,
        () => context.services.batches.views.items(context.reads, batch),
        args,
        context,
        info,
      ),
    jobSet: async ({ jobSetId: id }, _, { reads }) =>
      id !== undefined && (await isVisible(reads, "JobSet", id)) ? entityRef("JobSet", id) : null,
    jobCreation: ({ assembly }, _, context) => operationOf(assembly, context),
    outputCreation: ({ release }, _, context) => operationOf(release, context),
    error: ({ error }, _, { caller }) => (caller.scopes.includes("read") ? error : redactFailure(error)) ?? null,
  },

  ContentItem: {
    async printState(item, _, { services, reads }) {
      const history = await services.batches.views.historyOf(reads, item);
      return history && printStateOf(history);
    },
    async printBatches(item, _, { services, reads, caller }) {
      const history = await services.batches.views.historyOf(reads, item);
      return history && history.batches.filter((batch) => isVisibleTo(caller.tenant, batch));
    },
    withdrawal: async (item, _, { services, reads }) =>
      (await services.batches.views.historyOf(reads, item))?.withdrawal ?? null,
  },

  Operation: {
    printBatch: ({ batchId }, _, { services, reads }) =>
      batchId === undefined ? null : services.batches.views.find(reads, batchId),
  },
};
