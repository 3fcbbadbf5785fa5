import { useState, type ReactNode } from "react";
import { useClient } from "urql";
import { graphql } from "../generated";
import { nameOf } from "../resources/files";
import { Icon } from "../ui/Icon";
import { useTell } from "../ui/Messages";
import { messageOf } from "./errors";
import { save } from "./save";

const FileUrlQuery = graphql(`
  query FileUrl($id: ID!) {
    file(id: $id) {
      url
    }
  }
`);

interface Props {
  /** Names it in a message. */
  name: string;
  /** One that came with the page, and may have expired. */
  url?: string;
  newUrl: () => Promise<string | null | undefined>;
  label?: string;
  children: ReactNode;
}

export function Download({ name, url, newUrl, label, children }: Props) {
  const { tell, dismiss } = useTell();
  const [busy, setBusy] = useState(false);
  const title = `Could not download ${name}.`;

  async function download() {
    setBusy(true);
    dismiss(title);
    try {
      await save(name, url ?? (await newUrl()), newUrl);
    } catch (error) {
      tell({ tone: "bad", title, text: messageOf(error) });
    }
    setBusy(false);
  }

  const Control = url ? "a" : "button";
  return (
    <Control
      className="button"
      href={url}
      aria-label={label}
      aria-disabled={busy}
      onClick={(event) => {
        event.preventDefault();
        if (!busy && event.detail < 2) void download();
      }}
    >
      <Icon name={busy ? "spinner" : "download"} />
      {children}
    </Control>
  );
}

interface FileProps {
  file: { id: string; name?: string | null; url?: string };
  children?: ReactNode;
}

export function FileDownload({ file, children }: FileProps) {
  const client = useClient();
  async function newUrl() {
    const { data, error } = await client.query(FileUrlQuery, { id: file.id });
    if (error) throw error;
    return data?.file?.url;
  }
  const name = nameOf(file);
  return (
    <Download name={name} url={file.url} newUrl={newUrl} label={children ? undefined : `Download ${name}`}>
      {children ?? "Download"}
    </Download>
  );
}
