import type { CombinedError } from "urql";
import { Empty } from "../ui/Empty";
import { Loading } from "../ui/Loading";
import { Notice } from "../ui/Notice";
import { catalogProgress, NO_ANSWER } from "./errors";

export interface QueryState {
  fetching: boolean;
  /** The data answers earlier variables. */
  outdated: boolean;
  error?: CombinedError;
}

/** Why `what` is missing, whole or in part. Every row of a list may bring the same error, so each code shows once. */
export function Problem({ error, what }: { error: CombinedError | undefined; what: string }) {
  if (!error) return null;
  const messages = new Map(error.graphQLErrors.map(({ extensions, message }) => [String(extensions.code), message]));
  if (messages.size === 0) messages.set("", NO_ANSWER);
  const catalog = catalogProgress(error);

  return [...messages].map(([code, message]) =>
    code === "CATALOG_BUILDING" && catalog ? (
      <div key={code} className="notice info progress" role="status">
        <span>The gateway is still learning this server's sets. This page fills in by itself.</span>
        <span className="percent">
          {catalog.setsKnown.toLocaleString()} of {catalog.setsOnServer.toLocaleString()}
        </span>
        <progress value={catalog.setsKnown} max={catalog.setsOnServer} aria-label="Sets learned" />
      </div>
    ) : code === "UNSUPPORTED" ? (
      <Notice key={code} tone="info" title={`This server is too old for ${what}.`}>
        {message}
      </Notice>
    ) : (
      <Notice key={code} tone="bad" title={`Could not read ${what}.`}>
        {message}
      </Notice>
    ),
  );
}

/** Stands in for the one thing that a page is about, while it is not there. */
export function Absent({ query: { error, fetching }, noun }: { query: QueryState; noun: string }) {
  if (error) return <Problem error={error} what={`the ${noun}`} />;
  if (fetching) return <Loading what={`the ${noun}`} />;
  return <Empty title={`There is no such ${noun}`}>It may have been deleted, or cleaned up by Connect.</Empty>;
}
