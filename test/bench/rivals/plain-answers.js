// The answers to the benchmark's two queries, built with no GraphQL. `readRecords` keeps the order of its ids.

import { fieldList, valueMap } from "./decode.js";

const recordNode = ({ id, fields, schema, tables }) => ({
  id: String(id),
  fields: fieldList(fields, schema.columns),
  tables: Object.keys(tables).map((name) => ({
    name,
    records: {
      nodes: tables[name].map((row) => ({
        id: String(row.id),
        fields: fieldList(row.fields, schema.tables[name].columns),
      })),
    },
  })),
});

export const plainAnswers = (api, readRecords) => ({
  async RecordPage({ id, n }) {
    const recordIds = await api.recordIds(id);
    const records = await readRecords(recordIds.slice(0, n), true);
    return { dataSet: { id, records: { totalCount: recordIds.length, nodes: records.map(recordNode) } } };
  },

  async JobWalk({ id }) {
    const readJob = async (jobId) => {
      const items = await api.jobItems(jobId);
      const records = await readRecords(
        items.map(({ record }) => record),
        false,
      );
      const nodes = records.map(({ id, fields, schema }, index) => ({
        id: String(items[index].item),
        record: { id: String(id), values: valueMap(fields, schema.columns) },
      }));
      return { id: String(jobId), items: { nodes } };
    };
    const jobIds = await api.jobIds(id);
    return { jobSet: { id, jobs: { nodes: await Promise.all(jobIds.map(readJob)) } } };
  },
});
