import type { Client } from "urql";
import { stored } from "../../shared/storage";
import { hasCode } from "../gateway/errors";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import type { FileKind } from "../generated/graphql";
import { isId, withVersions, type RunFiles } from "../resources/versions";
import { useKept } from "../ui/kept";

const ResourcesQuery = graphql(`
  query Resources {
    files(kinds: [DATA_FILE, DATA_MAPPING_CONFIG, TEMPLATE, JOB_PRESET, OUTPUT_PRESET], first: 1000) {
      nodes {
        id
        name
        kind
      }
      pageInfo {
        hasNextPage
      }
    }
  }
`);

export interface Resource {
  /** The files to choose from. Undefined when they cannot all be listed, so that a name or id has to be typed. */
  options: { id: string; name: string; version?: "latest" | "older" }[] | undefined;
  value: string;
  choose: (idOrName: string) => void;
}

/** These work with any CSV or JSON file, so a newcomer only has to drop one. */
export const SANDBOX_DEFAULTS: RunFiles = {
  DATA_MAPPING_CONFIG: "by-header.OL-datamapper",
  TEMPLATE: "any-data.OL-template",
  OUTPUT_PRESET: "pdf.OL-outputpreset",
};

/** Of several files with one name, the latest counts, as it does for Connect. */
export const optionFor = (options: Resource["options"], wanted: string) =>
  options?.find(({ id }) => id === wanted) ?? options?.findLast(({ name }) => name === wanted);

/** Not `latestIds`, by which a name may also mean a file that somebody has dropped for one run. */
export async function latestStoredData(client: Client, name: string) {
  const { data } = await client.query(ResourcesQuery, {});
  if (data?.files?.pageInfo.hasNextPage) return undefined;
  return data?.files?.nodes.findLast((file) => file?.kind === "DATA_FILE" && file.name === name)?.id;
}

const lastChoice = (kind: FileKind) => stored("localStorage", `choice:${kind}`);

/** The names of chosen files that are not listed, by id. */
export const useUnlistedNames = () => useKept<Record<string, string | null>>("unlisted names", {});

/** What has been chosen since the dashboard was loaded. Empty text stands for none. */
export const useChoices = () => useKept<RunFiles>("choices", {});

/** The stored files of each kind, and which one is chosen. The names of all but the data file outlast a reload. */
export function useResources(sandbox: boolean) {
  const { data, error } = useFreshQuery({ query: ResourcesQuery }, 60_000);
  const [choices, setChoices] = useChoices();
  const [unlistedNames] = useUnlistedNames();
  const loading = !data && !error;
  const tooMany = data?.files?.pageInfo.hasNextPage ?? false;
  const files = loading ? [] : tooMany ? undefined : data?.files?.nodes;

  /** `reference` is a name, so that it follows later uploads, unless an older version has been picked. */
  function resource(kind: FileKind): Resource & { reference: string } {
    const listed: Resource["options"] =
      files &&
      withVersions(files.flatMap((file) => (file?.kind === kind ? file : []))).sort((a, b) =>
        a.name.localeCompare(b.name),
      );
    const remembered = lastChoice(kind).read() ?? (sandbox ? SANDBOX_DEFAULTS[kind] : undefined) ?? "";
    // Earlier releases remembered an id.
    const wanted = choices[kind] ?? (listed ? (optionFor(listed, remembered)?.name ?? "") : remembered);
    // A data file that was dropped is not listed.
    const unlistedFile = { id: wanted, name: (isId(wanted) && unlistedNames[wanted]) || wanted };
    const options = listed && wanted && !optionFor(listed, wanted) ? [...listed, unlistedFile] : listed;
    return {
      options,
      value: optionFor(options, wanted)?.id ?? wanted,
      reference: wanted.trim(),
      choose(idOrName) {
        const { name = idOrName, version } = optionFor(listed, idOrName) ?? {};
        setChoices((current) => ({ ...current, [kind]: version === "older" || isId(name) ? idOrName : name }));
        if (kind !== "DATA_FILE") lastChoice(kind).write(name);
      },
    };
  }

  const unsupported = hasCode(error, "UNSUPPORTED");
  return { resource, loading, unlisted: unsupported || tooMany, error: unsupported ? undefined : error };
}
