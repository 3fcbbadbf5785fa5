/** Waiting, trying again, and taking turns. */

/** Gives what `work` gives, or nothing if that takes longer than `ms`. The work goes on either way. */
export async function within<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  try {
    return await Promise.race([
      work,
      new Promise<undefined>((resolve) => (timer = setTimeout(() => resolve(undefined), ms))),
    ]);
  } finally {
    clearTimeout(timer);
  }
}

export interface Backoff {
  firstMs: number;
  maxMs: number;
  /** How much longer each wait is than the one before. The default is 2. */
  factor?: number;
}

/** The wait before a retry. The first retry has the number 0. */
export const backoffMs = ({ firstMs, maxMs, factor = 2 }: Backoff, retry: number) =>
  Math.min(maxMs, firstMs * factor ** retry);

/** Runs work one at a time, in the order of arrival. A failure does not stop the work after it. */
export class SerialQueue {
  #last: Promise<unknown> = Promise.resolve();

  run<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.#last.then(work);
    const ignore = () => undefined;
    this.#last = result.then(ignore, ignore);
    return result;
  }
}

/** Named locks within one process. Work queues on all its names at once, so no two can wait for each other. */
export class LocalLocks {
  readonly #last = new Map<string, Promise<unknown>>();

  async run<T>(names: readonly string[], work: () => Promise<T>): Promise<T> {
    const result = Promise.all(names.flatMap((name) => this.#last.get(name) ?? [])).then(work);
    const done = result.catch(() => undefined);
    for (const name of names) this.#last.set(name, done);
    try {
      return await result;
    } finally {
      for (const name of names) if (this.#last.get(name) === done) this.#last.delete(name);
    }
  }
}

/**
 * Runs `work` one at a time. Callers who arrive during a run share the next one. They never join the run under way,
 * because it may have read what they have since changed.
 */
export function singleFlight<T>(work: () => Promise<T>): () => Promise<T> {
  const queue = new SerialQueue();
  let next: Promise<T> | undefined;
  return () =>
    (next ??= queue.run(() => {
      next = undefined;
      return work();
    }));
}

/** Caps how much work runs at once. Of the work that waits, the lowest priority number goes first. */
export class PrioritySlots {
  /** A queue for each priority. It is read through `next`, since `shift` is slow on a long array. */
  readonly #queues: { starts: (() => void)[]; next: number }[] = [];

  constructor(private free: number) {}

  async run<T>(priority: number, work: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((start) => (this.#queues[priority] ??= { starts: [], next: 0 }).starts.push(start));
    try {
      return await work();
    } finally {
      this.#release();
    }
  }

  #release(): void {
    const queue = this.#queues.find((waiting) => waiting?.starts.length);
    if (!queue) return void this.free++;
    queue.starts[queue.next++]?.();
    if (queue.next === queue.starts.length) queue.starts.length = queue.next = 0;
  }
}
