import { hasCode } from "../gateway/errors";
import { usePermissions } from "../gateway/permissions";
import { Problem } from "../gateway/Problem";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import { changeParams, go, useAddress } from "../navigation/address";
import { Chip } from "../navigation/Chips";
import { linkTo } from "../navigation/links";
import { Empty } from "../ui/Empty";
import { Loading } from "../ui/Loading";
import { Notice } from "../ui/Notice";
import { Page } from "../ui/Page";
import { Pager } from "../ui/PagedTable";
import { FIRST_PAGE, usePaging } from "../ui/paging";
import { Table } from "../ui/Table";
import { DeleteButton } from "./DeleteButton";
import { asKind, FILE_KINDS, nameOf } from "./files";
import { UploadForm } from "./UploadForm";
import { withVersions } from "./versions";

const FilesQuery = graphql(`
  query Files($kinds: [FileKind!], $first: Int, $after: String, $last: Int, $before: String) {
    files(kinds: $kinds, first: $first, after: $after, last: $last, before: $before) {
      totalCount
      pageInfo {
        ...Place
      }
      nodes {
        id
        name
        kind
      }
    }
  }
`);

export function ResourcesPage() {
  const { params } = useAddress();
  const { name: text = "" } = params;
  const kind = asKind(params.kind);
  // The largest page, because the gateway cannot search or sort files by name.
  const paging = usePaging({ size: 1000 });
  const { data, error, outdated, refresh } = useFreshQuery(
    { query: FilesQuery, variables: { kinds: kind && [kind], ...paging.variables } },
    60_000,
  );
  const files = data?.files ? paging.rowsOf(data.files) : [];
  const wanted = text.trim();
  const shown = withVersions(files)
    .filter((file) => nameOf(file).toLowerCase().includes(wanted.toLowerCase()))
    .sort((a, b) => nameOf(a).localeCompare(nameOf(b)));
  const unlisted = hasCode(error, "UNSUPPORTED");
  const whyNoDelete = usePermissions().whyNot.delete("TEMPLATE");

  return (
    <Page title="Resources">
      {whyNoDelete && <Notice tone="info">{whyNoDelete}</Notice>}
      <div className="with-form">
        <section className="card" aria-label="Stored files">
          <form
            className="toolbar"
            role="search"
            onSubmit={(event) => {
              event.preventDefault();
              if (wanted && shown.length === 0) go(linkTo.file(wanted));
            }}
          >
            <label className="field wide">
              {unlisted ? "Name or id" : "Name"}
              <input type="search" value={text} onChange={({ target }) => changeParams({ name: target.value })} />
            </label>
            {!unlisted && (
              <div className="field">
                <label htmlFor="kind">Kind</label>
                <select
                  id="kind"
                  value={kind ?? ""}
                  onChange={({ target }) => changeParams({ kind: target.value, ...FIRST_PAGE })}
                >
                  <option value="">All kinds</option>
                  {Object.entries(FILE_KINDS).map(([value, name]) => (
                    <option key={value} value={value}>
                      {name}
                    </option>
                  ))}
                </select>
              </div>
            )}
          </form>
          <Problem error={error} what="a list of files" />
          {shown.length > 0 ? (
            <Table
              name="Files"
              rows={shown}
              outdated={outdated}
              columns={[
                {
                  name: "Name",
                  cell: ({ id, name, version }) => (
                    <>
                      <a href={linkTo.file(id)}>{name}</a>
                      {version && (
                        <span className={`badge version-mark ${version === "latest" ? "good" : "neutral"}`}>
                          {version === "latest" ? "Latest" : "Older"}
                        </span>
                      )}
                    </>
                  ),
                },
                { name: "Kind", cell: (file) => file.kind && FILE_KINDS[file.kind] },
                { name: "Id", numeric: true, cell: ({ id }) => id },
                { name: "Action", numeric: true, cell: (file) => <DeleteButton file={file} onGone={refresh} /> },
              ]}
            />
          ) : outdated ? (
            <Loading what="files" />
          ) : (
            (unlisted || !error) && (
              <Empty title={unlisted ? "Open a file by its name or id" : "No listed file matches"}>
                {wanted && <Chip href={linkTo.file(wanted)}>Look up “{wanted}”</Chip>}
              </Empty>
            )
          )}
          <Pager paging={paging} page={data?.files} busy={outdated} />
        </section>
        <UploadForm takenNames={files.map(nameOf)} onUploaded={refresh} />
      </div>
    </Page>
  );
}
