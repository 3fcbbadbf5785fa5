import { ApolloServer, type ApolloServerOptions, type ApolloServerPlugin, type GraphQLResponse } from "@apollo/server";
import * as disabled from "@apollo/server/plugin/disabled";
import type { ExecutionResult } from "graphql";
import type { Logger } from "pino";
import type { Config } from "../../config.js";
import type { Eventual } from "../../shared/eventual.js";
import { Refusal } from "../public-errors.js";
import type { CheckedDocument } from "./documents/documents.js";
import type { Pipeline } from "./pipeline.js";

const SHA256_LENGTH = 64;

/** A plugin's `contextValue`. */
export interface PluginContext {
  /** As in the log, and in the header X-Request-Id. */
  readonly requestId: string;
  /** `id` and `tenant` are as in the log. `claims` are those of a JWT. */
  readonly caller: { id: string; scopes: readonly string[]; tenant?: string; claims?: Record<string, unknown> };
}

export type Plugin = ApolloServerPlugin<PluginContext>;

/** A program may have its own version of @apollo/server, whose plugins work here although the two types never match. */
export type PluginOfAnyVersion = Plugin | Partial<Record<keyof Plugin, object>>;

/** Holds the function that runs the operation, or the pipeline's reason not to. */
export const RUN = Symbol("run");
export interface ApolloContext extends PluginContext {
  [RUN]: (() => Eventual<ExecutionResult>) | Refusal;
}

export interface Apollo {
  server: ApolloServer<ApolloContext>;
  hasPlugins: boolean;
}

export const resultOf = ({ body }: GraphQLResponse) =>
  body.kind === "single" ? body.singleResult : body.initialResult;

function execute({ [RUN]: run }: ApolloContext): Promise<ExecutionResult> {
  return run instanceof Refusal ? Promise.reject(run) : Promise.resolve(run());
}

/** With no other plugin, answering from this hook skips Apollo's execution step, which is cheaper. */
const shortcut: ApolloServerPlugin<ApolloContext> = {
  requestDidStart: () =>
    Promise.resolve({
      responseForOperation: ({ contextValue, response }) =>
        execute(contextValue).then((singleResult) => ({ http: response.http, body: { kind: "single", singleResult } })),
    }),
};

/** Makes a request that the pipeline has refused fail in Apollo too, with the pipeline's errors and status. */
const refusals: ApolloServerPlugin<ApolloContext> = {
  requestDidStart({ contextValue: { [RUN]: refusal } }) {
    if (!(refusal instanceof Refusal)) return Promise.resolve();
    return Promise.resolve({
      didResolveOperation: () => Promise.reject(refusal.errors[0] ?? refusal),
      willSendResponse({ response }) {
        response.http.status = refusal.status;
        response.body = { kind: "single", singleResult: { errors: refusal.errors.map((error) => error.toJSON()) } };
        return Promise.resolve();
      },
    });
  },
};

/** The `gateway` option is Apollo's way to replace its executor while every other step, and hook, stays. */
function asExecutor({ schema }: Pipeline): NonNullable<ApolloServerOptions<ApolloContext>["gateway"]> {
  return {
    onSchemaLoadOrUpdate(listener) {
      listener({ apiSchema: schema, coreSupergraphSdl: "" });
      return () => undefined;
    },
    load: () => Promise.resolve({ executor: ({ context }) => execute(context as ApolloContext) }),
    stop: () => Promise.resolve(),
  };
}

async function usageReporting({ apolloUsageUrl }: Config): Promise<Plugin> {
  const { ApolloServerPluginUsageReporting } = await import("@apollo/server/plugin/usageReporting");
  return ApolloServerPluginUsageReporting({
    endpointUrl: apolloUsageUrl,
    sendVariableValues: { none: true },
    sendErrors: { masked: true },
    // Fields are not timed. Which ones a query uses is reported all the same.
    fieldLevelInstrumentation: 0,
    // A shutdown waits for the last report.
    requestTimeoutMs: 2000,
    maxAttempts: 1,
  });
}

/**
 * Apollo refuses a built-in plugin beside the one that disables it, and tells their kind by this property. That is no
 * public interface, so package.json pins @apollo/server.
 */
const kindOf = (plugin: object): unknown => Reflect.get(plugin, "__internal_plugin_id__");

/** Queries and mutations over HTTP pass through Apollo Server. The policy is in the pipeline, since sockets do not. */
export async function startApollo(
  pipeline: Pipeline,
  given: Plugin[],
  config: Config,
  logger: Logger,
): Promise<Apollo> {
  const unlessGiven = (plugins: Plugin[], more: Plugin[]) => [
    ...plugins,
    ...more.filter((plugin) => !plugins.some((other) => kindOf(other) === kindOf(plugin))),
  ];
  const { apolloKey: key, apolloGraphRef: graphRef } = config;
  if (key && !graphRef) logger.warn("APOLLO_KEY is set without APOLLO_GRAPH_REF, so no usage is reported.");
  if (graphRef && !key) logger.warn("APOLLO_GRAPH_REF is set without APOLLO_KEY, so no usage is reported.");
  const plugins = key && graphRef ? unlessGiven(given, [await usageReporting(config)]) : given;
  const hasPlugins = plugins.length > 0;
  const nothing = () => Promise.resolve();
  // Apollo shares what the pipeline has hashed, parsed and validated. In the pinned version, the keys of both its caches
  // end with the document's hash.
  const sharedWithApollo = <T>(part: (document: CheckedDocument) => T) => ({
    get(key: string) {
      const document = pipeline.documents.cached(key.slice(-SHA256_LENGTH));
      return Promise.resolve(document && part(document));
    },
    set: nothing,
    delete: nothing,
  });
  const server = new ApolloServer<ApolloContext>({
    ...(hasPlugins ? { gateway: asExecutor(pipeline) } : { schema: pipeline.schema }),
    apollo: { key, graphRef },
    documentStore: sharedWithApollo(({ ast }) => ast),
    persistedQueries: { cache: sharedWithApollo(({ source }) => source) },
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    logger,
    plugins: [
      hasPlugins ? refusals : shortcut,
      ...unlessGiven(plugins, [
        disabled.ApolloServerPluginCacheControlDisabled(),
        disabled.ApolloServerPluginInlineTraceDisabled(),
        disabled.ApolloServerPluginLandingPageDisabled(),
        disabled.ApolloServerPluginSchemaReportingDisabled(),
        disabled.ApolloServerPluginUsageReportingDisabled(),
      ]),
    ],
  });
  await server.start();
  return { server, hasPlugins };
}
