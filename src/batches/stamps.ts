/**
 * Ties each ledger to its content set. A database that is reset gives the same ids to other sets, so a ledger counts
 * only while Connect shows its random stamp. Any client may drop a set's properties, which would look like a reset. So
 * one of the set's items, the witness, has the stamp too.
 */
import { randomUUID } from "node:crypto";
import { mergedList, type PendingMerge } from "../connect/entities/bulk-properties.js";
import { propertyLock, type Property } from "../connect/entities/entities.js";
import { tenantIn } from "../connect/entities/ownership.js";
import { ConnectRefusal } from "../connect/http/refusals.js";
import type { Reads } from "../reads/reads.js";
import { hasCode, nullIfMissing } from "../shared/errors.js";
import { idOf, inChunks, indexOfId } from "../shared/list.js";
import type { Cluster } from "../store/store.js";
import { isBlank, type Item } from "./ledger.js";
import { conflict, type BatchRecord, type Ledger } from "./records.js";
import type { BatchStorage, Transaction } from "./transactions.js";

export const SET_PROPERTY = "gateway.set";
/** On a batch's job set, the batch's id. */
export const BATCH_PROPERTY = "gateway.batch";

const SETS_AT_ONCE = 100;
/** For fewer witnesses, reading each one's properties costs no more than learning whether that is needed. */
const LEARN_FROM = 10;
const PROBE = { name: "gateway.probe", value: "true" };

export interface StampedSet {
  stamp: string;
  tenant: string | undefined;
}

/** A stamp starts with its set's id, so a copy on another set is none. */
const stampIn = (properties: Property[], setId: string) =>
  properties.find(({ name, value }) => name === SET_PROPERTY && value.startsWith(`${setId}:`))?.value;

const stampOf = ({ stamp }: Ledger): Property[] => [{ name: SET_PROPERTY, value: stamp }];

/** For `.catch()`. A 404 that may be a proxy's must not make a set seem gone. */
export function nullIfDeleted(error: unknown): null {
  if (error instanceof ConnectRefusal) return nullIfMissing(error);
  throw error;
}

async function isWitnessed(reads: Reads, setId: string, { stamp, witnessId }: Ledger): Promise<boolean> {
  if (indexOfId(await reads.items("ContentSet", setId), witnessId) === -1) return false;
  return stampIn(await reads.currentProperties("ContentItem", "properties", witnessId), setId) === stamp;
}

/** The set's ledger, unless it is blank or is from an earlier set with this id. */
export async function ledgerOf(reads: Reads, storage: BatchStorage, setId: string): Promise<Ledger | undefined> {
  const ledger = await storage.get("ledgers", setId);
  if (!ledger || isBlank(ledger)) return undefined;
  const stamp = stampIn(await reads.currentProperties("ContentSet", "properties", setId), setId);
  return stamp === ledger.stamp || (await isWitnessed(reads, setId, ledger)) ? ledger : undefined;
}

/** The ledger that a set's stamp names. Another caller may just have opened it, so it is read after the stamp. */
async function ledgerWith(storage: BatchStorage, setId: string, stamp: string): Promise<Ledger> {
  const ledger = await storage.get("ledgers", setId);
  if (ledger?.stamp === stamp) return ledger;
  throw conflict(
    "LEDGER_MISSING",
    `Content set ${setId} has a ledger that is not in this gateway's store, so some of its items may have gone out. ` +
      `Restore the store, or leave the set out. If staff remove its property "${SET_PROPERTY}", they all wait again.`,
    { contentSetId: setId },
  );
}

/** As `ledgerOf`, for telling a caller what waits: it spends a call so that a lost ledger does not pass for none. */
export async function checkedLedgerOf(reads: Reads, storage: BatchStorage, setId: string): Promise<Ledger | undefined> {
  const ledger = await ledgerOf(reads, storage, setId);
  if (ledger) return ledger;
  const stamp = stampIn(await reads.properties("ContentSet", "properties", setId), setId);
  return stamp === undefined ? undefined : ledgerWith(storage, setId, stamp);
}

/** The items with one of these stamps. That only spares two calls for each set, so a server may refuse the search. */
async function findWitnesses({ upstream, task }: Reads, stamps: string[]): Promise<Set<string>> {
  const { search } = upstream.connect;
  const rule = { kind: "oneOf", subject: "property", name: SET_PROPERTY, values: stamps, negate: false } as const;
  try {
    return new Set((await search.ask("ContentItem", await search.dialect(), rule, task)).flat().map(idOf));
  } catch (error) {
    if (hasCode(error, "CONNECT_ERROR")) return new Set();
    throw error;
  }
}

/** The ledgers of those of a batch's content sets that the caller sees, and that Connect still has with their items. */
export async function remainingSets(reads: Reads, storage: BatchStorage, { id, contentSetIds }: BatchRecord) {
  const listed = new Set(await reads.sets("ContentSet"));
  const remaining = new Map<string, Ledger>();
  for (const setIds of inChunks(contentSetIds, SETS_AT_ONCE)) {
    const stored = (await storage.getMany("ledgers", setIds)).flatMap((ledger, index) => {
      const setId = setIds[index] ?? "";
      return listed.has(setId) && ledger?.holds.some(({ batchId }) => batchId === id) ? { setId, ledger } : [];
    });
    if (stored.length === 0) continue;
    const found = await findWitnesses(
      reads,
      stored.map(({ ledger }) => ledger.stamp),
    );
    const remains = async (setId: string) =>
      (await reads.items("ContentSet", setId)).length > 0 && ledgerOf(reads, storage, setId);
    const check = async ({ setId, ledger }: (typeof stored)[number]) => {
      if (found.has(ledger.witnessId) || (await remains(setId).catch(nullIfDeleted))) remaining.set(setId, ledger);
    };
    await Promise.all(stored.map(check));
  }
  return remaining;
}

