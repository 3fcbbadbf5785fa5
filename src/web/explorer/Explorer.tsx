import { GraphiQL } from "graphiql";
import { useMemo } from "react";
import { Brand } from "../shared/Brand";
import type { Credentials } from "../shared/credentials";
import { gatewayTransport } from "./transport";

const examples = import.meta.glob<string>("./tabs/*.graphql", { query: "?raw", import: "default", eager: true });
const defaultTabs = Object.values(examples).map((query) => ({ query }));

export function Explorer({ credentials }: { credentials: Credentials }) {
  const transport = useMemo(() => gatewayTransport(credentials), [credentials]);
  return (
    <GraphiQL
      transport={transport}
      defaultTabs={defaultTabs}
      defaultQuery=""
      brand={
        <nav className="explorer-links" aria-label="Pages">
          <Brand />
          <a href="dashboard">Dashboard</a>
          {credentials.signOut && <button onClick={credentials.signOut}>Sign out</button>}
        </nav>
      }
    />
  );
}
