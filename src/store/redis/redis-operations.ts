import type { Logger } from "pino";
import type { SetType } from "../../connect/entities/entities.js";
import { fromStoredForm, toStoredForm } from "../compat/redis-collected-results.js";
import { inChunks } from "../../shared/list.js";
import { IndexCatchUp } from "../compat/redis-index-catch-up.js";
import { mergeSlices, setKey, type ListQuery, type Slice } from "../operation-index.js";
import type { NewRow } from "../outbox-store.js";
import {
  claimOf,
  FORMAT,
  isRunning,
  NewerFormatError,
  parseRecord,
  type Claim,
  type OperationRecord,
} from "../record.js";
import type { OperationStore } from "../store.js";
import { TextSearch } from "../text-search.js";
import type { RedisConnection } from "./connection.js";
import { BATCH, indexArguments, parseSummary } from "./index-entries.js";
import {
  ERASE_COPIES,
  FIND_ALL_MAKERS,
  FIND_MAKERS,
  INDEX,
  PURGE,
  PURGE_CLAIMS,
  PUT_RECORD,
  READ_SLICES,
  SET_ASIDE,
} from "./record-scripts.js";
import type { RedisCluster } from "./redis-cluster.js";
import { rowArguments } from "./redis-outbox.js";
import { DROP_CLAIM, OPEN_STARTS } from "./scripts.js";

/** How long the start of a replica that crashed still counts as open. */
const OPEN_START_MS = 60_000;

export class RedisOperations implements OperationStore {
  readonly #search: TextSearch;
  readonly #catchUp: IndexCatchUp;

