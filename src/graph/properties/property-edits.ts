import { isRefusedWrite, type PendingMerge } from "../../connect/entities/bulk-properties.js";
import {
  hasBulkPropertyWrite,
  nounOf,
  propertyLock,
  type EntityType,
  type Property,
  type PropertyStore,
  type PropertyWrite,
} from "../../connect/entities/entities.js";
import { badInput, GatewayError, hasCode, limitExceeded, notFound, quote, toError } from "../../shared/errors.js";
import { isGatewayProperty } from "../../connect/entities/ownership.js";
import { entityId } from "../../connect/identifiers.js";
import type { GraphContext } from "../context.js";
import { isVisible, refusesUnknownIds, requireEntity } from "../../reads/existence.js";
import type { PropertyUpdate, WriteMode } from "../generated/types.js";
import { inChunks } from "../../shared/list.js";
import { BULK_SIZE } from "../mutations/edits.js";

/** Read, prove that it exists, write, read back. */
const CALLS_PER_ENTITY = 4;

type Changes = Map<string, string | null>;

/** `properties` is the list to send. */
interface PlannedWrite extends PropertyWrite, PendingMerge {
  removed: string[];
}

function changesById(updates: readonly PropertyUpdate[]): Map<string, Changes> {
  const byId = new Map<string, Changes>();
  for (const update of updates) {
    const id = entityId(update.id);
    const changes = byId.get(id) ?? new Map<string, string | null>();
    byId.set(id, changes);
    for (const { name, value } of update.properties) {
      if (name === "") throw badInput(`A property of ${id} has an empty name. Give it one.`);
      changes.set(name, value ?? null);
    }
  }
  return byId;
}

const valuesIn = (changes: Changes): Property[] =>
  [...changes].flatMap(([name, value]) => (value === null ? [] : [{ name, value }]));

function plan(id: string, current: Property[], changes: Changes, mode: WriteMode): PlannedWrite {
  const next: Changes = new Map([
    // A set's owner is no part of the list that a caller replaces.
    ...current.flatMap(({ name, value }) =>
      mode === "MERGE" || isGatewayProperty(name) ? [[name, value] as const] : [],
    ),
    ...changes,
  ]);
  return {
    id,
    current,
    changed: valuesIn(changes),
    properties: valuesIn(next),
    removed: current.map(({ name }) => name).filter((name) => next.get(name) == null),
  };
}

const holds = (stored: Property[], write: PlannedWrite) => {
  const values = new Map(stored.map(({ name, value }) => [name, value]));
  return (
    write.properties.every(({ name, value }) => values.get(name) === value) &&
    !write.removed.some((name) => values.has(name))
  );
};

/**
 * Where Connect's bulk write is known to merge, sends only the changed names. Otherwise reads each list and writes it
 * back whole. That undoes what another client wrote in between: Connect has no conditional write to prevent it.
 * Gives the error for each entity that was not changed.
 */
