import type { BatchRecord } from "../../batches/records.js";
import type { BatchRequest } from "../../batches/reservation.js";
import type { Selection } from "../../batches/selection.js";
import { entityId, entityIds, fileSegment } from "../../connect/identifiers.js";
import { claimKeyOf, fingerprintOf } from "../../operations/start/starter.js";
import { badInput } from "../../shared/errors.js";
import type { GraphContext } from "../context.js";
import type { PrintBatchSelection, PrintBatchSource } from "../generated/types.js";
import { showInputErrors, type Domain } from "../mutations/declaration.js";
import { bulkOutcome, edit } from "../mutations/edits.js";
import { admitArguments, tenantFor } from "../mutations/tenants.js";
import { toSortKeys, toStrictRule } from "../search/filters.js";
import { markLeftOut } from "../search/left-out.js";
import { checkOptions } from "../workflow/resolvers.js";
import { checkStartProperties } from "../workflow/start-properties.js";

const MAX_REASON_LENGTH = 1000;

export const toSelection = ({ contentSets, items }: PrintBatchSelection, { services }: GraphContext): Selection => ({
  contentSets: toStrictRule(contentSets, "ContentSet", services.maxFilterDepth),
  items: items ? toStrictRule(items, "ContentItem", services.maxFilterDepth) : undefined,
});

function checkReason(reason: string): string {
  if (reason.trim() !== "" && reason.length <= MAX_REASON_LENGTH) return reason;
  throw badInput(`"reason" must say why, in ${MAX_REASON_LENGTH} characters at most.`);
}

const toSource = ({ waiting, reprint }: PrintBatchSource, context: GraphContext): BatchRequest["source"] =>
  waiting
    ? { waiting: toSelection(waiting, context) }
    : {
        reprint: { itemIds: [...new Set(entityIds(reprint.itemIds, "itemIds"))], reason: checkReason(reprint.reason) },
      };

/** Checks that the tenant may use the preset, and gives it as Connect knows it. */
const presetOf = async (
  { outputPreset, tenant }: Pick<BatchRecord, "outputPreset" | "tenant">,
  { reads }: GraphContext,
) => (await admitArguments({ outputPreset }, { outputPreset: "OUTPUT_PRESET" }, reads, tenant)).outputPreset;

/** A batch's own id is its key: a repeat finds the change made. */
const changesBatch = {
  replay: "idempotencyKey",
  errors: showInputErrors,
  touches: { id: "PrintBatch" },
  forTenants: "checksItself",
} as const;

const changesItems = {
  scope: "write",
  replay: "receipt",
  errors: showInputErrors,
  touches: { ids: "ContentItem" },
  forTenants: "checksItself",
} as const;

async function changeItems(
  given: readonly string[],
  context: GraphContext,
  change: (ids: string[]) => Promise<Map<string, Error>>,
) {
  const ids = given.map((id) => entityId(id, "ids"));
  return bulkOutcome("ContentItem", ids, await edit(context, () => change(ids)));
}

export const mutations: Domain["Mutation"] = {
  createPrintBatch: {
    scope: "write",
    replay: "idempotencyKey",
    errors: showInputErrors,
    touches: { "input.outputPreset": "OUTPUT_PRESET", "input.source.reprint.itemIds": "ContentItem" },
    forTenants: "checksItself",
    async run(args, context, info) {
      const { services, caller, task } = context;
      const { input, options } = args;
      const { outputPreset } = input;
      const { label, idempotencyKey: key, waitMs } = checkOptions(options ?? {});
      const tenant = tenantFor(caller, options?.tenant);
      const properties = checkStartProperties(options?.properties ?? [], caller);
      fileSegment(outputPreset, "outputPreset");
      const request: BatchRequest = {
        source: toSource(markLeftOut(args, "input", info).source, context),
        orderBy: toSortKeys(input.orderBy, "ContentItem"),
        documentBy: toSortKeys(input.documentBy, "ContentItem"),
        jobBy: toSortKeys(input.jobBy, "ContentItem"),
        outputPreset,
        label,
        properties,
        createdBy: caller.id,
        claim:
          key === undefined
            ? undefined
            : { given: key, key: claimKeyOf(key, tenant), fingerprint: fingerprintOf(input, properties) },
      };
      const admit = () => presetOf({ outputPreset, tenant }, context);
      const batch = await edit(context, () => services.batches.create(request, tenant, admit, task));
      return services.batches.waitFor(batch, waitMs, task);
    },
  },

  releasePrintBatch: {
    ...changesBatch,
    scope: "deliver",
    async run({ id, options }, context) {
      const { services, caller, reads, task } = context;
      const { label, waitMs } = checkOptions(options ?? {});
      tenantFor(caller, options?.tenant);
      const batch = await services.batches.release(reads, id, { by: caller.id, label }, (ready) =>
        presetOf(ready, context),
      );
      return services.batches.waitFor(batch, waitMs, task);
    },
  },

  discardPrintBatch: {
    ...changesBatch,
    scope: "write",
    run: ({ id }, context) => edit(context, () => context.services.batches.discard(context.reads, id)),
  },

  withdrawContentItems: {
    ...changesItems,
    run: ({ ids, reason }, context) =>
      changeItems(ids, context, (checked) =>
        context.services.batches.withdrawals.withdraw(context.reads, checked, checkReason(reason), context.caller.id),
      ),
  },

  restoreContentItems: {
    ...changesItems,
    run: ({ ids }, context) =>
      changeItems(ids, context, (checked) => context.services.batches.withdrawals.restore(context.reads, checked)),
  },
};
