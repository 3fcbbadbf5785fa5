import type { Page } from "../content/layout.js";
import type { PrintSettings } from "../content/template.js";
import type { RecordData, TableSchema } from "../data/record-data.js";

export type Properties = Map<string, string>;

export interface Entity {
  id: number;
  /** The set that owns this entity, and takes it along when deleted. A set owns itself. */
  setId: number;
}

export interface WithProperties extends Entity {
  properties: Properties;
}

export interface WithMetadata extends Entity {
  metadata: Properties;
}

export interface DataSet extends WithProperties {
  schema: TableSchema;
  childIds: number[];
}

export interface DataRecord extends WithProperties, Omit<RecordData, "id"> {
  table: string;
  /** Absent on a top-level record. */
  parentId?: number;
  tables: Map<string, DataRecord[]>;
}

export interface ContentSet extends WithProperties {
  type: "print" | "email";
  /** False for content made from inline data, to which no job preset can be applied. */
  hasDataSet: boolean;
  childIds: number[];
}

/** A record as it was composed. Later edits to the record do not change it. */
export interface Content {
  recordId: number;
  template: string;
  settings: PrintSettings;
  sectionCount: number;
  pages: Page[];
}

export interface ContentItem extends WithProperties, Content {}

export interface ItemReference {
  item: number;
  record: number;
}

/** A job segment or a document set. */
export interface JobPart extends WithMetadata {
  childIds: number[];
}

export interface JobSet extends WithProperties, JobPart {}

export interface Job extends WithProperties, JobPart {
  contents: ItemReference[];
}

export interface JobDocument extends WithMetadata {
  contents: ItemReference[];
}

/** Jobs, of segments, of document sets, of documents, of content items. */
export type JobPlan = ContentItem[][][][][];

export const sheetCount = ({ pages, settings }: Content) =>
  settings.duplex ? Math.ceil(pages.length / 2) : pages.length;
