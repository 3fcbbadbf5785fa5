/** Idempotency keys as callers give them. */
import { isFileId } from "../../connect/files/files.js";
import { badInput, GatewayError, quote } from "../../shared/errors.js";
import type { GraphContext } from "../context.js";
import { isSocketKey } from "./replay.js";

const MAX_KEY_LENGTH = 1000;

export function checkKey<Key extends string | undefined>(key: Key): Key {
  if (key === "") throw badInput('"idempotencyKey" is empty. Give a unique text, or leave it out.');
  if ((key?.length ?? 0) > MAX_KEY_LENGTH)
    throw badInput(`"idempotencyKey" may be ${MAX_KEY_LENGTH} characters long at most.`);
  return key;
}

/**
 * A repeated upload stores nothing, so its name may mean a later file by now. The start that follows it would then
 * print another order's data. Ask this of a new start only: a repeat gets its run whatever has been uploaded since.
 */
export async function refuseOvertakenName(
  name: string | undefined,
  key: string | undefined,
  tenant: string | undefined,
  { services: { uploads }, caller }: GraphContext,
): Promise<void> {
  if (name === undefined || isFileId(name) || key === undefined || isSocketKey(key)) return;
  const data =
    (await uploads.dataNamed(name, tenant)) ??
    (tenant === caller.tenant ? undefined : await uploads.dataNamed(name, caller.tenant));
  if (data?.lastSent === data?.lastStored) return;
  const message = `${quote(name)} means a later file than the one whose upload was just repeated. Give the file's id.`;
  throw new GatewayError("CONFLICT", message);
}
