/** Keeps a batch's jobs from being delivered by anything but its release. Other work costs two reads of the store. */
import { delivers, type OperationPlan } from "../connect/workflow/model.js";
import { jobSetOfJob } from "../reads/lineage.js";
import type { Reads } from "../reads/reads.js";
import { idOf } from "../shared/list.js";
import { conflictWith, partKey, type BatchRecord } from "./records.js";
import { BATCH_PROPERTY, remainingSets } from "./stamps.js";
import type { BatchStorage } from "./transactions.js";

type Target = NonNullable<OperationPlan["sets"]>;

/** False after a reset of the database, when the ids of its job set and jobs name others. */
async function isStillOnServer(reads: Reads, storage: BatchStorage, batch: BatchRecord): Promise<boolean> {
  if ((await remainingSets(reads, storage, batch)).size > 0) return true;
  const { jobSetId } = batch;
  if (jobSetId === undefined || !(await reads.sets("JobSet")).includes(jobSetId)) return false;
  const properties = await reads.properties("JobSet", "properties", jobSetId);
  return properties.some(({ name, value }) => name === BATCH_PROPERTY && value === batch.id);
}

/** Where job creation is still running or its result was lost, the batch's jobs are known only by what they hold. */
async function mayBeMadeBy(reads: Reads, storage: BatchStorage, batch: BatchRecord, { type, ids }: Target) {
  const isOthers = async (jobSetId: string | undefined) => {
    const [maker] = await reads.upstream.operations.makersOf("JobSet", jobSetId === undefined ? [] : [jobSetId]);
    return maker !== undefined && maker.batchId !== batch.id;
  };
  const mayBeEmpty = batch.status === "ASSEMBLING";
  const [setId = ""] = ids;
  if (type !== "Job" && (await isOthers(setId))) return false;
  const jobIds = type === "Job" ? ids : [...(await reads.children("JobSet", setId))];
  const own = new Set((await storage.require("layouts", batch.id)).jobs.flat(2));
  const holdsItsItems = async (jobId: string) => {
    const items = (await reads.items("Job", jobId)).map(idOf);
    if (items.length === 0 ? !mayBeEmpty : !items.every((id) => own.has(id))) return false;
    return type !== "Job" || !(await isOthers(await jobSetOfJob(reads, jobId)));
  };
  return jobIds.length === 0 ? mayBeEmpty : (await Promise.all(jobIds.map(holdsItsItems))).includes(true);
}

/** `reads` must see everything. `tenant` is the caller's. */
export async function refuseBatchedJobs(
  reads: Reads,
  storage: BatchStorage,
  { product, sets: target }: OperationPlan,
  tenant: string | undefined,
): Promise<void> {
  if (!delivers(product) || (target?.type !== "JobSet" && target?.type !== "Job")) return;
  // In this order, since a batch moves from the first to the second.
  const unidentified = (await storage.all("unidentified")).map(([batchId]) => batchId);
  const keys = target.ids.map((id) => partKey(target.type, id));
  const known = new Set((await storage.getMany("parts", keys)).flatMap((part) => part?.batchId ?? []));
  for (const batchId of new Set([...known, ...unidentified])) {
    const batch = await storage.require("batches", batchId);
    const isItsOwn = known.has(batchId) || (await mayBeMadeBy(reads, storage, batch, target));
    if (!isItsOwn || !(await isStillOnServer(reads, storage, batch))) continue;
    const remedy =
      batch.status === "DISCARDED" ? "It was discarded, so make a new one." : "Only its release delivers them.";
    throw conflictWith(batch, tenant, "PRINT_BATCH", (name) => `These jobs belong to ${name}. ${remedy}`);
  }
}
