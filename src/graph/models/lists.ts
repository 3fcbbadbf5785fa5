/** A model's connections: in one data set, and across all. */
import type { GraphQLResolveInfo } from "graphql";
import type { RecordData } from "../../connect/records/record-format.js";
import { list, sumsOf } from "../../reads/lists/list.js";
import type { Page, PageArguments } from "../../reads/lists/page.js";
import type { Search } from "../../reads/lists/search.js";
import { recordsOf } from "../../reads/lists/sources.js";
import { Sums } from "../../reads/lists/sums.js";
import { fits, MISFIT } from "../../reads/models/fit.js";
import { fittingRecords } from "../../reads/models/fitting-records.js";
import { andThen } from "../../shared/eventual.js";
import type { JsonObject } from "../../shared/json.js";
import type { GraphContext } from "../context.js";
import { selects } from "../lookahead.js";
import { whereOf } from "../search/left-out.js";
import { toModelRule, toModelSort, type ModelFilter } from "./filters.js";
import type { Model } from "./names.js";
import { needsTables, toRow, type Row } from "./rows.js";

export interface ListArguments extends PageArguments {
  where?: ModelFilter | null;
  orderBy?: readonly JsonObject[] | null;
}

export type ModelPage = Page<Row | Error> & { readSums(): Promise<JsonObject> };

function searchOf(
  model: Model,
  { where, orderBy }: ListArguments,
  context: GraphContext,
  info: GraphQLResolveInfo,
): Search {
  const filter = whereOf({ where }, context, info) ?? {};
  const rule =
    where && Object.keys(where).length > 0 ? toModelRule(model, filter, context.services.maxFilterDepth) : undefined;
  return {
    criteria: { type: "DataRecord", rule, sort: toModelSort(model, orderBy ?? []), model: model.typeName },
    sums: selects(info, "sum") ? new Sums(model.columns) : undefined,
  };
}

const withSums = (
  page: Page<Row | Error>,
  model: Model,
  { sums }: Search,
  args: ListArguments,
  { reads }: GraphContext,
): ModelPage =>
  Object.assign(page, {
    async readSums() {
      const values = await sumsOf(reads, page, sums ?? new Sums(model.columns), args);
      return Object.fromEntries(model.columns.map(({ name, field }) => [field, values.get(name)]));
    },
  });

const rowsOf = (ids: string[], deep: boolean, { reads }: GraphContext, convert: (data: RecordData) => Row) =>
  andThen(reads.records(ids, deep), (records) => records.map((data) => (data instanceof Error ? data : convert(data))));

/** Null if the set does not fit the model. */
export async function listInDataSet(
  model: Model,
  id: string,
  args: ListArguments,
  context: GraphContext,
  info: GraphQLResolveInfo,
) {
  const search = searchOf(model, args, context, info);
  const source = recordsOf(context.reads, id, model);
  const deep = needsTables(model, info);
  const nodes = (ids: string[]) =>
    rowsOf(ids, deep, context, (data) => {
      if (!fits(model, data.fields)) throw MISFIT;
      return toRow(model, data, context, null, id);
    });
  try {
    const page = await list(context.reads, { source, search, nodes, need: deep ? "tables" : "values" }, args);
    // The page's own records show whether the set fits, which saves a call.
    if (page.nodes.every((node) => node instanceof Error)) await source.columns?.();
    return withSums(page, model, search, args, context);
  } catch (error) {
    if (error === MISFIT) return null;
    throw error;
  }
}

export async function listEverywhere(
  model: Model,
  args: ListArguments,
  context: GraphContext,
  info: GraphQLResolveInfo,
) {
  const { reads } = context;
  const deep = needsTables(model, info);
  const search = { ...searchOf(model, args, context, info), fitting: model, deep };
  const nodes = (ids: string[]) => rowsOf(ids, deep, context, (data) => toRow(model, data, context, null));
  // With a filter, Connect's few matches are tested for their fit, which saves listing every set.
  const source = search.criteria.rule
    ? undefined
    : {
        key: `records:${model.typeName}`,
        load: () => fittingRecords(model, reads),
        columns: () => model.columns,
        costsCall: true,
        spans: "DataSet" as const,
      };
  return withSums(await list(reads, { source, search, nodes }, args), model, search, args, context);
}
