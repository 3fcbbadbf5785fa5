import { GatewayError, hasCode } from "../../shared/errors.js";
import type { Task } from "../../shared/task.js";
import { asDownload } from "../files/download.js";
import { isMissingRoute, type Files } from "../files/files.js";
import { TEXT_TYPE, type Call, type Reply } from "../http/call.js";
import { withoutCustomersWords } from "../http/error-reply.js";
import type { Http } from "../http/http.js";
import { ConnectRefusal, unrecognised } from "../http/refusals.js";
import type { VersionSource } from "../version.js";
import { filesBehind } from "./managed-output.js";
import { routeOf, type OperationHandle, type OperationResult } from "./model.js";
import type { OutputSpool } from "./output-spool.js";
import { declaredBody, hasResultHeaders, readResult } from "./results.js";

/** What one call to a result route tells. */
export type ResultAnswer =
  | { kind: "result"; result: OperationResult; fromBareId?: true }
  /** Connect's own word that the operation failed. */
  | { kind: "failure"; reason: string }
  /** Connect's own word that it does not have the operation. */
  | { kind: "gone" }
  /** Success with no body, which Connect or a proxy may have given. It has a result if its headers are Connect's. */
  | { kind: "empty"; result?: OperationResult }
  /** The reply was lost, or may be a proxy's. Either way the call may have used the result up. */
  | { kind: "unclear"; reason: string; status: number | undefined };

const UNKNOWN_OPERATION =
  /\boperation.{0,60}(not found|unknown|not exist|missing)|(unknown|no such|invalid) operation/i;
/** Inferred: how a server may answer a second call for a result. It does not say that the run failed. */
const USED_UP = /result.{0,80}already|already.{0,40}(retrieved|collected|fetched|consumed)/i;

/** A missing thing is 400, 404 or 500 by version, and may be an input of the operation and not the operation itself. */
function isAboutUnknownOperation({ code, status, parameter, message }: GatewayError, id: string): boolean {
  const words = parameter === id || message.includes(id) ? message : withoutCustomersWords(message);
  return (
    UNKNOWN_OPERATION.test(words) ||
    USED_UP.test(words) ||
    (code === "NOT_FOUND" && (parameter ? parameter === id : status === 404))
  );
}

function answerIn(error: unknown, id: string): ResultAnswer {
  if (error instanceof ConnectRefusal && [400, 404, 500].includes(error.status ?? 0))
    return isAboutUnknownOperation(error, id) ? { kind: "gone" } : { kind: "failure", reason: error.message };
  if (!hasCode(error, "OUTCOME_UNKNOWN", "CONNECT_ERROR")) throw error;
  return { kind: "unclear", reason: error.message, status: error.status };
}

function answerOf(product: OperationHandle["product"], reply: Reply): ResultAnswer {
  // A proxy that has only queued the call says 202, which must not pass for output that went to a printer.
  if (reply.status === 202) return { kind: "unclear", reason: unrecognised(202).message, status: 202 };
  if (reply.text.trim() === "")
    return { kind: "empty", result: hasResultHeaders(reply) ? readResult("paths", reply) : undefined };
  try {
    return {
      kind: "result",
      result: readResult(product === "files" && declaredBody(reply) === "paths" ? "paths" : product, reply),
    };
  } catch (error) {
    if (!(error instanceof GatewayError)) throw error;
    return { kind: "unclear", reason: error.message, status: reply.status };
  }
}

/** Fetches results. Inferred: the first call uses a result up, and 404 means that it is gone. */
export class ResultRoutes {
  constructor(
    private readonly http: Http,
    private readonly version: VersionSource,
    private readonly files: Files,
    private readonly spool: OutputSpool,
  ) {}

  /** Rejects when Connect was not reached, or the output could not be stored. Asking again cannot run anything twice. */
  async collect(operation: OperationHandle, task: Task): Promise<ResultAnswer> {
    if (operation.product !== "files" || !(await this.spool.holds(operation.id))) {
      const answer = await this.#ask(operation, task).catch((error: unknown) => answerIn(error, operation.id));
      if (answer) return answer;
    }
    return { kind: "result", result: await this.spool.publish(operation.id, task) };
  }

  /** Call once the outcome is safely stored. */
  async release(operation: Pick<OperationHandle, "id" | "product">): Promise<void> {
    if (operation.product === "files") await this.spool.discard(operation.id);
  }

  /** Gives nothing when the output went to the spool. */
  async #ask(operation: OperationHandle, task: Task): Promise<ResultAnswer | undefined> {
    const { product } = operation;
    // Inferred: new versions restrict this route to plain text, so both headers say so.
    const asText = { accept: TEXT_TYPE, contentType: TEXT_TYPE };
    if (product === "paths") return answerOf(product, await this.#send(operation, "getResultTxt", task, asText));
    if (product !== "files") return answerOf(product, await this.#send(operation, "getResult", task));

    const managed = await this.#managedReply(operation, task);
    if (managed) return this.#withFileNames(answerOf(product, managed), task);
    await this.spool.prepare();
    const reply = await this.#send(operation, "getResult", task, { streamed: true });
    const text = await this.spool.save(operation.id, asDownload(reply), declaredBody(reply));
    return text === undefined ? undefined : answerOf("paths", { ...reply, text });
  }

  /** Gives nothing on a server that lacks the route. The result is then still there. */
  async #managedReply(operation: OperationHandle, task: Task): Promise<Reply | undefined> {
    const version = await this.version.get();
    if (version.isBaseline) return undefined;
    const routeIsCertain = version.atLeast(operation.service === "ALL_IN_ONE" ? "2023.2" : "2020.2");
    // A bare 404 may be a proxy's, so it must come twice.
    for (let attempt = 0; attempt < 2; attempt++) {
      try {
        return await this.#send(operation, "getManagedResult", task);
      } catch (error) {
        if (routeIsCertain || !isMissingRoute(error)) throw error;
        if (error instanceof ConnectRefusal) break;
      }
    }
    return undefined;
  }

  /** A bare id has no name. If it cannot be looked into, it still downloads, as a file or a zip. */
  async #withFileNames(answer: ResultAnswer, task: Task): Promise<ResultAnswer> {
    const file = answer.kind === "result" ? answer.result.files[0] : undefined;
    if (answer.kind !== "result" || !file || file.name !== undefined) return answer;
    const files = await filesBehind(file.id, this.files, task).catch(() => [file]);
    return { kind: "result", result: { ...answer.result, files }, fromBareId: true };
  }

  #send(operation: OperationHandle, action: string, task: Task, more?: Partial<Call>): Promise<Reply> {
    const path = routeOf(operation, action);
    return this.http.send({ name: "result", method: "POST", path, effect: "write", queue: "result", ...more }, task);
  }
}
