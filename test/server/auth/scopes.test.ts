import {
  extendSchema,
  parse,
  getNamedType,
  isAbstractType,
  isCompositeType,
  isInputObjectType,
  isObjectType,
} from "graphql";
import { describe, expect, it } from "vitest";
import { createSchema } from "../../../src/graph/schema.js";
import { declarationOf } from "../../../src/graph/mutations/declaration.js";
import { needsRead } from "../../../src/graph/mutations/without-read.js";
import { authorize } from "../../../src/server/execution/checks/authorize.js";
import { SCOPES } from "../../../src/shared/caller.js";
import { clientFor } from "../../support/client.js";
import { setUp } from "../../support/harness.js";
import { KEYS, outcomeOf, TRANSPORTS } from "../support.js";

const schema = createSchema({ federation: true });
const mutations = Object.values(schema.getMutationType().getFields());

const OPERATION = "id status label template error { code message } result { dataSet { id } files { name } }";
const map = (options, selection = OPERATION) => `mutation {
  operation: startDataMapping(input: { dataFile: "letters.csv", config: "by-header.OL-datamapper" }, options: { ${options} }) { ${selection} }
}`;
const print = (options) => `mutation {
  operation: startAllInOne(input: {
    dataMapping: { dataFile: "letters.csv", config: "by-header.OL-datamapper" }
    contentCreation: { template: "letter.OL-template" }
    jobCreation: {}
    outputCreation: { preset: "pdf.OL-outputpreset" }
  }, options: { waitSeconds: 20, ${options} }) { ${OPERATION} }
}`;
const cancel = (id) => `mutation { operation: cancelOperation(id: "${id}") { ${OPERATION} } }`;

async function setUpCallers() {
  const gateway = await setUp({ apiKeys: KEYS });
  const [admin, writer] = ["admin", "writer"].map((key) => clientFor(gateway.url, { key }));
  return { ...gateway, admin, writer };
}

describe("the served schema", () => {
  it("has a declaration for every mutation, which says what each id in its arguments names", () => {
    const idPaths = (path, type) =>
      isInputObjectType(type) && type.name !== "Filter"
        ? Object.values(type.getFields()).flatMap((field) => idPaths(`${path}.${field.name}`, getNamedType(field.type)))
        : type.name === "ID"
          ? [path]
          : [];
    for (const field of mutations) {
      const { touches } = declarationOf(field);
      const declared = Object.keys(typeof touches === "function" ? touches({}) : touches);
      const paths = field.args.flatMap(({ name, type }) => idPaths(name, getNamedType(type)));
      expect.soft(declared.sort(), field.name).toEqual(paths.sort());
    }
  });

  it("lets nobody run a mutation that has no declaration", () => {
    const extended = extendSchema(schema, parse("extend type Mutation { launch: ID }"));
    const operation = { node: parse("mutation { launch }").definitions[0], document: { fragments: {} }, variables: {} };
    expect(() => authorize(extended, operation, { scopes: SCOPES })).toThrow("launch has no declaration");
  });

  it("opens only these fields, beside ids, to a caller without read", () => {
    const reached = new Set(mutations.map(({ type }) => getNamedType(type)));
    const open = {};
    for (const type of reached) {
      if (isAbstractType(type)) for (const possible of schema.getPossibleTypes(type)) reached.add(possible);
      for (const field of isCompositeType(type) ? Object.values(type.getFields?.() ?? {}) : []) {
        if (needsRead(type.name, field.name) || ["id", "globalId"].includes(field.name)) continue;
        open[type.name] = `${open[type.name] ?? ""} ${field.name}`.trim();
        reached.add(getNamedType(field.type));
      }
    }
    expect(open).toEqual({
      File: "name kind size url",
      Operation: "kind status progress step template label external startedAt finishedAt result error",
      OperationError: "code message",
      OperationResult: "dataSet contentSets jobSet files paths validation email",
      PrintBatch: "status createdAt releasedAt jobSet error",
      ValidationReport: "valid recordCount problems",
      EmailReport: "total sent problems",
      RecordProblem: "record message",
    });
  });
});

