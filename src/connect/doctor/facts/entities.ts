import { hasCode } from "../../../shared/errors.js";
import { idOf } from "../../../shared/list.js";
import type { EntityType, PropertyStore, PropertyWrite } from "../../entities/entities.js";
import { fail, labelOf, ok, skip, warn } from "../finding.js";
import { UNKNOWN_ID, type Facts, type Trial } from "./fact.js";

const named = (...names: string[]) => names.map((name) => ({ name, value: "007" }));

async function namesOn({ connect, task }: Trial, type: EntityType, store: PropertyStore, id: string) {
  return (await connect.entities.properties(type, store, id, task)).map(({ name }) => name);
}

/** Whether the property "first" outlives a write that leaves it out. */
async function keepsLeftOut(trial: Trial, write: (update: PropertyWrite) => Promise<void>) {
  const id = trial.recordId;
  await writeOne(trial, { id, properties: named("first") });
  await write({ id, properties: named("second") });
  const names = await namesOn(trial, "DataRecord", "properties", id);
  if (!names.includes("second")) throw new Error("The property was not stored.");
  return names.includes("first");
}

const writeOne = ({ connect, task }: Trial, update: PropertyWrite) =>
  connect.entities.replaceProperties("DataRecord", "properties", update, task);

export const ENTITY_FACTS: Facts = {
  async "Unknown entity"({ connect, task }) {
    try {
      const { length } = await connect.entities.children("DataSet", UNKNOWN_ID, task);
      return length === 0 ? ok("Gives an empty list.") : fail("An unknown data set has records.");
    } catch (error) {
      if (hasCode(error, "NOT_FOUND", "CONNECT_ERROR")) return ok(`Is refused (${labelOf(error)}).`);
      throw error;
    }
  },

  async "Unknown record"({ records, task, recordId }) {
    const outcomes = await records.read([recordId, UNKNOWN_ID], false, task);
    if (outcomes.get(recordId) instanceof Error) return fail("Fails the other records of its batch.");
    const unknown = outcomes.get(UNKNOWN_ID);
    if (!(unknown instanceof Error)) return fail("An unknown record has values.");
    return ok(hasCode(unknown, "NOT_FOUND") ? "Reads as missing." : "Looks like a fault, so it reads as an error.");
  },

  async "Property write, one"(trial) {
    const kept = await keepsLeftOut(trial, (update) => writeOne(trial, update));
    return kept
      ? warn("Keeps the names left out.", "Removing a property gives an error. Write an empty value.")
      : ok("Removes the names left out.");
  },

  async "Property write, many"(trial) {
    const { connect, task } = trial;
    const kept = await keepsLeftOut(trial, (update) =>
      connect.entities.writeManyProperties("DataRecord", [update], task),
    );
    return kept
      ? ok("Keeps the names left out.")
      : warn("Removes the names left out.", "A merge can undo what another client writes at the same moment.");
  },

  async Metadata(trial) {
    const { connect, task, jobSetId: id } = trial;
    await connect.entities.replaceProperties("JobSet", "properties", { id, properties: named("first") }, task);
    await connect.entities.replaceProperties("JobSet", "metadata", { id, properties: named("second") }, task);
    const [properties, metadata] = [
      await namesOn(trial, "JobSet", "properties", id),
      await namesOn(trial, "JobSet", "metadata", id),
    ];
    const apart = properties.includes("first") && metadata.includes("second") && !properties.includes("second");
    return apart ? ok("Is kept apart from properties.") : fail("Is not kept apart from properties.");
  },

  async "New content set"(trial) {
    const { connect, task, contentSetId } = trial;
    if (!(await connect.entities.printContentSets(task)).includes(contentSetId))
      return fail("Is not listed as one for print, so no print batch takes it.");
    return (await namesOn(trial, "ContentSet", "properties", contentSetId)).length === 0
      ? ok("Is listed for print, and has no properties.")
      : warn("Has properties of Connect's own.", "A print batch may take a set that another client is still filling.");
  },

  async "Items of a job"({ connect: { entities }, task, contentSetIds, jobSetId }) {
    const itemsOf = async (type: "ContentSet" | "Job", ids: string[]) => {
      const lists = await Promise.all(ids.map((id) => entities.items(type, id, task)));
      return lists
        .flatMap((items) => items.map(idOf))
        .sort()
        .join();
    };
    const jobIds = [...(await entities.children("JobSet", jobSetId, task))];
    return (await itemsOf("Job", jobIds)) === (await itemsOf("ContentSet", contentSetIds))
      ? ok("Are listed once each, whatever their pages.")
      : fail("Are not listed once each, so every print batch is discarded.");
  },

  async Statistics({ connect: { statistics, entities }, version, task, jobSetId, contentSetIds }) {
    if (!version.atLeast("2024.1")) return skip("Needs Connect 2024.1.");
    const { total, documents } = await statistics.ofJobSet(jobSetId, task);
    const lists = await Promise.all(contentSetIds.map((id) => entities.items("ContentSet", id, task)));
    const items = lists.reduce((count, { length }) => count + length, 0);
    if (documents.size === items && total.pages > 0) return ok("Lists each document, with its pages.");
    return fail(`Lists ${documents.size} documents and ${total.pages} pages for ${items} items.`);
  },
};
