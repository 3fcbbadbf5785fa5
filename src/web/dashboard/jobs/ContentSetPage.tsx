import { originFacts } from "../activity/origin";
import { printColumns, WhyNoWithdrawal } from "../batches/letters";
import { Absent, Problem } from "../gateway/Problem";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import { addressOf } from "../navigation/address";
import { Chip, Chips } from "../navigation/Chips";
import { linkTo } from "../navigation/links";
import { Facts } from "../ui/Facts";
import { Page } from "../ui/Page";
import { usePaging } from "../ui/paging";
import { MediaCard } from "./figures";
import { Items } from "./Items";

const ItemsQuery = graphql(`
  query ContentSetItems($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {
    contentSet(id: $id) {
      operation {
        ...Origin
      }
      items(first: $first, after: $after, last: $last, before: $before) {
        ...ItemPage
        nodes {
          ...Letter
        }
      }
    }
  }
`);

// A separate query, so that the items do not wait for the catalog.
const ContentSetQuery = graphql(`
  query ContentSet($id: ID!) {
    contentSet(id: $id) {
      pageCount
      pages {
        ...MediaPages
      }
      dataSets {
        id
      }
      jobSets(last: 10) {
        totalCount
        nodes {
          id
        }
      }
    }
  }
`);

export function ContentSetPage({ id }: { id: string }) {
  const paging = usePaging();
  const items = useFreshQuery({ query: ItemsQuery, variables: { id, ...paging.variables } });
  const { data, error } = useFreshQuery({ query: ContentSetQuery, variables: { id } });
  const set = items.data?.contentSet;
  const { pageCount, pages, dataSets, jobSets } = data?.contentSet ?? {};

  return (
    <Page
      title={`Content set ${id}`}
      section="Jobs"
      actions={set && <Chip href={addressOf("/batches", { by: "sets", value: id })}>Batch what is waiting</Chip>}
    >
      {!set ? (
        <Absent query={items} noun="content set" />
      ) : (
        <>
          <div className="card card-body">
            <Facts
              facts={{
                Items: set.items?.totalCount,
                Pages: pageCount,
                ...originFacts(set.operation),
                Data: dataSets && <Chips noun="Data set" link={linkTo.dataSet} nodes={dataSets} />,
                Jobs: jobSets && (
                  <Chips noun="Job set" link={linkTo.jobSet} nodes={jobSets.nodes} total={jobSets.totalCount} />
                ),
              }}
            />
            <Problem error={error} what="its pages and links" />
          </div>
          <MediaCard pages={pages} />
          <Items query={items} page={set.items} paging={paging} more={printColumns(items.refresh)}>
            <WhyNoWithdrawal />
          </Items>
        </>
      )}
    </Page>
  );
}
