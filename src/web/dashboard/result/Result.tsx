import { messageOf } from "../gateway/errors";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import { formatCount } from "../ui/format";
import { Loading } from "../ui/Loading";
import { Notice } from "../ui/Notice";
import { Files } from "./Files";
import { DataSetRecords } from "./Records";
import { EmailReport, ValidationReport } from "./Reports";

const ResultQuery = graphql(`
  query Result($id: ID!) {
    operation(id: $id) {
      kind
      result {
        dataSet {
          id
        }
        contentSets {
          id
          pageCount
          dataSets {
            id
          }
        }
        jobSet {
          id
          jobs(first: 1) {
            totalCount
          }
        }
        files {
          ...OutputFile
        }
        paths
        validation {
          ...Validation
        }
        email {
          ...Email
        }
      }
    }
  }
`);

// File URLs last 15 minutes.
const RENEW_URLS_MS = 5 * 60_000;

export function Result({ operationId }: { operationId: string }) {
  const { data, error, fetching } = useFreshQuery(
    { query: ResultQuery, variables: { id: operationId } },
    RENEW_URLS_MS,
  );
  const result = data?.operation?.result;
  if (!result) {
    if (error) return <Notice tone="bad">{messageOf(error)}</Notice>;
    return fetching ? <Loading what="the result" /> : <Notice tone="info">Its result is no longer kept.</Notice>;
  }

  const { dataSet, contentSets, jobSet, files, paths, validation, email } = result;
  const dataSets = dataSet ? [dataSet] : contentSets.flatMap((set) => set.dataSets ?? []);
  const dataSetIds = [...new Set(dataSets.map(({ id }) => id))];
  const made = [
    ...contentSets.map(({ id, pageCount }) => describe(`Content set ${id}`, pageCount, "page")),
    ...(jobSet ? [describe(`Job set ${jobSet.id}`, jobSet.jobs?.totalCount, "job")] : []),
  ];

  return (
    <>
      {error && (
        <Notice tone="warn" title="Part of the result could not be read.">
          {messageOf(error)}
        </Notice>
      )}
      {made.length > 0 && (
        <ul className="made" aria-label="Made">
          {made.map((text) => (
            <li key={text} className="badge neutral">
              {text}
            </li>
          ))}
        </ul>
      )}
      {validation && <ValidationReport report={validation} />}
      {email && <EmailReport report={email} />}
      {files.length > 0 && <Files files={files} />}
      {paths.length > 0 && (
        <section>
          <h3>Output on the Connect machine</h3>
          {paths.map((path, index) => (
            <code key={index}>{path}</code>
          ))}
        </section>
      )}
      {dataSetIds.map((id) => (
        <DataSetRecords key={id} id={id} />
      ))}
      {dataSetIds.length === 0 && data.operation?.kind === "ALL_IN_ONE" && (
        <p className="hint">
          No records to show. An All-In-One run names its data set from Connect 2023.1, and only when it stored one.
        </p>
      )}
    </>
  );
}

const describe = (name: string, count: number | null | undefined, noun: string) =>
  typeof count === "number" ? `${name} · ${formatCount(count, noun)}` : name;
