import DataLoader from "dataloader";
import { notFound } from "../shared/errors.js";
import type { RecordData } from "../connect/records/record-format.js";
import type { RecordOutcomes } from "../connect/records/record-reader.js";
import type { Records } from "../connect/records/records.js";
import type { Task } from "../shared/task.js";
import type { Eventual } from "../shared/eventual.js";

/** What a selection needs of a record: nothing but its id, its values, or its detail rows too. */
export type RecordNeed = "id" | "values" | "tables";

type Outcome = RecordData | Error;

interface Guess {
  ids: readonly string[];
  deep: boolean;
  /** Its own, so that neither its memory nor its slot can cost the request anything if it is wrong. */
  task: Task;
  outcomes: Promise<RecordOutcomes>;
}

const WRONG_GUESS = new Error("The list has changed.");

const suffices = (known: Outcome | undefined, deep: boolean): known is Outcome =>
  known !== undefined && (!deep || known instanceof Error || known.tables !== undefined);

/** One request's record values. Each is read once, or once more if its detail rows are wanted later. */
export class RecordLoader {
  readonly #known: RecordOutcomes = new Map();
  readonly #reads = new Map<string, { deep: boolean; done: Promise<void> }>();
  readonly #guesses = new Set<Guess>();
  #batches: DataLoader<{ id: string; deep: boolean }, RecordData, string> | undefined;

  constructor(
    private readonly records: Records,
    private readonly task: Task,
    private readonly gate?: { screen(ids: readonly string[], outcomes: RecordOutcomes): Promise<RecordOutcomes> },
  ) {}

  /** In a batch with the others that are asked for at the same time. */
  one(id: string, deep: boolean): Eventual<RecordData> {
    const known = this.#known.get(id);
    if (suffices(known, deep)) return known instanceof Error ? Promise.reject(known) : known;
    this.#batches ??= new DataLoader(
      async (keys) =>
        this.many(
          keys.map((key) => key.id),
          keys.some((key) => key.deep),
        ),
      { cacheKeyFn: (key) => `${key.id}:${key.deep}` },
    );
    return this.#batches.load({ id, deep });
  }

  /** In the order asked for. A record that cannot be read is its error. */
  many(ids: readonly string[], deep: boolean): Eventual<Outcome[]> {
    const collect = () => ids.map((id) => this.#known.get(id) ?? notFound("data record", id));
    const awaited = new Set<Promise<void>>();
    const missing = ids.filter((id) => {
      if (suffices(this.#known.get(id), deep)) return false;
      const read = this.#reads.get(id);
      if (!read || (deep && !read.deep)) return true;
      awaited.add(read.done);
      return false;
    });
    const own = missing.length > 0 ? this.#read(missing, deep) : undefined;
    if (awaited.size === 0) return own ? own.then(collect) : collect();
    return Promise.all(own ? awaited.add(own) : awaited).then(collect);
  }

  know(records: readonly RecordData[]): void {
    for (const record of records) this.#known.set(record.id, record);
  }

  /**
   * Starts to read a page while its list is being fetched. The values serve only a read of exactly these ids, and that
   * follows at once when `listing` settles. A guess that none has taken by then is wrong, and is dropped.
   */
  guess(ids: readonly string[], deep: boolean, listing: Promise<unknown>): void {
    const { meter, stopReason } = this.task;
    if (stopReason || ids.length === 0 || this.#guessOf(ids, deep) || ids.some((id) => this.#reads.has(id))) return;
    meter.calls++;
    meter.guesses++;
    const task = this.task.sibling(Infinity, meter.memory);
    const guess = { ids, deep, task, outcomes: this.records.guess(ids, deep, task) };
    this.#guesses.add(guess);
    const dropIfUnused = () => void setImmediate(() => this.#guesses.delete(guess) && task.stop(WRONG_GUESS));
    listing.then(dropIfUnused, dropIfUnused);
  }

  #guessOf(ids: readonly string[], deep: boolean): Guess | undefined {
    for (const guess of this.#guesses) {
      if (guess.deep === deep && guess.ids.length === ids.length && ids.every((id, index) => id === guess.ids[index]))
        return guess;
    }
    return undefined;
  }

  /** The request takes over the guess, with its memory. If the guess failed, the records are read as usual. */
  async #take(guess: Guess): Promise<RecordOutcomes> {
    const { ids, deep, task } = guess;
    this.#guesses.delete(guess);
    const stop = (reason: Error) => task.stop(reason);
    this.task.onStop(stop);
    const outcomes = await guess.outcomes;
    this.task.offStop(stop);
    const { bytes } = task.meter;
    task.end();
    if (ids.some((id) => outcomes.get(id) instanceof Error)) return this.records.read(ids, deep, this.task);
    this.task.meter.guesses--;
    this.task.meter.reserve(bytes);
    return outcomes;
  }

  #read(ids: string[], deep: boolean): Promise<void> {
    const { gate } = this;
    const guess = this.#guessOf(ids, deep);
    const fetched = guess ? this.#take(guess) : this.records.read(ids, deep, this.task);
    const done = (gate ? fetched.then((outcomes) => gate.screen(ids, outcomes)) : fetched).then((outcomes) => {
      const known = this.#known;
      for (const id of ids) {
        const outcome = outcomes.get(id);
        if (outcome && !suffices(known.get(id), deep)) known.set(id, outcome);
      }
    });
    const read = { deep, done };
    for (const id of ids) this.#reads.set(id, read);
    return done;
  }
}
