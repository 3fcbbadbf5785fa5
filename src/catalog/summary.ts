import type { SetType } from "../connect/entities/entities.js";
import type { IdIndex } from "./id-index.js";

export const JOB_PARTS = ["JobSegment", "DocumentSet", "Document"] as const;
export type JobPart = (typeof JOB_PARTS)[number];

/** The catalog has a section for each type of set, and one for each level below jobs, which is filed by job set. */
export type SectionName = SetType | JobPart;

export const isJobPart = (name: string): name is JobPart => JOB_PARTS.some((part) => part === name);
export const setTypeOf = (name: SectionName): SetType => (isJobPart(name) ? "JobSet" : name);

/** The ids of the operations that may still be adding to a set. Null if Connect did not tell which were running. */
export type Fillers = readonly string[] | null;

/** What is known of one set. It is stored as it stands, so a change here needs a new format in the storage. */
export interface Summary {
  id: string;
  /** Its records, items or jobs. */
  members: IdIndex;
  /** A content set's items, by their records. */
  records?: IdIndex;
  /** A job set's jobs, each with its items. */
  jobs?: { id: string; items: IdIndex }[];
  /** A job set's segments, document sets or documents. */
  parts?: IdIndex;
  /** Connect lists it but has no members for it, as it may do from a deletion until the clean-up. */
  gone?: true;
  /** Present while the set is only presumed finished. It is read once more when these operations have ended. */
  fillers?: Fillers;
}

/** How many records or items it has. Those of a job set are in its jobs. */
export const sizeOf = ({ members, jobs }: Summary): number =>
  jobs?.reduce((sum, { items }) => sum + items.count, 0) ?? members.count;
