import { formatCaller } from "../../shared/SignedIn";
import { graphql } from "../generated";
import type { OriginFragment } from "../generated/graphql";
import { Chip } from "../navigation/Chips";
import { linkTo } from "../navigation/links";
import { formatInstant } from "../ui/format";
import type { Column } from "../ui/Table";
import { titleOf } from "./summary";

graphql(`
  fragment Origin on Operation {
    id
    kind
    label
    startedAt
    startedBy
    inputs {
      kind
      fileId
      name
    }
  }
`);

type Input = OriginFragment["inputs"][number];

/** The id is exact. A name means the latest file that has it. */
export const referenceOf = ({ fileId, name }: Input) => fileId ?? name ?? "";
const nameOf = ({ fileId, name }: Input) => name ?? `File ${fileId}`;
const dataFileOf = (operation?: OriginFragment | null) => operation?.inputs.find(({ kind }) => kind === "DATA_FILE");

/** The files that tell one run from another in a list: its data and template, or else whatever it has. */
export function mainFilesOf(operation: OriginFragment & { template?: string | null }): string[] {
  const dataFile = dataFileOf(operation);
  const main = [dataFile && nameOf(dataFile), operation.template].filter((name) => typeof name === "string");
  return main.length > 0 ? main : operation.inputs.map(nameOf);
}

export const inputChip = (input: Input) => <Chip href={linkTo.file(referenceOf(input))}>{nameOf(input)}</Chip>;

/** Where a set came from, for its own page. */
export function originFacts(operation: OriginFragment | null | undefined) {
  if (!operation) return { "Made by": <span className="hint">No operation on record</span> };
  const dataFile = dataFileOf(operation);
  return {
    "Made by": <Chip href={linkTo.operation(operation.id)}>{titleOf(operation)}</Chip>,
    "Data file": dataFile && inputChip(dataFile),
    Started: formatInstant(operation.startedAt),
    "Started by": formatCaller(operation.startedBy),
  };
}

/** Where a set came from, for a list of sets. */
export const ORIGIN_COLUMNS: Column<{ operation?: OriginFragment | null }>[] = [
  {
    name: "Made by",
    cell: ({ operation }) =>
      operation ? (
        <a href={linkTo.operation(operation.id)}>{titleOf(operation)}</a>
      ) : (
        <span className="hint">No operation on record</span>
      ),
  },
  {
    name: "Data file",
    cell: ({ operation }) => {
      const input = dataFileOf(operation);
      return input && <a href={linkTo.file(referenceOf(input))}>{nameOf(input)}</a>;
    },
  },
  { name: "Started", cell: ({ operation }) => operation && formatInstant(operation.startedAt) },
  { name: "Started by", cell: ({ operation }) => formatCaller(operation?.startedBy) },
];
