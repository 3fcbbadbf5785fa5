import { RestError } from "../errors.js";
import type { State } from "../state.js";
import type { Entity } from "../store/entities.js";
import type { EntityTable } from "../store/entity-store.js";

/** Finds an entity for an entity service, which answers an unknown id as the `unknownIds` option says. */
export function requireEntity<Row extends Entity>(
  state: State,
  table: EntityTable<Row>,
  id: string,
  status = 404,
): Row {
  if (state.unknownIds === "serverError" && !table.find(id)) {
    // Like the documented 500, this gives no sign that the id was the cause.
    throw new RestError(500, "The server could not complete the request.");
  }
  return table.require(id, status);
}

/** For routes that answer with a list, which some servers leave empty for an unknown id. */
export const findListOwner = <Row extends Entity>(state: State, table: EntityTable<Row>, id: string, status = 404) =>
  state.unknownIds === "emptyList" ? table.find(id) : requireEntity(state, table, id, status);
