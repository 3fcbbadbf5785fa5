import { limitExceeded, toError } from "./errors.js";
import { andThen, never, type Eventual } from "./eventual.js";
import { BYTES_PER_CHARACTER, memoryBudget, memoryRefusal, sizeOf } from "./memory-budget.js";

/** A field that waits for Connect, with the unfinished objects above it, holds as much memory as this many objects. */
const OBJECTS_PER_WAITING_FIELD = 25;
const OBJECTS_PER_ERROR = 25;
const BYTES_PER_OBJECT = 200;
const BYTES_PER_NODE = 120;
const BYTES_PER_COPIED_FIELD = 50;
/** Text and pages shorter than this are not worth the bookkeeping. */
const LONG = 100;
const NODES_MADE_AT_ONCE = 10_000;
const OBJECTS_PER_RESERVATION = 100;
/** An argument is measured in characters, with this many for each value in it. Eight values count as one object. */
const CHARACTERS_PER_VALUE = 64;
const CHARACTERS_PER_OBJECT = 8 * CHARACTERS_PER_VALUE;

/** "counted" work takes from the memory budget. "limited" work is also stopped when that budget is spent. */
export type MemoryPolicy = "uncounted" | "counted" | "limited";

/** How many tasks hold each shared buffer. */
const holders = new WeakMap<Uint8Array, number>();

interface Stoppable {
  readonly stopReason: Error | undefined;
  stop(reason: Error): void;
  onStop(listener: () => void): void;
}

/** Counts what one task uses: calls to Connect, memory, scanned records and objects in its answer. It stops the task at a limit. */
export class Meter {
  calls = 0;
  /** Calls that may have changed something. After the first, no limit cuts the work short. */
  writes = 0;
  /** Renderings that Connect has begun. It cannot be told to drop one. */
  renderings = 0;
  /** Calls for a page's records that were made before its list was confirmed, and went unused. No limit counts them. */
  guesses = 0;
  /** Its part of the memory budget. */
  bytes = 0;
  /** Memory that another task has already claimed for this one. Up to here it is never refused. */
  claimedBytes = 0;
  /** Entities whose values were read to filter, sort or sum by. */
  scanned = 0;
  objects = 0;
  /** How much of the answer's text is already counted in `bytes`. */
  characters = 0;
  #sharedBuffers: Uint8Array[] | undefined;
  #waitingFields = 0;
  #reservedObjects = 0;
  #nodesOfLongPages = 0;
  #maxObjects = Infinity;
  #objectWeight = 1;

  constructor(
    private readonly task: Stoppable,
    readonly maxCalls: number,
    public memory: MemoryPolicy,
  ) {}

  get callsLeft(): number {
    return this.maxCalls + this.guesses - this.calls;
  }

  /** Throws if the call may not be made. */
  countCall(): void {
    if (this.callsLeft <= 0 && this.writes === 0 && !this.task.stopReason) {
      const message = `The request needs more than ${this.maxCalls} calls to Connect. Ask for smaller pages.`;
      this.task.stop(limitExceeded("GATEWAY_MAX_CALLS", message));
    }
    if (this.task.stopReason) throw this.task.stopReason;
    this.calls++;
  }

  /** Counts memory that the task holds until it ends. That may stop it. */
  reserve(bytes: number): void {
    if (this.memory === "uncounted" || this.task.stopReason) return;
    this.bytes += bytes;
    memoryBudget.used += bytes;
    this.#checkMemory(this.bytes);
  }

