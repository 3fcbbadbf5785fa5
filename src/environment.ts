/** Reads settings from environment variables. */
import { distance } from "fastest-levenshtein";
import { SETTINGS, SetupError, type SettingName } from "./config.js";
import { readSecret } from "./server/settings-files.js";

type Environment = Record<string, string | undefined>;

/** REDIS_URL may hold a password, although it has a flag. The file of API keys is a setting of its own. */
const takesFile = (name: SettingName) => (SETTINGS[name].secret && name !== "apiKeys") || name === "redisUrl";
const NAMES = Object.keys(SETTINGS) as SettingName[];

/** Every variable that the gateway reads as a setting. */
export const VARIABLES = NAMES.flatMap((name) => {
  const { variable } = SETTINGS[name];
  return takesFile(name) ? [variable, `${variable}_FILE`] : variable;
});

/** An empty variable counts as unset, as Compose files and shells tend to mean it. */
export function readVariable(name: SettingName, environment: Environment): string | undefined {
  const { variable } = SETTINGS[name];
  const value = environment[variable] || undefined;
  const path = takesFile(name) && environment[`${variable}_FILE`];
  if (!path) return value;
  if (value !== undefined) throw new SetupError(`Set ${variable} or ${variable}_FILE, not both.`);
  return readSecret(`${variable}_FILE`, path, name === "secret");
}

/** CGI sets GATEWAY_INTERFACE. Kubernetes sets the rest for each service whose name starts with "gateway" or "connect". */
const isInjected = (name: string, value: string) =>
  name === "GATEWAY_INTERFACE" ||
  /_SERVICE_(HOST|PORT(_\w+)?)$|_PORT_\d+_(TCP|UDP|SCTP)(_PROTO|_PORT|_ADDR)?$/.test(name) ||
  (name.endsWith("_PORT") && /^(tcp|udp|sctp):\/\//.test(value));

function nearestTo(name: string): string | undefined {
  const withoutPrefix = (text: string) => text.replace(/^(GATEWAY|CONNECT)_/, "");
  // A wrong or needless prefix is one slip, however many letters it has.
  const gap = (known: string) =>
    Math.min(distance(name, known), 1 + distance(withoutPrefix(name), withoutPrefix(known)));
  return VARIABLES.toSorted((a, b) => gap(a) - gap(b))[0];
}

/** A warning for each variable that looks like a setting and is none. They never repeat a value. */
export function unknownVariables(environment: Environment): string[] {
  return Object.entries(environment).flatMap(([given, value]) => {
    const name = given.toUpperCase();
    // On Windows, a name in any letter case is found.
    const isRead = VARIABLES.includes(name) && environment[name] !== undefined;
    if (!value || !/^(GATEWAY|CONNECT)_/.test(name) || isRead || isInjected(name, value)) return [];
    return `Warning: ${given} is not a setting, and is ignored. Did you mean ${nearestTo(name)}?`;
  });
}
