import { useId } from "react";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import { ITEM_COLUMNS } from "../jobs/Items";
import { changeParams, useAddress, type Params } from "../navigation/address";
import { useResources } from "../run/useResources";
import { Card } from "../ui/Card";
import { Empty } from "../ui/Empty";
import { formatCount } from "../ui/format";
import { PagedTable } from "../ui/PagedTable";
import { FIRST_PAGE, usePaging } from "../ui/paging";
import { useDebounced } from "../ui/useDebounced";
import { BatchForm } from "./BatchForm";
import { printColumns, WhyNoWithdrawal } from "./letters";
import { contentSetsOf, templateNameOf, wayOf, WAYS } from "./selection";

const WaitingQuery = graphql(`
  query Waiting($contentSets: Filter!, $first: Int, $after: String, $last: Int, $before: String) {
    waitingItems(selection: { contentSets: $contentSets }, first: $first, after: $after, last: $last, before: $before) {
      ...LetterPage
    }
  }
`);

/** What a batch would take now, beside the form that assembles it. */
export function Waiting({ sandbox }: { sandbox: boolean }) {
  const { params } = useAddress();
  const chosen = sandbox && !params.by ? { value: "letter", ...params } : params;
  const contentSets = contentSetsOf(chosen);
  const typed = contentSets ? JSON.stringify(contentSets) : "";
  const asked = useDebounced(typed);
  const paging = usePaging();
  const query = useFreshQuery({
    query: WaitingQuery,
    variables: { contentSets: JSON.parse(asked || "{}") as NonNullable<typeof contentSets>, ...paging.variables },
    pause: !asked,
  });
  const outdated = query.outdated || typed !== asked;
  const page = query.data?.waitingItems;

  return (
    <div className="with-form">
      <Card
        title="Waiting"
        tools={
          <>
            <span className="hint" role="status">
              {page && contentSets && !outdated && formatCount(page.totalCount, "letter")}
            </span>
            <div className="actions">
              <button className="button" onClick={() => asked && query.refresh()}>
                Refresh
              </button>
            </div>
          </>
        }
      >
        <Choice chosen={chosen} />
        {contentSets ? (
          <PagedTable
            name="Waiting letters"
            query={{ ...query, outdated, fetching: query.fetching || outdated }}
            page={page}
            paging={paging}
            columns={[...ITEM_COLUMNS, ...printColumns(query.refresh)]}
            empty={
              <Empty title="Nothing is waiting here">
                Names must be exact. Letters of a run that is still going, and withdrawn ones, are left out.
              </Empty>
            }
          />
        ) : (
          <Empty title="Choose the letters">Those that no batch holds then show here.</Empty>
        )}
        <WhyNoWithdrawal />
      </Card>
      <BatchForm
        title="New batch"
        name="waiting"
        source={contentSets && { waiting: { contentSets } }}
        ifEmpty="Choose the letters first."
        sample={page}
        sandbox={sandbox}
      >
        <p className="hint">
          It takes all that are waiting. Letters that were printed outside batches still count as waiting.
        </p>
      </BatchForm>
    </div>
  );
}

function Choice({ chosen }: { chosen: Params }) {
  const id = useId();
  const by = wayOf(chosen);
  const templates = useResources(false).resource("TEMPLATE").options ?? [];
  const change = (changes: Params) => changeParams({ by, ...changes, ...FIRST_PAGE });
  return (
    <div className="toolbar" role="search">
      <div className="field">
        <label htmlFor={`${id}-by`}>Choose by</label>
        <select id={`${id}-by`} value={by} onChange={({ target }) => change({ by: target.value, name: "", value: "" })}>
          {Object.entries(WAYS).map(([way, name]) => (
            <option key={way} value={way}>
              {name}
            </option>
          ))}
        </select>
      </div>
      {by === "property" && (
        <label className="field">
          Property's name
          <input
            value={chosen.name ?? ""}
            placeholder="day"
            onChange={({ target }) => change({ name: target.value })}
          />
        </label>
      )}
      <label className="field wide">
        {{ template: "Template's name", property: "Value", sets: "Numbers, with commas between" }[by]}
        <input
          value={chosen.value ?? ""}
          list={by === "template" ? id : undefined}
          spellCheck={false}
          autoCapitalize="none"
          onChange={({ target }) => change({ value: target.value })}
        />
      </label>
      <datalist id={id}>
        {[...new Set(templates.map(({ name }) => templateNameOf(name)))].map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </div>
  );
}
