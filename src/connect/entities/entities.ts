import { JSON_TYPE, TEXT_TYPE } from "../http/call.js";
import { GatewayError } from "../../shared/errors.js";
import type { Http } from "../http/http.js";
import { compareIds } from "../identifiers.js";
import { stringifyExactly } from "../../shared/json.js";
import { asId, asList, asNumber, asObject, asText, optionalText } from "../http/decode.js";
import type { List } from "../../shared/list.js";
import type { Task } from "../../shared/task.js";
import { ID_LIST, ITEM_LIST, recordIdIn, type EntryFormat, type ItemPair } from "./list-formats.js";
import { readLists } from "./list-reader.js";
import { PackedList } from "./packed-list.js";

export { NO_RECORD, type ItemPair } from "./list-formats.js";

const SERVICES = {
  DataSet: "datasets",
  DataRecord: "datarecords",
  ContentSet: "contentsets",
  ContentItem: "contentitems",
  JobSet: "jobsets",
  Job: "jobs",
  JobSegment: "jobsegments",
  DocumentSet: "documentsets",
  Document: "documents",
} as const;

export type EntityType = keyof typeof SERVICES;
export type SetType = "DataSet" | "ContentSet" | "JobSet";
export type ParentType = "DataSet" | "JobSet" | "Job" | "JobSegment" | "DocumentSet";
/** Properties and metadata have one shape, and are kept apart. */
export type PropertyStore = "properties" | "metadata";

/** Whoever reads a list to write it back holds this lock. Replicas of every release must name it alike. */
export const propertyLock = (type: EntityType, store: PropertyStore, id: string) => `${store}:${type}:${id}`;

export interface Property {
  name: string;
  value: string;
}
export interface PropertyWrite {
  id: string;
  properties: Property[];
}
export interface MediaPages {
  count: number;
  media: { name?: string; size?: string; width?: string; height?: string };
}

/** "DataSet" as "data set", for messages. */
export const nounOf = (type: EntityType) => type.replace(/\B[A-Z]/g, " $&").toLowerCase();

export const hasBulkPropertyWrite = (type: EntityType) =>
  type === "DataRecord" || type === "ContentItem" || type === "Job";

const base = (type: EntityType) => `/entity/${SERVICES[type]}`;
const identifiers = (body: unknown) => [asList(asObject(body, "a list of ids").identifiers, "a list of ids")];

const propertyList = (body: unknown): Property[] =>
  asList(body, "a list of properties").map((entry) => {
    const { name, value } = asObject(entry, "a property");
    return { name: asText(name, "a property's name"), value: asText(value ?? "", "a property's text") };
  });

const pageList = (holder: unknown): MediaPages[] =>
  asList(asObject(holder, "page details").pages, "page details").map((entry) => {
    const { count, media } = asObject(entry, "a page count");
    const { name, size, width, height } = asObject(media ?? {}, "a media");
    return {
      count: asNumber(count, "a page count"),
      media: {
        name: optionalText(name),
        size: optionalText(size),
        width: optionalText(width),
        height: optionalText(height),
      },
    };
  });

const onWire = ({ id, properties }: PropertyWrite) => ({ id: BigInt(id), properties });

/** The entity routes, but for record values and search. Ids must have been checked with `entityId`. */
export class Entities {
  constructor(private readonly http: Http) {}

  /** In ascending order. */
  async allSets(type: SetType, task: Task): Promise<string[]> {
    return (await this.#list("listSets", base(type), ID_LIST, task)).slice().sort(compareIds);
  }

  /** In ascending order. Inferred: a server before 2024.1 ignores the type, and lists its sets of email too. */
  async printContentSets(task: Task): Promise<string[]> {
    return (await this.#list("listSets", `${base("ContentSet")}?type=print`, ID_LIST, task)).slice().sort(compareIds);
  }

  /** May be empty for a parent that does not exist. */
  children(type: ParentType, id: string, task: Task): Promise<List<string>> {
    return this.#list("listChildren", `${base(type)}/${id}`, ID_LIST, task);
  }

  items(type: "ContentSet" | "Job", id: string, task: Task): Promise<List<ItemPair>> {
    const path = `${base(type)}/${id}${type === "Job" ? "/contents" : ""}`;
    return this.#list("listItems", path, ITEM_LIST, task);
  }

  recordOfItem(id: string, task: Task): Promise<string> {
    const decode = (body: unknown) => recordIdIn(asObject(body, "a record's id").record);
    return this.http.get("itemRecord", `${base("ContentItem")}/${id}/datarecord`, decode, task);
  }

  pages(contentSetId: string, task: Task): Promise<MediaPages[]> {
    return this.http.get("pages", `${base("ContentSet")}/${contentSetId}/pages`, pageList, task);
  }

  pagesByItem(contentSetId: string, task: Task): Promise<Map<string, MediaPages[]>> {
    const decode = (body: unknown) =>
      new Map(asList(body, "page details").map((item) => [asId(asObject(item, "an item").id), pageList(item)]));
    return this.http.get("pages", `${base("ContentSet")}/${contentSetId}/pages?detail=true`, decode, task);
  }

  properties(type: EntityType, store: PropertyStore, id: string, task: Task): Promise<Property[]> {
    return this.http.get(store, `${base(type)}/${id}/${store}`, propertyList, task);
  }

  /** Inferred: names that are left out are removed. */
  async replaceProperties(type: EntityType, store: PropertyStore, write: PropertyWrite, task: Task): Promise<void> {
    const path = `${base(type)}/${write.id}/${store}`;
    const body = stringifyExactly(onWire(write));
    const { text } = await this.http.send(
      { name: "writeProperties", method: "PUT", path, effect: "write", body },
      task,
    );
    if (text.trim() === "false") throw declined(`write the ${store} of ${nounOf(type)} ${write.id}`);
  }

  /** Only where `hasBulkPropertyWrite`. `BulkProperties` learns whether names that are left out are kept. */
  async writeManyProperties(type: EntityType, writes: PropertyWrite[], task: Task): Promise<void> {
    const path = `${base(type)}/properties`;
    const body = stringifyExactly(writes.map(onWire));
    await this.http.send({ name: "writeProperties", method: "PUT", path, effect: "write", body }, task);
  }

  async deleteSet(type: SetType, id: string, task: Task): Promise<void> {
    const path = `${base(type)}/${id}/delete`;
    const { text } = await this.http.send(
      { name: "deleteSet", method: "POST", path, effect: "write", accept: TEXT_TYPE },
      task,
    );
    if (text.trim() !== "true") throw declined(`delete ${nounOf(type)} ${id}`);
  }

  async #list<T>(name: string, path: string, format: EntryFormat<T>, task: Task): Promise<List<T>> {
    const call = { name, method: "GET", path, effect: "read", accept: JSON_TYPE } as const;
    const [blocks = []] = await readLists(this.http, call, task, { lists: identifiers, decode: format });
    return new PackedList(blocks);
  }
}

/** Connect reports some failures as 200 with the body `false`. */
export const declined = (action: string) =>
  new GatewayError("CONNECT_ERROR", `Connect did not ${action}, and gave no reason.`, { status: 200 });

/** The type of set that an entity is, or lies below. */
export const setTypeAbove = (type: EntityType): SetType =>
  type === "DataSet" || type === "DataRecord"
    ? "DataSet"
    : type === "ContentSet" || type === "ContentItem"
      ? "ContentSet"
      : "JobSet";

export const isSetType = (type: EntityType): type is SetType => type === setTypeAbove(type);
