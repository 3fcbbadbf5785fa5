import { createSourceEventStream, getOperationAST, type ExecutionResult, type GraphQLSchema } from "graphql";
import type { Config } from "../../config.js";
import { Scope } from "../../connect/scope.js";
import { Budget } from "../../graph/budget.js";
import type { GraphContext, GraphServices } from "../../graph/context.js";
import { andThen, type Eventual } from "../../graph/eventual.js";
import { Loaders } from "../../graph/loaders.js";
import type { Caller } from "../access/callers.js";
import type { FileLinks } from "../access/file-links.js";
import { asRefusal, mask, Refusal } from "../public-errors.js";
import type { Visit, Visits } from "../visits.js";
import { authorize } from "./authorize.js";
import type { Documents } from "./documents.js";
import { Executor, type Operation } from "./executor.js";
import { readParameters } from "./parameters.js";
import { ResultStream } from "./result-stream.js";
import { coerceVariables } from "./variables.js";

/** This many aliases on an object make it count as one more. */
const ALIASES_PER_OBJECT = 4;

/** An operation that has passed every check. */
export interface Admitted extends Operation {
  visit: Visit;
  caller: Caller;
  reportsCalls: boolean;
}

/** Everything between a GraphQL request and its answer. HTTP, WebSocket and SSE all pass through it, and add nothing. */
export class Pipeline {
  readonly #executor: Executor;

  constructor(
    readonly schema: GraphQLSchema,
    readonly documents: Documents,
    private readonly services: GraphServices,
    private readonly links: FileLinks,
    private readonly visits: Visits,
    private readonly config: Config,
  ) {
    this.#executor = new Executor(schema);
  }

  /** Throws what `refuse` takes. */
  admit(body: unknown, caller: Caller, visit: Visit): Admitted {
    const parameters = readParameters(body);
    const document = this.documents.resolve(parameters);
    const node = getOperationAST(document.ast, parameters.operationName);
    if (!node) {
      throw Refusal.of("OPERATION_RESOLUTION_FAILURE", [
        { message: '"operationName" must name one of the document\'s operations.' },
      ]);
    }
    visit.type = node.operation;
    visit.operationName = node.name?.value.slice(0, 100);

    const givenVariables = parameters.variables;
    const variables = coerceVariables(this.schema, document, node, givenVariables ?? {}, this.config);
    const reportsCalls =
      parameters.extensions?.connectCalls === true || visit.request.headers["x-connect-calls"] === "true";
    const admitted = { document, node, givenVariables, variables, visit, caller, reportsCalls };
    authorize(this.schema, admitted, caller);
    return admitted;
  }

  /** Ends a visit that did not get to run. */
  refuse(error: unknown, visit: Visit): Refusal {
    const refusal = asRefusal(error, visit.id, this.visits.log);
    this.visits.close(visit, refusal.errors);
    return refusal;
  }

  /** Runs a query or a mutation, and ends its visit. */
  execute(admitted: Admitted): Eventual<ExecutionResult> {
    return andThen(this.#run(admitted, admitted.visit.scope), (result) => {
      this.visits.close(admitted.visit, result.errors);
      return result;
    });
  }

  /** Opens a subscription and ends its visit, or throws what `refuse` takes. */
  async subscribe(admitted: Admitted): Promise<ResultStream> {
    const { document, node, givenVariables: variableValues, visit } = admitted;
    const contextValue = this.#context(admitted, visit.scope);
    const source = await createSourceEventStream({
      schema: this.schema,
      document: document.ast,
      operationName: node.name?.value,
      variableValues,
      contextValue,
    });
    const masked = (error: unknown) => mask(error, visit.id, this.visits.log);
    if (!(Symbol.asyncIterator in source)) throw new Refusal((source.errors ?? []).map(masked));
    this.visits.close(visit);
    return new ResultStream(
      source[Symbol.asyncIterator](),
      () => new Scope(this.config.maxCalls),
      (event, scope) => this.#run(admitted, scope, event),
      masked,
    );
  }

  /** Each run has its own loaders and budget, so that no subscription event shows what an earlier one read. */
  #context({ document, caller, visit }: Admitted, scope: Scope): GraphContext {
    return {
      services: this.services,
      scope,
      budget: new Budget(scope, this.config.maxObjects, 1 + Math.floor(document.widestAliases / ALIASES_PER_OBJECT)),
      load: new Loaders(this.services.connect, scope),
      links: this.links.for(caller, visit.request),
    };
  }

  #run(admitted: Admitted, scope: Scope, event?: unknown): Eventual<ExecutionResult> {
    const running = this.#executor.run(admitted, this.#context(admitted, scope), event);
    if (scope.stopReason || !(running instanceof Promise))
      return this.#publish(admitted, scope, running instanceof Promise ? {} : running);
    return new Promise((resolve) => {
      // A stopped run never settles.
      scope.onStop(() => resolve(this.#publish(admitted, scope, {})));
      running.then(
        (result) => resolve(this.#publish(admitted, scope, result)),
        (error: unknown) => resolve({ data: null, errors: [mask(error, admitted.visit.id, this.visits.log)] }),
      );
    });
  }

  #publish({ visit, reportsCalls }: Admitted, scope: Scope, result: ExecutionResult): ExecutionResult {
    const errors = scope.stopReason ? [scope.stopReason] : result.errors;
    const answer: ExecutionResult = { data: scope.stopReason ? null : result.data };
    if (errors) answer.errors = errors.map((error) => mask(error, visit.id, this.visits.log));
    if (reportsCalls) answer.extensions = { connectCalls: scope.calls };
    return answer;
  }
}
