import Fastify from "fastify";
import mercurius from "mercurius";
import { createConnectApi } from "./connect-api.js";
import { createContext, createSchema } from "./graph.js";

const api = createConnectApi(process.env.CONNECT_URL);

const app = Fastify();
await app.register(mercurius, { schema: createSchema(), jit: 1, context: () => createContext(api) });
await app.listen({ host: "127.0.0.1", port: Number(process.env.PORT) });
