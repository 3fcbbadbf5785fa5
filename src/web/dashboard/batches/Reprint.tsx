import { useState } from "react";
import { useClient, type Client } from "urql";
import { messageOf } from "../gateway/errors";
import { graphql } from "../generated";
import type { BatchFragment, ItemPageFragment } from "../generated/graphql";
import { formatCount } from "../ui/format";
import { useKept } from "../ui/kept";
import { Notice } from "../ui/Notice";
import { BatchForm } from "./BatchForm";
import { ReasonField } from "./ReasonField";

const IdsQuery = graphql(`
  query BatchItemIds($id: ID!, $after: String) {
    printBatch(id: $id) {
      items(first: 1000, after: $after) {
        pageInfo {
          ...Place
        }
        nodes {
          id
        }
      }
    }
  }
`);

/** The ids of a batch's letters in the order of printing: at least the first `count`, if it has as many. */
async function firstIds(client: Client, id: string, count: number) {
  const ids: (string | undefined)[] = [];
  let after: string | null | undefined;
  do {
    const { data, error } = await client.query(IdsQuery, { id, after });
    if (error) throw error;
    const { nodes = [], pageInfo } = data?.printBatch?.items ?? {};
    ids.push(...nodes.map((item) => item?.id));
    after = pageInfo?.hasNextPage ? pageInfo.endCursor : undefined;
  } while (after && ids.length < count);
  return ids;
}

const NONE: ReadonlySet<string> = new Set();

/** The letters of this batch that are to be reprinted. */
export const useTicked = (batchId: string) => useKept(`ticked:${batchId}`, NONE);

export function Reprint({ batch, page }: { batch: BatchFragment; page: ItemPageFragment }) {
  const [ticked, setTicked] = useTicked(batch.id);
  const [reason, setReason] = useKept(`reason:${batch.id}`, "");
  return (
    <div className="stack">
      <Range batchId={batch.id} total={page.totalCount} />
      <BatchForm
        title="Reprint"
        name={batch.id}
        source={ticked.size > 0 ? { reprint: { itemIds: [...ticked], reason } } : undefined}
        ifEmpty="Tick the letters to print once more."
        sample={page}
        original={batch}
        onMade={() => setTicked(NONE)}
      >
        <div className="chips">
          <strong role="status">{formatCount(ticked.size, "letter")} ticked</strong>
          {ticked.size > 0 && (
            <button type="button" className="button" onClick={() => setTicked(NONE)}>
              Untick all
            </button>
          )}
        </div>
        <ReasonField value={reason} onChange={setReason} />
        <p className="hint">A reprint is a new batch. It is sorted and merged only as you choose here.</p>
      </BatchForm>
    </div>
  );
}

/** A jam spoils a stretch of letters, which may be many pages of the table. */
function Range({ batchId, total }: { batchId: string; total: number }) {
  const client = useClient();
  const [, setTicked] = useTicked(batchId);
  const [from, setFrom] = useState("1");
  const [to, setTo] = useState(String(total));
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<string>();

  async function tick() {
    setBusy(true);
    setProblem(undefined);
    try {
      const ids = (await firstIds(client, batchId, Number(to))).slice(Number(from) - 1, Number(to));
      setTicked((ticked) => new Set([...ticked, ...ids.filter((id) => id !== undefined)]));
    } catch (error) {
      setProblem(messageOf(error));
    }
    setBusy(false);
  }

  const number = (label: string, value: string, min: number | string, onChange: (value: string) => void) => (
    <label className="field">
      {label}
      <input type="number" required {...{ value, min }} max={total} onChange={({ target }) => onChange(target.value)} />
    </label>
  );
  return (
    <form
      className="card toolbar range"
      aria-label="Tick a stretch of letters"
      onSubmit={(event) => {
        event.preventDefault();
        if (!busy) void tick();
      }}
    >
      {number("From no.", from, 1, setFrom)}
      {number("To no.", to, from, setTo)}
      <button className="button" aria-disabled={busy}>
        {busy ? "Ticking…" : "Tick"}
      </button>
      {problem && <Notice tone="bad">{problem}</Notice>}
    </form>
  );
}
