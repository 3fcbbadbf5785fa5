import { useEffect, useEffectEvent } from "react";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import type { BatchFragment } from "../generated/graphql";
import { ITEM_COLUMNS } from "../jobs/Items";
import { Card } from "../ui/Card";
import { Empty } from "../ui/Empty";
import { PagedTable } from "../ui/PagedTable";
import { usePaging } from "../ui/paging";
import { printColumns, WhyNoWithdrawal } from "./letters";
import { Reprint, useTicked } from "./Reprint";
import { isUnreleased, mayReprint } from "./summary";

const LettersQuery = graphql(`
  query BatchLetters($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {
    printBatch(id: $id) {
      items(first: $first, after: $after, last: $last, before: $before) {
        ...LetterPage
      }
    }
  }
`);

/** These cost calls to Connect, so they are asked for again only when the batch has changed. */
export function useBatchLetters({ id, status, hasWithdrawnItems, error }: BatchFragment) {
  const paging = usePaging();
  const query = useFreshQuery({ query: LettersQuery, variables: { id, ...paging.variables } });
  const refresh = useEffectEvent(() => {
    if (query.data) query.refresh();
  });
  useEffect(() => refresh(), [status, hasWithdrawnItems, error?.message]);
  return { query, paging, page: query.data?.printBatch?.items };
}

interface Props {
  batch: BatchFragment;
  letters: ReturnType<typeof useBatchLetters>;
  onChange: () => void;
}

export function BatchLetters({ batch, letters, onChange }: Props) {
  const { page, paging } = letters;
  const [ticked, setTicked] = useTicked(batch.id);
  const reprints = mayReprint(batch) && page?.totalCount !== 0;

  function place({ id }: { id: string }) {
    const number = (paging.skipped + 1 + (page?.nodes.findIndex((item) => item?.id === id) ?? 0)).toLocaleString();
    if (!reprints) return number;
    const toggle = () =>
      setTicked(ticked.has(id) ? new Set([...ticked].filter((other) => other !== id)) : new Set(ticked).add(id));
    return (
      <label className="check">
        <input type="checkbox" aria-label={`Reprint number ${number}`} checked={ticked.has(id)} onChange={toggle} />
        {number}
      </label>
    );
  }

  const printing = printColumns(onChange, batch.id);
  return (
    <div className={reprints ? "with-form" : undefined}>
      <Card title="Letters" tools={<span className="hint">In the order of printing</span>}>
        <PagedTable
          {...letters}
          name="Letters"
          columns={[
            { name: "No.", cell: place },
            ...ITEM_COLUMNS,
            ...(batch.releasedAt ? printing.slice(0, 1) : printing),
          ]}
          empty={<Empty title="Its letters are no longer on record" />}
        />
        {isUnreleased(batch) && <WhyNoWithdrawal />}
      </Card>
      {reprints && page && <Reprint batch={batch} page={page} />}
    </div>
  );
}
