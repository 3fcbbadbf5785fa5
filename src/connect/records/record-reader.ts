import { JSON_TYPE } from "../http/call.js";
import { GatewayError, hasCode, notFound, toError } from "../../shared/errors.js";
import type { Http } from "../http/http.js";
import type { RecordData } from "./record-format.js";
import { SharedTask, type Task } from "../../shared/task.js";
import type { DateUnits } from "./date-units.js";

const MAX_IDS_PER_CALL = 1000;
/** Past this, sharing a call saves little and makes every sharer wait for the whole. */
const MAX_SHARED_IDS = 128;
/** Enough to settle 100 ids, however many are missing. After that, the parts that wait get one call each. */
const MAX_EXTRA_CALLS = 200;
/** Halving 1,000 ids reaches one id in 10 calls. Many more failures with no success mean that the server is at fault. */
const MAX_FAILURES_WITHOUT_SUCCESS = 14;

export type RecordOutcomes = Map<string, RecordData | Error>;

interface Read {
  ids: readonly string[];
  task: Task;
  resolve: (outcomes: RecordOutcomes) => void;
}

/** Connect answered, and some id in the call may be the cause. */
const blamesAnId = (error: unknown): error is GatewayError =>
  hasCode(error, "NOT_FOUND", "CONNECT_ERROR") && [400, 404, 500].includes(error.status ?? 0);

const allFailed = (ids: Iterable<string>, error: unknown, outcomes: RecordOutcomes = new Map()) => {
  for (const id of ids) outcomes.set(id, toError(error));
  return outcomes;
};

/** False if the task has stopped, or is stopped by this call. */
function countsCall(task: Task): boolean {
  try {
    task.meter.countCall();
    return true;
  } catch {
    return false;
  }
}

function idsOf(reads: Read[]): string[] {
  const ids = new Set<string>();
  for (const read of reads) for (const id of read.ids) ids.add(id);
  return [...ids];
}

/**
 * Reads record values in bulk. Reads made at nearly the same time share a call, across requests too.
 * None joins a call that has been sent, so none can see values from before a write that it follows.
 */
export class RecordReader {
  #waiting: Read[] = [];

  constructor(
    private readonly http: Http,
    private readonly deep: boolean,
    private readonly dates: DateUnits,
    /** A call that fails is then not tried again, whole or in parts, so each read costs one call at most. */
    private readonly isGuess = false,
  ) {}

  /** Never rejects: each id has its record or its own error. The map may hold other ids too. */
  read(ids: readonly string[], task: Task): Promise<RecordOutcomes> {
    if (ids.length > MAX_IDS_PER_CALL) {
      const parts = [ids.slice(0, MAX_IDS_PER_CALL), ids.slice(MAX_IDS_PER_CALL)].map((part) => this.read(part, task));
      return Promise.all(parts).then((outcomes) => new Map(outcomes.flatMap((part) => [...part])));
    }
    return new Promise((resolve) => {
      // Two turns of the event loop, so that reads which follow from replies in the first can join the call.
      if (this.#waiting.push({ ids, task, resolve }) === 1) setImmediate(() => setImmediate(() => this.#flush()));
    });
  }

  /** For lists too long to hold. Each batch is in the order asked for, and the next is read while it is in use. */
  async *batches(ids: Iterable<string>, task: Task): AsyncGenerator<RecordOutcomes> {
    const rest = ids[Symbol.iterator]();
    const readNext = async (): Promise<RecordOutcomes> => {
      const batch = new Set<string>();
      for (let next; batch.size < MAX_IDS_PER_CALL && !(next = rest.next()).done;) batch.add(next.value);
      const found = batch.size > 0 ? await this.#fetchIsolating([...batch], task, true) : undefined;
      return new Map([...batch].map((id) => [id, found?.get(id) ?? notFound("data record", id)]));
    };
    for (let pending = readNext(), batch; (batch = await pending).size > 0;) {
      pending = readNext();
      yield batch;
    }
  }

  #flush(): void {
    const byTask = new Map<Task, Read[]>();
    for (const read of this.#waiting) {
      const reads = byTask.get(read.task);
      if (reads) reads.push(read);
      else byTask.set(read.task, [read]);
    }
    this.#waiting = [];

    let batch: Read[] = [];
    let size = 0;
    for (const [task, reads] of byTask) {
      for (const read of reads) {
        const room = batch[0]?.task === task ? MAX_IDS_PER_CALL : MAX_SHARED_IDS;
        if (batch.length > 0 && size + read.ids.length > room) {
          void this.#serve(batch);
          [batch, size] = [[], 0];
        }
        batch.push(read);
        size += read.ids.length;
      }
    }
    void this.#serve(batch);
  }

