import { sizeOfJob, sizeOfSet } from "../../reads/counts.js";
import { catalogProgress } from "../../reads/server.js";
import type { Domain } from "../mutations/declaration.js";

export const catalog: Domain = {
  Server: { catalog: (_, __, { reads }) => catalogProgress(reads) },
  DataSet: { recordCount: ({ id }, _, { reads }) => sizeOfSet(reads, "DataSet", id) },
  ContentSet: { itemCount: ({ id }, _, { reads }) => sizeOfSet(reads, "ContentSet", id) },
  JobSet: { itemCount: ({ id }, _, { reads }) => sizeOfSet(reads, "JobSet", id) },
  Job: { itemCount: (job, _, { reads }) => sizeOfJob(reads, job) },
};
