import { useEffect, useEffectEvent, useState } from "react";
import { formatSize } from "../ui/format";
import { Icon } from "../ui/Icon";

interface Props {
  /** What to drop, such as "Data file". */
  noun: string;
  /** The chosen one, where only one is taken. */
  file?: File;
  /** Lets the file dialog choose several. A drop may bring several anyway. */
  multiple?: boolean;
  onFiles: (files: File[]) => void;
}

export function DropZone({ noun, file, multiple, onFiles }: Props) {
  const dragging = useWindowDrop(onFiles);
  return (
    <label className="drop-zone" data-dragging={dragging} data-filled={file !== undefined}>
      <input
        type="file"
        className="visually-hidden"
        aria-label={noun}
        multiple={multiple}
        onChange={({ target }) => {
          if (target.files?.length) onFiles([...target.files]);
          // Otherwise choosing the same file for the next run would not count as a change.
          target.value = "";
        }}
      />
      <Icon name={file ? "file" : "upload"} />
      <strong>{file ? file.name : multiple ? "Drop files" : `Drop a ${noun.toLowerCase()}`}</strong>
      <span className="hint">{file ? `${formatSize(file.size)} · click to replace` : "or click to browse"}</span>
    </label>
  );
}

/** Takes a file dropped anywhere: on a near miss, the browser would leave the page to show it. */
function useWindowDrop(onFiles: Props["onFiles"]) {
  const [dragging, setDragging] = useState(false);
  const take = useEffectEvent(onFiles);

  useEffect(() => {
    const listening = new AbortController();
    const onFileDrag = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          handle(event);
        },
        { signal: listening.signal },
      );
    onFileDrag("dragover", () => setDragging(true));
    onFileDrag("dragleave", ({ relatedTarget }) => setDragging(relatedTarget !== null));
    onFileDrag("drop", ({ dataTransfer }) => {
      setDragging(false);
      if (dataTransfer?.files.length) take([...dataTransfer.files]);
    });
    return () => listening.abort();
  }, []);

  return dragging;
}
