/** What is kept of a start so that it can be run again, and when it cannot be. */
import type { Property } from "../../connect/entities/entities.js";
import { GatewayError, quote } from "../../shared/errors.js";
import { isObject, type JsonObject } from "../../shared/json.js";
import { isRunning, type OperationState, type StoredRequest } from "../../store/record.js";
import { isStartName } from "./plans.js";

/** Every list of operations reads whole records, so they must stay small. This is some 25,000 ids. */
const MAX_ARGUMENTS_LENGTH = 256 * 1024;
/** Any other source holds the records themselves. */
const SOURCES_BY_ID = ["dataSetId", "recordIds", "jobSetId", "jobIds"];

const REFUSALS = {
  RUNNING: "it is still running. Wait for its end, or cancel it.",
  EXTERNAL: "it is external: another client of the server started it, so its input is not known.",
  INLINE_DATA: "it was made from inline data, which is never stored. Start it anew with the data.",
  TOO_LARGE: "its input was too large to store. Start it anew.",
  FORGOTTEN: "it has been forgotten, with its input. Start it anew.",
  PRINT_BATCH: "it belongs to a print batch, whose items go out once. Make a reprint, or a new batch.",
  NOT_STORED: "another release of the gateway started it, and stored no input that this one can use. Start it anew.",
};

export function requestToStore(mutation: string, args: JsonObject, by: string): StoredRequest {
  const source = isObject(args.input) && isObject(args.input.source) ? args.input.source : {};
  if (Object.keys(source).some((key) => !SOURCES_BY_ID.includes(key))) return { mutation, by, omitted: "INLINE_DATA" };
  const text = JSON.stringify(args);
  return text.length > MAX_ARGUMENTS_LENGTH
    ? { mutation, by, omitted: "TOO_LARGE" }
    : { mutation, by, arguments: text };
}

function refusal({ id }: OperationState, reason: keyof typeof REFUSALS): GatewayError {
  const message = `Operation ${quote(id)} cannot be run again, because ${REFUSALS[reason]}`;
  const code = reason === "RUNNING" || reason === "PRINT_BATCH" ? "CONFLICT" : "BAD_USER_INPUT";
  return new GatewayError(code, message, { extensions: { reason } });
}

/** The start that an earlier operation was, if it can be made again. */
export function startToRepeat(first: OperationState, mayDeliver: boolean) {
  if (first.external) throw refusal(first, "EXTERNAL");
  if (first.batchId !== undefined) throw refusal(first, "PRINT_BATCH");
  if (isRunning(first)) throw refusal(first, "RUNNING");
  if (first.forgottenAt) throw refusal(first, "FORGOTTEN");
  const { request } = first;
  const name = request?.mutation;
  if (!isStartName(name) || request?.arguments === undefined) throw refusal(first, request?.omitted ?? "NOT_STORED");
  // The request's scopes were checked before it ran, when this operation may not have been on record.
  if (first.delivers && !mayDeliver) {
    throw new GatewayError("FORBIDDEN", 'Printing or sending with rerunOperation needs the scope "deliver".');
  }
  return { name, args: JSON.parse(request.arguments) as JsonObject, request };
}

/** The first run's, but for those that the rerun gives anew. */
export function propertiesOfRerun({ properties }: OperationState, given: Property[] = []): Property[] | undefined {
  const all = [...(properties ?? []).filter((kept) => !given.some(({ name }) => name === kept.name)), ...given];
  return all.length > 0 ? all : undefined;
}
