/** An upload replaces nothing: Connect keeps every file of a name, and the name means the latest. */
import { useEffect, useState } from "react";
import { useClient, type Client } from "urql";
import { graphql } from "../generated";
import type { FileKind } from "../generated/graphql";
import { nameOf } from "./files";

// One request, so that the five share one list of files.
const LatestQuery = graphql(`
  query Latest($data: ID!, $config: ID!, $template: ID!, $jobPreset: ID!, $outputPreset: ID!) {
    DATA_FILE: file(id: $data) {
      ...Version
    }
    DATA_MAPPING_CONFIG: file(id: $config) {
      ...Version
    }
    TEMPLATE: file(id: $template) {
      ...Version
    }
    JOB_PRESET: file(id: $jobPreset) {
      ...Version
    }
    OUTPUT_PRESET: file(id: $outputPreset) {
      ...Version
    }
  }
  fragment Version on File {
    id
    kind
  }
`);

/** An id or a name for each file of a run. */
export type RunFiles = Partial<Record<FileKind, string>>;

export const isId = (reference: string) => /^\d+$/.test(reference);

/** The ids that names stand for now. Left out is a name that means no file of its kind, or one whose id is not known. */
export async function latestIds(client: Client, files: RunFiles): Promise<RunFiles> {
  const named = Object.entries(files).filter(([, reference]) => reference && !isId(reference));
  const [, any] = named[0] ?? [];
  if (!any) return {};
  // A name that is asked for twice is looked up once.
  const nameFor = (kind: FileKind) => named.find(([wanted]) => wanted === kind)?.[1] ?? any;
  const { data } = await client.query(LatestQuery, {
    data: nameFor("DATA_FILE"),
    config: nameFor("DATA_MAPPING_CONFIG"),
    template: nameFor("TEMPLATE"),
    jobPreset: nameFor("JOB_PRESET"),
    outputPreset: nameFor("OUTPUT_PRESET"),
  });
  return Object.fromEntries(
    Object.entries(data ?? {}).flatMap(([kind, file]) =>
      file?.kind === kind && isId(file.id) && named.some(([wanted]) => wanted === kind) ? [[kind, file.id]] : [],
    ),
  );
}

interface Version {
  kind: FileKind;
  fileId?: string | null;
  name?: string | null;
}

/** The files that have since been stored under the names of these. */
export function useNewerFiles(files: Version[]) {
  const client = useClient();
  const [latest, setLatest] = useState<RunFiles>({});
  const known = files.flatMap(({ kind, fileId, name }) =>
    fileId && isId(fileId) && name ? { kind, fileId, name } : [],
  );
  const names = JSON.stringify(Object.fromEntries(known.map(({ kind, name }) => [kind, name])));

  useEffect(() => {
    const look = () => void latestIds(client, JSON.parse(names) as RunFiles).then(setLatest);
    look();
    // A file is usually mended and uploaded in another window.
    addEventListener("focus", look);
    return () => removeEventListener("focus", look);
  }, [client, names]);

  return known.flatMap((file) => {
    const fileId = latest[file.kind];
    return fileId && BigInt(fileId) > BigInt(file.fileId) ? { ...file, fileId } : [];
  });
}

/** Marks the files that share a name and a kind. They must come by ascending id, as the gateway lists them. */
export function withVersions<File extends { id: string; name?: string | null; kind?: FileKind | null }>(files: File[]) {
  const keyOf = (file: File) => `${file.kind} ${nameOf(file)}`;
  const last = new Map(files.map((file) => [keyOf(file), file]));
  const shared = new Set(files.filter((file) => last.get(keyOf(file)) !== file).map(keyOf));
  return files.map((file) => {
    const version = last.get(keyOf(file)) === file ? ("latest" as const) : ("older" as const);
    return { ...file, name: nameOf(file), version: shared.has(keyOf(file)) ? version : undefined };
  });
}
