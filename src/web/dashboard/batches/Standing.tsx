import { CancelButton } from "../activity/CancelButton";
import { Progress } from "../activity/Progress";
import type { BatchFragment } from "../generated/graphql";
import { isId } from "../resources/versions";
import { formatCount } from "../ui/format";
import { Notice } from "../ui/Notice";
import { isUnreleased } from "./summary";

interface Props {
  batch: BatchFragment;
  /** How many of its letters Connect no longer has. */
  goneCount: number;
}

/** What may have printed, and what to do next. */
export function Standing({ batch, goneCount }: Props) {
  const { status, itemCount, unfinishedSetCount, hasWithdrawnItems, jobCreation, outputCreation } = batch;
  const running = status === "DELIVERING" ? outputCreation : status === "ASSEMBLING" ? jobCreation : undefined;
  const isOpen = isUnreleased(batch);
  return (
    <>
      {isOpen && hasWithdrawnItems && (
        <Notice tone="warn" title="It cannot be released, since a letter was withdrawn from it.">
          This batch has printed nothing. Discard it and assemble a new one. Restoring the letter does not lift this.
        </Notice>
      )}
      {goneCount > 0 && (
        <Notice
          tone="warn"
          title={`Connect no longer has ${goneCount.toLocaleString()} of its ${formatCount(itemCount, "letter")}.`}
        >
          {isOpen
            ? "This batch has printed nothing, and cannot be released. Discard it, assemble the rest, and make the missing ones anew."
            : "They were cleaned up or deleted after the release, so they are not listed and cannot be reprinted."}
        </Notice>
      )}
      {!(isOpen && (hasWithdrawnItems || goneCount > 0)) && <Status batch={batch} />}
      {running?.status === "RUNNING" && (
        <div className="running">
          <Progress operation={running} />
          {status === "DELIVERING" && <CancelButton operation={running} />}
        </div>
      )}
      {unfinishedSetCount > 0 && status !== "DISCARDED" && (
        <Notice tone="warn" title={`It left out ${formatCount(unfinishedSetCount, "content set")}.`}>
          A run may still have been adding letters. Those wait for a later batch.
        </Notice>
      )}
    </>
  );
}

function Status({ batch }: Pick<Props, "batch">) {
  const { status, error, reprintReason, jobCreation, outputCreation } = batch;
  switch (status) {
    case "EMPTY":
      return <Notice tone="info">Nothing was waiting, so there is nothing to release.</Notice>;
    case "ASSEMBLING":
      return <Notice tone="info">Its letters are reserved, and its jobs are being made. Nothing prints yet.</Notice>;
    case "READY":
      return error ? (
        <Notice tone="bad" title="The last release was refused, and printed nothing.">
          {error.message} Release it again once that is put right, or discard it.{" "}
          {isId(batch.outputPreset) && "A corrected output preset needs a new batch."}
        </Notice>
      ) : (
        <Notice tone="info">This batch has printed nothing. Look at a proof, then release it.</Notice>
      );
    case "DELIVERING":
      return <Notice tone="info">It is going out now. Cancelling takes back nothing, and leaves it in doubt.</Notice>;
    case "DELIVERED":
      return (
        <Notice tone="info">
          Connect has made its output and sent it on. If the printer has spoiled letters, reprint those.
        </Notice>
      );
    case "IN_DOUBT":
      return (
        <>
          <Notice tone="bad" title="All, some or none of it may have printed.">
            {outputCreation?.status === "LOST" &&
              outputCreation.ranToEnd &&
              "Connect said that it had finished, so probably all has. "}
            It is never sent again, and no other batch takes its letters. Look at the printer and its queue, then
            reprint the letters that are missing.
          </Notice>
          <p className="hint">
            {outputCreation?.status === "CANCELLED"
              ? "Its output was cancelled."
              : (outputCreation?.error ?? error)?.message}
          </p>
        </>
      );
    case "DISCARDED":
      return (
        <Notice tone={error ? "bad" : "info"} title={error ? "It could not be assembled." : "It was discarded."}>
          {error && `${(jobCreation?.error ?? error).message} `}
          This batch has printed nothing.{" "}
          {reprintReason ? "Its letters can be reprinted anew." : "Its letters were freed for another batch."}
        </Notice>
      );
  }
}
