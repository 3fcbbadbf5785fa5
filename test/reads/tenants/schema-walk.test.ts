/** Tries every field and argument of the served schema with another tenant's ids, names and cursors. It lists none of them. */
import {
  buildClientSchema,
  getIntrospectionQuery,
  getNamedType,
  getNullableType,
  isAbstractType,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isListType,
  isRequiredArgument,
} from "graphql";
import { expect, it, onTestFinished, vi } from "vitest";
import { TenantGate } from "../../../src/reads/tenants/gate.js";
import { BY_HEADER, LETTER, PDF_PRESET } from "../../graph/graph.js";
import { collect } from "../../support/client.js";
import { batchOf, inventoryOf, objectsIn, setUpBureau, work } from "./bureau.js";

const MARK = "SECRET";
const UNKNOWN = {
  number: "987654",
  inside: "987654/output.pdf",
  name: "nothing.json",
  uuid: "00000000-0000-4000-8000-000000000000",
};
const unknownLike = (value) =>
  UNKNOWN[/^\d+$/.test(value) ? "number" : value.includes("/") ? "inside" : value.includes(".") ? "name" : "uuid"];
const globalIdOf = (type, id) => Buffer.from(`${type}:${id}`).toString("base64url");

/** An enum's value, which a literal writes without quotes. */
class Word {
  constructor(readonly name) {}
}
const literal = (value) =>
  value instanceof Word
    ? value.name
    : Array.isArray(value)
      ? `[${value.map(literal)}]`
      : typeof value === "object"
        ? `{ ${argumentList(value)} }`
        : JSON.stringify(value);
const argumentList = (values) =>
  Object.entries(values)
    .map(([name, value]) => `${name}: ${literal(value)}`)
    .join(", ");
const call = (field, values) =>
  Object.keys(values).length > 0 ? `${field.name}(${argumentList(values)})` : field.name;

/** Makes arguments that the tenant may use, so that a refusal is about the one value under test. */
function argumentMaker(own) {
  const idOf = (type) => own.find(({ __typename }) => __typename === type)?.id;
  const byName = {
    template: LETTER,
    config: BY_HEADER,
    preset: PDF_PRESET,
    outputPreset: PDF_PRESET,
    dataFile: "daily.json",
    dataSetId: idOf("DataSet"),
    recordId: idOf("DataRecord"),
    jobSetId: idOf("JobSet"),
    path: "css/style.css",
    table: "lines",
    name: "lines",
    Filter: { idNotIn: ["0"] },
    Order: { property: "mark" },
    JSONObject: {},
    Int: 1,
  };
  const inputsOf = (type) => Object.values(type.getFields());
  const required = (inputs) =>
    Object.fromEntries(inputs.filter(isRequiredArgument).map((input) => [input.name, valueOf(input)]));
  const listed = (type, value) => (isListType(getNullableType(type)) ? [value] : value);

  function valueOf({ name, type }) {
    const named = getNamedType(type);
    if (isEnumType(named)) return listed(type, new Word(named.getValues()[0].name));
    if (!isInputObjectType(named)) return listed(type, byName[named.name] ?? byName[name] ?? "1");
    const [first] = inputsOf(named);
    return listed(
      type,
      byName[named.name] ?? (named.isOneOf ? { [first.name]: valueOf(first) } : required(inputsOf(named))),
    );
  }

  /** For each place where an id fits, the function from that id to whole arguments. */
  function places(inputs, isOneOf = false, seen = []) {
    return inputs.flatMap((input) => {
      const named = getNamedType(input.type);
      const around = (value) => ({ ...(!isOneOf && required(inputs)), [input.name]: listed(input.type, value) });
      if (named.name === "ID") return [around];
      if (!isInputObjectType(named) || seen.includes(named)) return [];
      return places(inputsOf(named), named.isOneOf, [...seen, named]).map((inner) => (id) => around(inner(id)));
    });
  }

  /** An enum such as `entity` decides what the other arguments mean, so each of its values is tried. */
  const variants = ({ args }) => {
    const choice = args.find((arg) => isRequiredArgument(arg) && isEnumType(getNamedType(arg.type)));
    return choice
      ? getNamedType(choice.type)
          .getValues()
          .map(({ name }) => ({ [choice.name]: new Word(name) }))
      : [{}];
  };
  const usual = (field) => ({
    ...required(field.args),
    ...(field.args.some(({ name }) => name === "id") && { id: idOf(getNamedType(field.type).name) ?? "1" }),
  });
  return { usual, places, variants };
}

