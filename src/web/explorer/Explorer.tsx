import { GraphiQL } from "graphiql";
import { useEffect, useMemo, useState } from "react";
import { Brand } from "../shared/Brand";
import type { Credentials, Viewer } from "../shared/credentials";
import { SignedIn } from "../shared/SignedIn";
import { toggleTheme, useTheme } from "../shared/theme";
import { storageWithoutHeaders } from "./storage";
import { defaultTabsFor } from "./tabs";
import { gatewayTransport } from "./transport";

export function Explorer({ credentials, viewer }: { credentials: Credentials; viewer: Viewer | undefined }) {
  const transport = useMemo(() => gatewayTransport(credentials), [credentials]);
  useEffect(() => transport.closeSockets, [transport]);
  const [defaultTabs, setDefaultTabs] = useState<{ query: string }[]>();
  useEffect(() => void defaultTabsFor(credentials).then(setDefaultTabs), [credentials]);
  const theme = useTheme();
  if (!defaultTabs) return null;
  return (
    <GraphiQL
      transport={transport}
      storage={storageWithoutHeaders}
      defaultTabs={defaultTabs}
      defaultQuery=""
      forcedTheme={theme}
      brand={
        <nav className="explorer-links" aria-label="Pages">
          <Brand />
          <a href="dashboard">Dashboard</a>
          <button aria-label="Theme: switch between light and dark" onClick={toggleTheme}>
            Theme
          </button>
          <SignedIn viewer={viewer} />
          {credentials.signOut && <button onClick={credentials.signOut}>Sign out</button>}
        </nav>
      }
    />
  );
}
