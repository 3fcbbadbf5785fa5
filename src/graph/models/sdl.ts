/** The types and fields that each data model adds to the schema. */
import { extendSchema, Kind, parse, type DocumentNode, type GraphQLSchema } from "graphql";
import type { ColumnType } from "../../connect/records/values.js";
import { isNumeric } from "../../connect/search/comparable.js";
import { badInput } from "../../shared/errors.js";
import { entryFieldsOf, rowTypesOf, type Model, type ModelColumn, type RowType } from "./names.js";

export const SCALAR_OF: Record<ColumnType, string> = {
  STRING: "String",
  HTML_STRING: "String",
  BOOLEAN: "Boolean",
  INTEGER: "SafeInt",
  FLOAT: "Float",
  CURRENCY: "Decimal",
  DATETIME: "DateTime",
  OTHER: "JSON",
};

/** A JSON string is a GraphQL string too, so no name in a file can become schema. */
const described = (description: string, definition: string) =>
  `${JSON.stringify(description.toWellFormed())} ${definition}`;

/** GraphQL has no empty types, so one with no fields is left out. */
const define = (description: string, head: string, fields: string[]) =>
  fields.length > 0 ? described(description, `${head} { ${fields.join("\n")} }`) : "";

const onlyIf = (needed: unknown[], ...definitions: string[]) => (needed.length > 0 ? definitions : []);

const columnFields = (columns: ModelColumn[], typeOf = (scalar: string) => scalar) =>
  columns.map(({ name, field, type }) => described(`The field "${name}".`, `${field}: ${typeOf(SCALAR_OF[type])}`));

const tableFields = ({ tables }: RowType, suffix: string) =>
  tables.map(({ name, field, typeName }) =>
    described(`The detail table "${name}".`, `${field}: [${typeName}${suffix}!]`),
  );

const hasInput = (type: RowType): boolean => type.columns.length > 0 || type.tables.some(hasInput);

function rowTypes(type: RowType, what: string): string[] {
  const fillable = { ...type, tables: type.tables.filter(hasInput) };
  return [
    define(`${what}.`, `type ${type.typeName}`, [
      described("The record's id.", "id: ID!"),
      described("The same record, with its properties and links.", "record: DataRecord!"),
      ...columnFields(type.columns),
      ...tableFields(type, ""),
    ]),
    define(`${what}, as input.`, `input ${type.typeName}Input`, [
      ...columnFields(type.columns),
      ...tableFields(fillable, "Input"),
    ]),
  ];
}

function listTypes({ typeName: T, columns }: Model, comparable: ModelColumn[]): string[] {
  const numbers = columns.filter(({ type }) => isNumeric(type));
  return [
    define(`A page of ${T} records.`, `type ${T}Connection`, [
      described("The records on this page.", `nodes: [${T}]!`),
      described("The same records, each with its cursor.", `edges: [${T}Edge!]!`),
      described("How to reach the neighbouring pages.", "pageInfo: PageInfo!"),
      described("How many records there are on all pages.", "totalCount: Int!"),
      ...onlyIf(numbers, described("Sums over every match, not only this page.", `sum: ${T}Numbers`)),
    ]),
    define(`One ${T} record and its place in a list.`, `type ${T}Edge`, [
      described("Pass as `after` or `before` to continue from here.", "cursor: String!"),
      described("The record at this place.", `node: ${T}`),
    ]),
    define(`The numeric fields of ${T} records.`, `type ${T}Numbers`, columnFields(numbers)),
    define(
      `Tests ${T} records. All that are given must hold. A test whose variable is left out is no condition.`,
      `input ${T}Filter`,
      [
        described("All of these hold.", `and: [${T}Filter!]`),
        described("At least one of these holds.", `or: [${T}Filter!]`),
        ...columnFields(comparable, (scalar) => (scalar === "Boolean" ? scalar : `${scalar}Filter`)),
      ],
    ),
    define(
      `One key to sort ${T} records by. Give exactly one field.`,
      `input ${T}Order @oneOf`,
      columnFields(comparable, () => "Direction"),
    ),
  ];
}

