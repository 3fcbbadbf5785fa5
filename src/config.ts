import { z } from "zod";
import { isVersion } from "./connect/version.js";
import { apiKeyList } from "./shared/api-key-list.js";
import { webhookSettings } from "./webhooks/settings.js";

const MEGABYTE = 1024 * 1024;
/** Node's timers cannot wait longer. */
export const MAX_TIMER_MS = 2 ** 31 - 1;

const text = z.string().min(1, "must not be empty");
const numeric = z.union(
  [
    z.number(),
    z
      .string()
      .regex(/^\s*\d+(\.\d+)?\s*$/)
      .transform(Number),
  ],
  "must be a number",
);
const whole = (min: number, max = Number.MAX_SAFE_INTEGER) => {
  const range = max === Number.MAX_SAFE_INTEGER ? `${min} or more` : `${min} to ${max}`;
  return numeric.refine(
    (value) => Number.isInteger(value) && value >= min && value <= max,
    `must be a whole number, ${range}`,
  );
};
const limit = (fallback: number) => whole(1).default(fallback);
const duration = (fallback: number) => whole(1, MAX_TIMER_MS).default(fallback);
const toggle = (fallback: boolean) => z.union([z.boolean(), z.stringbool()], "must be true or false").default(fallback);
const oneOf = <const T extends string>(...values: [T, ...T[]]) => z.enum(values, `must be one of ${values.join(", ")}`);
const list = z.string().transform((value) =>
  value
    .split(/[,\n]/)
    .map((entry) => entry.trim())
    .filter(Boolean),
);