describe("a caller without read", () => {
  it("is refused every other field that an operation leads to, and nothing starts", async () => {
    const { writer, connect } = await setUpCallers();
    const routes = new Map([[schema.getType("Operation"), (selection) => selection]]);
    const refused = [];
    connect.forgetCalls();
    for (const [type, inside] of routes) {
      for (const { name, args, type: fieldType } of Object.values(type.getFields())) {
        const next = getNamedType(fieldType);
        if (!needsRead(type.name, name)) {
          if (isObjectType(next) && !routes.has(next))
            routes.set(next, (selection) => inside(`${name} { ${selection} }`));
          continue;
        }
        const required = args.filter((arg) => String(arg.type).endsWith("!") && arg.defaultValue === undefined);
        const given = required.length > 0 ? `(${required.map((arg) => `${arg.name}: "1"`)})` : "";
        const selection = `id: ${name}${given} ${isCompositeType(next) ? "{ __typename }" : ""}`;
        expect.soft(await writer.error(map("", inside(selection))), selection).toMatchObject({ code: "FORBIDDEN" });
        refused.push(`${type.name}.${name}`);
      }
    }
    expect(refused).toEqual(expect.arrayContaining(["EmailReport.messages", "DataSet.records", "JobSet.jobs"]));
    expect(connect.calls).toEqual([]);
  });

  it("follows its own work, and may skip what it cannot read", async () => {
    const { writer } = await setUpCallers();
    expect((await writer.data(print('label: "Mine"'))).operation).toMatchObject({
      status: "SUCCEEDED",
      label: "Mine",
      template: "letter.OL-template",
      result: { files: [{ name: expect.stringContaining(".pdf") }] },
    });
    await writer.data(map("", "id result { dataSet { id globalId columns @skip(if: true) { name } } }"));
  });

  it("learns nothing that another caller supplied from a cancel or a repeated key", async () => {
    const { url, admin } = await setUpCallers();
    const { operation } = await admin.data(print('label: "Debtors", idempotencyKey: "k"'));
    const { id } = operation;
    for (const send of Object.values(TRANSPORTS)) {
      const answerTo = async (query) => (await send(url, "writer", { query })).data.operation;
      const bare = { id, status: "SUCCEEDED", label: null, template: null, error: null, result: null };
      expect(await answerTo(cancel(id))).toEqual(bare);
      expect(await answerTo(print('idempotencyKey: "k"'))).toEqual({ ...operation, label: null });
    }
    expect((await admin.data(cancel(id))).operation).toEqual(operation);
  });

  it("is not told the stored columns or tables by an error, but is told of its own bad input", async () => {
    const { url, admin, writer } = await setUpCallers();
    const { dataSets } = await admin.data("{ dataSets(last: 1) { nodes { id records(first: 1) { nodes { id } } } } }");
    const [{ id, records }] = dataSets.nodes;
    const recordId = records.nodes[0].id;
    for (const [field, stored] of [
      [`addDataRecords(dataSetId: ${id}, records: [{ a: 1 }])`, "Customer"],
      [`startX: updateDataRecords(updates: [{ id: ${recordId}, values: { Total: true } }])`, "CURRENCY"],
      [`addDetailRecords(recordId: ${recordId}, table: "a", records: [])`, "Its tables"],
    ]) {
      const query = `mutation { ${field} { id } }`;
      expect((await admin.error(query)).message).toContain(stored);
      for (const send of Object.values(TRANSPORTS)) {
        const answer = await send(url, "writer", { query });
        expect(outcomeOf(answer)).toBe("BAD_USER_INPUT");
        expect(JSON.stringify(answer)).not.toContain(stored);
      }
    }
    expect((await writer.error(map("waitSeconds: 301"))).message).toContain("waitSeconds");
  });

  it("is not told Connect's words, which may quote a record", async () => {
    const { admin, writer, connect } = await setUpCallers();
    const failure = { status: 500, body: { error: { status: 500, message: "Script failed for Ada Okafor" } } };
    const report = { result: "ERROR", recordcount: 1, errors: [{ record: 1, reason: "Bad date for Ada Okafor" }] };
    const validate = map("waitSeconds: 20", "result { validation { problems { record message } } }");
    for (const [route, fault, query] of [
      [/^POST \/workflow\/datamining/, failure, map("")],
      [/^POST \/workflow\/datamining/, { status: 500, body: "No room for Ada Okafor" }, map("")],
      [/^POST \/workflow\/datamining/, { ...failure, status: 503 }, map("")],
      [/getResult/, failure, map("waitSeconds: 20")],
      [/getResult/, { status: 200, body: report }, validate.replace("startDataMapping", "startDataValidation")],
    ]) {
      connect.fault = (call) => (route.test(call.route) ? fault : undefined);
      const [full, redacted] = (await Promise.all([admin.ask(query), writer.ask(query)])).map((a) => JSON.stringify(a));
      expect(full).toContain("Okafor");
      expect(redacted).toContain("needs the scope");
      expect(redacted).not.toContain("Okafor");
    }
  });
});
