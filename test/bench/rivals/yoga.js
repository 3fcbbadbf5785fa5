import { createServer } from "node:http";
import { useGraphQlJit } from "@envelop/graphql-jit";
import { createYoga } from "graphql-yoga";
import { createConnectApi } from "./connect-api.js";
import { createContext, createSchema } from "./graph.js";

const api = createConnectApi(process.env.CONNECT_URL);

const yoga = createYoga({ schema: createSchema(), plugins: [useGraphQlJit()], context: () => createContext(api) });
createServer(yoga).listen(Number(process.env.PORT), "127.0.0.1");