/** The ledger that `SetStamper` has opened, as it is now. */
export async function stampedLedger(transaction: Transaction, setId: string, set: StampedSet | undefined) {
  const ledger = await transaction.get("ledgers", setId);
  if (ledger && ledger.stamp === set?.stamp) return ledger;
  throw conflict("SET_REPLACED", `Content set ${setId} has just been replaced, as by a reset of Connect's database.`);
}

/** That shows only on an item with two properties, so while it is learned the first witness has a second one. */
async function bulkWriteMerges(reads: Reads, witnesses: PendingMerge[]): Promise<boolean | undefined> {
  const { entities, bulkProperties } = reads.upstream.connect;
  const known = await bulkProperties.known("ContentItem");
  const [witness] = witnesses;
  if (known || !witness || witnesses.length < LEARN_FROM) return known?.merges;
  const { id, changed } = witness;
  const learned = await bulkProperties.learn("ContentItem", [{ ...witness, changed: [PROBE, ...changed] }]);
  const stored = await reads.currentProperties("ContentItem", "properties", id);
  const properties = mergedList(stored, changed).filter(({ name }) => name !== PROBE.name);
  await entities.replaceProperties("ContentItem", "properties", { id, properties }, reads.task);
  return learned?.merges;
}

interface OpenedSet {
  id: string;
  properties: Property[];
  ledger: Ledger;
}

/**
 * Gives sets their ledgers. The store alone decides a set's stamp, and it is written to Connect afterwards. So callers
 * who race all write the same one, and nothing is entered in a ledger before its stamp is on the set.
 */
export class SetStamper {
  constructor(
    private readonly storage: BatchStorage,
    private readonly cluster: Pick<Cluster, "withLock">,
  ) {}

  /** Takes some items of each set, by the set's id. */
  async stamp(reads: Reads, sets: Map<string, [Item, ...Item[]]>): Promise<Map<string, StampedSet>> {
    const stamped = new Map<string, StampedSet>();
    for (const chunk of inChunks([...sets.values()], SETS_AT_ONCE)) {
      // These locks only keep the gateway's own edits of other properties from being overwritten.
      const locks = chunk.map(([{ contentSetId }]) => propertyLock("ContentSet", "properties", contentSetId));
      await this.cluster.withLock(locks, async () => {
        const opened = await Promise.all(chunk.map(([item]) => this.#open(reads, item)));
        const unstamped = opened.filter(({ id, properties, ledger }) => stampIn(properties, id) !== ledger.stamp);
        if (unstamped.length > 0) await this.#write(reads, unstamped);
        for (const { id, properties, ledger } of opened)
          stamped.set(id, { stamp: ledger.stamp, tenant: tenantIn(properties) });
      });
    }
    return stamped;
  }

  /** The ledger is read before the properties. Otherwise one that was filled in between would seem to lack its stamp. */
  #open(reads: Reads, { contentSetId: id, id: witnessId }: Item): Promise<OpenedSet> {
    return this.storage.transact(async (transaction) => {
      const stored = await transaction.get("ledgers", id);
      const properties = await reads.currentProperties("ContentSet", "properties", id);
      const found = stampIn(properties, id);
      if (stored && (found === stored.stamp || (!isBlank(stored) && (await isWitnessed(reads, id, stored)))))
        return { id, properties, ledger: stored };
      if (found !== undefined) return { id, properties, ledger: await ledgerWith(this.storage, id, found) };
      // A blank ledger may be another caller's, who is about to write its stamp.
      const blank = stored && isBlank(stored) ? stored : undefined;
      const keepsWitness = blank && indexOfId(await reads.items("ContentSet", id), blank.witnessId) !== -1;
      const stamp = blank?.stamp ?? `${id}:${randomUUID()}`;
      const ledger = keepsWitness ? blank : { stamp, witnessId, holds: [], withdrawals: [] };
      transaction.set("ledgers", id, ledger);
      return { id, properties, ledger };
    });
  }

  /** The witnesses go first, so that a set with its stamp always has one. */
  async #write(reads: Reads, sets: OpenedSet[]): Promise<void> {
    const { entities } = reads.upstream.connect;
    const witnesses = sets.map(({ ledger }) => ({ id: ledger.witnessId, current: [], changed: stampOf(ledger) }));
    const locks = witnesses.map(({ id }) => propertyLock("ContentItem", "properties", id));
    await this.cluster.withLock(locks, async () => {
      const merges = await bulkWriteMerges(reads, witnesses);
      const writes = witnesses.map(async ({ id, changed }) => ({
        id,
        properties: merges
          ? changed
          : mergedList(await reads.currentProperties("ContentItem", "properties", id), changed),
      }));
      await entities.writeManyProperties("ContentItem", await Promise.all(writes), reads.task);
    });
    await Promise.all(
      sets.map(({ id, properties, ledger }) => {
        const write = { id, properties: mergedList(properties, stampOf(ledger)) };
        return entities.replaceProperties("ContentSet", "properties", write, reads.task);
      }),
    );
  }
}
