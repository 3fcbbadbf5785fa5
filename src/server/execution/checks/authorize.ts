import {
  getArgumentValues,
  OperationTypeNode,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type ASTNode,
  type FieldNode,
  type GraphQLSchema,
} from "graphql";
import type { Reads } from "../../../reads/reads.js";
import { fieldsIn, isIncluded } from "../../../graph/lookahead.js";
import { declarationOf } from "../../../graph/mutations/declaration.js";
import { needsRead, replacementMessage } from "../../../graph/mutations/without-read.js";
import { PublicError } from "../../public-errors.js";
import type { Caller } from "../../../shared/caller.js";
import { GatewayError } from "../../../shared/errors.js";
import { andThen, type Eventual } from "../../../shared/eventual.js";
import { requireScope } from "../../auth/authenticator.js";
import type { GraphQLOperation } from "../graphql-operation.js";

const rootFieldsOf = ({ node, document, variables }: GraphQLOperation): FieldNode[] =>
  fieldsIn(node.selectionSet.selections, { fragments: document.fragments, variableValues: variables });

function asksOnlyForViewer(operation: GraphQLOperation): boolean {
  const fields = rootFieldsOf(operation).filter(({ name }) => name.value !== "__typename");
  return fields.length > 0 && fields.every(({ name }) => name.value === "viewer");
}

/** A mutation's answer leads into the whole graph, and following it there is reading. */
function checkSelections(schema: GraphQLSchema, { node, document, variables }: GraphQLOperation, caller: Caller): void {
  const typeInfo = new TypeInfo(schema);
  const parts = new Set<ASTNode | undefined>([node]);
  const visitor = visitWithTypeInfo(typeInfo, {
    SelectionSet: (set) => ({ ...set, selections: set.selections.filter((entry) => isIncluded(entry, variables)) }),
    FragmentSpread: ({ name }) => void parts.add(document.fragments[name.value]),
    Field({ name }) {
      const type = typeInfo.getParentType();
      if (type !== schema.getMutationType() && needsRead(type?.name ?? "", name.value))
        requireScope(caller, "read", `Selecting ${type?.name}.${name.value}`);
    },
  });
  for (const part of parts) if (part) visit(part, visitor);
}

/** Checks the whole operation before any of it runs, so that a refusal leaves nothing half done. */
export function authorize(
  schema: GraphQLSchema,
  operation: GraphQLOperation,
  caller: Caller,
  readsOf: () => Reads,
): Eventual<void> {
  const { node, document, variables } = operation;
  if (document.isPortal && caller.scopes.includes("portal")) return;
  if (node.operation === OperationTypeNode.QUERY && !caller.scopes.includes("read") && asksOnlyForViewer(operation))
    return;
  if (node.operation !== OperationTypeNode.MUTATION) return requireScope(caller, "read", `A ${node.operation}`);
  if (!caller.scopes.includes("read")) checkSelections(schema, operation, caller);

  function checkMutation(field: FieldNode): Eventual<void> {
    const name = field.name.value;
    const definition = schema.getMutationType()?.getFields()[name];
    if (!definition) return;
    const rule = declarationOf(definition)?.scope;
    if (!rule) throw new GatewayError("FORBIDDEN", `${name} has no declaration, so nobody may run it.`);
    return andThen(
      typeof rule === "string" ? rule : rule(getArgumentValues(definition, field, variables), readsOf()),
      (scope) => requireScope(caller, scope, scope === "deliver" ? `Printing or sending with ${name}` : name),
    );
  }
  return rootFieldsOf(operation).reduce<Eventual<void>>(
    (earlier, field) => andThen(earlier, () => checkMutation(field)),
    undefined,
  );
}

/** For a caller without `read`: keeps an error's code and place, and withholds a message that may quote data. */
export function redactError(
  error: PublicError,
  schema: GraphQLSchema,
  operation: GraphQLOperation,
  caller: Caller,
): PublicError {
  if (caller.scopes.includes("read")) return error;
  const field = rootFieldsOf(operation).find(({ alias, name }) => (alias ?? name).value === error.path?.[0]);
  const mutation = declarationOf(schema.getRootType(operation.node.operation)?.getFields()[field?.name.value ?? ""]);
  const message = replacementMessage(error.message, error.extensions, mutation);
  return message === undefined ? error : new PublicError(message, error.extensions, error);
}
