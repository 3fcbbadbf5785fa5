import { DataSetRecords } from "../data/Records";
import { messageOf } from "../gateway/errors";
import { Problem } from "../gateway/Problem";
import { RENEW_URLS_MS, useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import { Chip } from "../navigation/Chips";
import { linkTo } from "../navigation/links";
import { formatCount } from "../ui/format";
import { Loading } from "../ui/Loading";
import { Notice } from "../ui/Notice";
import { useInnerPaging } from "../ui/paging";
import { Files } from "./Files";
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

// A separate query, so that the output does not wait for the catalog.
const SourcesQuery = graphql(`
  query ResultSources($id: ID!) {
    operation(id: $id) {
      result {
        contentSets {
          dataSets {
            id
          }
        }
      }
    }
  }
`);

export function Result({ operationId }: { operationId: string }) {
  const { data, error, fetching } = useFreshQuery(
    { query: ResultQuery, variables: { id: operationId } },
    RENEW_URLS_MS,
  );
  const result = data?.operation?.result;
  const sources = useFreshQuery({
    query: SourcesQuery,
    variables: { id: operationId },
    pause: !result || Boolean(result.dataSet) || result.contentSets.length === 0,
  });
  if (!result) {
    if (error) return <Notice tone="bad">{messageOf(error)}</Notice>;
    return fetching ? <Loading what="the result" /> : <Notice tone="info">Its result is no longer kept.</Notice>;
  }

  const { dataSet, contentSets, jobSet, files, paths, validation, email } = result;
  const sourceSets = sources.data?.operation?.result?.contentSets.flatMap((set) => set.dataSets ?? []) ?? [];
  const dataSetIds = [...new Set((dataSet ? [dataSet] : sourceSets).map(({ id }) => id))];

  return (
    <>
      <Problem error={error ?? sources.error} what="all of the result" />
      {(dataSetIds.length > 0 || contentSets.length > 0 || jobSet) && (
        <section>
          <h3>Sets</h3>
          <div className="chips">
            {dataSetIds.map((id) => (
              <Chip key={id} href={linkTo.dataSet(id)}>
                Data set {id}
              </Chip>
            ))}
            {contentSets.map(({ id, pageCount }) => (
              <Chip key={id} href={linkTo.contentSet(id)}>
                {describe(`Content set ${id}`, pageCount, "page")}
              </Chip>
            ))}
            {jobSet && (
              <Chip href={linkTo.jobSet(jobSet.id)}>
                {describe(`Job set ${jobSet.id}`, jobSet.jobs?.totalCount, "job")}
              </Chip>
            )}
          </div>
        </section>
      )}
      {validation && <ValidationReport report={validation} />}
      {email && <EmailReport report={email} operationId={operationId} />}
      {files.length > 0 && <Files files={files} remedy="Run again makes it anew." />}
      {paths.length > 0 && (
        <section>
          <h3>Output on the Connect machine</h3>
          {paths.map((path, index) => (
            <code key={index}>{path}</code>
          ))}
        </section>
      )}
      {dataSetIds.map((id) => (
        <Records key={id} id={id} />
      ))}
      {dataSetIds.length === 0 && !sources.fetching && data.operation?.kind === "ALL_IN_ONE" && (
        <p className="hint">
          No records to show. An All-In-One run names its data set from Connect 2023.1, and only when it stored one.
        </p>
      )}
    </>
  );
}

function Records({ id }: { id: string }) {
  return (
    <section>
      <h3>
        Records <span className="hint">Data set {id}</span>
      </h3>
      <DataSetRecords id={id} paging={useInnerPaging(`data set ${id}`)} />
    </section>
  );
}

const describe = (name: string, count: number | null | undefined, noun: string) =>
  typeof count === "number" ? `${name} · ${formatCount(count, noun)}` : name;
