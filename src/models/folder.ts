import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { badInput, toError } from "../shared/errors.js";
import type { ModelFile } from "./data-model.js";
import { readModel } from "./read-model.js";
import { MAX_TEMPLATE_BYTES } from "./template.js";
import { requireSize } from "./text.js";

const MODEL_FILE = /\.(OL-datamodel|OL-template|json)$/i;
/** Another of the Designer's files, a model's format under another extension, a renamed copy, or a name with no extension. */
const LOOKS_LIKE_MODEL = /\.(OL-|datamodel|template|json|xml|xsd|zip)|^(?!README|LICEN[CS]E)[^.]*$/i;
const MODEL_FILES = ".OL-datamodel, .OL-template or .json file";

function whySkipped(folder: string, name: string): string {
  if (statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory()) return "Folders inside it are not read.";
  return /\.OL-datamapper$/i.test(name)
    ? 'Export its data model from the Designer, or learn one with "connect-gateway model --data-set ID".'
    : `A model is an ${MODEL_FILES}.`;
}

/** Reads every model in a folder, in the order of their names. It warns of other files that look like one. */
export function readModelFolder(folder: string, warn: (message: string) => void): ModelFile[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw badInput(`${folder} is not a folder.`);
  // Hidden files are left out: macOS leaves a `._` twin beside each file that it copies to a share.
  const visible = readdirSync(folder).filter((name) => !name.startsWith("."));
  const names = visible.filter((name) => MODEL_FILE.test(name));
  const skipped = visible
    .filter((name) => !MODEL_FILE.test(name) && LOOKS_LIKE_MODEL.test(name))
    .sort()
    .map((name) => `${name} in the models folder is skipped. ${whySkipped(folder, name)}`);
  if (names.length === 0) throw badInput([`${folder} has no ${MODEL_FILES}.`, ...skipped].join(" "));
  for (const message of skipped) warn(message);
  return names.sort().map((fileName) => {
    try {
      const path = join(folder, fileName);
      requireSize("The file", statSync(path).size, MAX_TEMPLATE_BYTES);
      return { fileName, ...readModel(readFileSync(path)) };
    } catch (error) {
      throw badInput(`${fileName}: ${toError(error).message}`);
    }
  });
}
