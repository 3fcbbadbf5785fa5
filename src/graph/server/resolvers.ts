import { serverServices, serverVersion } from "../../reads/server.js";
import type { Domain } from "../mutations/declaration.js";

export const server: Domain = {
  Query: { server: (_, __, { services }) => ({ sandbox: services.sandbox }) },
  Server: {
    version: async (_, __, { reads }) => (await serverVersion(reads)).reported ?? null,
    services: (_, __, { reads }) => serverServices(reads),
  },
};
