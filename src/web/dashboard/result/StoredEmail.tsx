import { FileDownload } from "../gateway/Download";
import { Absent } from "../gateway/Problem";
import { useFreshQuery } from "../gateway/useFreshQuery";
import { graphql } from "../generated";
import { nameOf } from "../resources/files";
import { Icon } from "../ui/Icon";
import { useKept } from "../ui/kept";

// Asked for only when a message is opened, and without URLs: the list has no pages, and may hold thousands.
const MessagesQuery = graphql(`
  query StoredEmails($id: ID!) {
    operation(id: $id) {
      result {
        email {
          messages {
            from
            to
            cc
            bcc
            replyTo
            subject
            headers {
              name
              value
            }
            body {
              ...Part
            }
            text {
              ...Part
            }
            eml {
              ...Part
            }
            attachments {
              ...Part
            }
            inlineAttachments {
              id
            }
          }
        }
      }
    }
  }
  fragment Part on File {
    id
    name
  }
`);

interface Props {
  operationId: string;
  index: number;
}

export function StoredEmail({ title, ...message }: Props & { title: string }) {
  const [isOpen, setOpen] = useKept(`email ${message.operationId} ${message.index}`, false);
  return (
    <div className="email">
      <button className="disclosure" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name="chevron" />
        {title}
      </button>
      {isOpen && <Details {...message} />}
    </div>
  );
}

function Details({ operationId, index }: Props) {
  const query = useFreshQuery({ query: MessagesQuery, variables: { id: operationId } });
  const message = query.data?.operation?.result?.email?.messages[index];
  if (!message) return <Absent query={query} noun="message" />;

  const { from, to, cc, bcc, replyTo, subject, headers, body, text, eml, attachments, inlineAttachments } = message;
  const fields = [
    ...Object.entries({ From: from, To: to, Cc: cc, Bcc: bcc, "Reply to": replyTo, Subject: subject }).filter(
      ([, value]) => value,
    ),
    ...headers.map(({ name, value }) => [name, value]),
  ];
  return (
    <>
      <dl className="pairs">
        {fields.map(([name, value], position) => (
          <div key={position}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <div className="chips">
        {eml && <FileDownload file={eml}>Whole message</FileDownload>}
        {body && <FileDownload file={body}>HTML body</FileDownload>}
        {text && <FileDownload file={text}>Text body</FileDownload>}
        {attachments.map((file) => (
          <FileDownload key={file.id} file={file}>
            {nameOf(file)}
            {inlineAttachments.some(({ id }) => id === file.id) && " (inline)"}
          </FileDownload>
        ))}
      </div>
    </>
  );
}
