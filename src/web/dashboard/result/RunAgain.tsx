import { useState } from "react";
import { useMutation } from "urql";
import { countsOf, titleOf, type Operation } from "../activity/summary";
import { isOutcomeUnknown, isRefused, startProblemOf } from "../gateway/errors";
import { newIdempotencyKey, useOpenKey } from "../gateway/idempotency";
import { usePermissions } from "../gateway/permissions";
import { graphql } from "../generated";
import { go, useAddress } from "../navigation/address";
import { linkTo } from "../navigation/links";
import { Action } from "../ui/Action";
import { Confirm } from "../ui/Confirm";
import { Icon } from "../ui/Icon";
import { useTell } from "../ui/Messages";
import { Notice } from "../ui/Notice";
import { OtherFiles } from "./OtherFiles";

const RerunMutation = graphql(`
  mutation Rerun($id: ID!, $idempotencyKey: String!) {
    rerunOperation(id: $id, options: { idempotencyKey: $idempotencyKey }) {
      id
    }
  }
`);

type Repeatable = Operation & { templateParameters?: object | null };

function refusalOf({ forgottenAt, inputs, template, templateParameters }: Repeatable) {
  if (forgottenAt) return "It cannot be run again, since its input has been forgotten.";
  // A run with a template lacks parameters only when its input is not kept.
  if (templateParameters === null && (template ?? inputs.some(({ kind }) => kind === "TEMPLATE")))
    return "It cannot be run again, since its input is not kept. Data that a program sends along never is.";
}

export function RunAgain({ operation }: { operation: Repeatable }) {
  const { params } = useAddress();
  const [{ fetching, error }, rerun] = useMutation(RerunMutation);
  const { onceLeft } = useTell();
  const denial = usePermissions().whyNot[operation.delivers ? "deliver" : "run"];
  const whyNot = refusalOf(operation) ?? denial;
  const [asking, setAsking] = useState<"again" | "anew">();
  const [openKey, keep] = useOpenKey(`rerun:${operation.id}`);

  async function start(idempotencyKey = newIdempotencyKey()) {
    const tellIfLeft = onceLeft();
    keep(idempotencyKey);
    const { data, error } = await rerun({ id: operation.id, idempotencyKey });
    // A refusal says nothing of an earlier try with the same key.
    if (data || (idempotencyKey !== openKey && isRefused(error))) keep(undefined);
    const href = linkTo.operation(data?.rerunOperation.id ?? operation.id, params);
    const [name, link] = [`“${titleOf(operation)}”`, { href, name: "Open it" }];
    if (!data)
      tellIfLeft({ tone: "bad", title: `Running ${name} again has a problem.`, text: startProblemOf(error), link });
    else if (!tellIfLeft({ tone: "info", title: `${name} has started again.`, link })) go(href);
  }

  const verb = !operation.delivers ? "Run" : operation.kind === "EMAIL_CREATION" ? "Send" : "Print";
  const counts = countsOf(operation).join(" and ");
  return (
    <div className="action-row">
      <Action
        className="button"
        whyNot={whyNot}
        aria-disabled={fetching}
        onClick={(event) => {
          // The second click of a double click may land on the new run's button.
          if (fetching || event.detail > 1) return;
          if (operation.delivers === false) void start(openKey);
          else setAsking("again");
        }}
      >
        <Icon name="again" />
        {fetching ? "Starting…" : "Run again"}
      </Action>
      <OtherFiles operation={operation} />
      {whyNot && <p className="hint">{whyNot}</p>}
      {!fetching && isOutcomeUnknown(error) && (
        <button className="button danger" onClick={() => setAsking("anew")}>
          Start anew
        </button>
      )}
      {!fetching && error && <Notice tone="bad">{startProblemOf(error)}</Notice>}
      {!fetching && openKey && (
        <p className="hint">The last try may have started. If it did, Run again opens that run and starts no other.</p>
      )}
      {asking && (
        <Confirm
          title={`${verb} “${titleOf(operation)}” again?`}
          action={`${verb} again`}
          onAnswer={(confirmed) => {
            setAsking(undefined);
            if (confirmed) void start(asking === "again" ? openKey : undefined);
          }}
        >
          {operation.delivers !== false && (
            <p>
              {operation.delivers ? `This ${verb.toLowerCase()}s everything once more.` : "This run may print or send."}{" "}
              {counts && `The first run had ${counts}.`}
            </p>
          )}
          {operation.delivers && operation.status !== "SUCCEEDED" && (
            <p>
              {operation.status === "LOST" && operation.ranToEnd
                ? "The first run ran to its end, so it has probably gone out."
                : "The first run did not report success, but some or all of it may have gone out."}
            </p>
          )}
          {asking === "anew" && <p>The last try may have run too. Go ahead only if you have checked the server.</p>}
          <p className="hint">
            It uses the same files. Only one that was given by its name means the latest file of that name.
          </p>
        </Confirm>
      )}
    </div>
  );
}
