import { GatewayError } from "../../shared/errors.js";
import { Task } from "../../shared/task.js";
import { within } from "../../shared/async.js";
import { givenName, isUniqueReference } from "./tenant-names.js";
import { isFileId, isResource, type FileInfo, type FileKind, type Files } from "./files.js";

/** How long a start waits for the names and ids of its files. */
const MAX_WAIT_MS = 1000;

export interface InputFile {
  kind: FileKind;
  /** An id or a name. */
  reference: string;
}

/** A data file, configuration, template or preset that an operation uses. */
export interface OperationInput {
  kind: FileKind;
  fileId?: string;
  name?: string;
}

/** The file that a name means now. Connect gives no id for a name, so it must be one that is listed or noted. */
async function idBehind({ kind, reference }: InputFile, files: Files, list: () => Promise<FileInfo[]>, task: Task) {
  const [listed, noted] = await Promise.all([list(), files.notes.read(reference)]);
  if (!noted && !listed.some(({ name }) => name === reference)) return { fileId: undefined };
  const file = await files.describe(reference, task, list);
  if (!file) return undefined;
  const fits = isResource(kind) ? file.kind === kind : !isResource(file.kind);
  return { fileId: fits && isFileId(file.id) ? file.id : undefined };
}

/** Gives nothing for a file whose look-up fails, or takes too long. */
async function lookUpEach<T>(
  inputs: readonly InputFile[],
  files: Files,
  lookUp: (input: InputFile, files: Files, list: () => Promise<FileInfo[]>, task: Task) => Promise<T>,
): Promise<(T | undefined)[]> {
  const task = new Task();
  let listing: Promise<FileInfo[]> | undefined;
  const list = () => (listing ??= files.listAll(task));
  const found = await Promise.all(
    inputs.map((input) => within(MAX_WAIT_MS, lookUp(input, files, list, task)).catch(() => undefined)),
  );
  task.stop(new GatewayError("CONNECT_TIMEOUT", "The start has gone ahead without this look-up."));
  return found;
}

/** Adds a name to each file that is given by id, and an id to each name, where one can be had in time. Never rejects. */
export async function nameInputs(inputs: readonly InputFile[], files: Files): Promise<OperationInput[]> {
  const found = await lookUpEach(inputs, files, async (input, _, list, task) => {
    const { reference } = input;
    if (!isUniqueReference(reference)) return idBehind(input, files, list, task);
    return {
      name: givenName(((await files.notes.read(reference)) ?? (await files.describe(reference, task, list)))?.name),
    };
  });
  return inputs.map(({ kind, reference }, index) => ({
    kind,
    ...(isUniqueReference(reference) ? { fileId: reference } : { name: reference }),
    ...found[index],
  }));
}

/**
 * Call once Connect has taken the start. If a name has come to mean another file since `nameInputs`, either may have
 * run, and this gives the inputs without that id. Otherwise it gives nothing. Never rejects.
 */
export async function withoutDoubtfulIds(
  named: readonly OperationInput[],
  inputs: readonly InputFile[],
  files: Files,
): Promise<OperationInput[] | undefined> {
  const idOf = (input: InputFile) => named[inputs.indexOf(input)]?.fileId;
  const isDoubtful = await lookUpEach(inputs, files, async (input, ...rest) => {
    const now = !isUniqueReference(input.reference) && idOf(input) && (await idBehind(input, ...rest));
    return !!now && now.fileId !== idOf(input);
  });
  if (!isDoubtful.includes(true)) return undefined;
  return named.map((input, index) => (isDoubtful[index] ? { ...input, fileId: undefined } : input));
}
