import { isConnectDown, messageOf } from "./gateway/errors";
import { useGateway } from "./gateway/GatewayProvider";
import { useFreshQuery } from "./gateway/useFreshQuery";
import { graphql } from "./generated";
import { Header } from "./Header";
import { OperationList } from "./activity/OperationList";
import { OperationPanel } from "./result/OperationPanel";
import { useOpenOperation } from "./result/useOpenOperation";
import { RunForm } from "./run/RunForm";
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
  const [openId, close] = useOpenOperation();
  const sandbox = data?.server?.sandbox ?? false;

  return (
    <>
      <Header server={data?.server} />
      <main className="layout">
        <h1 className="visually-hidden">Dashboard</h1>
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
          {sandbox && (
            <Notice tone="info" title="The sandbox is answering.">
              It stands in for a Connect server: nothing is printed or sent, and its data goes when the gateway stops.
            </Notice>
          )}
        </div>
        <a className="button primary to-run-form" href="#new-run">
          New run
        </a>
        <OperationList />
        <RunForm sandbox={sandbox} />
      </main>
      {openId !== undefined && <OperationPanel key={openId} id={openId} onClose={close} />}
    </>
  );
}
