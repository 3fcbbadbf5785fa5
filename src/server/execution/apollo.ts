import { ApolloServer } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import type { Logger } from "pino";
import type { Admitted, Pipeline } from "./pipeline.js";

const SHA256_LENGTH = 64;

export interface ApolloContext {
  admitted: Admitted;
  /** Tells the route that Apollo let the request through. */
  onExecute: () => void;
}

/**
 * Apollo Server speaks GraphQL over HTTP: CSRF prevention, content negotiation, statuses and the reply. What
 * WebSocket and SSE need too is in the pipeline, since they bypass Apollo's plugins.
 */
export async function startApollo(pipeline: Pipeline, logger: Logger): Promise<ApolloServer<ApolloContext>> {
  const nothing = () => Promise.resolve();
  const apollo = new ApolloServer<ApolloContext>({
    // This option is Apollo's one public way to replace its executor.
    gateway: {
      onSchemaLoadOrUpdate(notify) {
        notify({ apiSchema: pipeline.schema, coreSupergraphSdl: "" });
        return () => undefined;
      },
      load: () =>
        Promise.resolve({
          executor: async ({ context }) => {
            const { admitted, onExecute } = context as ApolloContext;
            onExecute();
            return pipeline.execute(admitted);
          },
        }),
      stop: nothing,
    },
    // Apollo's keys end with the document's hash, so it shares what the pipeline has parsed and validated.
    documentStore: {
      get: (key) => Promise.resolve(pipeline.documents.cached(key.slice(-SHA256_LENGTH))?.ast),
      set: nothing,
      delete: nothing,
    },
    persistedQueries: false,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    stringifyResult: (result) => JSON.stringify(result),
    logger,
    plugins: [
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}
