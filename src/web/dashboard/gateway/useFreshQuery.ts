import { useEffect, useEffectEvent } from "react";
import { createRequest, useQuery, type AnyVariables, type UseQueryArgs } from "urql";
import { catalogProgress, mayPass } from "./errors";
import { useGateway } from "./GatewayProvider";

const RETRY_AFTER_MS = 5_000;

/** For a query with signed URLs, which last 15 minutes. */
export const RENEW_URLS_MS = 5 * 60_000;

/** `useQuery` that asks again after a reconnection, after a failure that may pass, and every `refreshMs` if given. */
export function useFreshQuery<Data, Variables extends AnyVariables>(
  args: UseQueryArgs<Variables, Data>,
  refreshMs?: number,
) {
  const [result, execute] = useQuery(args);
  const { connection } = useGateway();
  const refresh = useEffectEvent(() => {
    if (!result.fetching && !args.pause) execute();
  });

  useEffect(() => {
    if (connection === "live") refresh();
  }, [connection]);

  const catalog = catalogProgress(result.error);
  const wait = catalog ? catalog.retryAfterSeconds * 1000 : mayPass(result.error) ? RETRY_AFTER_MS : refreshMs;
  useEffect(() => {
    if (wait === undefined || connection === "offline") return;
    const timer = setInterval(refresh, wait);
    return () => clearInterval(timer);
  }, [wait, connection]);

  const outdated = result.fetching && result.operation?.key !== createRequest(args.query, args.variables).key;
  return { ...result, outdated, refresh: () => execute() };
}
