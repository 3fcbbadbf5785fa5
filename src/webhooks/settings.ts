/** Reads GATEWAY_WEBHOOKS. No message quotes it, since an address may hold a secret too. */
import { z } from "zod";
import { isName, NAME_RULE } from "../shared/caller.js";

const FORM = 'must be JSON such as { "orders": { "url": "https://...", "secret": "whsec_..." } }';
const SECRET_FORM = 'must give each "secret" as whsec_ and 24 or more bytes in base64, or as a list of those';
const PREFIX = "whsec_";
const MIN_KEY_BYTES = 24;

function isAddress(text: string): boolean {
  const url = URL.parse(text);
  return url !== null && /^https?:$/.test(url.protocol) && url.username === "" && url.password === "";
}

const key = z
  .string(SECRET_FORM)
  .regex(new RegExp(`^${PREFIX}[A-Za-z\\d+/]+={0,2}$`), SECRET_FORM)
  .transform((secret) => Buffer.from(secret.slice(PREFIX.length), "base64"))
  .refine((bytes) => bytes.length >= MIN_KEY_BYTES, SECRET_FORM);

const URL_FORM = 'must give each "url" as an http or https URL with no credentials';
const TENANT_FORM = `must give a "tenant" that ${NAME_RULE}`;

/** A misspelt `tenant` is refused, since it would send one client the events of all. */
const endpoint = z.strictObject(
  {
    url: z.string(URL_FORM).refine(isAddress, URL_FORM),
    secret: z.preprocess((given) => [given].flat(), z.array(key).min(1, SECRET_FORM)),
    tenant: z.string(TENANT_FORM).refine(isName, TENANT_FORM).optional(),
  },
  'must give each endpoint a "url", a "secret", perhaps a "tenant", and nothing else',
);

function parseIfText(given: unknown): unknown {
  try {
    return typeof given === "string" ? JSON.parse(given) : given;
  } catch {
    return undefined;
  }
}

type Given = string | Record<string, { url: string; secret: string | string[]; tenant?: string }>;

export const webhookSettings = z
  .preprocess<unknown, z.ZodRecord<z.ZodString, typeof endpoint>, Given>(
    parseIfText,
    z.record(z.string(), endpoint, FORM),
  )
  .transform((byName) => Object.entries(byName).map(([name, { secret, ...rest }]) => ({ name, keys: secret, ...rest })))
  .refine(
    (endpoints) => endpoints.every(({ name }) => /^[\w.-]{1,64}$/.test(name)),
    "must name each endpoint with up to 64 letters, digits, dots, dashes or underscores",
  );

export type EndpointSettings = z.output<typeof webhookSettings>[number];
