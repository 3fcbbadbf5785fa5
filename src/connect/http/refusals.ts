import { header, type Call, type Reply } from "./call.js";
import { GatewayError, type ErrorCode } from "../../shared/errors.js";
import { headlineOf, IN_USE, MISSING, readErrorReply, ROLE, WRONG_INPUT } from "./error-reply.js";

const MAX_SENTENCE = 600;
const MAX_RETRY_AFTER_SECONDS = 3600;

/** Writes that do no harm when they are repeated. A bare 400 or 404, which is all that 2019.1 may give, is believed. */
const HARMLESS_WRITES = new Set(["deleteFile", "deleteSet", "pdfPreview", "updateRecords", "writeProperties"]);

const ACKNOWLEDGEMENT = /^(true|false)?$/;
const SUCCESS_BODIES: Record<string, RegExp | undefined> = {
  addRecords: ACKNOWLEDGEMENT,
  deleteFile: ACKNOWLEDGEMENT,
  deleteSet: /^(true|false)$/,
  pdfPreview: /^\d+$/,
  updateRecords: ACKNOWLEDGEMENT,
  upload: /^\d+$/,
  writeProperties: ACKNOWLEDGEMENT,
};

/** An error that Connect itself wrote. Only this proves that a write has not happened, or that an operation failed. */
export class ConnectRefusal extends GatewayError {}

/** Keeps the sentence, and drops stack frames, addresses and secrets. */
function scrub(sentence: string, secrets: readonly string[]): string {
  let text = sentence
    .slice(0, 8 * MAX_SENTENCE)
    .replace(/\s+at [\w.$<>/]+\([^]*$/, "")
    .replace(/\b(?:[a-z]\w*\.){2,}\w*(?:Exception|Error):\s*/g, "")
    .replace(/\b(?:https?|jdbc):\S+/gi, "[address]");
  for (const secret of secrets) text = text.replaceAll(secret, "[hidden]");
  return text.replace(/\s+/g, " ").trim().slice(0, MAX_SENTENCE);
}

/** Inferred: a missing input comes as 400, 404 or 500 by route and version, so the sentence counts first. */
function codeOf(call: Call, status: number, sentence: string): ErrorCode {
  if (MISSING.test(sentence)) return "NOT_FOUND";
  if (WRONG_INPUT.test(sentence)) return "BAD_USER_INPUT";
  if (IN_USE.test(sentence)) return "CONFLICT";
  if (status === 404) return "NOT_FOUND";
  if (status === 401 || status === 403) return "CONNECT_AUTH_FAILED";
  if (status === 429 || (status >= 502 && status <= 504)) return "CONNECT_UNAVAILABLE";
  const soundsMissing = /^$|^bad request\.?$|missing|not (be )?found|not exist/i.test(sentence);
  return status === 400 && call.missingOn400 && soundsMissing ? "NOT_FOUND" : "CONNECT_ERROR";
}

/** Inferred: the vendor describes the roles, but does not say which route needs which. */
function roleFor({ path }: Call): string {
  if (path.endsWith("/getOperations") || path.includes("/getProgress/")) return "ROLE_DATA or ROLE_MONITOR";
  if (/^\/filestore\/(file|delete)\//.test(path))
    return "ROLE_DATA for data and output, or ROLE_RESOURCE for resources";
  return path.startsWith("/filestore/") && !path.startsWith("/filestore/DataFile") ? "ROLE_RESOURCE" : "ROLE_DATA";
}

function accountAdvice(call: Call, status: number, sentence: string): string {
  if (status === 401 || call.path.startsWith("/authentication")) return "Check CONNECT_USERNAME and CONNECT_PASSWORD.";
  return `The account in CONNECT_USERNAME needs the role ${ROLE.exec(sentence)?.[0] ?? roleFor(call)}.`;
}

/** For a token that was refused straight after its login, so that the password is not at fault. */
export const tokenRefused = (status: number) =>
  new GatewayError(
    "CONNECT_AUTH_FAILED",
    `Connect accepted the login but refused its token (${status}). A proxy probably drops the auth_token header, ` +
      'as nginx does without "underscores_in_headers on".',
    { status },
  );

/** The wait that a 429 asks for, if it names one. */
function retryAfterSeconds(reply: Reply): number | undefined {
  const given = header(reply, "retry-after")?.trim() ?? "";
  const seconds = /^\d+$/.test(given) ? Number(given) : Math.ceil((Date.parse(given) - Date.now()) / 1000);
  return Number.isNaN(seconds) ? undefined : Math.min(Math.max(seconds, 0), MAX_RETRY_AFTER_SECONDS);
}

/** For a write whose answer may be a proxy's. */
export const unrecognised = (status: number, detail = "") =>
  new GatewayError(
    "OUTCOME_UNKNOWN",
    `The answer (status ${status}) may be a proxy's and not Connect's.${detail && ` ${detail}`} ` +
      "The request may have taken effect: check before repeating it.",
    { status },
  );

/** Throws if a write's successful reply is not one that Connect gives, as with a proxy's sign-in page. */
export function checkSuccess({ name, path }: Call, { status, text }: Reply): void {
  if (SUCCESS_BODIES[name]?.test(text.trim()) !== false) return;
  // Later versions may answer an upload with the file's name.
  if (new URLSearchParams(path.split("?")[1]).get("filename") !== text.trim()) throw unrecognised(status);
}

/** Turns a reply that is not a success into a coded error. `proven` means that it is known to be Connect's. */
export function refusal(call: Call, reply: Reply, secrets: readonly string[], proven = false): GatewayError {
  const { status } = reply;
  const { sentence, parameter, recognised } = readErrorReply(reply);
  const code = codeOf(call, status, sentence);
  const advice = code === "CONNECT_AUTH_FAILED" ? accountAdvice(call, status, sentence) : undefined;
  let message = scrub(sentence, secrets);
  const quoted = message || scrub(headlineOf(reply), secrets);
  const said = quoted && `It said: "${quoted}"`;

  const believed = recognised || proven || (HARMLESS_WRITES.has(call.name) && (status === 400 || status === 404));
  if (call.effect === "write" && !believed)
    return unrecognised(status, advice ? `If it is Connect's: ${advice}` : said);

  if (advice) {
    message = `Connect refused the gateway's account (${status}). ${advice}`;
  } else if (code === "NOT_FOUND") {
    message ||= "Connect does not have something that the request names.";
    if (parameter && !message.includes(parameter)) message += ` (${scrub(parameter, secrets)})`;
  }
  const wait = status === 429 ? retryAfterSeconds(reply) : undefined;
  return new (recognised ? ConnectRefusal : GatewayError)(
    code,
    message || `Connect answered with status ${status}${said ? `. ${said}` : " and gave no reason."}`,
    { status, parameter, extensions: wait === undefined ? {} : { retryAfterSeconds: wait } },
  );
}

/** How long an error asks its caller to wait. */
export const retryAfterMs = ({ extensions }: GatewayError) => Number(extensions.retryAfterSeconds ?? 0) * 1000;