const isWebUrl = (value: string) => /^https?:\/\/[^@?#]+$/i.test(value) && URL.canParse(value);
const webUrl = z.string().refine(isWebUrl, "must be an http or https URL with no credentials or query");

function hasEncodedAccount(url: string): boolean {
  try {
    const { username, password } = new URL(url);
    decodeURIComponent(`${username}:${password}`);
    return true;
  } catch {
    return false;
  }
}
const REDIS_URL_FORM = "must be a redis:// or rediss:// URL, with any %, /, ? or # in its password percent-encoded";
const redisUrl = z.url({ protocol: /^rediss?$/, error: REDIS_URL_FORM }).refine(hasEncodedAccount, REDIS_URL_FORM);

const origins = list
  .refine(
    (entries) => entries.every((entry) => entry === "*" || isWebUrl(entry)),
    "must list origins such as https://app.example",
  )
  .transform((entries) => entries.map((entry) => (entry === "*" ? entry : new URL(entry).origin)));

const setting = <T extends z.ZodType>(variable: string, schema: T, help: string) => ({
  variable,
  schema,
  help,
  secret: false,
});
/** Secrets have no flag, since any user of the machine can read a command line. */
const secret = <T extends z.ZodType>(variable: string, schema: T, help: string) => ({
  variable,
  schema,
  help,
  secret: true,
});

/** Every setting, by its name as an option of `createGateway`. */
export const SETTINGS = {
  host: setting("HOST", text.default("127.0.0.1"), "Address to listen on"),
  port: setting("PORT", whole(0, 65535).default(4000), "Port to listen on; 0 picks a free one"),

  connectUrl: setting("CONNECT_URL", webUrl.optional(), "The Connect server; without it the sandbox answers"),
  connectUsername: setting("CONNECT_USERNAME", text.optional(), "Connect account; none if server security is off"),
  connectPassword: secret("CONNECT_PASSWORD", z.string().optional(), "Its password"),
  connectVersion: setting(
    "CONNECT_VERSION",
    z.string().refine(isVersion, "must look like 2021.2").optional(),
    "Overrides the detected version",
  ),
  connectSearchDialect: setting(
    "CONNECT_SEARCH_DIALECT",
    oneOf("A", "B").optional(),
    "A (2019.1) or B (later); follows the version",
  ),
  connectDateUnit: setting(
    "CONNECT_DATE_UNIT",
    oneOf("milliseconds", "seconds").optional(),
    "Unit of Connect's dates; learned from the server by default",
  ),
  connectWriteDateUnit: setting(
    "CONNECT_WRITE_DATE_UNIT",
    oneOf("milliseconds", "seconds").optional(),
    "Overrides it for dates written to records",
  ),
  connectInlineDateUnit: setting(
    "CONNECT_INLINE_DATE_UNIT",
    oneOf("milliseconds", "seconds").optional(),
    "Overrides it for inline data, where it cannot be learned and is otherwise milliseconds",
  ),
  connectCaFile: setting(
    "CONNECT_CA_FILE",
    text.optional(),
    "PEM or DER file of the CA that signed Connect's certificate",
  ),
  connectConcurrency: setting("CONNECT_CONCURRENCY", limit(30), "Ordinary calls in flight"),
  connectRenderConcurrency: setting(
    "CONNECT_RENDER_CONCURRENCY",
    limit(4),
    "Previews, page images and HTML that Connect renders at once",
  ),
  connectTimeoutMs: setting("CONNECT_TIMEOUT_MS", duration(30_000), "Deadline for an ordinary call"),
  connectResultTimeoutMs: setting("CONNECT_RESULT_TIMEOUT_MS", duration(3_600_000), "Deadline for fetching a result"),
  connectStreamTimeoutMs: setting(
    "CONNECT_STREAM_TIMEOUT_MS",
    duration(60_000),
    "A file transfer must move 1 KB in this time",
  ),

  apiKeys: secret("GATEWAY_API_KEYS", apiKeyList.optional(), "key:scope+scope name=orders tenant=acme,key2:scope"),
  apiKeysFile: setting("GATEWAY_API_KEYS_FILE", text.optional(), "A file of those keys, read again when it changes"),
  jwksUrl: setting(
    "GATEWAY_JWKS_URL",
    z.url({ protocol: /^https?$/, error: "must be an http or https URL" }).optional(),
    "The issuer's discovery document, or the keys that sign callers' JWTs",
  ),
  jwtIssuer: setting("GATEWAY_JWT_ISSUER", text.optional(), "The issuer that a JWT must name"),
  jwtAudience: setting("GATEWAY_JWT_AUDIENCE", text.optional(), "The audience that a JWT must name"),
  jwtScopeClaim: setting(
    "GATEWAY_JWT_SCOPE_CLAIM",
    text.optional(),
    "The claim, or dotted path, that holds a JWT's scopes",
  ),
  jwtScopePrefix: setting("GATEWAY_JWT_SCOPE_PREFIX", text.optional(), "A prefix to strip from each scope"),
  tenantClaim: setting(
    "GATEWAY_TENANT_CLAIM",
    text.optional(),
    "The claim, or dotted path, that names a JWT's tenant; a token without it needs the scope staff",
  ),
  oidcClientId: setting("GATEWAY_OIDC_CLIENT_ID", text.optional(), "Lets the two pages sign in, as this public client"),
  oidcScope: setting("GATEWAY_OIDC_SCOPE", text.optional(), "The scopes that they ask for, with spaces between"),
  allowAnonymous: setting("GATEWAY_ALLOW_ANONYMOUS", toggle(false), "Listen beyond loopback with no caller auth"),
  allowedHosts: setting("GATEWAY_ALLOWED_HOSTS", list.default([]), "Further host names to answer to in anonymous mode"),
  corsOrigins: setting(
    "GATEWAY_CORS_ORIGINS",
    origins.optional(),
    "Origins whose pages may call; loopback ones by default",
  ),
  publicUrl: setting("GATEWAY_PUBLIC_URL", webUrl.optional(), "The gateway's address in file URLs"),
  secret: secret("GATEWAY_SECRET", text.optional(), "Signs file URLs; generated and stored by default"),
  fileUrlSeconds: setting("GATEWAY_FILE_URL_SECONDS", limit(900), "How long a file URL works"),
  previewCacheSeconds: setting(
    "GATEWAY_PREVIEW_CACHE_SECONDS",
    whole(0, Math.floor(MAX_TIMER_MS / 1000) - 1).default(60),
    "How long a rendering may serve again; 0 is off",
  ),
  trustedDocuments: setting(
    "GATEWAY_TRUSTED_DOCUMENTS",
    text.optional(),
    "Manifest of the only documents that may run",
  ),
  portalDocuments: setting(
    "GATEWAY_PORTAL_DOCUMENTS",
    text.optional(),
    "Manifest of the queries that the scope portal may run",
  ),
  models: setting("GATEWAY_MODELS", text.optional(), "Folder of data models, each of which becomes a GraphQL type"),
  federation: setting("GATEWAY_FEDERATION", toggle(false), "Serve the graph as an Apollo Federation 2 subgraph"),
  apolloKey: secret("APOLLO_KEY", text.optional(), "GraphOS API key, for usage reporting"),
  apolloGraphRef: setting("APOLLO_GRAPH_REF", text.optional(), "The GraphOS graph that usage is reported to"),
  apolloUsageUrl: setting("APOLLO_USAGE_URL", webUrl.optional(), "Where usage reports go, in place of GraphOS"),
  explorer: setting("GATEWAY_EXPLORER", toggle(true), "Serve the explorer at /graphql"),
  logLevel: setting(
    "GATEWAY_LOG_LEVEL",
    oneOf("debug", "info", "warn", "error", "silent").default("info"),
    "The least that is logged",
  ),

  stateDir: setting("GATEWAY_STATE_DIR", text.optional(), "Where operation records are kept"),
  stateName: setting(
    "GATEWAY_STATE_NAME",
    z
      .string()
      .regex(/^[a-z\d][\w.-]{0,63}$/i, "must be up to 64 letters, digits, dots, dashes or underscores")
      .optional(),
    "Names the store, in place of the hash of CONNECT_URL",
  ),
  retentionDays: setting(
    "GATEWAY_RETENTION_DAYS",
    numeric.refine((days) => days > 0, "must be more than 0").default(7),
    "How long a finished operation is kept",
  ),
  keyRetentionDays: setting(
    "GATEWAY_KEY_RETENTION_DAYS",
    numeric.refine((days) => days > 0, "must be more than 0").optional(),
    "How long an idempotency key is kept, if longer than its operation",
  ),
  webhooks: secret("GATEWAY_WEBHOOKS", webhookSettings.optional(), "Endpoints that are told of each end, as JSON"),
  redisUrl: setting("REDIS_URL", redisUrl.optional(), "Replaces the state directory, and joins replicas"),

  rateLimit: setting("GATEWAY_RATE_LIMIT", whole(0).default(6000), "Requests a minute for each caller; 0 is off"),
  maxBodyBytes: setting("GATEWAY_MAX_BODY_BYTES", limit(10 * MEGABYTE), "Size of a GraphQL request"),
  maxUploadBytes: setting("GATEWAY_MAX_UPLOAD_BYTES", limit(2048 * MEGABYTE), "Size of a file sent to POST /files"),
  maxTokens: setting("GATEWAY_MAX_TOKENS", limit(50_000), "Tokens in a document"),
  maxDepth: setting("GATEWAY_MAX_DEPTH", limit(30), "Levels of fields in a document"),
  maxAliases: setting("GATEWAY_MAX_ALIASES", limit(500), "Aliases in a document"),
  maxFields: setting("GATEWAY_MAX_FIELDS", limit(10_000), "Fields in a document, with its fragments spread"),
  maxFilterDepth: setting("GATEWAY_MAX_FILTER_DEPTH", whole(1, 500).default(20), "Levels of groups in a filter"),
  maxPageSize: setting("GATEWAY_MAX_PAGE_SIZE", limit(1000), "Entries in a page"),
  maxSubscriptions: setting("GATEWAY_MAX_SUBSCRIPTIONS", limit(250), "Open operations on one WebSocket"),
  maxCalls: setting("GATEWAY_MAX_CALLS", limit(10_000), "Calls to Connect for one request"),
  maxScan: setting("GATEWAY_MAX_SCAN", limit(250_000), "Records that one request may read to filter, sort or sum"),
  maxBatchItems: setting("GATEWAY_MAX_BATCH_ITEMS", limit(100_000), "Content items in one print batch"),
  maxObjects: setting("GATEWAY_MAX_OBJECTS", limit(500_000), "Objects in one request or its answer"),

  smtpHost: setting("SMTP_HOST", text.optional(), "Mail server that Connect sends through, as host or host:port"),
  smtpUser: setting("SMTP_USER", text.optional(), "Account on the mail server"),
  smtpPassword: secret("SMTP_PASSWORD", z.string().optional(), "Its password"),
  smtpStarttls: setting("SMTP_STARTTLS", toggle(false), "Use STARTTLS"),
  smtpSender: setting("SMTP_SENDER", text.optional(), "The From address, unless a request gives one"),
};

type Table = typeof SETTINGS;
export type SettingName = keyof Table;
export type Settings = { [Name in SettingName]?: z.input<Table[Name]["schema"]> };
export type Config = { [Name in SettingName]: z.output<Table[Name]["schema"]> };

/** The Connect account. There is none if server security is off. */
export const credentialsOf = ({ connectUsername: username, connectPassword: password = "" }: Config) =>
  username === undefined ? undefined : { username, password };

export const isDiscoveryUrl = (url: string) =>
  /\/\.well-known\/(openid-configuration|oauth-authorization-server)/.test(url);

/** A fault that the user can mend. Its one line is all that needs to be shown. */
export class SetupError extends Error {}

/** Settings that are useless, or unsafe, without another. */
const NEEDS: [SettingName, SettingName][] = [
  ["connectPassword", "connectUsername"],
  ["connectUsername", "connectPassword"],
  ["jwksUrl", "jwtIssuer"],
  ["jwksUrl", "jwtAudience"],
  ["jwtIssuer", "jwksUrl"],
  ["jwtAudience", "jwksUrl"],
  ["jwtScopeClaim", "jwksUrl"],
  ["jwtScopePrefix", "jwksUrl"],
  ["tenantClaim", "jwksUrl"],
  ["oidcClientId", "jwksUrl"],
  ["oidcScope", "oidcClientId"],
  ["smtpPassword", "smtpUser"],
];

/** The message never repeats a value, which may be a secret. */
export function parseSetting<T>(variable: string, schema: z.ZodType<T>, value: unknown): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ message, path: [index] = [] } = {}] = parsed.error.issues;
  throw new SetupError(`${variable} ${message}.${typeof index === "number" ? ` See entry ${index + 1}.` : ""}`);
}

export function parseConfig(given: Record<string, unknown>): Config {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(SETTINGS, name));
  if (unknown) throw new SetupError(`There is no setting "${unknown}".`);
  const entries = Object.entries(SETTINGS).map(([name, { variable, schema }]) => [
    name,
    parseSetting<unknown>(variable, schema, given[name]),
  ]);
  const config = Object.fromEntries(entries) as Config;
  if (config.apiKeys && config.apiKeysFile)
    throw new SetupError("Set GATEWAY_API_KEYS or GATEWAY_API_KEYS_FILE, not both.");
  const discoversIssuer = isDiscoveryUrl(config.jwksUrl ?? "");
  for (const [name, needed] of NEEDS) {
    if (needed === "jwtIssuer" && discoversIssuer) continue;
    if (config[name] !== undefined && config[needed] === undefined) {
      throw new SetupError(`${SETTINGS[name].variable} is set, so ${SETTINGS[needed].variable} must be set too.`);
    }
  }
  if (config.oidcClientId && !discoversIssuer && !isWebUrl(config.jwtIssuer ?? ""))
    throw new SetupError("GATEWAY_OIDC_CLIENT_ID is set, so GATEWAY_JWKS_URL must be the discovery document's URL.");
  return config;
}
