import { notFound, nullIfMissing, type GatewayError } from "../../shared/errors.js";
import { Task } from "../../shared/task.js";
import { nounOf, type Entities } from "../entities/entities.js";
import type { FileKind, Files } from "../files/files.js";
import type { Http } from "../http/http.js";
import type { OperationPlan } from "./model.js";

/** A download's 404 may be a proxy's too, so it must repeat, with Connect's greeting after each. */
const CONFIRMATIONS = 3;

const NOUNS: Record<FileKind, string> = {
  DATA_FILE: "data file",
  DATA_MAPPING_CONFIG: "data mapping configuration",
  TEMPLATE: "template",
  JOB_PRESET: "job preset",
  OUTPUT_PRESET: "output preset",
  OTHER: "file",
};

async function isMissing(reference: string, http: Http, files: Files): Promise<boolean> {
  for (let confirmed = 0; confirmed < CONFIRMATIONS; confirmed++) {
    const download = await files.quickDownload(reference, new Task()).catch(nullIfMissing);
    download?.body.destroy();
    if (download || !(await http.isAnswering())) return false;
  }
  return true;
}

/** Names an input that Connect does not have. Connect cannot have started without it, whoever answered the start. */
export async function findMissingInput(
  plan: OperationPlan,
  http: Http,
  files: Files,
  entities: Entities,
): Promise<GatewayError | undefined> {
  for (const { kind, reference } of plan.files) {
    if (await isMissing(reference, http, files)) return notFound(NOUNS[kind], reference);
  }
  if (!plan.sets || plan.sets.type === "Job") return undefined;
  const existing = await entities.allSets(plan.sets.type, new Task());
  const missing = plan.sets.ids.find((id) => !existing.includes(id));
  return missing === undefined ? undefined : notFound(nounOf(plan.sets.type), missing);
}
