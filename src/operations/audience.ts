import type { OperationState } from "./record.js";
import { Watcher } from "./watcher.js";

/** Everybody who is watching operations through this process. */
export class Audience {
  readonly #ofOne = new Map<string, Set<Watcher>>();
  readonly #ofAll = new Map<Watcher, (state: OperationState) => boolean>();

  get size(): number {
    return [...this.#ofOne.values()].reduce((sum, watchers) => sum + watchers.size, this.#ofAll.size);
  }

  get watchesAll(): boolean {
    return this.#ofAll.size > 0;
  }

  watches(id: string): boolean {
    return this.#ofOne.has(id);
  }

  watchOne(id: string): Watcher {
    const watchers = this.#ofOne.get(id) ?? new Set();
    const watcher: Watcher = new Watcher(true, () => {
      watchers.delete(watcher);
      if (watchers.size === 0) this.#ofOne.delete(id);
    });
    this.#ofOne.set(id, watchers.add(watcher));
    return watcher;
  }

  watchAll(wants: (state: OperationState) => boolean): Watcher {
    const watcher: Watcher = new Watcher(false, () => this.#ofAll.delete(watcher));
    this.#ofAll.set(watcher, wants);
    return watcher;
  }

  publish(state: OperationState): void {
    for (const watcher of this.#ofOne.get(state.id) ?? []) watcher.offer(state);
    for (const [watcher, wants] of this.#ofAll) if (wants(state)) watcher.offer(state);
  }

  dismiss(reason: Error): void {
    for (const watchers of [this.#ofAll.keys(), ...this.#ofOne.values()]) {
      for (const watcher of watchers) watcher.fail(reason);
    }
  }
}
