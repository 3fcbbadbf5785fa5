/** What a tenant may name in a mutation. Another's id fails here, exactly as an unknown one does. */
import { nounOf } from "../../connect/entities/entities.js";
import { FILE_KINDS, isResource, type Upload } from "../../connect/files/files.js";
import { entityId } from "../../connect/identifiers.js";
import { isVisible } from "../../reads/existence.js";
import { requireVisibleOperation } from "../../reads/operations.js";
import type { Reads } from "../../reads/reads.js";
import { fileOnBehalf, refuseResource, usableFile, type FileUse } from "../../reads/tenants/files.js";
import { isName, NAME_RULE, type Caller } from "../../shared/caller.js";
import { badInput, GatewayError, notFound } from "../../shared/errors.js";
import type { Eventual } from "../../shared/eventual.js";
import { isObject, type JsonObject } from "../../shared/json.js";
import type { Task } from "../../shared/task.js";
import type { GraphServices } from "../context.js";
import type { Mutation, Touches } from "./declaration.js";
import { checkKey } from "./keys.js";

/** Whose work it will be: the caller's own tenant, or the one that staff name. */
export function tenantFor({ tenant }: Caller, named: string | null | undefined): string | undefined {
  if (named == null || named === tenant) return tenant;
  if (tenant !== undefined) throw new GatewayError("FORBIDDEN", "A tenant may name only itself.");
  if (!isName(named)) {
    throw badInput(`"tenant" must be a name that ${NAME_RULE}. Leave it out for staff's own work.`);
  }
  return named;
}

export type UploadRequest = Upload & { tenant?: string | null; idempotencyKey?: string | null };

/** For `uploadFile` and `POST /files` alike. */
export function uploadFor(caller: Caller, upload: UploadRequest, { uploads }: GraphServices, task: Task) {
  if (caller.tenant !== undefined && isResource(upload.kind)) throw refuseResource("upload");
  return uploads.upload(upload, tenantFor(caller, upload.tenant), checkKey(upload.idempotencyKey ?? undefined), task);
}

/** A copy of `value` in which each id at the path has been replaced. The first failure in the list's order is thrown. */
async function replaceAt(value: unknown, path: string[], replace: (id: string) => Eventual<string>): Promise<unknown> {
  if (Array.isArray(value)) {
    const outcomes = await Promise.allSettled(value.map((entry) => replaceAt(entry, path, replace)));
    return outcomes.map((outcome) => {
      if (outcome.status === "rejected") throw outcome.reason;
      return outcome.value;
    });
  }
  const [key, ...rest] = path;
  if (key === undefined) return typeof value === "string" ? replace(value) : value;
  return isObject(value) && value[key] != null
    ? { ...value, [key]: await replaceAt(value[key], rest, replace) }
    : value;
}

const isFileUse = (type: Touches[string]): type is FileUse =>
  type === "File" || FILE_KINDS.some((kind) => kind === type);

/** Checks what the arguments name, and gives them with each file as Connect knows it. `tenant` is whose work it will be. */
export async function admitArguments<Args extends object>(
  args: Args,
  touches: Touches,
  reads: Reads,
  tenant: string | undefined,
): Promise<Args> {
  if (tenant === undefined) return args;
  const admit = async (type: Touches[string], name: string, id: string): Promise<string> => {
    if (isFileUse(type))
      return reads.visibility.tenant === undefined
        ? fileOnBehalf(reads, tenant, id, type)
        : usableFile(reads, id, type);
    if (type === "Operation") await requireVisibleOperation(reads, id);
    else if (type === "PrintBatch") throw new Error("A mutation must check its print batch itself.");
    else if (!(await isVisible(reads, type, entityId(id, name)))) throw notFound(nounOf(type), id);
    return id;
  };
  let admitted: unknown = args;
  for (const [path, type] of Object.entries(touches)) {
    const keys = path.split(".");
    admitted = await replaceAt(admitted, keys, (id) => admit(type, keys.at(-1) ?? path, id));
  }
  return admitted as Args;
}

/** The arguments with which this caller may run the mutation. */
export function argumentsFor(
  { forTenants, touches }: Mutation,
  args: JsonObject,
  { tenant }: Caller,
  reads: Reads,
): Eventual<JsonObject> {
  if (tenant === undefined || forTenants === "checksItself") return args;
  if (!forTenants) throw new GatewayError("FORBIDDEN", "Only staff may run this mutation.");
  return admitArguments(args, typeof touches === "function" ? touches(args) : touches, reads, tenant);
}
