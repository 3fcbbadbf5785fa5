import { nullIfMissing } from "../../shared/errors.js";
import type { Task } from "../../shared/task.js";
import type { Entities, SetType } from "../entities/entities.js";
import type { Statistics } from "../statistics/statistics.js";
import type { OperationPlan, OperationResult } from "./model.js";

/** A count that could not be had is left out. */
export interface OperationCounts {
  records?: number;
  pages?: number;
}

/** Each costs a call. */
const MAX_JOBS_COUNTED = 100;

const sum = (counts: number[]) => counts.reduce((all, count) => all + count, 0);

/** Counts the records and pages of a finished operation, from the sets that it made or read. */
export class Counts {
  constructor(
    private readonly entities: Entities,
    private readonly statistics: Statistics,
  ) {}

  /** Never rejects. */
  async of(result: OperationResult, source: OperationPlan["sets"], task: Task): Promise<OperationCounts> {
    const { dataSetId, contentSetIds, validation, email } = result;
    if (validation ?? email) return { records: validation?.recordCount ?? email?.total };
    if (source?.type === "Job") return this.#ofJobs(source.ids, task).catch(() => ({}));
    const read = (type: SetType) => (source?.type === type ? source.ids : []);
    const jobSetId = result.jobSetId ?? read("JobSet")[0];
    const { entities } = this;

    const total = async (type: SetType, ids: string[], count: (id: string) => Promise<number | null>) => {
      const counts = await Promise.all(ids.map(count));
      if (counts.length === 0 || !counts.every((one) => one !== null)) return undefined;
      // A set that has been deleted may answer as an empty one.
      const existing = counts.includes(0) ? await entities.allSets(type, task) : ids;
      return ids.every((id) => existing.includes(id)) ? sum(counts) : undefined;
    };
    const items = async (type: "ContentSet" | "Job", id: string) => (await entities.items(type, id, task)).length;
    const inDataSet = async (id: string) => (await entities.children("DataSet", id, task)).length;
    const inJobSet = async (id: string) =>
      sum(await Promise.all((await entities.children("JobSet", id, task)).map((job) => items("Job", job))));
    // All-In-One may not have kept its data set.
    const records = async () =>
      (await total("DataSet", dataSetId ? [dataSetId] : [], inDataSet).catch(nullIfMissing)) ??
      (await total("ContentSet", contentSetIds, (id) => items("ContentSet", id))) ??
      total("JobSet", jobSetId ? [jobSetId] : [], inJobSet);
    const pages = () =>
      jobSetId
        ? total("JobSet", [jobSetId], (id) =>
            this.statistics.pageCount(id, task, [...contentSetIds, ...read("ContentSet")]),
          )
        : total("ContentSet", contentSetIds, async (id) =>
            sum((await entities.pages(id, task)).map(({ count }) => count)),
          );

    const [recordCount, pageCount] = await Promise.all(
      [records(), pages()].map((count) => count.catch(() => undefined)),
    );
    return { records: recordCount, pages: pageCount };
  }

  async #ofJobs(ids: string[], task: Task): Promise<OperationCounts> {
    if (ids.length > MAX_JOBS_COUNTED) return {};
    const lists = await Promise.all(ids.map((id) => this.entities.items("Job", id, task)));
    // A job that has been deleted may answer as an empty one.
    if (lists.some((items) => items.length === 0)) return {};
    const items = lists.flatMap((list) => [...list]);
    const pages = await this.statistics.pagesOfItems(items, task).catch(() => null);
    return { records: items.length, pages: pages ?? undefined };
  }
}
