import { useState } from "react";
import { isOwnOrigin } from "../../shared/urls";
import { referenceOf } from "../activity/origin";
import { titleOf } from "../activity/summary";
import { Problem } from "../gateway/Problem";
import { RENEW_URLS_MS, useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import type { MergeFragment } from "../generated/graphql";
import { changeParams, useAddress } from "../navigation/address";
import { linkTo } from "../navigation/links";
import { ResourceField } from "../run/ResourceField";
import { optionFor, useResources } from "../run/useResources";
import { Empty } from "../ui/Empty";
import { Loading } from "../ui/Loading";
import { Notice } from "../ui/Notice";
import { useDebounced } from "../ui/useDebounced";
import { Viewer } from "../ui/Viewer";

graphql(`
  fragment Merge on Operation {
    ...Origin
    templateParameters
  }
`);

const PreviewQuery = graphql(`
  query Preview($id: ID!, $template: ID!, $parameters: JSONObject, $asImage: Boolean!) {
    dataRecord(id: $id) {
      pdf: previewUrl(template: $template, parameters: $parameters)
      image: previewUrl(template: $template, parameters: $parameters, format: PNG, dpi: 120) @include(if: $asImage)
    }
  }
`);

export const templateOf = (run: MergeFragment | null | undefined) =>
  run?.inputs.find(({ kind }) => kind === "TEMPLATE");

/** `run` is the operation that last merged the record with a template. */
export function Preview({ recordId, run }: { recordId: string; run: MergeFragment | undefined }) {
  const { resource, loading } = useResources(false);
  const { options } = resource("TEMPLATE");
  const { template: chosen, parameters: wantsParameters } = useAddress().params;
  // Otherwise emptying the field to type another name would bring the used one back.
  const [touched, setTouched] = useState(false);
  const used = templateOf(run);
  const wanted = chosen ?? (used && !touched ? referenceOf(used) : "");
  const value = options ? (optionFor(options, wanted)?.id ?? "") : wanted;
  const template = useDebounced(value.trim());

  const isUsedVersion = template === used?.fileId;
  // Another version of the template takes the same parameters. Another template may not.
  const isUsedName = isUsedVersion || (optionFor(options, template)?.name ?? template) === used?.name;
  const given = Object.entries((isUsedName && run?.templateParameters) || {});
  const parameters = given.length > 0 && wantsParameters !== "no" ? Object.fromEntries(given) : undefined;

  function choose(template: string) {
    setTouched(true);
    changeParams({ template });
  }

  if (loading) return <Loading what="the preview" />;
  return (
    <div className="card-body">
      <ResourceField label="Template" resource={{ options, value, choose }} />
      {given.length > 0 && (
        <label className="check">
          <input
            type="checkbox"
            checked={parameters !== undefined}
            onChange={({ target }) => changeParams({ parameters: target.checked ? "" : "no" })}
          />
          With the run's parameters: {given.map(([name, value]) => `${name} = ${JSON.stringify(value)}`).join(", ")}
        </label>
      )}
      {template ? (
        <>
          <Notice tone="info" title="Made just now, and not a copy of what went out.">
            It shows the record as it is today.{" "}
            {run && (
              <>
                <a href={linkTo.operation(run.id)}>{titleOf(run)}</a>{" "}
                {isUsedVersion
                  ? "used this version of the template."
                  : !isUsedName
                    ? "used another template."
                    : `${used?.fileId ? "used" : "may have used"} another version of the template.`}{" "}
              </>
            )}
            {!run?.templateParameters && "Any parameters of its run are not known, and are left out."}
          </Notice>
          <Rendering key={JSON.stringify([template, parameters])} id={recordId} {...{ template, parameters }} />
        </>
      ) : (
        <Empty title="Choose a template">
          {wanted && !value && "The one that was used is no longer stored. "}
          Connect then merges this record with it. Nothing is printed.
        </Empty>
      )}
    </div>
  );
}

function Rendering(variables: { id: string; template: string; parameters: Record<string, unknown> | undefined }) {
  // Phones have no PDF viewer to frame.
  const asImage = !navigator.pdfViewerEnabled;
  const { data, error } = useFreshQuery({ query: PreviewQuery, variables: { ...variables, asImage } }, RENEW_URLS_MS);
  const { pdf, image } = data?.dataRecord ?? {};

  if (!data && !error) return <Loading what="the preview" />;
  const showable = pdf && isOwnOrigin(pdf);
  return (
    <>
      <Problem error={error} what={pdf ? "a page image" : "a preview"} />
      {showable && image && <Viewer as="image" url={image} title="First page" />}
      {showable && !asImage && <Viewer as="tall pdf" url={pdf} title={`Preview of record ${variables.id}`} />}
      {pdf && (
        <a className="button" href={pdf} target="_blank" rel="noreferrer">
          Open the PDF
        </a>
      )}
    </>
  );
}
