import { ApolloServer, type GraphQLRequestListener } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import type { Logger } from "pino";
import type { CheckedDocument } from "./documents.js";
import type { Pipeline } from "./pipeline.js";

const SHA256_LENGTH = 64;
const EMPTY_BODY = { kind: "single", singleResult: {} } as const;

export interface ApolloContext {
  /** Runs the operation once Apollo has let it through. The route keeps the answer, to send it as bytes. */
  execute: () => Promise<void>;
}

/**
 * This hook takes the place of Apollo's executor. Its `gateway` option could too, but the context that Apollo builds
 * for that has getters, which keep every request in memory until a full garbage collection.
 */
const executor: GraphQLRequestListener<ApolloContext> = {
  responseForOperation: ({ contextValue, response }) =>
    contextValue.execute().then(() => ({ http: response.http, body: EMPTY_BODY })),
};

/**
 * Apollo Server speaks GraphQL over HTTP: CSRF prevention, content negotiation, statuses and headers. What
 * WebSocket and SSE need too is in the pipeline, since they bypass Apollo's plugins.
 */
export async function startApollo(pipeline: Pipeline, logger: Logger): Promise<ApolloServer<ApolloContext>> {
  const nothing = () => Promise.resolve();
  // Apollo's keys end with the document's hash, so it can share what the pipeline has hashed, parsed and validated.
  const sharedWithApollo = <T>(part: (document: CheckedDocument) => T) => ({
    get(key: string) {
      const document = pipeline.documents.cached(key.slice(-SHA256_LENGTH));
      return Promise.resolve(document && part(document));
    },
    set: nothing,
    delete: nothing,
  });
  const apollo = new ApolloServer<ApolloContext>({
    schema: pipeline.schema,
    documentStore: sharedWithApollo(({ ast }) => ast),
    persistedQueries: { cache: sharedWithApollo(({ source }) => source) },
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    logger,
    plugins: [
      { requestDidStart: () => Promise.resolve(executor) },
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}
