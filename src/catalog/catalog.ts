import type { Logger } from "pino";
import type { Connect } from "../connect/client.js";
import type { SetType } from "../connect/entities/entities.js";
import { GatewayError, toError } from "../shared/errors.js";
import { PrioritySlots, within } from "../shared/async.js";
import type { CatalogStorage } from "../store/catalog-storage.js";
import { KnownSets } from "./known-sets.js";
import { PRIORITY, Section, type ReadOutcome } from "./section.js";
import { SetReader } from "./set-reader.js";
import type { Snapshot } from "./snapshot.js";
import { WHOLE_LIST_LIMIT } from "./spot-checks.js";
import { JOB_PARTS, type SectionName, type Summary } from "./summary.js";

const SET_TYPES = ["ContentSet", "JobSet", "DataSet"] as const;
const RETRY_AFTER_SECONDS = 5;

/** How long one request waits for the catalog in all. */
export const MAX_WAIT_MS = 20_000;

export interface CatalogOptions {
  connect: Connect;
  /** The ordinary calls that the whole gateway may have in flight. */
  concurrency: number;
  /** Called at first need, and again if it fails. */
  openStorage: () => Promise<CatalogStorage>;
  log: Logger;
}

export interface Progress {
  ready: boolean;
  setsKnown: number;
  setsOnServer: number;
}

/** What is known of the members of every set, for the upward links and the counts that Connect lacks. */
export class Catalog {
  readonly #sections: Record<SectionName, Section>;
  readonly #reader: SetReader;
  #storage: Promise<CatalogStorage> | undefined;
  #buildStarted = false;

  constructor(private readonly options: CatalogOptions) {
    const { connect, concurrency, log } = options;
    // A third of the gateway's calls, so that a build leaves room for requests.
    const share = Math.max(1, Math.floor(concurrency / 3));
    this.#reader = new SetReader(connect, share);
    const services = {
      reader: this.#reader,
      setSlots: new PrioritySlots(share),
      onReset: () => this.#forgetEverything(),
    };
    const section = (name: SectionName) =>
      new Section(name, new KnownSets(name, () => this.#openStorage(), log), services);
    const sections = [...SET_TYPES, ...JOB_PARTS].map((name) => [name, section(name)]);
    this.#sections = Object.fromEntries(sections) as Record<SectionName, Section>;
  }

  /** A list that a request has read anyway shows for free whether another client has changed that set. */
  noteMemberCount(type: SetType, id: string, count: number): void {
    const { known } = this.#sections[type];
    const set = known.sets.get(id);
    if (set && set.members.count !== count) void known.invalidate(id);
  }

  /** Every set of a type. Throws CATALOG_BUILDING at `deadline`, which is a time by `performance.now()`. */
  async snapshot(name: SectionName, deadline: number): Promise<Snapshot> {
    const section = this.#sections[name];
    section.waitingRequests++;
    try {
      const update = section.snapshot();
      this.#startBuildOnce();
      return await this.#waitUntil(deadline, update, name);
    } finally {
      section.waitingRequests--;
    }
  }

  /** Compares a set that an answer names with Connect. If this gives false, take a new snapshot. */
  confirm(name: SectionName, set: Summary, jobId?: string): Promise<boolean> {
    return this.#sections[name].checks.check(set, WHOLE_LIST_LIMIT.forAnswer, jobId);
  }

  /**
   * For counts: gives a function that gets sets by id, without waiting for the whole build. It gives null for an id
   * that is not in `listed`, the server's current list.
   */
  async finder(type: SetType, listed: readonly string[], deadline: number) {
    const section = this.#sections[type];
    const start = performance.now();
    const prepared = section.known.sync().then(() => {
      section.listed = listed;
      return section.checks.checkNewest(WHOLE_LIST_LIMIT.forAnswer);
    });
    await this.#waitUntil(deadline, prepared, type);
    const onServer = new Set(listed);
    let spotCheck: Promise<void> | undefined;
    const find = async (ids: readonly string[]): Promise<ReadOutcome[]> => {
      const wanted = ids.filter((id) => onServer.has(id));
      await (spotCheck ??= section.checks.checkStalest(wanted, start));
      const outcomes = await section.summariesOf(wanted, () => PRIORITY.countAskedFor);
      const byId = new Map(wanted.map((id, index) => [id, outcomes[index]]));
      return ids.map((id) => byId.get(id) ?? null);
    };
    return (ids: readonly string[]) => this.#waitUntil(deadline, find(ids), type).finally(() => this.#startBuildOnce());
  }

  /** How many sets are known. This starts no first build, but it resumes one that has stopped. */
  async progress(listOf: (type: SetType) => Promise<string[]> | string[]): Promise<Progress> {
    const listed = await Promise.all(
      SET_TYPES.map(async (type) => {
        const section = this.#sections[type];
        const [ids] = await Promise.all([listOf(type), section.known.sync()]);
        if (!this.#buildStarted) await section.known.loadStored(ids);
        else if (section.countKnown(ids) < ids.length) this.#buildInBackground(section);
        return [section, ids] as const;
      }),
    );
    return progressOf(listed);
  }

  /** Call after adding records to a data set. Never rejects. */
  recordsChanged(dataSetId: string): Promise<void> {
    return this.#sections.DataSet.known.invalidate(dataSetId);
  }

  async close(): Promise<void> {
    this.#reader.closed = true;
    await this.#storage?.then((storage) => storage.close()).catch(() => undefined);
  }

  /** The work goes on past the deadline, so a later request finds it further along. */
  async #waitUntil<T>(deadline: number, work: Promise<T>, awaited: SectionName): Promise<T> {
    const done = await within(
      Math.max(0, deadline - performance.now()),
      work.then((value) => ({ value })),
    );
    if (done) return done.value;
    const sections = [...new Set([...SET_TYPES, awaited])].map((name) => this.#sections[name]);
    const { setsKnown, setsOnServer } = progressOf(sections.map((section) => [section, section.listed]));
    throw new GatewayError(
      "CATALOG_BUILDING",
      `The gateway is still learning the server's sets: ${setsKnown} of ${setsOnServer} so far. Try again shortly.`,
      { extensions: { retryAfterSeconds: RETRY_AFTER_SECONDS, setsKnown, setsOnServer } },
    );
  }

  #startBuildOnce(): void {
    if (this.#buildStarted) return;
    this.#buildStarted = true;
    for (const type of SET_TYPES) this.#buildInBackground(this.#sections[type]);
  }

  #buildInBackground(section: Section): void {
    section.snapshot().catch((error: unknown) => {
      if (this.#reader.closed) return;
      this.options.log.warn(
        { reason: toError(error).message },
        "The catalog stopped building. It resumes at next need.",
      );
    });
  }

  async #forgetEverything(): Promise<void> {
    this.options.log.warn(
      "A finished set has other members now, as after a reset of the database. The catalog starts again.",
    );
    await Promise.all(Object.values(this.#sections).map(({ known }) => known.invalidate()));
  }

  #openStorage(): Promise<CatalogStorage> {
    if (this.#reader.closed) return Promise.reject(new Error("The gateway is stopping."));
    return (this.#storage ??= this.options.openStorage().catch((error: unknown) => {
      this.#storage = undefined;
      throw error;
    }));
  }
}

function progressOf(listed: (readonly [Section, readonly string[]])[]): Progress {
  const setsKnown = listed.reduce((sum, [section, ids]) => sum + section.countKnown(ids), 0);
  const setsOnServer = listed.reduce((sum, [, ids]) => sum + ids.length, 0);
  return { ready: setsKnown === setsOnServer, setsKnown, setsOnServer };
}
