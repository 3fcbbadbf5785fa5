import { hasCode } from "../../../shared/errors.js";
import { nounOf } from "../../entities/entities.js";
import { planRule } from "../../search/by-value.js";
import { dialectFor, type DialectName } from "../../search/dialects.js";
import { COATINGS, STYLES } from "../../search/finishing.js";
import type { Rule, SearchableType, Subject, TextTest } from "../../search/rules.js";
import { fail, ok, skip, warn, type Verdict } from "../finding.js";
import { readRecord, type Facts, type Trial } from "./fact.js";

const PROPERTY = "gatewayTrial";

const text = (subject: Subject, name: string, test: TextTest, value: string): Rule => ({
  kind: "text",
  subject,
  name,
  test,
  value,
});

/** Whether Connect finds the trial's own entity of this type by a rule. Undefined if it refuses the rule. */
type Finds = (type: SearchableType, rule?: Rule | true) => Promise<boolean | undefined>;

/** Each search also asks for the trial's property, which keeps it small on a large server. */
function finder(trial: Trial, name: DialectName | undefined): Finds {
  const { connect, work, task, version, item } = trial;
  const own = {
    DataSet: trial.dataSetId,
    DataRecord: item.recordId,
    ContentSet: trial.contentSetId,
    ContentItem: item.id,
  };
  const tagged = new Set<SearchableType>();
  return async (type, rule) => {
    const id = own[type as keyof typeof own];
    if (!tagged.has(type)) {
      const properties = [{ name: PROPERTY, value: work.tag }];
      await connect.entities.replaceProperties(type, "properties", { id, properties }, task);
      tagged.add(type);
    }
    const isOwn = text("property", PROPERTY, "eq", work.tag);
    const whole: Rule | true = rule === true || { kind: "and", rules: rule ? [isOwn, rule] : [isOwn] };
    try {
      return (await connect.search.ask(type, dialectFor(version, name), whole, task))
        .flat()
        .some((hit) => hit.id === id);
    } catch (error) {
      if (hasCode(error, "CONNECT_ERROR", "NOT_FOUND")) return undefined;
      throw error;
    }
  };
}

/** A server may ignore a rule that it does not know and match everything, so one that must fail is tried too. */
const tellsApart = async (finds: Finds, type: SearchableType, hit: Rule | undefined, miss: Rule) =>
  (await finds(type, hit)) === true && (await finds(type, miss)) === false;

/** Checks in the dialect that the gateway speaks. If that fails and the other passes, the setting mends it. */
const inDialect =
  (check: (finds: Finds, trial: Trial) => Promise<Verdict>) =>
  async (trial: Trial): Promise<Verdict> => {
    const { version, searchDialect } = trial;
    const verdict = await check(finder(trial, searchDialect), trial);
    if (verdict.outcome !== "fail") return verdict;
    const other = dialectFor(version, searchDialect) === dialectFor(version, "A") ? "B" : "A";
    const mends = ["ok", "skip"].includes((await check(finder(trial, other), trial)).outcome);
    return mends ? { ...verdict, remedy: `Set CONNECT_SEARCH_DIALECT=${other}.` } : verdict;
  };

/** An item has a few finishing values at most, so a rule that matches them all is being ignored. */
async function checkFinishing(finds: Finds, values: string, ruleOf: (value: string) => Rule): Promise<Verdict> {
  const answers: (boolean | undefined)[] = [];
  for (const value of values.split(" ")) answers.push(await finds("ContentItem", ruleOf(value)));
  if (answers.includes(undefined)) return fail("The rule is refused.");
  if (answers.every(Boolean)) return fail("The rule is ignored.");
  return answers.some(Boolean) ? ok("Finds the item.") : skip("Is accepted, but the template sets no value.");
}

