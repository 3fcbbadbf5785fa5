import { GatewayError } from "../../shared/errors.js";
import type { CallerId, Task } from "../../shared/task.js";

/** Gives a slot back. `answered` tells whether Connect showed any sign of life. */
export type Release = (answered: boolean) => void;

export interface QueuedCall {
  /** Called once the task holds a slot. It must then call `release` exactly once. */
  start(release: Release): void;
  /** Called in place of `start` when the task will get no slot. */
  refuse(reason: Error): void;
}

export interface QueueOptions {
  slots: number;
  /** Further slots, one each for callers who hold none. They suit calls that a caller can keep open at will. */
  spareSlots?: number;
  /** A call is refused once it has waited this long with no answer from Connect to any other. */
  maxSilenceMs: number;
  /** For calls that can hang by their own fault. Silence then refuses only a caller whose last call went unanswered. */
  judgesCallersApart?: boolean;
  /** How many calls may wait for one caller, and the error for the next. */
  backlog?: { max: number; refusal: () => Error };
  /** Told when a call begins to wait. Returns the function to tell when it stops. */
  onWait?: () => (() => void) | undefined;
}

interface WaitingCall {
  call: QueuedCall;
  since: number;
  waited: (() => void) | undefined;
}

/** One task's waiting calls. A task that several callers share stands in the lane of each. */
interface Backlog {
  task: Task;
  calls: WaitingCall[];
  next: number;
  lanes: Lane[];
  onStop: (reason: Error) => void;
}

/** One caller's part of the queue. */
interface Lane {
  callerId: CallerId;
  active: number;
  lastCallUnanswered: boolean;
  /** In the order of their turns. */
  backlogs: Set<Backlog>;
}

/**
 * Caps the calls in flight. A free slot goes to the caller who holds the fewest, and then to that caller's tasks in
 * turn. So neither many requests nor a large one can starve a small one.
 */
export class CallQueue {
  #active = 0;
  #lastAnswerAt = 0;
  readonly #backlogs = new Map<Task, Backlog>();
  /** The callers with calls in flight or waiting. The one that was served longest ago is first. */
  readonly #lanes = new Map<CallerId, Lane>();

  constructor(private readonly options: QueueOptions) {}

  enter(task: Task, call: QueuedCall): void {
    const { slots, backlog: limit, onWait } = this.options;
    if (this.#active < slots && this.#backlogs.size === 0) return this.#start(this.#laneOf(task.callerId), call);
    // After a write, a refusal would invite the caller to send the whole mutation again.
    if (limit && task.meter.writes === 0 && task.callerIds.every((id) => this.#waitingFor(id) >= limit.max))
      return call.refuse(limit.refusal());
    const backlog = this.#backlogs.get(task) ?? this.#openBacklog(task);
    backlog.calls.push({ call, since: performance.now(), waited: onWait?.() });
  }

  #waitingFor(callerId: CallerId): number {
    let count = 0;
    for (const { calls, next } of this.#lanes.get(callerId)?.backlogs ?? []) count += calls.length - next;
    return count;
  }

  #laneOf(callerId: CallerId): Lane {
    let lane = this.#lanes.get(callerId);
    if (!lane)
      this.#lanes.set(callerId, (lane = { callerId, active: 0, lastCallUnanswered: false, backlogs: new Set() }));
    return lane;
  }

  #dropIfIdle({ callerId, active, backlogs }: Lane): void {
    if (active === 0 && backlogs.size === 0) this.#lanes.delete(callerId);
  }

  #openBacklog(task: Task): Backlog {
    const backlog: Backlog = { task, calls: [], next: 0, lanes: [], onStop: (reason) => this.#close(backlog, reason) };
    const lineUp = (callerId: CallerId) => {
      const lane = this.#laneOf(callerId);
      backlog.lanes.push(lane);
      lane.backlogs.add(backlog);
      if (this.#hasSlotFor(lane)) this.#admitSoon();
    };
    this.#backlogs.set(task, backlog);
    task.callerIds.forEach(lineUp);
    task.onNewCaller = lineUp;
    task.onStop(backlog.onStop);
    return backlog;
  }

  /** With a reason, it refuses the calls that still wait. */
  #close(backlog: Backlog, reason?: Error): void {
    const { task, calls, next, lanes } = backlog;
    this.#backlogs.delete(task);
    task.onNewCaller = undefined;
    task.offStop(backlog.onStop);
    for (const lane of lanes) {
      lane.backlogs.delete(backlog);
      this.#dropIfIdle(lane);
    }
    if (!reason) return;
    for (const { call, waited } of calls.slice(next)) {
      waited?.();
      call.refuse(reason);
    }
  }

  #hasSlotFor({ callerId, active }: Lane): boolean {
    const { slots, spareSlots = 0 } = this.options;
    if (this.#active < slots) return true;
    // The gateway's own work, such as storing a result, gets its spare slot however many callers hold one.
    return spareSlots > 0 && active === 0 && (callerId === undefined || this.#active < slots + spareSlots);
  }

  #start(lane: Lane, call: QueuedCall): void {
    this.#active++;
    lane.active++;
    call.start((answered) => {
      this.#active--;
      lane.active--;
      lane.lastCallUnanswered = !answered;
      // To the back, behind every caller who came while this call ran.
      this.#lanes.delete(lane.callerId);
      if (lane.active > 0 || lane.backlogs.size > 0) this.#lanes.set(lane.callerId, lane);
      if (this.#backlogs.size === 0) return;
      if (answered) this.#lastAnswerAt = performance.now();
      this.#admitSoon();
    });
  }

  /** Deferred: a task that fails as it starts would otherwise recurse through the whole queue. */
  #admitSoon(): void {
    queueMicrotask(() => {
      for (let lane; (lane = this.#nextLane());) this.#admit(lane);
    });
  }

  #nextLane(): Lane | undefined {
    const { slots, spareSlots = 0 } = this.options;
    if (this.#active >= slots && spareSlots === 0) return undefined;
    let next: Lane | undefined;
    for (const lane of this.#lanes.values()) {
      if (lane.backlogs.size > 0 && lane.active < (next?.active ?? Infinity) && this.#hasSlotFor(lane)) next = lane;
      if (next?.active === 0) break;
    }
    return next;
  }

  #admit(lane: Lane): void {
    const [backlog] = lane.backlogs;
    const waiting = backlog?.calls[backlog.next++];
    if (!backlog || !waiting) throw new Error("A lane's turn came with no call waiting.");
    lane.backlogs.delete(backlog);
    if (backlog.next < backlog.calls.length) lane.backlogs.add(backlog);
    else this.#close(backlog);
    waiting.waited?.();
    // Behind a silent server, each wave of waiting calls would otherwise sit out a whole deadline of its own.
    const { maxSilenceMs, judgesCallersApart } = this.options;
    const isSilent = performance.now() - Math.max(waiting.since, this.#lastAnswerAt) > maxSilenceMs;
    if (isSilent && (lane.lastCallUnanswered || !judgesCallersApart)) {
      waiting.call.refuse(new GatewayError("CONNECT_TIMEOUT", "Connect has stopped answering. Try again later."));
    } else {
      this.#start(this.#laneOf(lane.callerId), waiting.call);
    }
  }
}
