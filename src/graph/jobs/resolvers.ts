import { deleteSet } from "../mutations/edits.js";
import { andThen } from "../../shared/eventual.js";
import type { GraphContext } from "../context.js";
import { jobSetOfJob } from "../../reads/lineage.js";
import { recordNeed } from "../lookahead.js";
import { entityRef, type JobRef } from "../refs.js";
import { itemNodes } from "../data/record-nodes.js";
import { listSets, lookUp, refsOf } from "../common/entities.js";
import { list } from "../../reads/lists/list.js";
import type { PageArguments } from "../../reads/lists/page.js";
import { childrenOf, itemsOf } from "../../reads/lists/sources.js";
import { searchOf } from "../search/filters.js";
import {
  itemOfDocument,
  jobPageCount,
  jobSetPageCount,
  jobSetStatistics,
  jobStatistics,
  type JobPartRef,
} from "../../reads/bills.js";
import { type Domain } from "../mutations/declaration.js";

/** Hands the job down, since nothing leads up from these levels. */
const listParts =
  (parentType: "Job" | "JobSegment" | "DocumentSet", type: "JobSegment" | "DocumentSet" | "Document") =>
  (parent: JobPartRef, args: PageArguments, { reads }: GraphContext) => {
    const job = parentType === "Job" ? parent : parent.job;
    const nodes = (ids: string[]) => ids.map((id): JobPartRef => ({ type, id, job }));
    return list(reads, { source: childrenOf(reads, parentType, parent.id), nodes }, args);
  };

export const jobs: Domain = {
  Query: {
    jobSet: lookUp("JobSet"),
    job: lookUp("Job"),
    jobSegment: lookUp("JobSegment"),
    documentSet: lookUp("DocumentSet"),
    document: lookUp("Document"),
    jobSets: listSets("JobSet"),
    jobs: (_, args, context, info) =>
      list(context.reads, { search: searchOf("Job", args, context, info), nodes: refsOf("Job") }, args),
  },

  Mutation: { deleteJobSet: deleteSet("JobSet") },

  JobSet: {
    jobs: ({ id: jobSetId }, args, { reads }) => {
      const nodes = (ids: string[]) => ids.map((id): JobRef => ({ type: "Job", id, jobSetId }));
      return list(reads, { source: childrenOf(reads, "JobSet", jobSetId), nodes }, args);
    },
    pageCount: ({ id }, _, { reads }) => jobSetPageCount(reads, id),
    statistics: ({ id }, _, { reads }) => jobSetStatistics(reads, id),
  },

  Job: {
    items: ({ id }, args, context, info) =>
      list(
        context.reads,
        {
          source: itemsOf(context.reads, "Job", id),
          nodes: (pairs) => itemNodes(pairs, context, info),
          need: recordNeed(info),
        },
        args,
      ),
    segments: listParts("Job", "JobSegment"),
    pageCount: (job, _, { reads }) => jobPageCount(reads, job),
    statistics: (job, _, { reads }) => jobStatistics(reads, job),
    jobSet: (job, _, { reads }) =>
      andThen(job.jobSetId ?? jobSetOfJob(reads, job.id), (id) => (id ? entityRef("JobSet", id) : null)),
  },

  JobSegment: { documentSets: listParts("JobSegment", "DocumentSet") },
  DocumentSet: { documents: listParts("DocumentSet", "Document") },
  Document: { item: (document, _, { reads }) => itemOfDocument(reads, document) },
};
