import { Meter, type MemoryPolicy } from "./meter.js";

/** Whose turn a call takes. Undefined stands for the gateway's own work. */
export type CallerId = string | undefined;

/**
 * One piece of work on whose behalf Connect is called, such as a request. It takes its turn for connections, and can be
 * stopped. An AbortController would cost more than a small query does.
 */
export class Task {
  readonly meter: Meter;
  stopReason: Error | undefined;
  /** Belongs to whoever observes calls: the span that they are children of. */
  trace: unknown;
  callerId: CallerId;
  /** Belongs to the queue that the task waits in, which learns from it that another caller has joined. */
  onNewCaller: ((callerId: CallerId) => void) | undefined;
  #urgentSteps = 0;
  #stopListeners: Set<(reason: Error) => void> | undefined;

  /** Whoever makes a task whose memory is counted must `end` it. */
  constructor(maxCalls = Infinity, memory: MemoryPolicy = "uncounted") {
    this.meter = new Meter(this, maxCalls, memory);
  }

  get callerIds(): readonly CallerId[] {
    return [this.callerId];
  }

  /** Urgent calls have slots of their own, so they never wait behind callers' reads. The gateway's own work is urgent. */
  get isUrgent(): boolean {
    return this.callerId === undefined || this.#urgentSteps > 0;
  }

  /** Makes the task's calls urgent while `step` runs. */
  async urgently<T>(step: () => Promise<T>): Promise<T> {
    this.#urgentSteps++;
    try {
      return await step();
    } finally {
      this.#urgentSteps--;
    }
  }

  /** A task for the same caller and trace. It has its own limits, and is stopped and ended by itself. */
  sibling(maxCalls: number, memory: MemoryPolicy): Task {
    return Object.assign(new Task(maxCalls, memory), { callerId: this.callerId, trace: this.trace });
  }

  stop(reason: Error): void {
    if (this.stopReason) return;
    this.stopReason = reason;
    // At once, or the requests beside it would be refused for memory that is about to be free.
    this.meter.releaseAll();
    for (const listener of this.#stopListeners ?? []) listener(reason);
    this.#stopListeners = undefined;
  }

  /** Call once the answer has been sent, or the caller has left. */
  end(): void {
    this.meter.releaseAll();
    this.meter.memory = "uncounted";
  }

  onStop(listener: (reason: Error) => void): void {
    (this.#stopListeners ??= new Set()).add(listener);
  }

  offStop(listener: (reason: Error) => void): void {
    this.#stopListeners?.delete(listener);
  }
}

/** Work that several tasks wait for. It goes at the first turn of any of their callers, and stops when all have stopped. */
export class SharedTask extends Task {
  readonly #members: Task[] = [];
  readonly #callerIds: CallerId[] = [];

  /** No member may have stopped yet. Whoever makes a shared task must `end` it. */
  constructor(members: readonly Task[], memory?: MemoryPolicy) {
    super(Infinity, memory);
    this.callerId = members[0]?.callerId;
    this.trace = members[0]?.trace;
    for (const member of members) this.join(member);
  }

  override get callerIds(): readonly CallerId[] {
    return this.#callerIds;
  }

  override get isUrgent(): boolean {
    return this.#members.some((member) => member.isUrgent);
  }

  join(member: Task): void {
    this.#members.push(member);
    member.onStop(this.#stopIfDeserted);
    for (const callerId of member.callerIds) {
      if (this.#callerIds.includes(callerId)) continue;
      this.#callerIds.push(callerId);
      this.onNewCaller?.(callerId);
    }
  }

  override end(): void {
    for (const member of this.#members) member.offStop(this.#stopIfDeserted);
    super.end();
  }

  readonly #stopIfDeserted = (reason: Error): void => {
    // Connect finishes a rendering either way, and whoever has left may be reloading the page.
    if (this.meter.renderings === 0 && this.#members.every((member) => member.stopReason)) this.stop(reason);
  };
}
