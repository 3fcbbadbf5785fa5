import { useClient } from "urql";
import { isRefused, NO_ANSWER, startProblemOf } from "../gateway/errors";
import { useGateway } from "../gateway/GatewayProvider";
import { newIdempotencyKey } from "../gateway/idempotency";
import { upload } from "../gateway/upload";
import { graphql } from "../generated";
import { linkTo, SECTIONS } from "../navigation/links";
import { isId, latestIds, type RunFiles } from "../resources/versions";
import { useKept } from "../ui/kept";
import { useTell } from "../ui/Messages";
import { latestStoredData } from "./useResources";

const StartMutation = graphql(`
  mutation StartRun($input: AllInOneInput!, $options: StartOptions) {
    startAllInOne(input: $input, options: $options) {
      id
    }
  }
`);

export interface Run {
  /** To upload, in place of a stored data file. */
  dropped: File | undefined;
  /** As they were chosen. A name means the latest file that has it when the run starts. */
  files: RunFiles;
  /** The ids that the form showed for them, for a name that the gateway finds no such file by. */
  shown: RunFiles;
  label: string;
  /** Whom staff run it for. Empty for the caller's own work. */
  tenant: string;
}

/** Trying the same run again reuses its key and its upload. If only the reply was lost, it does not run twice. */
interface Attempt {
  run: Run;
  idempotencyKey: string;
  uploadedId?: string;
  /** What a start that may have happened was sent with. Its key is good for nothing else. */
  sent?: RunFiles;
}

type State =
  | { phase: "idle" }
  | { phase: "uploading"; percent: number }
  | { phase: "starting" }
  | { phase: "started"; id: string; label: string }
  | { phase: "failed"; error: unknown; attempt: Attempt };

const isSameRun = (a: Run, b: Run) =>
  a.dropped === b.dropped &&
  JSON.stringify([a.files, a.label, a.tenant]) === JSON.stringify([b.files, b.label, b.tenant]);

export function useStartRun() {
  const client = useClient();
  const { credentials } = useGateway();
  const { onceLeft } = useTell();
  const [state, setState] = useKept<State>("run", { phase: "idle" });

  function uploadData(file: File, { run: { tenant }, idempotencyKey }: Attempt) {
    const show = (percent: number) => setState({ phase: "uploading", percent });
    show(0);
    return upload(file, { kind: "DATA_FILE", tenant, idempotencyKey }, credentials, show);
  }

  async function filesOf({ files, shown, tenant }: Run): Promise<RunFiles> {
    const { DATA_FILE: data, ...resources } = files;
    const [dataId, resourceIds] = await Promise.all([
      data && !isId(data) ? latestStoredData(client, data) : undefined,
      // For a tenant, a name means that tenant's own file first, which only the start can look up.
      tenant ? resources : latestIds(client, resources),
    ]);
    return { ...shown, ...resourceIds, DATA_FILE: dataId ?? shown.DATA_FILE };
  }

  async function send(attempt: Attempt) {
    const { run, idempotencyKey, sent } = attempt;
    if (run.dropped) attempt.uploadedId ??= await uploadData(run.dropped, attempt);
    setState({ phase: "starting" });
    const files = sent ?? (await filesOf(run));
    const { DATA_FILE = "", DATA_MAPPING_CONFIG = "", TEMPLATE = "", JOB_PRESET, OUTPUT_PRESET = "" } = files;
    const { data, error } = await client.mutation(StartMutation, {
      input: {
        dataMapping: {
          dataFile: attempt.uploadedId ?? DATA_FILE,
          config: DATA_MAPPING_CONFIG,
          // With a job preset, Connect stores the records anyway.
          persistDataSet: JOB_PRESET ? null : true,
        },
        contentCreation: { template: TEMPLATE },
        jobCreation: { preset: JOB_PRESET || null },
        outputCreation: { preset: OUTPUT_PRESET, createOnly: true },
      },
      options: { label: run.label, tenant: run.tenant || undefined, idempotencyKey },
    });
    if (data) return data.startAllInOne.id;
    if (!isRefused(error)) attempt.sent = files;
    throw error ?? new Error(NO_ANSWER);
  }

  /** Resolves to whether the run has started. With `anew`, it runs even if the last try did. */
  async function start(run: Run, { anew = false } = {}): Promise<boolean> {
    const tellIfLeft = onceLeft();
    const last = state.phase === "failed" && !anew && isSameRun(state.attempt.run, run) ? state.attempt : undefined;
    const attempt = { idempotencyKey: newIdempotencyKey(), ...last, run };
    try {
      const id = await send(attempt);
      setState({ phase: "started", id, label: run.label });
      tellIfLeft({
        tone: "info",
        title: `“${run.label}” has started.`,
        link: { href: linkTo.operation(id), name: "Open it" },
      });
      return true;
    } catch (error) {
      setState({ phase: "failed", error, attempt });
      const link = { href: SECTIONS.Operations.href, name: "Back to New run" };
      tellIfLeft({ tone: "bad", title: `“${run.label}” has a problem.`, text: startProblemOf(error), link });
      return false;
    }
  }

  return [state, start] as const;
}
