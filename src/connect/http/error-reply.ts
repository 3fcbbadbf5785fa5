/** Reads an error reply, and tells whether Connect wrote it or a proxy may have. */
import { STATUS_CODES } from "node:http";
import { isObject } from "../../shared/json.js";
import type { Reply } from "./call.js";

export const MISSING = /refers to a missing resource|data set not found/i;
export const IN_USE = /file is still required/i;
export const WRONG_INPUT = /context not found|section not found|wrong datamapper configuration type/i;
export const ROLE = /\bROLE_(DATA|RESOURCE|MONITOR)\b/;
const DOCUMENTED = [MISSING, IN_USE, WRONG_INPUT, ROLE, /error executing DM configuration/i];
const PRINT_TERMS =
  /\b(templates?|presets?|the record|records|data ?(set|record|file|mapp|mining)\w*|content (set|item|creation)s?|job (set|creation)s?|output creation|all-in-one|managed file|(merge|weaver) engine|objectiflune)\b/i;
/** A proxy's error may be shaped like Connect's, or name a template of its own. These words give it away. */
const PROXY_TERMS = /(?<![\w./-])(upstream|backend|proxy|origin server|load balancer|DNS)(?![\w/-]|\.\w)/i;
const RESOURCE_NAME = /[^:,;"/]{0,200}\.OL-[a-z]+/gi;
const QUOTED = /(?<!\w)(["'`]).{0,200}?\1(?!\w)/g;
/** What follows one of these is a name, or the words of a template's script. */
const BEFORE_CUSTOMERS_WORDS =
  /\b(?:template|preset|script|section|printer|folder|font|image|data ?file|field|column|record \d+|(?:Reference|Type|Syntax)Error)\b/i;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " " };

export interface ErrorReply {
  sentence: string;
  parameter?: string;
  /** Connect wrote it. Anything else may be a proxy's, given before or after it passed the call on. */
  recognised: boolean;
}

/** Inferred: where Connect's messages hold names that customers chose, such as "Proxy Card". Those prove nothing. */
export const withoutCustomersWords = (sentence: string) =>
  sentence.replace(RESOURCE_NAME, " ").replace(QUOTED, " ").split(BEFORE_CUSTOMERS_WORDS, 1).join();

/** A proxy may quote the request. */
const withoutPaths = (sentence: string) =>
  sentence
    .split(/\s+/)
    .filter((word) => !word.includes("/"))
    .join(" ");

const isDocumented = (sentence: string) => DOCUMENTED.some((known) => known.test(sentence));

/** Inferred: a proxy knows nothing of printing, so a sentence in Connect's terms is Connect's. */
function usesConnectsTerms(status: number, sentence: string): boolean {
  if (![400, 403, 404, 500].includes(status)) return false;
  const words = withoutPaths(sentence);
  return isDocumented(words) || (PRINT_TERMS.test(words) && !PROXY_TERMS.test(words.replace(RESOURCE_NAME, " ")));
}

function readJsonError(status: number, body: unknown): ErrorReply {
  const error = isObject(body) ? body.error : undefined;
  if (!isObject(error) || typeof error.message !== "string") return { sentence: "", recognised: false };
  const { message, parameter } = error;
  const named = typeof parameter === "string" || typeof parameter === "number";
  // API gateways use much the same shape, but with no numeric status, or with only the status's name for a message.
  const isGeneric =
    status === 502 || status === 504 || status > 507 || (status >= 500 && message === STATUS_CODES[status]);
  const hasConnectsShape = status >= 400 && error.status === status && !isGeneric;
  // Only Connect gives a parameter.
  const isProxys = !named && !isDocumented(message) && PROXY_TERMS.test(withoutCustomersWords(withoutPaths(message)));
  return {
    sentence: message,
    parameter: named ? String(parameter) : undefined,
    recognised: (hasConnectsShape && !isProxys) || usesConnectsTerms(status, message),
  };
}

/** An error body may be JSON under any content type, plain text, HTML or nothing. */
export function readErrorReply({ status, text }: Reply): ErrorReply {
  try {
    return readJsonError(status, JSON.parse(text));
  } catch {
    const isProse = !/^\s*[<{[]|<\/\w+>/.test(text) && !text.includes("\uFFFD");
    const lines = text.trim().split(isProse ? /[\r\n]/ : /[<>\r\n]/);
    const sentence = (isProse ? lines[0] : lines.find(isDocumented)) ?? "";
    return { sentence, recognised: usesConnectsTerms(status, sentence) };
  }
}

/** A page's title, and a reason phrase that says more than its status. For people to read: anyone may have written them. */
export function headlineOf({ status, reasonPhrase = "", text }: Reply): string {
  const title = (/<title\b[^>]{0,100}>([^<]*)/i.exec(text)?.[1] ?? "")
    .replace(/&#(\d{1,5}|x[\da-f]{1,4});/gi, (_, code: string) => String.fromCodePoint(Number(`0${code}`)))
    .replace(/&(\w+);/g, (entity, name: string) => (Object.hasOwn(ENTITIES, name) && ENTITIES[name]) || entity)
    .trim();
  const addsNothing = reasonPhrase === STATUS_CODES[status] || title.includes(reasonPhrase);
  return [title, addsNothing ? "" : reasonPhrase].filter(Boolean).join(": ");
}
