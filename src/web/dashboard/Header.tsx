import { useEffect, useState } from "react";
import { Brand } from "../shared/Brand";
import { SignedIn } from "../shared/SignedIn";
import { toggleTheme } from "../shared/theme";
import { GRAPHQL_URL } from "../shared/urls";
import { useGateway, type Connection } from "./gateway/GatewayProvider";
import type { ServerQuery } from "./generated/graphql";
import { useAddress } from "./navigation/address";
import { SECTIONS } from "./navigation/links";
import { Icon } from "./ui/Icon";

const CONNECTIONS: Record<Connection, { name: string; tone: string }> = {
  connecting: { name: "Connecting", tone: "neutral" },
  live: { name: "Live", tone: "good" },
  offline: { name: "Offline", tone: "bad" },
};

export function Header({ server }: { server: ServerQuery["server"] | undefined }) {
  const { connection, credentials, viewer } = useGateway();
  const { path } = useAddress();
  const hasExplorer = useHasExplorer();
  return (
    <header className="header">
      <Brand />
      <nav aria-label="Pages">
        {Object.entries(SECTIONS).map(([name, { href, pages }]) => (
          <a key={name} href={href} aria-current={pages.test(path) ? "page" : undefined}>
            {name}
          </a>
        ))}
        {hasExplorer && <a href="graphql">Explorer</a>}
      </nav>
      <div className="header-status">
        {server?.version && <span className="hint version">Connect {server.version}</span>}
        {server?.sandbox && <span className="badge warn">Sandbox</span>}
        <span className={`badge dotted ${CONNECTIONS[connection].tone}`} role="status" aria-label="Connection">
          {CONNECTIONS[connection].name}
        </span>
        <button className="button quiet" aria-label="Switch between light and dark" onClick={toggleTheme}>
          <Icon name="theme" />
        </button>
        <SignedIn viewer={viewer} />
        {credentials.signOut && (
          <button className="button" onClick={credentials.signOut}>
            Sign out
          </button>
        )}
      </div>
    </header>
  );
}

/** A setting turns the explorer off, and the schema does not tell. Asking for the page does. */
function useHasExplorer() {
  const [served, setServed] = useState(false);
  useEffect(() => {
    fetch(GRAPHQL_URL, { headers: { accept: "text/html" }, cache: "no-store" })
      .then((response) => response.blob().then(({ type }) => response.ok && type.startsWith("text/html")))
      .then(setServed, () => setServed(false));
  }, []);
  return served;
}
