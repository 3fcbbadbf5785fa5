/** Reads the files that settings name, as editors and tools save them. A message never quotes a file's content. */
import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { parse as parseWithPosition } from "lossless-json";
import { z } from "zod";
import { SetupError } from "../config.js";
import { quote } from "../shared/errors.js";
import { isObject } from "../shared/json.js";

/** Ends a sentence that starts "VARIABLE names PATH, which". */
class FileFault extends Error {}

const READ_FAULTS: Record<string, string> = {
  ENOENT: "does not exist. Correct the path.",
  EISDIR: "is a folder. Name the file in it.",
  EACCES: "this user may not read. Change its permissions.",
};

const apolloManifest = z.object({ operations: z.array(z.object({ id: z.string(), body: z.string() })) });

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw new FileFault(READ_FAULTS[code] ?? `cannot be read (${code}). Check the path.`);
  }
}

function readFile<T>(variable: string, path: string, parse: (bytes: Buffer) => T, shown = resolve(path)): T {
  try {
    return parse(readBytes(path));
  } catch (error) {
    throw error instanceof FileFault ? new SetupError(`${variable} names ${shown}, which ${error.message}`) : error;
  }
}

/** Windows PowerShell writes UTF-16. The decoder drops a byte order mark. */
function decode(bytes: Buffer): string {
  const isLittleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  return new TextDecoder(isLittleEndian ? "utf-16le" : isBigEndian ? "utf-16be" : "utf-8").decode(bytes);
}

/** A code page is never guessed, since a wrong letter would change a password or a filter in silence. */
function textIn(bytes: Buffer): string {
  const text = decode(bytes);
  if (text.includes("\0") || (text.includes("\uFFFD") && !bytes.includes("\uFFFD")))
    throw new FileFault("is not text in UTF-8 or UTF-16. Save it as UTF-8.");
  return text;
}

function requireContent(text: string): string {
  if (text.trim() === "") throw new FileFault("is empty. Fill it, or unset the variable.");
  return text;
}

/** `JSON.parse` does not give a position for every fault. */
function syntaxFaultIn(text: string): string {
  let position = 0;
  try {
    parseWithPosition(text, null, { onDuplicateKey: () => undefined });
  } catch (error) {
    position = Number(/at position (\d+)$/.exec(String(error))?.[1] ?? 0);
  }
  const [before, after] = [text.slice(0, position), text.slice(position)];
  const lineAtEndOf = (part: string) => `line ${part.split(/\r\n?|\n/).length}`;
  if (before.trimEnd().endsWith(",") && /^[\]}]/.test(after))
    return `has a trailing comma on ${lineAtEndOf(before.trimEnd())}. Remove it.`;
  if (/^(\/[/*]|#)/.test(after)) return `has a comment on ${lineAtEndOf(before)}. Remove it: JSON allows none.`;
  if (/^[\r\n]/.test(after)) return `has a line break inside a string on ${lineAtEndOf(before)}. Write it as \\n.`;
  return `is not JSON at ${lineAtEndOf(before)}. It must be a JSON object from id to document.`;
}

function manifestIn(bytes: Buffer): Map<string, string> {
  const text = requireContent(textIn(bytes));
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new FileFault(syntaxFaultIn(text));
  }
  const fromApollo = apolloManifest.safeParse(json).data?.operations.map(({ id, body }) => [id, body] as const);
  if (fromApollo) return new Map(fromApollo);
  const forms =
    "It must be a JSON object from id to document, or Apollo's manifest with an id and a body for each operation.";
  if (!isObject(json)) throw new FileFault(`holds no object. ${forms}`);
  const documents = new Map<string, string>();
  for (const [id, document] of Object.entries(json)) {
    if (typeof document !== "string") throw new FileFault(`has no text under ${quote(id)}. ${forms}`);
    documents.set(id, document);
  }
  return documents;
}

function certificatesIn(bytes: Buffer): string {
  // Text around the certificates may be in any code page. Windows exports DER unless it is told otherwise.
  const text = requireContent(decode(bytes));
  const pem = text.includes("-----BEGIN") ? text : undefined;
  try {
    const first = new X509Certificate(pem ?? bytes);
    return pem ?? first.toString();
  } catch {
    throw new FileFault("holds no certificate in PEM or DER. Export the CA's certificate as Base-64 X.509.");
  }
}

export const readManifest = (variable: string, path: string | undefined) =>
  path === undefined ? undefined : readFile(variable, path, manifestIn);

/** Gives PEM. */
export const readCertificates = (variable: string, path: string) => readFile(variable, path, certificatesIn);

/** A signing key may be any bytes, as long as they are read the same way in every release. */
const signingKeyIn = (bytes: Buffer) => new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes);

export function readSecret(variable: string, path: string, isSigningKey: boolean): string {
  // Taken as unset, an empty file of keys would open the gateway to all.
  const parse = (bytes: Buffer) =>
    requireContent((isSigningKey ? signingKeyIn : textIn)(bytes)).replace(/[\r\n]+$/, "");
  // The path stays out of the message, since it may be the secret itself, given by mistake.
  return readFile(variable, path, parse, "a path");
}
