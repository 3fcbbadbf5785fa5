import { graphql } from "../generated";
import type { PlaceFragment } from "../generated/graphql";
import { changeParams, useAddress, type Params } from "../navigation/address";
import { useKept } from "./kept";

graphql(`
  fragment Place on PageInfo {
    hasNextPage
    hasPreviousPage
    startCursor
    endCursor
  }
`);

export interface Connection<Node> {
  totalCount: number;
  pageInfo: PlaceFragment;
  nodes: (Node | null)[];
}

export const FIRST_PAGE = { after: undefined, before: undefined, skipped: undefined };

/** `newestFirst` walks from the end, since the gateway lists sets by ascending id. */
function pagingOf(place: Params, move: (place: Params) => void, { size = 25, newestFirst = false }) {
  const { after, before } = place;
  const skipped = Math.max(0, parseInt(place.skipped ?? "") || 0);
  const fromEnd = before !== undefined || (newestFirst && after === undefined);
  const step = ({ startCursor, endCursor }: PlaceFragment, by: number) => {
    const forwards = by > 0 !== newestFirst;
    const cursor = forwards ? { after: endCursor ?? undefined } : { before: startCursor ?? undefined };
    move(skipped + by > 0 ? { ...FIRST_PAGE, ...cursor, skipped: String(skipped + by) } : FIRST_PAGE);
  };
  return {
    variables: fromEnd ? { last: size, before } : { first: size, after },
    skipped,
    isFirst: after === undefined && before === undefined,
    rowsOf<Node>(page: Connection<Node>) {
      const rows = page.nodes.filter((node) => node !== null);
      return newestFirst ? rows.reverse() : rows;
    },
    hasNext: (info: PlaceFragment) => (newestFirst ? info.hasPreviousPage : info.hasNextPage),
    next: (info: PlaceFragment) => step(info, size),
    previous: (info: PlaceFragment) => step(info, -size),
    restart: () => move(FIRST_PAGE),
  };
}

export type Paging = ReturnType<typeof pagingOf>;

/** For a page's main list. Its place is in the address, and so survives a reload. */
export const usePaging = (options: Parameters<typeof pagingOf>[2] = {}) =>
  pagingOf(useAddress().params, changeParams, options);

/** For a list inside something else, which `name` tells from all others. */
export function useInnerPaging(name: string, options: { size?: number } = {}) {
  const [place, move] = useKept<Params>(`place:${name}`, {});
  return pagingOf(place, move, options);
}
