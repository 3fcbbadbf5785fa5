import type { Connect } from "../connect/client.js";
import { NO_RECORD, type ItemPair, type ParentType, type SetType } from "../connect/entities/entities.js";
import { ConnectRefusal } from "../connect/http/refusals.js";
import type { WorkflowService } from "../connect/workflow/model.js";
import { GatewayError, hasCode, nullIfMissing } from "../shared/errors.js";
import { idOf, type List } from "../shared/list.js";
import { Task } from "../shared/task.js";
import { indexOf, lastEntryOf, sameEntries } from "./id-index.js";
import { PrioritySlots } from "../shared/async.js";
import { isJobPart, JOB_PARTS, setTypeOf, type Fillers, type SectionName, type Summary } from "./summary.js";

/** The operations that cannot add to a set of each type. One of an unknown service might. */
const NEVER_FILLS: Record<SetType, (WorkflowService | undefined)[]> = {
  DataSet: ["JOB_CREATION", "OUTPUT_CREATION"],
  ContentSet: ["JOB_CREATION", "OUTPUT_CREATION"],
  JobSet: ["DATA_MAPPING", "CONTENT_CREATION", "EMAIL_CREATION", "OUTPUT_CREATION"],
};

export const mayFill = (type: SetType, { service }: { service: WorkflowService | undefined }) =>
  !NEVER_FILLS[type].includes(service);

/** Lists of sets and checks hold up an answer, so they go before the reads of a build. */
const PRIORITY = { urgent: 0, bulk: 1 };

const itemsByRecord = (pairs: List<ItemPair>) =>
  indexOf(pairs, ({ recordId }) => (recordId === NO_RECORD ? undefined : recordId), idOf);

/** Connect has answered with an error, so the fault may lie with the one set that was asked for. */
export const isUnreadable = (outcome: unknown) => hasCode(outcome, "CONNECT_ERROR");

/** The catalog reads in bulk, so it takes turns like a caller. */
const catalogTask = () => Object.assign(new Task(), { callerId: "catalog" });

/** The catalog's calls to Connect. They count against no request, and only `maxCalls` run at once. */
export class SetReader {
  closed = false;
  readonly #callSlots: PrioritySlots;

  constructor(
    private readonly connect: Connect,
    maxCalls: number,
  ) {
    this.#callSlots = new PrioritySlots(maxCalls);
  }

  list(type: SetType): Promise<string[]> {
    return this.#call(PRIORITY.urgent, (task) => this.connect.entities.allSets(type, task));
  }

  /** The running operations that could be adding to a set of this type. */
  async runningFillers(type: SetType): Promise<Fillers> {
    const listed = await this.#call(PRIORITY.urgent, (task) => this.connect.workflow.list(task)).catch(() => null);
    return listed && [...listed.values()].filter((operation) => mayFill(type, operation)).map(idOf);
  }

  /** A set that Connect reports missing is marked `gone`. One that fails and is no longer listed is null. */
  async read(name: SectionName, id: string): Promise<Summary | null> {
    try {
      return await this.#summarize(name, id);
    } catch (error) {
      // Some servers answer 500 for a set that was deleted since it was listed.
      if (hasCode(error, "CONNECT_ERROR") && !(await this.list(setTypeOf(name))).includes(id)) return null;
      throw error;
    }
  }

  /**
   * Compares a summary with Connect in one call. Of a set with more than `limit` members, only the last is compared.
   * Of a job set, one job is: `jobId`, or else the last.
   */
  async looksUnchanged(name: SectionName, set: Summary, limit: number, jobId?: string): Promise<boolean> {
    const { entities, records } = this.connect;
    const { id, members, jobs } = set;
    const check = async (task: Task) => {
      if (name === "ContentSet") {
        const last = set.records && lastEntryOf(set.records);
        if (members.count > limit) return !last || (await entities.recordOfItem(last.value, task)) === last.key;
        const pairs = await entities.items(name, id, task);
        return pairs.length === members.count && sameEntries(await itemsByRecord(pairs), set.records ?? members);
      }
      const job = jobs?.find((known) => known.id === jobId) ?? jobs?.at(-1);
      if (job && job.items.count <= limit) {
        return sameEntries(await indexOf(await entities.items("Job", job.id, task), idOf), job.items);
      }
      const last = name === "DataSet" && members.count > limit && lastEntryOf(members);
      if (last) {
        const record = (await records.read([last.key], false, task)).get(last.key);
        return !(record instanceof Error) && record?.dataSetId === id;
      }
      const children = await entities.children(name === "DataSet" ? name : "JobSet", id, task);
      return sameEntries(await indexOf(children, idOf), members);
    };
    return this.#call(PRIORITY.urgent, check).catch((error: unknown) => {
      if (hasCode(error, "NOT_FOUND", "CONNECT_ERROR")) return false;
      throw error;
    });
  }

  async #summarize(name: SectionName, id: string): Promise<Summary> {
    const gone: Summary = { id, members: await indexOf([], idOf), gone: true };
    if (name === "ContentSet") {
      const pairs = await this.#nullIfGone((task) => this.connect.entities.items(name, id, task));
      return pairs ? { id, members: await indexOf(pairs, idOf), records: await itemsByRecord(pairs) } : gone;
    }
    const children = await this.#children(name === "DataSet" ? name : "JobSet", id);
    if (!children) return gone;
    const members = await indexOf(children, idOf);
    if (name === "DataSet") return { id, members };
    if (!isJobPart(name)) return { id, members, jobs: await Promise.all(children.map((jobId) => this.#job(jobId))) };

    let ids = children.slice();
    for (const parent of ["Job", ...JOB_PARTS.slice(0, JOB_PARTS.indexOf(name))] as ParentType[]) {
      const lists = await Promise.all(ids.map((parentId) => this.#children(parent, parentId)));
      ids = lists.flatMap((list) => list?.slice() ?? []);
    }
    return { id, members, parts: await indexOf(ids, idOf) };
  }

  #children(type: ParentType, id: string): Promise<List<string> | null> {
    return this.#nullIfGone((task) => this.connect.entities.children(type, id, task));
  }

  async #job(id: string) {
    const read = async (task: Task) => indexOf(await this.connect.entities.items("Job", id, task), idOf);
    return { id, items: (await this.#nullIfGone(read)) ?? (await indexOf([], idOf)) };
  }

  /** A bare 404 may be a proxy's. It is believed only if Connect then answers another call, and the 404 comes again. */
  async #nullIfGone<T>(call: (task: Task) => Promise<T>): Promise<T | null> {
    try {
      return await this.#call(PRIORITY.bulk, call);
    } catch (error) {
      if (error instanceof ConnectRefusal || !hasCode(error, "NOT_FOUND")) return nullIfMissing(error);
      await this.list("JobSet");
      return this.#call(PRIORITY.bulk, call).catch(nullIfMissing);
    }
  }

  #call<T>(priority: number, call: (task: Task) => Promise<T>): Promise<T> {
    return this.#callSlots.run(priority, () => {
      if (this.closed) throw new GatewayError("CONNECT_UNAVAILABLE", "The gateway is stopping. Try again.");
      return call(catalogTask());
    });
  }
}
