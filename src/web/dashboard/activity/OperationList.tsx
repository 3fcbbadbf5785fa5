import { useState } from "react";
import { messageOf } from "../gateway/errors";
import { useGateway } from "../gateway/GatewayProvider";
import type { OperationStatus } from "../generated/graphql";
import { Icon } from "../ui/Icon";
import { Loading } from "../ui/Loading";
import { Notice } from "../ui/Notice";
import { OperationRow } from "./OperationRow";
import { useOperations } from "./useOperations";

const PAGE_SIZE = 25;
const MOST_LISTED = 1000;
const ENDED: OperationStatus[] = ["SUCCEEDED", "FAILED", "CANCELLED", "ENDED", "LOST"];
const FAILED: OperationStatus[] = ["FAILED", "LOST"];

const VIEWS = ["All", "Running", "Failed"] as const;
type View = (typeof VIEWS)[number];

const WHEN_EMPTY: Record<View, { title: string; hint: string }> = {
  All: { title: "No operations yet", hint: "Start a run, and it shows here with live progress." },
  Running: { title: "Nothing is running", hint: "Operations show here as they start, whoever starts them." },
  Failed: { title: "Nothing has failed", hint: "Failed and lost operations show here, with the reason." },
};

export function OperationList() {
  const { connection } = useGateway();
  const [view, setView] = useState<View>("All");
  const [first, setFirst] = useState(PAGE_SIZE);
  const { running, ended, hasMore, loading, error } = useOperations(view === "Failed" ? FAILED : ENDED, first);
  const shown = { All: [...running, ...ended], Running: running, Failed: ended }[view];

  return (
    <section className="card operations" aria-labelledby="operations-title">
      <div className="card-head">
        <h2 id="operations-title">Operations</h2>
        <span className="hint" role="status">
          {running.length > 0 && `${running.length} running`}
        </span>
        <div className="segments" role="group" aria-label="Show">
          {VIEWS.map((name) => (
            <button key={name} aria-pressed={name === view} onClick={() => setView(name)}>
              {name}
            </button>
          ))}
        </div>
      </div>
      {error && (connection !== "offline" || shown.length === 0) && (
        <Notice tone="bad" title="The operations could not be listed.">
          {messageOf(error)}
        </Notice>
      )}
      {shown.length > 0 ? (
        <ul>
          {shown.map((operation) => (
            <OperationRow key={operation.id} operation={operation} />
          ))}
        </ul>
      ) : loading ? (
        <Loading what="operations" />
      ) : (
        !error && (
          <div className="empty">
            <Icon name="inbox" />
            <h3>{WHEN_EMPTY[view].title}</h3>
            <p className="hint">{WHEN_EMPTY[view].hint}</p>
          </div>
        )
      )}
      {hasMore && view !== "Running" && first < MOST_LISTED && (
        <div className="card-foot">
          <button className="button" onClick={() => setFirst(first + PAGE_SIZE)}>
            Show older
          </button>
        </div>
      )}
    </section>
  );
}