  async #serve(reads: Read[]): Promise<void> {
    const tasks = [...new Set(reads.map((read) => read.task))];
    const outcomes = tasks.length > 1 ? await this.#fetchShared(reads, tasks) : undefined;
    if (outcomes) return reads.forEach((read) => read.resolve(outcomes));
    for (const task of tasks) {
      const own = reads.filter((read) => read.task === task);
      void this.#fetchIsolating(idsOf(own), task).then((found) => {
        for (const read of own) read.resolve(found);
      });
    }
  }

  /** Gives nothing if the call failed in a way that one sharer may have caused. Each then asks alone. */
  async #fetchShared(reads: Read[], tasks: Task[]): Promise<RecordOutcomes | undefined> {
    const sharers = tasks.filter(countsCall);
    if (sharers.length === 0) return undefined;
    const ids = idsOf(reads);
    const shared = new SharedTask(sharers, "limited");
    try {
      const outcomes = await this.#fetch(ids, shared);
      // The reply passes from the shared task to those who asked for its records.
      const bytesEach = Math.ceil(shared.meter.bytes / ids.length);
      shared.meter.releaseAll();
      for (const read of reads) read.task.meter.reserve(read.ids.length * bytesEach);
      return outcomes;
    } catch (error) {
      const mayBeOneSharer = shared.stopReason !== undefined || hasCode(error, "NOT_FOUND", "CONNECT_ERROR");
      return !this.isGuess && mayBeOneSharer ? undefined : allFailed(ids, error);
    } finally {
      shared.end();
    }
  }

  /** One unknown id fails a whole call. Drop the id that Connect names, or else halve the batch. */
  async #fetchIsolating(ids: string[], task: Task, transient = false): Promise<RecordOutcomes> {
    const outcomes: RecordOutcomes = new Map();
    const batches = [ids];
    // Not worth narrowing until some call shows that the server works.
    const setAside: string[][] = [];
    let calls = 0;
    let blindFailures = 0;
    let succeeded = false;
    let lastMessage = "";
    for (let batch; (batch = batches.pop()); calls++) {
      try {
        const found = await this.#fetch(batch, task, transient);
        if (batch === ids) return found;
        for (const [id, outcome] of found) outcomes.set(id, outcome);
        if (!succeeded) batches.push(...setAside.splice(0));
        succeeded = true;
      } catch (error) {
        if (this.isGuess || !blamesAnId(error))
          return allFailed([batch, ...batches, ...setAside].flat(), error, outcomes);
        lastMessage = error.message;
        const named = batch.length === 1 ? batch[0] : batch.find((id) => id === error.parameter);
        if (error.code !== "NOT_FOUND") blindFailures++;
        // Inferred: a bare 500 may be a missing record or a fault, so it is not reported as missing.
        if (named) outcomes.set(named, error.code === "NOT_FOUND" ? notFound("data record", named) : error);
        const rest = batch.filter((id) => id !== named);
        if (rest.length === 0) continue;
        const half = Math.ceil(rest.length / 2);
        if (calls >= MAX_EXTRA_CALLS) {
          setAside.push(rest);
        } else if (!succeeded && blindFailures >= MAX_FAILURES_WITHOUT_SUCCESS) {
          // One id from each part is the cheapest way to find a record that is still there.
          batches.push(rest.splice(-1));
          if (rest.length > 0) setAside.push(rest);
        } else {
          batches.push(...(named ? [rest] : [rest.slice(half), rest.slice(0, half)]));
        }
      }
    }
    if (setAside.length === 0) return outcomes;
    const reason = `Connect refused too many reads to tell which records exist. It last said: ${lastMessage}`;
    return allFailed(setAside.flat(), new GatewayError("CONNECT_ERROR", reason), outcomes);
  }

  async #fetch(ids: string[], task: Task, transient = false): Promise<RecordOutcomes> {
    this.http.observer?.recordsRead(ids.length);
    const body = `{"recordids":[${ids.join()}],"recursive":${this.deep},"explicitTypes":true}`;
    const reply = await this.http.send(
      {
        name: "recordValues",
        method: "POST",
        path: "/entity/datarecords/values",
        effect: "read",
        isGuess: this.isGuess,
        accept: JSON_TYPE,
        body,
        transient,
      },
      task,
    );
    const outcomes: RecordOutcomes = new Map();
    for (const record of await this.dates.decode(reply.text, this.deep)) outcomes.set(record.id, record);
    for (const id of ids) if (!outcomes.has(id)) outcomes.set(id, notFound("data record", id));
    return outcomes;
  }
}
