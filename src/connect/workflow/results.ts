import { isObject } from "../../shared/json.js";
import { header, type Reply } from "../http/call.js";
import type { FileInfo } from "../files/files.js";
import { asId, asList, asNumber, asObject, asText, decodeJson, optionalText, unexpected } from "../http/decode.js";
import type { RecordProblem, EmailMessage, OperationProduct, OperationResult } from "./model.js";

const ABSOLUTE_PATH = /^(?:[A-Za-z]:[\\/]|\\\\|\/|file:\/)[^\p{Cc}]+$/u;
/** Inferred: a preset with a relative folder may give a relative path. Its extension tells it from a proxy's sentence. */
const OUTPUT_FILE = /^[^\p{Cc}<>:"]+\.(pdf|ps|pcl|afp|ppml|ipds|prn|zpl)$/iu;
const PATH_SEPARATOR =
  /[\r\n]+|[,;|] *(?=[A-Za-z]:[\\/]|\\\\|\/|file:\/)|[ \t](?=[A-Za-z]:[\\/]|\\\\|file:\/)|\t(?=\/)/;

/** Inferred: the separator between ids is unknown, so every run of digits counts. */
function idsIn(text: string): [string, ...string[]] {
  const [first, ...others] = /^[^<{\p{L}]*$/u.test(text) ? (text.match(/\d+/g) ?? []) : [];
  if (first === undefined) throw unexpected("an id");
  return [first, ...others];
}

/** Inferred: the separator between paths is unknown, so a list splits at line ends and before each absolute path. */
export function pathsIn(text: string): string[] {
  if (/^\s*\[\s*"/.test(text))
    return decodeJson(text, (body) => asList(body, "paths").map((path) => asText(path, "a path")));
  const parts = text
    .trim()
    .replace(/^\[(.*)\]$/s, "$1")
    .split(PATH_SEPARATOR);
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** Inferred: nothing marks whether `getResult` gave one file's bytes or several files' paths, so the body decides. */
export function isPathList(text: string): boolean {
  try {
    const paths = pathsIn(text);
    return paths.length > 0 && paths.every((path) => ABSOLUTE_PATH.test(path) || OUTPUT_FILE.test(path));
  } catch {
    return false;
  }
}

const inDirectory = (directory: unknown, name: string): FileInfo => ({
  id: `${asId(directory)}/${name}`,
  name,
  kind: "OTHER",
});

/** The cookbook promises a bare id; servers are known to send JSON. */
function managedFiles(text: string): FileInfo[] {
  if (/^\d+$/.test(text.trim())) return [{ id: text.trim(), kind: "OTHER" }];
  return decodeJson(text, (body) => {
    const { identifier, files } = asObject(body, "a managed result");
    return asList(files, "a list of files").map((name) => inDirectory(identifier, asText(name, "a file's name")));
  });
}

const problemsIn = (errors: unknown): RecordProblem[] =>
  asList(errors ?? [], "a list of errors").map((entry) => {
    const { record, reason, message } = asObject(entry, "an error");
    return { record: asNumber(record, "a record's position"), message: optionalText(reason ?? message) ?? "" };
  });

function validationIn(body: unknown): Partial<OperationResult> {
  const { result, recordcount, errors } = asObject(body, "a validation result");
  const recordCount = asNumber(recordcount, "a record count");
  return { validation: { valid: result === "OK", recordCount, problems: problemsIn(errors) } };
}

/** A result cannot be fetched twice, so a list where a text is expected is kept too. */
const textsIn = (value: unknown) =>
  [value]
    .flat()
    .filter((entry) => ["string", "number"].includes(typeof entry))
    .map(String);

const addressesIn = (value: unknown) => textsIn(value).join(", ") || undefined;

const headersIn = (headers: unknown) =>
  [headers]
    .flat()
    .filter(isObject)
    .flatMap((entry) => Object.entries(entry))
    .flatMap(([name, values]) => textsIn(values).map((value) => ({ name, value })));

function messageIn(entry: unknown): EmailMessage {
  const { to, from, cc, bcc, replyTo, subject, headers, folder, body, text, eml, attachments } = asObject(
    entry,
    "a message",
  );
  const fileNamed = (name: unknown) =>
    typeof name === "string" && name !== "" ? inDirectory(folder, name) : undefined;
  return {
    to: optionalText(to),
    from: optionalText(from),
    cc: addressesIn(cc),
    bcc: addressesIn(bcc),
    replyTo: addressesIn(replyTo),
    subject: optionalText(subject),
    headers: headers == null ? undefined : headersIn(headers),
    body: fileNamed(body),
    text: fileNamed(text),
    eml: fileNamed(eml),
    attachments: asList(attachments ?? [], "attachments").map((attachment) => {
      const { name, disposition } = asObject(attachment, "an attachment");
      const isInline = optionalText(disposition)?.toLowerCase() === "inline";
      return { ...inDirectory(folder, asText(name, "an attachment's name")), ...(isInline && { inline: true }) };
    }),
  };
}

function storedEmailIn(body: unknown): Partial<OperationResult> {
  const list = asObject(body, "a list of messages");
  const messages = asList(list.messages ?? (list.errors && []), "a list of messages").map(messageIn);
  const problems = problemsIn(list.errors);
  return {
    email: { total: messages.length + problems.length, sent: 0, messages, problems },
    contentSetIds: list.contentSet ? [asId(list.contentSet)] : [],
  };
}

function sentEmailIn(text: string): Partial<OperationResult> {
  const [, sent, total] = /^[^<{]*?(\d{1,9}) of (\d{1,9})/.exec(text) ?? [];
  if (total === undefined) throw unexpected("a count of sent messages");
  return { email: { total: Number(total), sent: Number(sent), messages: [], problems: [] } };
}

const RESULT_HEADERS = ["x-result-type", "x-data-set-id", "x-content-set-id", "x-job-set-id"];

/** All-In-One sends these from 2023.1. No proxy would, so they prove that the reply is a result, whatever its body. */
export const hasResultHeaders = (reply: Reply) => RESULT_HEADERS.some((name) => header(reply, name));

/** What the body of an output's result is, where Connect says. */
export function declaredBody(reply: Reply): "output" | "paths" | undefined {
  const type = header(reply, "x-result-type")?.toLowerCase();
  return type === "output-streamed" ? "output" : type === "output-local-filepath" ? "paths" : undefined;
}

const READERS: Record<OperationProduct, (text: string, reply: Reply) => Partial<OperationResult>> = {
  // Inferred: records that were not stored have no set, which a server may show as 0 or -1.
  dataSet: (text) => ({ dataSetId: /^(0|-1)$/.test(text.trim()) ? undefined : idsIn(text)[0] }),
  contentSets: (text) => ({ contentSetIds: idsIn(text) }),
  jobSet: (text) => ({ jobSetId: idsIn(text)[0] }),
  validation: (text) => decodeJson(text, validationIn),
  storedEmail: (text) => decodeJson(text, storedEmailIn),
  sentEmail: sentEmailIn,
  files: (text) => ({ files: managedFiles(text) }),
  paths: (text, reply) => {
    if (!hasResultHeaders(reply) && !isPathList(text)) throw unexpected("a list of paths");
    return { paths: /^\s*</.test(text) ? [] : pathsIn(text) };
  },
};

export const emptyResult = (): OperationResult => ({ contentSetIds: [], files: [], paths: [] });

export function readResult(product: OperationProduct, reply: Reply): OperationResult {
  // From 2023.1, All-In-One names what its earlier steps made in headers.
  const named = (name: string) => header(reply, name)?.match(/(?<![-\d])[1-9]\d*/g) ?? [];
  return {
    ...emptyResult(),
    dataSetId: named("x-data-set-id")[0],
    contentSetIds: [...named("x-content-set-id")],
    jobSetId: named("x-job-set-id")[0],
    ...READERS[product](reply.text, reply),
  };
}
