import { useMemo } from "react";
import { messageOf } from "../gateway/errors";
import { useGateway } from "../gateway/GatewayProvider";
import type { OperationStatus } from "../generated/graphql";
import { changeParams, useAddress } from "../navigation/address";
import { linkTo } from "../navigation/links";
import { Empty } from "../ui/Empty";
import { formatCount } from "../ui/format";
import { Loading } from "../ui/Loading";
import { Notice } from "../ui/Notice";
import { Segments } from "../ui/Segments";
import { useDebounced } from "../ui/useDebounced";
import { OperationRow } from "./OperationRow";
import { searchOf } from "./search";
import { useOperations } from "./useOperations";

const PAGE_SIZE = 25;
const MOST_LISTED = 1000;
const ENDED: OperationStatus[] = ["SUCCEEDED", "FAILED", "CANCELLED", "ENDED", "LOST"];
const FAILED: OperationStatus[] = ["FAILED", "LOST"];

const WHEN_EMPTY = {
  "": { title: "No operations yet", hint: "Start a run, and it shows here with live progress." },
  running: { title: "Nothing is running", hint: "Operations show here as they start, whoever starts them." },
  failed: { title: "Nothing has failed", hint: "Failed and lost operations show here, with the reason." },
  searched: { title: "No operation matches", hint: "The search looks in labels and in the names of files." },
};

export function OperationList() {
  const { connection } = useGateway();
  const { params } = useAddress();
  const { search: text = "", from, to } = params;
  const view = params.show === "running" || params.show === "failed" ? params.show : "";
  const settledText = useDebounced(text);
  const search = useMemo(() => searchOf(settledText, from, to), [settledText, from, to]);
  const first = Math.min(Math.max(parseInt(params.count ?? "") || 0, PAGE_SIZE), MOST_LISTED);
  const { running, ended, endedCount, loading, error } = useOperations(
    view === "failed" ? FAILED : ENDED,
    first,
    search,
  );
  const shown = { "": [...running, ...ended], running, failed: ended }[view];
  const total = { "": running.length + endedCount, running: running.length, failed: endedCount }[view];
  const outdated = loading || text !== settledText;
  const searching = Boolean(text || from || to);
  const empty = WHEN_EMPTY[searching ? "searched" : view];

  return (
    <section className="card operations" aria-label="Operations">
      <div className="card-head">
        <Segments
          label="Show"
          options={{ "": "All", running: "Running", failed: "Failed" }}
          value={view}
          onChange={(show) => changeParams({ show })}
        />
        <span className="hint total" role="status">
          {!outdated && total > 0 && formatCount(total, "operation")}
          {!outdated && view === "" && running.length > 0 && ` · ${running.length} running`}
        </span>
      </div>
      <div className="toolbar" role="search">
        <label className="field wide">
          Search
          <input
            type="search"
            placeholder="Label or file name"
            value={text}
            onChange={({ target }) => changeParams({ search: target.value })}
          />
        </label>
        <label className="field">
          From
          <input type="date" value={from ?? ""} onChange={({ target }) => changeParams({ from: target.value })} />
        </label>
        <label className="field">
          To
          <input type="date" value={to ?? ""} onChange={({ target }) => changeParams({ to: target.value })} />
        </label>
        {searching && (
          <button className="button" onClick={() => changeParams({ search: "", from: "", to: "" })}>
            Clear
          </button>
        )}
      </div>
      {error && (connection !== "offline" || shown.length === 0) && (
        <Notice tone="bad" title="The operations could not be listed.">
          {messageOf(error)}
        </Notice>
      )}
      {shown.length > 0 && outdated && <Loading what="operations" over />}
      {shown.length > 0 ? (
        <ul inert={outdated}>
          {shown.map((operation) => (
            <OperationRow key={operation.id} operation={operation} href={linkTo.operation(operation.id, params)} />
          ))}
        </ul>
      ) : outdated ? (
        <Loading what="operations" />
      ) : (
        !error && (
          <Empty title={empty.title}>{from && to && from > to ? "The dates end before they begin." : empty.hint}</Empty>
        )
      )}
      {shown.length < total && (
        <div className="card-foot">
          {first < MOST_LISTED ? (
            <button className="button" onClick={() => changeParams({ count: String(first + PAGE_SIZE) })}>
              Show older
            </button>
          ) : (
            <p className="hint">For older operations, search or choose dates.</p>
          )}
        </div>
      )}
    </section>
  );
}
