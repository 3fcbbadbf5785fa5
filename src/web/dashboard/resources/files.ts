import type { FileKind } from "../generated/graphql";

export const FILE_KINDS: Record<FileKind, string> = {
  TEMPLATE: "Template",
  DATA_MAPPING_CONFIG: "Data mapping",
  JOB_PRESET: "Job preset",
  OUTPUT_PRESET: "Output preset",
  DATA_FILE: "Data file",
  OTHER: "Other",
};

const EXTENSIONS: [RegExp, FileKind][] = [
  [/\.OL-template$/i, "TEMPLATE"],
  [/\.OL-datamapper$/i, "DATA_MAPPING_CONFIG"],
  [/\.OL-jobpreset$/i, "JOB_PRESET"],
  [/\.OL-outputpreset$/i, "OUTPUT_PRESET"],
];

/** A template, a data mapping or a preset, which can hold scripts. */
export const isResource = (kind: FileKind | null | undefined) => EXTENSIONS.some(([, resource]) => resource === kind);

const DATA_EXTENSION = /\.(csv|tsv|txt|json|xml|xlsx?|mdb|accdb|pdf|ps|pcl|afp|prn|dat)$/i;

/** Undefined where the name leaves it open, as for a page of HTML. */
export const kindOfName = (name: string): FileKind | undefined =>
  DATA_EXTENSION.test(name) ? "DATA_FILE" : EXTENSIONS.find(([extension]) => extension.test(name))?.[1];

export const asKind = (text: string | undefined) =>
  (Object.keys(FILE_KINDS) as FileKind[]).find((kind) => kind === text);

export const nameOf = ({ id, name }: { id: string; name?: string | null }) => name ?? `File ${id}`;
