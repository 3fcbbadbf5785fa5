import iconv from "iconv-lite";
import { z } from "zod";
import { messageOf } from "../errors.js";
import { checkShape, mapOf, parseJson, scalarShape } from "../json.js";
import { decodeText, isZip } from "./decode-text.js";
import { COLUMN_TYPES, type TableSchema } from "./record-data.js";

const columnsShape = mapOf(z.enum(COLUMN_TYPES));

const configShape = z.strictObject({
  columns: columnsShape.optional(),
  key: z.string().optional(),
  tables: mapOf(columnsShape).optional(),
  parameters: mapOf(scalarShape).optional(),
  delimiter: z.string().min(1).optional(),
  encoding: z
    .string()
    .refine((name): boolean => iconv.encodingExists(name), "Unknown encoding")
    .optional(),
});

export interface MappingConfig {
  declared: TableSchema;
  /** Rows that share this column's value are one record. */
  key?: string;
  /** Runtime parameters with their defaults. Each becomes a field of every record. */
  parameters: Map<string, string>;
  delimiter?: string;
  encoding?: string;
  /** A file made by the real DataMapper, which the sandbox cannot run. */
  isForeign: boolean;
}

function parseConfig(text: string): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    throw new Error(`The configuration is not valid JSON: ${messageOf(error)}.`, { cause: error });
  }
}

/** With no content, the configuration that maps by header. */
export function readMappingConfig(content?: Uint8Array): MappingConfig {
  const text = !content ? "{}" : isZip(content) ? "" : (decodeText(content) ?? "");
  const isForeign = !text.trimStart().startsWith("{");
  const { columns, tables, parameters, ...rest } = checkShape(
    configShape,
    isForeign ? {} : parseConfig(text),
    "The configuration",
  );
  const details = [...(tables ?? [])].map(([name, detailColumns]): [string, TableSchema] => [
    name,
    { columns: detailColumns, tables: new Map() },
  ]);
  return {
    ...rest,
    declared: { columns: columns ?? new Map<string, never>(), tables: new Map(details) },
    parameters: parameters ?? new Map<string, string>(),
    isForeign,
  };
}
