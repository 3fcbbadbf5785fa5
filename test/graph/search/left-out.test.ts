import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { buildSchema, graphql } from "graphql";
import { expect, it } from "vitest";
import { printServedSchema } from "../../../src/graph/schema.js";
import { toStrictRule } from "../../../src/graph/search/filters.js";
import { markLeftOut } from "../../../src/graph/search/left-out.js";
import { tagOf } from "../../../src/reads/lists/cursors.js";
import { outcomeOf, startIssuer, TRANSPORTS } from "../../server/support.js";
import { startGateway, temporaryDirectory } from "../../support/harness.js";
import { folderWith, setUpModels, typedJson } from "../models/support.js";

const CUSTOMER = '{ field: { name: "Customer", contains: $text, ignoreCase: true } }';

it("takes a test whose variable is left out for no condition, also once the query is compiled", async () => {
  const { data, invoices } = await setUpModels();
  const query = `query ($text: String, $pages: Int, $front: Coating) {
    dataSet(id: ${invoices}) {
      records(where: ${CUSTOMER}) { totalCount }
      either: records(where: { or: ${CUSTOMER} }) { totalCount }
      ...Typed
    }
    dataRecords(where: { and: [${CUSTOMER}, { field: { name: "Invoice", startsWith: "INV" } }] }) { totalCount }
    invoiceRecords(where: { paid: false, customer: { contains: $text, ignoreCase: true } }) { totalCount }
    contentItems(where: { and: [{ pageCount: { gt: $pages } }, { coating: { front: $front } }] }) { totalCount }
  }
  fragment Typed on DataSet { invoiceRecords(where: { customer: { contains: $text } }) { totalCount } }`;
  const counts = async (variables) =>
    JSON.stringify(await data(query, variables))
      .match(/\d+/g)
      .join();
  for (let run = 0; run < 2; run++) {
    expect(await counts({})).toBe("6,6,6,6,3,18");
    expect(await counts({ text: null })).toBe("6,6,6,6,3,18");
    expect(await counts({ text: "élan", front: "MATTE" })).toBe("1,1,0,1,1,6");
  }
});

it("still refuses a rule that is written with no test", async () => {
  const { error } = await setUpModels();
  for (const [variable, list, variables] of [
    ["", 'dataRecords(where: { field: { name: "City", eq: null } })'],
    ["", 'dataRecords(where: { field: { name: "City", ignoreCase: true } })'],
    ["($b: Boolean)", 'dataRecords(where: { field: { name: "City", ignoreCase: $b } })'],
    ["($b: Boolean)", "invoiceRecords(where: { customer: { ignoreCase: $b } })"],
    ["($rule: TextRule!)", "dataRecords(where: { field: $rule })", { rule: { name: "City", eq: null } }],
  ]) {
    expect((await error(`query ${variable} { ${list} { totalCount } }`, variables)).message).toContain("has no test");
  }
});

it("names a list as earlier releases did, so that their cursors go on", async () => {
  const { data, invoices } = await setUpModels();
  const page = "{ pageInfo { endCursor } }";
  const { dataSet } = await data(`query ($p: Boolean, $t: String) { dataSet(id: ${invoices}) {
    records(where: { field: { name: "Total", type: FLOAT, gt: "1", lt: $t, notIn: ["2"] } }, orderBy: { field: "Total" }) ${page}
    typed: invoiceRecords(where: { paid: false, total: { isNull: false, gt: 1 }, or: [{ paid: $p }] }) ${page}
    none: invoiceRecords(where: { paid: $p }, orderBy: { total: ASC }) ${page}
  } }`);
  const total = '"subject":"field","name":"Total"';
  const sort = `"sort":[{${total},"descending":false,"numeric":false}]`;
  const criteria = [
    `"rule":{"kind":"and","rules":[{"kind":"text",${total},"test":"gt","value":"1","type":"FLOAT"},{"kind":"oneOf",${total},"values":["2"],"negate":true,"type":"FLOAT"}]},${sort}`,
    `"rule":{"kind":"and","rules":[{"kind":"text",${total},"test":"gt","value":"1"},{"kind":"isNull",${total},"negate":true},{"kind":"text","subject":"field","name":"Paid","test":"eq","value":"false"},{"kind":"or","rules":[{"kind":"and","rules":[]}]}]},"sort":[],"model":"Invoice"`,
    `${sort},"model":"Invoice"`,
  ];
  expect(
    Object.values(dataSet).map(
      ({ pageInfo }) => JSON.parse(Buffer.from(pageInfo.endCursor, "base64url").toString())[0],
    ),
  ).toEqual(criteria.map((json) => tagOf(`children:DataSet:${invoices}:{"type":"DataRecord",${json}}`)));
});

