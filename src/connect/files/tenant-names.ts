/**
 * Connect has one list of names, in which a name means the latest file. So a tenant's file is stored under a name that
 * no other has: a hash of the tenant and a random part, before the name that its owner knows.
 */
import { hash, randomBytes } from "node:crypto";
import { badInput } from "../../shared/errors.js";
import { fileName, MAX_NAME_LENGTH } from "../identifiers.js";
import { isFileId } from "./files.js";

const PREFIX = /^t-[\da-f]{16}-[\da-f]{12}-/i;

const markOf = (tenant: string) => `t-${hash("sha256", JSON.stringify(tenant)).slice(0, 16)}-`;

export function newStoredName(tenant: string, name: string | null | undefined): string {
  const prefix = `${markOf(tenant)}${randomBytes(6).toString("hex")}-`;
  const room = MAX_NAME_LENGTH - prefix.length;
  if (name != null && fileName(name).length > room)
    throw badInput(`A tenant's file may have a name of ${room} characters at most.`);
  return prefix + (name ?? "");
}

/** With no `tenant`, whether it is any tenant's. */
export const isStoredFor = (storedName: string | undefined, tenant?: string): boolean =>
  storedName !== undefined &&
  PREFIX.test(storedName) &&
  (tenant === undefined || storedName.startsWith(markOf(tenant)));

/** A number, or the stored name with which some servers answer an upload. Either names one file for good. */
export const isUniqueReference = (reference: string): boolean => isFileId(reference) || isStoredFor(reference);

/** The name that the file's owner gave it, if any. */
export const givenName = (storedName: string | undefined): string | undefined =>
  storedName?.replace(PREFIX, "") || undefined;
