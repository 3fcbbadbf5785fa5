import type { StartArguments, StartName } from "../../operations/start/plans.js";
import type { StartOptions } from "../../operations/start/starter.js";
import { findStoredOperation } from "../../reads/operations.js";
import type { Scope } from "../../shared/caller.js";
import { badInput, GatewayError } from "../../shared/errors.js";
import type { GraphContext } from "../context.js";
import type * as Types from "../generated/types.js";
import { showInputErrors, type Domain, type Mutation, type Touches } from "../mutations/declaration.js";
import { checkKey, refuseOvertakenName } from "../mutations/keys.js";
import { admitArguments, tenantFor } from "../mutations/tenants.js";
import { operationId } from "../operations/resolvers.js";
import type { OperationState } from "../refs.js";
import { checkStartProperties } from "./start-properties.js";

const MAX_WAIT_SECONDS = 300;
const MAX_LABEL_LENGTH = 1000;

export function checkOptions({ label, idempotencyKey, waitSeconds = 0 }: Types.StartOptions) {
  if (waitSeconds < 0 || waitSeconds > MAX_WAIT_SECONDS) {
    throw badInput(`"waitSeconds" must be 0 to ${MAX_WAIT_SECONDS}, got ${waitSeconds}. Subscribe to wait longer.`);
  }
  if ((label?.length ?? 0) > MAX_LABEL_LENGTH)
    throw badInput(`"label" may be ${MAX_LABEL_LENGTH} characters long at most.`);
  return {
    label: label ?? undefined,
    idempotencyKey: checkKey(idempotencyKey ?? undefined),
    waitMs: waitSeconds * 1000,
  };
}

interface Options {
  options?: Types.StartOptions | null;
}

const MAPPING: Touches = { "input.dataFile": "DATA_FILE", "input.config": "DATA_MAPPING_CONFIG" };
const CONTENT: Touches = {
  "input.template": "TEMPLATE",
  "input.source.dataSetId": "DataSet",
  "input.source.recordIds": "DataRecord",
};

/** A table of its own, since a rerun has only the name and the arguments of its start. */
const TOUCHES: Record<StartName, Touches> = {
  startDataMapping: MAPPING,
  startDataValidation: MAPPING,
  startPdfVtMapping: { "input.dataFile": "DATA_FILE" },
  startContentSetMapping: MAPPING,
  startContentCreation: CONTENT,
  startEmailCreation: CONTENT,
  startJobCreation: { "input.preset": "JOB_PRESET", "input.contentSetIds": "ContentSet" },
  startJobCreationFromStructure: { "jobs.segments.documentSets.documents.contentItemIds": "ContentItem" },
  startOutputCreation: {
    "input.preset": "OUTPUT_PRESET",
    "input.source.jobSetId": "JobSet",
    "input.source.jobIds": "Job",
  },
  startAllInOne: {
    "input.dataMapping.dataFile": "DATA_FILE",
    "input.dataMapping.config": "DATA_MAPPING_CONFIG",
    "input.contentCreation.template": "TEMPLATE",
    "input.contentCreation.recordIds": "DataRecord",
    "input.jobCreation.preset": "JOB_PRESET",
    "input.outputCreation.preset": "OUTPUT_PRESET",
    "input.outputCreation.jobIds": "Job",
  },
};

/** Given no content sets, a job preset selects from all that the server holds. */
const choosesContent = (name: StartName, args: object) =>
  name === "startJobCreation" && (args as StartArguments<typeof name>).input.contentSetIds == null;

function dataFileIn(args: object): string | undefined {
  const { input } = args as { input?: { dataFile?: string; dataMapping?: { dataFile: string } | null } };
  return input?.dataFile ?? input?.dataMapping?.dataFile;
}

async function startAndWait(
  { options, ...given }: Options,
  tenant: string | undefined,
  context: GraphContext,
  start: (options: StartOptions) => Promise<OperationState>,
): Promise<OperationState> {
  const { waitMs, ...checked } = checkOptions(options ?? {});
  const { services, caller, reads } = context;
  const properties = checkStartProperties(options?.properties ?? [], caller);
  const admit = async (name: StartName, args: object) => {
    await refuseOvertakenName(dataFileIn(given), checked.idempotencyKey, tenant, context);
    if (tenant !== undefined && choosesContent(name, args)) {
      throw new GatewayError(
        "FORBIDDEN",
        'A job preset may not choose its own content for a tenant. Give "contentSetIds".',
      );
    }
    return admitArguments(args, TOUCHES[name], reads, tenant);
  };
  const checkPlan: StartOptions["checkPlan"] = (plan) => services.batches.checkDelivery(plan, reads);
  return services.operations.waitForEnd(
    await start({ ...checked, startedBy: caller.id, tenant, properties, admit, checkPlan }),
    waitMs,
  );
}

const deliverIf = (delivers: boolean): Scope => (delivers ? "deliver" : "write");

/** The arguments, less the options but for `properties`, are what a repeated key must match. */
const start = <Name extends StartName>(
  name: Name,
  delivers?: (args: StartArguments<Name>) => boolean,
): Mutation<StartArguments<Name> & Options, Promise<OperationState>> => ({
  scope: (args) => deliverIf(delivers?.(args) ?? false),
  replay: "idempotencyKey",
  errors: showInputErrors,
  touches: TOUCHES[name],
  // The inputs of a repeat may be gone, so they are checked only once the key proves new.
  forTenants: "checksItself",
  carriesInput: true,
  run: (args, context) =>
    startAndWait(args, tenantFor(context.caller, args.options?.tenant), context, (options) =>
      context.services.operations.start(name, { ...args, options: undefined }, options, context.task),
    ),
});

export const workflow: Domain = {
  Mutation: {
    startDataMapping: start("startDataMapping"),
    startDataValidation: start("startDataValidation"),
    startPdfVtMapping: start("startPdfVtMapping"),
    startContentSetMapping: start("startContentSetMapping"),
    startContentCreation: start("startContentCreation"),
    startEmailCreation: start("startEmailCreation", ({ input }) => input.delivery !== "STORE"),
    startJobCreation: start("startJobCreation"),
    startJobCreationFromStructure: start("startJobCreationFromStructure"),
    startOutputCreation: start("startOutputCreation", ({ input }) => input.createOnly !== true),
    startAllInOne: start(
      "startAllInOne",
      ({ input }) => input.outputCreation != null && input.outputCreation.createOnly !== true,
    ),
    rerunOperation: {
      scope: async ({ id }, reads) => deliverIf((await findStoredOperation(reads, id))?.delivers === true),
      replay: "idempotencyKey",
      // Its other errors may quote the stored input.
      errors: (extensions) => "reason" in extensions,
      touches: { id: "Operation" },
      forTenants: "checkIds",
      async run(args, context) {
        const { services, caller, reads, task } = context;
        const id = operationId(args.id);
        const tenant = tenantFor(caller, args.options?.tenant) ?? (await findStoredOperation(reads, id))?.tenant;
        const mayDeliver = caller.scopes.includes("deliver");
        return startAndWait(args, tenant, context, (options) =>
          services.operations.rerun(id, { ...options, mayDeliver }, task),
        );
      },
    },
  },
};
