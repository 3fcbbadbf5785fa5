import { useState } from "react";
import { useClient } from "urql";
import { isUnanswered, messageOf } from "../gateway/errors";
import { usePermissions } from "../gateway/permissions";
import { graphql } from "../generated";
import type { LetterFragment } from "../generated/graphql";
import { linkTo } from "../navigation/links";
import { Action } from "../ui/Action";
import { Confirm } from "../ui/Confirm";
import { useTell } from "../ui/Messages";
import { ReasonField } from "./ReasonField";

const WithdrawMutation = graphql(`
  mutation Withdraw($id: ID!, $reason: String!) {
    withdrawContentItems(ids: [$id], reason: $reason) {
      id
    }
  }
`);

const RestoreMutation = graphql(`
  mutation Restore($id: ID!) {
    restoreContentItems(ids: [$id]) {
      id
    }
  }
`);

interface Props {
  item: LetterFragment & { contentSet?: { id: string } | null };
  onChange: () => void;
}

/** Withdraws a letter that has not been released, or restores one. The row may go with that, so news comes as a message. */
export function Withdraw({ item: { id, printState, contentSet }, onChange }: Props) {
  const client = useClient();
  const whyNot = usePermissions().whyNot.withdraw;
  const { tell, dismiss } = useTell();
  const [asking, setAsking] = useState(false);
  const [reason, setReason] = useState("");
  const [busy, setBusy] = useState(false);
  if (!printState || printState === "RELEASED") return null;
  const restores = printState === "WITHDRAWN";

  async function change() {
    const [done, failed] = [`Letter ${id} is withdrawn.`, `Letter ${id} has a problem.`];
    [done, failed].forEach(dismiss);
    setBusy(true);
    const { error } = await (restores
      ? client.mutation(RestoreMutation, { id })
      : client.mutation(WithdrawMutation, { id, reason }));
    setBusy(false);
    onChange();
    const link = contentSet ? { href: linkTo.contentSet(contentSet.id), name: "Open its content set" } : undefined;
    if (error) {
      const what = restores ? "restored" : "withdrawn";
      const outcome = isUnanswered(error) ? `It may not be ${what}. Trying again is safe.` : `It was not ${what}.`;
      tell({ tone: "bad", title: failed, text: `${messageOf(error)} ${outcome}`, link });
    } else if (!restores) tell({ tone: "info", title: done, text: "No batch takes it until it is restored.", link });
  }

  return (
    <>
      <Action
        className="button"
        whyNot={whyNot}
        aria-label={`${restores ? "Restore" : "Withdraw"} letter ${id}`}
        aria-disabled={busy}
        onClick={(event) => {
          if (busy || event.detail > 1) return;
          if (restores) void change();
          else setAsking(true);
        }}
      >
        {restores ? "Restore" : "Withdraw…"}
      </Action>
      {asking && (
        <Confirm
          title={`Withdraw letter ${id}?`}
          action="Withdraw"
          onAnswer={(confirmed) => {
            setAsking(false);
            if (confirmed) void change();
          }}
        >
          <p>No batch takes it until it is restored.</p>
          {printState === "RESERVED" && (
            <p>Its batch can then never be released. That has to be discarded, and the rest assembled anew.</p>
          )}
          <ReasonField value={reason} onChange={setReason} />
        </Confirm>
      )}
    </>
  );
}
