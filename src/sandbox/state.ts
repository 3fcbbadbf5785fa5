import { Authenticator } from "./http/authenticator.js";
import { EntityStore } from "./store/entity-store.js";
import { FileStore } from "./store/file-store.js";
import { Operations } from "./store/operations.js";
import { Outbox } from "./store/outbox.js";
import type { SandboxOptions } from "./types.js";
import { SANDBOX_VERSIONS } from "./versions.js";

/** A Connect release, such as 2020.1. These sort as text. */
export type Release = `${number}.${number}`;

/** Everything that one sandbox knows. */
export type State = ReturnType<typeof createState>;

export function createState({
  version = "2024.2",
  paceMs = 3000,
  unknownIds = "notFound",
  credentials,
}: SandboxOptions) {
  if (!SANDBOX_VERSIONS.includes(version)) {
    throw new RangeError(`The sandbox version must be one of ${SANDBOX_VERSIONS.join(", ")}, got ${version}.`);
  }
  const since = (release: Release) => version >= release;
  return {
    version,
    since,
    unknownIds,
    authenticator: new Authenticator(credentials, since),
    files: new FileStore(),
    entities: new EntityStore(),
    operations: new Operations(paceMs),
    outbox: new Outbox(),
  };
}
