import { useState } from "react";
import { isOutcomeUnknown, messageOf, startProblemOf } from "../gateway/errors";
import { usePermissions } from "../gateway/permissions";
import type { FileKind } from "../generated/graphql";
import { linkTo } from "../navigation/links";
import { Action } from "../ui/Action";
import { Confirm } from "../ui/Confirm";
import { useKept } from "../ui/kept";
import { Notice } from "../ui/Notice";
import { DropZone } from "./DropZone";
import { ResourceField } from "./ResourceField";
import { TenantField } from "./TenantField";
import { optionFor, useChoices, useResources } from "./useResources";
import { useStartRun } from "./useStartRun";

interface Draft {
  dropped?: File;
  label: string;
  tenant: string;
  /** What the operator should know of how the form was filled in. */
  note?: string;
}

const EMPTY: Draft = { label: "", tenant: "" };
const KINDS: FileKind[] = ["DATA_FILE", "DATA_MAPPING_CONFIG", "TEMPLATE", "JOB_PRESET", "OUTPUT_PRESET"];

export const useDraft = () => useKept("draft", EMPTY);
export const focusRunForm = () => document.querySelector<HTMLElement>("#new-run input")?.focus();

export function RunForm({ sandbox }: { sandbox: boolean }) {
  const { resource, loading, unlisted, error } = useResources(sandbox);
  const [state, start] = useStartRun();
  const [draft, setDraft] = useDraft();
  const [, setChoices] = useChoices();
  const whyNot = usePermissions().whyNot.run;
  const [dataMissed, setDataMissed] = useState(false);
  const [asking, setAsking] = useState(false);

  const { dropped, label, tenant, note } = draft;
  const change = (changes: Partial<Draft>) => setDraft((current) => ({ ...current, ...changes }));
  const storedFile = resource("DATA_FILE");
  const dataName = dropped?.name ?? optionFor(storedFile.options, storedFile.value)?.name ?? storedFile.reference;
  const busy = state.phase === "uploading" || state.phase === "starting";

  function drop([file, ...others]: File[]) {
    const left = others.map(({ name }) => name).join(", ");
    const notes = [
      left && `A run takes one data file. Left out: ${left}.`,
      busy && "This file waits for the next run. Press Run when this one has started.",
    ];
    change({ dropped: file, note: notes.filter(Boolean).join(" ") });
    storedFile.choose("");
  }

  function chooseStored(idOrName: string) {
    change({ dropped: undefined, note: undefined });
    storedFile.choose(idOrName);
  }

  async function submit(options?: { anew: boolean }) {
    setDataMissed(!dataName);
    if (!dataName || busy) return;
    const each = (part: "reference" | "value") =>
      Object.fromEntries(KINDS.map((kind) => [kind, resource(kind)[part].trim()]));
    const run = { dropped, files: each("reference"), shown: each("value"), label: label.trim() || dataName, tenant };
    if (!(await start(run, options))) return;
    // Emptied, so that one more press of Run cannot repeat it. What was put in meanwhile stays.
    setChoices((now) => (now.DATA_FILE?.trim() === storedFile.reference ? { ...now, DATA_FILE: "" } : now));
    setDraft((now) => {
      const cleared = { ...now, label: now.label === label ? "" : now.label };
      return now.dropped !== dropped
        ? cleared
        : { ...EMPTY, label: cleared.label, tenant: now.tenant === tenant ? "" : now.tenant };
    });
  }

  return (
    <>
      {" "}
      <form
        id="new-run"
        className="card run"
        aria-labelledby="run-title"
        aria-busy={loading}
        onSubmit={(event) => {
          event.preventDefault();
          void submit();
        }}
      >
        <div className="card-head">
          <h2 id="run-title">New run</h2>
        </div>
        <div className="card-body">
          <DropZone noun="Data file" file={dropped} onFiles={drop} />
          {note && <Notice tone="warn">{note}</Notice>}
          <ResourceField label="Or a stored data file" none="None" resource={{ ...storedFile, choose: chooseStored }} />
          {unlisted && <p className="hint">This server's files cannot be listed here. Type a name or an id.</p>}
          {error && !error.networkError && (
            <p className="problem">The stored files could not be listed. {messageOf(error)}</p>
          )}
          <ResourceField label="Data mapping" resource={resource("DATA_MAPPING_CONFIG")} />
          <ResourceField label="Template" resource={resource("TEMPLATE")} />
          <ResourceField label="Job preset" none="None" resource={resource("JOB_PRESET")} />
          <ResourceField label="Output preset" resource={resource("OUTPUT_PRESET")} />
          <label className="field">
            Label
            <input
              value={label}
              placeholder={dataName || "Optional"}
              onChange={({ target }) => change({ label: target.value })}
            />
          </label>
          <TenantField value={tenant} onChange={(tenant) => change({ tenant })} />
          <Action
            whyNot={whyNot}
            className="button primary"
            aria-disabled={busy}
            onClick={(event) => {
              // The second click of a double click may find the form already emptied, and would complain of it.
              if (event.detail > 1) event.preventDefault();
            }}
          >
            {state.phase === "uploading" ? `Uploading ${state.percent}%` : busy ? "Starting…" : "Run"}
          </Action>
          {dataMissed && !dataName && <Notice tone="bad">Drop a data file, or choose a stored one.</Notice>}
          {state.phase === "failed" && <Notice tone="bad">{startProblemOf(state.error)}</Notice>}
          {state.phase === "failed" && isOutcomeUnknown(state.error) && (
            <button type="button" className="button danger" onClick={() => setAsking(true)}>
              Start anew
            </button>
          )}
          <p className="hint" role="status">
            {state.phase === "started" ? (
              <>
                Started <a href={linkTo.operation(state.id)}>{state.label}</a>.
              </>
            ) : (
              (whyNot ?? "Output stays on the server, unprinted.")
            )}
          </p>
        </div>
      </form>
      {asking && (
        <Confirm
          title="Start this run anew?"
          action="Start anew"
          onAnswer={(confirmed) => {
            setAsking(false);
            if (confirmed) void submit({ anew: true });
          }}
        >
          <p>
            The last try may have run too. Its records and output would then be on the server twice. Neither is printed.
          </p>
        </Confirm>
      )}
    </>
  );
}
