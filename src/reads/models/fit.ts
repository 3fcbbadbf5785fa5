import type { Column, ColumnType } from "../../connect/records/values.js";

/** A data model, as far as reading needs it. */
export interface RecordShape {
  typeName: string;
  columns: readonly Column[];
}

/** Columns nearly always come in the model's order, so `likely` is tried first. */
export function findIn<C extends Column>(columns: readonly C[], name: string, likely: number): C | undefined {
  return columns[likely]?.name === name ? columns[likely] : columns.find((column) => column.name === name);
}

const isText = (type: ColumnType) => type === "STRING" || type === "HTML_STRING";

/** Data fits if it has every column of the model, with the same type. Connect may hide its own `ExtraData`. */
export const fits = (model: RecordShape, columns: readonly Column[]): boolean =>
  model.columns.every(({ name, type: wanted }, index) => {
    const actual = findIn(columns, name, index)?.type;
    if (actual === undefined) return name === "ExtraData";
    return actual === wanted || wanted === "OTHER" || (isText(actual) && isText(wanted));
  });

/** Ends the work on a data set as soon as it shows that the set does not fit. */
export const MISFIT = new Error("The data set does not fit the model.");
