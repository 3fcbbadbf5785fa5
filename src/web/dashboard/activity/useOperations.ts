import { useEffect, useState } from "react";
import { useClient, type CombinedError } from "urql";
import { useGateway } from "../gateway/GatewayProvider";
import { graphql } from "../generated";
import type { OperationStatus } from "../generated/graphql";
import { withList, withUpdate, type Known } from "./merge";

const OperationsQuery = graphql(`
  query Operations($endedAs: [OperationStatus!]!, $first: Int!) {
    running: operations(status: [RUNNING], first: 1000) {
      nodes {
        ...OperationSummary
      }
    }
    ended: operations(status: $endedAs, first: $first) {
      nodes {
        ...OperationSummary
      }
      pageInfo {
        hasNextPage
      }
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

const RELIST_AFTER_MS = 30_000;
const RETRY_AFTER_MS = 5_000;

/** Every running operation and the `first` newest that ended as `endedAs`: listed by a query, kept live by updates. */
export function useOperations(endedAs: OperationStatus[], first: number) {
  const client = useClient();
  const { connection } = useGateway();
  const [known, setKnown] = useState<Known>(new Map());
  const [listing, setListing] = useState<{ error?: CombinedError; hasMore: boolean }>();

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
      return client.query(OperationsQuery, { endedAs, first }).subscribe(({ data, error }) => {
        if (data?.running && data.ended) {
          const operations = [...data.running.nodes, ...data.ended.nodes].filter((node) => node !== null);
          setKnown((current) => withList(current, operations, askedAt));
        }
        setListing({ error, hasMore: data?.ended?.pageInfo.hasNextPage ?? false });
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
  }, [client, connection, endedAs, first]);

  const all = [...known.values()]
    .map(({ operation }) => operation)
    .sort((a, b) => Date.parse(b.startedAt) - Date.parse(a.startedAt));
  const ended = all.filter(({ status }) => endedAs.includes(status));
  return {
    running: all.filter(({ status }) => status === "RUNNING"),
    ended: ended.slice(0, first),
    hasMore: ended.length > first || (listing?.hasMore ?? false),
    loading: listing === undefined,
    error: listing?.error,
  };
}
