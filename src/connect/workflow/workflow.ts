import { header, type Call } from "../http/call.js";
import { hasCode } from "../../shared/errors.js";
import type { Http } from "../http/http.js";
import { stringifyExactly } from "../../shared/json.js";
import { asList, asObject, asText, optionalText, unexpected } from "../http/decode.js";
import { ConnectRefusal, unrecognised } from "../http/refusals.js";
import type { Entities } from "../entities/entities.js";
import type { Files } from "../files/files.js";
import { nameInputs, withoutDoubtfulIds, type OperationInput } from "../files/input-names.js";
import type { Counts } from "./counts.js";
import { findMissingInput } from "./missing-input.js";
import {
  routeOf,
  WORKFLOW_SERVICE_NAMES,
  WORKFLOW_SERVICES,
  type OperationAddress,
  type OperationPlan,
  type ListedOperation,
} from "./model.js";
import { OutputSpool } from "./output-spool.js";
import { ResultRoutes } from "./result-routes.js";
import type { Task } from "../../shared/task.js";
import type { VersionSource } from "../version.js";

const percent = (value: number) => Math.min(100, Math.max(0, Math.floor(value) || 0));

function listedOperationIn(entry: unknown): ListedOperation {
  const { id, type, progress, subTask, template, startTime } = asObject(entry, "an operation");
  return {
    id: asText(id, "an operation's id"),
    service: WORKFLOW_SERVICE_NAMES.find((service) => WORKFLOW_SERVICES[service].listedAs === type),
    progress: percent(Number(progress)),
    step: optionalText(subTask) || undefined,
    template: optionalText(template) || undefined,
    startedAt: typeof startTime === "number" && Math.abs(startTime) < 1e14 ? startTime : undefined,
  };
}

function nullIfUnknown(error: unknown): null {
  if (error instanceof ConnectRefusal && error.code === "NOT_FOUND") return null;
  throw error;
}

/** The routes that start, follow, cancel and collect operations. */
export class Workflow {
  readonly results: ResultRoutes;

  constructor(
    private readonly http: Http,
    version: VersionSource,
    private readonly files: Files,
    private readonly entities: Entities,
    readonly counts: Counts,
    spoolDirectory: string,
  ) {
    this.results = new ResultRoutes(http, version, files, new OutputSpool(spoolDirectory, files));
  }

  nameInputs(plan: OperationPlan): Promise<OperationInput[]> {
    return nameInputs(plan.files, this.files);
  }

  withoutDoubtfulIds(named: OperationInput[], plan: OperationPlan): Promise<OperationInput[] | undefined> {
    return withoutDoubtfulIds(named, plan.files, this.files);
  }

  /** Gives Connect's id for the operation. Any error but OUTCOME_UNKNOWN means that nothing has started. */
  async start(plan: OperationPlan, task: Task): Promise<string> {
    const { service, path, body } = plan;
    const call: Call = {
      name: "start",
      method: "POST",
      path: WORKFLOW_SERVICES[service].base + path,
      effect: "write",
      body: body === undefined ? undefined : stringifyExactly(body),
      missingOn400: true,
    };
    const reply = await this.http.send(call, task).catch(async (error: unknown) => {
      if (hasCode(error, "CONNECT_ERROR")) throw plan.explainRefusal?.(error) ?? error;
      // These are the statuses that Connect gives for a missing input, and before 2023.1 it may give them bare.
      if (!hasCode(error, "OUTCOME_UNKNOWN") || ![400, 404, 500].includes(error.status ?? 0)) throw error;
      throw (await findMissingInput(plan, this.http, this.files, this.entities).catch(() => undefined)) ?? error;
    });
    const id = header(reply, "operationid")?.trim();
    if (!id) throw unrecognised(reply.status);
    return id;
  }

  /** Every running operation on the server: each service lists them all. */
  async list(task: Task): Promise<Map<string, ListedOperation>> {
    const decode = (body: unknown) => asList(body, "a list of operations").map(listedOperationIn);
    const listed = await this.http.get(
      "listOperations",
      `${WORKFLOW_SERVICES.ALL_IN_ONE.base}/getOperations`,
      decode,
      task,
    );
    return new Map(listed.map((entry) => [entry.id, entry]));
  }

  /**
   * "unknown" is Connect's own 404, which a finished operation may answer while its result still waits.
   * A 404 that may be a proxy's rejects with NOT_FOUND.
   */
  async progress(operation: OperationAddress, task: Task): Promise<number | "done" | "unknown"> {
    const call: Call = { name: "progress", method: "GET", path: routeOf(operation, "getProgress"), effect: "read" };
    const text = (await this.http.send(call, task).catch(nullIfUnknown))?.text.trim();
    if (text === undefined) return "unknown";
    if (text.toLowerCase() === "done") return "done";
    if (!/^-?\d+(\.\d+)?$/.test(text)) throw unexpected('a percentage or "done"');
    return percent(Number(text));
  }

  /** True if Connect accepts the cancellation, and false if it does not know the operation any more. */
  async cancel(operation: OperationAddress, task: Task): Promise<boolean> {
    const call: Call = { name: "cancel", method: "POST", path: routeOf(operation, "cancel"), effect: "write" };
    const reply = await this.http.send(call, task).catch(nullIfUnknown);
    if (reply && reply.status !== 204) throw unrecognised(reply.status);
    return reply !== null;
  }

  /** True if it is Connect that answers, and no proxy in its place. */
  isAnswering(): Promise<boolean> {
    return this.http.isAnswering();
  }
}
