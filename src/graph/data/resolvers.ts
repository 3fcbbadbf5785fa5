import { nullIfMissing } from "../../shared/errors.js";
import { entityId } from "../../connect/identifiers.js";
import type { RecordData, RecordField } from "../../connect/records/record-format.js";
import { valueAsText } from "../../connect/records/values.js";
import type { GraphContext } from "../context.js";
import { bulkOutcome, deleteSet, edit } from "../mutations/edits.js";
import { andThen, type Eventual } from "../../shared/eventual.js";
import { contentSetsOfDataSet, itemsOfRecord } from "../../reads/lineage.js";
import { recordNeed } from "../lookahead.js";
import { entityRef, recordRef, type RecordRef, type TableRef } from "../refs.js";
import { addDetailRows, addRecords, updateRecords } from "./record-edits.js";
import { itemNodes, recordNodes } from "./record-nodes.js";
import { listSets, lookUp, refsOf } from "../common/entities.js";
import { list } from "../../reads/lists/list.js";
import { recordsOf } from "../../reads/lists/sources.js";
import { searchOf } from "../search/filters.js";
import { withholdErrors, type Domain } from "../mutations/declaration.js";

function dataOf({ id, data }: RecordRef, { reads }: GraphContext, deep: boolean): Eventual<RecordData> {
  if (data instanceof Error) throw data;
  return data && (!deep || data.tables) ? data : reads.record(id, deep);
}

function fieldsOf(
  record: RecordRef,
  names: readonly string[] | null | undefined,
  context: GraphContext,
): Eventual<RecordField[]> {
  return andThen(dataOf(record, context, false), ({ fields }) =>
    names ? [...new Set(names)].flatMap((name) => fields.find((field) => field.name === name) ?? []) : fields,
  );
}

const tablesOf = (owner: RecordRef, context: GraphContext): Eventual<TableRef[]> =>
  andThen(dataOf(owner, context, true), ({ tables = [] }) =>
    tables.map((table) => ({ name: table.name, table, owner })),
  );

function parentOf(record: RecordRef, context: GraphContext): Eventual<RecordRef | null> {
  if (record.parent !== undefined) return record.parent;
  return andThen(dataOf(record, context, false), ({ dataSetId }) =>
    dataSetId ? null : andThen(context.reads.parentOfRecord(record.id), (id) => (id === null ? null : recordRef(id))),
  );
}

function dataSetIdOf(record: RecordRef, context: GraphContext): Eventual<string | undefined> {
  if (record.dataSetId) return record.dataSetId;
  return andThen(parentOf(record, context), (parent) =>
    parent ? dataSetIdOf(parent, context) : andThen(dataOf(record, context, false), (data) => data.dataSetId),
  );
}

export const data: Domain = {
  Query: {
    dataSet: lookUp("DataSet"),
    dataRecord: async (_, args, { reads }, info) => {
      const id = entityId(args.id);
      const found = await Promise.resolve(reads.record(id, recordNeed(info) === "tables")).catch(nullIfMissing);
      return found && recordRef(id, found);
    },
    dataSets: listSets("DataSet"),
    dataRecords: (_, args, context, info) =>
      list(
        context.reads,
        {
          search: { ...searchOf("DataRecord", args, context, info), deep: recordNeed(info) === "tables" },
          nodes: (ids) => recordNodes(ids, context, info),
        },
        args,
      ),
  },

  Mutation: {
    addDataRecords: {
      scope: "write",
      replay: "receipt",
      errors: withholdErrors,
      touches: { dataSetId: "DataSet" },
      forTenants: "checkIds",
      run: ({ dataSetId, records }, context) =>
        edit(context, async () => {
          const id = entityId(dataSetId, "dataSetId");
          await addRecords(context, id, records);
          return entityRef("DataSet", id);
        }),
    },
    addDetailRecords: {
      scope: "write",
      replay: "receipt",
      errors: withholdErrors,
      touches: { recordId: "DataRecord" },
      forTenants: "checkIds",
      run: ({ recordId, table, records }, context) =>
        edit(context, async () => {
          const id = entityId(recordId, "recordId");
          await addDetailRows(context, id, table, records);
          return recordRef(id);
        }),
    },
    updateDataRecords: {
      scope: "write",
      replay: "receipt",
      errors: withholdErrors,
      touches: { "updates.id": "DataRecord" },
      forTenants: "checksItself",
      run: async ({ updates }, context) => {
        const failures = await edit(context, () => updateRecords(context, updates));
        return bulkOutcome(
          "DataRecord",
          updates.map(({ id }) => entityId(id)),
          failures,
        );
      },
    },
    deleteDataSet: deleteSet("DataSet"),
  },

  DataSet: {
    columns: async ({ id }, _, { reads }) => (await recordsOf(reads, id).columns?.()) ?? null,
    records: ({ id }, args, context, info) =>
      list(
        context.reads,
        {
          source: recordsOf(context.reads, id),
          search: searchOf("DataRecord", args, context, info),
          nodes: (ids) => recordNodes(ids, context, info, id),
          need: recordNeed(info),
        },
        args,
      ),
    contentSets: ({ id }, args, context) =>
      list(
        context.reads,
        {
          source: { key: `contentSets:${id}`, load: () => contentSetsOfDataSet(context.reads, id) },
          nodes: refsOf("ContentSet"),
        },
        args,
      ),
  },

  DataRecord: {
    fields: (record, { names }, context) => fieldsOf(record, names, context),
    values: (record, { names }, context) =>
      andThen(fieldsOf(record, names, context), (fields) => {
        context.reads.countCopy(fields.length);
        return Object.fromEntries(fields.map(({ name, value }) => [name, value]));
      }),
    value: (record, { name }, context) =>
      andThen(
        dataOf(record, context, false),
        ({ fields }) => fields.find((field) => field.name === name)?.value ?? null,
      ),
    tables: (record, _, context) => tablesOf(record, context),
    table: (record, { name }, context) =>
      andThen(tablesOf(record, context), (tables) => tables.find((table) => table.name === name) ?? null),
    boundaries: (record, _, context) => andThen(dataOf(record, context, false), ({ boundaries }) => boundaries ?? null),
    parent: (record, _, context) => parentOf(record, context),
    dataSet: (record, _, context) =>
      andThen(dataSetIdOf(record, context), (id) => (id ? entityRef("DataSet", id) : null)),
    contentItems: ({ id }, args, context, info) =>
      list(
        context.reads,
        {
          source: { key: `contentItems:${id}`, load: () => itemsOfRecord(context.reads, id) },
          nodes: (entries) => itemNodes(entries, context, info),
        },
        args,
      ),
  },

  Field: {
    text: ({ value }) => (value === null ? null : valueAsText(value)),
  },

  DataTable: {
    columns: ({ table }) => table.columns,
    records: ({ table, owner }, args, { reads }) =>
      list(
        reads,
        {
          source: { key: `rows:${owner.id}:${table.name}`, load: () => table.rows },
          nodes: (rows) => rows.map((row) => recordRef(row.id, row, owner)),
        },
        args,
      ),
  },
};
