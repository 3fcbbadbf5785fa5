import { useId, type ReactNode } from "react";
import { useMutation } from "urql";
import { EXTRA_DATA } from "../data/Records";
import { isUnanswered, messageOf } from "../gateway/errors";
import { newIdempotencyKey, useOpenKey } from "../gateway/idempotency";
import { usePermissions } from "../gateway/permissions";
import { graphql } from "../generated";
import type { ItemPageFragment, PrintBatchSource } from "../generated/graphql";
import { go } from "../navigation/address";
import { linkTo } from "../navigation/links";
import { ResourceField } from "../run/ResourceField";
import { optionFor, SANDBOX_DEFAULTS, useResources } from "../run/useResources";
import { Action } from "../ui/Action";
import { useKept } from "../ui/kept";
import { useTell } from "../ui/Messages";
import { Notice } from "../ui/Notice";
import { FieldsField } from "./FieldsField";

const CreateMutation = graphql(`
  mutation CreateBatch($input: PrintBatchInput!, $options: StartOptions) {
    createPrintBatch(input: $input, options: $options) {
      id
    }
  }
`);

interface Draft {
  orderBy: string[];
  documentBy: string[];
  jobBy: string[];
  label: string;
  preset?: string;
}

interface Props {
  title: string;
  /** Tells its draft, and the key of an unanswered try, from those of other forms. */
  name: string;
  /** Undefined while nothing is chosen, which the form says with `ifEmpty`. */
  source: PrintBatchSource | undefined;
  ifEmpty: string;
  /** Some of the letters, whose fields are offered. */
  sample: ItemPageFragment | null | undefined;
  /** What a reprint takes over. */
  original?: { outputPreset: string; tenant?: string | null };
  sandbox?: boolean;
  onMade?: () => void;
  children?: ReactNode;
}

export function BatchForm({ title, name, source, ifEmpty, sample, original, sandbox, onMade, children }: Props) {
  const titleId = useId();
  const whyNot = usePermissions().whyNot.assemble;
  const { tell, onceLeft } = useTell();
  const [{ fetching, error }, create] = useMutation(CreateMutation);
  const [openKey, keep] = useOpenKey(`batch:${name}`);
  const [draft, setDraft] = useKept<Draft>(`batch:${name}`, { orderBy: [], documentBy: [], jobBy: [], label: "" });
  const change = (changes: Partial<Draft>) => setDraft((current) => ({ ...current, ...changes }));

  // Not New run's choice, since this one decides where the paper comes out.
  const wanted = draft.preset ?? original?.outputPreset ?? (sandbox ? SANDBOX_DEFAULTS.OUTPUT_PRESET : "") ?? "";
  const { options } = useResources(false).resource("OUTPUT_PRESET");
  // By its id where that is known, so that the release uses the version that the proof did.
  const outputPreset = options ? (optionFor(options, wanted)?.id ?? "") : wanted;
  const names = sample?.nodes.flatMap((item) => item?.record?.fields?.map(({ name }) => name) ?? []);
  const fields = [...new Set(names)].filter((name) => name !== EXTRA_DATA);

  async function assemble(source: PrintBatchSource) {
    const [tellIfLeft, back] = [onceLeft(), { href: location.hash, name: "Back to the form" }];
    const keys = (part: "orderBy" | "documentBy" | "jobBy") => draft[part].map((field) => ({ field }));
    const arrangement = { orderBy: keys("orderBy"), documentBy: keys("documentBy"), jobBy: keys("jobBy") };
    const idempotencyKey = openKey ?? newIdempotencyKey();
    keep(idempotencyKey);
    const { data, error } = await create({
      input: { source, outputPreset: outputPreset.trim(), ...arrangement },
      options: { idempotencyKey, label: draft.label.trim() || undefined, tenant: original?.tenant },
    });
    // If the form was changed after a lost reply, the refusal names the batch that the key has made.
    const earlier = error?.graphQLErrors.find(({ extensions }) => extensions.reason === "OTHER_INPUT")?.extensions;
    const id = data?.createPrintBatch?.id ?? (earlier?.batchId as string | undefined);
    // A refusal says nothing of an earlier try with the same key.
    if (id || (!openKey && !isUnanswered(error))) keep(undefined);
    if (!id) {
      const text = `${messageOf(error)} Nothing has printed.`;
      return void tellIfLeft({ tone: "bad", title: `${title} has a problem.`, text, link: back });
    }
    change({ label: "" });
    onMade?.();
    const link = { href: linkTo.batch(id), name: "Open it" };
    if (!tellIfLeft({ tone: "info", title: "The batch has been made.", link })) go(link.href);
    if (openKey) {
      const text = earlier ? "It has the choices of that try, and not your later ones." : "No second one was made.";
      tell({ tone: "warn", title: "This is the batch of the try that was not answered.", text });
    }
  }

  const fieldsField = (part: "orderBy" | "documentBy" | "jobBy", label: string, none: string) => (
    <FieldsField
      {...{ label, none }}
      options={fields}
      value={draft[part]}
      onChange={(value) => change({ [part]: value })}
    />
  );
  const obstacle = whyNot ?? (source ? undefined : ifEmpty);
  return (
    <form
      className="card run"
      aria-labelledby={titleId}
      onSubmit={(event) => {
        event.preventDefault();
        if (source && !fetching) void assemble(source);
      }}
    >
      <div className="card-head">
        <h2 id={titleId}>{title}</h2>
      </div>
      <div className="card-body">
        {children}
        {fieldsField("orderBy", "Sort by", "As they were made")}
        {fieldsField("documentBy", "Share an envelope if alike in", "An envelope for each letter")}
        {fieldsField("jobBy", "A job for each", "One job")}
        <ResourceField
          label="Output preset"
          resource={{ options, value: outputPreset, choose: (preset) => change({ preset }) }}
        />
        <label className="field">
          Label
          <input
            value={draft.label}
            placeholder="Optional"
            onChange={({ target }) => change({ label: target.value })}
          />
        </label>
        <Action
          whyNot={obstacle}
          className="button primary"
          aria-disabled={fetching}
          onClick={(event) => event.detail > 1 && event.preventDefault()}
        >
          {fetching ? "Assembling…" : "Assemble"}
        </Action>
        {!fetching && error && <Notice tone="bad">{messageOf(error)}</Notice>}
        {!fetching && openKey && (
          <Notice tone="warn" title="The last try may have made a batch.">
            That prints nothing until it is released. If it did, Assemble opens it and makes no other.
          </Notice>
        )}
        <p className="hint">{obstacle ?? "Nothing prints until you release the batch."}</p>
      </div>
    </form>
  );
}
