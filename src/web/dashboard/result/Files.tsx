import { useEffect, useEffectEvent, useState } from "react";
import { isOwnOrigin } from "../../shared/urls";
import { FileDownload } from "../gateway/Download";
import { graphql } from "../generated";
import type { OutputFileFragment } from "../generated/graphql";
import { nameOf } from "../resources/files";
import { formatSize } from "../ui/format";
import { Icon } from "../ui/Icon";
import { Notice } from "../ui/Notice";
import { Viewer } from "../ui/Viewer";

graphql(`
  fragment OutputFile on File {
    id
    name
    size
    url
  }
`);

// A print run can be gigabytes, which nobody wants fetched by a click on its row.
const LARGEST_UNASKED_PREVIEW = 25e6;

// Phones have no PDF viewer to frame.
const canPreview = (file: OutputFileFragment) =>
  navigator.pdfViewerEnabled && /\.pdf$/i.test(nameOf(file)) && isOwnOrigin(file.url);

/** The operation outlasts its output, and Connect does not report the size of output. The download's headers tell both. */
async function lookAt({ size, url }: OutputFileFragment) {
  const response = isOwnOrigin(url) ? await fetch(url, { method: "HEAD" }).catch(() => undefined) : undefined;
  const length = response?.ok && response.headers.get("content-length");
  return { isGone: response?.status === 404, size: size ?? (length ? Number(length) : Infinity) };
}

/** `remedy` says what to do if the output is gone. */
export function Files({ files, remedy }: { files: OutputFileFragment[]; remedy: string }) {
  const [previewedId, setPreviewedId] = useState<string>();
  const [isGone, setGone] = useState(false);
  const previewed = files.find(({ id }) => id === previewedId);
  const lookAtFirst = useEffectEvent(() => {
    const first = files.find(canPreview) ?? files[0];
    if (!first) return;
    void lookAt(first).then(({ isGone, size }) => {
      if (isGone) setGone(true);
      else if (canPreview(first) && size <= LARGEST_UNASKED_PREVIEW) setPreviewedId((chosen) => chosen ?? first.id);
    });
  });
  useEffect(() => lookAtFirst(), []);

  return (
    <section>
      <h3>Output</h3>
      {isGone && (
        <Notice tone="warn" title="The output is gone.">
          Connect has cleaned it up, or it was deleted. {remedy}
        </Notice>
      )}
      <ul className="files">
        {files.map((file) => (
          <li key={file.id}>
            <Icon name="file" />
            <span className="file-name">
              {nameOf(file)} {typeof file.size === "number" && <span className="hint">{formatSize(file.size)}</span>}
            </span>
            {canPreview(file) && file !== previewed && (
              <button className="button" aria-label={`Preview ${nameOf(file)}`} onClick={() => setPreviewedId(file.id)}>
                Preview
              </button>
            )}
            <a className="button" href={file.url} target="_blank" rel="noreferrer" aria-label={`Open ${nameOf(file)}`}>
              Open
            </a>
            <FileDownload file={file} />
          </li>
        ))}
      </ul>
      {previewed && (
        <Viewer key={previewed.id} as="pdf" url={previewed.url} title={`Preview of ${nameOf(previewed)}`} />
      )}
    </section>
  );
}
