/** A route of the gateway. Resolved against the page, so that a proxy's path prefix is kept. */
export const gatewayUrl = (route: string) => new URL(route, location.href).href;

export const PAGE_URL = location.origin + location.pathname;
export const GRAPHQL_URL = gatewayUrl("graphql");
export const SOCKET_URL = GRAPHQL_URL.replace(/^http/, "ws");

/** The pages may fetch and frame their own origin only. */
export const isOwnOrigin = (url: string) => new URL(url).origin === location.origin;
