import { Authenticator } from "./http/authenticator.js";
import { EntityStore } from "./store/entity-store.js";
import { FileStore } from "./store/file-store.js";
import { Operations } from "./store/operations.js";
import { Outbox } from "./store/outbox.js";
import type { SandboxOptions } from "./types.js";
import { ALL_VERSIONS, type Since } from "./versions.js";

/** Everything that one sandbox knows. */
export type State = ReturnType<typeof createState>;

/** The first choice is the default. A misspelt one is refused, or a test would pass without trying it. */
function choose<const Choice extends string>(
  option: string,
  value: NoInfer<Choice> | undefined,
  choices: readonly [Choice, ...Choice[]],
): Choice {
  if (value === undefined || choices.includes(value)) return value ?? choices[0];
  throw new RangeError(`The sandbox ${option} must be one of ${choices.join(", ")}, got ${value}.`);
}

export function createState(options: SandboxOptions) {
  const version = choose("version", options.version ?? "2024.2", ALL_VERSIONS);
  const since: Since = (release) => version >= release;
  const dateUnit = (use: "read" | "write" | "inline") =>
    choose(`dateUnits.${use}`, options.dateUnits?.[use], ["milliseconds", "seconds"]);
  return {
    version,
    since,
    unknownIds: choose("unknownIds", options.unknownIds, ["notFound", "serverError", "emptyList"]),
    dateUnits: { read: dateUnit("read"), write: dateUnit("write"), inline: dateUnit("inline") },
    listedProgress: choose("listedProgress", options.listedProgress, ["actual", "step"]),
    nestedSchemas: choose("nestedSchemas", options.nestedSchemas, ["listed", "omitted"]),
    resourceLinks: choose("resourceLinks", options.resourceLinks, ["relative", "absolute"]),
    managedResult: choose("managedResult", options.managedResult, ["json", "directoryId", "fileId"]),
    uploadAnswer: choose("uploadAnswer", options.uploadAnswer, ["id", "name"]),
    likeWildcard: choose("likeWildcard", options.likeWildcard, ["%", "*"]),
    repeatedKeys: choose("repeatedKeys", options.repeatedKeys, ["array", "loneObject"]),
    authenticator: new Authenticator(options, since),
    files: new FileStore(),
    entities: new EntityStore(),
    operations: new Operations(options.paceMs ?? 3000),
    outbox: new Outbox(),
  };
}
