/** The sets that an operation read. Where it was given single records, items or jobs, their sets are looked up. */
import { indexOf, shareKey } from "../catalog/id-index.js";
import type { SetType } from "../connect/entities/entities.js";
import { entityId } from "../connect/identifiers.js";
import { isObject } from "../shared/json.js";
import { idOf } from "../shared/list.js";
import type { OperationState } from "../store/record.js";
import { isVisible } from "./existence.js";
import { setsWhere } from "./lineage.js";
import type { Reads } from "./reads.js";
import { entityRef, type EntityRef } from "./refs.js";
import { dataSetsOfRecords } from "./source-data-sets.js";

/** The ids under this key, at any depth of the arguments. Runtime parameters may have any name, and are passed over. */
function idsAt(value: unknown, key: string): string[] {
  if (Array.isArray(value)) return value.flatMap((entry) => idsAt(entry, key));
  if (!isObject(value)) return [];
  if (Array.isArray(value[key])) return value[key].map((id) => entityId(String(id)));
  return Object.entries(value).flatMap(([name, inner]) => (name === "parameters" ? [] : idsAt(inner, key)));
}

async function setsHolding(reads: Reads, type: "ContentSet" | "JobSet", ids: string[]): Promise<[SetType, string[]]> {
  const wanted = await indexOf(ids, idOf);
  return [type, await setsWhere(reads, type, ({ members }) => shareKey(wanted, members), { inOneSet: true })];
}

async function setsRead(reads: Reads, { source, request }: OperationState): Promise<[SetType, string[]] | undefined> {
  if (source) return source.type === "Job" ? setsHolding(reads, "JobSet", source.ids) : [source.type, source.ids];
  if (request?.omitted === "INLINE_DATA") return ["DataSet", []];
  if (request?.arguments === undefined) return undefined;
  const args: unknown = JSON.parse(request.arguments);
  const [items, jobs, sets] = [idsAt(args, "contentItemIds"), idsAt(args, "jobIds"), idsAt(args, "contentSetIds")];
  if (items.length > 0) return setsHolding(reads, "ContentSet", items);
  // Older releases noted no source for over 100 jobs, nor for content sets that they sent as a structure.
  if (jobs.length > 0) return setsHolding(reads, "JobSet", jobs);
  if (sets.length > 0) return ["ContentSet", sets];
  // Its preset chose the content.
  if (request.mutation === "startJobCreation") return undefined;
  return ["DataSet", await dataSetsOfRecords(reads, idsAt(args, "recordIds"))];
}

/** Null where that is not known. Staff may have started a tenant's work from sets that the tenant must not see. */
export async function sourcesOf(reads: Reads, state: OperationState): Promise<EntityRef[] | null> {
  const [type, given] = (await setsRead(reads, state)) ?? [];
  if (!type) return null;
  const ids = [...new Set(given)];
  const isShown = await Promise.all(ids.map(async (id) => isVisible(reads, type, id)));
  return ids.filter((_, index) => isShown[index]).map((id) => entityRef(type, id));
}
