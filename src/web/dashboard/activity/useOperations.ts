import { useEffect, useState } from "react";
import { useClient, type CombinedError } from "urql";
import { useGateway } from "../gateway/GatewayProvider";
import { graphql } from "../generated";
import type { OperationStatus } from "../generated/graphql";
import { useKept } from "../ui/kept";
import { withList, withUpdate, type Known } from "./merge";
import { matches, type Search } from "./search";

const OperationsQuery = graphql(`
  query Operations(
    $endedAs: [OperationStatus!]!
    $first: Int!
    $search: String
    $startedAfter: DateTime
    $startedBefore: DateTime
  ) {
    running: operations(
      status: [RUNNING]
      first: 1000
      search: $search
      startedAfter: $startedAfter
      startedBefore: $startedBefore
    ) {
      nodes {
        ...OperationSummary
      }
    }
    ended: operations(
      status: $endedAs
      first: $first
      search: $search
      startedAfter: $startedAfter
      startedBefore: $startedBefore
    ) {
      nodes {
        ...OperationSummary
      }
      totalCount
    }
  }
`);

const UpdatesSubscription = graphql(`
  subscription OperationUpdates {
    operationUpdates {
      ...OperationSummary
    }
  }
`);

interface Listing {
  endedAs: OperationStatus[];
  search: Search;
  error?: CombinedError;
  /** Those that the gateway found for the search. */
  ids: Set<string>;
  /** How many ended matches it left out, as older than `first`. */
  older: number;
}

const RELIST_AFTER_MS = 30_000;
const RETRY_AFTER_MS = 5_000;

/** No live update tells of forgetting, so the list is asked for again whenever this changes. */
export const useLastForgotten = () => useKept("last forgotten", "");

/** The matches that are running, and the `first` newest that ended as `endedAs`: listed, then kept live by updates. */
export function useOperations(endedAs: OperationStatus[], first: number, search: Search) {
  const client = useClient();
  const { connection } = useGateway();
  const [lastForgotten] = useLastForgotten();
  const [known, setKnown] = useState<Known>(new Map());
  const [listing, setListing] = useState<Listing>();

  useEffect(() => {
    let retry: number | undefined;
    const follow = () =>
      client.subscription(UpdatesSubscription, {}).subscribe(({ data }) => {
        const heardAt = performance.now();
        if (data) return setKnown((current) => withUpdate(current, data.operationUpdates, heardAt));
        // The socket resumes a subscription that a lost connection cut off, but not one that ended in an error.
        clearTimeout(retry);
        retry = window.setTimeout(() => {
          subscription.unsubscribe();
          subscription = follow();
        }, RETRY_AFTER_MS);
      });
    let subscription = follow();
    return () => {
      clearTimeout(retry);
      subscription.unsubscribe();
    };
  }, [client]);

  // Listed again whenever the connection changes: updates say nothing of what ended while it was down.
  useEffect(() => {
    let timer: number | undefined;
    const list = () => {
      const askedAt = performance.now();
      return client.query(OperationsQuery, { endedAs, first, ...search }).subscribe(({ data, error }) => {
        if (data?.running && data.ended) {
          const operations = [...data.running.nodes, ...data.ended.nodes].filter((node) => node !== null);
          setKnown((current) => withList(current, operations, askedAt));
          const older = data.ended.totalCount - data.ended.nodes.length;
          setListing({ endedAs, search, error, ids: new Set(operations.map(({ id }) => id)), older });
        } else setListing({ endedAs, search, error, ids: new Set(), older: 0 });
        timer = window.setTimeout(
          () => {
            request.unsubscribe();
            request = list();
          },
          error ? RETRY_AFTER_MS : RELIST_AFTER_MS,
        );
      });
    };
    let request = list();
    return () => {
      clearTimeout(timer);
      request.unsubscribe();
    };
  }, [client, connection, endedAs, first, search, lastForgotten]);

  const all = [...known.values()]
    .map(({ operation }) => operation)
    .filter((operation) => listing?.ids.has(operation.id) || matches(operation, search))
    .sort((a, b) => Date.parse(b.startedAt) - Date.parse(a.startedAt));
  const ended = all.filter(({ status }) => endedAs.includes(status));
  return {
    running: all.filter(({ status }) => status === "RUNNING"),
    ended: ended.slice(0, first),
    endedCount: ended.length + (listing?.older ?? 0),
    loading: listing?.search !== search || listing.endedAs !== endedAs,
    error: listing?.error,
  };
}
