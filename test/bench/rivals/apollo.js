import { ApolloServer } from "@apollo/server";
import { startStandaloneServer } from "@apollo/server/standalone";
import { createConnectApi } from "./connect-api.js";
import { createContext, createSchema } from "./graph.js";

const api = createConnectApi(process.env.CONNECT_URL);

await startStandaloneServer(new ApolloServer({ schema: createSchema() }), {
  listen: { host: "127.0.0.1", port: Number(process.env.PORT) },
  context: async () => createContext(api),
});
