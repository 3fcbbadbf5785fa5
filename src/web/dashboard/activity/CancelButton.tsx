import { useState } from "react";
import { useMutation } from "urql";
import { messageOf } from "../gateway/errors";
import { graphql } from "../generated";
import { titleOf, type Operation } from "./summary";

const CancelMutation = graphql(`
  mutation Cancel($id: ID!) {
    cancelOperation(id: $id) {
      id
    }
  }
`);

/** Asks first, because a cancelled run cannot be resumed. The new status arrives as a live update. */
export function CancelButton({ operation }: { operation: Operation }) {
  const [confirming, setConfirming] = useState(false);
  const [{ fetching, data, error }, cancel] = useMutation(CancelMutation);
  const cancelling = fetching || Boolean(data?.cancelOperation);

  // One button asks and backs out, so that it keeps the focus and a double click cancels nothing.
  const action = cancelling ? "Cancelling…" : confirming ? "Keep running" : "Cancel";
  return (
    <div className="cancel">
      {error && !confirming && (
        <p className="problem" role="alert">
          {messageOf(error)}
        </p>
      )}
      <button
        className="button"
        aria-label={`${action}: ${titleOf(operation)}`}
        aria-disabled={cancelling}
        onClick={() => setConfirming(!cancelling && !confirming)}
      >
        {action}
      </button>
      {confirming && (
        <button
          className="button danger"
          onClick={() => {
            setConfirming(false);
            void cancel({ id: operation.id });
          }}
        >
          Stop it
        </button>
      )}
    </div>
  );
}
