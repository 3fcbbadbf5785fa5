/** Reads a list such as `SECRET:read+write name=orders tenant=acme,SECRET2:read`. No message quotes it. */
import { z } from "zod";
import { isName, NAME_RULE, SCOPES } from "./caller.js";

const FORM = 'must look like key:read+write, which name=orders and tenant="Acme Ltd" may follow';
/** A `#` with no space after it starts a key. */
const COMMENT = /^[ \t]*#(?!\S).*/gm;
const ENTRY = /(?:[ \t](?:name|tenant)="[^"\n]*"|[^,\n])+/g;
const ATTRIBUTE = /\s+(name|tenant)=(?:"([^"]*)"|([^\s"']\S*))(?!\S)/g;

/** Gives nothing for a malformed entry. A misspelt or repeated `tenant` must not leave a key that sees everything. */
function partsOf(entry: string) {
  const start = entry.search(/\s[a-z]+\s*=/i);
  const [head, tail] = start === -1 ? [entry, ""] : [entry.slice(0, start).trimEnd(), entry.slice(start)];
  const pairs = [...tail.matchAll(ATTRIBUTE)].map(([, name = "", quoted, bare]) => [name, quoted ?? bare] as const);
  const key = /^(\S+):/.exec(head)?.[1];
  if (!key || tail.replace(ATTRIBUTE, "") !== "" || new Map(pairs).size < pairs.length) return undefined;
  return { key, scopes: head.split(":").at(-1)?.split("+"), ...Object.fromEntries(pairs) };
}

const optionalName = (what: string) => z.string().refine(isName, `must give a ${what} that ${NAME_RULE}`).optional();

const apiKey = z
  .object(
    {
      key: z.string(),
      scopes: z.array(z.enum(SCOPES, `may give only the scopes ${SCOPES.join(", ")}`)),
      name: optionalName("name"),
      tenant: optionalName("tenant"),
    },
    FORM,
  )
  .refine(({ scopes, tenant }) => !tenant || !scopes.includes("staff"), "must not give the scope staff to a tenant");

const areDistinct = (values: string[]) => new Set(values).size === values.length;

/** A key with no name is named by its place in the list. */
export const apiKeyList = z
  .string()
  .transform((text) => (text.replace(COMMENT, "").match(ENTRY) ?? []).map((entry) => entry.trim()).filter(Boolean))
  .transform((entries): unknown[] => entries.map(partsOf))
  .pipe(z.array(apiKey).min(1, "must hold at least one key"))
  .transform((keys) => keys.map((key, index) => ({ ...key, name: key.name ?? String(index + 1) })))
  .refine((keys) => areDistinct(keys.map(({ key }) => key)), "must not hold a key twice")
  .refine(
    (keys) => areDistinct(keys.map(({ name }) => name)),
    "must not hold a name twice. A key with no name is named by its place in the list",
  );

export type ApiKey = z.output<typeof apiKeyList>[number];