function editTypes(model: Model): string[] {
  const { typeName: T, columns } = model;
  const { add, update, list, single } = entryFieldsOf(model);
  const inline = described(`A record of the model ${T}, given in the request.`, `${single}: ${T}Input`);
  const adding = `extend type Mutation {
      "Adds ${T} records, with their detail rows, to a data set that fits the model. Returns the set."
      ${add}("The data set to add to." dataSetId: ID! "The new records." records: [${T}Input!]!): DataSet!
    }
    extend input RecordSource { "${T} records given in the request, as with \`data\`." ${list}: [${T}Input!] }
    extend input PreviewSource { ${inline} }
    extend input HtmlSource { ${inline} }`;
  const updating = `extend type Mutation {
      "Changes ${T} records. An entry that was not changed is null, with an error of its own."
      ${update}("What to change in each record. The answer keeps this order." updates: [${T}Update!]!): [${T}]!
    }
    "New values for one ${T} record."
    input ${T}Update { "The record's id." id: ID! "Fields left out keep their values." values: ${T}Values! }`;
  return [
    hasInput(model) ? adding : "",
    ...onlyIf(columns, updating, define(`The fields of a ${T} record.`, `input ${T}Values`, columnFields(columns))),
  ];
}

function sdlOf(model: Model): string {
  const { typeName: T, columns } = model;
  const { list, as } = entryFieldsOf(model);
  const comparable = columns.filter(({ type }) => type !== "OTHER");
  const listField = `${list}(
    "Only records that meet this condition." where: ${T}Filter
    ${onlyIf(comparable, `"Sort keys, the most significant first." orderBy: [${T}Order!]`).join()}
    "Page size, from the start: 50 by default, 1,000 at most." first: Int
    "Start after this cursor." after: String
    "Page size, from the end: 1,000 at most." last: Int
    "End before this cursor." before: String
  ): ${T}Connection`;
  return [
    `extend type Query { "The records of every data set that fits the model ${T}." ${listField} }`,
    `extend type DataSet { "Its records, typed. Null when the set's columns do not fit the model ${T}." ${listField} }`,
    `extend type DataRecord { "The record, typed. Null when it does not fit the model." ${as}: ${T} }`,
    ...rowTypesOf(model).flatMap((type) =>
      rowTypes(type, type === model ? `A record of the model ${T}` : `A detail row in the model ${T}`),
    ),
    ...listTypes(model, comparable),
    ...editTypes(model),
  ].join("\n");
}

/** Each type that a document defines, and each field that it adds to another, as `Type.field`. */
const namesIn = ({ definitions }: DocumentNode): string[] =>
  definitions.flatMap((node) => {
    if (node.kind !== Kind.OBJECT_TYPE_EXTENSION && node.kind !== Kind.INPUT_OBJECT_TYPE_EXTENSION) {
      return "name" in node && node.name ? node.name.value : [];
    }
    return (node.fields ?? []).map((field) => `${node.name.value}.${field.name.value}`);
  });

function isInSchema(schema: GraphQLSchema, name: string): boolean {
  const [typeName = "", field] = name.split(".");
  const type = schema.getType(typeName);
  return type !== undefined && (field === undefined || ("getFields" in type && field in type.getFields()));
}

/** Refuses a model that needs a name which is taken. */
export function withModels(schema: GraphQLSchema, models: readonly Model[]): GraphQLSchema {
  const owners = new Map<string, string>();
  const definitions = models.flatMap((model) => {
    const document = parse(sdlOf(model), { noLocation: true });
    for (const name of namesIn(document)) {
      const owner = isInSchema(schema, name) ? "the gateway's own schema" : owners.get(name);
      if (owner) {
        const advice = `A type is named after its file, so rename the file, say to "My${model.fileName}".`;
        throw badInput(`${model.fileName}: The name ${name} is taken by ${owner}. ${advice}`);
      }
      owners.set(name, model.fileName);
    }
    return document.definitions;
  });
  return extendSchema(schema, { kind: Kind.DOCUMENT, definitions }, { assumeValidSDL: true });
}
