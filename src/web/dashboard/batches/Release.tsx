import { useState } from "react";
import { useClient, type CombinedError } from "urql";
import { isUnanswered, messageOf } from "../gateway/errors";
import { usePermissions } from "../gateway/permissions";
import { graphql } from "../generated";
import type { BatchFragment } from "../generated/graphql";
import { linkTo } from "../navigation/links";
import { isId } from "../resources/versions";
import { Action } from "../ui/Action";
import { Confirm } from "../ui/Confirm";
import { formatCount } from "../ui/format";
import { Icon } from "../ui/Icon";
import { useTell } from "../ui/Messages";
import { Notice } from "../ui/Notice";
import { Standing } from "./Standing";
import { isUnreleased, nameOfBatch } from "./summary";

// A batch's id is its key: a repeat of either finds the change made.
const MUTATIONS = {
  release: graphql(`
    mutation ReleaseBatch($id: ID!) {
      batch: releasePrintBatch(id: $id) {
        id
      }
    }
  `),
  discard: graphql(`
    mutation DiscardBatch($id: ID!) {
      batch: discardPrintBatch(id: $id) {
        id
      }
    }
  `),
};
type Change = keyof typeof MUTATIONS;

function outcomeOf(change: Change, error: CombinedError) {
  if (change === "discard") return isUnanswered(error) ? "It may have been discarded." : "It was not discarded.";
  return isUnanswered(error)
    ? "It may have been released, and be printing. Releasing it again is safe: it goes out only once."
    : "This try has printed nothing.";
}

interface Props {
  batch: BatchFragment;
  preset: string;
  goneCount: number;
  onChange: () => void;
}

/** Where a batch stands, and the two ends of one that has not been released. Both ask first. */
export function Release({ batch, preset, goneCount, onChange }: Props) {
  const { id, status, itemCount, documentCount, pageCount, reprintReason } = batch;
  const client = useClient();
  const { whyNot } = usePermissions();
  const { onceLeft } = useTell();
  const [asking, setAsking] = useState<Change>();
  const [busy, setBusy] = useState<Change>();
  const [failure, setFailure] = useState<{ change: Change; error: CombinedError }>();
  const name = `“${nameOfBatch(batch)}”`;

  async function answer(change: Change, confirmed: boolean) {
    setAsking(undefined);
    if (!confirmed) return;
    const tellIfLeft = onceLeft();
    setBusy(change);
    const { error } = await client.mutation(MUTATIONS[change], { id });
    setBusy(undefined);
    setFailure(error && { change, error });
    onChange();
    const link = { href: linkTo.batch(id), name: "Open it" };
    const text = error && `${messageOf(error)} ${outcomeOf(change, error)}`;
    if (error) tellIfLeft({ tone: "bad", title: `${name} has a problem.`, text, link });
    else tellIfLeft({ tone: "info", title: `${name} is ${change === "release" ? "released" : "discarded"}.`, link });
  }

  // The batch's own state says it better, once it shows the change or the refusal.
  const isShown =
    failure &&
    (batch.error?.message === messageOf(failure.error) ||
      (failure.change === "release" ? Boolean(batch.releasedAt) : status === "DISCARDED"));
  const problem = failure && !isShown && !busy && (
    <Notice tone="bad" title={outcomeOf(failure.change, failure.error)}>
      {messageOf(failure.error)}
    </Notice>
  );
  const standing = <Standing batch={batch} goneCount={goneCount} />;
  if (!isUnreleased(batch))
    return (
      <>
        {standing}
        {problem}
      </>
    );

  const isBlocked = batch.hasWithdrawnItems || goneCount > 0;
  const whyNoRelease =
    whyNot.deliver ??
    (isBlocked ? "It can only be discarded." : status === "READY" ? undefined : "It is still being assembled.");
  const counts = Object.entries({ letter: itemCount, envelope: documentCount, page: pageCount })
    .flatMap(([noun, count]) => (typeof count === "number" ? formatCount(count, noun) : []))
    .join(", ");
  // What is known of the batch would say that nothing has printed.
  const mayBeReleased = busy === "release" || (failure?.change === "release" && isUnanswered(failure.error));
  return (
    <>
      {(isBlocked || !mayBeReleased) && standing}
      {problem}
      <div className="action-row">
        <Action
          className="button primary"
          whyNot={whyNoRelease}
          aria-disabled={busy !== undefined}
          onClick={() => !busy && setAsking("release")}
        >
          <Icon name="printer" />
          {busy === "release" ? "Releasing…" : "Release…"}
        </Action>
        <Action
          className="button"
          whyNot={whyNot.discard}
          aria-disabled={busy !== undefined}
          onClick={() => !busy && setAsking("discard")}
        >
          Discard…
        </Action>
        {(whyNoRelease ?? whyNot.discard) && (
          <p className="hint">
            {whyNoRelease} {whyNot.discard}
          </p>
        )}
        {asking === "release" && (
          <Confirm title={`Print ${name}?`} action="Print" onAnswer={(confirmed) => void answer("release", confirmed)}>
            <p>
              This sends {counts} to the destination of {!isId(batch.outputPreset) && "the latest file named "}
              <strong>{preset}</strong>. It cannot be taken back.
            </p>
            {reprintReason && <p>These letters have been released before, and go out once more.</p>}
          </Confirm>
        )}
        {asking === "discard" && (
          <Confirm
            title={`Discard ${name}?`}
            action="Discard"
            onAnswer={(confirmed) => void answer("discard", confirmed)}
          >
            <p>
              It can then never be released.{" "}
              {reprintReason ? "Its letters are not reprinted." : "Its letters wait again, but for withdrawn ones."}
            </p>
          </Confirm>
        )}
      </div>
    </>
  );
}