  constructor(
    private readonly connection: RedisConnection,
    private readonly cluster: RedisCluster,
    private readonly ping: () => Promise<void>,
    private readonly log: Logger,
  ) {
    this.#catchUp = new IndexCatchUp(connection, (id, stored) => this.#parse(id, stored));
    // A list brings the index up to date first. Doing it at each heartbeat too keeps that wait short.
    cluster.onHeartbeat = () => this.#catchUp.runInBackground();
    const { ask } = connection;
    this.#search = new TextSearch(
      {
        hours: async () => Object.entries(await ask((redis, key) => redis.hgetall(key(`${INDEX}hours`)))),
        entries: async (hour) => `[${(await ask((redis, key) => redis.hvals(key(`${INDEX}search:${hour}`)))).join()}]`,
      },
      cluster,
    );
  }

  async get(id: string): Promise<OperationRecord | undefined> {
    return this.#parse(id, await this.connection.ask((redis, key) => redis.hget(key(`operation:${id}`), "record")));
  }

  async put(record: OperationRecord, rows: readonly NewRow[] = []): Promise<boolean> {
    const stored = toStoredForm(record);
    const { id, revision, kind, status, startedAt, finishedAt } = record;
    const claim = claimOf(record);
    const written = await this.#run(PUT_RECORD, [
      id,
      revision,
      JSON.stringify(stored),
      isRunning(record) ? "" : Date.parse(finishedAt ?? startedAt),
      JSON.stringify({
        id,
        kind,
        status,
        startedAt,
        claimKey: record.claim?.key,
        lastingKey: record.lastingClaim?.key,
      }),
      claim?.key ?? "",
      JSON.stringify({ format: FORMAT, ...claim, operationId: id }),
      this.cluster.messageOf({ type: "record", record: stored }),
      ...indexArguments(record),
      ...rowArguments(rows),
    ]);
    if (written === 1) this.cluster.emit({ type: "record", record });
    return written === 1;
  }

  async running(): Promise<OperationRecord[]> {
    const ids = await this.connection.ask((redis, key) => redis.smembers(key("running")));
    return (await Promise.all(ids.map((id) => this.get(id)))).filter((record) => record !== undefined);
  }

  async list(query: ListQuery): Promise<Slice> {
    await this.#catchUp.run();
    if (query.search) return this.#search.list(query);
    const { bounds, limit, oldestFirst, view, groups } = query;
    const lists = groups.map((group) => view + group);
    const slices = await this.#run(READ_SLICES, [...bounds, limit, Number(oldestFirst), ...lists]);
    return mergeSlices((slices as [number[], string[]][]).map(([ranks, positions]) => ({ ranks, positions })));
  }

  async findMakers(type: SetType, ids: readonly string[]): Promise<(OperationRecord | undefined)[]> {
    await this.#catchUp.run();
    const keys = ids.map((id) => setKey(type, id));
    const found = (await this.#run(FIND_MAKERS, keys)) as [id?: string, record?: string | null][];
    return Promise.all(found.map(([id = "", stored = null]) => this.#parse(id, stored)));
  }

  async findAllMakers(keys: readonly string[]): Promise<string[]> {
    await this.#catchUp.run();
    const batches = inChunks(keys, BATCH).map((chunk) => this.#run(FIND_ALL_MAKERS, chunk));
    return ((await Promise.all(batches)) as string[][]).flat();
  }

  async getClaim(key: string): Promise<Claim | undefined> {
    const claims = await this.connection.ask((redis, _, { prefix, siblings }) =>
      redis.mget([prefix, ...siblings].map((start) => `${start}claim:${key}`)),
    );
    const stored = claims.find((claim) => claim !== null);
    if (stored === undefined) return undefined;
    try {
      const { fingerprint, operationId, token } = JSON.parse(stored) as Claim;
      return { key, fingerprint, operationId, token };
    } catch {
      return { key };
    }
  }

  addClaim(claim: Claim): Promise<boolean> {
    const name = `claim:${claim.key}`;
    return this.connection.ask(async (redis, key, { siblings }) => {
      if (!(await redis.set(key(name), JSON.stringify({ format: FORMAT, ...claim }), "NX"))) return false;
      // It writes first and looks second, so of two replicas with different stores at least one sees the other.
      if (siblings.length === 0 || !(await redis.exists(siblings.map((prefix) => prefix + name)))) return true;
      await redis.del(key(name));
      return false;
    });
  }

  dropClaim = async (key: string, token: string) =>
    void (await this.connection.run(DROP_CLAIM, [`claim:${key}`], JSON.stringify(token)));
  openStart = async (token: string) =>
    void (await this.ping().then(() => this.connection.run(OPEN_STARTS, ["starts"], OPEN_START_MS, token)));
  closeStart = async (token: string) =>
    void (await this.connection.ask((redis, key) => redis.zrem(key("starts"), token)));
  openStarts = async () => (await this.connection.run(OPEN_STARTS, ["starts"], OPEN_START_MS)) as string[];

  async purge(before: number, keysBefore: number): Promise<void> {
    for (;;) {
      const summaries = await this.connection.ask((redis, key) =>
        redis.zrangebyscore(key("finished"), "-inf", `(${before}`, "LIMIT", 0, BATCH),
      );
      if (summaries.length === 0) break;
      const args = summaries.flatMap((summary) => {
        const { id, claimKey = "", lastingKey = claimKey } = parseSummary(summary);
        return [summary, id, lastingKey];
      });
      await this.#run(PURGE, args);
    }
    // A whole number, which Redis gives back unchanged as a score.
    while ((await this.#run(PURGE_CLAIMS, [Math.floor(keysBefore), BATCH])) === BATCH);
  }

  eraseCopies = async (id: string) => (await this.#run(ERASE_COPIES, [id])) === 1;

  /** Gives nothing for a record that is gone, damaged or too new. */
  async #parse(id: string, stored: string | null): Promise<OperationRecord | undefined> {
    try {
      return stored === null ? undefined : fromStoredForm(parseRecord(stored));
    } catch (error) {
      if (!(error instanceof NewerFormatError) && (await this.#run(SET_ASIDE, [id])))
        this.log.warn({ key: `damaged:${id}` }, "Set aside a damaged operation record.");
      return undefined;
    }
  }

  #run = (script: string, args: (string | number)[]) => this.connection.run(script, [""], ...args);
}
