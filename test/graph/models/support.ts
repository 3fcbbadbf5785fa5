import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { SAMPLE_MODELS } from "../../../src/models/samples.js";
import { writeModel } from "../../../src/models/write-model.js";
import { temporaryDirectory } from "../../support/harness.js";
import { setUpGraph } from "../graph.js";

export async function folderWith(files) {
  const folder = await temporaryDirectory();
  for (const [name, content] of Object.entries(files)) await writeFile(join(folder, name), content);
  return folder;
}

/** `columns` maps names to types, and `tables` names to more of the same. */
export const typedJson = (columns, tables = {}) => JSON.stringify({ schema: { columns, tables } });

const SAMPLE_FILES = Object.fromEntries(SAMPLE_MODELS.map((model) => [model.fileName, writeModel("sample", model)]));

/** A gateway with the sample models and these files. */
export async function setUpModels(files = {}, options = {}) {
  const models = await folderWith({ ...SAMPLE_FILES, ...files });
  const graph = await setUpGraph({ models, ...options });
  const [letters, invoices] = await graph.memberIds("datasets");

  /** Maps plain objects to a data set with these column types. */
  const mapTyped = (columns, records) => graph.map(JSON.stringify(records), { columns });
  return { ...graph, models, letters, invoices, mapTyped };
}
