import { useState } from "react";
import { useMutation } from "urql";
import { hasCode, messageOf } from "../gateway/errors";
import { usePermissions } from "../gateway/permissions";
import { graphql } from "../generated";
import type { FileKind } from "../generated/graphql";
import { Action } from "../ui/Action";
import { Confirm } from "../ui/Confirm";
import { useTell } from "../ui/Messages";
import { nameOf } from "./files";

const DeleteMutation = graphql(`
  mutation DeleteFile($id: ID!) {
    deleteFile(id: $id)
  }
`);

interface Props {
  file: { id: string; name?: string | null; kind?: FileKind | null };
  onGone: () => void;
}

export function DeleteButton({ file, onGone }: Props) {
  const { whyNot } = usePermissions();
  const { onceLeft } = useTell();
  const [asking, setAsking] = useState(false);
  const [{ fetching, error }, deleteFile] = useMutation(DeleteMutation);

  async function answer(confirmed: boolean) {
    setAsking(false);
    if (!confirmed) return;
    const tellIfLeft = onceLeft();
    const { data, error } = await deleteFile({ id: file.id });
    if (!data && !hasCode(error, "NOT_FOUND")) {
      tellIfLeft({ tone: "bad", title: `Could not delete ${nameOf(file)}.`, text: messageOf(error) });
    } else if (!tellIfLeft({ tone: "info", title: `Deleted ${nameOf(file)}.` })) onGone();
  }

  return (
    <>
      <Action
        whyNot={whyNot.delete(file.kind)}
        className="button"
        aria-label={`Delete ${nameOf(file)}`}
        aria-disabled={fetching}
        onClick={() => setAsking(!fetching)}
      >
        Delete
      </Action>
      {error && (
        <p className="problem" role="alert">
          {messageOf(error)}
        </p>
      )}
      {asking && (
        <Confirm title={`Delete “${nameOf(file)}”?`} action="Delete" onAnswer={(confirmed) => void answer(confirmed)}>
          <p>It goes from Connect for good. Runs that need it will fail, or take an older file of the same name.</p>
        </Confirm>
      )}
    </>
  );
}