it("lets no portal document lose its customer's condition", async () => {
  const mine = '{ field: { name: "Owner", eq: $me } }';
  const note = '{ field: { name: "Note", contains: $x } }';
  const untyped = (where) => `dataRecords(where: ${where})`;
  const typed = (where) => `memoRecords(where: ${where})`;
  const cases = [
    [1, "String", untyped(`{ and: [${mine}, ${note}] }`)],
    [1, "String", untyped(`{ and: [${mine}, { or: [${note}, ${note}] }] }`)],
    [1, "String", untyped('{ field: { name: "Owner", eq: $me, contains: $x } }')],
    [1, "String", typed("{ owner: { in: [$me] }, note: { contains: $x, ignoreCase: true } }")],
    [1, "Boolean", typed('{ owner: { eq: $me }, note: { eq: "A", ignoreCase: $x } }'), true],
    [1, "Boolean", typed("{ owner: { eq: $me, ignoreCase: $x } }")],
    ["FORBIDDEN", "Boolean", typed("{ owner: { eq: $me, ignoreCase: $x } }"), true],
    ["FORBIDDEN", "Boolean", untyped('{ field: { name: "Owner", in: [$me], ignoreCase: $x } }'), true],
    ["FORBIDDEN", "ColumnType", untyped('{ field: { name: "Owner", eq: $me, type: $x } }'), "INTEGER"],
    ["FORBIDDEN", "StringFilter", typed("{ or: [{ owner: { eq: $me } }, { note: $x }] }")],
    ["FORBIDDEN", "StringFilter", typed("{ or: [{ owner: { eq: $me } }, { and: { note: $x } }] }"), null],
    ["BAD_USER_INPUT", "String", untyped(`{ or: [${mine}, ${note}] }`)],
    ["BAD_USER_INPUT", "String", untyped(`{ or: [${mine}, ${note}] }`), null],
    ["BAD_USER_INPUT", "String", untyped(`{ and: [{ or: [${mine}, { idNotIn: [] }] }, ${note}] }`)],
    ["BAD_USER_INPUT", "String", typed('{ or: [{ owner: { eq: $me } }, { note: { eq: $x }, owner: { ne: "" } }] }')],
    ["BAD_USER_INPUT", "String", untyped("{ field: { name: $me, eq: $x } }")],
    ["BAD_USER_INPUT", "String", untyped(`{ and: [${mine}, { or: [${mine}, ${note}] }] }`)],
    // A secret that the caller must know is all that guards this one.
    ["BAD_USER_INPUT", "String", untyped('{ field: { name: "Note", eq: $x } }')],
  ] as const;
  const documents = cases.map(([, type, list]) => {
    const claim = list.includes("$me") ? '$me: String! @fromClaim(name: "sub")' : "";
    return `query (${claim} $x: ${type}) { found: ${list} { totalCount } }`;
  });
  const portalDocuments = join(await temporaryDirectory(), "portal.json");
  await writeFile(portalDocuments, JSON.stringify({ ...documents }));
  const { settings, sign } = await startIssuer();
  const files = { "Memo.json": typedJson({ Owner: "STRING", Note: "STRING" }) };
  const graph = await setUpModels(files);
  const models = await folderWith(files);
  const { url } = await startGateway(graph.sandbox.url, { ...settings, portalDocuments, models });
  await graph.map("Owner,Note\nada,a\nADA,a\nbo,b\n");
  const ada = await sign({ scope: "portal", sub: "ada" });
  for (const [index, [expected, , list, x]] of cases.entries()) {
    for (let run = 0; run < 4; run++) {
      const answer = await TRANSPORTS.http(url, ada, { documentId: String(index), variables: { x, me: null } });
      expect.soft(answer.data?.found?.totalCount ?? outcomeOf(answer), list).toBe(expected);
    }
  }
});

it("has a strict way, which refuses every test that would mean all", async () => {
  const schema = buildSchema(printServedSchema({}));
  const rootValue = {
    contentItems: (args, _, info) => void toStrictRule(markLeftOut(args, "where", info), "ContentItem", 5),
  };
  async function refusal(where) {
    const source = `query ${where.includes("$x") ? "($x: String)" : ""} { contentItems(where: ${where}) { totalCount } }`;
    return (await graphql({ schema, source, rootValue })).errors?.[0].message;
  }
  const property = (tests) => `{ and: [{ property: { name: "day", ${tests} } }] }`;
  expect(await refusal(property('eq: "a", type: null'))).toBeUndefined();
  for (const tests of ["eq: $x", 'eq: $x, ne: "a"', 'eq: null, ne: "a"'])
    expect(await refusal(property(tests))).toContain('"eq" is null or left out');
  for (const where of [...['eq: ""', 'startsWith: ""', "in: []", "notIn: []"].map(property), "{ idNotIn: [] }"])
    expect(await refusal(where)).toContain("is empty");
  expect(await refusal("{ binding: { style: STAPLED, type: null } }")).toContain('"type" is null');
  expect(await refusal(property(""))).toContain("has no test");
});
