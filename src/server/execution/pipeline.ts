import { createSourceEventStream, getOperationAST, type ExecutionResult, type GraphQLSchema } from "graphql";
import type { Config } from "../../config.js";
import { GatewayError, hasCode, toError } from "../../shared/errors.js";
import { tooLargeForMemory } from "../../shared/memory-budget.js";
import { Task } from "../../shared/task.js";
import { within } from "../../shared/async.js";
import type { GraphContext, GraphServices } from "../../graph/context.js";
import { andThen, type Eventual } from "../../shared/eventual.js";
import { Reads, type Upstream } from "../../reads/reads.js";
import { visibilityOf } from "../../reads/visibility.js";
import { isClaim, withClaims } from "../auth/claims.js";
import type { FileLinks } from "../auth/file-links.js";
import { asRefusal, mask, PublicError, Refusal } from "../public-errors.js";
import { MutationAudit } from "../observability/audit.js";
import type { RequestRecord, RequestLog } from "../observability/request-log.js";
import { authorize, redactError } from "./checks/authorize.js";
import type { Documents } from "./documents/documents.js";
import { Executor } from "./run/executor.js";
import type { GraphQLOperation } from "./graphql-operation.js";
import { bytesOfRequest, withinMemory, type Measure } from "./run/memory.js";
import { MutationRun } from "../../graph/mutations/mutation-run.js";
import type { RequestParameters } from "./checks/parameters.js";
import type { JsonObject } from "../../shared/json.js";
import { ResultStream } from "./run/result-stream.js";
import { repeatKeyOf, SentMessage } from "./sent-message.js";
import { coerceVariables } from "./checks/variables.js";
import type { Caller } from "../../shared/caller.js";

/** This many aliases on an object make it count as one more. */
const ALIASES_PER_OBJECT = 4;

const INTERRUPTED = new GatewayError(
  "OUTCOME_UNKNOWN",
  "The gateway shut down while the mutation ran. It may have taken effect: check before repeating it.",
);

/** A run's result, or the reason why it was stopped. A stopped run never settles by itself. */
function untilStopped(task: Task, running: Eventual<ExecutionResult>): Eventual<ExecutionResult | Error> {
  if (!(running instanceof Promise)) return task.stopReason ?? running;
  return new Promise((resolve) => {
    if (task.stopReason) resolve(task.stopReason);
    task.onStop(resolve);
    running.then(resolve, (error: unknown) => resolve(toError(error)));
  });
}

/** An error in a field that cannot be null wipes all of `data`. The first error then tells what had been done. */
function withCompleted(answer: ExecutionResult, completed: JsonObject | undefined): ExecutionResult {
  const [first, ...rest] = answer.errors ?? [];
  if (answer.data || !first || !completed) return answer;
  const message = `${first.message} The fields in "completed" have taken effect: do not repeat them.`;
  return { ...answer, errors: [new PublicError(message, { ...first.extensions, completed }, first), ...rest] };
}

/** An operation that has passed every check. */
export interface PreparedOperation extends GraphQLOperation {
  requestRecord: RequestRecord;
  caller: Caller;
  reportsCalls: boolean;
  /** A transport that writes a query's answer here saves the walk that would measure it. */
  measure?: Measure;
}

/** Everything between a GraphQL request and its answer. HTTP, WebSocket and SSE all pass through it, and add nothing. */
export class Pipeline {
  readonly #executor: Executor;
  readonly #mutations = new Map<Task, Promise<unknown>>();

  constructor(
    readonly schema: GraphQLSchema,
    readonly documents: Documents,
    private readonly services: GraphServices,
    private readonly upstream: Upstream,
    private readonly links: FileLinks,
    private readonly requestLog: RequestLog,
    private readonly config: Config,
  ) {
    this.#executor = new Executor(schema);
  }

  /** Throws what `refuse` takes. */
  prepare(parameters: RequestParameters, caller: Caller, requestRecord: RequestRecord): Eventual<PreparedOperation> {
    const document = this.documents.resolve(parameters, caller);
    const node = getOperationAST(document.ast, parameters.operationName);
    if (!node) {
      throw Refusal.of("OPERATION_RESOLUTION_FAILURE", [
        { message: '"operationName" must name one of the document\'s operations.' },
      ]);
    }
    requestRecord.type = node.operation;
    requestRecord.operationName = node.name?.value.slice(0, 100);

    if (requestRecord.type === "mutation") {
      const given = { document, node, givenVariables: parameters.variables };
      requestRecord.audit = new MutationAudit(this.schema, given, (entry) =>
        this.requestLog.audit(requestRecord, entry),
      );
    }

    const givenVariables = withClaims(node, parameters.variables, caller);
    const variables = coerceVariables(this.schema, document, node, givenVariables ?? {}, this.config);
    const { task, audit } = requestRecord;
    if (audit) audit.variables = variables;
    task.meter.reserve(bytesOfRequest(document, givenVariables));
    if (task.stopReason) throw task.stopReason;
    // The count would tell a tenant whether a search found something of another's.
    const reportsCalls =
      caller.tenant === undefined &&
      (parameters.extensions?.connectCalls === true || requestRecord.request.headers["x-connect-calls"] === "true");
    const prepared = { document, node, givenVariables, variables, requestRecord, caller, reportsCalls };
    return andThen(
      authorize(this.schema, prepared, caller, () => this.readsFor(caller, task)),
      () => prepared,
    );
  }

