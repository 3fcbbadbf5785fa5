import type { Credentials } from "./credentials";
import { SOCKET_URL } from "./urls";

/** For graphql-ws. A token is renewed before the socket opens, since the gateway then waits only briefly for it. */
export function socketOptions(headers: Credentials["headers"]) {
  let params: Record<string, string>;
  const url = async () => {
    params = await headers();
    return SOCKET_URL;
  };
  return { url, connectionParams: () => params };
}

/** The gateway closes a socket this way when its token expires or its key changes, and refuses a new one likewise. */
export const isRefusal = (event: unknown) => event instanceof CloseEvent && event.code === 4403;
