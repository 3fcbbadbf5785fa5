import { Problem } from "../gateway/Problem";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import { Chip } from "../navigation/Chips";
import { linkTo } from "../navigation/links";
import { Facts } from "../ui/Facts";

const SourcesQuery = graphql(`
  query OperationSources($id: ID!) {
    operation(id: $id) {
      sources {
        __typename
        id
      }
    }
  }
`);

const SETS: Record<string, { noun: string; link: (id: string) => string }> = {
  DataSet: { noun: "Data set", link: linkTo.dataSet },
  ContentSet: { noun: "Content set", link: linkTo.contentSet },
  JobSet: { noun: "Job set", link: linkTo.jobSet },
};

/** The sets that an operation read. A query of its own, since it may wait for the catalog. */
export function Sources({ operationId }: { operationId: string }) {
  const { data, error } = useFreshQuery({ query: SourcesQuery, variables: { id: operationId } });
  const chips = data?.operation?.sources?.flatMap(({ __typename, id }) => {
    const set = SETS[__typename];
    return set ? (
      <Chip key={id} href={set.link(id)}>
        {set.noun} {id}
      </Chip>
    ) : (
      []
    );
  });
  return (
    <>
      <Facts facts={{ "Made from": chips?.[0] && <span className="chips">{chips}</span> }} />
      {!error?.networkError && <Problem error={error} what="what it was made from" />}
    </>
  );
}
