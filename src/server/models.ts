import { SetupError, type Config } from "../config.js";
import { nameModel, type Model } from "../graph/models/names.js";
import { withModels } from "../graph/models/sdl.js";
import { twinsIn, unknownTypesIn } from "../graph/models/warnings.js";
import { readSchema } from "../graph/sdl.js";
import { SAMPLE_MODELS } from "../models/samples.js";
import { toError } from "../shared/errors.js";

/** Those in GATEWAY_MODELS, or else the samples where the built-in sandbox answers. */
export async function modelsFor(
  { models: folder, connectUrl }: Config,
  warn: (message: string) => void = console.warn,
): Promise<Model[]> {
  if (folder === undefined) return connectUrl ? [] : SAMPLE_MODELS.map(nameModel);
  const { readModelFolder } = await import("../models/folder.js");
  try {
    const files = readModelFolder(folder, warn);
    const models = files.map(nameModel);
    // Throws if a name is taken.
    withModels(readSchema(), models);
    for (const file of files) for (const text of unknownTypesIn(file)) warn(`${file.fileName}: ${text}`);
    for (const model of models) for (const text of twinsIn(model)) warn(`${model.fileName}: ${text}`);
    return models;
  } catch (error) {
    throw new SetupError(`GATEWAY_MODELS cannot be used. ${toError(error).message}`);
  }
}
