// GraphQL Mesh 1: Connect is a REST source, served by Hive Gateway's runtime with the JIT plugin.
// Mesh makes the REST calls with its own client. The shared resolvers give its answers the gateway's shape.

import { createServer } from "node:http";
import { createGatewayRuntime, Logger } from "@graphql-hive/gateway-runtime";
import { getComposedSchemaFromConfig } from "@graphql-mesh/compose-cli";
import { useJIT } from "@graphql-mesh/plugin-jit";
import restTransport from "@graphql-mesh/transport-rest";
import { loadJSONSchemaSubgraph } from "@omnigraph/json-schema";
import { createContext, resolvers, typeDefs } from "./graph.js";

// Replies are left as opaque JSON: a record's keys vary, and this spares Mesh a second walk over every value.
const OPAQUE = { type: "object", additionalProperties: true };
const childList = (field, path) => ({ type: "Query", field, path, method: "GET", responseSchema: OPAQUE });

const source = loadJSONSchemaSubgraph("Connect", {
  endpoint: `${process.env.CONNECT_URL}/rest/serverengine/entity`,
  operationHeaders: { accept: "application/json" },
  operations: [
    childList("restRecordIds", "/datasets/{args.id}"),
    childList("restJobIds", "/jobsets/{args.id}"),
    childList("restJobItems", "/jobs/{args.id}/contents"),
    {
      type: "Query",
      field: "restRecords",
      path: "/datarecords/values",
      method: "POST",
      requestSchema: OPAQUE,
      responseSchema: { type: "array", items: OPAQUE },
    },
  ],
});

function apiThroughMesh(context) {
  const call = (field, args) => context.Connect.Query[field]({ root: {}, args, context });
  const children = (field) => async (id) => (await call(field, { id: String(id) })).identifiers;
  return {
    recordIds: children("restRecordIds"),
    jobIds: children("restJobIds"),
    jobItems: children("restJobItems"),
    records: (recordids, recursive) => call("restRecords", { input: { recordids, recursive, explicitTypes: true } }),
  };
}

const useLoaders = () => ({
  onExecute: ({ args, extendContext }) => extendContext(createContext(apiThroughMesh(args.contextValue))),
});

// Mesh's JIT plugin skips the serialising of scalars, which would leave ids as numbers.
const textIds = {
  DataRecord: { ...resolvers.DataRecord, id: ({ id }) => String(id) },
  Job: { ...resolvers.Job, id: ({ id }) => String(id) },
  ContentItem: { ...resolvers.ContentItem, id: ({ item }) => String(item) },
};

const logging = new Logger({ level: "error" });
const gateway = createGatewayRuntime({
  supergraph: await getComposedSchemaFromConfig({ subgraphs: [{ sourceHandler: source }] }, logging),
  transports: { rest: restTransport },
  additionalTypeDefs: typeDefs,
  additionalResolvers: { ...resolvers, ...textIds },
  plugins: () => [useLoaders(), useJIT()],
  logging,
});
createServer(gateway).listen(Number(process.env.PORT), "127.0.0.1");