export const SEARCH_FACTS: Facts = {
  "Search dialect": inDialect(async (finds) =>
    (await tellsApart(finds, "DataSet", undefined, text("property", PROPERTY, "eq", "other")))
      ? ok("Is understood.")
      : fail("Is refused or ignored."),
  ),

  "Search for everything": inDialect(async (finds) =>
    (await finds("DataSet", true)) ? ok("Finds the new data set.") : fail("Misses the new data set."),
  ),

  "Search with like": inDialect(async (finds, { work: { tag } }) => {
    const like = (pattern: string) => text("property", PROPERTY, "like", pattern);
    for (const wildcard of ["%", "*"]) {
      if (await tellsApart(finds, "DataSet", like(wildcard + tag.slice(4)), like(`${wildcard}other`)))
        return ok(`The wildcard is ${wildcard}. The gateway sends both.`);
    }
    return fail("Neither % nor * is a wildcard.");
  }),

  "Search and case": inDialect(async (finds, { work: { tag } }) => {
    const found = await finds("DataSet", text("property", PROPERTY, "eq", tag.toUpperCase()));
    if (found === undefined) return fail("The rule is refused.");
    return found ? warn("Ignores case, so text filters do too.") : ok("Tells upper from lower case.");
  }),

  "Search with is not": inDialect(async (finds) => {
    const name = `${PROPERTY}Absent`;
    const notIn: Rule = { kind: "oneOf", subject: "property", name, values: ["other"], negate: true };
    return (await finds("DataSet", text("property", name, "ne", "other"))) && (await finds("DataSet", notIn))
      ? ok("Keeps what has no value.")
      : warn('Drops what has no value. With "ignoreCase: false" the gateway makes the test, and keeps it.');
  }),

  async "Property as sort key"({ connect, work, task, dataSetId: id }) {
    // Mixed case, since tenants whose names differ only in case are told apart by this key.
    const value = `Aa${work.tag}`;
    await connect.entities.replaceProperties(
      "DataSet",
      "properties",
      { id, properties: [{ name: PROPERTY, value }] },
      task,
    );
    const hits = await connect.search.withProperty("DataSet", PROPERTY, value, task).catch(() => []);
    const found = hits.find((hit) => hit.id === id);
    if (!found) return skip("The search does not find the data set, so a tenant would see no sets.");
    if (found.value === value) return ok("Is the property's exact text.");
    if (!found.value) return warn("Is empty, so listing a tenant's sets takes a call for each.");
    return fail("Is not the property's text, so tenants cannot be told apart. Do not give any key a tenant.");
  },

  "Search by field": inDialect(async (finds, trial) => {
    const { fields } = await readRecord(trial, trial.item.recordId);
    const field = fields.find(({ type, value }) => type === "STRING" && value);
    if (!field) return skip("The record has no text.");
    const equals = (value: string) => text("field", field.name, "eq", value);
    for (const type of ["DataRecord", "DataSet", "ContentItem", "ContentSet"] as const) {
      if (!(await tellsApart(finds, type, equals(String(field.value)), equals(trial.work.tag))))
        return fail(`Does not work on a ${nounOf(type)}.`);
    }
    return ok("Works on records, items and their sets.");
  }),

  "Search by typed value": inDialect(async (finds, trial) => {
    const { fields } = await readRecord(trial, trial.item.recordId);
    const typed = fields.filter(({ type, value }) => (type === "BOOLEAN" || type === "INTEGER") && value !== null);
    for (const { name, type, value } of typed) {
      const rule = planRule(text("field", name, "eq", String(value)), fields);
      if (!(await finds("DataRecord", rule))) return fail(`A ${type} is spelled in another way.`);
    }
    return typed.length > 0 ? ok("Finds the record.") : skip("The record has no Boolean or whole number.");
  }),

  "Search by page count": inDialect(async (finds) => {
    const pages = (test: "gt" | "lt"): Rule => ({ kind: "pageCount", test, value: 0 });
    for (const type of ["ContentItem", "ContentSet"] as const) {
      if (!(await tellsApart(finds, type, pages("gt"), pages("lt"))))
        return fail(`Does not work on a ${nounOf(type)}.`);
    }
    return ok("Works on items and their sets.");
  }),

  "Search by template": inDialect(async (finds, { template }) => {
    if (template.name === undefined) return skip("The template's name is not known.");
    const named = (name: string): Rule => ({ kind: "template", name, negate: false });
    return (await tellsApart(finds, "ContentItem", named(template.name), named("gateway-trial-other")))
      ? ok("Knows the file's name without its extension.")
      : fail("Does not know the file's name without its extension.");
  }),

  "Search by binding": inDialect((finds) =>
    checkFinishing(finds, STYLES, (style) => ({ kind: "binding", style, negate: false })),
  ),

  "Search by coating": inDialect((finds) =>
    checkFinishing(finds, COATINGS, (front) => ({ kind: "coating", front, negate: false })),
  ),
};
