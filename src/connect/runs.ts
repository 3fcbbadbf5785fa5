import { header, TEXT_TYPE, type Call } from "./call.js";
import { hasCode, nullIfMissing, type GatewayError } from "./errors.js";
import { outcomeUnknown } from "./exchange.js";
import { asDownload, isMissingRoute } from "./files.js";
import type { Http } from "./http.js";
import { asList, asObject, asText, optionalText, stringifyExactly, unexpected } from "./json.js";
import type { OutputSpool } from "./output-spool.js";
import {
  RUN_SERVICE_NAMES,
  RUN_SERVICES,
  type RunHandle,
  type RunPlan,
  type RunResult,
  type RunSighting,
} from "./run-model.js";
import { readResult } from "./run-results.js";
import type { Scope } from "./scope.js";
import type { VersionSource } from "./version.js";

/** How an operation ended, as its result route tells. */
export type RunOutcome =
  | { result: RunResult }
  | { failure: string; explained: boolean }
  /** Connect reported success, in a form that makes no sense. */
  | { unreadable: string }
  | { gone: true };

type RunAddress = Pick<RunHandle, "id" | "service">;

const percent = (value: number) => Math.min(100, Math.max(0, Math.floor(value) || 0));
const routeOf = ({ id, service }: RunAddress, action: string) =>
  `${RUN_SERVICES[service].base}/${action}/${encodeURIComponent(id)}`;

function sightingIn(entry: unknown): RunSighting {
  const { id, type, progress, subTask, template, startTime } = asObject(entry, "an operation");
  return {
    id: asText(id, "an operation's id"),
    service: RUN_SERVICE_NAMES.find((service) => RUN_SERVICES[service].listedAs === type),
    progress: percent(Number(progress)),
    step: optionalText(subTask) || undefined,
    template: optionalText(template) || undefined,
    startedAt: typeof startTime === "number" && Math.abs(startTime) < 1e14 ? startTime : undefined,
  };
}

/** A missing thing is 400, 404 or 500 by version, and may be an input of the run and not the run itself. */
const isAboutUnknownRun = ({ code, status, parameter }: GatewayError, id: string) =>
  code === "NOT_FOUND" && (parameter ? parameter === id : status === 404);

/** The routes that start, follow, cancel and collect operations. */
export class Runs {
  constructor(
    private readonly http: Http,
    private readonly version: VersionSource,
    private readonly spool: OutputSpool,
  ) {}

  /** Gives Connect's id for the operation. Any error but OUTCOME_UNKNOWN means that nothing has started. */
  async start({ service, path, body }: RunPlan, scope: Scope): Promise<string> {
    const call: Call = {
      name: "start",
      method: "POST",
      path: RUN_SERVICES[service].base + path,
      effect: "write",
      body: body === undefined ? undefined : stringifyExactly(body),
      missingOn400: true,
    };
    const id = header(await this.http.send(call, scope), "operationid")?.trim();
    if (!id) throw outcomeUnknown({ cause: unexpected("an operation's id") });
    return id;
  }

  /** Every running operation on the server: each service lists them all. */
  async list(scope: Scope): Promise<Map<string, RunSighting>> {
    const decode = (body: unknown) => asList(body, "a list of operations").map(sightingIn);
    const sightings = await this.http.get(
      "listOperations",
      `${RUN_SERVICES.ALL_IN_ONE.base}/getOperations`,
      decode,
      scope,
    );
    return new Map(sightings.map((sighting) => [sighting.id, sighting]));
  }

  /** "unknown" is a 404, which a finished operation may answer while its result still waits. */
  async progress(run: RunAddress, scope: Scope): Promise<number | "done" | "unknown"> {
    const call: Call = { name: "progress", method: "GET", path: routeOf(run, "getProgress"), effect: "read" };
    const text = (await this.http.send(call, scope).catch(nullIfMissing))?.text.trim();
    if (text === undefined) return "unknown";
    if (text.toLowerCase() === "done") return "done";
    if (!/^-?\d+(\.\d+)?$/.test(text)) throw unexpected('a percentage or "done"');
    return percent(Number(text));
  }

  /** False if Connect does not know the operation any more. */
  async cancel(run: RunAddress, scope: Scope): Promise<boolean> {
    const call: Call = { name: "cancel", method: "POST", path: routeOf(run, "cancel"), effect: "write" };
    return (await this.http.send(call, scope).catch(nullIfMissing)) !== null;
  }

  /**
   * Inferred: the first call uses the result up, and 404 means that it is gone. Rejects when Connect gave no verdict,
   * and may then be called again: asking cannot run anything twice.
   */
  async collect(run: RunHandle, scope: Scope): Promise<RunOutcome> {
    if (run.product !== "files" || !(await this.spool.holds(run.id))) {
      try {
        const result = await this.#fetchResult(run, scope);
        if (result) return { result };
      } catch (error) {
        if (!hasCode(error, "NOT_FOUND", "CONNECT_ERROR", "BAD_USER_INPUT", "CONFLICT")) throw error;
        if (error.status === 408 || error.status === 429) throw error;
        if (error.status === undefined) return { unreadable: error.message };
        if (!isAboutUnknownRun(error, run.id)) return { failure: error.message, explained: !error.unexplained };
        // A proxy whose server is away may answer 404 to everything.
        await this.http.ping(scope);
        return { gone: true };
      }
    }
    return { result: await this.spool.publish(run.id, scope) };
  }

  /** Call once the outcome is safely stored. */
  async release(run: RunHandle): Promise<void> {
    if (run.product === "files") await this.spool.discard(run.id);
  }

  /** Gives nothing when the output went to the spool. */
  async #fetchResult(run: RunHandle, scope: Scope): Promise<RunResult | undefined> {
    const fetch = (action: string, more?: Partial<Call>) =>
      this.http.send(
        { name: "result", method: "POST", path: routeOf(run, action), effect: "write", lane: "result", ...more },
        scope,
      );

    // Inferred: new versions restrict this route to plain text, so both headers say so.
    if (run.product === "paths")
      return readResult("paths", await fetch("getResultTxt", { accept: TEXT_TYPE, contentType: TEXT_TYPE }));
    if (run.product !== "files") return readResult(run.product, await fetch("getResult"));

    const version = await this.version.get();
    if (!version.isBaseline) {
      try {
        return readResult("files", await fetch("getManagedResult"));
      } catch (error) {
        // Before these versions the route may not exist, and then the result is still there.
        const routeIsCertain = version.atLeast(run.service === "ALL_IN_ONE" ? "2023.2" : "2020.2");
        if (routeIsCertain || !isMissingRoute(error)) throw error;
      }
    }
    await this.spool.prepare();
    await this.spool.save(run.id, asDownload(await fetch("getResult", { streamed: true })).body);
    return undefined;
  }
}
