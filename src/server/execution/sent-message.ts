import { hash } from "node:crypto";
import type { GraphQLError } from "graphql";
import type { Caller } from "../../shared/caller.js";
import type { ExpiringValues } from "../../store/store.js";
import { PublicError } from "../public-errors.js";
import { RECEIPT_MS } from "../../graph/mutations/replay.js";
import type { GraphQLOperation } from "./graphql-operation.js";

/** Other ids, such as 1, 2, 3, come again on every socket and name a new mutation each time. */
const UUID = /^[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}$/i;
/** These can turn a repeat away before the outcome of its first run is looked up. */
const REFUSALS = new Set([
  "CONNECT_UNAVAILABLE",
  "RATE_LIMITED",
  "LIMIT_EXCEEDED",
  "FORBIDDEN",
  "PERSISTED_QUERY_NOT_FOUND",
]);
const MAY_HAVE_RUN =
  "This may repeat a mutation from a lost socket, whose outcome cannot be looked up now. " +
  "It may have taken effect: check before repeating it.";

const isRefusal = ({ extensions }: GraphQLError) => REFUSALS.has(String(extensions.code));

/** A caller may come back with a renewed token or, if anonymous, from another address. */
const identityOf = ({ claims, id, tenant }: Caller) => {
  const who = claims ? [claims.sub] : id.startsWith("address:") ? null : id;
  return tenant === undefined ? who : { who, tenant };
};

/** The same for every repeat of a message. Absent if its id cannot tell a repeat from a new message. */
export function repeatKeyOf(messageId: string, operation: GraphQLOperation & { caller: Caller }): string | undefined {
  if (!UUID.test(messageId)) return undefined;
  const { caller, document, node, givenVariables } = operation;
  const who = identityOf(caller);
  return hash("sha256", JSON.stringify([messageId, who, document.sha256, node.name?.value, givenVariables]));
}

/**
 * A message on a socket, which its client may have sent before without telling its user. A refusal of that repeat
 * would claim that nothing has run, and invite a second job.
 */
export class SentMessage {
  #isKnownAsFirst = false;

  constructor(
    private readonly notes: ExpiringValues,
    private readonly id: string,
    private readonly payload: unknown,
    private readonly caller: Caller | undefined,
  ) {}

  /** Call before a mutation runs. A store that cannot note it could not keep its outcome either. */
  async note(): Promise<void> {
    const key = this.#key();
    if (!key || (await this.notes.get(key)) !== undefined) return;
    this.#isKnownAsFirst = true;
    await this.notes.set(key, "", RECEIPT_MS);
  }

  /** Turns refusals into OUTCOME_UNKNOWN if the message has run before, or is a mutation that may have. */
  async markPossiblyExecuted(errors: readonly GraphQLError[], isMutation: boolean): Promise<readonly GraphQLError[]> {
    const key = !this.#isKnownAsFirst && errors.some(isRefusal) && this.#key();
    const hasRun = (note: string | undefined) => note !== undefined;
    if (!key || !(await this.notes.get(key).then(hasRun, () => isMutation))) return errors;
    return errors.map((error) =>
      isRefusal(error)
        ? new PublicError(MAY_HAVE_RUN, { code: "OUTCOME_UNKNOWN", completed: error.extensions.completed }, error)
        : error,
    );
  }

  #key(): string | undefined {
    const { id, caller, payload } = this;
    return caller && UUID.test(id)
      ? `sent:${hash("sha256", JSON.stringify([id, identityOf(caller), payload]))}`
      : undefined;
  }
}
