import { isConnectDown, messageOf } from "./gateway/errors";
import { useGateway } from "./gateway/GatewayProvider";
import { usePermissions } from "./gateway/permissions";
import { useFreshQuery } from "./gateway/useFreshQuery";
import { graphql } from "./generated";
import { Header } from "./Header";
import { useAddress } from "./navigation/address";
import { SECTIONS } from "./navigation/links";
import { Routes } from "./navigation/Routes";
import { Messages } from "./ui/Messages";
import { Notice } from "./ui/Notice";

const ServerQuery = graphql(`
  query Server {
    server {
      version
      sandbox
    }
  }
`);

export function Dashboard() {
  const { connection } = useGateway();
  const { data, error } = useFreshQuery({ query: ServerQuery }, 30_000);
  const { whyNot } = usePermissions();
  const { path } = useAddress();
  const sandbox = data?.server?.sandbox ?? false;

  return (
    <>
      <Header server={data?.server} />
      <main className="layout">
        <div className="notices">
          {connection === "offline" && (
            <Notice tone="bad" title="The gateway is offline.">
              Reconnecting by itself. What you see may be out of date.
            </Notice>
          )}
          {connection !== "offline" && isConnectDown(error) && (
            <Notice tone="warn" title="Connect is not answering.">
              {messageOf(error)}
            </Notice>
          )}
          {whyNot.read && <Notice tone="info">{whyNot.read}</Notice>}
          {sandbox && [SECTIONS.Operations, SECTIONS.Batches].some(({ pages }) => pages.test(path)) && (
            <Notice tone="info" title="The sandbox is answering.">
              It stands in for a Connect server: nothing is printed or sent, and its data goes when the gateway stops.
            </Notice>
          )}
        </div>
        <Routes sandbox={sandbox} />
        <Messages />
      </main>
    </>
  );
}