  readsFor(caller: Caller, task: Task): Reads {
    return new Reads(this.upstream, visibilityOf(caller), task);
  }

  /** Logs a request that did not get to run. */
  refuse(error: unknown, requestRecord: RequestRecord): Refusal {
    const refusal = asRefusal(error, requestRecord.id, this.requestLog.log);
    this.requestLog.close(requestRecord, refusal.errors);
    return refusal;
  }

  /** Runs a query or a mutation, and logs the request. On a socket, `messageId` tells a mutation's repeats. */
  execute(prepared: PreparedOperation, messageId = ""): Eventual<ExecutionResult> {
    const { requestRecord } = prepared;
    const running =
      requestRecord.type === "mutation" ? this.#mutate(prepared, messageId) : this.#run(prepared, requestRecord.task);
    return andThen(running, (result) => {
      this.requestLog.close(requestRecord, result.errors);
      return result;
    });
  }

  sentMessage(id: string, payload: unknown, caller: Caller | undefined): SentMessage {
    return new SentMessage(this.services.notes, id, payload, caller);
  }

  /** Waits for the running mutations, whether or not their callers do. Those that outlast `ms` are answered as unknown. */
  async finishMutations(ms: number): Promise<void> {
    await within(ms, Promise.all(this.#mutations.values()));
    for (const task of this.#mutations.keys()) task.stop(INTERRUPTED);
  }

  /** Opens a subscription and logs the request, or throws what `refuse` takes. */
  async subscribe(prepared: PreparedOperation): Promise<ResultStream> {
    const { document, node, givenVariables: variableValues, requestRecord } = prepared;
    const contextValue = this.#context(prepared, requestRecord.task);
    const source = await createSourceEventStream({
      schema: this.schema,
      document: document.ast,
      operationName: node.name?.value,
      variableValues,
      contextValue,
    });
    const masked = (error: unknown) => mask(error, requestRecord.id, this.requestLog.log);
    if (!(Symbol.asyncIterator in source)) throw new Refusal((source.errors ?? []).map(masked));
    this.requestLog.close(requestRecord);
    return new ResultStream(
      source[Symbol.asyncIterator](),
      () => Object.assign(new Task(this.config.maxCalls, "limited"), { callerId: prepared.caller.id }),
      (event, task) => this.#run(prepared, task, event),
      masked,
    );
  }

  /** Each run has its own loaders and meter, so that no subscription event shows what an earlier one read. */
  #context(prepared: PreparedOperation, task: Task, isBrief = false): GraphContext {
    const { caller, requestRecord, document } = prepared;
    return {
      services: this.services,
      caller,
      task,
      isBrief,
      reads: this.readsFor(caller, task),
      links: this.links.for(caller, requestRecord.request, document.isPortal),
      isClaim: (variable) => isClaim(prepared.node, variable),
    };
  }

  /** Runs the document for its answer, or gives the reason why a limit stopped it. */
  #answer(prepared: PreparedOperation, context: GraphContext, root: unknown): Eventual<ExecutionResult | Error> {
    const { task } = context;
    task.meter.limitAnswer(
      this.config.maxObjects,
      1 + Math.floor(prepared.document.widestAliases / ALIASES_PER_OBJECT),
    );
    return untilStopped(task, this.#executor.run(prepared, context, root));
  }

  #run(prepared: PreparedOperation, task: Task, event?: unknown): Eventual<ExecutionResult> {
    const context = this.#context(prepared, task);
    const running = this.#answer(prepared, context, event);
    return andThen(running, (result) => this.#publish(prepared, task, withinMemory(context, result, prepared.measure)));
  }

  /** The request's own task makes the changes. The answer is read by tasks of its own, which a limit may stop. */
  async #mutate(prepared: PreparedOperation, messageId: string): Promise<ExecutionResult> {
    const { task, audit } = prepared.requestRecord;
    if (task.meter.memory === "limited") task.meter.memory = "counted";
    const run = new MutationRun(this.#context(prepared, task), repeatKeyOf(messageId, prepared), (field) =>
      audit?.fieldEnded(field),
    );
    let answerCalls = 0;
    const answering = run.answer(async (isBrief) => {
      const reader = task.sibling(this.config.maxCalls, "limited");
      const context = this.#context(prepared, reader, isBrief);
      const result = withinMemory(context, await this.#answer(prepared, context, run));
      answerCalls += reader.meter.calls;
      const { bytes } = reader.meter;
      reader.end();
      task.meter.reserve(bytes);
      // RATE_LIMITED would tell the client to send the mutation again.
      return hasCode(result, "RATE_LIMITED") ? tooLargeForMemory() : result;
    });
    const running = Promise.resolve(untilStopped(task, answering));
    this.#mutations.set(task, running);
    const result = await running;
    this.#mutations.delete(task);
    task.meter.calls += answerCalls;
    return withCompleted(this.#publish(prepared, task, result), run.completed);
  }

  #publish(prepared: PreparedOperation, task: Task, result: ExecutionResult | Error): ExecutionResult {
    const { requestRecord, reportsCalls } = prepared;
    const { data, errors } = result instanceof Error ? { data: null, errors: [result] } : result;
    const answer: ExecutionResult = { data };
    if (errors)
      answer.errors = errors.map((error) =>
        redactError(mask(error, requestRecord.id, this.requestLog.log), this.schema, prepared, prepared.caller),
      );
    if (reportsCalls) answer.extensions = { connectCalls: task.meter.calls };
    return answer;
  }
}
