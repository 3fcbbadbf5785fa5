import { hash } from "node:crypto";
import { Kind, OperationTypeNode, type DocumentNode } from "graphql";
import { claimNameOf } from "../../auth/claims.js";

/** A list of documents. A request names one by its id, by its SHA-256 hash, or by its exact text. */
export class Manifest {
  readonly #byName: Map<string, string>;
  readonly #sources: Set<string>;

  constructor(byId: Map<string, string>) {
    this.#sources = new Set(byId.values());
    this.#byName = new Map([...[...this.#sources].map((source) => [hash("sha256", source), source] as const), ...byId]);
  }

  has(source: string): boolean {
    return this.#sources.has(source);
  }

  find(id: string | undefined, text?: string): string | undefined {
    const named = id && (this.#byName.get(id) ?? this.#byName.get(id.replace(/^sha\d+:/, "")));
    return named || (text !== undefined && this.has(text) ? text : undefined);
  }
}

/** Throws the reason why a valid document is not fit for a portal. */
export function checkForPortal({ definitions }: DocumentNode): void {
  const operations = definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
  const other = operations.find(({ operation }) => operation !== OperationTypeNode.QUERY);
  if (other) throw new Error(`It holds a ${other.operation}, and a portal may run only queries.`);

  // Operations share fragments, so one that forgot the directive would open the fragment to any value.
  const isFilled = new Map<string, boolean>();
  for (const definition of operations.flatMap((node) => node.variableDefinitions ?? [])) {
    const name = definition.variable.name.value;
    const claim = claimNameOf(definition);
    if (claim === "") throw new Error(`The @fromClaim on $${name} names no claim.`);
    if (isFilled.get(name) === !claim) throw new Error(`$${name} has @fromClaim in one operation, and not in another.`);
    isFilled.set(name, !!claim);
  }
}

/** Whether one of the document's operations takes nothing from the caller's token. */
export const lacksClaim = ({ definitions }: DocumentNode): boolean =>
  definitions.some((node) => node.kind === Kind.OPERATION_DEFINITION && !node.variableDefinitions?.some(claimNameOf));
