import { useState } from "react";
import { useClient, useMutation } from "urql";
import { messageOf } from "../gateway/errors";
import { usePermissions } from "../gateway/permissions";
import { graphql } from "../generated";
import { linkTo } from "../navigation/links";
import { Action } from "../ui/Action";
import { useTell } from "../ui/Messages";
import { titleOf, type Operation } from "./summary";

const CancelMutation = graphql(`
  mutation Cancel($id: ID!) {
    cancelOperation(id: $id) {
      id
    }
  }
`);

const EndSubscription = graphql(`
  subscription OperationEnd($id: ID!) {
    operationProgress(id: $id) {
      status
    }
  }
`);

/** Asks first, because a cancelled run cannot be resumed. The new status arrives as a live update. */
export function CancelButton({ operation }: { operation: Operation }) {
  const [confirming, setConfirming] = useState(false);
  const [{ fetching, data, error }, cancel] = useMutation(CancelMutation);
  const whyNot = usePermissions().whyNot.cancel;
  const cancelling = fetching || Boolean(data?.cancelOperation);
  const client = useClient();
  const { tell, onceLeft } = useTell();

  // This button goes when the run ends, so the news is told as a message.
  async function stop() {
    const { id, delivers } = operation;
    const [name, link] = [`“${titleOf(operation)}”`, { href: linkTo.operation(id), name: "Open it" }];
    const tellIfLeft = onceLeft();
    const { error } = await cancel({ id });
    if (error)
      return void tellIfLeft({ tone: "bad", title: `Could not cancel ${name}.`, text: messageOf(error), link });
    const subscription = client.subscription(EndSubscription, { id }).subscribe(({ data }) => {
      const status = data?.operationProgress.status;
      if (status === "RUNNING") return;
      subscription.unsubscribe();
      if (!status || status === "CANCELLED") return;
      const outcome = status === "SUCCEEDED" ? "It ran to its end" : "It had ended by itself";
      const delivery = status === "SUCCEEDED" ? ", and all of it has gone out" : ", and may have gone out";
      tell({
        tone: "warn",
        title: `It was too late to cancel ${name}.`,
        text: `${outcome}${delivers ? delivery : ""}.`,
        link,
      });
    });
  }

  // One button asks and backs out, so that it keeps the focus and a double click cancels nothing.
  const action = cancelling ? "Cancelling…" : confirming ? "Keep running" : "Cancel";
  return (
    <div className="cancel">
      {error && !confirming && (
        <p className="problem" role="alert">
          {messageOf(error)}
        </p>
      )}
      {whyNot && <p className="hint">{whyNot}</p>}
      <Action
        className="button"
        whyNot={whyNot}
        aria-label={`${action}: ${titleOf(operation)}`}
        aria-disabled={cancelling}
        onClick={() => setConfirming(!cancelling && !confirming)}
      >
        {action}
      </Action>
      {confirming && (
        <button
          className="button danger"
          onClick={() => {
            setConfirming(false);
            void stop();
          }}
        >
          Stop it
        </button>
      )}
    </div>
  );
}
