import { useState } from "react";
import { refusalIn } from "../gateway/errors";
import { Notice } from "./Notice";

interface Props {
  url: string;
  title: string;
  as: "pdf" | "tall pdf" | "image";
}

/** Shows a signed URL, or why it gives nothing. */
export function Viewer({ url: latestUrl, title, as }: Props) {
  // A renewed URL would load it once more, and lose the reader's page.
  const [url, setUrl] = useState(latestUrl);
  const [problem, setProblem] = useState<string>();

  // A frame or an image does not tell the page why it shows nothing.
  async function explain() {
    const response = await fetch(url).catch(() => undefined);
    if (response?.ok) response.body?.cancel().catch(() => undefined);
    else setProblem(await refusalIn(response));
  }

  function tryAgain() {
    setUrl(latestUrl);
    setProblem(undefined);
  }

  if (problem) {
    return (
      <>
        <Notice tone="bad" title="The preview could not be made.">
          {problem}
        </Notice>
        <button className="button" onClick={tryAgain}>
          Try again
        </button>
      </>
    );
  }
  if (as === "image") return <img className="page-image" src={url} alt={title} onError={() => void explain()} />;
  return (
    <iframe
      className={as === "pdf" ? "preview" : "preview tall"}
      title={title}
      src={`${url}#navpanes=0&view=FitH`}
      // A frame has no error event.
      onLoad={({ currentTarget }) => currentTarget.contentDocument?.contentType !== "application/pdf" && void explain()}
    />
  );
}
