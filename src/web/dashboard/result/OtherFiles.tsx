import { inputChip, referenceOf } from "../activity/origin";
import { titleOf, type Operation } from "../activity/summary";
import { usePermissions } from "../gateway/permissions";
import type { FileKind } from "../generated/graphql";
import { addressOf, go, useAddress } from "../navigation/address";
import { isId, useNewerFiles } from "../resources/versions";
import { focusRunForm, useDraft } from "../run/RunForm";
import { useChoices, useUnlistedNames } from "../run/useResources";
import { Action } from "../ui/Action";

const NEEDED: FileKind[] = ["DATA_FILE", "DATA_MAPPING_CONFIG", "TEMPLATE", "OUTPUT_PRESET"];

/** Run again repeats a start as it was given. This shows what has been stored since, and takes the run to New run. */
export function OtherFiles({ operation }: { operation: Operation }) {
  const { inputs, label, tenant } = operation;
  const { params } = useAddress();
  const { isTenant, whyNot } = usePermissions();
  const [, setChoices] = useChoices();
  const [, setUnlistedNames] = useUnlistedNames();
  const [, setDraft] = useDraft();
  const forTenant = (!isTenant && tenant) || "";
  // To staff, the name of a tenant's data file means a file of their own.
  const newer = useNewerFiles(inputs.filter(({ kind }) => !forTenant || kind !== "DATA_FILE"));
  const fitsForm = NEEDED.every((needed) => inputs.some(({ kind }) => kind === needed));

  function fillInForm() {
    const latest = inputs.map(({ kind, name, fileId }) => [kind, name && !isId(name) ? name : (fileId ?? "")] as const);
    // By its id, since a data file that was dropped is not among the stored ones.
    const data = [...newer, ...inputs].find(({ kind }) => kind === "DATA_FILE");
    if (data?.fileId) setUnlistedNames({ [data.fileId]: data.name });
    setChoices({ JOB_PRESET: "", ...Object.fromEntries(latest), DATA_FILE: data && referenceOf(data) });
    const note =
      `Filled in from “${titleOf(operation)}”, with the latest file of each name. ` +
      "A run from here prints nothing, and has no runtime parameters or print range.";
    setDraft({ label: label ?? "", tenant: forTenant, note });
    go(addressOf("/operations", params));
    requestAnimationFrame(focusRunForm);
  }

  return (
    <>
      {fitsForm && (
        <Action className="button" whyNot={whyNot.run} onClick={fillInForm}>
          Run with {newer.length === 0 ? "other files" : newer.length === 1 ? "the newer file" : "the newer files"}…
        </Action>
      )}
      {newer.length > 0 && (
        <div className="notice warn chips">
          <strong>Newer since this run:</strong>
          {newer.map((input) => (
            <span key={input.kind}>{inputChip(input)}</span>
          ))}
          Run again keeps the old version, unless this run was given the file by its name.
        </div>
      )}
    </>
  );
}
