import { checkCriteria } from "../../reads/lists/search.js";
import { recordsOf } from "../../reads/lists/sources.js";
import { badInput } from "../../shared/errors.js";
import type { Domain } from "../mutations/declaration.js";
import { searchOf } from "../search/filters.js";
import { encodeSelection } from "./selection.js";

const MAX_TABLE_LENGTH = 255;

export const exports: Domain = {
  DataSet: {
    exportUrl: async ({ id }, args, context, info) => {
      const { format, table } = args;
      const { reads, links } = context;
      if (table === "" || (table?.length ?? 0) > MAX_TABLE_LENGTH) {
        throw badInput('"table" must be the name of a detail table. Leave it out for the records themselves.');
      }
      const { criteria } = searchOf("DataRecord", args, context, info);
      const selects = criteria.rule !== undefined || criteria.sort.length > 0;
      const selection = selects ? encodeSelection(criteria, reads.visibility) : undefined;
      if (selects) await checkCriteria(reads, recordsOf(reads, id), criteria);
      return links.rendered("export", id, { format, table: table ?? undefined, selection });
    },
  },
};
