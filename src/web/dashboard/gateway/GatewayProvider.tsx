import { createContext, use, useEffect, useMemo, useState, type ReactNode } from "react";
import { Provider } from "urql";
import type { Credentials, Viewer } from "../../shared/credentials";
import { isRefusal } from "../../shared/sockets";
import { createGraphQLClient } from "./client";
import { createSocket } from "./socket";

export type Connection = "connecting" | "live" | "offline";

interface Caller {
  credentials: Credentials;
  viewer: Viewer | undefined;
}

const GatewayContext = createContext<(Caller & { connection: Connection }) | undefined>(undefined);

export function useGateway() {
  const gateway = use(GatewayContext);
  if (!gateway) throw new Error("useGateway needs a GatewayProvider above it.");
  return gateway;
}

export function GatewayProvider({ credentials, viewer, children }: Caller & { children: ReactNode }) {
  const socket = useMemo(() => createSocket(credentials), [credentials]);
  const client = useMemo(() => createGraphQLClient(credentials, socket), [credentials, socket]);
  const [connection, setConnection] = useState<Connection>("connecting");

  useEffect(() => {
    const stopListening = [
      socket.on("connected", () => setConnection("live")),
      socket.on("closed", (event) => setConnection(isRefusal(event) ? "connecting" : "offline")),
    ];
    return () => {
      stopListening.forEach((stop) => stop());
      // It rejects if a socket that was still connecting fails to connect.
      Promise.resolve(socket.dispose()).catch(() => undefined);
    };
  }, [socket]);

  const gateway = useMemo(() => ({ credentials, viewer, connection }), [credentials, viewer, connection]);
  return (
    <GatewayContext value={gateway}>
      <Provider value={client}>{children}</Provider>
    </GatewayContext>
  );
}
