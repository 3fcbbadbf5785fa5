import { hasCode, toError } from "../../shared/errors.js";
import type { ListedOperation } from "../../connect/workflow/model.js";
import type { Workflow } from "../../connect/workflow/workflow.js";
import { Task } from "../../shared/task.js";
import { CLOCK_DOUBT_MS } from "../purging.js";
import type { Timing } from "../timing.js";
import type { Collector } from "./collector.js";
import { STALL_HOURS } from "./conclusion.js";
import type { OperationRecord } from "../../store/record.js";
import type { ProgressReport } from "../../store/store.js";

/** How many repeated progress calls may go out together after a quiet time. */
const REPEAT_BURST = 5;
/** How often an operation that the list shows as running is asked for its progress, in case the list is wrong. */
const RECHECK_MS = 5000;
/** One answer may be a proxy's, so an operation counts as gone only after this many. */
const GONE_AFTER_ANSWERS = 3;

/** What the list says of an operation. Anything but "running" means that its end may have come. */
type ListStatus = "running" | "at100" | "absent" | "unknown";

interface Tracking {
  listStatus: ListStatus;
  askedAt: number;
  asking: boolean;
  signsOfEnd?: { since: number; count: number };
  /** Its progress and step, when this process first saw them, and the latest time at which they may have been new. */
  position?: { value: string; seenAt: number; reachedAt: number };
}

/** Decides which operations are worth a progress call of their own, and hands those that ended to the collector. */
export class ProgressChecker {
  #tracked = new Map<string, Tracking>();
  #repeatsAllowed = REPEAT_BURST;
  #refilledAt = performance.now();

  constructor(
    private readonly workflow: Workflow,
    private readonly collector: Collector,
    private readonly timing: Timing,
    private readonly report: (report: ProgressReport) => void,
    private readonly mayCollect: () => boolean,
  ) {}

  /** `records` were all running before the list was asked for. `listed` is absent if it could not be had. */
  review(records: OperationRecord[], listed: Map<string, ListedOperation> | undefined, maxRepeats = Infinity): void {
    const now = performance.now();
    const earlier = this.#tracked;
    const repeats: { record: OperationRecord; tracking: Tracking; dueAt: number }[] = [];
    this.#tracked = new Map();
    for (const record of records) {
      const tracking = earlier.get(record.id) ?? { listStatus: "running", askedAt: now, asking: false };
      this.#tracked.set(record.id, tracking);
      if (this.#hasStalled(record, tracking)) this.collector.endAsStalled(record);
      if (record.collected || tracking.asking || this.collector.isCollecting(record.id)) continue;
      const progress = listed?.get(record.id)?.progress;
      const listStatus = !listed ? "unknown" : progress === undefined ? "absent" : progress < 100 ? "running" : "at100";
      const mayHaveJustEnded =
        listStatus !== tracking.listStatus && (listStatus === "at100" || listStatus === "absent");
      const dueAt = tracking.askedAt + (listStatus === "running" && !record.cancel ? RECHECK_MS : 0);
      tracking.listStatus = listStatus;
      if (mayHaveJustEnded) void this.#askProgress(record, tracking);
      else if (dueAt <= now) repeats.push({ record, tracking, dueAt });
    }

    this.#repeatsAllowed = Math.min(
      REPEAT_BURST,
      this.#repeatsAllowed + (now - this.#refilledAt) / this.timing.progressGapMs,
    );
    this.#refilledAt = now;
    const possiblyEndedFirst = (tracking: Tracking) => (tracking.listStatus === "running" ? 1 : 0);
    repeats.sort((a, b) => possiblyEndedFirst(a.tracking) - possiblyEndedFirst(b.tracking) || a.dueAt - b.dueAt);
    for (const { record, tracking } of repeats.slice(0, Math.min(maxRepeats, Math.floor(this.#repeatsAllowed)))) {
      this.#repeatsAllowed--;
      void this.#askProgress(record, tracking);
    }
  }

  /**
   * Whether its progress has stood still for STALL_HOURS. It may have moved while no gateway ran, so this process must
   * have watched it for a while too. The clock can jump, so of the ages that it has given meanwhile, the lowest counts.
   */
  #hasStalled({ progress, step, advancedAt, startedAt }: OperationRecord, tracking: Tracking): boolean {
    const now = performance.now();
    const value = `${progress} ${step}`;
    if (tracking.position?.value !== value) tracking.position = { value, seenAt: now, reachedAt: -Infinity };
    const { position } = tracking;
    const age = Date.now() - Date.parse(advancedAt ?? startedAt);
    position.reachedAt = Math.max(position.reachedAt, age < 0 ? position.seenAt : now - age);
    return now - position.seenAt > CLOCK_DOUBT_MS && now - position.reachedAt > STALL_HOURS * 3_600_000;
  }

  async #askProgress(record: OperationRecord, tracking: Tracking): Promise<void> {
    tracking.asking = true;
    try {
      const progress = await this.workflow.progress(record, new Task()).catch(toError);
      if (!this.mayCollect()) return;
      if (typeof progress === "number") this.report({ id: record.id, progress });
      if (typeof progress === "string") this.collector.collect(record, progress === "unknown");
      else if (!this.#seemsGone(record, tracking, progress)) return;
      else if (typeof progress === "number") this.collector.endWithoutResult(record);
      else if (tracking.listStatus === "absent" || (await this.workflow.isAnswering()))
        this.collector.collect(record, true);
    } finally {
      tracking.asking = false;
      tracking.askedAt = performance.now();
    }
  }

  /** Whether an operation that never said "done" is over all the same. */
  #seemsGone({ cancel }: OperationRecord, tracking: Tracking, progress: number | Error): boolean {
    const isOffList = tracking.listStatus === "absent";
    const isSignOfEnd =
      typeof progress === "number"
        ? isOffList && cancel === "accepted"
        : isOffList || tracking.listStatus === "unknown";
    if (!isSignOfEnd) {
      tracking.signsOfEnd = undefined;
      return false;
    }
    const signsOfEnd = (tracking.signsOfEnd ??= { since: performance.now(), count: 0 });
    const isRepeated = ++signsOfEnd.count >= GONE_AFTER_ANSWERS;
    // Asking for a result too early does no harm, but a proxy's single 404 must not make a job CANCELLED.
    if (isOffList && hasCode(progress, "NOT_FOUND")) return isRepeated || !cancel;
    return (
      isRepeated && (typeof progress === "number" || performance.now() - signsOfEnd.since > this.timing.goneAfterMs)
    );
  }
}
