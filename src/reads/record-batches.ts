import type { RecordData } from "../connect/records/record-format.js";
import { GatewayError, hasCode, notFound } from "../shared/errors.js";
import { idOf } from "../shared/list.js";
import { freeMemory } from "../shared/memory-budget.js";
import type { Task } from "../shared/task.js";
import { findMatches, retest, type Criteria } from "./lists/search.js";
import { recordsOf } from "./lists/sources.js";
import type { Reads } from "./reads.js";

/** A smaller size is used only where a batch of the one before does not fit in memory. */
const BATCH_SIZES = [500, 50, 5];
/** The batch that is being sent, its text, and the batch that is read ahead. */
const BATCHES_HELD = 3;
/** The reader can tell which of this many records are gone, however many are. */
const RETRY_SIZE = 100;
/** With more gone, the set itself is being cleaned up, and the rest would pass for the whole. */
const MAX_SKIPPED = 100;

interface Batch {
  records: RecordData[];
  /** Where the next batch begins among the ids. */
  end: number;
  bytesPerRecord: number;
}

interface Selection {
  id: string;
  deep: boolean;
  /** Without them, every record comes, in the set's own order. */
  criteria: Criteria | undefined;
  onSkipped: (count: number) => void;
}

/**
 * A data set's records in order, a batch at a time. It reads one batch ahead of its consumer and no more.
 * A few records that have been cleaned up are skipped. Any other failure throws, and so does the set's own deletion.
 * Its memory is claimed with the first batch. Only that one can be refused for it, while the caller can still be told.
 * If later records need more, and the budget does not have it, they come in smaller batches.
 */
export async function* recordBatches(reads: Reads, { id, deep, criteria, onSkipped }: Selection) {
  const { connect } = reads.upstream;
  const request = reads.task;
  const source = recordsOf(reads, id);

  async function requireSet(task: Task): Promise<void> {
    if (!(await connect.entities.allSets("DataSet", task)).includes(id)) throw notFound("data set", id);
  }

  let skipped = 0;
  async function read(batch: string[], task: Task): Promise<RecordData[]> {
    const outcomes = await connect.records.read(batch, deep, task);
    const unsettled = batch.filter((recordId) => hasCode(outcomes.get(recordId), "CONNECT_ERROR"));
    const records: RecordData[] = [];
    for (const recordId of batch) {
      if (recordId === unsettled[0]) {
        const again = await connect.records.read(unsettled.splice(0, RETRY_SIZE), deep, task);
        for (const [key, outcome] of again) outcomes.set(key, outcome);
      }
      const outcome = outcomes.get(recordId);
      if (outcome && !(outcome instanceof Error)) records.push(outcome);
      else if (outcome && !hasCode(outcome, "NOT_FOUND")) throw outcome;
    }
    if (records.length < batch.length) await requireSet(task);
    skipped += batch.length - records.length;
    if (skipped > MAX_SKIPPED) {
      throw new GatewayError("CONFLICT", `Over ${MAX_SKIPPED} records of the data set ${id} are gone from Connect.`);
    }
    // A record may have passed to another customer since the search.
    return criteria?.rule && reads.visibility.isConfined ? retest(reads, task, source, criteria, records) : records;
  }

  const ids = criteria ? (await findMatches(reads, source, { criteria })).map(idOf) : await source.load();

  let claimed = 0;
  /** Under a task of its own, since an export may need more calls than a request is allowed. */
  async function readBatch(start: number, [size = 1, ...smaller]: number[]): Promise<Batch> {
    if (request.stopReason) throw request.stopReason;
    const task = request.sibling(Infinity, start === 0 || smaller.length > 0 ? "limited" : "counted");
    task.meter.claimedBytes = claimed;
    const stop = (reason: Error) => task.stop(reason);
    request.onStop(stop);
    const skippedBefore = skipped;
    try {
      const records = await read(ids.slice(start, start + size), task);
      task.meter.reserve((BATCHES_HELD - 1) * task.meter.bytes);
      if (task.stopReason) throw task.stopReason;
      const { bytes } = task.meter;
      if (request.meter.memory === "limited") request.meter.memory = "counted";
      request.meter.reserve(Math.max(0, bytes - claimed));
      claimed = Math.max(claimed, bytes);
      return { records, end: start + size, bytesPerRecord: bytes / size };
    } catch (error) {
      const triesSmaller = start === 0 ? hasCode(error, "LIMIT_EXCEEDED") : error === task.stopReason;
      if (!triesSmaller || smaller.length === 0) throw error;
    } finally {
      request.offStop(stop);
      task.end();
    }
    skipped = skippedBefore;
    return readBatch(start, smaller);
  }

  const sizesAfter = ({ bytesPerRecord }: Batch) =>
    BATCH_SIZES.filter((size) => Math.floor(size * bytesPerRecord) <= claimed + freeMemory());

  if (ids.length === 0) return requireSet(request);
  let batch = await readBatch(0, BATCH_SIZES);
  while (batch.end < ids.length) {
    const next = readBatch(batch.end, sizesAfter(batch));
    // It may fail while the consumer is busy, or after it has left.
    next.catch(() => undefined);
    yield batch.records;
    batch = await next;
  }
  yield batch.records;
  if (skipped > 0) onSkipped(skipped);
}