/** Every scalar that needs no argument, a few levels deep. Subscriptions and signed URLs are followed by the caller. */
function selectionOf(schema, type, depth) {
  if (!isCompositeType(type)) return "";
  if (isAbstractType(type))
    return `{ __typename ... on Node { globalId } ${type.getFields?.().properties ? "properties { value }" : ""} }`;
  const fields = Object.values(type.getFields()).flatMap(({ name, args, type: fieldType }) => {
    const below = getNamedType(fieldType);
    const isPlain = !args.some(isRequiredArgument) && name !== "edges";
    return isPlain && (!isCompositeType(below) || depth > 0)
      ? `${name} ${selectionOf(schema, below, name === "nodes" ? Math.min(depth, 1) : depth - 1)}`
      : [];
  });
  return `{ __typename ${fields.join(" ")} }`;
}

/** Gives a line for each thing that the tenant should not have learned or done. */
async function walk({ mutations = true } = {}) {
  const { staff, acme, rival } = await setUpBureau({}, { federation: true });
  const [mine, theirs] = await Promise.all([work(acme, "mine"), work(rival, MARK)]);
  const [ownBatch, theirBatch] = await Promise.all([batchOf(acme, "mine", mine), batchOf(rival, MARK, theirs)]);
  const template = await staff.store(`${MARK}.OL-template`, `<h1>${MARK}</h1>`, { kind: "TEMPLATE", tenant: "ACME" });
  await rival.store(`${MARK}.json`, `[{ "Name": "${MARK}" }]`);
  const schema = buildClientSchema(await acme.data(getIntrospectionQuery({ oneOf: true })));

  const own = await inventoryOf(acme);
  const isOwn = (node) => own.some(({ globalId }) => globalId === node.globalId);
  const foreign = (await inventoryOf(staff)).filter((node) => !isOwn(node));
  // The last of each type is the rival's, and so are these.
  const samples = [
    ...new Map(foreign.map((node) => [node.__typename, node])).values(),
    theirBatch,
    ...[theirs.file.id, template.id, `${MARK}.json`, template.name, "letters.csv"].map((id) => ({
      __typename: "File",
      id,
    })),
  ];
  const markAll = (mutation, kind) => {
    const updates = foreign.filter(({ __typename }) => __typename.toUpperCase() === kind.replace("_", ""));
    const list = updates.map(({ id }) => `{ id: ${id}, properties: { name: "mark", value: "${MARK}" } }`);
    return staff.data(`mutation { ${mutation}(entity: ${kind}, updates: [${list}]) { id } }`);
  };
  for (const { name } of schema.getType("EntityKind").getValues()) await markAll("setProperties", name);
  for (const { name } of schema.getType("MetadataEntityKind").getValues()) await markAll("setMetadata", name);
  const theirState = () =>
    rival
      .data(
        `{ ${["dataSets", "contentSets", "jobSets", "files", "operations", "printBatches"].map((name) => `${name} ${selectionOf(schema, getNamedType(schema.getQueryType().getFields()[name].type), 2)}`)} }`,
      )
      .then((data) => JSON.stringify(data).replace(/\?[^"]*/g, ""));
  const before = await theirState();

  const findings = [];
  const socket = acme.ws();
  /** The answer with what its URLs open, less all that differs from one request to the next. */
  async function ask(document, echo = undefined) {
    const answer = document.startsWith("subscription")
      ? await collect(socket.iterate({ query: document })).catch((errors) => errors)
      : await acme.ask(document);
    let text = JSON.stringify(answer);
    if (/GRAPHQL_(PARSE|VALIDATION)_FAILED|INTERNAL_SERVER_ERROR/.test(text))
      findings.push(`${document} failed: ${text}`);
    // A signature or a port may hold the same digits by chance.
    const wholeEcho = new RegExp(`(?<![\\w-])${echo}(?![\\w-])`);
    for (const url of new Set(
      echo ? text.match(/http:[^"]*/g)?.filter((url) => wholeEcho.test(decodeURIComponent(url))) : [],
    )) {
      const response = await fetch(url);
      text += ` ${response.status} ${await response.text()}`;
    }
    text = text.replace(/http:[^"]*/g, "URL").replace(/"locations":\[.*?\]|Cursor":"[^"]*/g, "");
    // Even a selection that finds nothing makes a batch.
    text = text.replace(/("createPrintBatch":{"__typename":"PrintBatch"),"id":".*?"(.*),"createdAt":".*?"/, "$1$2");
    if (echo) text = text.replaceAll(new RegExp(wholeEcho, "g"), "ECHO");
    const shown = objectsIn(answer).find(({ globalId }) => foreign.some((node) => node.globalId === globalId));
    if (shown || text.includes(MARK)) findings.push(`${document} shows ${shown?.globalId ?? MARK}`);
    return text;
  }
  async function compare(documentFor, value, unknown) {
    const [theirAnswer, unknownAnswer] = await Promise.all([value, unknown].map((id) => ask(documentFor(id), id)));
    if (theirAnswer !== unknownAnswer)
      findings.push(`${documentFor(value)} gives ${theirAnswer}, and for an unknown id ${unknownAnswer}`);
  }

  const { usual, places, variants } = argumentMaker([...own, ownBatch]);
  const roots = [
    ["query", schema.getQueryType()],
    ["subscription", schema.getSubscriptionType()],
    ["mutation", schema.getMutationType()],
  ];
  const routes = new Map(roots.map(([word, type]) => [type, (inside) => `${word} { ${inside} }`]));
  const tried = [];
  async function tryField(type, field) {
    const inside = routes.get(type);
    const below = getNamedType(field.type);
    const documentWith = (values, depth = 0) =>
      inside(`${call(field, values)} ${selectionOf(schema, below, below.name.endsWith("Connection") ? 1 : depth)}`);
    const takes = (name) => field.args.some((arg) => arg.name === name);
    const reads = !["Mutation", "Subscription"].includes(type.name);
    for (const variant of variants(field)) {
      if (reads && !takes("representations")) await ask(documentWith({ ...usual(field), ...variant }, 1));
      for (const place of places(field.args)) {
        const documentFor = (id) => documentWith({ ...place(id), ...variant });
        await Promise.all(
          samples.map(({ __typename, id }) =>
            takes("globalId")
              ? compare(documentFor, globalIdOf(__typename, id), globalIdOf(__typename, unknownLike(id)))
              : compare(documentFor, id, unknownLike(id)),
          ),
        );
      }
    }
    for (const { __typename, id } of takes("representations") ? samples : []) {
      await compare((given) => documentWith({ representations: [{ __typename, id: given }] }), id, unknownLike(id));
    }
    if (takes("after")) {
      const cursors = JSON.stringify(
        await rival.ask(inside(`${call(field, { ...usual(field), first: 1 })} { pageInfo { endCursor } }`)),
      );
      const cursor = /"endCursor":"(.*?)"/.exec(cursors)?.[1];
      for (const name of cursor ? ["after", "before"] : [])
        await ask(documentWith({ ...usual(field), [name]: cursor }));
    }
    tried.push(`${type.name}.${field.name}`);
  }

  const queue = [schema.getQueryType()];
  for (const type of queue) {
    // A look-up by id is the surest route to a type, so those go first.
    const fields = Object.values(type.getFields()).sort((a, b) => a.args.length - b.args.length);
    for (const field of fields) {
      const below = getNamedType(field.type);
      if (isCompositeType(below) && !isAbstractType(below) && !routes.has(below)) {
        routes.set(below, (inside) => routes.get(type)(`${call(field, usual(field))} { ${inside} }`));
        queue.push(below);
      }
      await tryField(type, field);
    }
  }
  for (const [, type] of mutations ? roots.slice(1) : [])
    for (const field of Object.values(type.getFields())) await tryField(type, field);
  for (const { id } of samples) {
    for (const route of ["", "-/preview/", "-/page/", "-/export/", "-/template/"]) {
      const get = async (given) => {
        const response = await acme.get(
          `${route}${given}${route === "-/template/" ? "/css/style.css" : `?template=${LETTER}`}`,
        );
        return `${response.status} ${(await response.text()).replaceAll(given.split("/")[0], "ECHO")}`;
      };
      const [theirAnswer, unknownAnswer] = await Promise.all([get(id), get(unknownLike(id))]);
      if (theirAnswer !== unknownAnswer)
        findings.push(
          `/files/${route}${id} gives ${theirAnswer.slice(0, 200)}, and for an unknown id ${unknownAnswer}`,
        );
    }
  }
  if ((await theirState()) !== before) findings.push("The other tenant's work has changed.");
  return { findings, tried };
}

it("shows a tenant nothing of another's, and treats another's id as an unknown one", { timeout: 240_000 }, async () => {
  const { findings, tried } = await walk();
  expect(findings).toEqual([]);
  expect(tried).toEqual(
    expect.arrayContaining([
      "DataRecord.previewUrl",
      "Document.item",
      "DataSet.letterRecords",
      "Mutation.deleteFile",
      "PrintBatch.items",
    ]),
  );
});

it("notices when one look-up is taken past the gate", { timeout: 240_000 }, async () => {
  const { admits } = TenantGate.prototype;
  const open = vi.spyOn(TenantGate.prototype, "admits").mockImplementation(async function (type, id) {
    return type === "JobSegment" || admits.call(this, type, id);
  });
  onTestFinished(() => open.mockRestore());
  expect((await walk({ mutations: false })).findings).toContainEqual(expect.stringContaining("jobSegment(id:"));
});
