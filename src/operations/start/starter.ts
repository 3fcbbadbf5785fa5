import { createHash, randomUUID } from "node:crypto";
import type { Logger } from "pino";
import { GatewayError, hasCode, quote } from "../../shared/errors.js";
import { isObject } from "../../shared/json.js";
import { delivers, type OperationPlan } from "../../connect/workflow/model.js";
import type { Workflow } from "../../connect/workflow/workflow.js";
import type { Task } from "../../shared/task.js";
import { type BackgroundWork } from "../background-work.js";
import { within } from "../../shared/async.js";
import { FORMAT, type Claim, type OperationRecord } from "../../store/record.js";
import type { Cluster, OperationStore } from "../../store/store.js";
import type { RunningOperations } from "../running-operations.js";
import type { StartName } from "./plans.js";

/** How long a mutation waits for a store that failed just after Connect accepted the start. */
const RECORD_WAIT_MS = 10_000;
/** How long a refusal waits for its key to be free again. */
const FREE_WAIT_MS = 2000;

export interface PlannedWork extends Pick<OperationRecord, "kind" | "request" | "rerunOf" | "label" | "properties"> {
  plan: OperationPlan;
}

export interface StartOptions {
  startedBy: string;
  /** Whose work it is. Each tenant has idempotency keys of its own. */
  tenant?: string;
  /** Checks the inputs, and gives the arguments as Connect must get them. Not called for a repeat. */
  admit?: (name: StartName, args: object) => Promise<object>;
  /** May refuse the planned start. Not called for a repeat. */
  checkPlan?: (plan: OperationPlan) => Promise<void>;
  /** The last step before the start is sent to Connect. If it rejects, nothing is sent. */
  beforeSending?: () => Promise<void>;
  label?: string;
  /** Checked, sorted by name, and never empty. */
  properties?: OperationRecord["properties"];
  batchId?: string;
  knownCounts?: OperationRecord["knownCounts"];
  idempotencyKey?: string;
}

export interface StartRequest extends StartOptions {
  /** Everything that decides what the operation does. A repeat of the key must bring the same. */
  input: unknown;
  /** Not called for a repeat, whose inputs may have been deleted since. */
  plan: () => Promise<PlannedWork>;
}

const sha256 = (text: string) => createHash("sha256").update(text).digest("hex");

/** A tenant's key is no hash of any text, so that no key of staff's can equal it. */
export const claimKeyOf = (key: string, tenant: string | undefined) =>
  tenant === undefined ? sha256(key) : `t${sha256(JSON.stringify([tenant, key]))}`;

const sortKeys = (_: string, value: unknown) =>
  isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

export const fingerprintOf = (input: unknown, properties: StartOptions["properties"]) =>
  sha256(JSON.stringify(properties ? [input, properties] : input, sortKeys));

function usedOtherwise(key: string, operationId: string | undefined): GatewayError {
  const use = operationId === undefined ? "was used" : `started operation ${operationId}`;
  const message = `The idempotency key ${quote(key)} ${use} with other input. Other work needs a new key.`;
  return new GatewayError("CONFLICT", message, { extensions: { operationId } });
}

const takenMeanwhile = () =>
  new GatewayError(
    "OUTCOME_UNKNOWN",
    "Another call is starting with this idempotency key. Repeat this one to get its answer.",
  );

/** Starts operations so that none goes unrecorded, and none with a key runs twice. */
export class Starter {
  /** The tokens of starts that did not happen, and whose keys are not free yet. */
  readonly #claimsToRelease = new Set<string>();

  constructor(
    private readonly workflow: Workflow,
    private readonly store: OperationStore,
    private readonly runningOperations: Pick<RunningOperations, "update">,
    private readonly cluster: Pick<Cluster, "withLock">,
    private readonly background: BackgroundWork,
    private readonly log: Logger,
  ) {}

