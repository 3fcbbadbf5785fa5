// The resolvers and loaders that all GraphQL rivals share, so that they differ only in their server.
// They are written for speed: a page's records are loaded at once, which keeps the field resolvers synchronous.

import { readdirSync, readFileSync } from "node:fs";
import { makeExecutableSchema } from "@graphql-tools/schema";
import DataLoader from "dataloader";
import { fieldList, valueMap } from "./decode.js";

const SCHEMA_FOLDER = new URL("../../../schema/", import.meta.url);
const DEFAULT_PAGE_SIZE = 50;

/** The gateway's own schema. Only the fields that the benchmark asks for have resolvers. */
export const typeDefs = readdirSync(SCHEMA_FOLDER)
  .filter((name) => name.endsWith(".graphql"))
  .map((name) => readFileSync(new URL(name, SCHEMA_FOLDER), "utf8"))
  .join("\n");

function recordLoader(api, recursive) {
  const loadBatch = async (ids) => {
    const byId = new Map((await api.records(ids, recursive)).map((record) => [record.id, record]));
    return ids.map((id) => byId.get(id) ?? null);
  };
  return new DataLoader(loadBatch, { maxBatchSize: 1000 });
}

export const createContext = (api) => ({
  api,
  records: recordLoader(api, false),
  recordsWithTables: recordLoader(api, true),
});

const firstOf = (list, { first }) => list.slice(0, first ?? DEFAULT_PAGE_SIZE);
const page = (list, args) => ({ totalCount: list.length, nodes: firstOf(list, args) });

const tablesOf = ({ schema, tables = {} }) =>
  Object.keys(tables).map((name) => ({
    name,
    rows: tables[name].map(({ id, fields }) => ({ id, fields, schema: schema.tables[name] })),
  }));

export const resolvers = {
  Query: {
    async dataSet(_, { id }, { api }) {
      const recordIds = await api.recordIds(id);
      return recordIds && { id, recordIds };
    },
    async jobSet(_, { id }, { api }) {
      const jobIds = await api.jobIds(id);
      return jobIds && { id, jobs: jobIds.map((jobId) => ({ id: jobId })) };
    },
  },
  DataSet: {
    records: async ({ recordIds }, args, { recordsWithTables }) => ({
      totalCount: recordIds.length,
      nodes: await recordsWithTables.loadMany(firstOf(recordIds, args)),
    }),
  },
  DataRecord: {
    fields: ({ fields, schema }) => fieldList(fields, schema.columns),
    values: ({ fields, schema }) => valueMap(fields, schema.columns),
    tables: (record, _, { recordsWithTables }) =>
      record.tables ? tablesOf(record) : recordsWithTables.load(record.id).then(tablesOf),
  },
  DataTable: { records: ({ rows }, args) => page(rows, args) },
  JobSet: { jobs: ({ jobs }, args) => page(jobs, args) },
  Job: { items: async ({ id }, args, { api }) => page(await api.jobItems(id), args) },
  ContentItem: {
    id: ({ item }) => item,
    record: ({ record }, _, { records }) => records.load(record),
  },
};

export const createSchema = () => makeExecutableSchema({ typeDefs, resolvers });