export async function writeProperties(
  context: GraphContext,
  type: EntityType,
  store: PropertyStore,
  updates: readonly PropertyUpdate[],
  mode: WriteMode,
): Promise<Map<string, Error>> {
  const { caller, task, reads, services } = context;
  const { entities, bulkProperties } = services.writes;
  const changes = changesById(updates);
  if (changes.size * CALLS_PER_ENTITY > task.meter.callsLeft) {
    const most = Math.floor(task.meter.maxCalls / CALLS_PER_ENTITY);
    throw limitExceeded(
      "GATEWAY_MAX_CALLS",
      `One request can write the ${store} of ${most} entities at most. Nothing was written.`,
    );
  }
  const names = updates.flatMap(({ properties }) => properties.map(({ name }) => name));
  if (caller.tenant !== undefined && store === "properties" && names.some(isGatewayProperty)) {
    throw new GatewayError(
      "FORBIDDEN",
      'Only staff may change a property whose name starts with "gateway.". Nothing was written.',
    );
  }
  const failures = new Map<string, Error>();
  const dropIfHidden = async (id: string) => {
    if (!(await isVisible(reads, type, id)) && changes.delete(id)) failures.set(id, notFound(nounOf(type), id));
  };
  await Promise.all([...changes.keys()].map(dropIfHidden));
  const read = (id: string) => reads.currentProperties(type, store, id);

  const readExisting = async (id: string) => {
    const current = await read(id).catch(async (error: unknown) => {
      if (hasCode(error, "CONNECT_ERROR")) await requireEntity(reads, type, id);
      throw hasCode(error, "NOT_FOUND") ? notFound(nounOf(type), id) : error;
    });
    if (current.length === 0 && !(await refusesUnknownIds((unknown) => reads.properties(type, store, unknown)))) {
      await requireEntity(reads, type, id);
    }
    return current;
  };

  const confirm = async (write: PlannedWrite, failure: unknown) => {
    const stored = await read(write.id).catch(() => undefined);
    if (stored ? holds(stored, write) : !failure) return;
    const kept = `Connect stored the other changes but kept ${write.removed.map(quote).join(", ")}: this server does not remove ${store}.`;
    failures.set(write.id, failure ? toError(failure) : new GatewayError("CONNECT_ERROR", kept));
  };

  const settle = async (writes: PlannedWrite[], failure: unknown) => {
    // A failed call may have been applied in part, and that a name left out is removed is only inferred.
    await Promise.all(
      writes
        .filter((write) => failure !== undefined || write.removed.length > 0)
        .map((write) => confirm(write, failure)),
    );
  };
  const failureOf = (call: Promise<void>) => call.catch((error: unknown) => error);
  const sendOne = async (write: PlannedWrite) =>
    settle([write], await failureOf(entities.replaceProperties(type, store, write, task)));
  const sendMany = async (writes: PlannedWrite[]) =>
    settle(writes, await failureOf(entities.writeManyProperties(type, writes, task)));
  const hasBulkWrite = store === "properties" && hasBulkPropertyWrite(type);

  const readAndWrite = async (updated: [string, Changes][]) => {
    const planned = updated.map(([id, wanted]) =>
      readExisting(id).then(
        (current) => [plan(id, current, wanted, mode)],
        (error: unknown) => (failures.set(id, toError(error)), []),
      ),
    );
    const writes = (await Promise.all(planned)).flat().filter((write) => !holds(write.current, write));
    // The single write replaces, so it is used only to remove a name, or where there is no other.
    const isBulk = ({ removed }: PlannedWrite) => hasBulkWrite && removed.length === 0;
    const [inBulk, single] = [writes.filter(isBulk), writes.filter((write) => !isBulk(write))];
    const merges = inBulk.length > 0 && (await bulkProperties.learn(type, inBulk))?.merges;
    const toSend = inBulk.map((write) => (merges ? { ...write, properties: write.changed } : write));
    await Promise.all([...inChunks(toSend, BULK_SIZE).map(sendMany), ...single.map(sendOne)]);
  };

  const writeUnread = async (updated: [string, Changes][]) => {
    const writes = updated.map(([id, wanted]) => plan(id, [], wanted, mode));
    const failure = await failureOf(entities.writeManyProperties(type, writes, task));
    // One entity that is gone may fail the whole call. Reading shows which it is, and the others are sent again.
    await (isRefusedWrite(failure) ? readAndWrite(updated) : settle(writes, failure));
  };

  const locks = [...changes.keys()].map((id) => propertyLock(type, store, id));
  await services.cluster.withLock(locks, async () => {
    const bulk = hasBulkWrite && mode === "MERGE" ? await bulkProperties.known(type) : undefined;
    const needsNoRead = ([, wanted]: [string, Changes]) =>
      bulk?.merges && bulk.refusesUnknownIds && wanted.size > 0 && ![...wanted.values()].includes(null);
    await Promise.all([
      ...inChunks([...changes].filter(needsNoRead), BULK_SIZE).map(writeUnread),
      readAndWrite([...changes].filter((update) => !needsNoRead(update))),
    ]);
  });
  return failures;
}
