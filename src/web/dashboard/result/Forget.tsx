import { useState } from "react";
import { useMutation } from "urql";
import { titleOf, type Operation } from "../activity/summary";
import { useLastForgotten } from "../activity/useOperations";
import { messageOf } from "../gateway/errors";
import { usePermissions } from "../gateway/permissions";
import { graphql } from "../generated";
import { Action } from "../ui/Action";
import { Confirm } from "../ui/Confirm";
import { useTell } from "../ui/Messages";
import { Notice } from "../ui/Notice";

const ForgetMutation = graphql(`
  mutation Forget($id: ID!) {
    forgetOperation(id: $id) {
      id
    }
  }
`);

export function Forget({ operation, onForgotten }: { operation: Operation; onForgotten: () => void }) {
  const whyNot = usePermissions().whyNot.forget;
  const { onceLeft } = useTell();
  const [, setLastForgotten] = useLastForgotten();
  const [asking, setAsking] = useState(false);
  const [{ fetching, error }, forget] = useMutation(ForgetMutation);

  async function answer(confirmed: boolean) {
    setAsking(false);
    if (!confirmed) return;
    const tellIfLeft = onceLeft();
    const { error } = await forget({ id: operation.id });
    if (error) tellIfLeft({ tone: "bad", title: `Could not forget “${titleOf(operation)}”.`, text: messageOf(error) });
    else {
      setLastForgotten(operation.id);
      onForgotten();
    }
  }

  return (
    <div className="action-row">
      <Action className="button" whyNot={whyNot} aria-disabled={fetching} onClick={() => setAsking(!fetching)}>
        Forget…
      </Action>
      <span className="hint">
        {whyNot ?? "Erases the names and addresses that the gateway keeps of this operation."}
      </span>
      {error && <Notice tone="bad">{messageOf(error)}</Notice>}
      {asking && (
        <Confirm
          title={`Forget “${titleOf(operation)}”?`}
          action="Forget"
          onAnswer={(confirmed) => void answer(confirmed)}
        >
          <p>Its label, caller, file names, result and messages are erased for good, and it cannot be run again.</p>
          <p>Its sets and files stay on Connect, and no longer link to it. To erase those too, delete them first.</p>
        </Confirm>
      )}
    </div>
  );
}
