import { FileDownload } from "../gateway/Download";
import { usePermissions } from "../gateway/permissions";
import { Absent, Problem } from "../gateway/Problem";
import { RENEW_URLS_MS, useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import { addressOf, asLeft, go } from "../navigation/address";
import { Chip } from "../navigation/Chips";
import { linkTo, SECTIONS } from "../navigation/links";
import { Action } from "../ui/Action";
import { Card } from "../ui/Card";
import { Facts } from "../ui/Facts";
import { formatSize } from "../ui/format";
import { Icon } from "../ui/Icon";
import { Notice } from "../ui/Notice";
import { Page } from "../ui/Page";
import { Table } from "../ui/Table";
import { DeleteButton } from "./DeleteButton";
import { FILE_KINDS, nameOf } from "./files";
import { useNewerFiles } from "./versions";

const FileQuery = graphql(`
  query File($id: ID!) {
    file(id: $id) {
      ...OutputFile
      kind
      template {
        sections {
          name
          context
          size
          duplex
        }
        columns {
          name
          type
        }
        tables {
          name
          columns {
            name
            type
          }
        }
      }
    }
  }
`);

const isPrinted = (context?: string | null) => context !== "EMAIL" && context !== "WEB";
const inWords = (value: string) => value.charAt(0) + value.slice(1).toLowerCase().replace("_", " ");

export function FilePage({ id }: { id: string }) {
  const query = useFreshQuery({ query: FileQuery, variables: { id } }, RENEW_URLS_MS);
  const { whyNot } = usePermissions();
  const file = query.data?.file;
  const [newer] = useNewerFiles(file?.kind ? [{ kind: file.kind, fileId: file.id, name: file.name }] : []);
  if (!file) {
    return (
      <Page title={`File ${id}`} section="Resources">
        <Absent query={query} noun="file" />
      </Page>
    );
  }

  const whyNoDownload = whyNot.download(file.kind);
  const denials = [whyNoDownload, whyNot.delete(file.kind)].join(" ").trim();
  const { sections = [], columns = [], tables = [] } = file.template ?? {};
  const fields = [
    ...columns,
    ...tables.flatMap((table) => table.columns.map(({ name, type }) => ({ name: `${table.name} › ${name}`, type }))),
  ];
  return (
    <Page
      title={nameOf(file)}
      section="Resources"
      actions={
        <>
          {whyNoDownload ? (
            <Action className="button" whyNot={whyNoDownload}>
              <Icon name="download" />
              Download
            </Action>
          ) : (
            <FileDownload file={file}>Download</FileDownload>
          )}
          <DeleteButton file={file} onGone={() => go(asLeft(SECTIONS.Resources.href), { replace: true })} />
        </>
      }
    >
      {denials && <Notice tone="info">{denials}</Notice>}
      {newer?.fileId && (
        <Notice tone="warn" title="This is an older version.">
          <a href={linkTo.file(newer.fileId)}>A newer file</a> has its name.
        </Notice>
      )}
      <div className="card card-body">
        <Facts
          facts={{
            Kind: file.kind && FILE_KINDS[file.kind],
            Id: file.id,
            Size: typeof file.size === "number" && formatSize(file.size),
            "Used in": file.name && (
              <Chip href={addressOf("/operations", { search: file.name })}>Operations with this name</Chip>
            ),
          }}
        />
        <Problem error={query.error} what="the template's sections" />
      </div>
      <div className="halves">
        {sections.length > 0 && (
          <Card title="Sections">
            <Table
              name="Sections"
              rows={sections.map((section, index) => ({ id: String(index), ...section }))}
              columns={[
                { name: "Section", cell: ({ name }) => name },
                { name: "For", cell: ({ context }) => context && inWords(context) },
                { name: "Size", cell: ({ context, size }) => isPrinted(context) && size },
                {
                  name: "Sides",
                  cell: ({ context, duplex }) =>
                    isPrinted(context) && typeof duplex === "boolean" && (duplex ? "Duplex" : "Simplex"),
                },
              ]}
            />
          </Card>
        )}
        {fields.length > 0 && (
          <Card title="Data model">
            <Table
              name="Data model"
              rows={fields.map((field, index) => ({ id: String(index), ...field }))}
              columns={[
                { name: "Field", cell: ({ name }) => name },
                { name: "Type", cell: ({ type }) => inWords(type) },
              ]}
            />
          </Card>
        )}
      </div>
    </Page>
  );
}
