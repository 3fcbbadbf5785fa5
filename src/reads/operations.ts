import DataLoader from "dataloader";
import type { SetType } from "../connect/entities/entities.js";
import { notFound, nullIfMissing } from "../shared/errors.js";
import type { OperationKind, OperationState } from "../store/record.js";
import type { Reads } from "./reads.js";

export const visible = ({ visibility: { tenant } }: Reads, state: OperationState | undefined) =>
  state && (tenant === undefined || state.tenant === tenant) ? state : null;

/** One that this gateway started. It makes no call to Connect. */
export const findStoredOperation = (reads: Reads, id: string) =>
  reads.once(`stored:${id}`, async () => visible(reads, await reads.upstream.operations.getOwn(id)));

/** For staff, the operations of Connect's other clients too. */
export const findOperation = (reads: Reads, id: string) =>
  reads.gate
    ? findStoredOperation(reads, id)
    : reads.once(`operation:${id}`, async () => visible(reads, await reads.upstream.operations.get(id)));

/** Keys are each tenant's own. A tenant that names another finds nothing. */
export const findOperationByKey = async (reads: Reads, key: string, tenant = reads.visibility.tenant) =>
  visible(reads, await reads.upstream.operations.getByKey(key, tenant));

/** Throws for a tenant unless the operation is its own. */
export async function requireVisibleOperation(reads: Reads, id: string): Promise<void> {
  if (reads.gate && !(await findStoredOperation(reads, id))) throw notFound("operation", id);
}

export async function makerOf(reads: Reads, type: SetType, id: string): Promise<OperationState | null> {
  const find = (ids: readonly string[]) => reads.upstream.operations.makersOf(type, ids);
  const makers = await reads.once(`makers:${type}`, () => Promise.resolve(new DataLoader(find)));
  return visible(reads, await makers.load(id));
}

export async function outputsOf(reads: Reads, jobSetId: string): Promise<OperationState[]> {
  // The history outlasts the set, but nothing then tells which jobs were its own.
  const jobIds = await Promise.resolve(reads.children("JobSet", jobSetId)).catch(nullIfMissing);
  const outputs = await reads.upstream.operations.outputsOf(jobSetId, [...(jobIds ?? [])]);
  return outputs.filter((state) => visible(reads, state));
}

export const countsOf = (reads: Reads, state: OperationState) =>
  state.counts ?? reads.once(`counts:${state.id}:${state.status}`, () => reads.upstream.operations.countsOf(state));

export const deliveriesOf = ({ upstream, visibility }: Reads, state: OperationState) =>
  upstream.webhooks.deliveriesOf(state, visibility.tenant);

export const watchOperation = (reads: Reads, id: string) =>
  requireVisibleOperation(reads, id).then(() => reads.upstream.operations.watch(id));

export const watchOperations = (reads: Reads, kinds: readonly OperationKind[] | undefined) =>
  reads.upstream.operations.watchAll(
    (state) => visible(reads, state) !== null && (kinds?.includes(state.kind) ?? true),
  );
