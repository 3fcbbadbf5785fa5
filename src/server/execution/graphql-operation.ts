import type { OperationDefinitionNode } from "graphql";
import type { CheckedDocument } from "./documents/documents.js";

/** A valid operation with its variables, ready to run. */
export interface GraphQLOperation {
  document: CheckedDocument;
  node: OperationDefinitionNode;
  /** As the caller sent them. */
  givenVariables: Record<string, unknown> | undefined;
  /** As graphql-js coerced them. */
  variables: Record<string, unknown>;
}
