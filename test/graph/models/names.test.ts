import fc from "fast-check";
import { buildSchema, validateSchema } from "graphql";
import { describe, expect, it } from "vitest";
import { nameModel } from "../../../src/graph/models/names.js";
import { printServedSchema } from "../../../src/graph/schema.js";
import { modelsFor } from "../../../src/server/models.js";
import { startGateway } from "../../support/harness.js";
import { folderWith, setUpModels, typedJson } from "./support.js";

const FIELDS = {
  id: "id_",
  "1st line": "_1stLine",
  Straße: "strasse",
  氏名: "field_dfcec7",
  "first name": "firstName",
  First_Name: "first_Name",
  ZIP_CODE: "zipCode",
  constructor: "constructor_",
  __typename: "typename",
  or: "or_",
};

const modelOf = (names, tables = []) =>
  nameModel({ fileName: "Form.json", columns: names.map((name) => ({ name, type: "STRING" })), tables });
const fieldsOf = (names) => modelOf(names).columns.map(({ field }) => field);

describe("a field's name", () => {
  it("is camel-cased, whatever other fields the model has", () => {
    expect(fieldsOf(Object.keys(FIELDS))).toEqual(Object.values(FIELDS));
    expect(fieldsOf(Object.keys(FIELDS).reverse())).toEqual(Object.values(FIELDS).reverse());
  });

  it("stays when a field is added that differs only in spacing", () => {
    expect(fieldsOf(["first name", "FirstName"])).toEqual(["firstName", expect.stringMatching(/^firstName_\w{6}$/)]);
  });

  it("works for reading, filtering and updating, and its description gives the original", async () => {
    const columns = Object.fromEntries(Object.keys(FIELDS).map((name) => [name, "STRING"]));
    const { data, mapTyped } = await setUpModels({ "Form.json": typedJson(columns) });
    await mapTyped(columns, [Object.fromEntries(Object.keys(FIELDS).map((name) => [name, `old ${name}`]))]);
    const byField = (make) => Object.fromEntries(Object.entries(FIELDS).map(([name, field]) => [field, make(name)]));
    const selection = Object.values(FIELDS).join(" ");

    const { formRecords, __type } = await data(
      `query ($where: FormFilter) {
        formRecords(where: $where) { nodes { id ${selection} } } __type(name: "Form") { fields { name description } }
      }`,
      { where: byField((name) => ({ eq: `old ${name}` })) },
    );
    expect(formRecords.nodes).toMatchObject([byField((name) => `old ${name}`)]);
    for (const [name, field] of Object.entries(FIELDS))
      expect(__type.fields).toContainEqual({ name: field, description: `The field "${name}".` });

    const values = byField((name) => `new ${name}`);
    const update = `mutation ($updates: [FormUpdate!]!) { updateFormRecords(updates: $updates) { ${selection} } }`;
    expect(await data(update, { updates: [{ id: formRecords.nodes[0].id, values }] })).toEqual({
      updateFormRecords: [values],
    });
  });

  it("may be any text", () => {
    const awkward = ['"""', "\\", 'a" type Query {', "\n", "\ud800", "edge", "input", "Input", "numbers", "-", "true"];
    const names = [
      ...new Set([...awkward, ...fc.sample(fc.string({ unit: "binary", minLength: 1 }), { seed: 1, numRuns: 60 })]),
    ];
    const tables = names.map((name) => ({ name, columns: [{ name, type: "CURRENCY" }], tables: [] }));
    const schema = buildSchema(printServedSchema({ models: [modelOf(names, tables)] }));
    expect(validateSchema(schema)).toEqual([]);
    expect(Object.keys(schema.getType("Form").getFields())).toHaveLength(2 + 2 * names.length);
  });
});

it("warns of a type that it does not know, and of two names that come out the same", async () => {
  const columns = { "first name": "STRING", FirstName: "STRING", Extra: "JSON" };
  const models = await folderWith({ "Form.json": typedJson(columns, { fees: { columns: { Fee: "curency" } } }) });
  const warnings = [];
  await modelsFor({ models }, (message) => warnings.push(message));
  expect(warnings).toEqual([
    expect.stringMatching(/^Form\.json: The field "Fee" has the unknown type "curency".*currency/),
    expect.stringMatching(/^Form\.json: "first name" is Form\.firstName, so "FirstName" is Form\.firstName_\w{6}/),
  ]);
});

const ONE_FIELD = typedJson({ A: "STRING" });

it("warns of each file that looks like a model and is skipped", async () => {
  const skipped = ["Invoice.OL-datamapper", "Letter", "Loan.OL-datamodel.txt", "Order.xml", "Quote.zip"];
  const others = ["README.md", "LICENSE", "Thumbs.db", "._Form.json", "sample.csv"];
  const files = Object.fromEntries([...skipped, ...others, "Form.json"].map((name) => [name, ONE_FIELD]));
  const warnings = [];
  const models = await modelsFor({ models: await folderWith(files) }, (message) => warnings.push(message));
  expect(models).toHaveLength(1);
  expect(warnings).toEqual(skipped.map((name) => expect.stringContaining(`${name} in the models folder is skipped`)));
});

it.each([
  [{ "Invoice.OL-datamapper": "" }, /Invoice\.OL-datamapper .* skipped\. Export its data model/],
  [{ "Job.json": ONE_FIELD }, /Job\.json: The name Job is taken by the gateway's own schema.*rename the file/],
  [{ "Data.json": ONE_FIELD }, /Data\.json: The name Query\.dataRecords is taken/],
  [{ "Loan.json": ONE_FIELD, "loan.OL-datamodel": ONE_FIELD }, /loan\.OL-datamodel: .* taken by Loan\.json/],
  [{ "2024.json": ONE_FIELD }, /2024\.json: .*start with a Latin letter/],
  [{ "Good.json": ONE_FIELD, "Bad.OL-datamodel": "<datamodel><field" }, /Bad\.OL-datamodel: .*well formed/],
  [{ "notes.txt": "" }, /has no \.OL-datamodel/],
])("does not start with the files %j", async (files, message) => {
  await expect(startGateway(undefined, { models: await folderWith(files) })).rejects.toThrow(message);
});