  async start(request: StartRequest, task: Task): Promise<OperationRecord> {
    const { idempotencyKey, input, properties } = request;
    if (idempotencyKey === undefined) return this.#send(request, await request.plan(), undefined, task);

    const claim = {
      key: claimKeyOf(idempotencyKey, request.tenant),
      fingerprint: fingerprintOf(input, properties),
    };
    // A lock is a write, and a store that is full can still answer a repeat.
    const settled = await this.store.getClaim(claim.key);
    if (settled?.operationId !== undefined) return this.#repeat(request, claim, settled);
    // The lock makes a parallel repeat wait for the first answer. Safety rests on the claim alone.
    return this.cluster.withLock([`start:${claim.key}`], async () => {
      const earlier = await this.store.getClaim(claim.key);
      if (earlier?.token && this.#claimsToRelease.has(earlier.token))
        await this.store.dropClaim(claim.key, earlier.token);
      else if (earlier) return this.#repeat(request, claim, earlier);
      return this.#send(request, await request.plan(), claim, task);
    });
  }

  async #repeat(request: StartRequest, claim: Claim, earlier: Claim): Promise<OperationRecord> {
    const { idempotencyKey: key = "" } = request;
    const { fingerprint = claim.fingerprint, operationId } = earlier;
    if (fingerprint !== claim.fingerprint) throw usedOtherwise(key, operationId);
    const record = operationId === undefined ? undefined : await this.store.get(operationId);
    if (record) return record;
    if (operationId !== undefined) {
      throw new GatewayError(
        "CONFLICT",
        `The idempotency key ${quote(key)} has already run, as operation ${operationId}, which is no longer kept. ` +
          "Nothing was started.",
        { extensions: { operationId, reason: "ALREADY_RUN" } },
      );
    }
    throw new GatewayError(
      "OUTCOME_UNKNOWN",
      `A start with the idempotency key ${quote(key)} was sent to Connect, and its answer is not on record. ` +
        "It may have run, so it is not sent again. Check the server, then use a new key.",
    );
  }

  async #send(
    request: StartRequest,
    { plan, ...work }: PlannedWork,
    claim: OperationRecord["claim"],
    task: Task,
  ): Promise<OperationRecord> {
    const inputs = await this.workflow.nameInputs(plan);
    const token = randomUUID();
    const closeStart = () => this.store.closeStart(token).catch(() => undefined);
    const startedAt = new Date().toISOString();
    let id: string;
    let claimed: string | undefined;
    try {
      await this.store.openStart(token);
      // Set first: the store may take the claim and lose its answer.
      claimed = claim?.key;
      if (claim && !(await this.store.addClaim({ ...claim, token }))) throw takenMeanwhile();
      await request.beforeSending?.();
      id = await this.workflow.start(plan, task);
    } catch (error) {
      void closeStart();
      if (claimed && !hasCode(error, "OUTCOME_UNKNOWN")) await this.#free(claimed, token);
      throw error;
    }

    const { service, product, sets } = plan;
    const template = inputs.find(({ kind }) => kind === "TEMPLATE");
    const record: OperationRecord = {
      format: FORMAT,
      revision: 1,
      id,
      ...work,
      service,
      product,
      status: "RUNNING",
      progress: 0,
      template: template?.name ?? template?.fileId,
      label: request.label ?? work.label,
      inputs,
      source: sets,
      delivers: delivers(product),
      startedBy: request.startedBy,
      tenant: request.tenant,
      batchId: request.batchId,
      knownCounts: request.knownCounts,
      startedAt,
      lastingClaim: claim,
    };
    const warn = () =>
      this.log.error({ id }, "An operation has started, and is held in memory until the store is back.");
    const saving = this.background.track(this.background.retry(() => this.store.put(record), warn).then(closeStart));
    const saved = saving.then(() => record);
    if (await within(RECORD_WAIT_MS, saved).catch(() => undefined)) return this.#confirmInputs(record, plan);
    throw new GatewayError(
      "OUTCOME_UNKNOWN",
      `Connect has started operation ${id}, but the gateway's store is away. Do not start it again: ask for it by its id later.`,
      { extensions: { operationId: id } },
    );
  }

  /** This follows the first write, so that it cannot lengthen the time in which a crash leaves the start unrecorded. */
  async #confirmInputs(record: OperationRecord, plan: OperationPlan): Promise<OperationRecord> {
    const inputs = await this.workflow.withoutDoubtfulIds(record.inputs ?? [], plan);
    if (!inputs) return record;
    await this.runningOperations.update(record.id, (stored) => stored.inputs && { inputs }).catch(() => undefined);
    return { ...record, inputs };
  }

  async #free(key: string, token: string): Promise<void> {
    this.#claimsToRelease.add(token);
    const warn = () => this.log.warn("A refused start keeps its idempotency key until the store is back.");
    const freeing = this.background.retry(() => this.store.dropClaim(key, token), warn);
    const freed = freeing.then(() => this.#claimsToRelease.delete(token));
    await within(FREE_WAIT_MS, freed).catch(() => undefined);
  }
}
