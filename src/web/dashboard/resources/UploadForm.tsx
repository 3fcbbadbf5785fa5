import { useEffect, useEffectEvent, useState } from "react";
import { usePermissions } from "../gateway/permissions";
import type { FileKind } from "../generated/graphql";
import { linkTo } from "../navigation/links";
import { DropZone } from "../run/DropZone";
import { TenantField } from "../run/TenantField";
import { Action } from "../ui/Action";
import { Card } from "../ui/Card";
import { formatSize } from "../ui/format";
import { Icon } from "../ui/Icon";
import { useKept } from "../ui/kept";
import { Notice } from "../ui/Notice";
import { asKind, FILE_KINDS, kindOfName } from "./files";
import { useUploads, type Upload } from "./useUploads";

export function UploadForm({ takenNames, onUploaded }: { takenNames: string[]; onUploaded: () => void }) {
  const permissions = usePermissions();
  const { uploads, waiting, add, remove, sendWaiting } = useUploads();
  const [chosenKind, setChosenKind] = useKept<FileKind | "">("upload kind", "");
  const [tenant, setTenant] = useKept("upload tenant", "");
  const [isMissed, setMissed] = useState(false);

  const usualKind = permissions.isTenant ? "DATA_FILE" : "TEMPLATE";
  const kindOf = (entry: Upload) => chosenKind || (entry.kind ?? kindOfName(entry.file.name) ?? usualKind);
  const [kind = chosenKind || usualKind, ...otherKinds] = new Set(waiting.map(kindOf));
  const whyNot = [kind, ...otherKinds].map(permissions.whyNot.upload).find(Boolean);

  const storedIds = uploads.flatMap(({ id }) => id ?? []).join();
  const tellPage = useEffectEvent(onUploaded);
  useEffect(() => {
    if (storedIds) tellPage();
  }, [storedIds]);

  function submit() {
    setMissed(uploads.every(({ id }) => id !== undefined));
    void sendWaiting(kindOf, tenant);
    // The choice was for these files, and must not pass to the next.
    if (waiting.length > 0) setChosenKind("");
  }

  function choose(files: File[]) {
    setMissed(false);
    add(files);
  }

  return (
    <Card title="Upload">
      <div className="card-body run">
        <DropZone noun="File" multiple onFiles={choose} />
        {uploads.length > 0 && (
          <ul className="uploads" aria-label="Chosen files" aria-live="polite">
            {uploads.map((entry) => {
              const { key, file, id, percent, problem } = entry;
              const isWaiting = waiting.includes(entry);
              return (
                <li key={key}>
                  <div className="file-name">
                    {id === undefined ? (
                      file.name
                    ) : (
                      <>
                        Uploaded <a href={linkTo.file(id)}>{file.name}</a>.
                      </>
                    )}
                    {isWaiting && (
                      <p className="hint">
                        {FILE_KINDS[kindOf(entry)]} · {formatSize(file.size)}
                      </p>
                    )}
                    {percent !== undefined && (
                      <p className="hint" aria-live="off">
                        Uploading {percent}%
                      </p>
                    )}
                  </div>
                  {isWaiting && (
                    <button
                      className="button quiet"
                      aria-label={`Leave out ${file.name}`}
                      onClick={() => remove(entry)}
                    >
                      <Icon name="cross" />
                    </button>
                  )}
                  {problem && <Notice tone="bad">{problem}</Notice>}
                  {isWaiting && !tenant && takenNames.includes(file.name) && (
                    <Notice tone="warn">A stored file has this name. That one stays, as an older version.</Notice>
                  )}
                </li>
              );
            })}
          </ul>
        )}
        <div className="field">
          <label htmlFor="upload-kind">Store as</label>
          <select
            id="upload-kind"
            value={otherKinds.length > 0 ? "" : kind}
            onChange={({ target }) => setChosenKind(asKind(target.value) ?? "")}
          >
            {waiting.length > 1 && <option value="">What each name suggests</option>}
            {Object.entries(FILE_KINDS).map(
              ([value, name]) =>
                value !== "OTHER" && (
                  <option key={value} value={value}>
                    {name}
                  </option>
                ),
            )}
          </select>
        </div>
        <TenantField value={tenant} onChange={setTenant} />
        <Action whyNot={whyNot} className="button primary" onClick={(event) => event.detail < 2 && submit()}>
          Upload
        </Action>
        {isMissed && <Notice tone="bad">Drop a file first.</Notice>}
        <p className="hint">{whyNot ?? "It stays on the server until it is deleted."}</p>
      </div>
    </Card>
  );
}
