import { LRUCache } from "lru-cache";
import { withReliableProgress, type ListedOperation } from "../../connect/workflow/model.js";
import type { Workflow } from "../../connect/workflow/workflow.js";
import { Task } from "../../shared/task.js";
import { within } from "../../shared/async.js";
import type { Subscribers } from "../subscribe/subscribers.js";
import { advance, type RunningOperations } from "../running-operations.js";
import type { OperationState } from "../../store/record.js";
import type { OperationStore } from "../../store/store.js";

const PROGRESS_CALLS_PER_LIST = 3;
const PROGRESS_WAIT_MS = 500;

/** Operations that other clients run on the server. They are only watched: their results are theirs. */
export class ExternalOperations {
  readonly running = new Map<string, OperationState>();
  readonly ended = new LRUCache<string, OperationState>({ max: 1000, ttl: 60 * 60_000 });
  readonly #cancelled = new Map<string, Promise<boolean>>();
  /** For each unknown id, the starts that were open when it appeared. It may yet prove to be one of them. */
  #possiblyOwn = new Map<string, string[]>();

  #nextToAsk = 0;

  constructor(
    private readonly workflow: Workflow,
    private readonly store: Pick<OperationStore, "openStarts">,
    private readonly runningOperations: RunningOperations,
    private readonly subscribers: Subscribers,
  ) {}

  get(id: string): OperationState | undefined {
    return this.running.get(id) ?? this.ended.get(id);
  }

  get isWatched(): boolean {
    return this.subscribers.watchesAll || [...this.running.keys()].some((id) => this.subscribers.watches(id));
  }

  /** The operation can leave the list before Connect's answer to the cancellation arrives. */
  async cancelling(id: string, accepted: Promise<boolean>): Promise<void> {
    const earlier = this.#cancelled.get(id);
    const either = Promise.all([earlier, accepted.catch(() => false)]).then((answers) => answers.includes(true));
    if (this.running.has(id)) this.#cancelled.set(id, either);
    await accepted;
  }

  /** The gateway's own record of it has turned up. */
  forget(id: string): void {
    this.running.delete(id);
    this.ended.delete(id);
  }

  async observe(listed: Map<string, ListedOperation>): Promise<void> {
    for (const [id, state] of this.running) {
      const entry = listed.get(id);
      if (entry) this.#publish(advance(state, withReliableProgress(entry)));
      else this.#end(state, (await this.#cancelled.get(id)) === true);
    }
    const unknown = [...listed.values()].filter(({ id }) => !this.running.has(id) && !this.runningOperations.knows(id));
    const open = unknown.length > 0 ? await this.store.openStarts() : [];
    const earlier = this.#possiblyOwn;
    this.#possiblyOwn = new Map();
    for (const entry of unknown) {
      const { id, service, progress, step, template, startedAt = Date.now() } = withReliableProgress(entry);
      const candidates = earlier.get(id)?.filter((token) => open.includes(token)) ?? open;
      if (candidates.length > 0) {
        this.#possiblyOwn.set(id, candidates);
      } else if (!(await this.runningOperations.read(id))) {
        this.ended.delete(id);
        const started = new Date(startedAt).toISOString();
        this.#publish({
          id,
          kind: service ?? "OTHER",
          status: "RUNNING",
          progress,
          step,
          template,
          startedAt: started,
          external: true,
        });
      }
    }
    await within(PROGRESS_WAIT_MS, this.#askProgress(listed));
  }

  /** Asks after those that the list shows at 100, a few at a time and in turn. */
  async #askProgress(listed: Map<string, ListedOperation>): Promise<void> {
    const listedAt100 = [...listed.values()].flatMap(({ id, service, progress }) =>
      service && progress === 100 && (this.running.get(id)?.progress ?? 100) < 100 ? [{ id, service }] : [],
    );
    const from = this.#nextToAsk < listedAt100.length ? this.#nextToAsk : 0;
    this.#nextToAsk = from + PROGRESS_CALLS_PER_LIST;
    const asking = listedAt100.slice(from, this.#nextToAsk).map(async ({ id, service }) => {
      const progress = await this.workflow.progress({ id, service }, new Task()).catch(() => undefined);
      const state = this.running.get(id);
      if (state && typeof progress === "number") this.#publish(advance(state, { id, progress }));
    });
    await Promise.all(asking);
  }

  #publish(state: OperationState): void {
    if (this.running.get(state.id) === state) return;
    this.running.set(state.id, state);
    this.subscribers.publish(state);
  }

  #end(state: OperationState, cancelled: boolean): void {
    const status = cancelled ? "CANCELLED" : "ENDED";
    this.#cancelled.delete(state.id);
    const ended: OperationState = { ...state, status, finishedAt: new Date().toISOString() };
    this.running.delete(state.id);
    this.ended.set(state.id, ended);
    this.subscribers.publish(ended);
  }
}
