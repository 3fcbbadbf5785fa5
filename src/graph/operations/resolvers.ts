import { badInput, notFound } from "../../shared/errors.js";
import { entityRef, type OperationState } from "../refs.js";
import { refsOf } from "../common/entities.js";
import { history } from "./history.js";
import {
  deliveriesOf,
  findOperation,
  findOperationByKey,
  watchOperation,
  watchOperations,
} from "../../reads/operations.js";
import { pageOperations } from "../../reads/operation-list.js";
import { showInputErrors, type Domain } from "../mutations/declaration.js";
import { checkKey } from "../mutations/keys.js";

const MAX_ID_LENGTH = 200;

export function operationId(id: string): string {
  if (id === "" || id.length > MAX_ID_LENGTH)
    throw badInput('"id" must be the id of an operation, as a start gave it.');
  return id;
}

const eachState = (state: OperationState) => state;

export const operations: Domain = {
  Query: {
    operation: (_, { id }, { reads }) => findOperation(reads, operationId(id)),
    operationByKey: (_, { idempotencyKey, tenant }, { reads }) =>
      findOperationByKey(reads, checkKey(idempotencyKey), tenant ?? undefined),
    operations: (_, args, { reads }) => pageOperations(reads, args),
  },

  Mutation: {
    cancelOperation: {
      scope: "write",
      replay: "receipt",
      errors: showInputErrors,
      touches: { id: "Operation" },
      forTenants: "checkIds",
      run: ({ id }, { services, task }) => services.operations.cancel(operationId(id), task),
    },
    forgetOperation: {
      scope: "write",
      replay: "receipt",
      errors: showInputErrors,
      touches: { id: "Operation" },
      forTenants: "checkIds",
      run: async ({ id }, { services, task }) => (await services.operations.forget(operationId(id), task)) ?? null,
    },
    resendWebhooks: {
      scope: "write",
      replay: "receipt",
      errors: showInputErrors,
      touches: { operationId: "Operation" },
      forTenants: "checkIds",
      async run(args, { services, reads, caller }) {
        const operation = await findOperation(reads, operationId(args.operationId));
        if (!operation) throw notFound("operation", args.operationId);
        await services.webhooks.resend(operation, caller.tenant);
        return operation;
      },
    },
  },

  Subscription: {
    operationProgress: {
      subscribe: (_, { id }, { reads }) => watchOperation(reads, operationId(id)),
      resolve: eachState,
    },
    operationUpdates: {
      subscribe: (_, { kinds }, { reads }) => watchOperations(reads, kinds ?? undefined),
      resolve: eachState,
    },
  },

  ...history,
  Operation: {
    ...history.Operation,
    external: (state) => state.external === true,
    // An older release notes nothing, but a result is proof enough.
    ranToEnd: ({ status, ranToEnd }) => status === "SUCCEEDED" || (ranToEnd ?? null),
    webhooks: (state, _, { reads }) => deliveriesOf(reads, state),
  },

  EmailMessage: {
    headers: ({ headers = [] }) => headers,
    inlineAttachments: ({ attachments }) => attachments.filter(({ inline }) => inline),
  },

  OperationResult: {
    dataSet: ({ dataSetId }) => (dataSetId ? entityRef("DataSet", dataSetId) : null),
    contentSets: ({ contentSetIds }) => refsOf("ContentSet")(contentSetIds),
    jobSet: ({ jobSetId }) => (jobSetId ? entityRef("JobSet", jobSetId) : null),
  },
};