  /** Like `reserve`, for a buffer that other tasks may hold too. The budget pays for it once. */
  reserveShared(buffer: Uint8Array): void {
    if (this.memory === "uncounted" || this.task.stopReason) return;
    (this.#sharedBuffers ??= []).push(buffer);
    const others = holders.get(buffer) ?? 0;
    holders.set(buffer, others + 1);
    if (others > 0) return;
    memoryBudget.used += buffer.length;
    this.#checkMemory(this.bytes + buffer.length);
  }

  releaseAll(): void {
    this.release(this.bytes);
    for (const buffer of this.#sharedBuffers ?? []) {
      const others = (holders.get(buffer) ?? 1) - 1;
      holders.set(buffer, others);
      if (others === 0) memoryBudget.used -= buffer.length;
    }
    this.#sharedBuffers = undefined;
  }

  release(bytes: number): void {
    const freed = Math.min(bytes, this.bytes);
    this.bytes -= freed;
    memoryBudget.used -= freed;
  }

  /** The graph's cycles let a short query ask for billions of objects. Aliases widen each, which `weight` accounts for. */
  limitAnswer(maxObjects: number, weight: number): void {
    this.#maxObjects = maxObjects;
    this.#objectWeight = weight;
  }

  countObjects(value: unknown): void {
    this.objects += Array.isArray(value) ? value.length : value instanceof Error ? OBJECTS_PER_ERROR : 1;
    this.#checkObjects();
  }

  /** A large argument costs work again for each object that its field is asked of. */
  countArgument(value: unknown): void {
    if (this.task.stopReason) return;
    this.objects += Math.floor(sizeOf(value, CHARACTERS_PER_VALUE) / CHARACTERS_PER_OBJECT) / this.#objectWeight;
    this.#checkObjects();
  }

  /** Counts a field while it waits, and then its value. If the task was stopped meanwhile, the promise never settles. */
  countPending(pending: Promise<unknown>, holdsObjects: boolean): Promise<unknown> {
    this.#waitingFields++;
    this.#checkObjects();
    const settle = (value: unknown) => {
      this.#waitingFields--;
      if (holdsObjects || value instanceof Error) this.countObjects(value);
      return this.task.stopReason ? never() : value;
    };
    return pending.then(settle, (error: unknown) => settle(toError(error)));
  }

  /** Counts long text as it is resolved, so that an answer that cannot fit is not built to its end. */
  countText(value: unknown): void {
    if (typeof value !== "string" || value.length < LONG) return;
    this.characters += value.length;
    this.reserve(value.length * BYTES_PER_CHARACTER);
  }

  /** A copy of a record is one object in the answer, but takes memory for each of its fields. */
  countCopiedFields(count: number): void {
    this.reserve(count * BYTES_PER_COPIED_FIELD);
  }

  /**
   * Counts a page's nodes, and then makes them. A query may ask for a thousand long pages side by side, so past the
   * first few, each waits until all have been counted. A query that asks for too many is refused before they are made.
   */
  countPage<T>(size: number, makeNodes: () => Eventual<T[]>): Eventual<T[]> {
    if (size >= LONG && (this.#nodesOfLongPages += size) > this.#maxObjects) this.#refuseAnswer();
    this.reserve(size * BYTES_PER_NODE);
    if (this.task.stopReason) throw this.task.stopReason;
    if (size < LONG) return makeNodes();
    const waits = this.#nodesOfLongPages > NODES_MADE_AT_ONCE;
    const nodes = waits ? Promise.resolve().then(() => (this.task.stopReason ? never() : makeNodes())) : makeNodes();
    // Neither executor can be interrupted. Emptying the list ends its loop over the nodes once the task is stopped.
    return andThen(nodes, (made) => (this.task.onStop(() => (made.length = 0)), made));
  }

  #checkMemory(held: number): void {
    const refusal = this.memory === "limited" && this.writes === 0 && held > this.claimedBytes && memoryRefusal(held);
    if (refusal) this.task.stop(refusal);
  }

  #checkObjects(): void {
    const total = this.objects * this.#objectWeight + this.#waitingFields * OBJECTS_PER_WAITING_FIELD;
    if (total <= this.#reservedObjects || this.task.stopReason) return;
    if (total > this.#maxObjects) return this.#refuseAnswer();
    const reserved = Math.min(this.#maxObjects, total + OBJECTS_PER_RESERVATION);
    this.reserve((reserved - this.#reservedObjects) * BYTES_PER_OBJECT);
    this.#reservedObjects = reserved;
  }

  #refuseAnswer(): void {
    const message = `The answer would hold more than ${this.#maxObjects} objects. Ask for smaller pages or fewer levels.`;
    this.task.stop(limitExceeded("GATEWAY_MAX_OBJECTS", message));
  }
}
